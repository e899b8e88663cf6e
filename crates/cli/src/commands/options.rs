//! From arguments to the library's options.

use tourneys::{Board, Control, CountOptions, Options};

use crate::args::{GoalArgs, LimitArgs, MakeArgs, SeedArgs};
use crate::failure::{Failure, NO, Outcome, USAGE, note};

impl LimitArgs {
    pub fn control(&self) -> Control {
        self.time_limit.map_or_else(Control::default, |limit| Control::default().with_time_limit(limit))
    }
}

impl SeedArgs {
    /// Runs `work` with the given seed, or with a drawn one, which it prints.
    ///
    /// A long run prints it at once, in case it is cut off. Otherwise it waits, so that a refusal stays one line.
    pub fn with_seed(&self, is_long: bool, work: impl FnOnce(u64) -> Outcome) -> Outcome {
        let seed = self.seed.unwrap_or_else(tourneys::random_seed);
        let print = |now: bool| (now && self.seed.is_none()).then(|| note("seed", seed));
        print(is_long);
        let outcome = work(seed);
        print(!is_long && !matches!(outcome, Err(Failure { code: NO | USAGE, .. })));
        outcome
    }
}

impl GoalArgs {
    pub fn options(&self, board: &Board, control: &Control) -> Outcome<CountOptions> {
        let square = |text: &Option<String>, option: &str| {
            text.as_deref()
                .map(|text| board.square(text))
                .transpose()
                .map_err(|error| Failure::from(error).about(option))
        };
        let mut options = CountOptions::default();
        options.kind = self.kind;
        options.open = self.open;
        options.start = square(&self.start, "--start")?;
        options.end = square(&self.end, "--end")?;
        options.control = control.clone();
        Ok(options)
    }
}

impl MakeArgs {
    pub fn options(&self, board: &Board, seed: u64, control: &Control) -> Outcome<Options> {
        let CountOptions { kind, open, start, end, control, .. } = self.goal.options(board, control)?;
        let mut options = Options::default();
        (options.kind, options.open, options.start, options.end, options.control) = (kind, open, start, end, control);
        options.algorithm = self.algorithm;
        options.obfuscate = self.obfuscate;
        options.rounds = self.rounds;
        options.uniform = self.uniform;
        options.seed = seed;
        Ok(options)
    }
}

/// Says how many joins could not keep to rails, as the paper's does.
pub fn note_hexagons(count: u64) {
    let which = match count {
        0 => return,
        1 => "a join was".to_owned(),
        _ => format!("{count} joins were"),
    };
    note("note", format_args!("{which} stuck with rails alone, and needed a hexagon, which can change the flux"));
}

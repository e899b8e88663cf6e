//! Making, checking, reworking and saving covers.

use serde::Deserialize;
use serde_json::json;
use tourneys::{
    Attempt, Control, Entry, Error, Format, Generator, Options, ReadOptions, Result, Style, SwitchOptions, Writer,
};

use crate::wire::{self, Plan, Reply, places, square, unpack};

/// On a larger rectangle, a request that is not refused at once is as good as sure to work.
const TRIED_SQUARES: u64 = 10_000;

const NEAR_VISITS: usize = 2000;

#[derive(Deserialize)]
pub struct Recipe {
    #[serde(flatten)]
    board: Plan,
    open: bool,
    start: Option<u32>,
    end: Option<u32>,
    symmetry: Option<String>,
    generator: String,
    kind: Option<String>,
    obfuscate: bool,
    seed: String,
}

impl Recipe {
    fn generator(self, control: Control) -> Result<Generator> {
        let (board, mut options) = (self.board.board()?, Options::default());
        [options.start, options.end] = [self.start, self.end].map(|end| end.map(|at| square(&board, at)));
        (options.open, options.seed, options.control) = (self.open, wire::seed(&self.seed)?, control);
        options.algorithm = self.generator.parse()?;
        options.kind = self.kind.map(|kind| kind.parse()).transpose()?.unwrap_or_default();
        options.obfuscate = self.obfuscate.then(Default::default);
        options.symmetry = self.symmetry.map(|symmetry| symmetry.parse()).transpose()?;
        Generator::new(board, options)
    }
}

pub fn make(recipe: Recipe, control: Control) -> Result<Reply> {
    wire::cover(&recipe.generator(control)?.sample(0)?)
}

pub fn can_make(recipe: Recipe, control: Control) -> Result<Reply> {
    let works = |generator: Generator| generator.board().cells() > TRIED_SQUARES || generator.sample(0).is_ok();
    Ok(json!(recipe.generator(control).is_ok_and(works)).into())
}

#[derive(Deserialize)]
pub struct Check {
    /// Which of the file's tours, from 0.
    index: usize,
    /// The size that it must have, as a person typed it.
    size: Option<String>,
}

impl Check {
    /// The entry that is asked for, whether each entry is valid, and why what follows them could not be read.
    fn read(self, file: &[u8], control: Control) -> Result<(Entry, Vec<bool>, Option<Error>)> {
        let mut options = ReadOptions::default();
        (options.board, options.control) = (self.size.map(|size| size.parse()).transpose()?, control);
        let (mut wanted, mut valid, mut unread) = (None, Vec::new(), None);
        for entry in tourneys::read(file, &options)? {
            match entry {
                Ok(entry) => {
                    valid.push(entry.cover.is_ok());
                    wanted = wanted.or((valid.len() == self.index + 1).then_some(entry));
                }
                Err(error) => unread = Some(error),
            }
        }
        match wanted {
            Some(entry) => Ok((entry, valid, unread)),
            None => Err(unread.unwrap_or_else(|| Error::Unreadable(format!("it has no tour {}", self.index + 1)))),
        }
    }
}

pub fn check(check: Check, file: &[u8], control: Control) -> Result<Reply> {
    let (entry, valid, unread) = check.read(file, control)?;
    let attempt = |Attempt { board, visits, fault, .. }: &Attempt| {
        // The page draws an attempt mark by mark, so of a long one it gets only the visits near the fault.
        let faulty = visits.iter().position(|(_, square)| fault.contains(square)).unwrap_or(0);
        let near = &visits[faulty.saturating_sub(NEAR_VISITS)..visits.len().min(faulty + NEAR_VISITS)];
        let fault = places(board, fault.iter().copied());
        json!({ "board": Plan::of(board), "visits": wire::visits(board, near), "fault": fault })
    };
    let mut reply = match &entry.cover {
        Ok(cover) => wire::cover(cover)?,
        Err(fault) => json!({ "fault": fault, "attempt": entry.attempt.as_ref().map(attempt) }).into(),
    };
    reply.0["reading"] = json!(entry.reading);
    reply.0["count"] = json!(valid.len());
    reply.0["firstWrong"] = json!(valid.iter().position(|&is_valid| !is_valid));
    reply.0["unread"] = json!(unread.map(|error| error.to_string()));
    Ok(reply)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Action {
    Join,
    Shatter,
    Obfuscate,
}

#[derive(Deserialize)]
pub struct Rework {
    action: Action,
    method: String,
    seed: String,
}

pub fn rework(Rework { action, method, seed }: Rework, packed: &[u8], control: Control) -> Result<Reply> {
    let (cover, mut options) = (unpack(packed)?, SwitchOptions::default());
    (options.method, options.seed, options.control) = (method.parse()?, wire::seed(&seed)?, control);
    match action {
        Action::Join => wire::cover(&*cover.join(&options)?),
        Action::Shatter => wire::cover(&*cover.shatter(&options)?),
        Action::Obfuscate => wire::cover(&*cover.obfuscate(&options)?),
    }
}

pub fn joining_rail(packed: &[u8]) -> Result<Reply> {
    let cover = unpack(packed)?;
    Ok(json!(tourneys::joining_rail(&cover)?.map(|rail| places(cover.board(), rail.squares()))).into())
}

pub fn switch(corners: [u32; 4], packed: &[u8]) -> Result<Reply> {
    let cover = unpack(packed)?;
    let rail = cover.rails().find(|rail| places(cover.board(), rail.squares()) == corners);
    wire::cover(&cover.switch(rail.ok_or_else(|| Error::Usage("there is no rail there".to_owned()))?)?)
}

#[derive(Deserialize)]
pub struct Save {
    format: String,
    title: Option<String>,
}

impl Save {
    fn write(self, control: Control, write: impl FnOnce(&mut Writer<Vec<u8>>) -> Result<()>) -> Result<Reply> {
        let mut style = Style::default();
        style.title = self.title;
        let mut writer =
            Writer::new(Vec::new(), self.format.parse::<Format>()?).with_style(style).with_control(control);
        write(&mut writer)?;
        Ok(Reply(json!(null), writer.finish()?))
    }
}

pub fn save(save: Save, packed: &[u8], control: Control) -> Result<Reply> {
    save.write(control, |writer| writer.write(&unpack(packed)?))
}

pub fn save_attempt(save: Save, check: Check, file: &[u8], control: Control) -> Result<Reply> {
    let (Entry { attempt: Some(attempt), cover: Err(fault), .. }, ..) = check.read(file, control.clone())? else {
        return Err(Error::Usage("there is no fault to draw".to_owned()));
    };
    save.write(control, |writer| writer.write_attempt(&attempt, &fault))
}

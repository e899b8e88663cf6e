//! A cost to make low or high.

use clap::Args;
use tourneys::{Cost, Cover};

use crate::failure::{Outcome, note};
use crate::interrupt;

#[derive(Args)]
pub struct CostArgs {
    /// Make a cost low: turns, crossings, acute, obtuse, angle-37, angle-53, angle-90, angle-127, angle-143, angle-180,
    /// area, or a sum such as turns+2*crossings
    #[arg(long, value_name = "COST", allow_hyphen_values = true, help_heading = "Designing")]
    pub fewest: Option<Cost>,
    /// Make a cost high
    #[arg(
        long,
        value_name = "COST",
        allow_hyphen_values = true,
        conflicts_with = "fewest",
        help_heading = "Designing"
    )]
    pub most: Option<Cost>,
    /// Work N times as long on the cost [default: 1, which takes seconds, or all of --time-limit if that is given]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Designing")]
    pub effort: Option<u32>,
}

impl CostArgs {
    pub fn cost(&self) -> Option<&Cost> {
        self.fewest.as_ref().or(self.most.as_ref())
    }

    /// The cost of a cover, as a user reads it: an area has no more digits than tell two apart.
    pub fn value(&self, cover: &Cover) -> Outcome<String> {
        Ok(shown(self.cost().map_or(Ok(0.0), |cost| cost.of(cover))?))
    }

    /// Says what a cover costs, and whether that is proved to be the best. `before` is what it cost before the work.
    pub fn report(&self, cover: &Cover, before: Option<&str>) -> Outcome {
        let Some(cost) = self.cost() else { return Ok(()) };
        let best = if self.most.is_some() { "most" } else { "fewest" };
        let verdict = match cover.is_proved_best() {
            true => format!("which is proved to be the {best}"),
            false if interrupt::is_wrapping_up() => format!("the {best} so far"),
            false => format!("the {best} that this search found"),
        };
        let before = before.map(|before| format!(" (it was {before})")).unwrap_or_default();
        note(&cost.to_string(), format_args!("{}{before}, {verdict}", self.value(cover)?));
        Ok(())
    }
}

/// A cost to four places at most, or to more if it is small.
pub fn shown(cost: f64) -> String {
    let scale = if cost.abs() < 1.0 { 1e10 } else { 1e4 };
    ((cost * scale).round() / scale + 0.0).to_string()
}

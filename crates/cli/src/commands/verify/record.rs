//! What `verify` says of one tour.

use serde::Serialize;
use tourneys::{Demands, Entry, Magic, Notation, Symmetry, Tour, Verdict};

use crate::failure::printable;

/// Adding up the rows walks the whole tour, which on a larger board would cost more than checking it.
const SUMMED_SQUARES: u64 = 1 << 16;

/// The facts of an entry, without the tour itself, which may be huge.
pub struct Record {
    pub width: u64,
    pub height: u64,
    notation: Notation,
    reading: String,
    /// `None` if it is invalid.
    verdict: Option<Verdict>,
    cycles: u64,
    pub holes: Option<u64>,
    /// The first and last squares of a tour.
    pub ends: Option<[String; 2]>,
    symmetries: Vec<Symmetry>,
    magic: Option<Magic>,
    /// Its first fault, or the demands that it does not meet.
    pub problem: Option<String>,
    /// An earlier file that has the same tour.
    pub same_as: Option<String>,
}

/// A line of `verify --json`.
#[derive(Serialize)]
struct Json<'a> {
    verdict: &'a str,
    width: u64,
    height: u64,
    cycles: u64,
    notation: &'a str,
    reading: &'a str,
    file: &'a str,
    passed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    holes: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    symmetry: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    magic: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    same_as: Option<&'a str>,
}

impl Record {
    pub fn of(entry: Entry, demands: &Demands, same_as: Option<String>) -> Self {
        let (problem, cover) = (demands.unmet(&entry), entry.cover.ok());
        let ends = |tour: Tour| [tour.start(), tour.end()].map(|square| tour.board().algebraic(square));
        let verdict = cover.as_ref().map(|cover| cover.verdict());
        let cycles = cover.as_ref().map_or(0, |cover| cover.cycle_count());
        let holes = cover.as_ref().map(|cover| entry.width * entry.height - cover.board().cells());
        let symmetries = cover.as_ref().map(Symmetry::of).unwrap_or_default();
        let tour = cover.and_then(|cover| Tour::try_from(cover).ok());
        let magic = tour
            .as_ref()
            .filter(|_| entry.width * entry.height <= SUMMED_SQUARES)
            .and_then(|tour| Magic::of(tour).ok()?);
        Self {
            width: entry.width,
            height: entry.height,
            notation: entry.notation,
            reading: entry.reading,
            verdict,
            cycles,
            holes,
            ends: tour.map(ends),
            symmetries,
            magic,
            problem,
            same_as,
        }
    }

    pub fn passes(&self) -> bool {
        self.problem.is_none()
    }

    pub fn verdict(&self) -> &'static str {
        self.verdict.map_or("invalid", Verdict::name)
    }

    pub fn as_json<'a>(&'a self, file: &'a str) -> impl Serialize + 'a {
        let [start, end] = [0, 1].map(|end| self.ends.as_ref().map(|ends| ends[end].as_str()));
        Json {
            verdict: self.verdict(),
            width: self.width,
            height: self.height,
            cycles: self.cycles,
            notation: self.notation.name(),
            reading: &self.reading,
            file,
            passed: self.passes(),
            holes: self.holes,
            start,
            end,
            symmetry: self.verdict.map(|_| self.symmetries.iter().map(|symmetry| symmetry.name()).collect()),
            magic: self.magic.as_ref().map(|magic| if magic.is_magic() { "magic" } else { "semi-magic" }),
            problem: self.problem.as_deref(),
            same_as: self.same_as.as_deref(),
        }
    }

    pub fn in_words(&self) -> String {
        let (size, reading) = (format!("{}x{}", self.width, self.height), &self.reading);
        let board = match self.holes {
            None | Some(0) => size.clone(),
            Some(1) => format!("{size} with 1 hole"),
            Some(holes) => format!("{size} with {holes} holes"),
        };
        let what = match (self.verdict, &self.ends) {
            (None, _) => {
                return format!(
                    "invalid: {} (read on {size} as {reading})",
                    self.problem.as_deref().unwrap_or_default()
                );
            }
            (Some(Verdict::Open), Some([start, end])) => format!("an open tour of {board}, from {start} to {end}"),
            (_, Some(_)) => format!("a closed tour of {board}"),
            (_, None) => format!("a tourney of {board}, in {} cycles", self.cycles),
        };
        let verdict = match &self.problem {
            Some(unmet) => format!("fails: {what}, but {unmet} (read as {reading})"),
            None => format!("{what} (read as {reading})"),
        };
        let symmetries = self.symmetries.iter().map(|symmetry| format!("; it has {}", symmetry.description()));
        symmetries
            .chain(self.magic.iter().map(|magic| format!("; it is {magic}")))
            .chain(self.same_as.iter().map(|file| format!("; the same tour is in {}", printable(file))))
            .fold(verdict, |all, more| all + &more)
    }
}

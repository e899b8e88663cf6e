//! What there is to draw of one cover, in squares and not yet in pixels.

use super::style::{Colour, Region, Style};
use crate::board::{Square, file_name};
use crate::cover::{Cover, Route};
use crate::support::Result;
use crate::switch::rail::rails_of_word;

/// A column and a row within the region.
pub(super) type Place = (i32, i32);

/// The colours that a gradient is cut into. The eye sees no step between them.
pub(super) const SHADES: usize = 128;

/// Longer lines are cut, since renderers slow down on them.
const LONGEST_LINE: usize = 512;

pub(super) struct Panel {
    pub region: Region,
    pub is_cropped: bool,
    /// Whether the region's top left square is dark. `None` if no squares are drawn.
    pub first_is_dark: Option<bool>,
    /// The names of the files and of the ranks, if they are shown.
    pub labels: Option<[Vec<String>; 2]>,
    pub holes: Vec<Place>,
    pub rails: Vec<[Place; 4]>,
    /// For each colour, its lines.
    pub lines: Vec<(Colour, Vec<Vec<Place>>)>,
    /// The cells that are marked: all if they are numbered or few, and otherwise the ends.
    pub stops: Vec<Stop>,
    pub is_numbered: bool,
    /// For screen readers, and to make it again.
    pub description: String,
}

pub(super) struct Stop {
    pub place: Place,
    pub number: u64,
    pub colour: Colour,
    pub is_start: bool,
    pub is_end: bool,
}

pub(super) fn describe(cover: &Cover) -> String {
    let what = match cover.verdict() {
        crate::cover::Verdict::Tourney => format!("A tourney of {} cycles", cover.cycle_count()),
        crate::cover::Verdict::Open => "An open knight's tour".to_owned(),
        _ => "A closed knight's tour".to_owned(),
    };
    let how = cover.origin().map(|origin| format!(", made by version {} with: {origin}", origin.version()));
    format!("{what} of {}{}", cover.board(), how.unwrap_or_default())
}

impl Panel {
    pub fn new(cover: &Cover, style: &Style) -> Result<Self> {
        let (board, is_tour) = (cover.board(), cover.first_and_last().is_some());
        let region = style.region(board)?;
        let (corner, small) = (region.corner, region.side() <= 32);
        let labels = || {
            let ranks = (0..region.height).map(|y| (board.height() - corner.y - y).to_string());
            [(0..region.width).map(|x| file_name(corner.x + x)).collect(), ranks.collect()]
        };
        let mut panel = Self {
            region,
            is_cropped: region.area() < board.area(),
            // As in chess, a1 is dark.
            first_is_dark: style.chequered.unwrap_or(small).then_some((corner.x + corner.y + board.height()) % 2 == 1),
            labels: style.coordinates.unwrap_or(small).then(labels),
            holes: region.squares().filter(|&square| !board.contains(square)).map(|hole| region.place(hole)).collect(),
            rails: if style.rails { rails(cover, region) } else { Vec::new() },
            lines: Vec::new(),
            stops: Vec::new(),
            is_numbered: style.numbers.unwrap_or(is_tour && region.side() <= 12 && board.cells() < 10_000),
            description: describe(cover),
        };
        let colours =
            if is_tour { style.tour_colours(SHADES.min(board.cells() as usize)) } else { style.cycle_colours() };
        panel.lines = colours.into_iter().map(|colour| (colour, Vec::new())).collect();
        panel.trace(cover, small)?;
        Ok(panel)
    }

    fn trace(&mut self, cover: &Cover, mark_all: bool) -> Result<()> {
        let (cells, colours, is_open) =
            (cover.board().cells(), self.lines.len() as u64, matches!(cover.route, Route::Open(_)));
        let is_tour = cover.first_and_last().is_some();
        let (mut first, mut last) = (Square::new(0, 0), None::<(Square, usize)>);
        let (mut cycles, mut number) = (0, 0);
        for visit in cover.walk()? {
            if let Some((from, colour)) = last {
                self.add_move(from, if visit.is_first { first } else { visit.square }, colour);
            }
            if visit.is_first {
                (first, cycles, number) = (visit.square, cycles + 1, 0);
            }
            let colour = if is_tour { number * colours / cells } else { (cycles - 1) % colours } as usize;
            (last, number) = (Some((visit.square, colour)), number + 1);
            let shows_order = is_open || colours > 1 || self.is_numbered;
            let (is_start, is_end) = (is_tour && shows_order && number == 1, is_open && number == cells);
            if (mark_all || self.is_numbered || is_start || is_end) && self.region.is_near(visit.square, 0) {
                let (place, colour) = (self.region.place(visit.square), self.lines[colour].0);
                self.stops.push(Stop { place, number, colour, is_start, is_end });
            }
        }
        if let Some((from, colour)) = last.filter(|_| !is_open) {
            self.add_move(from, first, colour);
        }
        Ok(())
    }

    #[inline]
    fn add_move(&mut self, from: Square, to: Square, colour: usize) {
        if !(self.region.is_near(from, 2) && self.region.is_near(to, 2)) {
            return;
        }
        let (lines, from, to) = (&mut self.lines[colour].1, self.region.place(from), self.region.place(to));
        match lines.last_mut() {
            Some(line) if line.last() == Some(&from) && line.len() < LONGEST_LINE => line.push(to),
            _ => lines.push(vec![from, to]),
        }
    }
}

fn rails(cover: &Cover, region: Region) -> Vec<[Place; 4]> {
    let Square { x, y } = region.corner;
    let words = x.saturating_sub(4) as usize / 64..cover.planes.stride().min((x + region.width + 4) as usize / 64 + 1);
    let places = (y.saturating_sub(4)..y + region.height).flat_map(|y| words.clone().map(move |word| (word, y)));
    let rails = places.flat_map(|(word, y)| rails_of_word(&cover.planes, word, y)).map(|rail| rail.squares());
    let shown = rails.filter(|squares| squares.iter().any(|&square| region.is_near(square, 0)));
    shown.map(|squares| squares.map(|square| region.place(square))).collect()
}

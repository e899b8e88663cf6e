//! What there is to draw of one cover, in squares and not yet in pixels.

use super::canvas::Lettering;
use super::highlight::Picked;
use super::rails::Rails;
use super::region::Region;
#[cfg(feature = "images")]
use super::shade::Shade;
use super::style::{Colour, Style};
use crate::board::{Board, Square, file_name};
use crate::cover::{Cover, Route};
use crate::support::{Clock, Result, fail};

/// A column and a row within the region.
pub(super) type Place = (i32, i32);

/// The colours that a gradient is cut into. The eye sees no step between them.
pub(super) const SHADES: usize = 128;

/// A move, with its rounded corners, shows in the region only if it stays this near.
const NEAR: i32 = 4;

pub(super) struct Panel {
    pub region: Region,
    pub is_cropped: bool,
    /// Whether the region's top left square is dark. `None` if no squares are drawn.
    pub first_is_dark: Option<bool>,
    /// The names of the files and of the ranks, if they are shown.
    pub labels: Option<[Vec<String>; 2]>,
    /// For each square of the region in reading order, whether it is a hole.
    pub holes: Vec<bool>,
    pub strands: Vec<Strand>,
    pub colours: Vec<Colour>,
    /// The visits over which the colours run, or `None` if each cycle has its own.
    pub gradient: Option<u64>,
    /// The loops to fill. What lies far from the region is cut short.
    pub outlines: Vec<Strand>,
    pub rails: Option<Rails>,
    #[cfg(feature = "images")]
    pub shade: Option<Shade>,
    /// The cells that are marked: all if they are numbered or few, and otherwise the ends.
    pub stops: Vec<Stop>,
    /// The digits of the largest visit number, or 0 if none is shown.
    pub digits: u32,
    pub fault: Option<super::attempt::Fault>,
    pub picked: Picked,
    pub caption: Caption,
    /// For screen readers, and to make it again.
    pub description: String,
}

/// Squares that are visited one after another.
pub(super) struct Strand {
    pub places: Vec<Place>,
    /// Whether a move leads from the last back to the first.
    pub is_loop: bool,
    /// Which cycle it is part of, and how many visits of that cycle come before it.
    pub cycle: u64,
    pub before: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Start,
    End,
    Between,
}

pub(super) struct Stop {
    pub place: Place,
    pub number: u64,
    pub colour: Colour,
    pub role: Role,
}

/// Lines of text under a board. Its lengths are in squares.
#[derive(Default)]
pub(super) struct Caption {
    pub lines: Vec<String>,
    pub size: f32,
    pub width: f32,
}

impl Caption {
    pub fn new(text: &str, region: Region) -> Self {
        let size = region.lettering(0.032).max(0.2);
        let look = Lettering::new(size, Colour::INK);
        let lines = look.wrap_evenly(text, (region.width as f32).max(22.0 * size));
        Self { width: lines.iter().map(|line| look.width(line)).fold(0.0, f32::max), lines, size }
    }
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

/// Which of so many colours the move after a visit has. They run over the visits of `gradient`, or else cycles take turns.
pub(super) fn colour_index(count: usize, gradient: Option<u64>, cycle: u64, before: u64) -> usize {
    let count = count as u64;
    gradient.map_or(cycle % count, |visits| before % visits * count / visits) as usize
}

/// The two ends of each move in order, with the move that closes each cycle.
fn steps(cover: &Cover) -> Result<impl Iterator<Item = (Square, Square)> + use<>> {
    let is_open = matches!(cover.route, Route::Open(_));
    let mut visits = cover.walk()?.peekable();
    let mut first = cover.start_square();
    Ok(std::iter::from_fn(move || {
        let visit = visits.next()?;
        if visit.is_first {
            first = visit.square;
        }
        let next = visits.peek().filter(|next| !next.is_first).map(|next| next.square);
        Some((visit.square, next.or((!is_open).then_some(first))?))
    }))
}

impl Panel {
    /// A board with nothing on it yet.
    pub fn empty(board: &Board, style: &Style, description: String) -> Result<Self> {
        let region = style.region(board)?;
        let (corner, is_dressed) = (region.corner, region.side() <= 32 && !style.is_plain());
        let labels = || {
            let ranks = (0..region.height).map(|y| (board.height() - corner.y - y).to_string());
            [(0..region.width).map(|x| file_name(corner.x + x)).collect(), ranks.collect()]
        };
        // As in chess, a1 is dark.
        let first_is_dark = (corner.x + corner.y + board.height()) % 2 == 1;
        Ok(Self {
            region,
            is_cropped: region.area() < board.area(),
            first_is_dark: style
                .chequered
                .unwrap_or(is_dressed && !style.rails && style.fill.is_none())
                .then_some(first_is_dark),
            labels: style.coordinates.unwrap_or(is_dressed).then(labels),
            holes: region.squares().map(|square| !board.contains(square)).collect(),
            strands: Vec::new(),
            colours: style.tour_colours(SHADES.min(board.cells() as usize)),
            gradient: Some(board.cells()),
            outlines: Vec::new(),
            rails: None,
            #[cfg(feature = "images")]
            shade: None,
            stops: Vec::new(),
            digits: 0,
            fault: None,
            picked: Picked::default(),
            caption: Caption::default(),
            description,
        })
    }

    pub fn new(cover: &Cover, style: &Style, clock: &Clock) -> Result<Self> {
        let mut panel = Self::empty(cover.board(), style, describe(cover))?;
        let (region, is_tour) = (panel.region, cover.first_and_last().is_some());
        if style.fill.is_some() && matches!(cover.route, Route::Open(_)) {
            fail!(Usage, "only a closed tour has an inside to fill, and this one is open");
        }
        (panel.colours, panel.gradient) = style.colours_of(cover, SHADES)?;
        if !style.highlight.is_empty() {
            panel.picked = Picked::new(&style.highlight, cover.board(), region, &mut steps(cover)?)?;
        }
        if style.rails {
            let rails = Rails::new(cover, region, clock)?;
            if !style.is_plain() {
                panel.caption = Caption::new(&rails.caption(), region);
            }
            panel.rails = Some(rails);
        }
        #[cfg(feature = "images")]
        if let Some(photograph) = &style.shade {
            panel.shade = Some(Shade::new(photograph, cover.board(), region, style, clock)?);
        }
        let is_small = is_tour && region.side() <= 12 && cover.board().cells() < 10_000;
        let is_small = is_small && !style.rails && style.is_sharp_line();
        panel.trace(cover, style, style.numbers.unwrap_or(is_small && !style.is_plain()), clock)?;
        Ok(panel)
    }

    /// Which of the colours the move after a visit has.
    pub fn colour_of(&self, cycle: u64, before: u64) -> usize {
        colour_index(self.colours.len(), self.gradient, cycle, before)
    }

    fn trace(&mut self, cover: &Cover, style: &Style, is_numbered: bool, clock: &Clock) -> Result<()> {
        let (region, cells, is_open) = (self.region, cover.board().cells(), matches!(cover.route, Route::Open(_)));
        let marks_all = is_numbered || region.side() <= 32 && !style.is_plain() && style.is_sharp_line();
        let shows_order = is_open || self.colours.len() > 1 && style.is_sharp_line() && !style.rails;
        let marks_ends = self.gradient.is_some() && (is_numbered || shows_order && !style.is_plain());
        let (mut first, mut cycles, mut before) = (0, 0, 0);
        for (at, visit) in cover.walk()?.enumerate() {
            if at % (1 << 16) == 0 {
                clock.check()?;
            }
            if visit.is_first {
                self.close_cycle(first, before);
                (first, cycles, before) = (self.strands.len(), cycles + 1, 0);
            }
            self.add_visit(visit.square, cycles - 1, before);
            if style.fill.is_some() {
                self.add_to_outline(visit.square, visit.is_first);
            }
            let role = match before + 1 {
                1 if marks_ends => Role::Start,
                number if marks_ends && is_open && number == cells => Role::End,
                _ => Role::Between,
            };
            if (marks_all || role != Role::Between) && region.is_near(visit.square, 0) {
                let colour = self.colours[self.colour_of(cycles - 1, before)];
                self.stops.push(Stop { place: region.place(visit.square), number: before + 1, colour, role });
            }
            before += 1;
        }
        if !is_open {
            self.close_cycle(first, before);
        }
        if is_numbered {
            self.count_digits();
        }
        Ok(())
    }

    pub fn count_digits(&mut self) {
        self.digits = self.stops.iter().map(|stop| stop.number.max(1).ilog10() + 1).max().unwrap_or(0);
    }

    #[inline]
    pub fn add_visit(&mut self, square: Square, cycle: u64, before: u64) {
        if self.region.is_near(square, NEAR) {
            let place = self.region.place(square);
            match self.strands.last_mut() {
                Some(last) if last.cycle == cycle && last.before + last.places.len() as u64 == before => {
                    last.places.push(place)
                }
                _ => self.strands.push(Strand { places: vec![place], is_loop: false, cycle, before }),
            }
        }
    }

    /// Joins the end of a cycle of this length to its start. Its strands are those from `first` on.
    fn close_cycle(&mut self, first: usize, length: u64) {
        let is_joined =
            |start: &Strand, end: &Strand| start.before == 0 && end.before + end.places.len() as u64 == length;
        match &mut self.strands[first..] {
            [whole] => whole.is_loop = is_joined(whole, whole),
            [start, .., end] if is_joined(start, end) => {
                end.places.append(&mut start.places);
                self.strands.swap_remove(first);
            }
            _ => {}
        }
        // A loop that is far from the region has shrunk to a line.
        self.outlines.pop_if(|outline| outline.places.len() < 3);
    }

    /// A far square is pulled in to a frame round the region, which changes nothing of what is inside the loop there.
    fn add_to_outline(&mut self, square: Square, is_first: bool) {
        let (x, y) = self.region.place(square);
        let (across, down) = ([-NEAR, self.region.width as i32 + NEAR], [-NEAR, self.region.height as i32 + NEAR]);
        let place = (x.clamp(across[0], across[1]), y.clamp(down[0], down[1]));
        let Some(Strand { places, .. }) = self.outlines.last_mut().filter(|_| !is_first) else {
            return self.outlines.push(Strand { places: vec![place], is_loop: true, cycle: 0, before: 0 });
        };
        if let [.., a, b] = places[..]
            && (across.contains(&a.0) && [b.0, place.0] == [a.0; 2]
                || down.contains(&a.1) && [b.1, place.1] == [a.1; 2])
        {
            places.pop();
        }
        if places.last() != Some(&place) {
            places.push(place);
        }
    }
}

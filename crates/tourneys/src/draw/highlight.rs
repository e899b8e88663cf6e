//! Moves that are picked out for a figure.

use rustc_hash::FxHashSet;

use super::canvas::{Axes, Ink, Page, polyline};
use super::line::{self, Pen, Piece, between, point};
use super::panel::{Panel, Place};
use super::region::Region;
use super::style::{RAIL, Style};
use crate::board::{Board, Square};
use crate::support::{Clock, Result, fail, plural, quoted};

/// Some moves to pick out in a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Highlight {
    /// The move between two squares, in either direction.
    Move(Square, Square),
    /// The steps from the first number to the second. Step 1 leads from the first square to the next.
    Steps(u64, u64),
}

impl Highlight {
    /// Parses a list with commas, as in `a1-b3,c5-d7-f8,12,20..25`: moves, runs of moves, steps and runs of steps.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if an item is none of those, or names a square that is off the board.
    pub fn parse_list(text: &str, board: &Board) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for item in text.split(',').map(str::trim) {
            let (first, last) = item.split_once("..").or_else(|| item.split_once('-')).unwrap_or((item, item));
            if let (Ok(first), Ok(last)) = (first.trim().parse(), last.trim().parse()) {
                all.push(Self::Steps(first, last));
            } else if item.contains('-') {
                let squares = item.split('-').map(|name| board.square(name.trim())).collect::<Result<Vec<_>>>()?;
                all.extend(squares.windows(2).map(|pair| Self::Move(pair[0], pair[1])));
            } else {
                fail!(Usage, "{} names no move; write a move as in a1-b3, or steps as in 12 or 20..25", quoted(item));
            }
        }
        Ok(all)
    }
}

/// The highlighted moves of a panel, each from the square that it leaves.
#[derive(Default)]
pub(super) struct Picked(FxHashSet<(Place, Place)>);

impl Picked {
    /// Finds the highlights among the `steps` of a route. It fails if one is not there.
    pub fn new(
        wanted: &[Highlight],
        board: &Board,
        region: Region,
        steps: &mut dyn Iterator<Item = (Square, Square)>,
    ) -> Result<Self> {
        let mut unseen = FxHashSet::default();
        let mut runs = Vec::new();
        for &highlight in wanted {
            match highlight {
                Highlight::Move(a, b) => _ = unseen.insert((a.min(b), a.max(b))),
                Highlight::Steps(first, last) => runs.push(first.min(last)..=first.max(last)),
            }
        }
        let mut picked = Self::default();
        let mut count = 0;
        for (from, to) in steps {
            count += 1;
            let is_named = unseen.remove(&(from.min(to), from.max(to)));
            if (is_named || runs.iter().any(|run| run.contains(&count))) && region.is_near(from, 2) {
                picked.0.insert((region.place(from), region.place(to)));
            }
        }
        let first_unseen = wanted.iter().find_map(|&highlight| match highlight {
            Highlight::Move(a, b) if unseen.contains(&(a.min(b), a.max(b))) => Some((a, b)),
            _ => None,
        });
        if let Some((a, b)) = first_unseen {
            let why = if a.move_to(b).is_some() {
                "the knight does not make that move"
            } else {
                "that is not a knight's move"
            };
            fail!(Usage, "{}-{} cannot be highlighted, since {why}", board.algebraic(a), board.algebraic(b));
        }
        if let Some(step) =
            runs.iter().flat_map(|run| [run.start(), run.end()]).find(|step| !(1..=count).contains(step))
        {
            fail!(
                Usage,
                "step {step} cannot be highlighted, since the route has {}, counted from 1",
                plural(count, "step")
            );
        }
        Ok(picked)
    }

    /// Paints each as a bold arrow, over a line of this width.
    pub fn paint(
        &self,
        panel: &Panel,
        style: &Style,
        width: f32,
        axes: Axes,
        page: &mut Page,
        clock: &Clock,
    ) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let colour = style.highlight_colour.unwrap_or(RAIL);
        let bold = (2.0 * width).max(0.11).min(width + 0.25);
        // A rim of bare paper lifts it from the lines that it crosses.
        let mut pens = [Pen::new(style.paper(), bold + 0.1), Pen::new(colour, bold)];
        let mut heads = Vec::new();
        for strand in &panel.strands {
            strand.for_each_piece(line::rounding(panel, style), clock, |index, piece: Piece| {
                let step = strand.step(index);
                if self.0.contains(&step) {
                    pens.iter_mut().for_each(|pen| pen.draw(piece));
                    heads.push(step);
                }
            })?;
        }
        pens.into_iter().for_each(|pen| pen.paint(page, axes));
        heads.dedup();
        for (from, to) in heads {
            // As shares of the move.
            let half = 0.5 * bold + 0.03;
            let [base, tip] = [0.5 - half, 0.5 + half].map(|share| between(point(from), point(to), share));
            let wing = (0.5 * (tip.1 - base.1), 0.5 * (base.0 - tip.0));
            let head = polyline([tip, (base.0 + wing.0, base.1 + wing.1), (base.0 - wing.0, base.1 - wing.1)]);
            page.path(head, axes, Ink::EvenOdd, colour);
        }
        Ok(())
    }
}

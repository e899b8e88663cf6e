//! The scene of a film in which each move can be seen: the line grows behind the knight.

use rustc_hash::FxHashMap;
use tiny_skia::Pixmap;

use super::Scene;
use crate::draw::canvas::{Medium, Page, Point};
use crate::draw::layout::Layout;
use crate::draw::line::{self, Pen, Piece, point};
use crate::draw::paint::{self, Stage};
use crate::draw::panel::{Panel, Stop};
use crate::draw::style::Style;
use crate::support::{Clock, Result};

/// A piece of the line, and when it is drawn. Time is counted in moves.
struct Timed {
    piece: Piece,
    colour: usize,
    start: f64,
    end: f64,
}

/// When the knight reaches a mark.
type Arrival<'a> = (f64, &'a Stop);

pub(super) struct Tracing<'a> {
    stage: Stage<'a>,
    pieces: Vec<Timed>,
    /// The marks that are still to come. The next is the last.
    stops: Vec<Arrival<'a>>,
    now: f64,
    /// The board with the line so far, and the marks so far, which stay above the line.
    below: Pixmap,
    above: Option<Pixmap>,
    finished: Pixmap,
}

impl<'a> Tracing<'a> {
    pub fn new(panel: &'a Panel, layout: &Layout, style: &'a Style, clock: &Clock) -> Result<Self> {
        let finished = paint::page(std::slice::from_ref(panel), style, Medium::Png, clock)?.pixmap(clock)?;
        let (mut page, axes) = paint::blank(layout, style, Medium::Png)?;
        let stage = Stage::new(panel, layout.corner(0), axes, style, &page)?;
        stage.paint_board(layout, &mut page);
        let (pieces, stops) = timetable(panel, style, clock)?;
        let above = Pixmap::new(finished.width(), finished.height()).filter(|_| !stops.is_empty());
        Ok(Self { stage, pieces, stops, now: 0.0, below: page.pixmap(clock)?, above, finished })
    }

    /// Draws the line on to a later time, and says where that leaves the knight.
    fn draw_until(&mut self, time: f64, clock: &Clock) -> Result<Point> {
        let Stage { panel, width, centres, .. } = self.stage;
        let mut pens: Vec<Pen> = panel.colours.iter().map(|&colour| Pen::new(colour, width)).collect();
        let first = self.pieces.partition_point(|timed| timed.end <= self.now);
        let mut knight = panel.strands.first().map_or((0.0, 0.0), |strand| point(strand.places[0]));
        for timed in self.pieces[first..].iter().take_while(|timed| timed.start <= time) {
            let share = |time: f64| ((time - timed.start) / (timed.end - timed.start)).clamp(0.0, 1.0) as f32;
            let part = timed.piece.part(share(self.now), share(time));
            if width > 0.0 && part.from != part.to {
                pens[timed.colour].draw(part);
            }
            knight = part.to;
        }
        let mut page = Page::over(&self.below);
        self.stage.clipped(&mut page, |page| pens.into_iter().for_each(|pen| pen.paint(page, centres)));
        page.paint_on(&mut self.below, clock)?;
        self.now = time;
        Ok(centres.on_page(knight))
    }
}

/// The pieces of the line in the order in which they are drawn, and the marks in the opposite order.
fn timetable<'a>(panel: &'a Panel, style: &Style, clock: &Clock) -> Result<(Vec<Timed>, Vec<Arrival<'a>>)> {
    let mut pieces = Vec::new();
    for strand in &panel.strands {
        strand.for_each_piece(line::rounding(panel, style), clock, |index, piece| {
            let before = (strand.before + index) % panel.gradient.unwrap_or(u64::MAX);
            pieces.push(((strand.cycle, before), strand.step(index), piece));
        })?;
    }
    pieces.sort_by_key(|&(order, ..)| order);
    let mut timed = Vec::with_capacity(pieces.len());
    let mut arrivals = FxHashMap::default();
    let length = |piece: &Piece| {
        let [across, down] = [piece.to.0 - piece.from.0, piece.to.1 - piece.from.1];
        f64::from(across * across + down * down).sqrt()
    };
    for (number, one_move) in pieces.chunk_by(|a, b| a.0 == b.0).enumerate() {
        let ((cycle, before), (from, to), _) = one_move[0];
        let whole: f64 = one_move.iter().map(|(.., piece)| length(piece)).sum();
        let mut start = number as f64;
        if !panel.stops.is_empty() {
            arrivals.entry(from).or_insert(start);
            arrivals.entry(to).or_insert(start + 1.0);
        }
        for &(.., piece) in one_move {
            let end = start + length(&piece) / whole;
            timed.push(Timed { piece, colour: panel.colour_of(cycle, before), start, end });
            start = end;
        }
    }
    let mut stops: Vec<_> = panel.stops.iter().filter_map(|stop| Some((*arrivals.get(&stop.place)?, stop))).collect();
    stops.sort_by(|a, b| b.0.total_cmp(&a.0));
    Ok((timed, stops))
}

/// Paints one picture over another of its size. Most of it is clear, which the general routine does not profit by.
fn lay_over(above: &Pixmap, below: &mut Pixmap) {
    const RUN: usize = 64;
    let runs = above.data().chunks(RUN).zip(below.data_mut().chunks_mut(RUN));
    for (above, below) in runs.filter(|(above, _)| **above != [0; RUN]) {
        for (above, below) in above.chunks_exact(4).zip(below.chunks_exact_mut(4)) {
            // The colours are premultiplied by the opacity, which is the last of the four.
            let through = u32::from(255 - above[3]);
            below.iter_mut().zip(above).for_each(|(old, new)| *old = new + (u32::from(*old) * through / 255) as u8);
        }
    }
}

impl Scene for Tracing<'_> {
    fn advance(&mut self, share: f64, clock: &Clock) -> Result<(Pixmap, Point)> {
        let knight = self.draw_until(share * self.moves() as f64, clock)?;
        let mut picture = self.below.clone();
        if let Some(above) = &mut self.above {
            let mut page = Page::over(above);
            while let Some((_, stop)) = self.stops.pop_if(|(time, _)| *time <= self.now) {
                self.stage.paint_stop(stop, &mut page);
            }
            page.paint_on(above, clock)?;
            lay_over(above, &mut picture);
        }
        Ok((picture, knight))
    }

    fn finished(&self) -> &Pixmap {
        &self.finished
    }

    fn square(&self) -> f32 {
        self.stage.centres.scale
    }

    fn moves(&self) -> u64 {
        self.pieces.last().map_or(0, |last| last.end.round() as u64)
    }
}

//! A wrong or unfinished attempt at a tour, with its first fault marked, or drawn clean.

use super::canvas::{Axes, Ink, Lettering, Page, Point, polyline};
use super::highlight::Picked;
use super::line::{Pen, Piece, between, point};
use super::panel::{Caption, Panel, Place, Role, Stop};
use super::style::{Colour, Style};
use crate::board::Square;
use crate::cover::Attempt;
use crate::support::{Result, advice, fail, switch};

const RED: Colour = Colour::hex(0xd7191c);
/// What is right so far. It differs from the red to colour-blind eyes too.
const BLUE: Colour = Colour::hex(0x0072b2);

/// What an attempt has and a tour has not.
#[derive(Default)]
pub(super) struct Fault {
    /// The squares of the first fault: one, or the two ends of a step.
    places: Vec<Place>,
    /// The steps from where it first goes wrong, and whether each is a knight's move.
    later: Vec<(Place, Place, bool)>,
    missed: Vec<Place>,
    /// The number of a square's second visit.
    repeats: Vec<(Place, u64)>,
}

fn faint(style: &Style) -> Colour {
    style.paper().towards(style.ink(), 0.36)
}

/// An arrow for a step that is no knight's move. It bows, to pass between the squares in its way.
fn paint_step(from: Point, to: Point, width: f32, axes: Axes, page: &mut Page) {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    if length == 0.0 {
        return;
    }
    let (middle, bow) = (between(from, to, 0.5), (0.3 * length).min(1.0) / length);
    let via = Some((middle.0 + (to.1 - from.1) * bow, middle.1 - (to.0 - from.0) * bow));
    let (whole, gap) = (Piece { from, via, to }, 0.28 / length);
    let head = whole.part(1.0 - gap - 0.24 / length, 1.0 - gap);
    let (base, side) = (head.from, (0.6 * (head.to.1 - head.from.1), 0.6 * (head.from.0 - head.to.0)));
    let mut pen = Pen::new(RED, width);
    pen.draw(whole.part(gap, 1.0 - gap - 0.2 / length));
    pen.paint(page, axes);
    let tip = polyline([head.to, (base.0 + side.0, base.1 + side.1), (base.0 - side.0, base.1 - side.1)]);
    page.path(tip, axes, Ink::EvenOdd, RED);
}

impl Panel {
    pub fn of_attempt(attempt: &Attempt, message: &str, style: &Style) -> Result<Self> {
        if style.rails || style.fill.is_some() || style.is_shaded() {
            fail!(Usage, "rails, a fill and shading need a whole tour, and this is not one");
        }
        let Attempt { board, visits, fault: squares, .. } = attempt;
        let description = match style.clean {
            true => format!("A knight's path on {board}"),
            false => format!("An attempt at a knight's tour of {board}: {message}"),
        };
        let mut panel = Self::empty(board, style, description)?;
        let region = panel.region;
        if style.colours.is_empty() && style.pens.is_none() {
            panel.colours = vec![BLUE];
        }
        if style.clean || style.pens.is_some() {
            style.check_pens(visits.len() as u64)?;
            panel.gradient = Some(visits.len().max(1) as u64);
        }
        let is_numbered = style.numbers.unwrap_or(region.side() <= 20 && !style.is_plain());
        let mut fault =
            Fault { places: squares.iter().map(|&square| region.place(square)).collect(), ..Fault::default() };
        let (mut times, mut is_right) = (vec![0u8; board.area() as usize], true);
        let mut last = None::<(u64, Square)>;
        let mut right_visits = 0;
        for (before, &(number, square)) in (0..).zip(visits).filter(|(_, visit)| board.spans(visit.1)) {
            let (place, earlier) = (region.place(square), times[board.index(square)]);
            times[board.index(square)] = earlier.saturating_add(1);
            let is_move = last.is_none_or(|(_, last)| last.move_to(square).is_some());
            is_right &= is_move && number == before + 1 && earlier == 0 && board.contains(square);
            if is_right {
                panel.add_visit(square, 0, before);
                right_visits += 1;
            } else if let Some((_, from)) = last.filter(|last| last.0.checked_add(1) == Some(number)) {
                fault.later.push((region.place(from), place, is_move));
            }
            last = Some((number, square));
            let is_at_fault = !style.clean && squares.contains(&square);
            if !region.is_near(square, 0) || !is_numbered && (region.side() > 32 && before > 0 || style.is_plain()) {
                continue;
            }
            let colour = match is_right {
                _ if is_at_fault => RED,
                true => panel.colours[panel.colour_of(0, before)],
                false => faint(style),
            };
            match earlier {
                0 => panel.stops.push(Stop {
                    place,
                    number,
                    colour,
                    role: if before == 0 { Role::Start } else { Role::Between },
                }),
                1 if is_numbered => fault.repeats.push((place, number)),
                _ => {}
            }
        }
        let missed = region.squares().filter(|&square| board.contains(square) && times[board.index(square)] == 0);
        fault.missed = missed.map(|square| region.place(square)).collect();
        // Where the knight stopped is worth seeing, when all that is wrong is that it did.
        if let Some(stop) = panel.stops.last_mut().filter(|stop| is_right && stop.number == visits.len() as u64) {
            stop.role = Role::End;
        }
        if is_numbered {
            panel.count_digits();
        }
        if style.clean && !is_right {
            let cure = advice(format_args!("{} is for a path that is right as far as it goes", switch("clean")));
            fail!(Invalid, "{message}{cure}");
        }
        if !style.highlight.is_empty() {
            let right = &visits[..right_visits];
            let mut steps = right.windows(2).map(|pair| (pair[0].1, pair[1].1));
            panel.picked = Picked::new(&style.highlight, board, region, &mut steps)?;
        }
        if !style.clean {
            panel.caption = Caption::new(&format!("Fault: {message}"), region);
            panel.fault = Some(fault);
        }
        Ok(panel)
    }
}

impl Fault {
    /// Paints what lies under the line. The axes' whole numbers are the centres of squares.
    pub fn paint_under(&self, style: &Style, width: f32, axes: Axes, page: &mut Page) {
        for &(x, y) in &self.places {
            let (left, top) = axes.on_page((x as f32 - 0.5, y as f32 - 0.5));
            page.rect([left, top, axes.scale, axes.scale], style.paper().towards(RED, 0.28));
        }
        let (mut crosses, mut pen) =
            (Pen::new(style.paper().towards(RED, 0.8), 0.06), Pen::new(faint(style), 0.6 * width));
        for (x, y) in self.missed.iter().copied().map(point) {
            for arm in [0.14, -0.14] {
                crosses.draw(Piece { from: (x - 0.14, y - arm), via: None, to: (x + 0.14, y + arm) });
            }
        }
        for &(from, to, is_move) in self.later.iter().filter(|step| self.places != [step.0, step.1]) {
            if is_move { pen.draw(Piece::straight(from, to)) } else { pen.dash(Piece::straight(from, to), 0.2) }
        }
        pen.paint(page, axes);
        crosses.paint(page, axes);
    }

    /// Paints what lies over the line, on a region of this side.
    pub fn paint_over(&self, side: u32, width: f32, axes: Axes, page: &mut Page) {
        // On a large board the mark is many squares wide, or it would never be found.
        let (reach, bold) = (side as f32 / 36.0, (side as f32 / 220.0).max(0.07));
        if let [from, to] = self.places[..] {
            paint_step(point(from), point(to), (1.4 * width).max(0.09), axes, page);
        }
        // The move that returns to a square is a knight's move, but it is the fault all the same.
        if let Some(&(from, to, true)) = self.later.first().filter(|step| self.places == [step.1]) {
            let mut pen = Pen::new(RED, 1.4 * width);
            pen.draw(Piece::straight(from, to));
            pen.paint(page, axes);
        }
        for &place in &self.places {
            let ((x, y), half) = (axes.on_page(point(place)), axes.scale * 0.48);
            if reach > 0.9 {
                page.ring((x, y), reach * axes.scale, bold * axes.scale, RED);
            } else {
                page.border([x - half, y - half, 2.0 * half, 2.0 * half], Ink::Rule(0.5 * bold * axes.scale), RED);
            }
        }
    }

    /// Paints the number of each second visit, at its square's corner.
    pub fn paint_repeats(&self, style: &Style, axes: Axes, page: &mut Page) {
        for &(place @ (x, y), number) in &self.repeats {
            let (centre, number) = (axes.on_page((x as f32 + 0.32, y as f32 - 0.32)), number.to_string());
            page.disc(centre, 0.22 * axes.scale, if self.places.contains(&place) { RED } else { faint(style) });
            let look = Lettering::new(0.24 * axes.scale, Colour::WHITE).bold().fitted(&number, 0.36 * axes.scale);
            page.text(centre, &number, look);
        }
    }
}

//! Charts of statistics and timings.

use std::io::Write;

use super::plot::Plot;
use super::{Report, Spread, Summary, Timing};
use crate::draw::{Colour, Ink, Lettering, Medium, Page, Unit};
use crate::support::{Clock, Result, plural};

const BLUE: Colour = Colour::hex(0x0072b2);
const ORANGE: Colour = Colour::hex(0xd55e00);

/// The width and height of one chart.
const SIZE: (f32, f32) = (480.0, 400.0);

/// Two charts side by side. `draw` is given which of them it is, and where it goes.
fn pair(about: &str, report: Report, out: &mut dyn Write, draw: impl Fn(usize, [f32; 4], &mut Page)) -> Result<()> {
    let medium = match report {
        Report::Png => Medium::Png,
        Report::Pdf => Medium::Pdf,
        _ => Medium::Svg,
    };
    // A PNG gets two pixels to the unit, to stay sharp on a fine screen.
    let unit = if medium == Medium::Png { Unit::Point { dpi: 144.0 } } else { Unit::Pixel };
    let mut page = Page::new((2.0 * SIZE.0, SIZE.1), unit);
    page.title = Some(about.to_owned());
    page.rect([0.0, 0.0, page.size.0, page.size.1], Colour::WHITE);
    (0..2).for_each(|half| draw(half, [half as f32 * SIZE.0, 0.0, SIZE.0, SIZE.1], &mut page));
    medium.write(vec![page], &Clock::unlimited(), out)
}

/// The move and relative move distributions, with error bars of one standard deviation.
pub(super) fn bars(summary: &Summary, report: Report, out: &mut dyn Write) -> Result<()> {
    let highest = summary.moves.iter().chain(&summary.relative).map(|s| s.mean + s.sd).fold(0.01, f64::max);
    pair("The moves of knight's tours", report, out, |half, rect, page| {
        let (name, axis, spreads) = [
            ("Moves", "Move, from 0 (two right, one up) anticlockwise", &summary.moves),
            ("Relative moves", "Next move less this move, modulo 8", &summary.relative),
        ][half];
        let plot = Plot::new(rect, -0.6..7.6, highest);
        let title = format!("{name}, {}", plural(summary.samples, "sample"));
        plot.paint_axes([&title, axis, "Share of squares, ± 1 standard deviation"], page);
        for (m, &Spread { mean, sd }) in (0..8).map(f64::from).zip(spreads).filter(|(_, s)| s.mean > 0.0) {
            let ((left, top), (right, bottom)) = (plot.at(m - 0.36, mean), plot.at(m + 0.36, 0.0));
            page.rect([left, top, right - left, bottom - top], BLUE.towards(Colour::WHITE, 0.2));
            if sd > 0.0 {
                let (low, high) = ((mean - sd).max(0.0), mean + sd);
                for line in
                    [[(m, low), (m, high)], [(m - 0.1, low), (m + 0.1, low)], [(m - 0.1, high), (m + 0.1, high)]]
                {
                    page.line(line.map(|(x, y)| plot.at(x, y)), Ink::Rule(1.2), Colour::INK);
                }
            }
        }
    })
}

/// Time against size: in all, and for each square.
pub(super) fn curves(timings: &[Timing], report: Report, out: &mut dyn Write) -> Result<()> {
    let sizes = || timings.iter().map(|timing| f64::from(timing.board.width()));
    let most = sizes().fold(1.0, f64::max);
    let least = sizes().fold(most, f64::min);
    let spare = (0.04 * (most - least)).max(0.6);
    pair("The time to make knight's tours", report, out, |half, rect, page| {
        let times = |t: &Timing| {
            if half == 0 { (t.cpu.as_secs_f64(), t.elapsed.as_secs_f64()) } else { t.nanoseconds_per_cell() }
        };
        let (cpu, elapsed): (Vec<f64>, Vec<f64>) = timings.iter().map(times).unzip();
        let highest = cpu.iter().chain(&elapsed).copied().fold(1e-6, f64::max);
        let (title, unit) = [("Time for all samples", "Seconds"), ("Time for each square", "Nanoseconds")][half];
        // The top is left clear for the key.
        let plot = Plot::new(rect, least - spare..most + spare, 1.15 * highest);
        plot.paint_axes([title, "Side of the board, in squares", unit], page);
        for (key, name, times, colour) in [(16.0, "Processor", cpu, BLUE), (126.0, "Elapsed", elapsed, ORANGE)] {
            let points: Vec<_> = sizes().zip(times).map(|(size, time)| plot.at(size, time)).collect();
            page.line(points.iter().copied(), Ink::Pen(2.0), colour);
            points.iter().for_each(|&point| page.disc(point, 2.6, colour));
            let (x, y) = (plot.area[0] + key, plot.area[1] + 14.0);
            page.line([(x, y), (x + 18.0, y)], Ink::Pen(2.5), colour);
            page.text((x + 24.0, y), name, Lettering::new(13.0, Colour::INK).left());
        }
    })
}

//! Charts, as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::{Spread, Summary, Timing};
use crate::support::Result;

const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
const ORANGE: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
const FONT: &str = "sans-serif";

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// Two charts side by side.
fn pair(draw: impl Fn(usize, &Area) -> Drawn) -> Result<String> {
    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (960, 400)).into_drawing_area();
    let halves = |()| page.split_evenly((1, 2)).iter().enumerate().try_for_each(|(half, area)| draw(half, area));
    page.fill(&WHITE).and_then(halves).and_then(|()| page.present()).map_err(std::io::Error::other)?;
    drop(page);
    Ok(svg)
}

fn frame<'a, 'b>(area: &'a Area<'b>, caption: &str) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(area);
    builder.caption(caption, (FONT, 20)).margin(16).x_label_area_size(44).y_label_area_size(68);
    builder
}

/// The move and relative move distributions, with error bars of one standard deviation.
pub(super) fn bars(summary: &Summary) -> Result<String> {
    let highest = summary.moves.iter().chain(&summary.relative).map(|s| s.mean + s.sd).fold(0.01, f64::max);
    pair(|half, area| {
        let (name, spreads) = [("Move", &summary.moves), ("Relative move", &summary.relative)][half];
        let caption = format!("{name} distribution, {}", crate::support::plural(summary.samples, "sample"));
        let mut chart = frame(area, &caption).build_cartesian_2d(-0.6..7.6, 0.0..1.1 * highest)?;
        let mut mesh = chart.configure_mesh();
        mesh.disable_x_mesh()
            .max_light_lines(0)
            .label_style((FONT, 15))
            .x_labels(9)
            .x_label_formatter(&|m: &f64| format!("{:.0}", m.abs()));
        mesh.x_desc(name).y_desc("Share of cells, ± 1 sd").draw()?;
        let bars = || (0..8).map(f64::from).zip(spreads);
        chart.draw_series(
            bars().map(|(m, s)| Rectangle::new([(m - 0.36, 0.0), (m + 0.36, s.mean)], BLUE.mix(0.75).filled())),
        )?;
        let whisker =
            |(m, s): (f64, &Spread)| ErrorBar::new_vertical(m, s.mean - s.sd, s.mean, s.mean + s.sd, BLACK, 8);
        chart.draw_series(bars().filter(|(_, s)| s.sd > 0.0).map(whisker)).map(drop)
    })
}

/// Time against size: in all, and for each cell.
pub(super) fn curves(timings: &[Timing]) -> Result<String> {
    let sizes = || timings.iter().map(|timing| f64::from(timing.board.width()));
    let span =
        sizes().fold(f64::MAX, f64::min).min(sizes().fold(0.0, f64::max)) - 1.0..sizes().fold(0.0, f64::max) + 1.0;
    pair(|half, area| {
        let times = |t: &Timing| {
            if half == 0 { (t.cpu.as_secs_f64(), t.elapsed.as_secs_f64()) } else { t.nanoseconds_per_cell() }
        };
        let (cpu, elapsed): (Vec<f64>, Vec<f64>) = timings.iter().map(times).unzip();
        let highest = cpu.iter().chain(&elapsed).copied().fold(1e-9, f64::max);
        let (caption, unit) = [("Time for all samples", "Seconds"), ("Time for each cell", "Nanoseconds")][half];
        let mut chart = frame(area, caption).build_cartesian_2d(span.clone(), 0.0..1.25 * highest)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).label_style((FONT, 15)).x_labels(8).x_label_formatter(&|size| format!("{size}"));
        mesh.x_desc("Side of the board").y_desc(unit).draw()?;
        for (name, times, colour) in [("CPU", cpu, BLUE), ("Elapsed", elapsed, ORANGE)] {
            let line = LineSeries::new(sizes().zip(times), colour.filled().stroke_width(2)).point_size(2);
            chart
                .draw_series(line)?
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 16, y)], colour.stroke_width(2)));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 15))
            .background_style(WHITE)
            .draw()
    })
}

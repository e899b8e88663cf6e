//! A photograph in one line.

use std::time::Duration;

use roxmltree::Document;
use tourneys::{Bitmap, Control, Error, Flow, Format, PortraitOptions, Square, Tour, portrait};

use super::looking::{Pixels, drawn, subpaths};
use super::{draw, svg};
use crate::support::*;

/// A picture from the darkness and the opacity, each from 0 to 1, at places from -1 to 1.
fn photograph(width: u32, height: u32, tone: impl Fn(f64, f64) -> [f64; 2]) -> Bitmap {
    let place = |at: u32, side: u32| (2.0 * f64::from(at) + 1.0) / f64::from(side) - 1.0;
    let pixel = |at: u32| {
        let [darkness, opacity] = tone(place(at % width, width), place(at / width, height));
        [1.0 - darkness, opacity].map(|share| (255.0 * share).round() as u8)
    };
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    encoder.write_header().unwrap().write_image_data(&(0..width * height).flat_map(pixel).collect::<Vec<_>>()).unwrap();
    Bitmap::read(bytes.as_slice()).unwrap()
}

/// A ball that is lit from the left, before a pale wall.
fn ball(x: f64, y: f64) -> f64 {
    if x.hypot(y) < 0.6 { 0.7 + 0.45 * x } else { 0.2 + 0.05 * y }
}

fn sit(picture: &Bitmap, side: u32, set: impl FnOnce(&mut PortraitOptions)) -> tourneys::Result<Tour> {
    let mut options = PortraitOptions::default();
    set(&mut options);
    portrait(picture, side, &options).inspect(|tour| assert_closed(tour))
}

/// The mean of a value of each square, with Gaussian weights, round a place from -1 to 1.
fn round(tour: &Tour, (x, y): (f64, f64), value: impl Fn(Square, f64, f64) -> f64) -> f64 {
    let [width, height] = [tour.board().width(), tour.board().height()];
    let mut sums = [0.0; 2];
    for square in (0..width * height).map(|at| Square::new(at % width, at / width)) {
        let u = (2.0 * f64::from(square.x) + 1.0) / f64::from(width) - 1.0;
        let v = (2.0 * f64::from(square.y) + 1.0) / f64::from(height) - 1.0;
        let apart = ((u - x) * f64::from(width)).hypot((v - y) * f64::from(height)) / 2.0;
        let weight = (-apart * apart / 18.0).exp();
        sums = [sums[0] + weight * value(square, u, v), sums[1] + weight];
    }
    sums[0] / sums[1]
}

fn density(tour: &Tour, at: (f64, f64)) -> f64 {
    round(tour, at, |square, _, _| f64::from(tour.board().contains(square)))
}

/// Of the used squares and the ball's darkness, both blurred by 3 squares.
fn likeness(tour: &Tour) -> f64 {
    let places = (0..144).map(|at| (f64::from(at % 12) / 5.5 - 1.0, f64::from(at / 12) / 5.5 - 1.0));
    let pairs: Vec<_> = places.map(|at| (density(tour, at), round(tour, at, |_, x, y| ball(x, y)))).collect();
    let mean = |of: &dyn Fn(f64, f64) -> f64| pairs.iter().map(|&(a, b)| of(a, b)).sum::<f64>() / 144.0;
    let [a, b] = [mean(&|a, _| a), mean(&|_, b| b)];
    mean(&|x, y| (x - a) * (y - b)) / (mean(&|x, _| (x - a).powi(2)) * mean(&|_, y| (y - b).powi(2))).sqrt()
}

const CORNERS: [(f64, f64); 4] = [(-0.9, -0.9), (0.9, -0.9), (-0.9, 0.9), (0.9, 0.9)];

#[test]
fn the_line_is_dense_where_any_exposure_of_a_photograph_is_dark() {
    for (pixels, lightest, range) in [(200, 0.0, 1.0), (200, 0.8, 0.2), (200, 0.0, 0.15), (24, 0.0, 1.0)] {
        let tour = sit(&photograph(pixels, pixels, |x, y| [lightest + range * ball(x, y), 1.0]), 64, |_| ()).unwrap();
        assert!(likeness(&tour) >= 0.97, "{pixels} {lightest} {range}: {}", likeness(&tour));
        // The lightest tone has a line every 6 or 7 squares, so a corner is judged over two such gaps.
        for (left, top) in [(0, 0), (50, 0), (0, 50), (50, 50)] {
            let corner = (0..14 * 14).map(|at| Square::new(left + at % 14, top + at / 14));
            let used = corner.filter(|&square| tour.board().contains(square)).count();
            assert!(used >= 7, "{pixels} {lightest} {range}: {used} at {left},{top}");
        }
    }
}

#[test]
fn the_options_change_the_tones_as_they_say() {
    let picture = photograph(200, 200, |x, y| [ball(x, y), 1.0]);
    assert!(likeness(&sit(&picture, 48, |o| o.invert = true).unwrap()) < -0.95);
    let spread = |contrast: f32| {
        let tour = sit(&picture, 48, |o| o.contrast = Some(contrast)).unwrap();
        density(&tour, (0.3, 0.0)) - density(&tour, (-0.85, 0.85))
    };
    assert!(spread(0.4) + 0.2 < spread(1.5));
    let alone = sit(&picture, 64, |o| o.empty_background = true).unwrap();
    assert!(CORNERS.iter().all(|&corner| density(&alone, corner) < 0.001) && density(&alone, (-0.3, 0.0)) > 0.3);
}

#[test]
fn what_is_transparent_stays_empty_on_any_paper_and_islands_are_all_reached() {
    let islands = photograph(200, 100, |x, y| [0.5, f64::from((2.0 * x.abs() - 1.4).hypot(y) < 0.5)]);
    for invert in [false, true] {
        let tour = sit(&islands, 80, |o| o.invert = invert).unwrap();
        assert_eq!(tour.board().height(), 40);
        assert!(density(&tour, (-0.7, 0.0)) > 0.5 && density(&tour, (0.7, 0.0)) > 0.5);
        let between = (0..40).flat_map(|y| (30..50).map(move |x| Square::new(x, y)));
        assert!(between.filter(|&square| tour.board().contains(square)).count() < 50);
    }
}

#[test]
fn the_moves_of_a_portrait_follow_its_flow() {
    let picture = photograph(100, 100, |x, y| [ball(x, y), 1.0]);
    let rising = |degrees: f32| {
        let path = lists(&sit(&picture, 48, |o| o.flow = Some(Flow::Angle(degrees))).unwrap()).remove(0);
        let is_rising = |step: &&[(i64, i64)]| (step[1].0 - step[0].0) * (step[1].1 - step[0].1) < 0;
        path.windows(2).filter(is_rising).count() as f64 / path.len() as f64
    };
    assert!(rising(45.0) > 0.8 && rising(-45.0) < 0.2);
}

#[test]
fn a_portrait_is_one_drawn_element_even_after_it_is_saved_and_read() {
    let picture = photograph(100, 100, |x, y| [ball(x, y), 1.0]);
    let tour = sit(&picture, 24, |_| ()).unwrap();
    let text = svg(&tour, |_| ());
    let page = Document::parse(&text).unwrap();
    let [line] = drawn(&page)[..] else { panic!("{text}") };
    assert_eq!(subpaths(line).iter().map(Vec::len).collect::<Vec<_>>(), [tour.board().cells() as usize + 1]);
    for format in [Format::Json, Format::Packed] {
        let mut saved = Vec::new();
        tour.write(&mut saved, format).unwrap();
        assert_eq!(svg(&parse(saved), |_| ()), text);
    }
    let night = draw(&sit(&picture, 24, |o| o.invert = true).unwrap(), Format::Png, |_| ()).unwrap();
    assert!(Pixels::of(&night).at(0, 0)[0] < 40);
}

#[test]
fn a_seed_gives_one_portrait_on_any_number_of_threads() {
    let picture = photograph(20, 200, |x, y| [ball(x, y), 1.0]);
    let made = |threads: usize, sample: u64| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| sit(&picture, 150, |o| o.sample = sample).unwrap())
    };
    assert!(made(1, 0) == made(3, 0) && made(1, 0) != made(1, 1));
}

#[test]
fn the_smallest_boards_and_marks_get_a_circuit() {
    for (width, height) in [(16, 8), (8, 16), (16, 16), (60, 8)] {
        let speck = photograph(width, height, |x, y| [f64::from(x > 0.85 && y > 0.7), 1.0]);
        sit(&speck, width.max(height), |_| ()).unwrap();
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let picture = photograph(100, 40, |x, y| [ball(x, y), 1.0]);
    assert!(matches!(sit(&picture, 16, |_| ()), Err(Error::Usage(text)) if text.contains("16x6")));
    assert!(matches!(sit(&picture, 1 << 24, |_| ()), Err(Error::Limit(_))));
    for contrast in [0.0, 11.0, f32::NAN] {
        assert!(matches!(sit(&picture, 40, |o| o.contrast = Some(contrast)), Err(Error::Usage(_))));
    }
    assert!(matches!(sit(&picture, 40, |o| o.flow = Some(Flow::Angle(f32::NAN))), Err(Error::Usage(_))));
    let stripes = photograph(80, 80, |x, _| [f64::from((40.0 * (x + 1.0)) as u32 % 2), 1.0]);
    assert!(matches!(sit(&stripes, 40, |_| ()), Err(Error::Unreadable(text)) if text.contains("same shade")));
    let waves = photograph(80, 80, |x, y| [0.5 + 0.5 * (20.0 * (x + y)).sin(), 1.0]);
    assert!(matches!(sit(&waves, 40, |o| o.empty_background = true), Err(Error::Usage(_))));
    let hurried = Control::default().with_time_limit(Duration::ZERO);
    assert!(matches!(sit(&picture, 400, |o| o.control = hurried), Err(Error::GaveUp(_))));
}

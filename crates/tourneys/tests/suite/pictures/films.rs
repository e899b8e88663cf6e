//! Films, played back frame by frame. Pillow and Chromium play them in the program's tests.

use std::time::Duration;

use tourneys::{Algorithm, Cover, Error, Format, Kind, Square, Style};

use super::draw;
use super::looking::Pixels;
use crate::support::*;

/// Each frame as it is seen, and the hundredths of a second that they last in all.
fn play(film: &[u8]) -> (Vec<Vec<[u8; 3]>>, u32) {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(film).unwrap();
    let width = usize::from(decoder.width());
    let mut screen = vec![[0; 3]; width * usize::from(decoder.height())];
    let mut frames = Vec::new();
    let mut ticks = 0;
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        for (at, pixel) in frame.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            let x = usize::from(frame.left) + at % usize::from(frame.width);
            let y = usize::from(frame.top) + at / usize::from(frame.width);
            screen[y * width + x] = [pixel[0], pixel[1], pixel[2]];
        }
        // Browsers slow down a frame that is any shorter.
        assert!(frame.delay >= 2);
        ticks += u32::from(frame.delay);
        frames.push(screen.clone());
    }
    (frames, ticks)
}

fn film(cover: &Cover, seconds: f64, set: impl FnOnce(&mut Style)) -> tourneys::Result<Vec<u8>> {
    draw(cover, Format::Gif, |style| {
        style.pixels = Some(120);
        style.duration = Some(Duration::from_secs_f64(seconds));
        set(style);
    })
}

#[test]
fn a_film_lasts_as_long_as_was_asked_and_ends_on_the_still_picture() {
    let tourney = make("12", |o| o.kind = Kind::Tourney);
    for (cover, seconds) in [(make("6", |_| ()), 0.2), (make("5", |o| o.open = true), 1.37), (tourney, 2.0)] {
        let (frames, ticks) = play(&film(&cover, seconds, |_| ()).unwrap());
        assert_eq!(f64::from(ticks), (100.0 * seconds).round());
        let still = Pixels::of(&draw(&cover, Format::Png, |style| style.pixels = Some(120)).unwrap());
        for (at, shown) in frames.last().unwrap().iter().enumerate() {
            let wanted = still.at(at % still.width, at / still.width);
            assert!(shown.iter().zip(wanted).all(|(a, &b)| a.abs_diff(b) < 40), "{shown:?} for {wanted:?}");
        }
    }
}

#[test]
fn the_picture_fills_at_an_even_pace_on_a_board_of_any_size() {
    for (size, crop) in [("30", None), ("100", None), ("2100", None), ("200", Some(Square::new(29, 29)))] {
        let tour = make(size, |o| o.algorithm = Algorithm::Divide);
        let bytes = film(&tour, 1.0, |style| {
            style.plain = true;
            style.colours = vec!["red".parse().unwrap()];
            style.crop = crop.map(|corner| (Square::new(0, 0), corner));
        });
        let (frames, _) = play(&bytes.unwrap());
        let ink =
            |frame: &[[u8; 3]]| frame.iter().map(|pixel| f64::from(pixel[0].saturating_sub(pixel[1]))).sum::<f64>();
        let last = frames.len() - 1;
        for (at, frame) in frames.iter().enumerate() {
            let share = ink(frame) / ink(&frames[last]);
            assert!((share - at as f64 / last as f64).abs() < 0.15, "{size}: {share} at {at} of {last}");
        }
    }
}

#[test]
fn what_a_film_cannot_show_is_refused() {
    let tour = make("6", |_| ());
    let changes: [fn(&mut Style); 3] =
        [|style| style.transparent = true, |style| style.rails = true, |style| style.paper = "a4".parse().ok()];
    assert!(changes.into_iter().all(|change| matches!(film(&tour, 1.0, change), Err(Error::Usage(_)))));
    assert!([0.1, 4000.0].into_iter().all(|seconds| matches!(film(&tour, seconds, |_| ()), Err(Error::Usage(_)))));
    assert!(matches!(film(&tour, 1.0, |style| style.pixels = Some(5000)), Err(Error::Limit(_))));
    assert!(draw(&tour, Format::Png, |style| style.duration = Some(Duration::from_secs(1))).is_err());
}

//! Tours that follow a flow.

use tourneys::{Cover, Error, Flow, Method, Symmetry};

use crate::support::*;

/// The mean sine of the angle between each move and a direction, which is given at places from the board's centre.
/// It is 0.64 for a random tour, and about 0.2 if every move is the nearest of the knight's four slopes.
fn straying(cover: &Cover, direction: impl Fn(f64, f64) -> (f64, f64)) -> f64 {
    let centre = [cover.board().width(), cover.board().height()].map(|side| f64::from(side - 1) / 2.0);
    let sine = |step: &[(i64, i64)]| {
        let [(x, y), (u, v)] = [step[0], step[1]].map(|(x, y)| (x as f64, y as f64));
        let (across, down) = direction((x + u) / 2.0 - centre[0], (y + v) / 2.0 - centre[1]);
        ((u - x) * down - (v - y) * across).abs() / (5.0 * (across * across + down * down)).sqrt()
    };
    lists(cover).iter().flat_map(|cycle| cycle.windows(2)).map(sine).sum::<f64>() / cover.board().cells() as f64
}

#[test]
fn a_tour_follows_rings_and_records_them() {
    let tour = make("40", |o| o.flow = Some(Flow::Rings));
    assert_closed(&tour);
    assert!(straying(&tour, |x, y| (-y, x)) < 0.32 && straying(&make("40", |_| ()), |x, y| (-y, x)) > 0.6);
    assert!(tour.origin().unwrap().to_string().contains("--flow=rings"));
}

#[test]
#[ignore = "slow"]
fn a_flow_goes_with_symmetry_ends_and_cycles() {
    let rays = make("38", |o| (o.flow, o.symmetry) = (Some(Flow::Rays), Some(Symmetry::Quarter)));
    assert!(Symmetry::of(&rays) == [Symmetry::Quarter] && straying(&rays, |x, y| (x, y)) < 0.32);
    let slanted = make("39", |o| (o.flow, o.open) = (Some(Flow::Angle(63.0)), true));
    assert_path(&slanted);
    assert!(straying(&slanted, |_, _| (1.0, -2.0)) < 0.15);
    let loops = make("40", |o| (o.flow, o.cycles) = (Some(Flow::Rings), Some(4)));
    assert!(loops.cycle_count() == 4 && straying(&loops, |x, y| (-y, x)) < 0.34);
}

#[test]
#[ignore = "slow"]
fn the_outline_of_a_round_letter_is_followed() {
    let letter = tourneys::letters("O", 60, &Default::default()).unwrap();
    let options = options(|o| o.flow = Some(Flow::Outline));
    let tour = tourneys::fit(&letter, &options, &Default::default()).unwrap().generator().unwrap().sample(0).unwrap();
    assert_closed(&tour);
    assert!(straying(&tour, |x, y| (-y, x)) < 0.35);
}

#[test]
fn a_flow_is_refused_where_a_tour_must_look_random() {
    let uniform = try_make(&board("8"), |o| (o.flow, o.uniform) = (Some(Flow::Rings), true));
    let obfuscated = try_make(&board("8"), |o| (o.flow, o.obfuscate) = (Some(Flow::Rings), Some(Method::Full)));
    assert!(
        [uniform, obfuscated].iter().all(|made| matches!(made, Err(Error::Usage(text)) if text.contains("`flow`")))
    );
    assert!(["", "ring", "nan", "inf"].iter().all(|text| text.parse::<Flow>().is_err()));
}

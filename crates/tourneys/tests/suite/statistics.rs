//! Statistics, beside slow twins and the paper's tables.

use tourneys::{Algorithm, Cover, Error, Generator, Kind, MOVES, Method, Options, Report, Statistics, Summary};

use crate::checker::{Cell, edges};
use crate::support::*;

fn measure(size: &str, count: u64, set: impl FnOnce(&mut Options)) -> Summary {
    Generator::new(board(size), options(set)).unwrap().measure(0, count).unwrap().directed()
}

/// Moves 0 to 7, relative moves 0 to 7, the flux of moves 4 to 7, turns and crossings.
fn slow_figures(cover: &Cover) -> Vec<f64> {
    let (mut figures, cells, cycles) = (vec![0.0; 22], cover.board().cells() as f64, lists(cover));
    let step = |a: Cell, b: Cell| MOVES.iter().position(|&m| m == ((b.0 - a.0) as i32, (b.1 - a.1) as i32));
    for cycle in &cycles {
        for (at, &a) in cycle.iter().enumerate() {
            let [b, c] = [1, 2].map(|ahead| cycle[(at + ahead) % cycle.len()]);
            let Some(m) = step(a, b) else { continue };
            let upper = if m >= 4 { a } else { b };
            figures[m] += 1.0 / cells;
            figures[16 + m % 4] += if (upper.0 + upper.1) % 2 == 0 { 1.0 } else { -1.0 };
            if let Some(next) = step(b, c) {
                figures[8 + (8 + next - m) % 8] += 1.0 / cells;
                figures[20] += f64::from(next != m);
            }
        }
    }
    let side = |(a, b): (Cell, Cell), c: Cell| (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
    let parts = |e, f: (Cell, Cell)| side(e, f.0) * side(e, f.1) < 0;
    let edges = edges(&cycles);
    figures[21] =
        edges.iter().map(|&e| edges.iter().filter(|&&f| e < f && parts(e, f) && parts(f, e)).count() as f64).sum();
    figures
}

#[test]
fn the_figures_are_those_of_the_slow_twin() {
    let mut covers = vec![make("67x5", |o| o.open = true), make("130x4", |o| o.kind = Kind::Tourney)];
    covers.extend(samples("12", 4, |_| (), |tour| tour));
    let slow: Vec<_> = covers.iter().map(slow_figures).collect();
    let all = Statistics::of_all(&covers).unwrap().directed();
    let fast = all.moves.iter().chain(&all.relative).chain(&all.flux).chain([&all.turns, &all.crossings]);
    for (figure, spread) in fast.enumerate() {
        let mean = slow.iter().map(|one| one[figure]).sum::<f64>() / 6.0;
        let sd = (slow.iter().map(|one| (one[figure] - mean).powi(2)).sum::<f64>() / 5.0).sqrt();
        assert!(
            (spread.mean - mean).abs() < 1e-9 && (spread.sd - sd).abs() < 1e-9,
            "{figure}: {spread:?}, {mean}, {sd}"
        );
    }
}

#[test]
fn the_undirected_form_is_the_mean_of_both_directions() {
    let tour = make("10", |_| ());
    let mut backward = tour.cycles().unwrap();
    backward[0].reverse();
    let both =
        Statistics::of_all(&[Cover::from_cycles(board("10"), &backward).unwrap(), tour.clone()]).unwrap().directed();
    let undirected = Statistics::of(&tour).unwrap().undirected();
    for (a, b) in both.moves.iter().chain(&both.relative).zip(undirected.moves.iter().chain(&undirected.relative)) {
        assert!((a.mean - b.mean).abs() < 1e-12);
    }
}

#[test]
fn raw_warnsdorff_tours_have_the_papers_relative_moves() {
    let summary = measure("50", 60, |o| o.algorithm = Algorithm::Warnsdorff);
    for (spread, paper) in summary.relative.iter().zip([0.272, 0.145, 0.09, 0.129, 0.0, 0.129, 0.09, 0.145]) {
        assert!((spread.mean - paper).abs() < 0.01, "{spread:?}, not {paper}");
    }
}

#[test]
fn paper_overlap_gives_the_braid_row_of_table_2() {
    let summary = measure("50", 300, |o| (o.algorithm, o.obfuscate) = (Algorithm::Braid, Some(Method::PaperOverlap)));
    for (spread, paper) in summary.relative.iter().zip([0.1570, 0.1485, 0.1355, 0.1374, 0.0, 0.1387, 0.1352, 0.1477]) {
        assert!((spread.mean - paper).abs() < 0.004, "{spread:?}, not {paper}");
    }
}

#[test]
fn ranges_of_samples_merge_exactly_in_any_order_and_through_bytes() {
    let generator = Generator::new(board("14"), Options::default()).unwrap();
    let mut merged = Statistics::default();
    for (first, count) in [(70, 30), (0, 1), (1, 69)] {
        merged.merge(&Statistics::from_bytes(&generator.measure(first, count).unwrap().to_bytes()).unwrap());
    }
    assert_eq!(merged, generator.measure(0, 100).unwrap());
    assert!(matches!(Statistics::from_bytes(b"[1,{\"4\":[1,[]]}]"), Err(Error::Unreadable(_))));
}

#[test]
fn the_papers_layout_has_a_row_of_means_and_of_deviations_for_each_distribution() {
    let mut text = Vec::new();
    measure("4", 2, |o| (o.algorithm, o.kind) = (Algorithm::FourCover, Kind::Tourney))
        .write(&mut text, Report::Paper)
        .unwrap();
    let (even, none) = ("\t0.1250".repeat(8), "\t0.0000".repeat(8));
    let text = String::from_utf8(text).unwrap();
    assert!(text.starts_with(&format!("Single\nMean{even}\nStdev{none}\n\nRelative\nMean\t0.0000\t")), "{text}");
    assert!(text.ends_with(&format!("\nStdev{none}\n")));
}

#[test]
fn searches_give_up_at_their_time_limit_with_a_hint() {
    for algorithm in [Algorithm::Warnsdorff, Algorithm::Neural, Algorithm::Euler] {
        let control = tourneys::Control::default().with_time_limit(std::time::Duration::from_millis(20));
        let error = try_make(&board("600"), |o| (o.algorithm, o.control) = (algorithm, control)).unwrap_err();
        assert!(matches!(&error, Error::GaveUp(text) if text.contains("time_limit")), "{error}");
    }
}

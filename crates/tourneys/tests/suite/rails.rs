//! Rails, shatter and join, beside slow twins that work on sets of edges.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use tourneys::{Algorithm, Cover, Error, Kind, MOVES, Method, Rail};

use crate::checker::{Cell, edges};
use crate::support::*;

fn cell(square: tourneys::Square) -> Cell {
    (square.x.into(), square.y.into())
}

fn sides([a, b, c, d]: [Cell; 4]) -> [(Cell, Cell); 4] {
    [(a, b), (b, c), (c, d), (d, a)].map(|(a, b)| (a.min(b), a.max(b)))
}

/// Every parallelogram whose sides are by turns present and absent, from its top.
fn slow_rails(cover: &Cover) -> BTreeSet<[Cell; 4]> {
    let edges = edges(&lists(cover));
    let step = |(x, y): Cell, m: usize| (x + i64::from(MOVES[m].0), y + i64::from(MOVES[m].1));
    let shapes =
        |top| (4..8).flat_map(move |a| (4..8).map(move |b| [top, step(top, a), step(step(top, a), b), step(top, b)]));
    let alternates =
        |corners: &[Cell; 4]| sides(*corners).map(|side| edges.contains(&side)) == [true, false, true, false];
    cells(cover.board()).into_iter().flat_map(shapes).filter(alternates).collect()
}

fn corners(rail: Rail) -> [Cell; 4] {
    rail.squares().map(cell)
}

fn tourneys() -> impl Iterator<Item = Cover> {
    (0..)
        .zip(["6", "12x5", "63x6", "66x7", "130x8", "20"])
        .map(|(seed, size)| make(size, |o| (o.seed, o.kind) = (seed, Kind::Tourney)))
}

#[test]
fn the_rails_are_the_alternating_parallelograms() {
    for cover in tourneys() {
        let slow = slow_rails(&cover);
        assert_eq!((cover.rail_count(), cover.rails().count()), (slow.len() as u64, slow.len()));
        assert_eq!(cover.rails().map(corners).collect::<BTreeSet<_>>(), slow);
    }
}

#[test]
fn a_switch_changes_four_edges_and_keeps_the_degrees_and_the_flux() {
    for cover in tourneys() {
        for rail in cover.rails().step_by(3) {
            let switched = cover.switch(rail).unwrap();
            assert_tourney(&switched);
            assert_eq!(&edges(&lists(&cover)) ^ &edges(&lists(&switched)), HashSet::from(sides(corners(rail))));
            assert_eq!(switched.flux(), cover.flux());
            assert!(matches!(switched.switch(rail), Err(Error::Usage(_))));
        }
    }
}

#[test]
fn the_rail_graph_counts_the_rails_between_cycles_and_its_forest_spans() {
    for algorithm in [Algorithm::Divide, Algorithm::Braid, Algorithm::FourCover, Algorithm::Random] {
        let cover = make("24", |o| (o.algorithm, o.kind) = (algorithm, Kind::Tourney));
        let (graph, cycles, mut slow) = (cover.rail_graph().unwrap(), lists(&cover), BTreeMap::new());
        for [top, .., other] in slow_rails(&cover) {
            let [a, b] = [top, other].map(|cell| cycles.iter().position(|cycle| cycle.contains(&cell)).unwrap());
            *slow.entry([a.min(b), a.max(b)]).or_insert(0) += 1;
        }
        slow.retain(|[a, b], _| a != b);
        assert_eq!(graph.links().iter().map(|link| (link.cycles, link.rails)).collect::<BTreeMap<_, _>>(), slow);
        let mut parts: Vec<usize> = (0..cycles.len()).collect();
        for link in graph.links().iter().filter(|link| link.in_forest) {
            let [a, b] = link.cycles.map(|cycle| parts[cycle]);
            assert_ne!(a, b, "the forest has a cycle");
            parts.iter_mut().filter(|part| **part == a).for_each(|part| *part = b);
        }
        assert!(slow.keys().all(|&[a, b]| parts[a] == parts[b]));
    }
}

#[test]
fn shatter_switches_a_maximal_set_of_disjoint_rails() {
    for cover in tourneys() {
        let shattered = cover.shatter(&Default::default()).unwrap();
        let changed = &edges(&lists(&cover)) ^ &edges(&lists(&shattered));
        let touched: HashSet<Cell> = changed.iter().flat_map(|&(a, b)| [a, b]).collect();
        let (switched, others): (Vec<_>, Vec<_>) =
            slow_rails(&cover).into_iter().partition(|&rail| sides(rail).iter().all(|side| changed.contains(side)));
        assert_eq!((4 * switched.len(), touched.len()), (changed.len(), changed.len()));
        assert!(others.iter().all(|rail| rail.iter().any(|corner| touched.contains(corner))));
    }
}

#[test]
fn the_papers_operations_keep_the_flux_and_full_obfuscation_does_not() {
    let tour = make("50", |o| o.algorithm = Algorithm::Braid);
    for method in [Method::Paper, Method::PaperOverlap] {
        let options = switching(|o| o.method = method);
        let (shattered, hidden) = (tour.shatter(&options).unwrap(), tour.obfuscate(&options).unwrap());
        assert_tourney(&shattered);
        assert_closed(&hidden);
        assert!(*hidden != tour && !hidden.needed_hexagon());
        assert_eq!([shattered.flux(), hidden.flux(), shattered.join(&options).unwrap().flux()], [tour.flux(); 3]);
    }
    assert_ne!(tour.obfuscate(&Default::default()).unwrap().flux(), tour.flux());
}

#[test]
fn one_pass_of_join_merges_two_cycles_for_each_rail_that_it_switches() {
    for algorithm in [Algorithm::Divide, Algorithm::Braid, Algorithm::FourCover] {
        let cover = make("24", |o| (o.algorithm, o.kind) = (algorithm, Kind::Tourney));
        let once = cover.join_once(&Default::default()).unwrap();
        assert_tourney(&once);
        let changed = (&edges(&lists(&cover)) ^ &edges(&lists(&once))).len() as u64;
        assert!(changed > 0 && changed == 4 * (cover.cycle_count() - once.cycle_count()));
    }
}

#[test]
fn a_rail_free_tourney_stops_the_papers_join_but_not_ours() {
    for (name, tourney) in rail_free("tourney") {
        assert!(tourney.rail_count() == 0 && tourney.cycle_count() > 1, "{name}");
        assert_eq!(tourney.join_once(&Default::default()).unwrap().cycle_count(), tourney.cycle_count());
        for seed in 0..50 {
            let tour = tourney.join(&switching(|o| o.seed = seed)).unwrap();
            assert_closed(&tour);
            assert!(tour.needed_hexagon());
        }
    }
}

#[test]
fn join_proves_that_a_board_with_a_tourney_may_have_no_tour() {
    for size in ["4x8", "3x8"] {
        let joined = make(size, |o| o.kind = Kind::Tourney).join(&Default::default());
        assert!(matches!(joined, Err(Error::NoTour(_))), "{size}");
    }
}

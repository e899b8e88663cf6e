//! Every entry point, with any mix of options, against a twin that lists every route of a small rectangle.
//!
//! Each "no", each count, each "fewest" and each "longest" must be what the twin finds.

use std::collections::BTreeSet;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{
    Algorithm, Board, CountOptions, Cover, Error, FitOptions, Kind, Measure, Method, Options, Symmetry, all, count, fit,
};

use crate::checker::{Cell, is_knight_move, rectangle};
use crate::support::*;
use crate::symmetry::maps;

type Moves = BTreeSet<(Cell, Cell)>;

/// A path, and a bit for each of its squares.
type Route = (Vec<Cell>, u32);

fn bit((x, y): Cell) -> u32 {
    1 << (4 * y + x)
}

fn every_route(squares: &[Cell]) -> Vec<Route> {
    let mut routes: Vec<Route> = squares.iter().map(|&cell| (vec![cell], bit(cell))).collect();
    let mut at = 0;
    while let Some((path, set)) = routes.get(at).cloned() {
        let onward = squares.iter().filter(|&&next| set & bit(next) == 0 && is_knight_move(path[path.len() - 1], next));
        routes.extend(onward.map(|&next| ([&path[..], &[next]].concat(), set | bit(next))));
        at += 1;
    }
    routes
}

fn ordered(a: Cell, b: Cell) -> (Cell, Cell) {
    (a.min(b), a.max(b))
}

fn closes(path: &[Cell]) -> bool {
    path.len() >= 4 && is_knight_move(path[0], path[path.len() - 1])
}

fn moves_of(path: &[Cell], closed: bool) -> Moves {
    let closing = closed.then(|| ordered(path[0], path[path.len() - 1]));
    path.windows(2).map(|pair| ordered(pair[0], pair[1])).chain(closing).collect()
}

fn has_symmetry(cells: &[Cell], moves: &Moves, symmetry: Symmetry) -> bool {
    let keeps = |map: &dyn Fn(Cell) -> Cell| moves.iter().all(|&(a, b)| moves.contains(&ordered(map(a), map(b))));
    maps(cells, symmetry).iter().any(|map| keeps(map))
}

#[derive(Debug, Default)]
struct Wish {
    open: bool,
    tourney: bool,
    start: Option<Cell>,
    end: Option<Cell>,
    symmetry: Option<Symmetry>,
    require: Vec<(Cell, Cell)>,
    forbid: Vec<(Cell, Cell)>,
}

impl Wish {
    /// Ends that are a move apart close a tour, if that move is required or there is a symmetry.
    fn is_closed(&self, squares: usize) -> bool {
        let closing =
            self.start.zip(self.end).filter(|&(a, b)| squares >= 4 && is_knight_move(a, b)).map(|(a, b)| ordered(a, b));
        let is_wanted = |closing| self.require.contains(&closing) || self.symmetry.is_some();
        !self.open && self.end.is_none() || closing.is_some_and(is_wanted)
    }

    fn allows(&self, cells: &[Cell], moves: &Moves) -> bool {
        self.require.iter().all(|pair| moves.contains(pair))
            && !self.forbid.iter().any(|pair| moves.contains(pair))
            && self.symmetry.is_none_or(|symmetry| has_symmetry(cells, moves, symmetry))
    }

    fn is_met_by(&self, path: &[Cell], closed: bool) -> bool {
        (!closed || closes(path))
            && self.start.is_none_or(|start| start == path[0])
            && self.end.is_none_or(|end| end == path[path.len() - 1])
            && self.allows(path, &moves_of(path, closed))
    }

    fn counting(&self) -> CountOptions {
        let pairs = |pairs: &[(Cell, Cell)]| pairs.iter().map(|&(a, b)| [square(a), square(b)]).collect();
        let mut options = CountOptions::default();
        options.kind = if self.tourney { Kind::Tourney } else { Kind::Tour };
        options.open = self.open;
        [options.start, options.end] = [self.start, self.end].map(|end| end.map(square));
        options.symmetry = self.symmetry;
        options.require = pairs(&self.require);
        options.forbid = pairs(&self.forbid);
        options
    }

    fn apply(&self, options: &mut Options) {
        let CountOptions { kind, open, start, end, symmetry, require, forbid, .. } = self.counting();
        (options.kind, options.open, options.start, options.end) = (kind, open, start, end);
        (options.symmetry, options.require, options.forbid) = (symmetry, require, forbid);
    }
}

/// The sets of cycles that cover some squares.
fn tourneys(cycles: &BTreeSet<(u32, Moves)>, left: u32) -> Vec<Moves> {
    if left == 0 {
        return vec![Moves::new()];
    }
    let firsts = cycles.iter().filter(|(set, _)| set & !left == 0 && set & left & left.wrapping_neg() != 0);
    firsts.flat_map(|(set, own)| tourneys(cycles, left & !set).into_iter().map(move |rest| &rest | own)).collect()
}

fn cover_moves(cover: &Cover, closed: bool) -> Moves {
    lists(cover).iter().flat_map(|list| moves_of(list, closed)).collect()
}

/// Checks one random request. Returns whether it has an answer as it is, and whether a fit finds one.
fn check(width: u32, height: u32, routes: &[Route], seed: u64) -> [bool; 2] {
    let mut rng = SplitMix64::seed_from_u64(seed);
    let mut below = |bound: usize| rng.next_u32() as usize % bound;
    let squares = rectangle(width, height);
    let mut wish =
        Wish { open: below(2) == 0, symmetry: (below(2) == 0).then(|| Symmetry::ALL[below(3)]), ..Wish::default() };
    wish.tourney = !wish.open && below(4) == 0;
    // The board is near that of a route which meets the wish, so that both answers are common.
    let first = below(routes.len());
    let mut candidates = routes[first..].iter().chain(routes).take(4000);
    let (model, mut set) = candidates
        .find(|(path, _)| path.len() > 1 && wish.is_met_by(path, !wish.open))
        .unwrap_or(&routes[first])
        .clone();
    for _ in 0..below(5).saturating_sub(2) {
        set ^= bit(squares[below(squares.len())]);
    }
    if set == 0 || below(8) == 0 {
        set = squares.iter().copied().map(bit).sum();
    }
    let board = Board::new(width, height)
        .unwrap()
        .with_holes(squares.iter().filter(|&&at| set & bit(at) == 0).map(|&at| square(at)))
        .unwrap();
    let cells = cells(&board);
    for (end, likely) in [(&mut wish.start, model[0]), (&mut wish.end, model[model.len() - 1])] {
        *end = [likely, cells[below(cells.len())]]
            .get(below(7))
            .copied()
            .filter(|end| cells.contains(end) && !wish.tourney);
    }
    wish.end = wish.end.filter(|_| wish.end != wish.start);
    let pairs: Vec<_> = cells
        .iter()
        .flat_map(|&a| cells.iter().map(move |&b| (a, b)))
        .filter(|&(a, b)| a < b && is_knight_move(a, b))
        .collect();
    for list in [&mut wish.require, &mut wish.forbid].into_iter().filter(|_| !pairs.is_empty()) {
        list.extend((0..below(6).saturating_sub(3)).map(|_| pairs[below(pairs.len())]));
    }
    let case = format!("seed {seed}: {wish:?} on {width}x{height} with {cells:?}");
    let closed = wish.is_closed(cells.len());
    if wish.start.zip(wish.end).is_some_and(|(a, b)| cells.len() >= 4 && wish.forbid.contains(&ordered(a, b))) {
        assert!(matches!(count(&board, &wish.counting()), Err(Error::Usage(_))), "{case}");
        return [false; 2];
    }

    // Each answer once, but once in each direction if a start gives it one.
    let is_directed = wish.start.is_some() || wish.end.is_some();
    let expected: BTreeSet<(Moves, Vec<Cell>)> = if wish.tourney {
        let cycles = routes
            .iter()
            .filter(|(path, own)| own & !set == 0 && closes(path))
            .map(|(path, own)| (*own, moves_of(path, true)));
        tourneys(&cycles.collect(), set)
            .into_iter()
            .filter(|moves| wish.allows(&cells, moves))
            .map(|moves| (moves, Vec::new()))
            .collect()
    } else {
        let met = routes.iter().filter(|(path, own)| *own == set && wish.is_met_by(path, closed));
        met.map(|(path, _)| (moves_of(path, closed), if is_directed { path.clone() } else { Vec::new() })).collect()
    };
    let key =
        |cover: &Cover| (cover_moves(cover, closed), if is_directed { lists(cover).concat() } else { Vec::new() });
    assert_eq!(count(&board, &wish.counting()).unwrap().to_u128(), Some(expected.len() as u128), "{case}");
    match all(&board, &wish.counting()).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
        Ok(listed) => assert!(
            listed.len() == expected.len() && listed.iter().map(key).collect::<BTreeSet<_>>() == expected,
            "{case}"
        ),
        Err(error) => assert!(matches!(error, Error::NoTour(_)) && expected.is_empty(), "{case}: {error}"),
    }
    let ways: [fn(&mut Options); 4] = [
        |_| (),
        |o| o.algorithm = Algorithm::Matching,
        |o| o.obfuscate = Some(Method::Full),
        |o| o.fewest = Some(Measure::Turns.into()),
    ];
    for way in ways {
        match try_make(&board, |o| (wish.apply(o), way(o), o.seed = seed).0) {
            Ok(cover) => assert!(expected.contains(&key(&cover)), "{case}"),
            Err(error) => assert!(matches!(error, Error::NoTour(_)) && expected.is_empty(), "{case}: {error}"),
        }
    }
    if wish.tourney {
        return [!expected.is_empty(), false];
    }

    let mut how = FitOptions::default();
    how.remove_only = below(2) == 0;
    let mut fewest = u32::MAX;
    for (path, own) in routes {
        let changes = (own ^ set).count_ones();
        if changes < fewest && (!how.remove_only || own & !set == 0) && wish.is_met_by(path, closed) {
            fewest = changes;
        }
    }
    let allowed = if how.remove_only { u32::MAX - 1 } else { (cells.len() as u32 / 3).max(2) };
    match fit(&board, &options(|o| wish.apply(o)), &how) {
        Ok(fitted) => {
            let changes = fitted.added().len() + fitted.removed().len();
            assert_eq!((changes as u32, fitted.is_proved()), (fewest, true), "{case} {how:?}: {fitted}");
            let path = lists(&fitted.generator().and_then(|generator| generator.sample(0)).expect(&case)).concat();
            assert!(wish.is_met_by(&path, wish.is_closed(path.len())), "{case} {how:?}: {fitted}");
        }
        Err(error) => assert!(matches!(error, Error::NoTour(_)) && fewest > allowed, "{case} {how:?}: {error}"),
    }
    [!expected.is_empty(), fewest <= allowed]
}

fn every_answer_is_the_twins(sizes: &[(u32, u32)], seeds: std::ops::Range<u64>) {
    for &(width, height) in sizes {
        let routes = every_route(&rectangle(width, height));
        let answers: Vec<[bool; 2]> =
            seeds.clone().into_par_iter().map(|seed| check(width, height, &routes, seed)).collect();
        for kind in [[true, true], [false, true], [false, false]] {
            assert!(
                20 * answers.iter().filter(|&&answer| answer == kind).count() > answers.len(),
                "too few are {kind:?}"
            );
        }
    }
}

#[test]
fn every_answer_on_a_small_board_is_the_twins() {
    every_answer_is_the_twins(&[(3, 4), (4, 4), (3, 6)], 0..200);
}

#[test]
#[ignore = "slow"]
fn every_answer_on_a_larger_board_is_the_twins() {
    every_answer_is_the_twins(&[(3, 3), (4, 4)], 200..1500);
    every_answer_is_the_twins(&[(3, 7), (4, 5)], 0..200);
}

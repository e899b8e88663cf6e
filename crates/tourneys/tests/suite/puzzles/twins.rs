//! Slow and obvious twins of the solver and of the easy and medium rules. They use the library only to hold a board.

use std::collections::BTreeMap;

use tourneys::{Board, Puzzle, Square};

pub fn touch(a: Square, b: Square) -> bool {
    a.x.abs_diff(b.x) * a.y.abs_diff(b.y) == 2
}

pub fn squares(board: &Board) -> Vec<Square> {
    let all = (0..board.height()).flat_map(|y| (0..board.width()).map(move |x| Square::new(x, y)));
    all.filter(|&square| board.contains(square)).collect()
}

/// The members of a set of places.
fn places(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        place
    })
}

/// Gives `visit` every way to go on from `from` through so many different squares of `free`, and then to `to` if it is
/// given. A route is the places of its squares in `free`.
fn each_route(from: Square, length: usize, to: Option<Square>, free: &[Square], visit: &mut dyn FnMut(&[usize])) {
    fn extend(
        near: u128,
        used: u128,
        route: &mut Vec<usize>,
        next: &[u128],
        ends: &[u128],
        visit: &mut dyn FnMut(&[usize]),
    ) {
        let Some((&fitting, later)) = ends.split_last() else { return visit(route) };
        for place in places(near & fitting & !used) {
            route.push(place);
            extend(next[place], used | 1 << place, route, next, later, visit);
            route.pop();
        }
    }
    assert!(free.len() < 128);
    let around =
        |square: Square| (0..free.len()).filter(|&other| touch(square, free[other])).map(|other| 1 << other).sum();
    let next: Vec<u128> = free.iter().map(|&square| around(square)).collect();
    // For each number of squares still to come, the squares from which the goal can be met.
    let wider = |&set: &u128| Some(places(set).fold(0, |all, place| all | next[place]));
    let ends: Vec<u128> =
        std::iter::successors(Some(to.map_or((1 << free.len()) - 1, around)), wider).take(length).collect();
    extend(around(from), 0, &mut Vec::new(), &next, &ends, visit);
}

fn routes(from: Square, length: usize, to: Option<Square>, free: &[Square]) -> Vec<Vec<Square>> {
    let mut found = Vec::new();
    each_route(from, length, to, free, &mut |route| found.push(route.iter().map(|&place| free[place]).collect()));
    found
}

/// Every tour of a small board, in both directions.
pub fn all_tours(board: &Board) -> Vec<Vec<Square>> {
    let all = squares(board);
    let from = |&first: &Square| {
        let rest: Vec<Square> = all.iter().copied().filter(|&square| square != first).collect();
        routes(first, rest.len(), None, &rest).into_iter().map(move |route| [vec![first], route].concat())
    };
    all.iter().flat_map(from).collect()
}

/// The solutions of a puzzle that gives both its ends: the ways to pick a route for each gap, no two on one square.
pub fn count_by_exact_cover(puzzle: &Puzzle) -> usize {
    /// `gaps` are pairs of clues. It fills the gap that has the fewest routes, of those short enough to list.
    fn count(gaps: &[&[(u64, Square)]], free: &[Square]) -> usize {
        let length = |gap: &[(u64, Square)]| (gap[1].0 - gap[0].0 - 1) as usize;
        let Some(shortest) = gaps.iter().map(|gap| length(gap)).min() else { return 1 };
        let open = || free.iter().copied().chain(gaps.iter().flat_map(|gap| [gap[0].1, gap[1].1]));
        if free.iter().any(|&square| open().filter(|&other| touch(square, other)).nth(1).is_none()) {
            return 0;
        }
        let short = gaps.iter().enumerate().filter(|(_, gap)| length(gap) <= shortest.max(5));
        let listed = short.map(|(at, gap)| (at, routes(gap[0].1, length(gap), Some(gap[1].1), free)));
        let (at, fewest) = listed.min_by_key(|(_, routes)| routes.len()).unwrap();
        let others = [&gaps[..at], &gaps[at + 1..]].concat();
        let left = |route: &[Square]| free.iter().copied().filter(|square| !route.contains(square)).collect::<Vec<_>>();
        fewest.iter().map(|route| count(&others, &left(route))).sum()
    }
    let (clues, mut free) = (puzzle.clues(), squares(puzzle.board()));
    assert_eq!((clues[0].0, clues[clues.len() - 1].0), (1, free.len() as u64));
    free.retain(|&square| clues.iter().all(|clue| clue.1 != square));
    let (moves, gaps): (Vec<_>, Vec<_>) = clues.windows(2).partition(|pair| pair[0].0 + 1 == pair[1].0);
    if moves.iter().all(|pair| touch(pair[0].1, pair[1].1)) { count(&gaps, &free) } else { 0 }
}

/// Whether the manual's first `rungs` rules, of the four that need no guess and no long count, finish a puzzle that
/// gives both its ends. It takes the hardest rule first, unlike the library.
pub fn ladder_finishes(puzzle: &Puzzle, rungs: usize) -> bool {
    let (all, mut known) = (squares(puzzle.board()), puzzle.clues().iter().copied().collect::<BTreeMap<u64, Square>>());
    while let Some((number, square)) = (0..rungs).rev().find_map(|rung| step(rung, &known, &all)) {
        assert!(known.insert(number, square).is_none());
    }
    known.len() == all.len()
}

fn step(rung: usize, known: &BTreeMap<u64, Square>, all: &[Square]) -> Option<(u64, Square)> {
    let free: Vec<Square> = all.iter().copied().filter(|square| known.values().all(|other| other != square)).collect();
    let mut missing = (1..=all.len() as u64).filter(|number| !known.contains_key(number));
    let sole = |fits: &dyn Fn(Square) -> bool| match free.iter().filter(|&&square| fits(square)).collect::<Vec<_>>()[..]
    {
        [&square] => Some(square),
        _ => None,
    };
    match rung {
        0 => missing.find_map(|number| {
            let mut beside = [number - 1, number + 1].into_iter().filter_map(|other| known.get(&other));
            Some((number, beside.find_map(|&from| sole(&|square| touch(from, square)))?))
        }),
        1 => missing.find_map(|number| {
            let (&before, &after) = (known.get(&(number - 1))?, known.get(&(number + 1))?);
            Some((number, sole(&|square| touch(before, square) && touch(square, after))?))
        }),
        2 => free.iter().find_map(|&square| {
            let wants = |number: u64| missing.clone().any(|other| other.abs_diff(number) == 1);
            let numbered: Vec<u64> =
                known.iter().filter(|&(&number, &at)| touch(at, square) && wants(number)).map(|(&n, _)| n).collect();
            let ways = numbered.len() + free.iter().filter(|&&other| touch(square, other)).count();
            let fits: Vec<u64> =
                missing.clone().filter(|number| numbered.iter().all(|other| other.abs_diff(*number) == 1)).collect();
            (ways == 2 && !numbered.is_empty() && fits.len() == 1).then(|| (fits[0], square))
        }),
        _ => known.iter().zip(known.iter().skip(1)).find_map(|((&low, &from), (&high, &to))| {
            let length = Some((high - low - 1) as usize).filter(|length| (2..=3).contains(length))?;
            let found = routes(from, length, Some(to), &free);
            let place = (0..length).find(|&place| found.iter().all(|route| route[place] == found[0][place]))?;
            Some((low + 1 + place as u64, found[0][place]))
        }),
    }
}

/// The sums of the rows, and those of the columns, on a board with no holes.
pub fn sums(board: &Board, path: &[Square]) -> [Option<u128>; 2] {
    let line = |on: &dyn Fn(Square) -> bool| {
        (1..).zip(path).filter(|(_, square)| on(**square)).map(|(number, _)| number).sum::<u128>()
    };
    let rows: Vec<u128> = (0..board.height()).map(|y| line(&|square| square.y == y)).collect();
    let columns: Vec<u128> = (0..board.width()).map(|x| line(&|square| square.x == x)).collect();
    [rows, columns].map(|sums| sums.iter().all(|&sum| sum == sums[0]).then_some(sums[0]))
}

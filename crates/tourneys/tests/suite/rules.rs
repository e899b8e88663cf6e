//! Required and forbidden moves.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{
    Algorithm, Board, CountOptions, Cover, Error, Kind, Measure, Method, Options, Square, Symmetry, all, count,
};

use crate::checker::{edges, is_knight_move};
use crate::support::*;

fn pair(board: &Board, names: &str) -> [Square; 2] {
    let (from, to) = names.split_once('-').unwrap();
    [from, to].map(|name| board.square(name).unwrap())
}

/// Whether a cover obeys the rules. An open tour's ends may be a move apart, and that move is none of its own.
fn obeys(cover: &Cover, open: bool, require: &[[Square; 2]], forbid: &[[Square; 2]]) -> bool {
    let lists = lists(cover);
    let mut moves = edges(&lists);
    let ordered = |[a, b]: [(i64, i64); 2]| (a.min(b), a.max(b));
    open.then(|| moves.remove(&ordered([lists[0][0], lists[0][lists[0].len() - 1]])));
    let has = |pair: &[Square; 2]| moves.contains(&ordered(pair.map(|at| (at.x.into(), at.y.into()))));
    require.iter().all(has) && !forbid.iter().any(has)
}

fn random_moves(board: &Board, count: usize, rng: &mut SplitMix64) -> Vec<[Square; 2]> {
    let mut below = |bound: u32| i64::from(rng.next_u32() % bound);
    let pairs = std::iter::repeat_with(|| {
        let from = (below(board.width()), below(board.height()));
        [from, (from.0 + below(5) - 2, from.1 + below(5) - 2)]
    });
    pairs
        .filter(|&[a, b]| is_knight_move(a, b) && board.contains(square(b)))
        .map(|pair| pair.map(square))
        .take(count)
        .collect()
}

#[test]
fn counts_and_tours_with_rules_agree_with_a_filter_over_every_tour() {
    let cases = [
        ("6", false, Kind::Tour, None),
        ("5", true, Kind::Tour, None),
        ("3x14", false, Kind::Tour, None),
        ("5x6", false, Kind::Tourney, None),
        ("6x7", false, Kind::Tour, Some(Symmetry::Half)),
    ];
    cases.into_par_iter().for_each(|(size, open, kind, symmetry)| {
        let board = board(size);
        let mut wanted = CountOptions::default();
        (wanted.open, wanted.kind, wanted.symmetry) = (open, kind, symmetry);
        let every: Vec<Cover> = all(&board, &wanted).unwrap().map(Result::unwrap).collect();
        let mut outcomes = Vec::new();
        for seed in 0..if every.len() > 5000 { 6 } else { 16 } {
            let rng = &mut SplitMix64::seed_from_u64(seed);
            wanted.require = random_moves(&board, seed as usize % 4, rng);
            wanted.forbid = random_moves(&board, 1 + seed as usize % 3, rng);
            let is_obeyed = |cover: &Cover| obeys(cover, open, &wanted.require, &wanted.forbid);
            let expected = every.iter().filter(|cover| is_obeyed(cover)).count();
            assert_eq!(count(&board, &wanted).unwrap().to_u128(), Some(expected as u128), "{size} {seed}");
            let made = try_make(&board, |o| {
                (o.open, o.kind, o.symmetry, o.seed) = (open, kind, symmetry, seed);
                (o.require, o.forbid) = (wanted.require.clone(), wanted.forbid.clone());
            });
            match made {
                Ok(cover) => assert!(is_obeyed(&cover), "{size} {seed}"),
                Err(error) => assert!(matches!(error, Error::NoTour(_)) && expected == 0, "{size} {seed}: {error}"),
            }
            outcomes.push(expected > 0);
        }
        assert!(outcomes.contains(&true) && outcomes.contains(&false), "{size}");
    });
}

#[test]
fn large_boards_obey_scattered_rules_by_every_method() {
    let ways: [fn(&mut Options); 6] = [
        |_| (),
        |o| o.open = true,
        |o| o.algorithm = Algorithm::Matching,
        |o| o.obfuscate = Some(Method::Full),
        |o| o.symmetry = Some(Symmetry::Half),
        |o| o.kind = Kind::Tourney,
    ];
    for (size, rules) in [("100", 50), ("5x2000", 3)] {
        let board = board(size);
        // The rules are taken from a tour, so that they can be obeyed.
        let model = make(size, |o| o.symmetry = Some(Symmetry::Half));
        let candidates = random_moves(&board, 8 * rules, &mut SplitMix64::seed_from_u64(1));
        let moves = edges(&lists(&model));
        let cell = |at: Square| (i64::from(at.x), i64::from(at.y));
        let (require, mut forbid): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(|&[a, b]| moves.contains(&(cell(a).min(cell(b)), cell(a).max(cell(b)))));
        forbid.truncate(rules);
        for way in ways {
            let cover = make(size, |o| (way(o), (o.require, o.forbid) = (require.clone(), forbid.clone())).0);
            let open = cover.verdict() == tourneys::Verdict::Open;
            if open {
                _ = assert_path(&cover)
            } else {
                assert_tourney(&cover)
            }
            assert!(obeys(&cover, open, &require, &forbid), "{size}");
        }
    }
}

#[test]
fn a_proof_names_only_the_rules_that_clash() {
    let board = board("30");
    let pairs = |names: &str| names.split(' ').map(|names| pair(&board, names)).collect::<Vec<_>>();
    let bystanders = "m13-n15 q17-s18 h20-i22 t5-v6";
    for (require, forbid, named) in [
        ("e5-f7 e5-g6 e5-d3", "k9-l11", "that uses f7-e5, g6-e5 and e5-d3, since e5"),
        ("e5-f7 f7-h8 h8-g6 g6-e5", "k9-l11", "that uses h8-f7, h8-g6, f7-e5 and g6-e5, since"),
        ("e5-f7", "a1-b3 k9-l11", "that avoids b3-a1, since"),
        ("e5-f7", "f7-e5", "that uses f7-e5 and avoids f7-e5, since"),
        ("b3-d4 c2-d4", "k9-l11", "that uses d4-b3 and d4-c2, since"),
    ] {
        let error =
            try_make(&board, |o| (o.require, o.forbid) = (pairs(&format!("{bystanders} {require}")), pairs(forbid)))
                .unwrap_err();
        assert!(matches!(&error, Error::NoTour(proof) if proof.contains(named)), "{error}");
    }
}

#[test]
fn a_rule_must_be_a_move_of_the_board_and_suit_the_method() {
    let board = board("8").with_holes([Square::new(0, 0), Square::new(1, 0)]).unwrap();
    let rule = vec![pair(&board, "c3-d5")];
    type Case<'a> = (&'a dyn Fn(&mut Options), &'a str);
    let cases: [Case; 6] = [
        (&|o| o.require = vec![pair(&board, "c3-c5")], "the required move c3-c5 is not a knight's move"),
        (&|o| o.forbid = vec![pair(&board, "c3-c3")], "the forbidden move c3-c3 is not a knight's move"),
        (&|o| o.require = vec![[Square::new(0, 0), Square::new(2, 1)]], "is a hole"),
        (&|o| o.forbid = vec![[Square::new(7, 7), Square::new(9, 8)]], "is off the 8x8 board"),
        (&|o| (o.require, o.uniform) = (rule.clone(), true), "contradicts `require`"),
        (&|o| (o.forbid, o.obfuscate) = (rule.clone(), Some(Method::Paper)), "cannot keep to `forbid`"),
    ];
    for (set, words) in cases {
        let error = try_make(&board, set).unwrap_err();
        assert!(matches!(&error, Error::Usage(text) if text.contains(words)), "{error}");
    }
}

#[test]
fn a_designed_tour_obeys_them_too() {
    let board = board("8");
    let (require, forbid) = (vec![pair(&board, "c3-d5"), pair(&board, "e4-f6")], vec![pair(&board, "d4-e6")]);
    let tour = make("8", |o| {
        (o.require, o.forbid, o.fewest) = (require.clone(), forbid.clone(), Some(Measure::Angle37.into()))
    });
    assert!(obeys(&tour, false, &require, &forbid) && tour.is_proved_best());
    assert!(
        tour.origin()
            .unwrap()
            .to_string()
            .contains("--fewest=angle-37 --forbid=d4-e6 --kind=tour --require=c3-d5,e4-f6")
    );
}

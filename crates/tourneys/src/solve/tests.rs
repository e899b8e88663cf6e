//! Each stage of the solver by itself, so that a failure shows which is at fault.

use super::augment::augment;
use super::blocks::block_cover;
use super::search::Listing;
use super::weave::{Mended, Weave};
use crate::board::{Board, Square};
use crate::count::solutions;
use crate::planes::Planes;
use crate::problem::{Draft, Form, Goal, Problem, Symmetry};
use crate::support::{Clock, Key};
use crate::tiles::count_pieces;

fn problem(width: u32, height: u32, form: Form, symmetry: Option<Symmetry>) -> Problem {
    Problem::new(Board::new(width, height).unwrap(), Goal { symmetry, ..Goal::of(form) })
}

#[test]
fn augmenting_paths_give_every_square_its_moves_or_name_those_that_are_short() {
    for (width, height, short) in [(8, 8, 0), (4, 9, 0), (7, 7, 2), (3, 3, 2)] {
        let board = Board::new(width, height).unwrap();
        let mut planes = Planes::new(&board).unwrap();
        assert_eq!(augment(&board, &mut planes, &[], &Clock::unlimited()).unwrap().len(), short, "{board}");
        assert_eq!(Draft::closed(planes).covers(&board), short == 0, "{board}");
    }
}

#[test]
fn a_weave_keeps_its_fold_and_its_rules_through_every_stage() {
    let clock = Clock::unlimited();
    let required = [Square::new(4, 4), Square::new(5, 6)];
    let forbidden = [Square::new(2, 2), Square::new(3, 4)];
    for symmetry in [None, Some(Symmetry::Half), Some(Symmetry::Quarter)] {
        let rules = [(required, true), (forbidden, false)].into_iter().collect();
        let problem = problem(14, 14, Form::Closed, symmetry).with(|goal| goal.rules = rules);
        let way = &problem.ways().unwrap()[0];
        let check = |weave: &Weave, stage: &str| {
            let draft = weave.unfold().unwrap();
            let has = |[from, to]: [Square; 2]| draft.planes.has(from, from.move_to(to).unwrap());
            assert!(draft.covers(&way.board) && way.fold.keeps(&way.board, &draft.planes, None), "{stage}");
            assert!(has(required) && !has(forbidden), "{stage}");
            assert!(Weave::of_draft(way, &draft).unwrap().unwrap().unfold().unwrap().planes == draft.planes, "{stage}");
            draft
        };
        let rng = &mut Key::new(1, 0).rng();
        let mut weave = Weave::drafted(way, &|board, _| block_cover(board), rng, &clock).unwrap();
        check(&weave, "draft");
        weave.mix(8, Key::new(2, 0), &clock).unwrap();
        check(&weave, "sweeps");
        weave.stir(8, rng, &clock).unwrap();
        check(&weave, "worms");
        assert!(matches!(weave.mend(64, true, rng, &clock).unwrap(), Mended::Whole));
        weave.vary(4, rng, &clock).unwrap();
        assert_eq!(count_pieces(&check(&weave, "join").planes, &[], &clock).unwrap(), 1);
    }
}

#[test]
fn the_search_of_each_way_finds_as_many_covers_as_the_counter() {
    let clock = Clock::unlimited();
    let mut total = 0;
    for (width, height) in [(3, 10), (5, 5), (5, 6), (6, 6), (4, 5)] {
        for (form, &symmetry) in [Form::Closed, Form::Open, Form::Tourney]
            .into_iter()
            .flat_map(|form| Symmetry::ALL.iter().map(move |symmetry| (form, symmetry)))
        {
            let problem = problem(width, height, form, Some(symmetry));
            for way in problem.ways().unwrap_or_default() {
                let mut listing = Listing::new(&problem, vec![way.clone()]);
                let covers = std::iter::from_fn(|| listing.next(&clock).unwrap());
                let listed = covers.inspect(|cover| assert!(cover.covers(&problem.board), "{way:?}")).count();
                assert_eq!(solutions(&way, &clock).unwrap(), listed.into(), "{way:?}");
                total += listed;
            }
        }
    }
    assert!(total > 100);
}

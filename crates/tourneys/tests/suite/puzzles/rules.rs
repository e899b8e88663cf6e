//! The rules that count moves, against a list of every tour, and the score.

use std::collections::BTreeMap;

use tourneys::{Board, Difficulty, Error, Puzzle, Rule, Square};

use super::twins::{all_tours, count_by_exact_cover, touch};
use super::{Dice, control, make, try_make};
use crate::support::board;

/// Most of these puzzles have several solutions and lack an end, so a rule cannot be right by luck.
fn assert_steps_hold(boards: Vec<(Board, bool)>) {
    let mut seen: BTreeMap<Rule, u32> = BTreeMap::new();
    let mut dice = Dice(5);
    for (board, closed) in boards {
        let mut tours = all_tours(&board);
        tours.retain(|tour| !closed || touch(tour[0], tour[tour.len() - 1]));
        for _ in 0..150 {
            let tour = &tours[dice.below(tours.len())];
            let places: Vec<usize> = (0..2 + dice.below(4)).map(|_| dice.below(tour.len())).collect();
            let clues = places.iter().map(|&place| (place as u64 + 1, tour[place]));
            let puzzle = Puzzle::new(board.clone(), clues).unwrap().with_closed(closed);
            let mut fitting: Vec<&Vec<Square>> =
                tours.iter().filter(|other| places.iter().all(|&place| other[place] == tour[place])).collect();
            for step in puzzle.explain(&control()).unwrap() {
                let before = fitting.len();
                fitting.retain(|tour| tour[step.number as usize - 1] == step.square);
                assert_eq!(fitting.len() == before, step.rule != Rule::Choice, "{}\n{puzzle}", step.text);
                *seen.entry(step.rule).or_default() += u32::from(before > 1);
            }
        }
    }
    assert!(seen[&Rule::Pair] >= 1 && seen[&Rule::ForcedLink] >= 20, "{seen:?}");
}

#[test]
fn every_step_holds_in_every_tour_that_fits() {
    assert_steps_hold(vec![(board("5"), false), (board("3x8"), false)]);
}

#[test]
#[ignore = "slow"]
fn so_it_does_among_holes_and_in_closed_tours() {
    let notched = Board::from_picture("#....#\n......\n......\n......\n#....#").unwrap();
    assert_steps_hold(vec![(board("5"), false), (notched, false), (board("3x10"), true)]);
}

#[test]
fn a_hard_puzzle_with_no_guessing_has_one_solution_and_no_trial() {
    let mut rules = Vec::new();
    for (size, closed) in [("6", true), ("7", false), ("8", false)] {
        let puzzles = make(size, 10, |options| {
            options.difficulty = Some(Difficulty::Hard);
            options.no_guessing = true;
            options.closed = closed;
        });
        for puzzle in puzzles {
            assert_eq!(count_by_exact_cover(&puzzle), 1, "{puzzle}");
            let steps = puzzle.explain(&control()).unwrap();
            let hardest = steps.iter().map(|step| step.rule).max().unwrap();
            assert!((Rule::LongRoute..Rule::Trial).contains(&hardest), "{puzzle}");
            rules.extend(steps.iter().map(|step| step.rule));
        }
    }
    assert!(rules.contains(&Rule::Pair) && rules.contains(&Rule::ForcedLink));
}

#[test]
fn a_trial_says_why_it_fails() {
    let puzzles = make("7", 10, |options| options.difficulty = Some(Difficulty::Hard));
    let steps = puzzles.iter().flat_map(|puzzle| puzzle.explain(&control()).unwrap());
    let trials: Vec<String> = steps.filter(|step| step.rule == Rule::Trial).map(|step| step.text).collect();
    assert!(trials.len() >= 10, "{trials:?}");
    for text in trials {
        assert!(text.contains(", because "), "{text}");
    }
}

#[test]
fn the_score_is_the_sum_of_the_steps_and_rises_with_the_grade() {
    let total = |grade: Difficulty| -> u32 {
        let score = |puzzle: &Puzzle| {
            let typed = Puzzle::new(puzzle.board().clone(), puzzle.clues().iter().copied()).unwrap();
            let points = typed.explain(&control()).unwrap().iter().map(|step| step.points).sum();
            let graded = typed.graded(&control()).unwrap();
            assert_eq!([typed.score(), graded.score(), puzzle.score()], [None, Some(points), Some(points)]);
            assert_eq!(graded.difficulty(), Some(grade));
            points
        };
        make("7", 10, |options| options.difficulty = Some(grade)).iter().map(score).sum()
    };
    let [easy, medium, hard] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].map(total);
    assert!(easy < medium && 2 * medium < hard, "{easy} {medium} {hard}");
    let open = Puzzle::new(board("5"), [(1, Square::new(0, 0))]).unwrap();
    assert!(matches!(open.graded(&control()), Err(Error::Invalid(_))));
}

#[test]
fn a_range_of_scores_is_kept_or_refused() {
    let ranged = |grade, least, most| {
        try_make(&board("6"), 4, |options| {
            options.difficulty = Some(grade);
            options.min_score = Some(least);
            options.max_score = Some(most);
        })
    };
    for (grade, least, most) in [(Difficulty::Hard, 40, 70), (Difficulty::Hard, 220, 260), (Difficulty::Easy, 10, 14)] {
        for puzzle in ranged(grade, least, most).unwrap() {
            let steps = puzzle.explain(&control()).unwrap();
            assert!((least..=most).contains(&steps.iter().map(|step| step.points).sum()), "{puzzle}");
            assert_eq!(puzzle.hardest_rule(&control()).unwrap().difficulty(), grade);
            assert_eq!(count_by_exact_cover(&puzzle), 1);
        }
    }
    assert!(matches!(ranged(Difficulty::Easy, 500, 600), Err(Error::GaveUp(text)) if text.contains("scored from")));
    assert!(matches!(ranged(Difficulty::Easy, 9, 8), Err(Error::Usage(_))));
}

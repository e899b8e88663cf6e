//! Grades, steps and hints.

use tourneys::{Difficulty, Hint, Puzzle, Rule, Square};

use super::twins::{count_by_exact_cover, ladder_finishes};
use super::{control, make, path};

fn assert_sound_and_honestly_graded(size: &str, count: u64, closed: bool) {
    for &grade in Difficulty::ALL {
        for puzzle in
            make(size, count, |options| (options.difficulty, options.closed, options.seed) = (Some(grade), closed, 7))
        {
            assert_eq!(count_by_exact_cover(&puzzle), 1, "{puzzle}");
            let hardest = puzzle.hardest_rule(&control()).unwrap();
            assert!(hardest.difficulty() == grade && hardest <= Rule::Trial, "{hardest}\n{puzzle}");
            for (rungs, &rule) in (1..=4).zip(Rule::ALL) {
                assert_eq!(ladder_finishes(&puzzle, rungs), hardest <= rule, "{rule}\n{puzzle}");
            }
        }
    }
}

#[test]
fn an_independent_solver_finds_one_solution_and_an_independent_ladder_the_same_grade() {
    [("5", 10, false), ("6", 10, true), ("7x5", 10, false), ("8", 12, false)]
        .into_iter()
        .for_each(|(size, count, closed)| assert_sound_and_honestly_graded(size, count, closed));
}

#[test]
#[ignore = "slow"]
fn so_they_do_for_many_puzzles_and_larger_boards() {
    [("8", 200, false), ("8", 40, true), ("9", 20, false), ("10", 10, false)]
        .into_iter()
        .for_each(|(size, count, closed)| assert_sound_and_honestly_graded(size, count, closed));
}

#[test]
fn the_independent_solver_counts_as_ours_does_when_a_clue_is_missing() {
    let mut several = 0;
    for puzzle in make("5", 30, |options| options.difficulty = Some(Difficulty::Hard))
        .iter()
        .filter(|puzzle| puzzle.clues().len() > 3)
    {
        let clues = puzzle.clues();
        let fewer = Puzzle::new(puzzle.board().clone(), [&clues[..2], &clues[3..]].concat()).unwrap();
        let count = count_by_exact_cover(&fewer);
        assert_eq!(fewer.count(None, &control()).unwrap(), count as u64);
        several += usize::from(count > 1);
    }
    assert!(several >= 3, "{several}");
}

#[test]
fn the_hardest_rule_does_not_depend_on_the_order_of_looking() {
    for puzzle in make("7x6", 40, |options| options.difficulty = Some(Difficulty::Hard)) {
        let steps = puzzle.explain(&control()).unwrap();
        // Each of these positions needs a different part of the ladder.
        for taken in (0..steps.len()).step_by(3) {
            let clues =
                || puzzle.clues().iter().copied().chain(steps[..taken].iter().map(|step| (step.number, step.square)));
            let backwards = clues().map(|(number, square)| (43 - number, Square::new(square.y, 6 - square.x)));
            let turned = Puzzle::new("6x7".parse().unwrap(), backwards).unwrap();
            assert_eq!(
                Some(turned.hardest_rule(&control()).unwrap()),
                steps[taken..].iter().map(|step| step.rule).max(),
                "{turned}"
            );
        }
    }
}

#[test]
fn hard_puzzles_have_at_most_18_clues_on_8x8_and_fewer_than_easier_ones() {
    let mean = |grade| {
        make("8", 20, |options| options.difficulty = Some(grade))
            .iter()
            .map(|puzzle| puzzle.clues().len())
            .sum::<usize>() as f64
            / 20.0
    };
    let [easy, medium, hard] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].map(mean);
    assert!(hard <= 18.0 && hard < medium && medium < easy, "{easy} {medium} {hard}");
}

#[test]
fn hints_lead_to_the_answer_and_point_at_the_first_wrong_entry() {
    let puzzle = make("6", 1, |options| options.difficulty = Some(Difficulty::Hard)).remove(0);
    let (answer, steps) = (path(&puzzle.solve(&control()).unwrap()), puzzle.explain(&control()).unwrap());
    let hint = |entries: &[(u64, Square)]| puzzle.hint(entries, &control()).unwrap();
    assert_eq!(hint(&[]), Hint::Step(steps[0].clone()));
    let mut entries = Vec::new();
    while let Hint::Step(step) = hint(&entries) {
        assert_eq!(answer[step.number as usize - 1], step.square);
        entries.push((step.number, step.square));
    }
    assert_eq!((hint(&entries), entries.len()), (Hint::Solved, steps.len()));
    for wrong in [(entries[1].0, entries[2].1), (1, entries[2].1), (99, entries[2].1), (entries[1].0, answer[0])] {
        let found = hint(&[entries[0], wrong, entries[3]]);
        assert!(matches!(found, Hint::Mistake { number, square, .. } if (number, square) == wrong), "{found:?}");
    }
}

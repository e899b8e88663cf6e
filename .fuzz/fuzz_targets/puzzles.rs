//! Puzzles. One that is read has the size that was given, and is read the same when it has been written again.

#![no_main]

use tourneys::{Puzzle, ReadOptions};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (options, file) = tourneys_fuzz::options(data);
    let Ok(puzzles) = Puzzle::read(file, &options).inspect_err(tourneys_fuzz::check_error) else { return };
    for puzzle in puzzles {
        let board = puzzle.board();
        if let Some(given) = &options.board {
            assert_eq!((board.width(), board.height()), (given.width(), given.height()));
        }
        // Numbers that follow on side by side are taken for labels, but no tour has them.
        let is_step = |pair: &[(u64, tourneys::Square)]| {
            pair[0].0 + 1 < pair[1].0 || pair[0].1.x.abs_diff(pair[1].1.x) * pair[0].1.y.abs_diff(pair[1].1.y) == 2
        };
        let is_words =
            puzzle.piece(puzzle.clues().first().map_or(tourneys::Square::new(0, 0), |clue| clue.1)).is_some();
        if board.width().min(board.height()) >= 3 && puzzle.clues().windows(2).all(is_step) && !is_words {
            let again = Puzzle::read(puzzle.to_string().as_bytes(), &ReadOptions::default()).unwrap();
            assert!(matches!(&again[..], [one] if one.board() == board && one.clues() == puzzle.clues()), "{puzzle}");
        }
    }
});

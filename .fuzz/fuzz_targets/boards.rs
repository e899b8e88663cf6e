//! Boards. One that is read is read the same when it has been drawn again.

#![no_main]

use tourneys::{Board, Square};

/// A few bytes may name a board that is far too large to draw.
const MOST_DRAWN: u64 = 1 << 12;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(board) = tourneys::read_board(file).inspect_err(tourneys_fuzz::check_error) else { return };
    if u64::from(board.width()) * u64::from(board.height()) <= MOST_DRAWN {
        let row = |y| {
            let board = &board;
            (0..board.width()).map(move |x| if board.contains(Square::new(x, y)) { '.' } else { '#' }).chain(['\n'])
        };
        let picture: String = (0..board.height()).flat_map(row).collect();
        assert_eq!(Board::from_picture(&picture).unwrap(), board);
    }
});

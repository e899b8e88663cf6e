//! The maker's options, and word puzzles.

use tourneys::{Board, Difficulty, Error, PuzzleMaker, PuzzleOptions, Square, Words};

use super::twins::{all_tours, count_by_exact_cover, squares};
use super::{control, make, path, read, try_make};
use crate::support::board;

#[test]
fn a_seed_is_pinned_and_a_sample_is_the_same_in_a_batch() {
    let pinned = |grade| make("5", 1, |options| (options.difficulty, options.seed) = (Some(grade), 1))[0].to_string();
    assert_eq!(
        pinned(Difficulty::Easy),
        " . 18  . 24  .\n12 25  4  .  .\n17  .  .  .  9\n22  .  8  .  .\n .  .  .  .  1\n"
    );
    assert_eq!(
        pinned(Difficulty::Hard),
        "25  .  .  .  .\n .  .  .  .  .\n .  .  .  .  .\n .  1 22  .  .\n .  8  .  .  .\n"
    );
    let words = make("4x3", 1, |options| options.words = Words::letters("knights' tours").ok());
    assert_eq!(words[0].to_string(), " s   o   t   i\n h   n   r   t\n u   s   g  [k]\n");

    let (options, mut batch) = (PuzzleOptions::default(), Vec::new());
    let watched = options.control.clone();
    let keep = |puzzle| {
        batch.push(puzzle);
        Ok(())
    };
    PuzzleMaker::new(board("6"), options).unwrap().for_each(3, 40, keep).unwrap();
    assert_eq!((batch, watched.progress().samples), (make("6", 43, |_| ())[3..].to_vec(), 40));
}

#[test]
fn closed_puzzles_start_on_many_squares() {
    let starts: std::collections::HashSet<_> =
        make("6", 12, |o| o.closed = true).iter().map(|puzzle| puzzle.clues()[0]).collect();
    assert!(starts.len() > 5, "{starts:?}");
}

#[test]
fn puzzles_keep_to_their_board_start_and_symmetry_and_read_back() {
    let ring = Board::from_picture(".......\n.......\n.......\n...#...\n.......\n.......\n.......").unwrap();
    let arch = Board::from_picture("#....#\n......\n......\n......\n......\n......").unwrap();
    for (board, closed, turns) in
        [(board("7"), false, true), (board("8x6"), true, true), (ring, true, true), (arch, false, false)]
    {
        for &grade in Difficulty::ALL {
            let start = Square::new(2, 0);
            let set = |options: &mut PuzzleOptions| {
                (options.difficulty, options.closed, options.start, options.symmetric) =
                    (Some(grade), closed, Some(start), true)
            };
            for puzzle in try_make(&board, 3, set).unwrap() {
                let image = |square: Square| {
                    Square::new(
                        board.width() - 1 - square.x,
                        if turns { board.height() - 1 - square.y } else { square.y },
                    )
                };
                let clues = puzzle.clues();
                assert!(clues.iter().all(|clue| clues.iter().any(|other| other.1 == image(clue.1))), "{puzzle}");
                assert_eq!((clues[0], count_by_exact_cover(&puzzle)), ((1, start), 1));
                let back = read(&puzzle.to_string()).unwrap();
                assert_eq!((back.board(), back.clues()), (&board, clues));
                assert_eq!(back.hardest_rule(&control()).unwrap().difficulty(), grade);
                assert!(back.solve(&control()).unwrap().is_closed() || !closed);
            }
        }
    }
}

#[test]
fn a_request_that_cannot_be_met_says_why() {
    let lopsided = board("6").with_holes([Square::new(0, 0), Square::new(1, 0)]).unwrap();
    assert!(matches!(try_make(&lopsided, 1, |options| options.symmetric = true), Err(Error::Usage(_))));
    assert!(matches!(try_make(&board("33"), 1, |_| ()), Err(Error::Limit(_))));
    assert!(matches!(try_make(&board("7"), 1, |options| options.closed = true), Err(Error::NoTour(_))));
    assert!(matches!(
        try_make(&board("3x4"), 1, |options| options.difficulty = Some(Difficulty::Hard)),
        Err(Error::GaveUp(_))
    ));
    assert!(matches!(try_make(&board("8"), 1, |options| options.control.cancel()), Err(Error::Cancelled)));
    let unfit = try_make(&board("8"), 1, |options| options.words = Words::letters("not sixty-four").ok()).unwrap_err();
    assert!(unfit.to_string().starts_with("the text has 12 letters, and this 8x8 board has 64 squares"), "{unfit}");
    for text in ["", "?!", "knight", &"a".repeat(1025)] {
        assert!(Words::letters(text).unwrap_err().to_string().contains("fits no board"));
    }
    assert!(Words::letters("seven is odd, yes").unwrap().board(true).unwrap_err().to_string().contains("even number"));
}

#[test]
fn a_text_is_cut_into_what_a_reader_sees_as_letters_or_syllables() {
    let pieces = |words: tourneys::Result<Words>| words.unwrap().pieces().join("/");
    assert_eq!(pieces(Words::letters("Cafe\u{301}, 2 thés!\n👩‍👩‍👧")), "C/a/f/e\u{301}/2/t/h/é/s/👩‍👩‍👧");
    assert_eq!(pieces(Words::letters("千里之行，始於足下。")), "千/里/之/行/始/於/足/下");
    assert_eq!(pieces(Words::letters("किताब, पानी, घर")), "कि/ता/ब/पा/नी/घ/र");
    assert_eq!(
        pieces(Words::syllables("« Rös-sel|sprung — ein al·tes Spiel ! »")),
        "«Rös/sel/sprung—/ein/al/tes/Spiel!»"
    );
}

fn assert_fits(counts: impl Iterator<Item = u32>) {
    for (count, closed) in
        counts.flat_map(|count| [(count, false), (count, true)]).filter(|&(count, closed)| !closed || count % 2 == 0)
    {
        let words =
            Words::letters(&(0..count).filter_map(|at| char::from_u32(0x4e00 + at)).collect::<String>()).unwrap();
        let board = words.board(closed).unwrap_or_else(|error| panic!("{count} {closed}: {error}"));
        let puzzle = try_make(&board, 1, |options| (options.words, options.closed) = (Some(words.clone()), closed))
            .unwrap()
            .remove(0);
        let tour = puzzle.solve(&control()).unwrap();
        assert!(path(&tour).iter().map(|&square| puzzle.piece(square).unwrap()).eq(words.pieces()), "{count}");
        assert!(board.width() <= 2 * board.height() && (tour.is_closed() || !closed));
    }
}

#[test]
fn a_text_of_any_usual_length_gets_a_board_and_is_read_along_its_tour() {
    assert_fits((7..=150).chain([331, 1021, 1024]));
}

#[test]
#[ignore = "slow"]
fn so_does_a_text_of_any_length() {
    assert_fits(151..=1024);
}

#[test]
fn only_one_tour_spells_a_text_that_repeats_itself() {
    let (words, tours) = (Words::letters("aabaa abaaa baaba aaaba abbab").unwrap(), all_tours(&board("5")));
    for puzzle in make("5", 20, |options| options.words = Some(words.clone())) {
        let spells = |tour: &&Vec<Square>| {
            tour[0] == puzzle.clues()[0].1
                && tour.iter().map(|&square| puzzle.piece(square).unwrap()).eq(words.pieces())
        };
        assert_eq!(tours.iter().filter(spells).count(), 1);
        assert!(squares(puzzle.board()).iter().all(|&square| puzzle.piece(square).is_some()));
    }
    assert!(matches!(
        try_make(&board("5"), 1, |options| options.words = Words::letters(&"a".repeat(25)).ok()),
        Err(Error::GaveUp(_))
    ));
}

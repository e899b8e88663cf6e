//! Grids of letters and syllables, against a list of every tour.

use std::collections::BTreeSet;

use tourneys::{Dictionary, Error, Format, Puzzle, Square, Words, Worksheet};

use super::twins::all_tours;
use super::{Dice, control, make, path, read, try_make};
use crate::support::board;

fn letters(grid: &str) -> Puzzle {
    Puzzle::read_letters(grid.as_bytes(), &Default::default()).unwrap().remove(0)
}

fn spelt(puzzle: &Puzzle, tour: &[Square]) -> String {
    tour.iter().map(|&square| puzzle.piece(square).unwrap().to_lowercase()).collect()
}

/// A grid of 5x4 whose pieces are so few that many tours spell the same.
fn random_grid(pieces: &[&str], dice: &mut Dice) -> Puzzle {
    let mut row = || (0..5).map(|_| pieces[dice.below(pieces.len())]).collect::<Vec<_>>().join(" ") + "\n";
    letters(&(0..4).map(|_| row()).collect::<String>())
}

#[test]
fn the_routes_of_a_text_are_those_that_spell_it_however_it_is_cut() {
    let tours = all_tours(&board("5x4"));
    let mut dice = Dice(3);
    let mut counts = BTreeSet::new();
    for pieces in [&["o", "o", "o", "O", "o", "N"][..], &["o", "O", "oo", "o", "on", "no"]] {
        for round in 0..40 {
            let grid = random_grid(pieces, &mut dice);
            let mut text = spelt(&grid, &tours[dice.below(tours.len())]);
            if round % 4 == 0 {
                text = format!("{}{}", &text[1..], &text[..1]);
            }
            let expected: BTreeSet<Vec<Square>> =
                tours.iter().filter(|tour| spelt(&grid, tour) == text).cloned().collect();
            let puzzle = grid.with_text(&format!("“{}!”", text.to_uppercase())).unwrap();
            let found: BTreeSet<Vec<Square>> = puzzle.solutions(&control()).flatten().map(|tour| path(&tour)).collect();
            assert_eq!(found, expected, "{text}\n{puzzle}");
            assert_eq!(puzzle.count(None, &control()).unwrap(), expected.len() as u64);
            counts.insert(expected.len().min(2));
        }
    }
    assert_eq!(counts.len(), 3);
}

#[test]
fn a_word_puzzle_has_one_route_whatever_the_case() {
    let tours = all_tours(&board("5"));
    let text = "aAbAa AbaAA baAbA aAAba AbBaB";
    for puzzle in make("5", 20, |options| options.words = Words::letters(text).ok()) {
        let spells = |tour: &&Vec<Square>| {
            tour[0] == puzzle.clues()[0].1 && spelt(&puzzle, tour) == text.to_lowercase().replace(' ', "")
        };
        assert_eq!(tours.iter().filter(spells).count(), 1, "{puzzle}");
    }
    let only_case =
        try_make(&board("5"), 1, |options| options.words = Words::letters("aAaAAaaAaAAAaaAaAaaaAAaAA").ok());
    assert!(matches!(only_case, Err(Error::GaveUp(_))));
}

fn is_made_of(text: &str, words: &[&str]) -> bool {
    text.is_empty() || words.iter().any(|word| text.strip_prefix(word).is_some_and(|rest| is_made_of(rest, words)))
}

#[test]
fn the_readings_are_all_the_texts_of_the_words_and_the_cheapest_is_first() {
    let tours = all_tours(&board("5x4"));
    let words = ["an", "ant", "nat", "ta", "tan", "at", "anna", "natant"];
    let dictionary = Dictionary::read(words.join("\n").as_bytes()).unwrap();
    let mut dice = Dice(8);
    let mut with_readings = 0;
    for _ in 0..120 {
        // The words along a tour seldom end with its last square, and then another tour must do, or none.
        let text: String = (0..10).map(|_| words[dice.below(words.len())]).collect();
        let mut rows = vec![vec![String::new(); 5]; 4];
        for (square, letter) in tours[dice.below(tours.len())].iter().zip(text.chars()) {
            rows[square.y as usize][square.x as usize] = letter.to_string();
        }
        let grid = letters(&rows.iter().map(|row| row.join(" ") + "\n").collect::<String>());
        let expected: BTreeSet<String> =
            tours.iter().map(|tour| spelt(&grid, tour)).filter(|text| is_made_of(text, &words)).collect();
        match grid.readings(&dictionary, 1000, &control()) {
            Ok(readings) => {
                assert_eq!(
                    readings.iter().map(|reading| reading.text.replace(' ', "")).collect::<BTreeSet<_>>(),
                    expected
                );
                assert!(
                    readings.iter().all(|reading| spelt(&grid, &path(&reading.tour)) == reading.text.replace(' ', ""))
                );
                assert!(readings.windows(2).all(|two| two[0].cost <= two[1].cost + 1e-3));
                assert!((grid.readings(&dictionary, 1, &control()).unwrap()[0].cost - readings[0].cost).abs() < 1e-3);
                with_readings += 1;
            }
            Err(error) => assert!(matches!(error, Error::NoTour(_)) && expected.is_empty(), "{error}\n{grid}"),
        }
    }
    assert!((5..115).contains(&with_readings), "{with_readings}");
}

#[test]
fn counts_in_a_list_decide_the_order() {
    let grid = letters("U S N H\n[K] G O S\nT R T I\n");
    let best =
        |list: &str| grid.readings(&Dictionary::read(list.as_bytes()).unwrap(), 1, &control()).unwrap().remove(0).text;
    assert_eq!(best("knights 90\ntours 90\nknight 2\nstours 1\n"), "knights tours");
    assert_eq!(best("# a remark\r\nknights,1\r\ntours,2\r\nknight/SM,90\r\nstours,90\r\n"), "knight stours");
    assert!(matches!(Dictionary::read("12\n\n".as_bytes()), Err(Error::Unreadable(_))));
}

#[test]
fn a_word_puzzle_reads_back_from_each_format() {
    let texts = [
        Words::letters("Six X-rays fix an ox, Ärger"),
        Words::letters("Ход конём, вот и всё"),
        Words::letters("3 14159 26535 8979"),
        Words::syllables("A-gent 007 ate 1/2 a \"pie\", =true it's TRUE +1 (so) they say"),
        Words::syllables("A-gent 007 ate a \"pie\", true; it is so they say"),
    ];
    for words in texts.map(Result::unwrap) {
        let made = try_make(&words.board(false).unwrap(), 2, |options| options.words = Some(words.clone())).unwrap();
        for format in [Format::Grid, Format::Csv, Format::Json] {
            let mut file = Vec::new();
            Worksheet::default().write(&made, &mut file, format).unwrap();
            let shown = String::from_utf8_lossy(&file).into_owned();
            let back =
                Puzzle::read_letters(&file[..], &Default::default()).unwrap_or_else(|error| panic!("{error}\n{shown}"));
            assert_eq!(back.len(), 2, "{shown}");
            for (back, made) in back.into_iter().zip(&made) {
                assert_eq!(back.to_string(), made.to_string(), "{shown}");
                assert_eq!(back.text(), made.text().filter(|_| format == Format::Json));
                let solved = back.with_text(made.text().unwrap()).unwrap().solve(&control()).unwrap();
                assert_eq!(solved, made.solve(&control()).unwrap());
            }
        }
    }
}

#[test]
fn a_spreadsheet_keeps_the_pieces_of_a_csv_file_as_they_are() {
    let csv = |text: &str| {
        let words = Words::syllables(text).unwrap();
        let made = try_make(&words.board(false).unwrap(), 2, |options| options.words = Some(words.clone())).unwrap();
        let mut file = Vec::new();
        Worksheet::default().write(&made, &mut file, Format::Csv).unwrap();
        String::from_utf8(file).unwrap()
    };
    let plain = csv("A-gent 007 ate 1/2 of a pie at 9 on a Sun-day in June, they all say");
    assert!(plain.contains(r#""=""007""""#) && plain.contains(r#""=""1/2""""#) && plain.is_ascii(), "{plain}");
    let foreign = csv("Ü-bung macht den Meis-ter, sagt man hier bei uns im Dorf und auch in der Stadt");
    assert!(foreign.starts_with('\u{feff}') && foreign.matches('\u{feff}').count() == 1);
}

#[test]
fn grids_typed_from_a_newspaper_are_solved_or_refused_with_a_reason() {
    for (grid, text) in [
        ("Puzzle 12\n\nU S N H\nK G O S\nT R T I\n", "Knights' tours"),
        ("USNH\nKGOS\nTRTI\n", "knights tours"),
        ("| U | S | N | H |\n| (K) | G | O | S |\n| T | R | T | I |\n", "knights tours"),
        ("sep=;\nU;S;N;H\nK;G;O;S\nT;R;T;I\n", "knights tours"),
        ("\"sep=,\"\r\nU,S,N,H\r\nK,G,O,S\r\nT,R,T,I\r\n", "knights tours"),
        ("E G T\nN . L\nE E A\n", "Élégante"),
        ("e\u{301} g t\nn . l\né e a\n", "Élégante"),
    ] {
        let puzzle = read(grid).unwrap_or_else(|error| panic!("{error}\n{grid}"));
        assert!(matches!(puzzle.solve(&control()), Err(Error::Usage(_))), "{grid}");
        assert!(puzzle.with_text(text).unwrap().solve(&control()).is_ok(), "{grid}");
    }
    let refusal = |text| {
        letters("U S N H\nK G O S\nT R T I\n").with_text(text).unwrap().solve(&control()).unwrap_err().to_string()
    };
    assert!(refusal("knights tourz").contains("'s' is in the text 1 time, and in the grid 2 times"));
    assert!(refusal("tours knights").contains("no tour spells the text"));
    for grid in [
        "[U] S N H\n[K] G O S\nT R T I\n",
        "U S N H\nK ? O S\nT R T I\n",
        "U S N H\nK G O\nT R T I\n",
        "U S N H\nK G O S\n\nT R T I\n",
    ] {
        assert!(
            matches!(Puzzle::read_letters(grid.as_bytes(), &Default::default()), Err(Error::Unreadable(_))),
            "{grid}"
        );
    }
}

#[test]
fn punctuation_in_a_spaced_grid_parts_nothing() {
    for row in [["[A]", "ate", "true;", "so"], ["\"so", "a", "pie\",", "it"], ["one,", "two,", "three,", "four"]] {
        let grid = letters(&format!("{}\nsay is gent a\nwe do not go\n", row.join("  ")));
        let found: Vec<_> = (0..4).filter_map(|x| grid.piece(Square::new(x, 0))).collect();
        assert_eq!(found, row.map(|piece| piece.trim_matches(['[', ']'])));
    }
}

#[test]
fn a_heading_or_an_extra_column_is_refused_and_proves_nothing() {
    let words = Dictionary::read("knights\ntours\n".as_bytes()).unwrap();
    for (file, sign) in [
        ("A,B,C,D\nU,S,N,H\n[K],G,O,S\nT,R,T,I\n", "top row"),
        ("one,two,three,four\nU,S,N,H\nK,G,O,S\nT,R,T,I\n", "top row"),
        ("Monday,,,\nU,S,N,H\nK,G,O,S\nT,R,T,I\n", "top row"),
        ("U,S,N,H\nK,G,O,S\nT,R,T,I\nby,Ann,and,Ben\n", "bottom row"),
        ("17,U,S,N,H\n5,K,G,O,S\n40,T,R,T,I\n", "first column"),
        ("U,S,N,H,note\nK,G,O,S,note\nT,R,T,I,x\n", "last column"),
        ("U,S,N,H,,\nK,G,O,S,,checked\nT,R,T,I,,\n", "last column"),
        ("U,S,N,H,my note\nK,G,O,S,my note\nT,R,T,I,my note\n", "first column"),
        ("U,S,N,H,y\nK,G,O,S,n\nT,R,T,I,y\n", "5x3"),
    ] {
        let grid = letters(file);
        let refusal = grid.readings(&words, 1, &control()).unwrap_err();
        assert!(matches!(&refusal, Error::Usage(reason) if reason.contains(sign)), "{refusal}\n{file}");
        let refusal = grid.with_text("knights tours").unwrap_err();
        assert!(matches!(&refusal, Error::Usage(reason) if reason.contains("the text has 12 letters")), "{refusal}");
    }
    // A grid that is as it was meant still gets its proof.
    for file in ["U S N H\nK G O S\nT R T IJ\n", "up so now he\nking go on so\nto run the in\n"] {
        assert!(matches!(letters(file).readings(&words, 1, &control()), Err(Error::NoTour(_))), "{file}");
    }
}

#[test]
fn a_short_text_gets_each_tour_of_its_board_once() {
    let run = |count| try_make(&board("4x3"), count, |options| options.words = Words::letters("Knights' tours").ok());
    assert_eq!(Puzzle::repeated_answers(&run(3).unwrap()), []);
    assert!(matches!(run(4), Err(Error::NoTour(reason)) if reason.contains("only 3 different tours")));
}

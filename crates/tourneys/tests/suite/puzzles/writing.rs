//! Puzzles as text and as sheets.

use tourneys::{Answers, Board, Format, Puzzle, Worksheet};

use super::{control, try_make};

fn written(puzzles: &[Puzzle], format: Format, set: impl FnOnce(&mut Worksheet)) -> tourneys::Result<String> {
    let (mut sheet, mut bytes) = (Worksheet::default(), Vec::new());
    set(&mut sheet);
    sheet.write(puzzles, &mut bytes, format).map(|()| String::from_utf8(bytes).unwrap())
}

#[test]
fn every_text_format_reads_back_and_so_do_its_answers() {
    let board = Board::from_picture("#....#\n......\n......\n......\n......\n#....#").unwrap();
    let puzzles = try_make(&board, 30, |options| options.difficulty = Some(tourneys::Difficulty::Hard)).unwrap();
    for format in [Format::Grid, Format::Csv, Format::Json] {
        let back = Puzzle::read(written(&puzzles, format, |_| ()).unwrap().as_bytes(), &Default::default()).unwrap();
        assert!(
            back.iter().map(|one| (one.board(), one.clues())).eq(puzzles.iter().map(|one| (&board, one.clues()))),
            "{format}"
        );
        let answers =
            crate::support::entries(written(&puzzles, format, |sheet| sheet.answers = Answers::Only).unwrap()).unwrap();
        assert!(
            answers
                .into_iter()
                .map(|entry| entry.cover.unwrap())
                .eq(back.iter().map(|one| one.solve(&control()).unwrap().into()))
        );
    }
    assert!(written(&puzzles, Format::Moves, |_| ()).is_err());
}

#[test]
fn json_has_the_answer_and_the_score_and_gives_back_the_rules() {
    let board = Board::from_picture("#....#\n......\n......\n......\n......\n#....#").unwrap();
    let made = try_make(&board, 1, |options| options.closed = true).unwrap();
    let line = written(&made, Format::Json, |_| ()).unwrap();
    let record: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!(record["score"], made[0].score().unwrap());
    assert_eq!(record["answer"][0][0], "#");
    for (square, number) in super::path(&made[0].solve(&control()).unwrap()).into_iter().zip(1..) {
        assert_eq!(record["answer"][square.y as usize][square.x as usize], number);
    }
    assert_eq!(super::read(&line).unwrap().graded(&control()).unwrap(), made[0]);
    assert!(!written(&made, Format::Json, |sheet| sheet.answers = Answers::None).unwrap().contains("answer"));
    assert!(!written(&[Puzzle::new(board, []).unwrap()], Format::Json, |_| ()).unwrap().contains("answer"));
}

/// Version 0.1.1 wrote these, and they never change.
#[test]
fn the_puzzles_of_the_first_release_still_open() {
    let files = [
        include_str!("../../data/puzzles/release-1/numbers.txt"),
        include_str!("../../data/puzzles/release-1/numbers.csv"),
        include_str!("../../data/puzzles/release-1/numbers.json"),
    ];
    let [grid, csv, json] = files.map(|file| Puzzle::read(file.as_bytes(), &Default::default()).unwrap());
    assert_eq!((grid.len(), &grid), (3, &csv));
    for (plain, recorded) in grid.iter().zip(&json) {
        assert_eq!((plain.clues(), recorded.is_closed()), (recorded.clues(), true));
        assert_eq!(recorded.graded(&control()).unwrap().difficulty(), Some(tourneys::Difficulty::Hard));
    }
    let files = [
        include_str!("../../data/puzzles/release-1/words.txt"),
        include_str!("../../data/puzzles/release-1/words.csv"),
        include_str!("../../data/puzzles/release-1/words.json"),
    ];
    let [grid, csv, json] = files.map(|file| super::read(file).unwrap());
    for typed in [grid, csv] {
        assert_eq!(
            typed.with_text(json.text().unwrap()).unwrap().solve(&control()).unwrap(),
            json.solve(&control()).unwrap()
        );
    }
}

#[cfg(feature = "draw")]
#[test]
fn a_sheet_shows_the_clues_and_keeps_the_answers_back() {
    let texts = |svg: String| -> Vec<String> {
        let document = roxmltree::Document::parse(&svg).unwrap();
        document
            .descendants()
            .filter(|node| node.has_tag_name("text"))
            .filter_map(|node| Some(node.text()?.to_owned()))
            .collect()
    };
    let numbers = |texts: &[String]| texts.iter().filter(|text| text.parse::<u64>().is_ok()).count();
    let puzzles = super::make("6", 4, |options| options.seed = 77);
    let sheet = texts(written(&puzzles, Format::Svg, |sheet| sheet.title = Some("Class <5b> & co".into())).unwrap());
    // Each puzzle has its own number too.
    assert_eq!(numbers(&sheet), puzzles.iter().map(|puzzle| puzzle.clues().len() + 1).sum::<usize>());
    for wanted in ["Class <5b> & co", "1 to 36", "medium"] {
        assert!(sheet.iter().any(|text| text.contains(wanted)), "{wanted}");
    }
    assert!(!sheet.iter().any(|text| text.contains("seed")));
    assert!(
        texts(written(&puzzles, Format::Svg, |sheet| sheet.seeds = true).unwrap())
            .contains(&"medium · seed 77 · sample 3".to_owned())
    );
    assert_eq!(numbers(&texts(written(&puzzles, Format::Svg, |sheet| sheet.answers = Answers::Only).unwrap())), 4 * 37);

    let words = super::make("4x3", 1, |options| options.words = tourneys::Words::letters("Ход конём, вот и").ok());
    let svg = written(&words, Format::Svg, |_| ()).unwrap();
    assert!(!svg.contains("конём"));
    let shown = super::twins::squares(words[0].board()).into_iter().map(|square| words[0].piece(square).unwrap());
    assert!(texts(svg).ends_with(&shown.map(str::to_owned).collect::<Vec<_>>()));
    assert!(written(&words, Format::Svg, |sheet| sheet.answers = Answers::Only).unwrap().contains("Ход конём, вот и"));

    for per_page in [0, u32::MAX] {
        assert!(written(&puzzles, Format::Svg, |sheet| sheet.per_page = Some(per_page)).is_err());
    }
}

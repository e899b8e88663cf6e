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
    for wanted in ["Class <5b> & co", "1 to 36", "medium · seed 77 · sample 3"] {
        assert!(sheet.iter().any(|text| text.contains(wanted)), "{wanted}");
    }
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

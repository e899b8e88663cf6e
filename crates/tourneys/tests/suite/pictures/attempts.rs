//! Wrong and unfinished attempts.

use roxmltree::Document;
use tourneys::{Error, Format, ReadOptions, Square, Style, Writer};

use super::looking::{drawn, number, on_page, subpaths};
use crate::support::*;

fn draw_attempt(names: &[&str], size: &str, format: Format, style: Style) -> tourneys::Result<Vec<u8>> {
    let mut options = ReadOptions::default();
    options.board = Some(board(size));
    let text = names.join(" ");
    let entry = tourneys::read(text.as_bytes(), &options)?.next().unwrap()?;
    let mut writer = Writer::new(Vec::new(), format).with_style(style);
    writer.write_attempt(&entry.attempt.unwrap(), &entry.cover.unwrap_err())?;
    writer.finish()
}

/// The squares that are tinted as the fault, the moves that are drawn as right, and the words of the picture.
fn look(names: &[&str]) -> (Vec<String>, usize, String) {
    let text = String::from_utf8(draw_attempt(names, "3x4", Format::Svg, Style::default()).unwrap()).unwrap();
    let page = Document::parse(&text).unwrap();
    let marks = drawn(&page);
    let line = *marks.iter().find(|node| node.attribute("stroke") == Some("#0072b2")).unwrap();
    let (origin, next) = (on_page(line, (-0.5, -0.5)), on_page(line, (0.5, 0.5)));
    let name = |&rect| {
        let place = |at: f64, origin: f64| ((at - origin) / (next.0 - on_page(line, (-0.5, 0.0)).0)).round() as u32;
        board("3x4").algebraic(Square::new(place(number(rect, "x"), origin.0), place(number(rect, "y"), origin.1)))
    };
    let tinted = marks.iter().filter(|node| node.attribute("fill") == Some("#f4bfbf")).map(name).collect();
    let words: Vec<&str> = marks.iter().filter_map(|node| node.text()).collect();
    (tinted, subpaths(line)[0].len() - 1, words.join(" "))
}

const TOUR: [&str; 12] = ["b1", "c3", "a4", "b2", "c4", "a3", "c2", "a1", "b3", "c1", "a2", "b4"];

#[test]
fn the_first_fault_is_marked_and_the_line_is_right_up_to_it() {
    let mut swapped = TOUR;
    swapped.swap(8, 9);
    let (tinted, moves, words) = look(&swapped);
    assert_eq!((tinted, moves), (vec!["a1".to_owned(), "c1".to_owned()], 7));
    assert!(words.contains("a1 to c1") && words.contains("1 2 3 4 5 6 7 8 9 10 11 12"), "{words}");

    let (tinted, moves, _) = look(&TOUR[..11]);
    assert_eq!((tinted, moves), (vec!["b4".to_owned()], 10));

    let (tinted, moves, words) = look(&[&TOUR[..10], &["b3"]].concat());
    assert_eq!((tinted, moves), (vec!["b3".to_owned()], 9));
    assert!(words.contains("9 10 11"), "{words}");
}

#[test]
fn an_attempt_is_only_drawn_and_has_no_rails() {
    for format in [Format::Grid, Format::Html] {
        assert!(matches!(draw_attempt(&TOUR[..11], "3x4", format, Style::default()), Err(Error::Usage(_))));
    }
    let mut style = Style::default();
    style.rails = true;
    assert!(matches!(draw_attempt(&TOUR[..11], "3x4", Format::Png, style), Err(Error::Usage(_))));
}

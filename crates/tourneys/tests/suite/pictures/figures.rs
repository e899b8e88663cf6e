//! Clean paths and highlighted moves.

use roxmltree::Document;
use tourneys::{Error, Format, Highlight, ReadOptions, Style, Writer};

use super::looking::{Point, subpaths};
use super::{draw, svg};
use crate::support::*;

fn path(squares: &str, set: impl FnOnce(&mut Style)) -> tourneys::Result<String> {
    let mut options = ReadOptions::default();
    options.board = Some(board("8"));
    let entry = tourneys::read(squares.as_bytes(), &options)?.next().unwrap()?;
    let mut style = Style::default();
    set(&mut style);
    let mut writer = Writer::new(Vec::new(), Format::Svg).with_style(style);
    writer.write_attempt(&entry.attempt.unwrap(), &entry.cover.unwrap_err())?;
    Ok(String::from_utf8(writer.finish()?).unwrap())
}

fn highlighting(list: &str) -> impl FnOnce(&mut Style) {
    move |style| {
        style.highlight = Highlight::parse_list(list, &board("8")).unwrap();
        style.highlight_colour = "lime".parse().ok();
    }
}

fn highlighted(text: &str) -> Vec<Vec<Point>> {
    let page = Document::parse(text).unwrap();
    let lines = page.descendants().filter(|node| node.attribute("stroke") == Some("#00ff00"));
    lines.flat_map(subpaths).map(|stroke| stroke.concat()).collect()
}

#[test]
fn a_clean_path_has_no_mark_of_a_fault_and_a_wrong_one_is_refused() {
    let strokes = |text: String| text.matches(" stroke=").count();
    let unfinished = "a1 b3 c5 d7 f8 h7";
    assert!(strokes(path(unfinished, |_| ()).unwrap()) > 1);
    let clean = path(unfinished, |style| style.clean = true).unwrap();
    assert!(!clean.contains("never") && clean.matches("<text").count() == 16 + 6);
    assert_eq!(strokes(clean), 1);
    for wrong in ["a1 b3 c5 d7 d8 f7", "a1 b3 c5 d7 c5 e4"] {
        assert!(matches!(path(wrong, |style| style.clean = true), Err(Error::Invalid(_))), "{wrong}");
    }
}

#[test]
fn the_highlights_are_the_moves_that_were_named() {
    let tour = make("8", |_| ());
    let route = lists(&tour).remove(0);
    let points =
        |visits: &[usize]| visits.iter().map(|&at| (route[at].0 as f64, route[at].1 as f64)).collect::<Vec<_>>();
    let name = |at: usize| tour.board().algebraic(square(route[at]));
    let text = svg(&tour, highlighting(&format!("3..4, 64,{}-{}-{}", name(22), name(21), name(20))));
    assert_eq!(highlighted(&text), [points(&[2, 3, 4]), points(&[20, 21, 22]), points(&[63, 0])]);
    let text = path("a1 b3 c5 d7 f8 h7", highlighting("2")).unwrap();
    assert_eq!(highlighted(&text), [[(1.0, 5.0), (2.0, 3.0)]]);
}

#[test]
fn a_highlight_that_is_not_there_is_refused() {
    let open = make("8", |o| o.open = true);
    for (list, words) in [("0", "step 0"), ("60..64", "63 steps"), ("a1-a2", "not a knight's move")] {
        let refusal = draw(&open, Format::Svg, highlighting(list));
        assert!(matches!(refusal, Err(Error::Usage(text)) if text.contains(words)), "{list}");
    }
    assert!(path("a1 b3 c5 d7 f8 h7", highlighting("a1-c2")).unwrap_err().to_string().contains("does not make"));
    assert!(["", "a1", "a1-z9", "1..x"].iter().all(|list| Highlight::parse_list(list, open.board()).is_err()));
}

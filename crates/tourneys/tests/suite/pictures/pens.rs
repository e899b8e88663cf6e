//! Layers, pens, and tourneys with a cycle for each pen.

use roxmltree::{Document, Node};
use tourneys::{Algorithm, Error, Format, Kind, Square, Style, Writer};

use super::looking::{drawn, subpaths};
use super::{draw, svg};
use crate::support::*;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// The lines of each layer. It checks that the layers are at the top, are numbered in order, and have one colour each.
fn layers<'a>(page: &'a Document) -> Vec<Vec<Node<'a, 'a>>> {
    let layers = page.descendants().filter(|node| node.attribute((INKSCAPE, "groupmode")) == Some("layer"));
    let lines = |(layer, number): (Node<'a, 'a>, u32)| {
        assert_eq!(layer.parent(), Some(page.root_element()));
        assert_eq!(layer.attribute((INKSCAPE, "label")), Some(number.to_string().as_str()));
        let lines: Vec<Node> = layer.descendants().filter(|node| node.has_tag_name("path")).collect();
        assert!(lines.iter().all(|line| line.attribute("stroke") == lines[0].attribute("stroke")));
        lines
    };
    layers.zip(1..).map(lines).collect()
}

#[test]
fn the_pens_draw_the_tour_end_to_end_in_equal_lengths() {
    for (size, open, pens) in [("20", false, 1), ("20", false, 3), ("9", true, 7), ("100", false, 12), ("6", true, 18)]
    {
        let tour = make(size, |o| o.open = open);
        let text = svg(&tour, |style| style.pens = Some(pens));
        let page = Document::parse(&text).unwrap();
        assert_eq!([layers(&page).len(), drawn(&page).len()], [pens as usize; 2]);
        let mut colours: Vec<_> = drawn(&page).iter().map(|line| line.attribute("stroke")).collect();
        colours.sort_unstable();
        colours.dedup();
        assert_eq!(colours.len(), pens as usize);
        let mut route = Vec::new();
        for line in drawn(&page) {
            let [stroke] = &subpaths(line)[..] else { panic!("a pen is lifted") };
            assert!((stroke.len() - 1).abs_diff(tour.board().cells() as usize / pens as usize) <= 1);
            assert!(route.pop().is_none_or(|last| last == stroke[0][0]));
            route.extend(stroke.concat());
        }
        let mut wanted: Vec<_> = lists(&tour)[0].iter().map(|&(x, y)| (x as f64, y as f64)).collect();
        wanted.extend((!open).then_some(wanted[0]));
        assert_eq!(route, wanted);
    }
}

#[test]
fn each_colour_is_one_layer_across_cycles_panels_and_crops() {
    let mut style = Style::default();
    style.colours = ["red", "blue", "red", "green"].map(|name| name.parse().unwrap()).to_vec();
    style.crop = Some((Square::new(0, 0), Square::new(15, 15)));
    let mut writer = Writer::new(Vec::new(), Format::Svg).with_style(style);
    let braids = make("20", |o| (o.algorithm, o.kind) = (Algorithm::Braid, Kind::Tourney));
    (0..2).for_each(|_| writer.write(&braids).unwrap());
    let text = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert_eq!(layers(&Document::parse(&text).unwrap()).len(), 3);
}

#[test]
fn pens_that_cannot_all_be_used_are_refused() {
    let is_refused = |cover, set: &dyn Fn(&mut Style)| matches!(draw(cover, Format::Svg, set), Err(Error::Usage(_)));
    let [tour, tourney] = [make("6", |_| ()), make("12", |o| o.cycles = Some(3))];
    assert!([0, 19, 101].into_iter().all(|pens| is_refused(&tour, &|style| style.pens = Some(pens))));
    assert!(
        is_refused(&tourney, &|style| style.pens = Some(4)) && !is_refused(&tourney, &|style| style.pens = Some(3))
    );
}

#[test]
fn a_tourney_has_the_cycles_that_were_asked_for_and_they_are_about_equal() {
    let requests =
        [("8", 2), ("8", 4), ("6", 3), ("4", 4), ("4x12", 2), ("20", 7), ("30x17", 12), ("120", 5), ("8", 1)];
    for ((size, count), seed) in requests.into_iter().zip(0..) {
        let tourney = make(size, |o| (o.cycles, o.seed) = (Some(count), seed));
        assert_tourney(&tourney);
        let mean = tourney.board().cells() as f64 / f64::from(count);
        let lengths: Vec<usize> = lists(&tourney).iter().map(Vec::len).collect();
        assert_eq!(lengths.len(), count as usize);
        assert!(lengths.iter().all(|&length| (length as f64 - mean).abs() <= (0.1 * mean).max(2.0)), "{lengths:?}");
    }
}

#[test]
fn cycles_are_said_not_to_exist_only_with_a_proof() {
    let cut = |size: &str, count: u32| try_make(&board(size), |o| o.cycles = Some(count));
    assert!(matches!(cut("8", 17), Err(Error::NoTour(_))) && matches!(cut("7", 2), Err(Error::NoTour(_))));
    // Its only tourney has four cycles, which no quick argument shows.
    assert!(matches!(cut("4", 3), Err(Error::GaveUp(_))));
    assert!(matches!(cut("8", 0), Err(Error::Usage(_))));
    assert!(matches!(try_make(&board("8"), |o| (o.cycles, o.open) = (Some(2), true)), Err(Error::Usage(_))));
}

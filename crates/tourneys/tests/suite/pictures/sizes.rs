//! Lengths, paper, margins, colours and titles.

use roxmltree::Document;
use tourneys::{Colour, Error, Format, Length, Paper, Style};

use super::looking::{Pixels, drawn, number, on_page};
use super::{draw, svg};
use crate::support::*;

fn length(text: &str) -> Option<Length> {
    Some(text.parse().unwrap())
}

/// The page's width and height, and the board's left, top, width and height, in millimetres.
fn measure(size: &str, set: impl FnOnce(&mut Style)) -> [f64; 6] {
    let tour = make(size, |_| ());
    let text = svg(&tour, |style| {
        (style.plain, style.gradient, style.transparent) = (true, Some(false), true);
        set(style);
    });
    let page = Document::parse(&text).unwrap();
    let (root, path) = (page.root_element(), drawn(&page)[0]);
    assert!(root.attribute("width").unwrap().ends_with("mm"));
    let across: f64 = root.attribute("viewBox").unwrap().split(' ').nth(2).unwrap().parse().unwrap();
    let far = (f64::from(tour.board().width()) - 0.5, f64::from(tour.board().height()) - 0.5);
    let (a, b, unit) = (on_page(path, (-0.5, -0.5)), on_page(path, far), number(root, "width") / across);
    let board = [a.0, a.1, b.0 - a.0, b.1 - a.1].map(|length| length * unit);
    let all = [number(root, "width"), number(root, "height"), board[0], board[1], board[2], board[3]];
    all.map(|length| (length * 10.0).round() / 10.0 + 0.0)
}

#[test]
fn the_picture_is_where_the_paper_and_the_margins_put_it() {
    assert_eq!(measure("8", |s| s.paper = Some(Paper::A4)), [210.0, 297.0, 15.0, 58.5, 180.0, 180.0]);
    let letter = |s: &mut Style| (s.paper, s.margin) = (Some(Paper::LETTER.landscape()), length("1in"));
    assert_eq!(measure("20x10", letter), [279.4, 215.9, 25.4, 50.8, 228.6, 114.3]);
    assert_eq!(
        measure("20x10", |s| (s.width, s.margin) = (length("12cm"), length("10mm"))),
        [120.0, 70.0, 10.0, 10.0, 100.0, 50.0]
    );
    assert_eq!(
        measure("20x10", |s| (s.height, s.margin) = (length("2in"), length("0"))),
        [101.6, 50.8, 0.0, 0.0, 101.6, 50.8]
    );
    let both = |s: &mut Style| (s.width, s.height, s.margin) = (length("100mm"), length("100mm"), length("0"));
    assert_eq!(measure("20x10", both), [100.0, 100.0, 0.0, 25.0, 100.0, 50.0]);
    assert_eq!(
        measure("8", |s| (s.paper, s.width) = (Some(Paper::A4), length("100mm"))),
        [210.0, 297.0, 55.0, 98.5, 100.0, 100.0]
    );
}

#[test]
fn a_pen_has_its_width_on_paper() {
    let text = svg(&make("8", |_| ()), |s| (s.plain, s.paper, s.pen) = (true, Some(Paper::A4), length("2pt")));
    let page = Document::parse(&text).unwrap();
    let path = *drawn(&page).last().unwrap();
    let width = on_page(path, (number(path, "stroke-width"), 0.0)).0 - on_page(path, (0.0, 0.0)).0;
    assert!((width - 2.0).abs() < 0.01, "{width}");
}

#[test]
fn a_png_on_paper_has_its_resolution_and_a_clear_one_has_alpha() {
    let png =
        draw(&make("6", |_| ()), Format::Png, |s| (s.width, s.dpi, s.transparent) = (length("2in"), Some(150), true))
            .unwrap();
    let pixels = Pixels::of(&png);
    assert_eq!((pixels.width, pixels.at(0, 0)[3], pixels.at(150, 150)[3]), (300, 0, 255));
    let info = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    assert_eq!(info.info().pixel_dims.unwrap().xppu, 5906);
}

#[test]
fn sizes_and_colours_parse_as_people_write_them() {
    let paper = |text: &str| text.parse::<Paper>().unwrap();
    assert_eq!([paper("A4"), paper("210x297mm"), paper(" 210 mm × 297 mm ")], [Paper::A4; 3]);
    assert_eq!([paper("Letter-Landscape"), paper("11x8.5in")], [Paper::LETTER.landscape(); 2]);
    assert_eq!([length("72pt"), length("1 IN"), length("1\"")], [Some(Length::inches(1.0)); 3]);
    for text in ["", "12", "mm", "1,5cm", "nanmm", "infin", "3 feet"] {
        assert!(matches!(text.parse::<Length>(), Err(Error::Usage(_))), "{text}");
    }
    for text in ["a9", "210x297", "0x0mm", "-5x5in", "landscape", "1e30x1mm"] {
        assert!(matches!(text.parse::<Paper>(), Err(Error::Usage(_))), "{text}");
    }
    let colours =
        Colour::parse_list("RebeccaPurple, lightgoldenrodyellow,rgb(1,2,3),#abc,0072b2,hsl(120 100% 50%)").unwrap();
    let spelt: Vec<String> = colours.iter().map(Colour::to_string).collect();
    assert_eq!(spelt, ["#663399", "#fafad2", "#010203", "#aabbcc", "#0072b2", "#00ff00"]);
    for text in ["", "blurple", "transparent", "#ff000080", "rgb(1,2", "#éé", "red,"] {
        assert!(matches!(Colour::parse_list(text), Err(Error::Usage(_))), "{text}");
    }
}

#[test]
fn choices_that_cannot_be_met_are_refused_by_name() {
    type Set = fn(&mut Style);
    let refusals: [(Format, Set, &str); 11] = [
        (Format::Pdf, |s| s.margin = length("11cm"), "no room"),
        (Format::Pdf, |s| s.margin = length("-1mm"), "margin must be"),
        (Format::Svg, |s| s.width = Some(Length::inches(f32::NAN)), "width must be"),
        (Format::Pdf, |s| (s.paper, s.width) = (Some(Paper::A4), length("30cm")), "does not fit"),
        (Format::Svg, |s| (s.pixels, s.margin) = (Some(100), length("1in")), "no room"),
        (Format::Svg, |s| s.rounded = Some(1.5), "from 0 to 1"),
        (Format::Svg, |s| s.line_width = Some(0.0), "line width"),
        (Format::Svg, |s| (s.pen, s.paper) = (length("5cm"), Some(Paper::A4)), "two squares"),
        (Format::Png, |s| s.dpi = Some(300), "`paper`"),
        (Format::Html, |s| s.paper = Some(Paper::A4), "html has no"),
        // No font has a character that Unicode has left unassigned.
        (Format::Png, |s| s.title = Some("a\u{50000}".into()), "U+50000"),
    ];
    for (format, set, words) in refusals {
        let outcome = draw(&make("8", |_| ()), format, set).map(drop);
        assert!(matches!(&outcome, Err(Error::Usage(text)) if text.contains(words)), "{words}: {outcome:?}");
    }
}

#[test]
fn a_title_can_be_read_and_stays_on_the_page_whatever_the_boards_shape() {
    let long = "A closed tour of a long and narrow board, on which the knight has little room to turn";
    for (size, title) in
        ["3x100", "100x3", "3x1000", "6", "60"].into_iter().flat_map(|size| [(size, "A tour"), (size, long)])
    {
        let (tour, set) = (make(size, |_| ()), |s: &mut Style| (s.title, s.plain) = (Some(title.to_owned()), true));
        let text = svg(&tour, set);
        let page = Document::parse(&text).unwrap();
        let lines: Vec<_> = drawn(&page).into_iter().filter(|node| node.has_tag_name("text")).collect();
        assert_eq!(lines.iter().map(|line| line.text().unwrap()).collect::<Vec<_>>().join(" "), title);
        assert!(lines.iter().all(|&line| number(line, "font-size") >= 16.0), "{size}");
        let pixels = Pixels::of(&draw(&tour, Format::Png, set).unwrap());
        assert!((0..pixels.height).all(|y| [0, pixels.width - 1].map(|x| pixels.at(x, y)) == [[255; 3]; 2]), "{size}");
    }
}

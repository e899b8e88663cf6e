//! SVG and PNG. The page is tested in a browser, and PDF against other programs, both with the program.

mod attempts;
mod figures;
mod films;
mod flows;
mod line;
mod looking;
mod pens;
#[cfg(feature = "images")]
mod portraits;
mod sizes;

use tourneys::{Board, Cover, Error, Format, Kind, Square, Style, Writer};

use crate::checker::edges;
use crate::support::*;

fn draw(cover: &Cover, format: Format, set: impl FnOnce(&mut Style)) -> tourneys::Result<Vec<u8>> {
    let mut style = Style::default();
    set(&mut style);
    let mut writer = Writer::new(Vec::new(), format).with_style(style);
    writer.write(cover)?;
    writer.finish()
}

fn svg(cover: &Cover, set: impl FnOnce(&mut Style)) -> String {
    String::from_utf8(draw(cover, Format::Svg, set).unwrap()).unwrap()
}

#[test]
fn the_lines_of_an_svg_are_the_moves_of_the_cover() {
    for cover in [make("8", |_| ()), make("41x9", |o| o.open = true), make("60", |o| o.kind = Kind::Tourney)] {
        let (text, mut drawn) = (svg(&cover, |_| ()), std::collections::HashSet::new());
        let page = roxmltree::Document::parse(&text).unwrap();
        let paths =
            page.descendants().filter(|node| node.has_attribute("stroke")).map(|node| node.attribute("d").unwrap());
        for line in paths.flat_map(|path| path.split('M').skip(1)) {
            let spaced = line.replace('-', " -").replace('l', " ");
            let numbers: Vec<i64> = spaced.split_whitespace().map(|number| number.parse().unwrap()).collect();
            numbers[2..].chunks(2).fold((numbers[0], numbers[1]), |from, step| {
                let to = (from.0 + step[0], from.1 + step[1]);
                assert!(drawn.insert((from.min(to), from.max(to))));
                to
            });
        }
        assert_eq!(drawn, edges(&lists(&cover)));
    }
}

#[test]
fn a_small_board_has_numbers_and_coordinates_unless_they_are_turned_off() {
    let (tour, labels) = (make("8", |_| ()), |text: String| text.matches("<text").count());
    assert_eq!(labels(svg(&tour, |_| ())), 64 + 16);
    assert_eq!(labels(svg(&tour, |style| style.numbers = Some(false))), 16);
    assert_eq!(labels(svg(&make("50", |_| ()), |_| ())), 0);
    assert_eq!(svg(&tour, |style| style.rails = true).matches("<path d=").count() as u64, tour.rail_count());
}

#[test]
fn a_title_stays_text() {
    let (tour, title) = (make("6", |_| ()), "</title><script>alert('x')</script> & \"@@data@@\" ]]>");
    let text = svg(&tour, |style| style.title = Some(format!("{title}\u{1}")));
    let page = roxmltree::Document::parse(&text).unwrap();
    assert_eq!(page.descendants().filter(|node| node.is_text() && node.text().unwrap().trim() == title).count(), 2);
    let html = String::from_utf8(draw(&tour, Format::Html, |style| style.title = Some(title.into())).unwrap()).unwrap();
    assert!(!html.contains("<script>alert") && html.matches("@@data@@").count() == 2);
}

#[test]
fn a_png_has_the_size_and_colours_that_were_asked_for() {
    let ring = try_make(&Board::from_picture("...\n.#.\n...").unwrap(), |_| ()).unwrap();
    let bytes = draw(&ring, Format::Png, |style| {
        (style.pixels, style.background) = (Some(300), Some("#102030".parse().unwrap()));
        (style.colours, style.coordinates) = (vec!["red".parse().unwrap()], Some(false));
    });
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes.unwrap())).read_info().unwrap();
    let mut pixels = vec![0; 3 * 300 * 300];
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height, &pixels[..3]), (300, 300, &[0x10, 0x20, 0x30][..]));
    assert!(pixels.chunks(3).filter(|&pixel| pixel == [255, 0, 0]).count() > 5000);
}

#[test]
fn a_board_too_large_to_draw_is_refused_but_can_be_cropped() {
    let tour = make("2100", |o| o.algorithm = tourneys::Algorithm::Divide);
    for format in [Format::Svg, Format::Png, Format::Html] {
        assert!(matches!(draw(&tour, format, |_| ()), Err(Error::Limit(text)) if text.contains("`crop`")));
    }
    let cropped = svg(&tour, |style| style.crop = Some((Square::new(1000, 1000), Square::new(1009, 1009))));
    assert!(cropped.len() < 30_000 && cropped.contains(">alm<") && cropped.contains(">1091<"));
    assert!(matches!(draw(&make("8", |_| ()), Format::Png, |style| style.pixels = Some(60_000)), Err(Error::Limit(_))));
}

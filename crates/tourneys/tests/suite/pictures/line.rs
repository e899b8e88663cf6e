//! The line itself: one stroke, round corners, fills, shading and rails.

use roxmltree::Document;
use tourneys::{Board, Control, Error, Format, Kind, Length, Square, Style, Writer};

use super::looking::{Pixels, Point, drawn, number, subpaths};
use super::{draw, svg};
use crate::support::*;

fn for_plotter(style: &mut Style) {
    (style.plain, style.gradient, style.transparent) = (true, Some(false), true);
}

/// With no margin, each square is 16 pixels, and the centre of the first is at 8,8.
fn bare(style: &mut Style, side: u32) {
    (style.plain, style.margin, style.pixels) = (true, Some(Length::inches(0.0)), Some(16 * side));
}

fn points(cycle: &[(i64, i64)]) -> Vec<Point> {
    cycle.iter().map(|&(x, y)| (x as f64, y as f64)).collect()
}

#[test]
fn a_plotters_svg_is_one_stroke_through_the_squares_in_order() {
    let holes = try_make(&Board::from_picture("...\n.#.\n...").unwrap(), |_| ()).unwrap();
    for (tour, is_closed) in [(holes, true), (make("5", |o| o.open = true), false), (make("150", |_| ()), true)] {
        let text = svg(&tour, for_plotter);
        let page = Document::parse(&text).unwrap();
        let [path] = drawn(&page)[..] else { panic!("not one element: {}", &text[..500]) };
        let mut expected = points(&lists(&tour)[0]);
        expected.extend(is_closed.then_some(expected[0]));
        assert_eq!(subpaths(path).iter().map(|path| path.concat()).collect::<Vec<_>>(), [expected]);
        assert_eq!((path.attribute("fill"), path.attribute("d").unwrap().ends_with('z')), (Some("none"), is_closed));
    }
}

#[test]
fn a_rounded_line_is_one_smooth_stroke_that_leans_to_each_square_in_order() {
    for (share, open) in [(0.3, false), (1.0, false), (0.7, true), (1.0, true)] {
        let tour = make("10", |o| o.open = open);
        let text = svg(&tour, |style| {
            for_plotter(style);
            style.rounded = Some(share);
        });
        let page = Document::parse(&text).unwrap();
        let [path] = &subpaths(drawn(&page)[0])[..] else { panic!("not one stroke") };
        let whole = |&(x, y): &Point| (x.round(), y.round());
        let corners: Vec<Point> =
            path.iter().filter(|segment| segment.len() == 2).map(|curve| whole(&curve[0])).collect();
        let mut squares = points(&lists(&tour)[0]);
        squares.rotate_left(1);
        assert_eq!(corners, squares[..if open { 98 } else { 100 }]);
        for three in path.windows(3) {
            let (joint, after) = (three[1][three[1].len() - 1], three[2][0]);
            let before = if three[1].len() == 2 { three[1][0] } else { three[0][three[0].len() - 1] };
            let turn = (joint.0 - before.0) * (after.1 - joint.1) - (joint.1 - before.1) * (after.0 - joint.0);
            assert!(turn.abs() < 0.01, "a kink at {joint:?}");
        }
    }
}

/// Whether a ray to the right crosses the cycles an odd number of times, and the distance to the nearest move.
fn inside(cycles: &[Vec<Point>], (x, y): Point) -> (bool, f64) {
    let moves = cycles.iter().flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1)));
    moves.fold((false, f64::MAX), |(is_inside, nearest), (a, b)| {
        let crosses = (a.1 < y) != (b.1 < y) && x < a.0 + (y - a.1) / (b.1 - a.1) * (b.0 - a.0);
        let along = (((x - a.0) * (b.0 - a.0) + (y - a.1) * (b.1 - a.1)) / 5.0).clamp(0.0, 1.0);
        (is_inside != crosses, nearest.min((a.0 + along * (b.0 - a.0) - x).hypot(a.1 + along * (b.1 - a.1) - y)))
    })
}

#[test]
fn a_fill_is_where_a_ray_crosses_the_line_an_odd_number_of_times() {
    for (kind, first, side) in [(Kind::Tour, 0, 30), (Kind::Tourney, 0, 30), (Kind::Tour, 11, 8), (Kind::Tourney, 9, 6)]
    {
        let cover = make("30", |o| o.kind = kind);
        let png = draw(&cover, Format::Png, |style| {
            bare(style, side);
            (style.fill, style.line_width) = (Some("red".parse().unwrap()), Some(0.0));
            style.crop = Some((Square::new(first, first), Square::new(first + side - 1, first + side - 1)));
        });
        let (pixels, mut seen) = (Pixels::of(&png.unwrap()), [0, 0]);
        let cycles: Vec<_> = lists(&cover).iter().map(|cycle| points(cycle)).collect();
        for at in (0..pixels.width * pixels.height).step_by((pixels.width * pixels.height / 1500) | 1) {
            let (x, y) = (at % pixels.width, at / pixels.width);
            let [across, down] = [x, y].map(|pixel| f64::from(first) + (pixel as f64 + 0.5) / 16.0 - 0.5);
            if let (is_inside, 0.08..) = inside(&cycles, (across, down)) {
                assert_eq!(pixels.at(x, y), if is_inside { [255, 0, 0] } else { [255; 3] }, "{kind} {first} {x},{y}");
                seen[usize::from(is_inside)] += 1;
            }
        }
        assert!(seen[0] > 200 && seen[1] > 200, "{seen:?}");
    }
    let open = draw(&make("5", |o| o.open = true), Format::Svg, |style| style.fill = Some("red".parse().unwrap()));
    assert!(matches!(open, Err(Error::Usage(text)) if text.contains("open")));
}

#[test]
fn a_crop_shows_the_same_pixels_as_that_part_of_the_whole() {
    let tour = make("24", |_| ());
    for rounded in [None, Some(1.0)] {
        let picture = |crop, side| {
            let png = draw(&tour, Format::Png, |style| {
                bare(style, side);
                (style.crop, style.rounded, style.line_width, style.gradient) = (crop, rounded, Some(0.2), Some(false));
            });
            Pixels::of(&png.unwrap())
        };
        // The part holds the tour's first square, where its loop is joined.
        let (whole, part) = (picture(None, 24), picture(Some((Square::new(0, 0), Square::new(9, 9))), 10));
        let differs = |at: &usize| whole.at(at % 160, at / 160)[0].abs_diff(part.at(at % 160, at / 160)[0]) > 100;
        assert_eq!((0..160 * 160).filter(differs).count(), 0, "{rounded:?}");
    }
}

#[cfg(feature = "images")]
#[test]
fn shading_has_the_tones_of_the_photograph_in_their_places() {
    // Three times as wide as the board. Its middle third is the nine tones, and the rest must be cut off.
    let tone = |x: usize, y: usize| if (30..60).contains(&x) { 255 * ((x - 30) / 10 + 3 * (y / 10)) / 8 } else { 0 };
    let mut bytes = Vec::new();
    let greys: Vec<u8> = (0..90 * 30).map(|at| 255 - tone(at % 90, at / 90) as u8).collect();
    png::Encoder::new(&mut bytes, 90, 30).write_header().unwrap().write_image_data(&greys).unwrap();
    for (background, is_dark) in [("white", false), ("black", true)] {
        let png = draw(&make("48", |_| ()), Format::Png, |style| {
            bare(style, 48);
            style.shade = Some(tourneys::Bitmap::read(bytes.as_slice()).unwrap());
            style.background = Some(background.parse().unwrap());
        });
        let pixels = Pixels::of(&png.unwrap());
        let darkness = |patch: usize| {
            let light =
                |at: usize| f64::from(pixels.at(patch % 3 * 256 + 32 + at % 192, patch / 3 * 256 + 32 + at / 192)[0]);
            1.0 - (0..192 * 192).map(light).sum::<f64>() / (192.0 * 192.0 * 255.0)
        };
        let tones: Vec<f64> = (0..9).map(darkness).collect();
        assert!(tones.windows(2).all(|pair| (0.03..0.16).contains(&(pair[1] - pair[0]))), "{tones:?}");
        assert!(if is_dark { tones[8] > 0.88 } else { tones[0] < 0.12 }, "{tones:?}");
    }
}

#[test]
fn the_shaded_rails_are_rails_and_none_touches_another() {
    let tour = make("70x30", |_| ());
    let text = svg(&tour, |style| style.rails = true);
    let page = Document::parse(&text).unwrap();
    let is_shape = |node: &roxmltree::Node| node.parent().is_some_and(|group| group.has_attribute("fill-opacity"));
    let shapes: Vec<Vec<Point>> =
        drawn(&page).into_iter().filter(is_shape).map(|node| subpaths(node)[0].concat()).collect();
    let rails: Vec<_> = tour.rails().map(|rail| rail.squares().map(|s| (f64::from(s.x), f64::from(s.y)))).collect();
    assert!(shapes.len() > 70 && shapes.iter().all(|shape| rails.iter().any(|rail| rail[..] == shape[..])));
    assert!(text.contains(&format!(">{} rails, of which {} are shaded<", rails.len(), shapes.len())));
    for (at, a) in shapes.iter().enumerate() {
        for b in &shapes[..at] {
            let parts = |(x, y): Point| {
                let along = |shape: &[Point]| shape.iter().map(|p| (p.0 * x + p.1 * y) as i64).collect::<Vec<_>>();
                along(a).iter().max() < along(b).iter().min() || along(b).iter().max() < along(a).iter().min()
            };
            assert!([(1.0, 2.0), (2.0, 1.0), (1.0, -2.0), (2.0, -1.0)].into_iter().any(parts), "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_number_is_in_ink_on_a_disc_of_paper_that_covers_every_line() {
    let text = svg(&make("8", |_| ()), |style| style.coordinates = Some(false));
    let page = Document::parse(&text).unwrap();
    let marks = drawn(&page);
    let after_lines = &marks[marks.iter().rposition(|node| node.has_attribute("stroke")).unwrap()..];
    let numbers: Vec<_> = after_lines.windows(2).filter(|pair| pair[1].has_tag_name("text")).skip(1).collect();
    assert_eq!(numbers.len(), 63);
    for pair in numbers {
        assert_eq!((pair[0].attribute("fill"), pair[1].attribute("fill")), (Some("#ffffff"), Some("#1a1a1a")));
        // Half the diagonal of two digits.
        assert!(number(pair[0], "r") > 0.74 * number(pair[1], "font-size"));
    }
}

#[test]
fn a_picture_stops_when_its_control_is_cancelled() {
    for format in [Format::Svg, Format::Png, Format::Pdf] {
        let control = Control::default();
        let mut writer = Writer::new(Vec::new(), format).with_control(control.clone());
        writer.write(&make("8", |_| ())).unwrap();
        control.cancel();
        assert!(matches!(writer.finish(), Err(Error::Cancelled)));
    }
}

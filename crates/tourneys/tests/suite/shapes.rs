//! Silhouettes, letters and fitting.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{Board, Error, Fit, FitOptions, Options, Result, Symmetry, fit};

use crate::checker::{Cell, is_knight_move, path_exists, rectangle};
use crate::holes::{holed, shared};
use crate::support::*;
use crate::symmetry::{has, symmetric_board};

pub fn try_fit(board: &Board, remove_only: bool, set: impl FnOnce(&mut Options)) -> Result<Fit> {
    let (options, mut how) = (options(set), FitOptions::default());
    how.remove_only = remove_only;
    let fitted = fit(board, &options, &how)?;
    let (old, new) = (cells(board), cells(fitted.board()));
    let only_in = |these: &[Cell], other: &Board| {
        these.iter().map(|&at| square(at)).filter(|&at| !other.contains(at)).collect::<Vec<_>>()
    };
    assert_eq!((fitted.added(), fitted.removed()), (&only_in(&new, board)[..], &only_in(&old, fitted.board())[..]));
    assert_eq!(fitted.board().to_string(), board.to_string());
    assert!(!remove_only || fitted.added().is_empty());

    let (tour, open) = (fitted.generator().unwrap().sample(0).unwrap(), options.open || options.end.is_some());
    assert_eq!(tour.board(), fitted.board());
    let (first, last) = assert_path(&tour);
    assert!(open || is_knight_move(first, last));
    assert!(
        options.start.is_none_or(|start| start == square(first)) && options.end.is_none_or(|end| end == square(last))
    );
    assert!(options.symmetry.is_none_or(|symmetry| has(&tour, symmetry, !open)));
    Ok(fitted)
}

pub fn changes(fitted: &Fit) -> usize {
    fitted.added().len() + fitted.removed().len()
}

/// Fits a shape, and checks that few squares change, all on its outline unless they bridge.
#[track_caller]
fn assert_fits(name: &str, board: &Board, is_one_piece: bool) {
    let (fitted, side) = (try_fit(board, false, |_| ()).unwrap(), board.width().max(board.height()));
    assert!(changes(&fitted) as u32 <= 6 + side / 3, "{name} at {side}: {fitted}");
    for at in fitted.removed().iter().chain(fitted.added().iter().filter(|_| is_one_piece)) {
        let touching = (0..9).map(|i| (i64::from(at.x) + i % 3 - 1, i64::from(at.y) + i / 3 - 1));
        assert!(
            touching.map(square).any(|other| board.contains(other) != board.contains(*at)),
            "{name} at {side}: {at}"
        );
    }
}

fn drawn(width: u32, height: u32, is_cell: impl Fn(Cell) -> bool) -> Board {
    Board::new(width, height)
        .unwrap()
        .with_holes(rectangle(width, height).into_iter().filter(|&at| !is_cell(at)).map(square))
        .unwrap()
}

/// The most cells on a path or a circuit, by trying them all.
fn longest(cells: &[Cell], route: &mut Vec<Cell>, open: bool) -> usize {
    let here = route.last().copied();
    let mut most = if open || (route.len() >= 4 && is_knight_move(route[0], here.unwrap())) { route.len() } else { 0 };
    for &next in cells.iter().filter(|&&next| here.is_none_or(|here| is_knight_move(here, next))) {
        if !route.contains(&next) {
            route.push(next);
            most = most.max(longest(cells, route, open));
            route.pop();
        }
    }
    most
}

#[test]
fn the_known_boards_get_the_fewest_changes() {
    for (name, fewest) in
        [("heart", 3), ("letter-a", 1), ("flaw-at-150-150", 2), ("trap-at-120-120", 2), ("strip", 2), ("thin-band", 0)]
    {
        let fitted = try_fit(&shared(name), false, |_| ()).unwrap();
        assert_eq!((changes(&fitted), fitted.is_proved()), (fewest, true), "{name}: {fitted}");
    }
    assert_fits("heart", &shared("heart"), true);
    assert_fits("letter-a", &shared("letter-a"), true);
    let fitted = try_fit(&shared("heart"), false, |_| ()).unwrap();
    assert_eq!(&Board::from_picture(&fitted.picture()).unwrap(), fitted.board());
    assert_eq!(try_fit(&shared("heart"), false, |o| o.seed = 9).unwrap().board(), fitted.board());
    assert_eq!(changes(&try_fit(&shared("heart"), false, |o| o.open = true).unwrap()), 2);
}

#[test]
fn removal_alone_gives_the_longest_route_of_a_rectangle() {
    let fitted = try_fit(&board("4"), true, |o| o.open = true).unwrap();
    assert!(fitted.to_string().ends_with("the path of 15 squares is proved to be the longest"), "{fitted}");
    for (size, squares) in [("3", 8), ("7", 48), ("4x9", 34), ("40x4", 158), ("3x8", 22), ("31x3", 92)] {
        let fitted = try_fit(&board(size), true, |_| ()).unwrap();
        assert_eq!((fitted.board().cells(), fitted.is_proved()), (squares, true), "{size}");
    }
    assert_eq!(try_fit(&board("2x3001"), true, |o| o.open = true).unwrap().board().cells(), 1501);
    assert!(matches!(try_fit(&board("2x3001"), true, |_| ()), Err(Error::NoTour(_))));
}

#[test]
fn removal_alone_agrees_with_trying_every_route() {
    (0..160u64).into_par_iter().for_each(|seed| {
        let (width, height, open) = (3 + seed as u32 % 3, 4 + seed as u32 / 3 % 2, seed % 2 == 0);
        let board = holed(width, height, (width * height).saturating_sub(16) as usize + seed as usize / 6 % 4, 0, seed);
        let start = (seed % 5 == 0).then(|| cells(&board)[2]);
        let most = longest(&cells(&board), &mut start.into_iter().collect(), open) as u64;
        match try_fit(&board, true, |o| (o.open, o.start) = (open, start.map(square))) {
            Ok(fitted) => assert_eq!((fitted.board().cells(), fitted.is_proved()), (most, true), "seed {seed}"),
            Err(error) => assert!(most == 0 && matches!(error, Error::NoTour(_)), "seed {seed}: {error}"),
        }
    });
}

#[test]
fn what_is_called_the_fewest_is_the_fewest() {
    let proved = (0..120u64).into_par_iter().filter(|&seed| {
        let (board, squares) = (holed(5, 5, 2 + seed as usize % 6, 0, seed), rectangle(5, 5));
        let Ok(fitted) = try_fit(&board, false, |_| ()) else { return false };
        let has_tour = |changed: &[Cell]| {
            let cells: Vec<Cell> =
                squares.iter().copied().filter(|at| board.contains(square(*at)) != changed.contains(at)).collect();
            let light = cells.iter().filter(|(x, y)| (x + y) % 2 == 0).count();
            2 * light == cells.len() && path_exists(&cells, cells[0], |end| is_knight_move(cells[0], end))
        };
        let pairs = || squares.iter().flat_map(|&a| squares.iter().filter(move |&&b| b < a).map(move |&b| [a, b]));
        let fewest = [
            has_tour(&[]),
            squares.iter().any(|&one| has_tour(&[one])),
            changes(&fitted) > 2 && pairs().any(|two| has_tour(&two)),
        ];
        let fewer = fewest.iter().position(|&works| works).filter(|&fewest| fewest < changes(&fitted));
        assert!(fewer != Some(0) && !(fitted.is_proved() && fewer.is_some()), "seed {seed}: {fitted}");
        fitted.is_proved()
    });
    assert!(proved.count() >= 40);
}

fn any_request_is_met_or_refused(seeds: std::ops::Range<u64>, most_side: u32) {
    let met = seeds.clone().into_par_iter().filter(|&seed| {
        let mut rng = SplitMix64::seed_from_u64(seed);
        let mut below = |bound: u32| rng.next_u32() % bound;
        let (width, is_symmetric) = (3 + below(most_side - 2), below(3) == 0);
        let height = if is_symmetric && seed % 3 == 1 { width } else { 3 + below(most_side - 2) };
        let holes = (width * height * below(40) / 100) as usize;
        let board = if is_symmetric {
            symmetric_board(width, height, holes / 3, seed).unwrap()
        } else {
            holed(width, height, holes, 0, seed)
        };
        let [start, end] =
            [0, 1].map(|end| (below(5 + 5 * end) == 0).then(|| cells(&board)[below(board.cells() as u32) as usize]));
        let fitted = try_fit(&board, below(3) == 0, |o| {
            (o.open, o.start, o.end) = (below(3) == 0, start.map(square), end.filter(|_| end != start).map(square));
            o.symmetry = is_symmetric.then(|| Symmetry::ALL[seed as usize % 3]);
        });
        // These boards are too large for the slow twin, which checks refusals in `answers.rs`. Here none may be one of
        // the proofs that hold only for the board as it was given.
        match &fitted {
            Err(Error::NoTour(proof)) => {
                let is_about_any_fit =
                    ["too thin", "no knight's", "a quarter turn would make four", "a fit mends that"];
                assert!(is_about_any_fit.iter().any(|words| proof.contains(words)), "seed {seed}: {proof}");
            }
            other => assert!(matches!(other, Ok(_) | Err(Error::GaveUp(_))), "seed {seed}: {other:?}"),
        }
        fitted.is_ok()
    });
    assert!(3 * met.count() > 2 * seeds.count());
}

#[test]
fn any_small_request_is_met_or_refused() {
    any_request_is_met_or_refused(0..100, 12);
}

#[test]
#[ignore = "slow"]
fn any_larger_request_is_met_or_refused() {
    any_request_is_met_or_refused(100..300, 36);
}

#[test]
fn separate_pieces_are_bridged_or_said_to_be_left_out() {
    let islands = drawn(60, 12, |(x, _)| !(12..21).contains(&x) && !(35..50).contains(&x));
    let fitted = try_fit(&islands, false, |_| ()).unwrap();
    // Two links cross each gap, by two columns a move.
    assert!(changes(&fitted) == 2 * (4 + 7) && fitted.to_string().contains("bridged 3 separate pieces"), "{fitted}");
    let fitted = try_fit(&islands, true, |_| ()).unwrap();
    assert!(fitted.board().cells() == 14 * 12 && fitted.to_string().contains("left out 2 separate pieces"), "{fitted}");
    let pair = drawn(40, 12, |(x, _)| !(12..28).contains(&x));
    for symmetry in [Symmetry::Half, Symmetry::Mirror] {
        let fitted = try_fit(&pair, false, |o| o.symmetry = Some(symmetry)).unwrap();
        assert!(fitted.board().cells() >= pair.cells() && changes(&fitted) <= 24, "{symmetry}: {fitted}");
    }
}

#[test]
fn a_fit_can_make_room_for_a_symmetry() {
    for (size, symmetry, fewest) in [("9", Symmetry::Half, 1), ("12", Symmetry::Quarter, 4), ("8", Symmetry::Mirror, 2)]
    {
        assert_eq!(changes(&try_fit(&board(size), false, |o| o.symmetry = Some(symmetry)).unwrap()), fewest, "{size}");
    }
    let error = try_fit(&shared("heart"), false, |o| o.symmetry = Some(Symmetry::Half)).unwrap_err();
    assert!(matches!(&error, Error::NoTour(reason) if reason.contains("the board lacks that symmetry")), "{error}");
}

#[test]
fn requests_that_were_once_refuted_are_met() {
    let fewest = |fitted: Result<Fit>| fitted.map(|fitted| (changes(&fitted), fitted.is_proved())).unwrap();
    assert_eq!(fewest(try_fit(&board("3x7"), false, |o| o.start = Some(square((1, 5))))), (1, true));
    assert_eq!(fewest(try_fit(&shared("thin-ten"), false, |_| ())), (2, true));
    assert_eq!(fewest(try_fit(&board("3"), true, |o| o.symmetry = Some(Symmetry::Mirror))), (1, true));
    let half_open = |o: &mut Options| (o.open, o.symmetry) = (true, Some(Symmetry::Half));
    assert_eq!(fewest(try_fit(&shared("centre-hole"), false, half_open)), (3, true));
    assert!(fewest(try_fit(&board("3x7"), true, |o| o.symmetry = Some(Symmetry::Half))).1);
    for size in ["2", "1x3", "1x300"] {
        assert_eq!(try_fit(&board(size), true, |o| o.open = true).unwrap().board().cells(), 1);
    }
    // The same kinds, on boards too large to search in full.
    assert!(changes(&try_fit(&board("21"), false, |o| o.symmetry = Some(Symmetry::Mirror)).unwrap()) <= 23);
    assert_eq!(fewest(try_fit(&board("21").with_holes([square((10, 10))]).unwrap(), false, half_open)), (1, true));
    let nicked = board("20").with_holes([square((0, 0))]).unwrap();
    assert!(changes(&try_fit(&nicked, false, |o| o.symmetry = Some(Symmetry::Half)).unwrap()) <= 3);
    assert_eq!(try_fit(&board("14x16"), true, |o| o.symmetry = Some(Symmetry::Quarter)).unwrap().board().cells(), 196);
}

#[test]
fn a_shape_that_is_too_thin_is_refused() {
    for board in
        [drawn(300, 300, |(x, y)| x == y), drawn(200, 200, |(x, y)| x == 0 || y == 0), board("2x50"), shared("sparse")]
    {
        let error = try_fit(&board, false, |_| ()).unwrap_err();
        assert!(matches!(&error, Error::NoTour(reason) if reason.contains("too thin for a knight")), "{error}");
    }
}

#[cfg(feature = "images")]
mod pictures {
    use std::f64::consts::PI;

    use png::{BitDepth, ColorType};
    use tourneys::{Bitmap, ShapeOptions, letters, silhouette};

    use super::*;

    fn encode(width: u32, height: u32, colour: ColorType, depth: BitDepth, pixel: impl Fn(Cell) -> Vec<u8>) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width, height);
        encoder.set_color(colour);
        encoder.set_depth(depth);
        let pixels: Vec<u8> = rectangle(width, height).into_iter().flat_map(pixel).collect();
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        bytes
    }

    /// A black shape on white, in coordinates from -1 to 1.
    fn painted(is_inside: impl Fn(f64, f64) -> bool) -> Bitmap {
        let pixel = |(x, y): Cell| {
            vec![if is_inside((x as f64 - 249.5) / 250.0, (y as f64 - 249.5) / 250.0) { 0 } else { 255 }]
        };
        Bitmap::read(encode(500, 500, ColorType::Grayscale, BitDepth::Eight, pixel).as_slice()).unwrap()
    }

    fn star(points: f64, inner: f64) -> Bitmap {
        painted(|x, y| {
            let (radius, half) = (x.hypot(y), PI / points);
            let angle = half - (x.atan2(-y).abs() % (2.0 * half) - half).abs();
            radius * (angle.sin() * (1.0 - inner * half.cos()) + angle.cos() * inner * half.sin()) < inner * half.sin()
        })
    }

    fn shaping(invert: bool, symmetry: Option<Symmetry>) -> ShapeOptions {
        let mut options = ShapeOptions::default();
        (options.invert, options.symmetry) = (invert, symmetry);
        options
    }

    fn assert_all_fit(sides: &[u32]) {
        let shapes = [
            ("star", star(5.0, 0.4)),
            ("sun", star(8.0, 0.55)),
            ("crescent", painted(|x, y| x.hypot(y) < 1.0 && (x - 0.4).hypot(y) > 0.85)),
            ("ring", painted(|x, y| (0.7..1.0).contains(&x.hypot(y)))),
            ("wedge", painted(|x, y| (y - 0.05).abs() < 0.18 * (1.0 - x))),
        ];
        sides.par_iter().for_each(|&side| {
            for (name, picture) in &shapes {
                assert_fits(name, &silhouette(picture, side, &Default::default()).unwrap(), true);
            }
            for text in ["A", "S", "g", "i", "HI", "KNIGHT"].into_iter().filter(|text| side as usize >= 10 * text.len())
            {
                let board = letters(text, side, &Default::default()).unwrap();
                assert_eq!(board.width().max(board.height()), side);
                assert_fits(text, &board, "ASg".contains(text));
            }
        });
    }

    #[test]
    fn shapes_and_letters_get_a_closed_tour_with_few_changes() {
        assert_all_fit(&[24, 25, 61, 101]);
    }

    #[test]
    #[ignore = "slow"]
    fn shapes_and_letters_of_many_sizes_do() {
        assert_all_fit(&(26..=200).step_by(7).collect::<Vec<_>>());
    }

    #[test]
    fn letters_are_bridged_along_the_baseline_alone() {
        for side in [90, 121, 200] {
            let word = letters("T H I", side, &Default::default()).unwrap();
            let tour = try_fit(&word, false, |_| ()).unwrap().generator().unwrap().sample(0).unwrap();
            let bottom = i64::from(word.height()) - 1;
            let rows_of = |board: &Board, x: i64| -> Vec<i64> {
                cells(board).into_iter().filter(|cell| cell.0 == x).map(|cell| cell.1).collect()
            };
            let is_gap = |&x: &i64| (x - 2..=x + 2).all(|x| rows_of(&word, x).iter().all(|&y| y >= bottom - 1));
            let stones: Vec<_> = (0..i64::from(side)).filter(is_gap).flat_map(|x| rows_of(tour.board(), x)).collect();
            assert!(stones.len() > side as usize / 6 && stones.iter().all(|&y| y >= bottom - 1), "{side}: {stones:?}");
        }
    }

    #[test]
    fn dark_or_opaque_is_inside_in_every_kind_of_picture() {
        let is_inside = |(x, y): Cell| x < 9 && y >= 3 || x >= 27;
        let wanted = drawn(12, 4, |(x, y)| is_inside((3 * x, 3 * y)));
        let kinds: [(ColorType, BitDepth, &[u8], &[u8]); 6] = [
            (ColorType::Grayscale, BitDepth::Eight, &[90], &[120]),
            (ColorType::Grayscale, BitDepth::Sixteen, &[10, 250], &[250, 10]),
            (ColorType::Rgb, BitDepth::Eight, &[255, 230, 0], &[255, 255, 255]),
            (ColorType::Rgba, BitDepth::Eight, &[0, 0, 0, 255], &[255, 255, 255, 255]),
            (ColorType::Rgba, BitDepth::Eight, &[255, 255, 255, 255], &[0, 0, 0, 0]),
            (ColorType::GrayscaleAlpha, BitDepth::Eight, &[200, 100], &[0, 0]),
        ];
        for (colour, depth, inside, outside) in kinds {
            let bytes = encode(36, 12, colour, depth, |at| if is_inside(at) { inside } else { outside }.to_vec());
            let picture = Bitmap::read(bytes.as_slice()).unwrap();
            assert_eq!(silhouette(&picture, 12, &Default::default()).unwrap(), wanted, "{inside:?}");
            let inverse = silhouette(&picture, 12, &shaping(true, None)).unwrap();
            assert_eq!(inverse.holes().collect::<Vec<_>>(), cells(&wanted).into_iter().map(square).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_silhouette_departs_from_its_picture_only_where_a_square_is_cut() {
        let (board, radius) =
            (silhouette(&painted(|x, y| x.hypot(y) < 0.9), 101, &Default::default()).unwrap(), 0.9 * 50.5);
        for (x, y) in rectangle(101, 101) {
            let depth = radius - (x as f64 - 50.0).hypot(y as f64 - 50.0);
            assert!(depth.abs() < 0.3 || board.contains(square((x, y))) == (depth > 0.0), "{x},{y}");
        }
    }

    #[test]
    fn a_shape_that_nearly_has_a_symmetry_gets_it() {
        let off_centre = painted(|x, y| (0.3..0.7).contains(&(x - 0.213).hypot(y + 0.108)));
        for side in [40, 41] {
            let cases = [
                (&star(5.0, 0.4), Symmetry::Mirror),
                (&star(6.0, 0.55), Symmetry::Half),
                (&off_centre, Symmetry::Quarter),
            ];
            for (picture, symmetry) in cases {
                let board = silhouette(picture, side, &shaping(false, Some(symmetry))).unwrap();
                assert_eq!(board.width().max(board.height()), side);
                assert!(
                    changes(&try_fit(&board, false, |o| o.symmetry = Some(symmetry)).unwrap()) as u32 <= 6 + side / 3
                );
            }
            for (text, symmetry) in [("A", Symmetry::Mirror), ("H", Symmetry::Half), ("OO", Symmetry::Mirror)] {
                try_fit(&letters(text, side, &shaping(false, Some(symmetry))).unwrap(), false, |o| {
                    o.symmetry = Some(symmetry)
                })
                .unwrap();
            }
        }
    }

    #[test]
    fn bad_pictures_and_texts_get_one_line() {
        let grey = |pixel: fn(Cell) -> Vec<u8>| encode(40, 40, ColorType::Grayscale, BitDepth::Eight, pixel);
        let sound = grey(|(x, y)| vec![(x * y) as u8]);
        let mut enormous = sound.clone();
        enormous[16..24].copy_from_slice(&[60_000u32.to_be_bytes(); 2].concat());
        let checksum = crc32fast::hash(&enormous[12..29]);
        enormous[29..33].copy_from_slice(&checksum.to_be_bytes());
        let mut flipped = sound.clone();
        flipped[100] ^= 1;
        for (bytes, words) in [
            (grey(|_| vec![255]), "blank"),
            (grey(|(x, _)| vec![x as u8 % 3]), "blank"),
            (sound[..sound.len() / 2].to_vec(), "damaged"),
            (flipped, "damaged"),
            (enormous, "60000x60000 pixels, past the limit"),
            (b"GIF89a".to_vec(), "neither PNG nor JPEG"),
            (Vec::new(), "empty"),
        ] {
            let error = Bitmap::read(bytes.as_slice()).unwrap_err().to_string();
            assert!(error.contains(words) && !error.contains('\n'), "{error}");
        }
        let hair = silhouette(&painted(|x, y| (x - y).abs() < 0.004), 30, &Default::default()).unwrap_err();
        assert!(hair.to_string().contains("too thin for a knight"), "{hair}");
        for (text, words) in [("", "no letter to draw"), (" \n ", "no letter to draw"), ("A騎", "has no letter '騎'")]
        {
            let error = letters(text, 40, &Default::default()).unwrap_err();
            assert!(matches!(&error, Error::Usage(reason) if reason.contains(words)), "{error}");
        }
    }
}

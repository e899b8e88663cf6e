//! Tours by design, against a slow twin of each cost, lists of all tours, and Knuth's extremes.

use std::time::Duration;

use rayon::prelude::*;
use tourneys::{
    Board, Control, Cost, CountOptions, Cover, Error, Kind, Measure, OptimiseOptions, Options, Square, Statistics,
    Symmetry, Verdict, all,
};

use crate::checker::{Cell, edges};
use crate::support::*;
use crate::symmetry::has;

/// A cost by plain geometry, with nothing shared with the library.
fn twin(cover: &Cover, measure: Measure) -> f64 {
    let moves: Vec<(Cell, Cell)> = edges(&lists(cover)).into_iter().collect();
    let pairs = || (0..moves.len()).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| (moves[a], moves[b]));
    let side = |(a, b): (Cell, Cell), c: Cell| ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).signum();
    let angle = |(a, b): ((Cell, Cell), (Cell, Cell))| {
        let [(at, one), (_, other)] =
            [a, (a.1, a.0)].into_iter().flat_map(|a| [[a, b], [a, (b.1, b.0)]]).find(|[a, b]| a.0 == b.0)?;
        let product = (one.0 - at.0) * (other.0 - at.0) + (one.1 - at.1) * (other.1 - at.1);
        Some((product as f64 / 5.0).acos().to_degrees().round() as u32)
    };
    let angles =
        |is_counted: &dyn Fn(u32) -> bool| pairs().filter_map(angle).filter(|&angle| is_counted(angle)).count() as f64;
    match measure {
        Measure::Turns => angles(&|angle| angle != 180),
        Measure::Acute => angles(&|angle| angle < 90),
        Measure::Obtuse => angles(&|angle| angle > 90),
        Measure::Crossings => {
            pairs().filter(|&(a, b)| side(a, b.0) * side(a, b.1) < 0 && side(b, a.0) * side(b, a.1) < 0).count() as f64
        }
        // Moves cross only at sixtieths of a square's height, so rows through the middles of those give the area exactly.
        Measure::Area => {
            let in_row = |row: u32| {
                let y = (f64::from(row) + 0.5) / 60.0;
                let met = moves.iter().filter(|(a, b)| (y < a.1 as f64) != (y < b.1 as f64));
                let mut places: Vec<f64> =
                    met.map(|(a, b)| a.0 as f64 + (y - a.1 as f64) * (b.0 - a.0) as f64 / (b.1 - a.1) as f64).collect();
                places.sort_by(f64::total_cmp);
                places.chunks(2).map(|pair| pair[1] - pair[0]).sum::<f64>()
            };
            ((0..60 * cover.board().height()).map(in_row).sum::<f64>() * 2.0).round() / 120.0
        }
        _ => angles(&|angle| format!("angle-{angle}") == measure.name()),
    }
}

fn aiming(cost: impl Into<Cost>, most: bool) -> impl FnOnce(&mut Options) {
    move |o| *(if most { &mut o.most } else { &mut o.fewest }) = Some(cost.into())
}

/// For work of which only the verdict matters.
fn hurried() -> Control {
    Control::default().with_time_limit(Duration::from_millis(400))
}

#[test]
fn every_measure_equals_its_twin() {
    let covers = [
        make("8", |_| ()),
        make("70x5", |_| ()),
        make("7", |o| o.open = true),
        make("9x8", |o| o.kind = Kind::Tourney),
    ];
    for cover in covers {
        let measures = cover.measures().unwrap();
        assert_eq!(measures.len(), Measure::ALL.len() - usize::from(cover.verdict() == Verdict::Open));
        for (measure, value) in measures {
            assert_eq!((value, Cost::from(measure).of(&cover).unwrap()), (twin(&cover, measure), value), "{measure}");
        }
    }
}

#[test]
fn on_6x6_every_cost_reaches_what_the_list_of_all_tours_gives() {
    let every: Vec<Cover> = all(&board("6"), &CountOptions::default()).unwrap().map(Result::unwrap).collect();
    let ranges = Statistics::of_all(&every).unwrap().directed().costs;
    // Turns and crossings are known from an independent listing.
    assert_eq!([0, 1].map(|at| (ranges[at].least, ranges[at].greatest)), [(32.0, 36.0), (52.0, 66.0)]);
    ranges.par_iter().for_each(|range| {
        for (most, expected) in [(false, range.least), (true, range.greatest)] {
            let tour = make("6", aiming(range.measure, most));
            assert_eq!((twin(&tour, range.measure), tour.is_proved_best()), (expected, true), "{}", range.measure);
        }
    });
}

/// From Knuth's pre-fascicle 8A, answers 158 to 165.
#[test]
#[ignore = "slow"]
fn knuths_extremes_of_the_chessboard_are_reached() {
    for (name, fewest, most) in [
        ("angle-37", 4.0, 29.0),
        ("angle-53", 0.0, 30.0),
        ("angle-90", 2.0, 39.0),
        ("angle-127", 0.0, 33.0),
        ("angle-143", 0.0, 25.0),
        ("angle-180", 0.0, 19.0),
        ("acute", 4.0, 42.0),
        ("obtuse", 4.0, 47.0),
        ("crossings", 69.0, 126.0),
        ("area", 1772.0 / 120.0, 3942.0 / 120.0),
    ] {
        let measure: Measure = name.parse().unwrap();
        assert_eq!(
            [false, true].map(|most| twin(&make("8", aiming(measure, most)), measure)),
            [fewest, most],
            "{name}"
        );
    }
}

#[test]
fn a_search_is_proved_only_if_it_meets_a_bound() {
    let sharpest = make("8", aiming(Measure::Angle37, false));
    assert_eq!((twin(&sharpest, Measure::Angle37), sharpest.is_proved_best()), (4.0, true));
    assert!(!make("8", |o| (aiming(Measure::Turns, false)(o), o.control = hurried()).0).is_proved_best());
    assert!(!make("8", |_| ()).is_proved_best());
}

/// A cost that is 0 for the moves of one tour, and 1 for any other.
fn leaving(model: &Cover) -> Cost {
    let moves = edges(&lists(model));
    let cell = |at: Square| (i64::from(at.x), i64::from(at.y));
    Cost::of_moves(model.board(), |a, b| f64::from(!moves.contains(&(cell(a).min(cell(b)), cell(a).max(cell(b))))))
        .unwrap()
}

#[test]
fn a_cost_of_ones_own_finds_a_hidden_tour_of_any_kind() {
    let holed = board("12").with_holes([(5, 5), (5, 6), (0, 0), (11, 0)].map(square)).unwrap();
    let kinds: [(Board, Set); 9] = [
        (board("12"), |_| ()),
        (holed, |_| ()),
        (board("11"), |o| o.open = true),
        (board("9x10"), |o| (o.start, o.end) = (Some(square((0, 0))), Some(square((4, 5))))),
        (board("14"), |o| o.symmetry = Some(Symmetry::Quarter)),
        (board("10x13"), |o| o.symmetry = Some(Symmetry::Half)),
        (board("10x13"), |o| o.symmetry = Some(Symmetry::Mirror)),
        (board("11"), |o| (o.symmetry, o.open) = (Some(Symmetry::Half), true)),
        (board("12"), |o| o.kind = Kind::Tourney),
    ];
    for (at, (board, set)) in kinds.into_iter().enumerate() {
        let model = try_make(&board, |o| (set(o), o.seed = 7).0).unwrap();
        let found = try_make(&board, |o| (set(o), o.fewest = Some(leaving(&model))).0).unwrap();
        assert!(fingerprint(&found) == fingerprint(&model) && found.is_proved_best(), "case {at}");
    }
}

#[test]
fn a_constant_on_every_move_changes_nothing() {
    let model = make("10", |o| o.seed = 7);
    let cost = leaving(&model) + Cost::of_moves(model.board(), |_, _| 1e8).unwrap();
    assert!(fingerprint(&make("10", aiming(cost, false))) == fingerprint(&model));
}

#[test]
fn a_tourney_is_not_lost_when_the_time_is_up() {
    let kinds: [Set; 2] = [|o| o.kind = Kind::Tourney, |o| o.cycles = Some(3)];
    for set in kinds {
        assert_tourney(&make("20", |o| (set(o), aiming(Measure::Turns, false)(o), o.control = hurried()).0));
    }
}

#[test]
fn a_seed_and_an_effort_give_one_tour_on_any_number_of_threads() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| make("12", |o| (aiming(Measure::Angle53, false)(o), o.effort = Some(2)).0))
    };
    assert!(on(1) == on(3) && twin(&on(2), Measure::Angle53) == 0.0);
}

#[test]
#[ignore = "slow"]
fn large_and_awkward_boards_get_far_fewer_than_a_random_tour_has() {
    let cases: [(&str, Measure, Set, f64); 6] = [
        ("12", Measure::Turns, |_| (), 79.0),
        ("48", Measure::Crossings, |_| (), 437.0),
        ("100", Measure::Turns, |_| (), 1000.0),
        ("30", Measure::Crossings, |o| o.symmetry = Some(Symmetry::Quarter), 400.0),
        ("31", Measure::Turns, |o| o.open = true, 260.0),
        ("5x60", Measure::Turns, |_| (), 240.0),
    ];
    for (size, measure, set, most) in cases {
        let tour = make(size, |o| (aiming(measure, false)(o), set(o)).0);
        assert_path(&tour);
        assert!(twin(&tour, measure) <= most, "{size}: {}", twin(&tour, measure));
        assert!(options(set).symmetry.is_none_or(|symmetry| has(&tour, symmetry, true)));
    }
}

#[test]
fn optimising_keeps_the_kind_and_the_ends_and_never_does_worse() {
    let mut wanted = OptimiseOptions::default();
    wanted.fewest = Some("turns+2*crossings".parse().unwrap());
    let cost = |cover: &Cover| twin(cover, Measure::Turns) + 2.0 * twin(cover, Measure::Crossings);
    for given in
        [make("10", |o| o.start = Some(square((3, 4)))), make("9", |o| o.open = true), make("1", |o| o.open = true)]
    {
        for limit in [0, 100] {
            wanted.control = Control::default().with_time_limit(Duration::from_millis(limit));
            let better = given.optimise(&wanted).unwrap();
            let [before, after] = [&given, &better].map(assert_path);
            assert!(better.verdict() == given.verdict() && before.0 == after.0 && cost(&better) <= cost(&given));
            assert!(given.verdict() == Verdict::Closed || before == after);
        }
    }
    wanted.symmetry = Some(Symmetry::Half);
    assert!(has(&make("10", |o| o.symmetry = Some(Symmetry::Half)).optimise(&wanted).unwrap(), Symmetry::Half, true));
    assert!(matches!(make("10", |_| ()).optimise(&wanted), Err(Error::Invalid(_))));
    assert!(matches!(make("10", |_| ()).optimise(&OptimiseOptions::default()), Err(Error::Usage(_))));
}

#[test]
fn wrapping_up_gives_the_best_so_far_and_cancelling_gives_nothing() {
    for wraps_up in [true, false] {
        let control = Control::default();
        let made = std::thread::scope(|scope| {
            scope.spawn(|| {
                while control.progress().best.is_none() {
                    std::thread::sleep(Duration::from_millis(1));
                }
                if wraps_up { control.wrap_up() } else { control.cancel() }
            });
            try_make(&board("20"), |o| {
                (aiming(Measure::Turns, false)(o), o.effort = Some(u32::MAX), o.control = control.clone()).0
            })
        });
        assert!(if wraps_up {
            made.is_ok_and(|tour| tour.verdict() == Verdict::Closed)
        } else {
            matches!(made, Err(Error::Cancelled))
        });
    }
}

#[test]
fn costs_are_read_as_people_write_them_and_refused_with_the_cause() {
    for (text, shown) in [
        ("Turns + 2*crossings", "turns+2*crossings"),
        ("-angle-90-0.5 area", "-angle-90-0.5*area"),
        ("1e-3*turns", "0.001*turns"),
        ("crossings*3+-angle_37", "3*crossings-angle-37"),
    ] {
        let cost: Cost = text.parse().unwrap();
        assert_eq!((cost.to_string(), shown.parse::<Cost>().unwrap()), (shown.to_owned(), cost));
    }
    for (text, words) in [
        ("", "not a cost"),
        ("turns+", "not a cost"),
        ("3", "not a cost"),
        ("turns*inf", "not a cost"),
        ("angle-45", "choose from"),
        ("turns-turns", "is 0"),
    ] {
        assert!(text.parse::<Cost>().is_err_and(|error| error.to_string().contains(words)), "{text}");
    }
    let cases: [(Set, &str); 7] = [
        (|o| (o.open, o.most) = (true, Some(Measure::Area.into())), "encloses no area"),
        (|o| o.fewest = "1e8*turns-0.01*crossings".parse().ok(), "within a factor"),
        (|o| o.effort = Some(2), "needs `fewest`"),
        (|o| [o.fewest, o.most] = [0; 2].map(|_| Some(Measure::Turns.into())), "not both"),
        (|o| (o.uniform, o.most) = (true, Some(Measure::Turns.into())), "contradicts `most`"),
        (|o| o.fewest = Some(Cost::from(Measure::Turns) * f64::NAN), "finite"),
        (|o| o.fewest = Cost::of_moves(&board("6"), |_, _| 1.0).ok(), "for a 6x6 board"),
    ];
    for (set, words) in cases {
        assert!(matches!(try_make(&board("8"), set), Err(Error::Usage(text)) if text.contains(words)), "{words}");
    }
    assert!(Cost::of_moves(&board("8"), |_, _| f64::INFINITY).is_err());
}

//! Our own formats: they read back, and damage never passes or panics.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use tourneys::{Board, Cover, Error, Format, Kind, Verdict, Writer};

use crate::support::*;

const DATA: &[Format] =
    &[Format::Grid, Format::Moves, Format::Algebraic, Format::Coords, Format::Csv, Format::Json, Format::Packed];

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Closed tours, open tours and tourneys, with and without holes.
fn any_cover() -> impl Strategy<Value = Cover> {
    let side = || prop_oneof![6 => 1..12u32, 1 => 12..70u32];
    let holes = prop_oneof![Just(Vec::new()), prop::collection::vec(any::<Index>(), 1..4)];
    (side(), side(), holes, 0..3, any::<u64>()).prop_filter_map("no cover", |(width, height, holes, goal, seed)| {
        let whole = Board::new(width, height).unwrap();
        let holes: Vec<_> = holes.iter().map(|hole| square(*hole.get(&cells(&whole)))).collect();
        let kind = if goal == 2 { Kind::Tourney } else { Kind::Tour };
        try_make(&whole.with_holes(holes).ok()?, |o| (o.seed, o.open, o.kind) = (seed, goal == 1, kind)).ok()
    })
}

fn write_all(covers: &[Cover], format: Format) -> tourneys::Result<Vec<u8>> {
    let mut writer = Writer::new(Vec::new(), format);
    covers.iter().try_for_each(|cover| writer.write(cover))?;
    writer.finish()
}

/// Asserts that whatever the reader takes for valid is so, by the independent checker.
fn assert_read_soundly(bytes: &[u8]) {
    for cover in entries(bytes).into_iter().flatten().flat_map(|entry| entry.cover) {
        if cover.verdict() == Verdict::Tourney { assert_tourney(&cover) } else { _ = assert_path(&cover) }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_cover_in_any_format_reads_back_equal(cover in any_cover(), copies in 1..3usize) {
        for &format in DATA {
            let Ok(bytes) = write_all(&vec![cover.clone(); copies], format) else {
                assert!(cover.verdict() == Verdict::Tourney && ![Format::Moves, Format::Json, Format::Packed].contains(&format));
                continue;
            };
            let shown = String::from_utf8_lossy(&bytes);
            let read = entries(&bytes).unwrap_or_else(|error| panic!("{error}: {shown}"));
            assert_eq!(read.len(), copies, "{shown}");
            for back in read.into_iter().map(|entry| entry.cover.unwrap_or_else(|fault| panic!("{fault}: {shown}"))) {
                // `moves` has no room for the start of a closed tour.
                let is_renumbered = format == Format::Moves && cover.verdict() == Verdict::Closed && text(&back, format) == text(&cover, format);
                assert!(back == cover || is_renumbered, "{shown}");
                assert_eq!(back.origin() == cover.origin(), matches!(format, Format::Json | Format::Packed));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn mutated_files_never_panic(
        cover in any_cover(),
        format in select(DATA),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(SCRAPS)), 1..5),
    ) {
        let mut bytes = write_all(&[cover], format).unwrap_or_default();
        for (at, len, scrap) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + len), scrap.bytes());
        }
        assert_read_soundly(&bytes);
    }

    #[test]
    fn random_bytes_and_scraps_never_panic(
        bytes in prop::collection::vec(any::<u8>(), 0..200),
        scraps in prop::collection::vec(select(SCRAPS), 0..60),
    ) {
        for bytes in [bytes, scraps.concat().into(), scraps.join(" ").into()] {
            assert_read_soundly(&bytes);
            assert!(tourneys::read_board(bytes.as_slice()).ok().is_none_or(|board| board.cells() > 0));
        }
    }
}

const SCRAPS: &[&str] = &[
    "",
    "0",
    "1",
    "2",
    "3",
    "7",
    "12",
    "-1",
    "-",
    "2147483647",
    "99999999999999999999",
    "1e+9",
    "1.0",
    "16777216",
    " ",
    ",",
    "\n",
    "\n",
    "\n\n",
    "\r",
    "#",
    ".",
    "X",
    "a1",
    "b3",
    "zzzzzzz9",
    "a0",
    "end",
    "start",
    "[",
    "]",
    "{",
    "}",
    "\"",
    ":",
    "|",
    "<td>",
    "\\",
    "é",
    "\u{1b}",
    "\0",
    "# holes on 3x3: b2\n",
    "\"cycles\"",
    "null",
];

#[test]
fn packed_detects_every_truncation_and_every_flipped_bit() {
    let holed = try_make(&Board::from_picture("...\n.#.\n...").unwrap(), |_| ()).unwrap();
    let bytes =
        write_all(&[make("7x5", |o| o.open = true), make("8", |o| o.kind = Kind::Tourney), holed], Format::Packed)
            .unwrap();
    assert_eq!(entries(&bytes).unwrap().len(), 3);
    for len in 0..bytes.len() {
        assert!(matches!(entries(&bytes[..len]), Err(Error::Unreadable(_))), "cut to {len}");
    }
    for bit in 0..8 * bytes.len() {
        let mut flipped = bytes.clone();
        flipped[bit / 8] ^= 1 << (bit % 8);
        assert!(matches!(entries(&flipped), Err(Error::Unreadable(_))), "bit {bit}");
    }
}

#[test]
fn packed_is_half_a_byte_a_cell_and_files_joined_end_to_end_read_as_one() {
    let tour = make("300x200", |_| ());
    let bytes = write_all(std::slice::from_ref(&tour), Format::Packed).unwrap();
    assert!((30_000..30_300).contains(&bytes.len()));
    assert!(entries(bytes.repeat(2)).unwrap().into_iter().map(|entry| entry.cover.unwrap()).eq([tour.clone(), tour]));
}

/// The files in `data/version-1` must never change: each later release has to open them.
#[test]
fn files_of_version_1_open() {
    let read = |name: &str| {
        let entries = entries(std::fs::read(data(&format!("version-1/{name}"))).unwrap()).unwrap();
        entries.into_iter().map(|entry| entry.cover.unwrap()).collect::<Vec<_>>()
    };
    let packed = read("all.tour");
    let verdicts: Vec<_> = packed.iter().map(|cover| (cover.verdict(), cover.board().cells())).collect();
    assert_eq!(verdicts, [(Verdict::Closed, 396), (Verdict::Open, 35), (Verdict::Closed, 34), (Verdict::Tourney, 64)]);
    assert_eq!(read("all.json"), packed);
    assert_eq!(read("moves.txt"), packed);
    assert!(packed.iter().chain(&read("all.json")).all(|cover| cover.origin().unwrap().seed() == 1));
    for name in ["grid.txt", "grid.csv", "algebraic.txt", "coords.txt"] {
        assert_eq!(read(name), packed[..3], "{name}");
    }
}

#[test]
fn a_later_version_is_refused_by_name() {
    let tour = make("6", |_| ());
    let mut packed = write_all(std::slice::from_ref(&tour), Format::Packed).unwrap();
    packed[8] = 2;
    for bytes in [packed, text(&tour, Format::Json).replace("\"format\":1", "\"format\":2").into()] {
        assert!(entries(bytes).unwrap_err().to_string().contains("version 2"));
    }
}

#[test]
fn what_is_no_tour_at_all_is_unreadable() {
    let deep = "[".repeat(100_000);
    for (text, cause) in [
        ("", "empty"),
        (" \n", "empty"),
        ("\x7fELF\x02\x01\x01\0", "binary"),
        ("Hello, world.", "no tour"),
        (&deep, "nested"),
    ] {
        assert!(matches!(entries(text), Err(Error::Unreadable(found)) if found.contains(cause)), "{cause}");
    }
    let huge = r#"{"format":1,"width":16777216,"height":16777216,"cycles":[[[0,0]]]}"#;
    assert!(matches!(entries(huge), Err(Error::Limit(_))));
}

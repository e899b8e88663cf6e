//! Short ways to call the library.

use tourneys::{Board, Cover, Generator, Options, Result, Square, SwitchOptions};

use crate::checker::{self, Cell};

pub fn board(size: &str) -> Board {
    size.parse().unwrap()
}

pub fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

pub fn switching(set: impl FnOnce(&mut SwitchOptions)) -> SwitchOptions {
    let mut options = SwitchOptions::default();
    set(&mut options);
    options
}

pub fn try_make(board: &Board, set: impl FnOnce(&mut Options)) -> Result<Cover> {
    Generator::new(board.clone(), options(set))?.sample(0)
}

pub fn make(size: &str, set: impl FnOnce(&mut Options)) -> Cover {
    try_make(&board(size), set).unwrap()
}

/// Some function of each of the first `count` samples.
pub fn samples<T: Send>(
    size: &str,
    count: u64,
    set: impl FnOnce(&mut Options),
    f: impl Fn(Cover) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    let keep = |result| {
        results.push(result);
        Ok(())
    };
    Generator::new(board(size), options(set)).unwrap().for_each(0, count, |cover| Ok(f(cover)), keep).unwrap();
    results
}

pub fn square((x, y): Cell) -> Square {
    Square::new(x as u32, y as u32)
}

pub fn lists(cover: &Cover) -> Vec<Vec<Cell>> {
    let cells = |cycle: Vec<Square>| cycle.iter().map(|square| (square.x.into(), square.y.into())).collect();
    cover.cycles().unwrap().into_iter().map(cells).collect()
}

pub fn cells(board: &Board) -> Vec<Cell> {
    checker::rectangle(board.width(), board.height()).into_iter().filter(|&cell| board.contains(square(cell))).collect()
}

/// The cover's edges in order, which tell undirected covers apart.
pub fn fingerprint(cover: &Cover) -> Vec<(Cell, Cell)> {
    let mut edges: Vec<_> = checker::edges(&lists(cover)).into_iter().collect();
    edges.sort_unstable();
    edges
}

#[track_caller]
pub fn assert_tourney(cover: &Cover) {
    let lists = lists(cover);
    checker::assert_covers(&lists, &cells(cover.board()), true);
    assert_eq!(cover.cycle_count(), lists.len() as u64);
}

#[track_caller]
pub fn assert_closed(cover: &Cover) {
    assert_tourney(cover);
    assert_eq!(cover.cycle_count(), 1);
}

/// Asserts that it is one path, and returns its ends.
#[track_caller]
pub fn assert_path(cover: &Cover) -> (Cell, Cell) {
    let lists = lists(cover);
    assert_eq!(lists.len(), 1);
    checker::assert_covers(&lists, &cells(cover.board()), false);
    (lists[0][0], lists[0][lists[0].len() - 1])
}

pub fn data(name: &str) -> String {
    format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn text(cover: &Cover, format: tourneys::Format) -> String {
    let mut bytes = Vec::new();
    cover.write(&mut bytes, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn entries(text: impl AsRef<[u8]>) -> Result<Vec<tourneys::Entry>> {
    tourneys::read(text.as_ref(), &Default::default())?.collect()
}

/// The one valid cover that some text holds.
#[track_caller]
pub fn parse(text: impl AsRef<[u8]>) -> Cover {
    let shown = || String::from_utf8_lossy(text.as_ref()).chars().take(600).collect::<String>();
    match entries(&text).as_deref() {
        Ok([tourneys::Entry { cover: Ok(cover), .. }]) => cover.clone(),
        other => panic!("{other:?} from\n{}", shown()),
    }
}

/// The files of one kind, "tour" or "tourney", that have no rail at all.
pub fn rail_free(kind: &str) -> Vec<(String, Cover)> {
    let sizes: &[u32] = if kind == "tour" { &[10, 12, 16] } else { &[10, 12] };
    let read = |name: &str| parse(std::fs::read(data(&format!("rail-free/{name}"))).unwrap());
    sizes.iter().map(|size| format!("{size}-{kind}.txt")).map(|name| (name.clone(), read(&name))).collect()
}

/// A change to the options, as one row of a table of cases.
pub type Set = fn(&mut Options);

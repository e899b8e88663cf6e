//! Boards, squares and covers as the page sees them. There a square is its place in reading order.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tourneys::{Board, Cover, Error, Format, Notation, ReadOptions, Result, Square, Tour};

/// The page keeps some 15 bytes a square to draw a tour, and a browser's tab may not have much more than this takes.
const LONGEST_SIDE: u64 = 4000;

/// An answer: some JSON, and some bytes that go with it.
pub struct Reply(pub Value, pub Vec<u8>);

impl From<Value> for Reply {
    fn from(output: Value) -> Self {
        Self(output, Vec::new())
    }
}

/// A board.
#[derive(Deserialize, Serialize)]
pub struct Plan {
    width: u64,
    height: u64,
    #[serde(default)]
    holes: Vec<u32>,
}

impl Plan {
    pub fn of(board: &Board) -> Self {
        Self { width: board.width().into(), height: board.height().into(), holes: places(board, board.holes()) }
    }

    pub fn board(&self) -> Result<Board> {
        check_size(self.width, self.height)?;
        let board: Board = format!("{}x{}", self.width, self.height).parse()?;
        board.clone().with_holes(self.holes.iter().map(|&at| square(&board, at)))
    }
}

fn check_size(width: u64, height: u64) -> Result<()> {
    if width.saturating_mul(height) <= LONGEST_SIDE * LONGEST_SIDE {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "{width}x{height} is too large for a browser, where the most squares are those of \
         {LONGEST_SIDE}x{LONGEST_SIDE}. The tourneys program takes far larger boards"
    )))
}

pub fn square(board: &Board, at: u32) -> Square {
    Square::new(at % board.width(), at / board.width())
}

pub fn place(board: &Board, square: Square) -> u32 {
    square.y * board.width() + square.x
}

pub fn places(board: &Board, squares: impl IntoIterator<Item = Square>) -> Vec<u32> {
    squares.into_iter().map(|square| place(board, square)).collect()
}

pub fn visits(board: &Board, visits: &[(u64, Square)]) -> Value {
    visits.iter().map(|&(number, square)| json!([number, place(board, square)])).collect()
}

/// A seed travels as text, since JavaScript's numbers do not reach 2^64.
pub fn seed(text: &str) -> Result<u64> {
    text.trim().parse().map_err(|_| Error::Usage(format!("a seed is a whole number from 0 to {}", u64::MAX)))
}

/// A cover: as `packed`, to be handed back, and then as `moves`, to be drawn.
pub fn cover(cover: &Cover) -> Result<Reply> {
    let (board, mut data) = (cover.board(), Vec::new());
    check_size(board.width().into(), board.height().into())?;
    cover.write(&mut data, Format::Packed)?;
    let packed_length = data.len();
    cover.write(&mut data, Format::Moves)?;
    let cover = json!({
        "width": board.width(),
        "height": board.height(),
        "verdict": cover.verdict().name(),
        "start": Tour::try_from(cover.clone()).map_or(0, |tour| place(board, tour.start())),
        "packedLength": packed_length,
    });
    Ok(Reply(json!({ "cover": cover }), data))
}

pub fn unpack(packed: &[u8]) -> Result<Cover> {
    let mut options = ReadOptions::default();
    options.from = Some(Notation::Packed);
    let entry = tourneys::read(packed, &options)?.next();
    entry.unwrap_or_else(|| Err(Error::Unreadable("it holds no tour".to_owned())))?.into_cover()
}

//! Our own `json`: one object a line.

use std::io::Write;

use serde::Deserialize;

use super::text::{Chunks, push_number};
use crate::board::{Board, Square};
use crate::cover::{Attempt, Cover, Origin, Verdict, from_moves, path_moves};
use crate::support::{Error, Result, fail, quoted};

const VERSION: u32 = 1;

pub(super) fn write(cover: &Cover, out: &mut Chunks) -> Result<()> {
    let (board, kind) = (&cover.board, cover.verdict());
    write!(out.text, r#"{{"format":{VERSION},"width":{},"height":{},"kind":"{kind}","#, board.width(), board.height())?;
    if let Some(origin) = &cover.origin {
        let object = serde_json::to_vec(origin).map_err(std::io::Error::from)?;
        out.text.extend_from_slice(&object[1..object.len() - 1]);
        out.text.push(b',');
    }
    out.text.extend_from_slice(br#""holes":["#);
    for (place, hole) in board.holes().enumerate() {
        push_square(out, if place == 0 { b"" } else { b"," }, hole)?;
    }
    out.text.extend_from_slice(br#"],"cycles":[["#);
    for (place, visit) in cover.walk()?.enumerate() {
        let before: &[u8] = match (place, visit.is_first) {
            (0, _) => b"",
            (_, true) => b"],[",
            _ => b",",
        };
        push_square(out, before, visit.square)?;
    }
    out.text.extend_from_slice(b"]]}\n");
    Ok(())
}

fn push_square(out: &mut Chunks, before: &[u8], square: Square) -> std::io::Result<()> {
    out.text.extend_from_slice(before);
    for (opening, number) in [(b'[', square.x), (b',', square.y)] {
        out.text.push(opening);
        push_number(&mut out.text, number.into(), 0);
    }
    out.text.push(b']');
    out.pace()
}

/// An object of ours, as read.
#[derive(Deserialize)]
pub(super) struct Record {
    format: Option<u32>,
    pub width: u64,
    pub height: u64,
    kind: Option<String>,
    #[serde(default)]
    holes: Vec<[u32; 2]>,
    cycles: Vec<Vec<[i32; 2]>>,
}

impl Record {
    /// Its squares on its board, if they are one list.
    pub fn attempt(&self) -> Option<Attempt> {
        let [squares] = self.cycles.as_slice() else { return None };
        let board = Board::sized(self.width, self.height).ok().filter(Attempt::is_kept)?;
        let board = board.with_holes(self.holes.iter().map(|&[x, y]| Square::new(x, y))).ok()?;
        Attempt::of(board, (1..).zip(squares.iter().map(|&[x, y]| Square::new(x as u32, y as u32))))
    }

    /// Checks it. `text` is the object that it was read from.
    pub fn check(&self, text: &str) -> Result<Cover> {
        if let Some(version) = self.format.filter(|&version| version > VERSION) {
            fail!(Unreadable, "it is in version {version} of the json format, and this release reads up to {VERSION}");
        }
        let board = Board::sized(self.width, self.height)?;
        crate::support::memory::require(board.area() / 2, format_args!("the {board} board that it claims"))?;
        let board = board.with_holes(self.holes.iter().map(|&[x, y]| Square::new(x, y)))?;
        let kind = self.kind.as_deref().map(|kind| kind.trim().parse::<Verdict>().map_err(|_| kind));
        let kind =
            kind.transpose().map_err(|kind| Error::Unreadable(format!("{} is not a kind of tour", quoted(kind))))?;
        let squares = |cycle: &Vec<[i32; 2]>| cycle.iter().map(|&[x, y]| Square::new(x as u32, y as u32)).collect();
        let cycles: Vec<Vec<Square>> = self.cycles.iter().map(squares).collect();
        let must_close = cycles.len() > 1 || kind.is_some_and(|kind| kind != Verdict::Open);
        let moves =
            path_moves(&board, &cycles, must_close, |square| format!("[{},{}]", square.x as i32, square.y as i32))?;
        let cover = from_moves(board, &moves, cycles.first().and_then(|cycle| cycle.first().copied()))?;
        Ok(Cover { origin: serde_json::from_str::<Origin>(text).ok(), ..cover })
    }
}

//! Writing `algebraic` and `coords`.

use std::io::Write;

use super::text::{Chunks, push_number};
use crate::board::{Square, file_name};
use crate::cover::Cover;
use crate::support::Result;

/// The squares in order: algebraic on one line, or else as coordinates, one a line.
pub(super) fn write(cover: &Cover, algebraic: bool, out: &mut Chunks) -> Result<()> {
    let board = &cover.board;
    let files: Vec<String> = (0..board.width()).filter(|_| algebraic).map(file_name).collect();
    let name = |text: &mut Vec<u8>, square: Square| {
        if algebraic {
            text.extend_from_slice(files[square.x as usize].as_bytes());
            push_number(text, (board.height() - square.y).into(), 0);
        } else {
            push_number(text, square.x.into(), 0);
            text.push(b',');
            push_number(text, square.y.into(), 0);
        }
    };
    // Without this line the list would read as a tour of the whole rectangle that misses some squares.
    if board.has_holes() {
        write!(out.text, "# holes on {board}:")?;
        for hole in board.holes() {
            out.text.push(b' ');
            name(&mut out.text, hole);
            out.pace()?;
        }
        out.text.push(b'\n');
    }
    for visit in cover.walk()? {
        out.pace()?;
        name(&mut out.text, visit.square);
        out.text.push(if algebraic { b' ' } else { b'\n' });
    }
    out.text.pop();
    out.text.push(b'\n');
    Ok(())
}

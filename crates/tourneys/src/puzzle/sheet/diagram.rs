//! One puzzle's board on a page.

use crate::board::Square;
use crate::draw::{Colour, Ink, Lettering, Page, Point, Rect};
use crate::puzzle::{Clue, Puzzle};

pub(super) const FAINT: Colour = Colour::hex(0x666666);
/// The colours help a solver, and this is light enough to write on and to photocopy.
const SHADE: Colour = Colour::hex(0xededed);
const LINES: Colour = Colour::hex(0x999999);
const ROUTE: Colour = Colour::hex(0xb4d2ea);
const WRITTEN: Colour = Colour::hex(0x1a4a78);

pub(super) struct Diagram<'a> {
    pub puzzle: &'a Puzzle,
    /// Its top left.
    pub corner: Point,
    /// The side of a square.
    pub side: f32,
}

impl Diagram<'_> {
    pub fn rect(&self, square: Square) -> Rect {
        [self.corner.0 + square.x as f32 * self.side, self.corner.1 + square.y as f32 * self.side, self.side, self.side]
    }

    pub fn centre(&self, square: Square) -> Point {
        let [x, y, ..] = self.rect(square);
        (x + self.side / 2.0, y + self.side / 2.0)
    }

    pub fn squares(&self, page: &mut Page) {
        self.shading(page);
        self.lines(page);
    }

    /// As on a chessboard, `a1` is dark.
    pub fn shading(&self, page: &mut Page) {
        let board = &self.puzzle.board;
        let dark = Square::new(0, board.height() - 1).colour();
        board.squares().filter(|square| square.colour() == dark).for_each(|square| page.rect(self.rect(square), SHADE));
    }

    /// Thin lines between squares, and a thick one round the board and its holes. Each runs as far as it can.
    pub fn lines(&self, page: &mut Page) {
        let (board, thick) = (&self.puzzle.board, (self.side / 20.0).clamp(0.7, 1.6));
        for (squares_beside, ink, colour) in [(2, Ink::Rule(0.4), LINES), (1, Ink::Rule(thick), Colour::INK)] {
            for (is_level, lines, length) in
                [(true, board.height(), board.width()), (false, board.width(), board.height())]
            {
                let at =
                    |line: u32, along: u32| if is_level { Square::new(along, line) } else { Square::new(line, along) };
                for line in 0..=lines {
                    let beside = |along: u32| {
                        [line.wrapping_sub(1), line].iter().filter(|&&line| board.contains(at(line, along))).count()
                    };
                    let pieces: Vec<u32> = (0..length).filter(|&along| beside(along) == squares_beside).collect();
                    for run in pieces.chunk_by(|a, b| a + 1 == *b) {
                        let ends = [run[0], run[run.len() - 1] + 1].map(|along| self.rect(at(line, along)));
                        page.line(ends.map(|[x, y, ..]| (x, y)), ink, colour);
                    }
                }
            }
        }
    }

    pub fn route(&self, page: &mut Page, path: &[Square]) {
        let back = path.first().filter(|_| self.puzzle.closed);
        page.line(path.iter().chain(back).map(|&square| self.centre(square)), Ink::Pen(self.side / 22.0), ROUTE);
    }

    /// The clues or the pieces of text, and the numbers that are `written` in.
    pub fn contents(&self, page: &mut Page, written: &[Clue]) {
        let puzzle = self.puzzle;
        if let Some(words) = puzzle.words() {
            return self.pieces(page, words.pieces(), written);
        }
        let widest = puzzle.board.cells().to_string();
        let bold = Lettering::new(self.side * 0.48, Colour::INK).bold().fitted(&widest, self.side * 0.8);
        for &(number, square) in &puzzle.clues {
            page.text(self.centre(square), &number.to_string(), bold);
        }
        for &(number, square) in written.iter().filter(|(_, square)| puzzle.number_at(*square).is_none()) {
            page.text(self.centre(square), &number.to_string(), Lettering::new(bold.size, WRITTEN));
        }
    }

    fn pieces(&self, page: &mut Page, pieces: &[String], written: &[Clue]) {
        let (puzzle, room) = (self.puzzle, self.side * 0.86);
        // Most pieces share one size, so that a few long ones do not make all the rest small.
        let full = Lettering::new(self.side * 0.5, Colour::INK);
        let mut sizes: Vec<f32> = pieces.iter().map(|piece| full.fitted(piece, room).size).collect();
        sizes.sort_by(f32::total_cmp);
        let (usual, start) = (Lettering::new(sizes[sizes.len() / 8], Colour::INK), puzzle.clues[0].1);
        page.ring(self.centre(start), self.side * 0.44, self.side / 24.0, Colour::INK);
        // They go in reading order, lest selecting the text give the answer away.
        for (square, piece) in puzzle.board.squares().filter_map(|square| Some((square, puzzle.piece(square)?))) {
            let look =
                if square == start { usual.bold().fitted(piece, self.side * 0.74) } else { usual.fitted(piece, room) };
            page.text(self.centre(square), piece, look);
        }
        for &(number, square) in written.iter().skip(1) {
            let ([x, y, ..], size) = (self.rect(square), self.side * 0.22);
            page.text((x + size * 0.25, y + size * 0.65), &number.to_string(), Lettering::new(size, WRITTEN).left());
        }
    }
}

//! One puzzle's board on a page.

use super::look::{BLACK, HOLE, LINES, Look};
use crate::board::Square;
use crate::draw::{Ink, Lettering, Page, Point, Rect};
use crate::puzzle::{Clue, Puzzle};

/// The width of the line round a board whose squares have this side.
pub(super) fn border_width(side: f32) -> f32 {
    (side / 20.0).clamp(0.7, 1.6)
}

pub(super) struct Diagram<'a> {
    pub puzzle: &'a Puzzle,
    pub look: &'a Look,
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

    /// The board and its clues, with as much of the answer as is given.
    pub fn whole(&self, page: &mut Page, answer: &[Square]) {
        self.shading(page);
        self.lone_holes().for_each(|hole| page.rect(self.rect(hole), HOLE));
        self.lines(page);
        if self.puzzle.is_word_puzzle() {
            self.route(page, answer);
        }
        self.contents(page, &(1..).zip(answer.iter().copied()).collect::<Vec<_>>());
    }

    /// As on a chessboard, `a1` is dark.
    pub fn shading(&self, page: &mut Page) {
        let Some(shade) = self.look.shade else { return };
        let board = &self.puzzle.board;
        let dark = Square::new(0, board.height() - 1).colour();
        board.squares().filter(|square| square.colour() == dark).for_each(|square| page.rect(self.rect(square), shade));
    }

    /// The holes that have a square on each side. Left white, they would look like squares to fill in.
    fn lone_holes(&self) -> impl Iterator<Item = Square> {
        let board = &self.puzzle.board;
        board.holes().filter(|hole| {
            [(1, 0), (-1, 0), (0, 1), (0, -1)].iter().all(|&(dx, dy)| board.contains(hole.offset(dx, dy)))
        })
    }

    /// Thin lines between squares, and a thick one round the board and its holes. Each runs as far as it can.
    pub fn lines(&self, page: &mut Page) {
        let board = &self.puzzle.board;
        let zoom = self.look.zoom;
        let thick = border_width(self.side / zoom) * zoom;
        // With no tint anywhere else, the lines have none either.
        let thin = if self.look.shade.is_some() { LINES } else { BLACK };
        for (squares_beside, ink, colour) in [(2, Ink::Rule(0.4 * zoom), thin), (1, Ink::Rule(thick), BLACK)] {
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

    fn route(&self, page: &mut Page, path: &[Square]) {
        let back = path.first().filter(|_| self.puzzle.closed);
        page.line(
            path.iter().chain(back).map(|&square| self.centre(square)),
            Ink::Pen(self.side / 22.0),
            self.look.route,
        );
    }

    /// The clues or the pieces of text, and the numbers that are `written` in.
    pub fn contents(&self, page: &mut Page, written: &[Clue]) {
        let puzzle = self.puzzle;
        if puzzle.is_word_puzzle() {
            return self.pieces(page, written);
        }
        // On 10x10 only the last number has three digits, and it alone gets smaller.
        let widest = (puzzle.board.cells() - 1).to_string();
        let mut write = |number: u64, square: Square, lettering: Lettering| {
            let text = number.to_string();
            let is_wider = text.len() > widest.len();
            page.text(
                self.centre(square),
                &text,
                if is_wider { lettering.fitted(&text, self.side * 0.86) } else { lettering },
            );
        };
        let bold = self
            .look
            .on_board((self.side * 0.48).min(self.side * 0.3 + 5.0 * self.look.zoom), BLACK)
            .bold()
            .fitted(&widest, self.side * 0.8);
        for &(number, square) in &puzzle.clues {
            write(number, square, bold);
        }
        let mut regular = self.look.on_board(bold.size, self.look.accent);
        regular.size = bold.size;
        for &(number, square) in written.iter().filter(|(_, square)| puzzle.number_at(*square).is_none()) {
            write(number, square, regular);
        }
    }

    fn pieces(&self, page: &mut Page, written: &[Clue]) {
        let puzzle = self.puzzle;
        let room = self.side * 0.86;
        let pieces = || puzzle.board.squares().filter_map(|square| Some((square, puzzle.piece(square)?)));
        // Most pieces share one size, so that a few long ones do not make all the rest small.
        let mut usual = self.look.on_board(self.side * 0.5, BLACK);
        let mut sizes: Vec<f32> = pieces().map(|(_, piece)| usual.fitted(piece, room).size).collect();
        sizes.sort_by(f32::total_cmp);
        usual.size = sizes[sizes.len() / 8];
        let start = puzzle.clues.iter().chain(written).next().map(|clue| clue.1);
        if let Some(start) = start {
            page.ring(self.centre(start), self.side * 0.44, self.side / 24.0, BLACK);
        }
        // They go in reading order, lest selecting the text give the answer away.
        for (square, piece) in pieces() {
            let is_start = Some(square) == start;
            let look = if is_start { usual.bold().fitted(piece, self.side * 0.74) } else { usual.fitted(piece, room) };
            page.text(self.centre(square), piece, look);
        }
        let size = self.side * 0.22;
        for &(number, square) in written.iter().skip(1) {
            let [x, y, ..] = self.rect(square);
            page.text(
                (x + size * 0.25, y + size * 0.65),
                &number.to_string(),
                self.look.on_board(size, self.look.accent).left(),
            );
        }
    }
}

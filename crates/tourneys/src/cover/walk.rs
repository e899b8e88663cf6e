//! Visiting a cover's cells in order.

use super::{Cover, Route, heading};
use crate::board::{Board, Square};
use crate::support::{Result, memory};
use crate::tiles::{Course, END, HOLE};

#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub square: Square,
    /// Whether it is the first cell of a cycle, or of the path.
    pub is_first: bool,
}

/// The cells of each cycle in turn. It crosses out the moves that it has taken.
pub(crate) struct Walk {
    board: Board,
    moves: Vec<u8>,
    next: Option<Visit>,
    /// Every square before this one has been visited.
    scanned: usize,
    left: u64,
}

impl Iterator for Walk {
    type Item = Visit;

    #[inline]
    fn next(&mut self) -> Option<Visit> {
        self.left = self.left.checked_sub(1)?;
        let visit = self.next.filter(|visit| self.moves[self.board.index(visit.square)] != HOLE).or_else(|| {
            self.scanned += self.moves[self.scanned..].iter().position(|&m| m != HOLE)?;
            Some(Visit { square: self.board.square_at(self.scanned), is_first: true })
        })?;
        let m = std::mem::replace(&mut self.moves[self.board.index(visit.square)], HOLE);
        self.next = (m != END).then(|| Visit { square: visit.square.step(m), is_first: false });
        Some(visit)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}

/// The course of a tour. A tourney of several cycles has none.
fn course(cover: &Cover) -> Result<Option<Course<'_>>> {
    let course = |ends| Course::new(&cover.board, &cover.planes, ends, cover.route.ends().is_empty());
    cover.first_and_last().map(course).transpose()
}

pub(super) fn moves(cover: &Cover) -> Result<Vec<u8>> {
    match &cover.route {
        Route::Cycles { reversed, .. } => moves_of_cycles(cover, reversed),
        _ => course(cover)?.expect("a tour has a course").moves(),
    }
}

fn moves_of_cycles(cover: &Cover, reversed: &[u8]) -> Result<Vec<u8>> {
    let mut moves = memory::zeroed(cover.board.area(), format_args!("the moves of a {} tourney", cover.board))?;
    moves.fill(HOLE);
    let mut cycle = 0;
    for first in cover.board.squares() {
        if moves[cover.board.index(first)] == HOLE {
            let reversed = reversed.get(cycle / 8).is_some_and(|byte| byte >> (cycle % 8) & 1 == 1);
            for (square, came) in cover.planes.follow(first, heading(&cover.planes, first, reversed)) {
                moves[cover.board.index(square.step(came ^ 4))] = came;
            }
            cycle += 1;
        }
    }
    Ok(moves)
}

pub(super) fn walk(cover: &Cover) -> Result<Walk> {
    let next = cover.first_and_last().map(|[square, _]| Visit { square, is_first: true });
    Ok(Walk::new(cover.board.clone(), cover.moves()?, next))
}

/// The course of a tour, if it can number the cells.
fn numbering(cover: &Cover) -> Result<Option<Course<'_>>> {
    if cover.board.cells() <= Course::MOST_NUMBERED { course(cover) } else { Ok(None) }
}

pub(super) fn numbers<T: bytemuck::Zeroable + TryFrom<u64> + Send>(cover: &Cover) -> Result<Vec<T>> {
    let mut numbers = memory::zeroed(cover.board.area(), format_args!("the numbers of a {} tour", cover.board))?;
    let convert = |number: u64| T::try_from(number).unwrap_or(T::zeroed());
    match numbering(cover)? {
        Some(course) => course.number(0, &mut numbers, |number| convert(number.into()))?,
        None => cover.walk()?.zip(1..).for_each(|(visit, at)| numbers[cover.board.index(visit.square)] = convert(at)),
    }
    Ok(numbers)
}

pub(super) fn numbers_in_bands(cover: &Cover, mut take: impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
    let Some(course) = numbering(cover)? else { return take(&numbers(cover)?) };
    let (area, band) = (cover.board.area(), course.band_len() as u64);
    // A small board is not worth waking the threads for.
    let bands = if area < 1 << 20 { area.div_ceil(band) } else { rayon::current_num_threads() as u64 };
    let mut numbers = memory::zeroed((bands * band).min(area), format_args!("the numbers of a {} tour", cover.board))?;
    for first in (0..area.div_ceil(band)).step_by(bands as usize) {
        let numbers = &mut numbers[..(bands * band).min(area - first * band) as usize];
        course.number(first as usize, numbers, |number| number)?;
        take(numbers)?;
    }
    Ok(())
}

pub(super) fn cycles(cover: &Cover) -> Result<Vec<Vec<Square>>> {
    memory::require(16 * cover.board.cells() + 40 * cover.cycle_count(), "the list of squares")?;
    let mut cycles: Vec<Vec<Square>> = Vec::new();
    for visit in cover.walk()? {
        match cycles.last_mut() {
            Some(cycle) if !visit.is_first => cycle.push(visit.square),
            _ => cycles.push(vec![visit.square]),
        }
    }
    Ok(cycles)
}

impl Walk {
    pub(super) fn new(board: Board, moves: Vec<u8>, next: Option<Visit>) -> Self {
        Self { left: board.cells(), board, moves, next, scanned: 0 }
    }
}

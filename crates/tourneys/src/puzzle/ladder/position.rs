//! A board with some numbers written on it, as a person sees it.

use crate::board::{Board, Square, bits};

/// The squares of a board, in reading order, and the moves between them.
pub(in crate::puzzle) struct Map {
    pub board: Board,
    pub squares: Vec<Square>,
    pub neighbours: Vec<Vec<usize>>,
    /// For each square and each of its neighbours, the square's own place among that one's neighbours, as a bit.
    backs: Vec<[u8; 8]>,
    pub closed: bool,
}

impl Map {
    pub fn new(board: &Board, closed: bool) -> Self {
        let mut map = Self {
            board: board.clone(),
            squares: board.squares().collect(),
            neighbours: Vec::new(),
            backs: Vec::new(),
            closed,
        };
        let around = |&square: &Square| bits(board.moves(square)).map(|m| map.index(square.step(m))).collect();
        map.neighbours = map.squares.iter().map(around).collect();
        let backs = |(square, around): (usize, &Vec<usize>)| {
            let back = |&next: &usize| map.neighbours[next].iter().position(|&other| other == square);
            std::array::from_fn(|place| around.get(place).and_then(back).map_or(0, |back| 1 << back))
        };
        map.backs = map.neighbours.iter().enumerate().map(backs).collect();
        map
    }

    /// The neighbours at a set of places in a square's list, each with the bit of the place that leads back.
    #[inline]
    pub fn across(&self, square: usize, places: u8) -> impl Iterator<Item = (usize, u8)> {
        bits(places).map(usize::from).map(move |place| (self.neighbours[square][place], self.backs[square][place]))
    }

    pub fn index(&self, square: Square) -> usize {
        self.squares.binary_search(&square).expect("the square is on the board")
    }

    pub fn indices(&self, squares: &[Square]) -> Vec<usize> {
        squares.iter().map(|&square| self.index(square)).collect()
    }

    pub fn name(&self, square: usize) -> String {
        self.board.algebraic(self.squares[square])
    }

    pub fn touch(&self, one: usize, other: usize) -> bool {
        self.squares[one].move_to(self.squares[other]).is_some()
    }

    /// The number after this one, or else before it. In a closed tour the first follows the last.
    #[inline]
    pub fn beside(&self, number: usize, after: bool) -> Option<usize> {
        let last = self.squares.len() - 1;
        match after {
            true if number == last => self.closed.then_some(0),
            false if number == 0 => self.closed.then_some(last),
            true => Some(number + 1),
            false => Some(number - 1),
        }
    }

    /// The fewest moves from one square to another, if any lead there.
    pub fn distance(&self, from: Square, to: Square) -> Option<u64> {
        let (to, mut seen, mut layer) = (self.index(to), vec![false; self.squares.len()], vec![self.index(from)]);
        for moves in 0..self.squares.len() as u64 {
            if layer.contains(&to) {
                return Some(moves);
            }
            let reached = layer.iter().flat_map(|&square| &self.neighbours[square]).copied();
            layer = reached.filter(|&square| !std::mem::replace(&mut seen[square], true)).collect();
        }
        None
    }
}

#[derive(Clone)]
pub(in crate::puzzle) struct Position<'a> {
    pub map: &'a Map,
    squares: Vec<Option<u16>>,
    numbers: Vec<Option<u16>>,
    /// The number written last. A person looks on from there.
    latest: Option<usize>,
}

/// A run of missing numbers, which a written number begins or ends.
pub(super) struct Gap {
    /// The written number that it is counted from.
    pub near: usize,
    /// Whether its numbers rise from there.
    pub rising: bool,
    pub length: usize,
    /// The written number at its other end, unless the tour ends there.
    pub far: Option<usize>,
}

impl<'a> Position<'a> {
    /// The clues' numbers count from 1.
    pub fn new(map: &'a Map, clues: &[(u64, Square)]) -> Self {
        let blank = vec![None; map.squares.len()];
        let mut position = Self { map, squares: blank.clone(), numbers: blank, latest: None };
        clues.iter().rev().for_each(|&(number, square)| position.write(number as usize - 1, map.index(square)));
        position
    }

    pub fn write(&mut self, number: usize, square: usize) {
        (self.squares[number], self.numbers[square]) = (Some(square as u16), Some(number as u16));
        self.latest = Some(number);
    }

    /// Rubs a number out. The next step is looked for there first.
    pub fn erase(&mut self, number: usize) {
        self.squares[number].take().into_iter().for_each(|square| self.numbers[usize::from(square)] = None);
        self.latest = Some(number);
    }

    #[inline]
    pub fn square_of(&self, number: usize) -> Option<usize> {
        self.squares[number].map(usize::from)
    }

    #[inline]
    pub fn number_on(&self, square: usize) -> Option<usize> {
        self.numbers[square].map(usize::from)
    }

    pub fn is_full(&self) -> bool {
        self.squares.iter().all(Option::is_some)
    }

    pub fn has_all(&self, numbers: &[usize]) -> bool {
        numbers.iter().all(|&number| self.squares[number].is_some())
    }

    /// The written numbers, from 1, with their squares.
    pub fn clues(&self) -> Vec<(u64, Square)> {
        (1..)
            .zip(&self.squares)
            .filter_map(|(number, &at)| Some((number, self.map.squares[usize::from(at?)])))
            .collect()
    }

    /// Every number, from the one before the latest and round again.
    pub fn numbers(&self) -> impl Iterator<Item = usize> + use<> {
        let from = self.latest.unwrap_or(0).saturating_sub(1);
        (from..self.squares.len()).chain(0..from)
    }

    pub fn missing(&self) -> impl Iterator<Item = usize> {
        self.numbers().filter(|&number| self.squares[number].is_none())
    }

    pub(super) fn empty_squares(&self) -> impl Iterator<Item = usize> {
        (0..self.numbers.len()).filter(|&square| self.numbers[square].is_none())
    }

    #[inline]
    pub(super) fn empty_neighbours(&self, square: usize) -> impl Iterator<Item = usize> {
        self.map.neighbours[square].iter().copied().filter(|&next| self.numbers[next].is_none())
    }

    /// The square of the number after this one, or else before it, if that is written.
    #[inline]
    pub(super) fn square_beside(&self, number: usize, after: bool) -> Option<usize> {
        self.square_of(self.map.beside(number, after)?)
    }

    /// The gap that a missing number is in, and its place there from 0, if the gap is no longer than `longest`.
    pub(super) fn gap_round(&self, number: usize, longest: usize) -> Option<(Gap, usize)> {
        let edge = |after: bool| {
            let mut next = self.map.beside(number, after);
            for passed in 0..longest {
                match next {
                    Some(missing) if self.squares[missing].is_none() => next = self.map.beside(missing, after),
                    written => return Some((written, passed)),
                }
            }
            None
        };
        let ((below, before), (above, after)) = (edge(false)?, edge(true)?);
        let length = Some(before + 1 + after).filter(|&length| length <= longest)?;
        Some(match below {
            Some(near) => (Gap { near, rising: true, length, far: above }, before),
            None => (Gap { near: above?, rising: false, length, far: None }, after),
        })
    }

    /// Whether an open tour could still end on an empty square, to judge by its colour.
    pub(super) fn may_end_on(&self, square: usize) -> bool {
        let colour = |square: usize| self.map.squares[square].colour();
        let fits = |end: usize| {
            let written = self.numbers().find_map(|number| Some((number, self.square_of(number)?)));
            written.is_none_or(|(number, at)| (number + end + colour(at) + colour(square)).is_multiple_of(2))
        };
        !self.map.closed && [0, self.squares.len() - 1].into_iter().any(|end| self.squares[end].is_none() && fits(end))
    }
}

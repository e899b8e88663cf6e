//! A path whose ends can be linked to its middle in logarithmic time: a splay tree with lazy reversal.

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Result, fail, memory};

/// No node. Real nodes are numbered from 1, and what is written to this one is never read.
const NONE: u32 = 0;

#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Node {
    parent: u32,
    children: [u32; 2],
    /// Whether its subtree is still to be reversed.
    reversed: bool,
    on_path: bool,
}

/// The cells of a path, in order from end 0 to end 1.
pub(crate) struct Path<'a> {
    board: &'a Board,
    nodes: Vec<Node>,
    ends: [Square; 2],
    len: u64,
}

impl<'a> Path<'a> {
    /// The memory that it takes for each square.
    pub const BYTES: f64 = size_of::<Node>() as f64;

    /// A path of one cell.
    pub fn new(board: &'a Board, start: Square) -> Result<Self> {
        if board.area() >= u32::MAX.into() {
            fail!(Limit, "a path that is patched can have up to {} squares, and {board} has more", u32::MAX - 1);
        }
        let mut path = Self { board, nodes: memory::zeroed(board.area() + 1, "the path")?, ends: [start; 2], len: 1 };
        path.node(path.number(start)).on_path = true;
        Ok(path)
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn ends(&self) -> [Square; 2] {
        self.ends
    }

    pub fn contains(&self, cell: Square) -> bool {
        self.nodes[self.number(cell) as usize].on_path
    }

    /// Adds a new cell at one end.
    pub fn extend(&mut self, side: usize, cell: Square) {
        let (old, new) = (self.splay(self.ends[side]), self.number(cell));
        self.node(new).on_path = true;
        self.attach(new, 1 - side, old);
        (self.ends[side], self.len) = (cell, self.len + 1);
    }

    /// The cell next to `cell` on the way to one end, which `cell` must not be.
    pub fn towards(&mut self, side: usize, cell: Square) -> Square {
        let root = self.splay(cell);
        let next = self.nearest(side, root);
        self.splay(next);
        next
    }

    /// Links one end to `pivot`, and cuts the link from there towards that end. The cell beyond the cut is the new end.
    pub fn rotate(&mut self, side: usize, pivot: Square) {
        let root = self.splay(pivot);
        self.ends[side] = self.nearest(side, root);
        let beyond = self.node(root).children[side];
        self.node(beyond).reversed ^= true;
        self.splay(self.ends[side]);
    }

    /// Its edges.
    pub fn planes(&mut self) -> Result<Planes> {
        let (mut planes, mut cell) = (Planes::new(self.board)?, self.ends[0]);
        while cell != self.ends[1] {
            let next = self.towards(1, cell);
            planes.toggle_between(std::mem::replace(&mut cell, next), next);
        }
        Ok(planes)
    }

    fn number(&self, cell: Square) -> u32 {
        self.board.index(cell) as u32 + 1
    }

    #[inline(always)]
    fn node(&mut self, number: u32) -> &mut Node {
        &mut self.nodes[number as usize]
    }

    /// The first cell on one side of the root.
    fn nearest(&mut self, side: usize, root: u32) -> Square {
        let (mut at, mut next) = (root, self.node(root).children[side]);
        while next != NONE {
            self.settle(next);
            (at, next) = (next, self.node(next).children[1 - side]);
        }
        self.board.square_at(at as usize - 1)
    }

    /// Passes a node's reversal on to its children.
    #[inline(always)]
    fn settle(&mut self, number: u32) {
        let node = self.node(number);
        if std::mem::take(&mut node.reversed) {
            node.children.reverse();
            node.children.into_iter().for_each(|child| self.node(child).reversed ^= true);
        }
    }

    #[inline(always)]
    fn attach(&mut self, parent: u32, side: usize, child: u32) {
        self.node(parent).children[side] = child;
        self.node(child).parent = parent;
    }

    #[inline(always)]
    fn side_of(&mut self, parent: u32, child: u32) -> usize {
        usize::from(self.node(parent).children[1] == child)
    }

    /// Lifts a settled node above its settled parent.
    #[inline(always)]
    fn lift(&mut self, number: u32) {
        let parent = self.node(number).parent;
        let (above, side) = (self.node(parent).parent, self.side_of(parent, number));
        let (inner, place) = (self.node(number).children[1 - side], self.side_of(above, parent));
        self.attach(parent, side, inner);
        self.attach(number, 1 - side, parent);
        self.attach(above, place, number);
    }

    /// Makes a cell the root, and returns its node, settled.
    fn splay(&mut self, cell: Square) -> u32 {
        let number = self.number(cell);
        while let parent @ 1.. = self.node(number).parent {
            let above = self.node(parent).parent;
            if above != NONE {
                self.settle(above);
            }
            self.settle(parent);
            self.settle(number);
            if above != NONE {
                let in_line = self.side_of(above, parent) == self.side_of(parent, number);
                self.lift(if in_line { parent } else { number });
            }
            self.lift(number);
        }
        self.settle(number);
        number
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Key;

    #[test]
    fn it_equals_a_list_whose_parts_are_reversed() {
        let (board, mut rng) = (Board::new(9, 7).unwrap(), Key::new(1, 0).rng());
        let (mut path, mut list) = (Path::new(&board, Square::new(4, 3)).unwrap(), vec![Square::new(4, 3)]);
        for _ in 0..20_000 {
            let side = rng.below(2);
            let end = path.ends()[side];
            let next = end.step(rng.bit_of(board.moves(end)));
            // The twin always works at its last cell.
            let turn = |list: &mut Vec<Square>| list[..].reverse();
            (side == 0).then(|| turn(&mut list));
            match list.iter().position(|&cell| cell == next) {
                Some(at) => {
                    assert_eq!(path.towards(side, next), list[at + 1]);
                    list[at + 1..].reverse();
                    path.rotate(side, next);
                }
                None => {
                    assert!(!path.contains(next));
                    list.push(next);
                    path.extend(side, next);
                }
            }
            (side == 0).then(|| turn(&mut list));
            assert_eq!((path.ends(), path.len()), ([list[0], list[list.len() - 1]], list.len() as u64));
        }
        let mut planes = path.planes().unwrap();
        list.windows(2).for_each(|pair| planes.toggle_between(pair[0], pair[1]));
        assert!(list.len() == 63 && planes == Planes::new(&board).unwrap());
    }
}

//! The kernel against a twin that works one square at a time.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

use super::*;
use crate::board::{Square, bits};
use crate::switch::kernel::{NEW_COINS, ROW_STEP};
use crate::switch::shapes::{HEXAGONS, RAILS};

/// xoshiro256++ as published. The coins need its state, which the crate hides, so each output is checked against it.
struct Coins([u64; 4], Xoshiro256PlusPlus);

impl Coins {
    fn new(key: Key) -> Self {
        Self(key.state(), Xoshiro256PlusPlus::from_seed(bytemuck::cast(key.state().map(u64::to_le))))
    }

    fn toss(&mut self) -> u64 {
        let s = &mut self.0;
        let (output, second) = (s[0].wrapping_add(s[3]).rotate_left(23).wrapping_add(s[0]), s[1]);
        assert_eq!(output, self.1.next_u64());
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= second << 17;
        s[3] = s[3].rotate_left(45);
        output | second
    }
}

/// Flips one copy of a shape if it alternates, and says whether it did.
fn flip_one(planes: &mut Planes, shape: &Shape, anchor: Square) -> bool {
    let edges: Vec<_> =
        shape.edges.iter().map(|e| (anchor.offset(e.dx as i32, e.dy as i32), e.plane as u8 + 4)).collect();
    let present: Vec<bool> = edges.iter().map(|&(upper, m)| planes.has(upper, m)).collect();
    let alternates = (0..edges.len()).all(|i| present[i] != present[(i + 1) % edges.len()]);
    if alternates {
        edges.into_iter().for_each(|(upper, m)| planes.toggle(upper, m));
    }
    alternates
}

fn mix_slowly(planes: &mut Planes, key: Key, sweeps: u32) {
    let (width, height) = (planes.width(), planes.height());
    let schedule = Schedule::new(width, height);
    for number in 0..pass_count(width, height, sweeps) {
        let pass = Pass::new(width, height, &schedule, sweeps, number);
        let bands = (height as usize + pass.above).div_ceil(pass.rows);
        for (band, column) in (0..bands).flat_map(|band| (0..pass.columns).map(move |column| (band, column))) {
            let mut coins = Coins::new(key.at(number.into()).at(band as u64).at(column as u64));
            let mut tossed: Vec<u64> = (0..pass.rows).map(|_| coins.toss()).collect();
            let corner = Square::new(64 * column as u32, (band * pass.rows) as u32);
            let corner = corner.offset(-(pass.left as i32), -(pass.above as i32));
            for (shape, columns) in pass.shapes.iter().flat_map(|shape| shape.columns.iter().map(move |&c| (shape, c)))
            {
                let mut rows: Vec<usize> = (0..pass.rows).filter(|y| y + shape.rows <= pass.rows).collect();
                rows.sort_by_key(|y| y % ROW_STEP);
                tossed.extend((0..rows.len().min(NEW_COINS)).map(|_| coins.toss()));
                for y in rows {
                    for x in bits(tossed[tossed.len() - 1 - y] & columns) {
                        flip_one(planes, shape, corner.offset(x.into(), y as i32));
                    }
                }
            }
        }
    }
}

/// Rails of each shape, laid wherever their squares are free, and then single edges. Some squares stay short.
fn packed(board: &Board) -> Planes {
    let mut planes = Planes::new(board).unwrap();
    for (cell, a, b) in board.squares().flat_map(|cell| [(4, 7), (5, 6), (4, 6), (5, 7)].map(|(a, b)| (cell, a, b))) {
        let corners = [cell, cell.step(a), cell.step(a).step(b), cell.step(b)];
        if corners.iter().all(|&corner| board.contains(corner) && planes.moves(corner) == 0) {
            planes.toggle_round(&corners);
        }
    }
    for (cell, m) in board.squares().flat_map(|cell| bits(board.moves(cell)).map(move |m| (cell, m))) {
        if !planes.has(cell, m) && [cell, cell.step(m)].iter().all(|&end| planes.moves(end).count_ones() < 2) {
            planes.toggle(cell, m);
        }
    }
    planes
}

fn mixed(width: u32, height: u32, seed: u64) -> (Board, Planes) {
    let board = Board::new(width, height).unwrap();
    let mut planes = packed(&board);
    mix(&mut [(&mut planes, Key::new(seed, 0))], 20, &Clock::unlimited()).unwrap();
    (board, planes)
}

#[test]
fn every_level_equals_the_twin() {
    for (width, height) in [(3, 12), (12, 3), (8, 8), (63, 6), (64, 96), (65, 98), (130, 70), (5, 200), (600, 4)] {
        let (_, start) = mixed(width, height, 1);
        let keys = [0, 1, 2].map(|sample| Key::new(2, sample));
        let mut expected = [(); 3].map(|()| start.clone());
        expected.iter_mut().zip(keys).for_each(|(planes, key)| mix_slowly(planes, key, 11));
        assert!(expected.iter().any(|planes| *planes != start), "{width}x{height} did not move");
        for (name, level) in simd::supported() {
            let mut batch = [(); 3].map(|()| start.clone());
            mix_at(level, &mut batch.iter_mut().zip(keys).collect::<Vec<_>>(), 11, &Clock::unlimited()).unwrap();
            assert!(batch == expected, "{name} differs on {width}x{height}");
        }
    }
}

#[test]
fn a_packed_strip_keeps_every_degree_and_is_mixed_all_along() {
    for (width, height) in [(3, 1100), (5, 1031), (30, 1024), (1100, 3), (2000, 4), (1025, 13)] {
        let (board, before) = mixed(width, height, 1);
        let mut after = before.clone();
        mix(&mut [(&mut after, Key::new(2, 0))], 160, &Clock::unlimited()).unwrap();
        let degree = |planes: &Planes, cell| planes.moves(cell).count_ones();
        assert!(board.squares().all(|cell| degree(&after, cell) == degree(&before, cell)), "{board}");
        assert!(board.squares().all(|cell| after.moves(cell) & !board.moves(cell) == 0), "{board}");
        let mut changed = vec![false; width.max(height) as usize];
        for cell in board.squares().filter(|&cell| after.moves(cell) != before.moves(cell)) {
            changed[if width < height { cell.y } else { cell.x } as usize] = true;
        }
        assert!(width.min(height) < 5 || changed.windows(8).all(|lines| lines.contains(&true)), "{board}");
        assert!(changed.iter().filter(|&&line| line).count() > changed.len() / 4, "{board}");
    }
}

fn flux(board: &Board, planes: &Planes) -> [i32; 4] {
    let sign = |cell: Square| 1 - 2 * cell.colour() as i32;
    [4, 5, 6, 7].map(|m| board.squares().filter(|&cell| planes.has(cell, m)).map(sign).sum())
}

#[test]
fn each_switch_keeps_every_degree_and_only_hexagons_change_the_flux() {
    for (shape, is_rail) in RAILS.iter().map(|shape| (shape, true)).chain(HEXAGONS.iter().map(|shape| (shape, false))) {
        let mut flips = 0;
        for seed in 0..8 {
            let (board, mut planes) = mixed(16, 14, seed);
            for anchor in board.squares() {
                let before = planes.clone();
                if flip_one(&mut planes, shape, anchor) {
                    flips += 1;
                    let degree = |planes: &Planes, cell| planes.moves(cell).count_ones();
                    assert!(board.squares().all(|cell| degree(&planes, cell) == degree(&before, cell)));
                    assert_eq!(flux(&board, &planes) == flux(&board, &before), is_rail);
                }
            }
        }
        assert!(flips > 0, "{shape:?} never alternated");
    }
}

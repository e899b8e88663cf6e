//! Between bit planes and a weave.

use super::Weave;
use crate::board::{Board, MOVES, Square, bits};
use crate::planes::{Planes, squares_of, xor_window};
use crate::problem::{Draft, Fold, Folded, Map};
use crate::support::{Result, memory};

const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// Eight bits as the lowest bits of eight bytes.
#[inline(always)]
fn spread(byte: u8) -> u64 {
    (((u64::from(byte) * LOW_BITS) & 0x8040_2010_0804_0201) + 0x7f7f_7f7f_7f7f_7f7f) >> 7 & LOW_BITS
}

/// The inverse of [`spread`].
#[inline(always)]
fn gather(bytes: u64) -> u64 {
    (bytes & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

impl Weave {
    /// The folded board, with no moves yet.
    pub fn new(folded: &Folded) -> Result<Self> {
        let board = &folded.board;
        let fold = folded.fold;
        let (width, height) = fold.domain();
        let len = u64::from(width) * u64::from(height);
        let what = format!("working on a board of {board}");
        memory::require(Self::BYTES * len, &what)?;
        let array = || memory::zeroed::<u8>(len, &what);
        let mut weave = Self::blank(folded, [array()?, array()?, array()?, array()?, array()?]);
        weave.need.fill(2);
        for hole in board.holes().filter(|&hole| fold.spans(hole) && fold.is_home(hole)) {
            let vertex = weave.vertex(hole);
            weave.need[vertex] = 0;
        }
        // Elsewhere every square is a home, and so is every square that a move leads to.
        let rim = |side: u32, whole: u32| if side < whole { side.saturating_sub(4) } else { side };
        let (right, bottom) = match fold.map {
            Map::Diagonal | Map::Antidiagonal => (0, 0),
            _ => (rim(width, fold.width), rim(height, fold.height)),
        };
        let near = || (0..height).flat_map(|y| (if y < bottom { right } else { 0 }..width).map(move |x| (x, y)));
        let near = || near().map(|(x, y)| fold.corner.offset(x as i32, y as i32));
        for square in near().filter(|&square| !fold.is_home(square)) {
            let vertex = weave.vertex(square);
            weave.need[vertex] = 0;
        }
        weave.find_legal_moves();
        for home in near().filter(|&square| fold.is_home(square)) {
            let vertex = weave.vertex(home);
            let moves = fold.moves(home);
            weave.crossing[vertex] = bits(moves).filter(|&m| !fold.is_home(home.step(m))).map(|m| 1 << m).sum();
            weave.legal[vertex] = if weave.is_cell(vertex) { moves & board.moves(home) } else { 0 };
            weave.seam.extend((weave.crossing[vertex] != 0).then_some(vertex));
        }
        weave.cells = weave.need.iter().filter(|&&need| need > 0).count();
        weave.fixed = folded.ends.iter().map(|&end| weave.vertex(end)).collect();
        weave.fixed.iter().for_each(|&end| weave.need[end] = 1);
        for home in weave.ruled_homes() {
            let vertex = weave.vertex(home);
            weave.used[vertex] = weave.legal[vertex] & folded.rules.required(home);
            weave.legal[vertex] &= weave.unruled(vertex);
        }
        Ok(weave)
    }

    /// The weave of a cover of the whole board, if that is a cover by this way.
    pub fn of_draft(way: &Folded, draft: &Draft) -> Result<Option<Self>> {
        let mut weave = Self::new(way)?;
        let loose = draft.ends.iter().filter(|&&end| way.fold.is_home(end) && !way.ends.contains(&end));
        weave.loose = loose.map(|&end| weave.vertex(end)).collect();
        weave.loose.iter().for_each(|&end| weave.need[end] = 1);
        if way.is_flat() {
            weave.load(&draft.planes);
            return Ok(weave.short.is_empty().then_some(weave));
        }
        for home in way.homes() {
            let vertex = weave.vertex(home);
            weave.used[vertex] |= weave.legal[vertex] & draft.planes.moves(home);
        }
        Ok((way.fold.keeps(&way.board, &draft.planes, None) && weave.is_sound()).then_some(weave))
    }

    /// The homes that are cells, and have a rule on a move.
    fn ruled_homes(&self) -> Vec<Square> {
        self.way
            .rules
            .squares()
            .filter(|&square| self.fold.is_home(square) && self.is_cell(self.vertex(square)))
            .collect()
    }

    /// Finds the moves that do not cross the seam, a row at a time.
    fn find_legal_moves(&mut self) {
        let width = self.width;
        let rows = self.len() / self.width;
        for (y, legal) in self.legal.chunks_exact_mut(width).enumerate() {
            for (m, (dx, dy)) in MOVES.into_iter().enumerate() {
                let (to, left, right) = (y.wrapping_add_signed(dy as isize), (-dx).max(0) as usize, dx.max(0) as usize);
                if to < rows && left + right < width {
                    let cells = legal[left..].iter_mut().zip(&self.need[y * width + left..]);
                    for ((legal, &here), &there) in cells.zip(&self.need[to * width + right..(to + 1) * width]) {
                        *legal |= u8::from(here & there != 0) << m;
                    }
                }
            }
        }
    }

    /// A rectangle of the size of the fold's domain.
    pub fn domain(&self) -> Result<Board> {
        Board::new(self.width as u32, (self.len() / self.width) as u32)
    }

    /// Takes the moves that do not cross the seam from planes of the domain, as far as cells can use them.
    pub fn load(&mut self, planes: &Planes) {
        for (word, y) in planes.places() {
            let masks = planes.all_moves(word, y);
            let first = y as usize * self.width + 64 * word;
            let mut bytes = [0; 64];
            for (at, eight) in bytes.chunks_exact_mut(8).enumerate() {
                let moves = (0..8).fold(0, |moves, m| moves | spread((masks[m] >> (8 * at)) as u8) << m);
                eight.copy_from_slice(&moves.to_le_bytes());
            }
            let run = first..first + (self.width - 64 * word).min(64);
            let vertices = self.used[run.clone()].iter_mut().zip(&self.legal[run.clone()]).zip(&self.crossing[run]);
            for (((used, legal), crossing), moves) in vertices.zip(bytes) {
                *used = *used & (crossing | !legal) | moves & legal & !crossing;
            }
        }
        let ruled: Vec<usize> = self.ruled_homes().into_iter().map(|home| self.vertex(home)).collect();
        for vertex in [&self.fixed[..], &self.loose, &ruled].concat() {
            self.set_need(vertex, self.need[vertex]);
        }
        self.short.clear();
        for (run, (used, need)) in self.used.chunks(64).zip(self.need.chunks(64)).enumerate() {
            // No vertex has too many, and this test is one that vectors can make.
            let lacks =
                |(&used, &need): (&u8, &u8)| u8::from(used != 0) + u8::from(used & used.wrapping_sub(1) != 0) != need;
            if used.iter().zip(need).fold(false, |any, vertex| any | lacks(vertex)) {
                self.short
                    .extend((64 * run..).zip(used.iter().zip(need)).filter(|&(_, at)| lacks(at)).map(|(at, _)| at));
            }
        }
    }

    /// The moves that do not cross the seam, as planes of the domain.
    pub fn store(&self) -> Result<Planes> {
        let mut planes = Planes::new(&self.domain()?)?;
        for (word, y) in planes.places() {
            let first = y as usize * self.width + 64 * word;
            let mut bytes = [0; 64];
            let run = first..first + (self.width - 64 * word).min(64);
            for (byte, (used, crossing)) in bytes.iter_mut().zip(self.used[run.clone()].iter().zip(&self.crossing[run]))
            {
                *byte = used & !crossing;
            }
            let eights: [u64; 8] = bytemuck::cast::<_, [u64; 8]>(bytes).map(u64::from_le);
            planes.row_mut(y)[word] =
                std::array::from_fn(|plane| (0..8).map(|at| gather(eights[at] >> (4 + plane)) << (8 * at)).sum());
        }
        Ok(planes)
    }

    /// The cover of the whole board. Fixed ends come first, and on a folded board the end at a home does.
    pub fn unfold(&self) -> Result<Draft> {
        debug_assert!(self.is_sound());
        let fold = self.fold;
        let inner = self.store()?;
        let ends = self.fixed.iter().chain(&self.loose).map(|&end| self.square(end)).collect();
        if fold.map == Map::Identity {
            return Ok(Draft { planes: inner, ends });
        }
        let mut planes = Planes::new(&self.way.board)?;
        planes.stamp(&inner, fold.corner);
        for &vertex in &self.seam {
            let crossing = bits(self.used[vertex] & self.crossing[vertex]);
            crossing.filter(|&m| vertex < self.step(vertex, m).0).for_each(|m| planes.toggle(self.square(vertex), m));
        }
        if matches!(fold.map, Map::Quarter | Map::Diagonal | Map::Antidiagonal) {
            add_image(&mut planes, fold)?;
        }
        match fold.map {
            Map::Half | Map::Quarter => add_image_by_rows(&mut planes, Fold { map: Map::Half, ..fold })?,
            Map::LeftRight | Map::TopBottom => add_image_by_rows(&mut planes, fold)?,
            _ => {}
        }
        Ok(self.way.draft(planes, ends))
    }
}

/// Adds the image of each edge.
fn add_image(planes: &mut Planes, fold: Fold) -> Result<()> {
    let source = planes.try_clone()?;
    for (word, y) in source.places() {
        for (m, mask) in (4..).zip(source.row(y)[word]) {
            squares_of(mask, word, y).for_each(|from| planes.toggle(fold.image(from), fold.turn(m)));
        }
    }
    Ok(())
}

/// As [`add_image`], 64 squares at a time, for a fold that takes rows to rows.
fn add_image_by_rows(planes: &mut Planes, fold: Fold) -> Result<()> {
    let source = planes.try_clone()?;
    let is_reversed = fold.map != Map::TopBottom;
    for (word, y) in source.places().filter(|&(_, y)| y.wrapping_sub(fold.corner.y) < fold.height) {
        // These maps undo themselves, so the move that becomes a downward one is that one's image.
        let masks = source.all_moves(word, y);
        let image: [u64; 4] = std::array::from_fn(|plane| masks[usize::from(fold.turn(4 + plane as u8))]);
        let left = 64 * word as i64;
        let row = fold.image(fold.corner.offset(0, (y - fold.corner.y) as i32)).y;
        let mirrored = 2 * i64::from(fold.corner.x) + i64::from(fold.width) - 64 - left;
        let (x, image) = if is_reversed { (mirrored, image.map(u64::reverse_bits)) } else { (left, image) };
        xor_window(planes.row_mut(row), x, image);
    }
    Ok(())
}

//! The part of a board that is drawn.

use crate::board::Square;

/// The squares that are drawn.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub corner: Square,
    pub width: u32,
    pub height: u32,
}

impl Region {
    pub fn side(self) -> u32 {
        self.width.max(self.height)
    }

    /// The size in squares of text that is `share` of its side.
    pub fn lettering(self, share: f32) -> f32 {
        lettering(self.width as f32, self.height as f32, share)
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// A square's column and row within the region, which may be outside it.
    pub fn place(self, square: Square) -> (i32, i32) {
        (square.x as i32 - self.corner.x as i32, square.y as i32 - self.corner.y as i32)
    }

    pub fn is_near(self, square: Square, margin: i32) -> bool {
        let (x, y) = self.place(square);
        (-margin..self.width as i32 + margin).contains(&x) && (-margin..self.height as i32 + margin).contains(&y)
    }

    pub fn squares(self) -> impl Iterator<Item = Square> {
        (0..self.height as i32).flat_map(move |y| (0..self.width as i32).map(move |x| self.corner.offset(x, y)))
    }
}

/// The size of text that is `share` of a square picture's side, and can still be read beside a long, thin one.
pub(super) fn lettering(width: f32, height: f32, share: f32) -> f32 {
    let (short, long) = (width.min(height), width.max(height));
    share * (0.55 * long + 0.45 * short).min(short.max(110.0))
}

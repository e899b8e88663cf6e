//! A number for each square of a rectangle: the tones of a picture, and what is worked out from them.
//!
//! Only the arithmetic that every machine rounds alike is used, so a seed gives the same picture everywhere.

/// A number for each square, in reading order.
#[derive(Clone)]
pub(crate) struct Tones {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
}

/// The bell curve `exp(-distance^2 / (2 spread^2))`, as the limit of compound interest.
pub(crate) fn bell(distance_squared: f32, spread: f32) -> f32 {
    const SQUARINGS: u32 = 8;
    let exponent = distance_squared / (2.0 * spread * spread);
    let root = (1.0 - exponent / (1 << SQUARINGS) as f32).max(0.0);
    (0..SQUARINGS).fold(root, |power, _| power * power)
}

impl Tones {
    pub fn from_fn(width: usize, height: usize, mut value: impl FnMut(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    /// The value of a square. Beyond the edge it is that of the nearest square.
    #[inline]
    pub fn at(&self, x: isize, y: isize) -> f32 {
        let x = x.clamp(0, self.width as isize - 1) as usize;
        let y = y.clamp(0, self.height as isize - 1) as usize;
        self.values[y * self.width + x]
    }

    #[cfg(feature = "images")]
    pub fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self { values: self.values.iter().map(|&value| change(value)).collect(), ..*self }
    }

    /// Combines each value with that of the same square of `other`.
    pub fn with(&self, other: &Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        Self { values: self.values.iter().zip(&other.values).map(|(&a, &b)| combine(a, b)).collect(), ..*self }
    }

    /// The same values, with so many zeros beyond each edge.
    #[cfg(feature = "images")]
    pub fn framed(&self, border: usize) -> Self {
        Self::from_fn(self.width + 2 * border, self.height + 2 * border, |x, y| {
            let x = x.wrapping_sub(border);
            let y = y.wrapping_sub(border);
            if x < self.width && y < self.height { self.values[y * self.width + x] } else { 0.0 }
        })
    }

    /// How fast the values rise rightwards and downwards, by Scharr's weights, which favour no direction.
    pub fn slopes(&self) -> [Self; 2] {
        [(1, 0), (0, 1)].map(|(dx, dy)| {
            Self::from_fn(self.width, self.height, |x, y| {
                let rise = |aside: isize| {
                    let x = x as isize + aside * dy;
                    let y = y as isize + aside * dx;
                    self.at(x + dx, y + dy) - self.at(x - dx, y - dy)
                };
                (3.0 * rise(-1) + 10.0 * rise(0) + 3.0 * rise(1)) / 32.0
            })
        })
    }

    /// A Gaussian blur, whose standard deviation is `spread` squares. Nothing beyond the edge counts.
    pub fn blurred(&self, spread: f32) -> Self {
        self.blurred_down(spread).transposed().blurred_down(spread).transposed()
    }

    fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width, |x, y| self.values[x * self.width + y])
    }

    fn blurred_down(&self, spread: f32) -> Self {
        /// A broad blur skips rows, and takes about this many on each side.
        const MOST_ROWS: usize = 24;
        let reach = (3.0 * spread).ceil() as usize;
        let stride = reach.div_ceil(MOST_ROWS).max(1);
        let mut values = vec![0.0; self.values.len()];
        for (y, sums) in values.chunks_exact_mut(self.width).enumerate() {
            let first = y - reach.min(y) / stride * stride;
            let mut total = 0.0;
            for row in (first..self.height.min(y + reach + 1)).step_by(stride) {
                let weight = bell(row.abs_diff(y).pow(2) as f32, spread);
                total += weight;
                sums.iter_mut().zip(&self.values[row * self.width..]).for_each(|(sum, value)| *sum += weight * value);
            }
            sums.iter_mut().for_each(|sum| *sum /= total);
        }
        Self { values, ..*self }
    }
}

/// The values that these shares of all the values lie below. There must be some.
#[cfg(feature = "images")]
pub(crate) fn quantiles<const N: usize>(mut values: Vec<f32>, shares: [f32; N]) -> [f32; N] {
    let last = values.len() - 1;
    shares.map(|share| *values.select_nth_unstable_by(((share * last as f32) as usize).min(last), f32::total_cmp).1)
}

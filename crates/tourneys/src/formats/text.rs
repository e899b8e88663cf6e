//! What the writers of text share: numbers in decimal, and output in large pieces.

/// Appends a number in decimal, after enough spaces to fill `width`.
#[inline(always)]
pub(crate) fn push_number(text: &mut Vec<u8>, number: u64, width: usize) {
    if number >= 100_000_000 || width > 8 {
        return push_long_number(text, number, width);
    }
    // All eight digits at once, the first in the lowest byte: halves, then quarters, then bytes.
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = high | ((twos - 10 * high) << 8);
    let zeros = (digits.trailing_zeros() as usize / 8).min(7);
    let symbols = digits | 0x2020_2020_2020_2020 | (0x1010_1010_1010_1010 << (8 * zeros));
    // A block of fixed size is much cheaper to append than a slice, and the excess is cut off again.
    let (start, skipped) = (text.len(), zeros.min(8 - width));
    text.extend_from_slice(&(symbols >> (8 * skipped)).to_le_bytes());
    text.truncate(start + 8 - skipped);
}

#[inline(never)]
fn push_long_number(text: &mut Vec<u8>, number: u64, width: usize) {
    let (high, low) = (number / 100_000_000, number % 100_000_000);
    if high == 0 {
        text.resize(text.len() + width - 8, b' ');
    } else {
        push_number(text, high, width.saturating_sub(8));
    }
    let start = text.len();
    push_number(text, low, 8);
    // A space and a zero differ in one bit.
    text[start..].iter_mut().for_each(|symbol| *symbol |= u8::from(high > 0) << 4);
}

/// Text on its way out, which is handed on in large pieces.
pub(crate) struct Chunks<'a> {
    out: &'a mut dyn std::io::Write,
    pub text: Vec<u8>,
}

impl<'a> Chunks<'a> {
    pub fn new(out: &'a mut dyn std::io::Write) -> Self {
        Self { out, text: Vec::new() }
    }

    /// Hands the text on if there is enough of it.
    #[inline]
    pub fn pace(&mut self) -> std::io::Result<()> {
        if self.text.len() >= 1 << 16 { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> std::io::Result<()> {
        self.out.write_all(&self.text)?;
        self.text.clear();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let powers = (0..12).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        for number in (0..10_000).map(|low| low * 10_001).chain(0..10_000).chain(powers) {
            for width in [0, 1, 4, 8, 11] {
                let mut text = b"x".to_vec();
                super::push_number(&mut text, number, width);
                assert_eq!(text, format!("x{number:width$}").as_bytes());
            }
        }
    }
}

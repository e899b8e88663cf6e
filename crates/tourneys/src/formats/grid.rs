//! Writing `grid` and `csv`.

use super::text::{Chunks, push_number};
use crate::cover::Cover;
use crate::support::Result;

/// The numbers of a row that are written between two looks at the size of the text.
const RUN: usize = 1 << 10;

/// Each number under 10,000 as four bytes, with spaces for its leading zeros.
static FOURS: [u32; 10_000] = {
    let (mut table, mut number) = ([u32::from_le_bytes(*b"    "); 10_000], 1);
    while number < table.len() {
        table[number] = table[number / 10] >> 8 | (b'0' as u32 + number as u32 % 10) << 24;
        number += 1;
    }
    table
};

/// The visit numbers, a row to a line: `aligned` and parted by spaces, or else parted by commas.
pub(super) fn write(cover: &Cover, aligned: bool, out: &mut Chunks) -> Result<()> {
    if u32::try_from(cover.board.cells()).is_ok() {
        cover.numbers_in_bands(|numbers| rows::<u32>(cover, numbers, aligned, out))
    } else {
        rows::<u64>(cover, &cover.numbers()?, aligned, out)
    }
}

fn rows<T: Copy + Into<u64>>(cover: &Cover, numbers: &[T], aligned: bool, out: &mut Chunks) -> Result<()> {
    let (width, separator) = if aligned { (cover.board.cells().ilog10() as usize + 1, b' ') } else { (1, b',') };
    for row in numbers.chunks(cover.board.width() as usize) {
        for run in row.chunks(RUN) {
            out.pace()?;
            if aligned && width <= 8 {
                push_aligned(&mut out.text, run, width);
                continue;
            }
            for &number in run {
                match number.into() {
                    0 => out.text.extend(std::iter::repeat_n(b' ', width - 1).chain([b'#'])),
                    number => push_number(&mut out.text, number, width),
                }
                out.text.push(separator);
            }
        }
        out.text.pop();
        out.text.push(b'\n');
    }
    Ok(())
}

/// Appends numbers of at most eight digits, each in `width` bytes and with a space after it.
fn push_aligned<T: Copy + Into<u64>>(text: &mut Vec<u8>, numbers: &[T], width: usize) {
    let (start, len) = (text.len(), numbers.len() * (width + 1));
    text.resize(start + len + 8, b' ');
    // Each number is written as eight bytes that end in spaces, and the next one covers the excess.
    let spaces = u64::from_le_bytes([b' '; 8]).checked_shl(8 * width as u32).unwrap_or(0);
    for (at, &number) in (start..).step_by(width + 1).zip(numbers) {
        let number = number.into() as u32;
        let (high, low) = (FOURS[number as usize / 10_000], FOURS[number as usize % 10_000]);
        // A space and a zero differ in one bit.
        let low = match number {
            0 => u32::from_le_bytes(*b"   #"),
            1..10_000 => low,
            _ => low | 0x1010_1010,
        };
        let symbols = (u64::from(high) | u64::from(low) << 32) >> (64 - 8 * width) | spaces;
        text[at..at + 8].copy_from_slice(&symbols.to_le_bytes());
    }
    text.truncate(start + len);
}

#[cfg(test)]
mod tests {
    #[test]
    fn aligned_numbers_are_written_as_the_standard_library_writes_them() {
        for width in 1..=8 {
            let round = (0..10_000).flat_map(|low| [low, low * 10_000, low * 10_001]);
            let numbers: Vec<u32> = round.filter(|&number| number < 10u32.pow(width as u32)).collect();
            let mut text = b"x".to_vec();
            super::push_aligned(&mut text, &numbers, width);
            let name = |&number: &u32| if number == 0 { "#".to_owned() } else { number.to_string() };
            let expected: String = numbers.iter().map(|number| format!("{:>width$} ", name(number))).collect();
            assert_eq!(text, format!("x{expected}").as_bytes());
        }
    }
}

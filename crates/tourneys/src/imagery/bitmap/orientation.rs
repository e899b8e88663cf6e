//! Which way up a camera was held, from its Exif notes.

/// How the stored picture is laid over the upright one.
#[derive(Clone, Copy)]
pub(super) struct Orientation(u16);

const TAG: u16 = 0x0112;
/// The tag, the type, the count and the value.
const ENTRY_BYTES: usize = 12;

impl Orientation {
    /// Notes that are missing or broken leave the picture as it is stored.
    pub fn of(exif: Option<&[u8]>) -> Self {
        Self(exif.and_then(code).filter(|code| (1..=8).contains(code)).unwrap_or(1))
    }

    /// Whether the stored rows become columns.
    pub fn turns(self) -> bool {
        self.0 >= 5
    }

    /// Where the stored pixels belong: the steps for one column and one row, and the place of the first.
    pub fn layout(self, width: isize, height: isize) -> (isize, isize, isize) {
        // The side on which the first stored row lies, and then the side of the first column.
        let (across, down) = match self.0 {
            2 => (-1, width),   // top, right
            3 => (-1, -width),  // bottom, right
            4 => (1, -width),   // bottom, left
            5 => (height, 1),   // left, top
            6 => (height, -1),  // right, top
            7 => (-height, -1), // right, bottom
            8 => (-height, 1),  // left, bottom
            _ => (1, width),    // top, left
        };
        (across, down, -across.min(0) * (width - 1) - down.min(0) * (height - 1))
    }
}

/// The value of the tag in the first directory. The notes are laid out as a TIFF file, in either order of bytes.
fn code(exif: &[u8]) -> Option<u16> {
    let is_big_endian = match exif.first_chunk()? {
        b"MM\0*" => true,
        b"II*\0" => false,
        _ => return None,
    };
    let short = |bytes: &[u8]| {
        bytes.first_chunk().map(|&pair| if is_big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) })
    };
    let offset = *exif.get(4..)?.first_chunk()?;
    let offset = if is_big_endian { u32::from_be_bytes(offset) } else { u32::from_le_bytes(offset) };
    let directory = exif.get(offset as usize..)?;
    let count = usize::from(short(directory)?);
    let mut entries = directory[2..].chunks_exact(ENTRY_BYTES).take(count);
    short(&entries.find(|entry| short(entry) == Some(TAG))?[8..])
}

//! Writing covers, one after another, in any format.

use std::io::Write;

use super::text::Chunks;
use super::{Format, grid, json, lists, moves, packed};
use crate::board::Board;
#[cfg(feature = "draw")]
use crate::cover::Attempt;
use crate::cover::{Cover, Verdict};
#[cfg(feature = "draw")]
use crate::draw::{Sheet, Style};
use crate::pipeline::Generator;
use crate::planes::Planes;
use crate::problem::Kind;
use crate::support::{Control, Result, fail, memory};

/// Writes any number of covers to one stream. Call [`finish`](Self::finish) after the last.
///
/// Data formats stream. Pictures are kept until the end, and drawn side by side.
///
/// ```
/// use tourneys::{Board, Format, Generator, Options, Writer};
///
/// let generator = Generator::new(Board::new(6, 6)?, Options::default())?;
/// let mut writer = Writer::new(Vec::new(), Format::Algebraic);
/// writer.write_samples(&generator, 0, 3)?;
/// assert_eq!(String::from_utf8_lossy(&writer.finish()?).lines().count(), 3);
/// # Ok::<(), tourneys::Error>(())
/// ```
pub struct Writer<W> {
    out: W,
    format: Option<Format>,
    written: u64,
    control: Control,
    #[cfg(feature = "draw")]
    sheet: Sheet,
}

impl<W: Write> Writer<W> {
    /// With no format, tours are written as `grid` and tourneys as `moves`.
    pub fn new(out: W, format: impl Into<Option<Format>>) -> Self {
        Self {
            out,
            format: format.into(),
            written: 0,
            control: Control::default(),
            #[cfg(feature = "draw")]
            sheet: Sheet::default(),
        }
    }

    /// Sets how pictures are drawn. It needs the `draw` feature.
    #[cfg(feature = "draw")]
    #[must_use]
    pub fn with_style(mut self, style: Style) -> Self {
        self.sheet.style = style;
        self
    }

    /// Lets a control stop the writing: between covers, and at any time while a picture is drawn.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// Writes one cover.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the format cannot hold it, as a tourney of several cycles fits only `moves`,
    /// `json`, `packed` and pictures. Otherwise as [`check`](Self::check) does, or if the stream fails.
    pub fn write(&mut self, cover: &Cover) -> Result<()> {
        let format =
            self.format.unwrap_or(if cover.verdict() == Verdict::Tourney { Format::Moves } else { Format::Grid });
        self.write_as(cover, format)
    }

    /// Draws a wrong or unfinished attempt, with its first fault marked and the words of `fault` under it.
    ///
    /// It needs the `draw` feature.
    ///
    /// ```
    /// use tourneys::{Format, Writer};
    ///
    /// let homework = "b1 c3 a4 b2 c4 a3 c2 a1 c1 b3 a2 b4";
    /// let entry = tourneys::read(homework.as_bytes(), &Default::default())?.next().unwrap()?;
    /// let mut writer = Writer::new(Vec::new(), Format::Svg);
    /// writer.write_attempt(&entry.attempt.unwrap(), &entry.cover.unwrap_err())?;
    /// assert!(String::from_utf8_lossy(&writer.finish()?).contains("a1 to c1"));
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) unless the format is `svg`, `png`, `pdf` or `gif`, and
    /// [`Invalid`](crate::Error::Invalid) if the style is `clean` and the attempt is wrong. Otherwise as [`check`](Self::check).
    #[cfg(feature = "draw")]
    pub fn write_attempt(&mut self, attempt: &Attempt, fault: &str) -> Result<()> {
        self.control.clock().check()?;
        self.sheet.add_attempt(attempt, fault, self.format.map(Format::target))
    }

    fn write_as(&mut self, cover: &Cover, format: Format) -> Result<()> {
        self.control.clock().check()?;
        if format.is_picture() {
            self.check_room(cover.board(), 1, format, 0)?;
            #[cfg(feature = "draw")]
            self.sheet.add(cover, format.target(), &self.control.clock())?;
            return Ok(());
        }
        check_holds(cover, format)?;
        self.separate(format, cover.board())?;
        encode(cover, format, &mut self.out)
    }

    /// Makes and writes `count` samples from `first` on, on all threads. With no format, tourneys are `moves`.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check) does, before any work. Then as [`Generator::sample`] and [`write`](Self::write) do.
    pub fn write_samples(&mut self, generator: &Generator, first: u64, count: u64) -> Result<()> {
        let board = generator.board();
        let format =
            self.format.unwrap_or(if generator.options().kind == Kind::Tourney { Format::Moves } else { Format::Grid });
        self.check_room(board, count, format, generator.bytes_needed())?;
        if format.is_picture() || generator.is_large() {
            return generator.for_each(first, count, Ok, |cover| self.write_as(&cover, format));
        }
        let encoded = |cover: Cover| {
            let mut bytes = Vec::new();
            check_holds(&cover, format).and_then(|()| encode(&cover, format, &mut bytes)).map(|()| bytes)
        };
        generator.for_each(first, count, encoded, |bytes| {
            self.separate(format, board)?;
            Ok(self.out.write_all(&bytes)?)
        })
    }

    /// Finds out whether `count` more covers of this board can be written, before the work of making them.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if the output cannot fit in memory or is too large to draw, and
    /// [`Usage`](crate::Error::Usage) if the style does not suit the format or the board.
    pub fn check(&self, board: &Board, count: u64) -> Result<()> {
        // With no format it may be a tourney, which takes the least room.
        self.check_room(board, count, self.format.unwrap_or(Format::Moves), 0)
    }

    /// Fails unless `count` more covers of this board can be written, when `making` one takes so many bytes.
    fn check_room(&self, board: &Board, count: u64, format: Format, making: u64) -> Result<()> {
        if format.is_picture() {
            #[cfg(feature = "draw")]
            self.sheet.check_room(board, count, format.target())?;
            #[cfg(not(feature = "draw"))]
            if count > 0 {
                fail!(Usage, "{format} needs the library's draw feature");
            }
        }
        // The planes, a copy that is cut open, and then so many bytes a square.
        let writing = |bytes: f64| 2 * Planes::bytes(board) + (bytes * board.area() as f64) as u64;
        let needed = match format {
            Format::None | Format::Packed => 0,
            Format::Grid | Format::Csv => writing(if board.cells() >> 32 == 0 { 4.8 } else { 8.8 }),
            _ => writing(1.2),
        };
        memory::require(needed.max(making), format_args!("a tour of {board}, written as {format},"))
    }

    /// Writes what goes before a cover.
    fn separate(&mut self, format: Format, board: &Board) -> Result<()> {
        self.written += 1;
        match format {
            Format::Packed if self.written == 1 => packed::write_start(&mut self.out)?,
            Format::Algebraic if !board.has_holes() => {}
            Format::Grid | Format::Moves | Format::Csv | Format::Coords | Format::Algebraic if self.written > 1 => {
                self.out.write_all(b"\n")?
            }
            _ => {}
        }
        Ok(())
    }

    /// Ends the output, flushes it, and gives the stream back.
    ///
    /// # Errors
    ///
    /// If the stream fails, or if a picture has no tour, cannot be drawn, or is stopped by the control.
    pub fn finish(mut self) -> Result<W> {
        match self.format {
            Some(Format::Packed) => {
                if self.written == 0 {
                    packed::write_start(&mut self.out)?;
                }
                packed::write_end(&mut self.out)?;
            }
            #[cfg(feature = "draw")]
            Some(format) if format.is_picture() => {
                self.sheet.draw(format.target(), &self.control.clock(), &mut self.out)?
            }
            _ => {}
        }
        self.out.flush()?;
        Ok(self.out)
    }
}

fn check_holds(cover: &Cover, format: Format) -> Result<()> {
    let is_one_list = matches!(format, Format::Grid | Format::Csv | Format::Algebraic | Format::Coords);
    if is_one_list && cover.verdict() == Verdict::Tourney {
        fail!(
            Usage,
            "{format} holds one tour, not a tourney of {} cycles; use moves, json or packed",
            cover.cycle_count()
        );
    }
    Ok(())
}

fn encode(cover: &Cover, format: Format, out: &mut dyn Write) -> Result<()> {
    if format == Format::Packed {
        return packed::write(cover, out);
    }
    let mut out = Chunks::new(out);
    match format {
        Format::Grid | Format::Csv => grid::write(cover, format == Format::Grid, &mut out)?,
        Format::Algebraic | Format::Coords => lists::write(cover, format == Format::Algebraic, &mut out)?,
        Format::Moves => moves::write(cover, &mut out)?,
        Format::Json => json::write(cover, &mut out)?,
        _ => {}
    }
    Ok(out.flush()?)
}

/// Writes one cover alone.
pub(crate) fn write_one(cover: &Cover, out: impl Write, format: Format) -> Result<()> {
    let mut writer = Writer::new(out, format);
    writer.write(cover)?;
    writer.finish().map(drop)
}

//! SVG.

use std::io::{BufWriter, Write};

use tiny_skia::{Path, PathSegment};
use unicode_bidi::{Direction, get_base_direction};

use super::text::{BASELINE, printable};
use super::{Axes, Ink, Lettering, Mark, Page, Point, Unit};
use crate::support::{Clock, Result};

pub(super) fn write(page: &Page, clock: &Clock, out: &mut dyn Write) -> Result<()> {
    let (mut out, sides) = (BufWriter::new(out), [page.size.0, page.size.1]);
    let [across, down] = sides.map(short);
    let [width, height] = sides.map(|side| match page.unit {
        Unit::Pixel => short(side).to_string(),
        Unit::Point { .. } => format!("{}mm", short(side * 25.4 / 72.0)),
    });
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {across} {down}" role="img" font-family="'DejaVu Sans', Verdana, sans-serif" text-anchor="middle">"#
    )?;
    if let Some(title) = &page.title {
        writeln!(out, "<title>{}</title>", escape(title))?;
    }
    if !page.descriptions.is_empty() {
        writeln!(out, "<desc>{}</desc>", escape(&page.descriptions.join(". ")))?;
    }
    write_marks(&page.marks, clock, &mut out)?;
    writeln!(out, "</svg>")?;
    Ok(out.flush()?)
}

/// Text as it must be written to stay text in SVG and HTML.
pub(crate) fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ => printable(c).to_string(),
    };
    text.chars().map(escape).collect()
}

/// A length with no more digits than can be seen.
fn short(length: f32) -> f64 {
    thousandths(length) as f64 / 1000.0
}

fn thousandths(length: f32) -> i64 {
    (f64::from(length) * 1000.0).round() as i64
}

fn transform(axes: Axes) -> String {
    let (left, top) = (short(axes.origin.0), short(axes.origin.1));
    if axes == Axes::PAGE {
        String::new()
    } else {
        format!(r#" transform="translate({left} {top}) scale({})""#, axes.scale)
    }
}

fn write_marks(marks: &[Mark], clock: &Clock, out: &mut impl Write) -> Result<()> {
    for mark in marks {
        clock.check()?;
        match mark {
            Mark::Rect(rect, colour) => {
                let [x, y, width, height] = rect.map(short);
                writeln!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{colour}"/>"#)?;
            }
            Mark::Disc((x, y), radius, colour) => {
                let [x, y, radius] = [*x, *y, *radius].map(short);
                writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>"#)?;
            }
            Mark::Path(path, axes, ink, colour) => {
                let stroke =
                    |width: f32| format!(r#"stroke="{colour}" stroke-width="{}""#, (width * 1e5).round() / 1e5);
                let look = match *ink {
                    Ink::Pen(width) => {
                        format!(r#"fill="none" stroke-linecap="round" stroke-linejoin="round" {}"#, stroke(width))
                    }
                    Ink::Rule(width) => format!(r#"fill="none" stroke-linecap="square" {}"#, stroke(width)),
                    Ink::Blocks => format!(r#"fill="{colour}""#),
                    Ink::EvenOdd => format!(r#"fill="{colour}" fill-rule="evenodd""#),
                };
                write!(out, "<path{} {look}", transform(*axes))?;
                finish_path(path, out)?;
            }
            Mark::Tints(shapes, axes, colour, opacity) => {
                writeln!(out, r#"<g{} fill="{colour}" fill-opacity="{opacity}">"#, transform(*axes))?;
                for shape in shapes {
                    write!(out, "<path")?;
                    finish_path(shape, out)?;
                }
                writeln!(out, "</g>")?;
            }
            Mark::Text(at, text, lettering) => match lettering.outline_in_own_font(*at, text) {
                // The viewer may not have a font that was chosen.
                Some(outline) => {
                    write!(out, r#"<path aria-label="{}" fill="{}""#, escape(text), lettering.colour)?;
                    finish_path(&outline, out)?;
                }
                None => write_text(*at, text, *lettering, out)?,
            },
            // A nested picture clips with no name to refer to, so several of ours can share one web page.
            Mark::Window(rect, corner, marks) => {
                let ([x, y, w, h], left, top) = (rect.map(short), short(corner.0), short(corner.1));
                writeln!(out, r#"<svg x="{x}" y="{y}" width="{w}" height="{h}" viewBox="{left} {top} {w} {h}">"#)?;
                write_marks(marks, clock, out)?;
                writeln!(out, "</svg>")?;
            }
        }
    }
    Ok(())
}

fn write_text((x, y): Point, text: &str, lettering: Lettering, out: &mut impl Write) -> Result<()> {
    let Lettering { size, colour, is_bold, anchor, is_upwards, .. } = lettering;
    let [x, y, baseline, size] = [x, y, y + BASELINE * size, size].map(short);
    write!(out, r#"<text x="{x}" y="{baseline}" font-size="{size}" fill="{colour}""#)?;
    let is_leftwards = get_base_direction(text) == Direction::Rtl;
    if is_leftwards {
        write!(out, r#" direction="rtl""#)?;
    }
    if anchor != 0.5 {
        write!(out, r#" text-anchor="{}""#, if (anchor < 0.5) != is_leftwards { "start" } else { "end" })?;
    }
    if is_bold {
        write!(out, r#" font-weight="bold""#)?;
    }
    if is_upwards {
        write!(out, r#" transform="rotate(-90 {x} {y})""#)?;
    }
    Ok(writeln!(out, ">{}</text>", escape(text))?)
}

/// Writes a path's data, and ends its element. Steps are differences of rounded places, so errors do not add up.
fn finish_path(path: &Path, out: &mut impl Write) -> Result<()> {
    let (mut data, mut command) = (br#" d=""#.to_vec(), b' ');
    let mut at = [0, 0];
    for segment in path.segments() {
        let (next, points) = match segment {
            PathSegment::MoveTo(to) => (b'M', &[to][..]),
            PathSegment::LineTo(to) => (b'l', &[to][..]),
            PathSegment::QuadTo(via, to) => (b'q', &[via, to][..]),
            PathSegment::CubicTo(first, second, to) => (b'c', &[first, second, to][..]),
            PathSegment::Close => (b'z', &[][..]),
        };
        if next != command || next == b'M' {
            data.push(next);
        }
        let from = if next == b'M' { [0, 0] } else { at };
        for point in points {
            at = [point.x, point.y].map(thousandths);
            push_number(&mut data, at[0] - from[0]);
            push_number(&mut data, at[1] - from[1]);
        }
        command = next;
    }
    data.extend(b"\"/>\n");
    Ok(out.write_all(&data)?)
}

fn push_number(data: &mut Vec<u8>, thousandths: i64) {
    if thousandths < 0 {
        data.push(b'-');
    } else if data.last().is_some_and(u8::is_ascii_digit) {
        data.push(b' ');
    }
    let (whole, mut part) = (thousandths.unsigned_abs() / 1000, thousandths.unsigned_abs() % 1000);
    match whole {
        0 if part > 0 => {}
        0..10 => data.push(b'0' + whole as u8),
        _ => data.extend(whole.to_string().bytes()),
    }
    if part > 0 {
        data.push(b'.');
    }
    while part > 0 {
        data.push(b'0' + (part / 100) as u8);
        part = part % 100 * 10;
    }
}

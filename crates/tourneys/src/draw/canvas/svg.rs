//! SVG.

use std::io::{BufWriter, Write};

use tiny_skia::{Path, PathSegment, Transform};
use unicode_bidi::{Direction, get_base_direction};

use super::cutting::{part_between, parts};
use super::text::{BASELINE, printable};
use super::{Axes, Ink, Lettering, Mark, Page, Point, Unit};
use crate::draw::Colour;
use crate::support::{Clock, Result};

/// The XML parser of librsvg, Inkscape and many others refuses an attribute of ten million bytes.
const LONGEST_DATA: usize = 9_000_000;

/// That parser reads 4,000 bytes at a time, and frees what it has read only if it runs out between two elements. It
/// fails once it holds ten million bytes. So an element that is longer than the first is followed by this many spaces.
const LONG_DATA: usize = 1 << 16;
const PAUSE: usize = 4100;

/// A longer path is cut into parts of about this many segments.
const PART: usize = 1 << 13;
/// A longer fill is cut into bands of about this many bytes.
const BAND: usize = 1 << 20;

pub(super) fn write(page: &Page, clock: &Clock, out: &mut dyn Write) -> Result<()> {
    let (mut out, sides) = (BufWriter::new(out), [page.size.0, page.size.1]);
    let [across, down] = sides.map(short);
    let [width, height] = sides.map(|side| match page.unit {
        Unit::Pixel => short(side).to_string(),
        Unit::Point { .. } => format!("{}mm", short(side * 25.4 / 72.0)),
    });
    let inkscape =
        if page.layers.is_empty() { "" } else { r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""# };
    let backdrop = page.backdrop.map(|colour| format!(r#" style="background-color:{colour}""#)).unwrap_or_default();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg"{inkscape} width="{width}" height="{height}" viewBox="0 0 {across} {down}" role="img" font-family="'DejaVu Sans', Verdana, sans-serif" text-anchor="middle"{backdrop}>"#
    )?;
    if let Some(title) = &page.title {
        writeln!(out, "<title>{}</title>", escape(title))?;
    }
    if !page.descriptions.is_empty() {
        writeln!(out, "<desc>{}</desc>", escape(&page.descriptions.join(". ")))?;
    }
    let mut written = 0;
    for (number, layer) in (1..).zip(&page.layers) {
        write_marks(&page.marks[written..layer.start], clock, &mut out)?;
        // Plotting programs take a layer's number from the digits of its label.
        writeln!(out, r#"<g inkscape:groupmode="layer" inkscape:label="{number}">"#)?;
        write_marks(&page.marks[layer.clone()], clock, &mut out)?;
        writeln!(out, "</g>")?;
        written = layer.end;
    }
    write_marks(&page.marks[written..], clock, &mut out)?;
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
            Mark::Path(path, axes, ink, colour) => write_path(path, *axes, *ink, *colour, clock, out)?,
            Mark::Tints(shapes, axes, colour, opacity) => {
                writeln!(out, r#"<g{} fill="{colour}" fill-opacity="{opacity}">"#, transform(*axes))?;
                for shape in shapes {
                    write_element("", &data(shape), out)?;
                }
                writeln!(out, "</g>")?;
            }
            Mark::Text(at, text, lettering) => match lettering.outline_in_own_font(*at, text) {
                // The viewer may not have a font that was chosen.
                Some(outline) => {
                    let attributes = format!(r#" aria-label="{}" fill="{}""#, escape(text), lettering.colour);
                    write_element(&attributes, &data(&outline), out)?;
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

fn write_path(path: &Path, axes: Axes, ink: Ink, colour: Colour, clock: &Clock, out: &mut impl Write) -> Result<()> {
    let stroke = |width: f32| format!(r#"stroke="{colour}" stroke-width="{}""#, (width * 1e5).round() / 1e5);
    let look = match ink {
        Ink::Pen(width) => format!(r#"fill="none" stroke-linecap="round" stroke-linejoin="round" {}"#, stroke(width)),
        Ink::Rule(width) => format!(r#"fill="none" stroke-linecap="square" {}"#, stroke(width)),
        Ink::Blocks => format!(r#"fill="{colour}""#),
        Ink::EvenOdd => format!(r#"fill="{colour}" fill-rule="evenodd""#),
    };
    let attributes = format!("{} {look}", transform(axes));
    let whole = data(path);
    match ink {
        Ink::Pen(_) if whole.len() > LONGEST_DATA => parts(path, PART).try_for_each(|part| {
            clock.check()?;
            write_element(&attributes, &data(&part), out)
        }),
        Ink::EvenOdd if whole.len() > LONGEST_DATA => {
            write_bands(path, whole.len().div_ceil(BAND), axes, &attributes, clock, out)
        }
        _ => write_element(&attributes, &whole, out),
    }
}

/// Writes a fill as so many bands across its longer side, each seen through a window of its own.
fn write_bands(
    path: &Path,
    count: usize,
    axes: Axes,
    attributes: &str,
    clock: &Clock,
    out: &mut impl Write,
) -> Result<()> {
    let is_wide = path.bounds().width() > path.bounds().height();
    // It is its own inverse.
    let turn = if is_wide { Transform::from_row(0.0, 1.0, 1.0, 0.0, 0.0, 0.0) } else { Transform::identity() };
    let Some(upright) = path.clone().transform(turn) else { return Ok(()) };
    let bounds = upright.bounds();
    let edge = |band: usize| bounds.top() + bounds.height() * band as f32 / count as f32;
    for band in 0..count {
        clock.check()?;
        let low = edge(band);
        let high = edge(band + 1);
        let part = part_between(&upright, low, high).and_then(|part| part.transform(turn));
        let window = tiny_skia::Rect::from_ltrb(bounds.left(), low, bounds.right(), high);
        let Some((part, window)) = part.zip(window.and_then(|window| window.transform(turn))) else { continue };
        let (left, top) = axes.on_page((window.left(), window.top()));
        let [x, y, w, h] = [left, top, axes.scale * window.width(), axes.scale * window.height()].map(short);
        writeln!(out, r#"<svg x="{x}" y="{y}" width="{w}" height="{h}" viewBox="{x} {y} {w} {h}">"#)?;
        write_element(attributes, &data(&part), out)?;
        writeln!(out, "</svg>")?;
    }
    Ok(())
}

fn write_element(attributes: &str, data: &[u8], out: &mut impl Write) -> Result<()> {
    write!(out, r#"<path{attributes} d=""#)?;
    out.write_all(data)?;
    out.write_all(b"\"/>\n")?;
    if data.len() > LONG_DATA {
        writeln!(out, "{:PAUSE$}", "")?;
    }
    Ok(())
}

/// A path's data. Steps are differences of rounded places, so errors do not add up.
fn data(path: &Path) -> Vec<u8> {
    let mut data = Vec::new();
    let mut command = b' ';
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
    data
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

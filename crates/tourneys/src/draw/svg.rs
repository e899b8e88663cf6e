//! SVG.

use std::io::Write;

use super::escape;
use super::paint::{Canvas, Frame, Layout, Rect};
use super::panel::{Panel, Place};
use super::style::{Colour, Style};
use crate::support::Result;

pub(super) fn write(layout: &Layout, panels: &[Panel], style: &Style, out: &mut dyn Write) -> Result<()> {
    let (mut out, (width, height)) = (std::io::BufWriter::new(out), layout.pixels());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="'DejaVu Sans', Verdana, sans-serif" text-anchor="middle">"#
    )?;
    if let Some(title) = &style.title {
        writeln!(out, "<title>{}</title>", escape(title))?;
    }
    let descriptions: Vec<&str> = panels.iter().map(|panel| panel.description.as_str()).collect();
    writeln!(out, "<desc>{}</desc>", escape(&descriptions.join(". ")))?;
    layout.paint(panels, style, &mut Svg(&mut out))?;
    writeln!(out, "</svg>")?;
    Ok(out.flush()?)
}

struct Svg<'a, W>(&'a mut W);

/// A length with no more digits than can be seen.
fn short(length: f32) -> f32 {
    (length * 1000.0).round() / 1000.0
}

/// A transform under which whole numbers are the corners of squares, or with `shift` 0.5 their centres.
fn transform(frame: Frame, shift: f32) -> String {
    let [left, top] = [frame.left, frame.top].map(|edge| short(edge + shift * frame.cell));
    format!(r#"transform="translate({left} {top}) scale({})""#, frame.cell)
}

impl<W: Write> Svg<'_, W> {
    fn path(&mut self, places: &[Place]) -> Result<()> {
        write!(self.0, "M{} {}l", places[0].0, places[0].1)?;
        for pair in places.windows(2) {
            for step in [pair[1].0 - pair[0].0, pair[1].1 - pair[0].1] {
                self.0.write_all(&[if step < 0 { b'-' } else { b' ' }, b'0' + step.unsigned_abs() as u8])?;
            }
        }
        Ok(())
    }
}

impl<W: Write> Canvas for Svg<'_, W> {
    fn rect(&mut self, rect: Rect, colour: Colour) -> Result<()> {
        let [x, y, width, height] = rect.map(short);
        Ok(writeln!(self.0, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{colour}"/>"#)?)
    }

    fn squares(&mut self, frame: Frame, places: &mut dyn Iterator<Item = Place>, colour: Colour) -> Result<()> {
        let mut places = places.peekable();
        while places.peek().is_some() {
            write!(self.0, r#"<path {} fill="{colour}" d=""#, transform(frame, 0.0))?;
            places.by_ref().take(1 << 14).try_for_each(|(x, y)| write!(self.0, "M{x} {y}h1v1h-1z"))?;
            writeln!(self.0, r#""/>"#)?;
        }
        Ok(())
    }

    fn lines(&mut self, frame: Frame, lines: &[Vec<Place>], colour: Colour, width: f32) -> Result<()> {
        for lines in lines.chunks(256) {
            let pen = r#"fill="none" stroke-linecap="round" stroke-linejoin="round""#;
            write!(
                self.0,
                r#"<path {} {pen} stroke="{colour}" stroke-width="{}" d=""#,
                transform(frame, 0.5),
                short(width)
            )?;
            lines.iter().try_for_each(|line| self.path(line))?;
            writeln!(self.0, r#""/>"#)?;
        }
        Ok(())
    }

    fn tints(&mut self, frame: Frame, shapes: &[[Place; 4]], colour: Colour, opacity: f32) -> Result<()> {
        if shapes.is_empty() {
            return Ok(());
        }
        writeln!(self.0, r#"<g {} fill="{colour}" fill-opacity="{opacity}">"#, transform(frame, 0.5))?;
        for shape in shapes {
            write!(self.0, r#"<path d=""#)?;
            self.path(shape)?;
            writeln!(self.0, r#"z"/>"#)?;
        }
        Ok(writeln!(self.0, "</g>")?)
    }

    fn disc(&mut self, (x, y): (f32, f32), radius: f32, colour: Colour) -> Result<()> {
        let [x, y, radius] = [x, y, radius].map(short);
        Ok(writeln!(self.0, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>"#)?)
    }

    fn text(&mut self, (x, y): (f32, f32), size: f32, colour: Colour, text: &str) -> Result<()> {
        let [x, y, size] = [x, y + super::BASELINE * size, size].map(short);
        Ok(writeln!(self.0, r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}">{}</text>"#, escape(text))?)
    }

    /// A nested picture clips with no name to refer to, so several of ours can share one web page.
    fn clip(&mut self, rect: Option<Rect>) -> Result<()> {
        Ok(match rect.map(|rect| rect.map(short)) {
            Some([x, y, w, h]) => {
                writeln!(self.0, r#"<svg x="{x}" y="{y}" width="{w}" height="{h}" viewBox="{x} {y} {w} {h}">"#)
            }
            None => writeln!(self.0, "</svg>"),
        }?)
    }
}

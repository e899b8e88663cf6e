//! The axes of a chart, with round numbers along them.

use std::ops::Range;

use crate::draw::{Colour, Ink, Lettering, Page, Point, Rect};

pub(super) struct Plot {
    whole: Rect,
    /// The part within the axes.
    pub area: Rect,
    across: Range<f64>,
    /// The value at the top, and the step between the values that are written. The bottom is 0.
    top: f64,
    step: f64,
}

/// The least of 1, 2 and 5 times a power of ten that cuts a span into at most so many steps.
fn round_step(span: f64, steps: f64) -> f64 {
    let power = 10f64.powf((span / steps).log10().floor());
    [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|step| span / step <= steps).unwrap_or(10.0 * power)
}

impl Plot {
    pub fn new(whole @ [left, top, width, height]: Rect, across: Range<f64>, highest: f64) -> Self {
        let (area, step) = ([left + 88.0, top + 48.0, width - 110.0, height - 110.0], round_step(highest, 7.0));
        Self { whole, area, across, top: step * (highest / step).ceil(), step }
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        let ([left, top, width, height], Range { start, end }) = (self.area, &self.across);
        (left + width * ((x - start) / (end - start)) as f32, top + height * (1.0 - y / self.top) as f32)
    }

    /// Paints the title, the grid, and each axis with its numbers and its name. Only whole numbers go across.
    pub fn paint_axes(&self, [title, x_name, y_name]: [&str; 3], page: &mut Page) {
        let ([left, top, width, height], grey) = (self.area, Colour::INK.towards(Colour::WHITE, 0.25));
        let (bottom, name, number) = (top + height, Lettering::new(13.5, Colour::INK), Lettering::new(12.5, grey));
        page.text(
            (left + width / 2.0, top - 24.0),
            title,
            Lettering::new(16.0, Colour::INK).bold().fitted(title, width),
        );
        page.text((left + width / 2.0, bottom + 42.0), x_name, name);
        page.text((self.whole[0] + 20.0, top + height / 2.0), y_name, name.upwards());
        let decimals = (-self.step.log10() - 1e-9).ceil().max(0.0) as usize;
        for value in (0..=(self.top / self.step).round() as u32).map(|steps| f64::from(steps) * self.step) {
            let (y, text) = (self.at(0.0, value).1, format!("{value:.decimals$}"));
            page.line([(left, y), (left + width, y)], Ink::Rule(1.0), Colour::hex(0xe4e4e4));
            page.text((left - 8.0, y), &text, number.right().fitted(&text, 50.0));
        }
        let step =
            round_step(self.across.end - self.across.start, if self.across.end < 1e4 { 9.0 } else { 6.0 }).max(1.0);
        for steps in (self.across.start / step).ceil() as i64..=(self.across.end / step).floor() as i64 {
            let (x, text) = (self.at(steps as f64 * step, 0.0).0, (steps * step as i64).to_string());
            page.line([(x, bottom), (x, bottom + 4.0)], Ink::Rule(1.0), grey);
            page.text((x, bottom + 16.0), &text, number);
        }
        page.line([(left, top), (left, bottom), (left + width, bottom)], Ink::Rule(1.0), grey);
    }
}

//! Colour glyphs that are built from layers of outlines, as OpenType's `COLR` table gives them.

use skrifa::color::{Brush, ColorPainter, ColorStop, CompositeMode, Extend};
use skrifa::instance::LocationRef;
use skrifa::metrics::BoundingBox;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{
    BlendMode, Color, FillRule, GradientStop, LinearGradient, Mask, Paint, PathBuilder, Pixmap, PixmapPaint, Point,
    RadialGradient, Rect, Shader, SpreadMode, Transform,
};

use super::emoji::Picture;
use super::fonts::{EM, trace};

/// The side of the picture. It gives the largest letter of a puzzle about 400 pixels to the inch.
const PIXELS: u32 = 288;
/// The square of a line that the picture covers. Emoji are wider than letters, and hang below the baseline.
const LEFT: f32 = -0.1 * EM;
const TOP: f32 = 1.2 * EM;
const SIDE: f32 = 1.6 * EM;

/// `scale` turns the font's own lengths into those of a line.
pub(super) fn picture(font: &FontRef, glyph: GlyphId, scale: f32) -> Option<Picture> {
    let layered = font.color_glyphs().get(glyph)?;
    let pixel = SIDE / PIXELS as f32;
    let place = Transform::from_row(pixel, 0.0, 0.0, -pixel, LEFT, TOP);
    let blank = Pixmap::new(PIXELS, PIXELS)?;
    let mut unclipped = Mask::new(PIXELS, PIXELS)?;
    unclipped.invert();
    let view = place.invert()?.pre_scale(scale, scale);
    let mut painter = Painter {
        font,
        scale,
        views: vec![view],
        clips: vec![unclipped],
        layers: vec![(blank, BlendMode::SourceOver)],
    };
    layered.paint(LocationRef::default(), &mut painter).ok()?;
    Some(Picture { pixels: painter.layers.pop()?.0, place })
}

/// The last of each stack is in force, and the first is never taken off.
struct Painter<'a> {
    font: &'a FontRef<'a>,
    scale: f32,
    views: Vec<Transform>,
    clips: Vec<Mask>,
    layers: Vec<(Pixmap, BlendMode)>,
}

fn pop<T>(stack: &mut Vec<T>) -> Option<T> {
    if stack.len() > 1 { stack.pop() } else { None }
}

impl Painter<'_> {
    fn view(&self) -> Transform {
        self.views[self.views.len() - 1]
    }

    fn clip(&mut self, path: PathBuilder, view: Transform) {
        let mut mask = self.clips[self.clips.len() - 1].clone();
        match path.finish() {
            Some(path) => mask.intersect_path(&path, FillRule::Winding, true, view),
            None => mask.clear(),
        }
        self.clips.push(mask);
    }

    /// An entry that the palette lacks stands for the colour of the text, which is taken to be black.
    fn colour(&self, entry: u16, opacity: f32) -> Color {
        let palettes = self.font.color_palettes();
        let found = palettes.get(0).and_then(|palette| palette.colors().get(usize::from(entry)).copied());
        let mut colour = found.map_or(Color::BLACK, |c| Color::from_rgba8(c.red, c.green, c.blue, c.alpha));
        colour.apply_opacity(opacity);
        colour
    }

    fn shader(&self, brush: Brush) -> Option<Shader<'static>> {
        let stop = |stop: &ColorStop| GradientStop::new(stop.offset, self.colour(stop.palette_index, stop.alpha));
        let stops = |stops: &[ColorStop]| stops.iter().map(stop).collect();
        let spread = |extend| match extend {
            Extend::Repeat => SpreadMode::Repeat,
            Extend::Reflect => SpreadMode::Reflect,
            _ => SpreadMode::Pad,
        };
        match brush {
            Brush::Solid { palette_index, alpha } => Some(Shader::SolidColor(self.colour(palette_index, alpha))),
            Brush::LinearGradient { p0, p1, color_stops, extend } => {
                let [from, to] = [p0, p1].map(|end| Point::from_xy(end.x, end.y));
                LinearGradient::new(from, to, stops(color_stops), spread(extend), self.view())
            }
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let [from, to] = [c0, c1].map(|centre| Point::from_xy(centre.x, centre.y));
                RadialGradient::new(from, r0.max(0.0), to, r1, stops(color_stops), spread(extend), self.view())
            }
            // These are rare in emoji, and get one of their colours.
            Brush::SweepGradient { color_stops, .. } => {
                let middle = color_stops.get(color_stops.len() / 2)?;
                Some(Shader::SolidColor(self.colour(middle.palette_index, middle.alpha)))
            }
        }
    }
}

impl ColorPainter for Painter<'_> {
    fn push_transform(&mut self, t: skrifa::color::Transform) {
        self.views.push(self.view().pre_concat(Transform::from_row(t.xx, t.yx, t.xy, t.yy, t.dx, t.dy)));
    }

    fn pop_transform(&mut self) {
        pop(&mut self.views);
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        let mut path = PathBuilder::new();
        trace(self.font, glyph, (0.0, 0.0), &mut path);
        self.clip(path, self.view().pre_scale(1.0 / self.scale, 1.0 / self.scale));
    }

    fn push_clip_box(&mut self, bounds: BoundingBox) {
        let mut path = PathBuilder::new();
        if let Some(rect) = Rect::from_ltrb(bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max) {
            path.push_rect(rect);
        }
        self.clip(path, self.view());
    }

    fn pop_clip(&mut self) {
        pop(&mut self.clips);
    }

    fn fill(&mut self, brush: Brush) {
        let all = Rect::from_xywh(0.0, 0.0, PIXELS as f32, PIXELS as f32);
        if let (Some(shader), Some(all), Some((layer, _))) = (self.shader(brush), all, self.layers.last_mut()) {
            layer.fill_rect(all, &Paint { shader, ..Paint::default() }, Transform::identity(), self.clips.last());
        }
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        let mode = match mode {
            CompositeMode::SrcIn => BlendMode::SourceIn,
            CompositeMode::DestIn => BlendMode::DestinationIn,
            CompositeMode::DestOut => BlendMode::DestinationOut,
            CompositeMode::SrcAtop => BlendMode::SourceAtop,
            CompositeMode::Multiply => BlendMode::Multiply,
            CompositeMode::SoftLight => BlendMode::SoftLight,
            _ => BlendMode::SourceOver,
        };
        self.layers.extend(Pixmap::new(PIXELS, PIXELS).map(|blank| (blank, mode)));
    }

    fn pop_layer(&mut self) {
        if let (Some((layer, blend_mode)), Some((below, _))) = (pop(&mut self.layers), self.layers.last_mut()) {
            let paint = PixmapPaint { blend_mode, ..PixmapPaint::default() };
            below.draw_pixmap(0, 0, layer.as_ref(), &paint, Transform::identity(), None);
        }
    }
}

//! Cutting a long path into short ones that look the same.

use tiny_skia::{Path, PathBuilder, PathSegment};

/// Each segment that draws, with the point where it starts. Closing a path is a line back to its start.
fn strokes(path: &Path) -> impl Iterator<Item = (tiny_skia::Point, PathSegment)> {
    let (mut first, mut at) = (tiny_skia::Point::zero(), tiny_skia::Point::zero());
    path.segments().filter_map(move |segment| match segment {
        PathSegment::MoveTo(to) => {
            (first, at) = (to, to);
            None
        }
        PathSegment::Close => Some((std::mem::replace(&mut at, first), PathSegment::LineTo(first))),
        PathSegment::LineTo(to) | PathSegment::QuadTo(_, to) | PathSegment::CubicTo(_, _, to) => {
            Some((std::mem::replace(&mut at, to), segment))
        }
    })
}

fn push(path: &mut PathBuilder, segment: PathSegment) {
    match segment {
        PathSegment::MoveTo(to) => path.move_to(to.x, to.y),
        PathSegment::LineTo(to) => path.line_to(to.x, to.y),
        PathSegment::QuadTo(via, to) => path.quad_to(via.x, via.y, to.x, to.y),
        PathSegment::CubicTo(a, b, to) => path.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
        PathSegment::Close => path.close(),
    }
}

/// Short paths that a round pen draws just as it does the whole.
pub(super) fn parts(path: &Path, longest: usize) -> impl Iterator<Item = Path> {
    let mut strokes = strokes(path);
    std::iter::from_fn(move || {
        let mut part = PathBuilder::new();
        for (from, segment) in strokes.by_ref().take(longest) {
            if part.last_point() != Some(from) {
                part.move_to(from.x, from.y);
            }
            push(&mut part, segment);
        }
        part.finish()
    })
}

/// A path that is filled between two heights just as the whole is.
///
/// A line comes back on the side where it left, so what it does outside can be cut short by a straight line.
pub(super) fn part_between(path: &Path, low: f32, high: f32) -> Option<Path> {
    let (mut part, mut last) = (PathBuilder::new(), None);
    for segment in path.segments() {
        let heights = match segment {
            PathSegment::MoveTo(to) => {
                push(&mut part, segment);
                last = Some(to);
                continue;
            }
            PathSegment::Close => continue,
            PathSegment::LineTo(to) => [to; 3],
            PathSegment::QuadTo(via, to) => [via, via, to],
            PathSegment::CubicTo(a, b, to) => [a, b, to],
        };
        let from = last.replace(heights[2])?;
        let all = |is_out: &dyn Fn(f32) -> bool| is_out(from.y) && heights.iter().all(|point| is_out(point.y));
        if !all(&|y| y < low) && !all(&|y| y > high) {
            if part.last_point() != Some(from) {
                part.line_to(from.x, from.y);
            }
            push(&mut part, segment);
        }
    }
    part.finish().filter(|part| part.bounds().height() > 0.0)
}

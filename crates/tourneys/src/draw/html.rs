//! A page that plays a tour, with its script and data inside it.

use serde_json::json;

use super::escape;
use super::line::PORTRAIT_WIDTH;
use super::panel::{SHADES, describe};
use super::style::{Colour, RAIL, Style};
use crate::cover::Cover;
use crate::support::Result;

/// The script's modules, each after those that it imports. The browser app shares all but the last.
const MODULES: [&str; 7] = [
    include_str!("viewer/route.js"),
    include_str!("viewer/scene.js"),
    include_str!("viewer/marks.js"),
    include_str!("viewer/paint.js"),
    include_str!("viewer/board.js"),
    include_str!("viewer/player.js"),
    include_str!("viewer/page.js"),
];

/// The modules as one, less their imports and comments.
fn script() -> String {
    let is_code = |line: &&str| !["import ", "//", "/**", "*"].iter().any(|start| line.trim_start().starts_with(start));
    MODULES.iter().flat_map(|module| module.split_inclusive('\n')).filter(is_code).collect()
}

pub(super) fn page(cover: &Cover, style: &Style) -> Result<String> {
    let (board, names) =
        (cover.board(), |colours: Vec<Colour>| colours.iter().map(Colour::to_string).collect::<Vec<_>>());
    let region = style.region(board)?;
    let data = json!({
        "width": board.width(),
        "height": board.height(),
        "start": board.index(cover.first_and_last().map_or_else(|| board.first_cell(), |[start, _]| start)),
        "view": [region.corner.x, region.corner.y, region.width, region.height],
        "gradient": names(style.tour_colours(SHADES)),
        "palette": names(style.cycle_colours()),
        "paper": style.paper().to_string(),
        "ink": style.ink().to_string(),
        "railColour": RAIL.to_string(),
        "lineWidth": style.line_width.or(style.is_portrait.then_some(PORTRAIT_WIDTH)),
        "rails": style.rails,
        "numbers": style.numbers != Some(false),
        "chequered": style.chequered != Some(false),
        "coordinates": style.coordinates != Some(false),
        // A move from 0 to 7, or 8 for the end, or 9 for a hole.
        "moves": cover.moves()?.into_iter().map(|m| char::from(b'0' + m)).collect::<String>(),
    });
    let description = describe(cover);
    let title = style.title.as_deref().unwrap_or(description.split(',').next().unwrap_or_default());
    // One pass over the template, so that a title which looks like a slot is not filled in.
    let fill = |(at, part): (usize, &str)| match (at % 2, part) {
        (0, text) => text.to_owned(),
        (_, "title") => escape(title),
        (_, "description") => escape(&description),
        (_, "data") => data.to_string(),
        _ => script(),
    };
    Ok(include_str!("viewer/page.html").split("@@").enumerate().map(fill).collect())
}

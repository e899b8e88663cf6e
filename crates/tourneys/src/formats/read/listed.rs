//! Boards that are given as a size and a list of holes: in JSON, as facts, or as the comment that our lists start with.

use serde_json::{Map, Value};

use super::{decode, facts, objects, tokens};
use crate::board::{Board, Square};
use crate::support::{Error, Result, fail, memory, quoted};

/// What people call the list of holes.
pub(super) const HOLES: [&str; 8] =
    ["holes", "blocked", "forbidden", "obstacles", "removed", "walls", "missing", "blocks"];
/// The lists of our own records, and of a level's, that are no holes.
const OTHER_LISTS: [&str; 8] = ["size", "start", "end", "knight", "cycles", "path", "solution", "tags"];

/// The board and any note on how it was read, or `None` if the text is not of these kinds.
pub(super) fn read(text: &str) -> Result<Option<(Board, Option<String>)>> {
    let start = objects::unwrapped(text);
    if start.starts_with('{') && start.contains("\":") {
        memory::require(50 * text.len() as u64, "reading the JSON")?;
        let object =
            serde_json::from_str(start).map_err(|error| Error::Unreadable(format!("its JSON is broken: {error}")))?;
        return objects::with_whole_numbers(Value::Object(object)).as_object().map_or(Ok(None), from_object);
    }
    if !text.contains('(') && !text.contains(':') {
        return Ok(None);
    }
    let text = decode::plain(text)?;
    let noted = tokens::noted_board(text.trim_start().lines().next().unwrap_or_default())?;
    Ok(noted.map_or_else(|| facts::read_board(&text), |board| Ok(Some(board)))?.map(|board| (board, None)))
}

fn from_object(object: &Map<String, Value>) -> Result<Option<(Board, Option<String>)>> {
    let is_named = |key: &str, names: &[&str]| names.iter().any(|name| key.replace('_', "").eq_ignore_ascii_case(name));
    let field = |names: &[&str]| object.iter().find(|(key, _)| is_named(key, names)).map(|(_, value)| value);
    if let Some(inner) = field(&["board", "level"]).and_then(Value::as_object).filter(|_| field(&HOLES).is_none()) {
        return from_object(inner);
    }
    if field(&["grid", "board", "map", "layout", "rows", "cells"]).is_some_and(Value::is_array)
        && field(&HOLES).is_none()
    {
        return Ok(None);
    }
    let is_list = |value: &Value| value.as_array().is_some_and(|list| !list.is_empty());
    if let Some((key, _)) =
        object.iter().find(|(key, value)| is_list(value) && !is_named(key, &HOLES) && !is_named(key, &OTHER_LISTS))
    {
        fail!(
            Unreadable,
            "its JSON has a list {}, which may or may not be holes; call the holes \"holes\"",
            quoted(key)
        );
    }
    let side = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let size = match (
        field(&["width", "w", "cols", "columns"]),
        field(&["height", "h", "rows"]),
        field(&["size", "n", "boardsize"]),
    ) {
        (Some(width), Some(height), _) => format!("{}x{}", side(width), side(height)),
        (.., Some(Value::Array(sides))) => sides.iter().map(side).collect::<Vec<_>>().join("x"),
        (None, None, Some(size)) => side(size),
        _ => fail!(Unreadable, "its JSON gives no size; write \"size\", or \"width\" and \"height\""),
    };
    let board: Board = size.parse()?;
    let mut named = Vec::new();
    let mut pairs = Vec::new();
    // Whoever gives the rows and the columns in that order gives a square so too.
    let is_row_first = field(&["rows"]).is_some();
    let lists = object.iter().filter(|(key, _)| is_named(key, &HOLES)).map(|(_, list)| list);
    for hole in lists.flat_map(|list| list.as_array().map_or(std::slice::from_ref(list), Vec::as_slice)) {
        let by_name = |names: [&str; 3]| names.iter().find_map(|name| hole.get(name)?.as_u64());
        let in_order =
            hole.as_array().filter(|pair| pair.len() == 2).and_then(|pair| pair[0].as_u64().zip(pair[1].as_u64()));
        let in_order = in_order.map(|(a, b)| if is_row_first { (b, a) } else { (a, b) });
        match (hole, in_order.or(by_name(["x", "col", "column"]).zip(by_name(["y", "row", "r"])))) {
            (Value::Null, _) => {}
            (Value::String(names), _) => named.extend(board.squares_named(names)?),
            (_, Some((x, y))) => pairs.push([x, y]),
            _ => fail!(
                Unreadable,
                "its JSON has the hole {}; write one as \"c3\" or as [2, 5]",
                quoted(&hole.to_string())
            ),
        }
    }
    // They count from 0, as everywhere in this program, unless one of them would then be just off the board.
    let reaches_side = pairs.iter().any(|&[x, y]| x == u64::from(board.width()) || y == u64::from(board.height()));
    let base = u64::from(reaches_side && !pairs.as_flattened().contains(&0));
    let order = if is_row_first { "row and column" } else { "column and row" };
    let is_guess = !pairs.is_empty() && (base == 1 || is_row_first);
    let note = is_guess.then(|| format!("its holes were taken as {order}, from {base},{base} at the top left"));
    let square = |&[x, y]: &[u64; 2]| board.square(&format!("{},{}", x - base, y - base));
    named.extend(pairs.iter().map(square).collect::<Result<Vec<Square>>>()?);
    Ok(Some((board.with_holes(named)?, note)))
}

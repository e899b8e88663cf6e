//! JSON: our own records, and other people's objects that have a tour somewhere inside.

use std::borrow::Cow;
use std::fmt::Write;
use std::mem::discriminant;

use serde_json::Value;
use serde_json::value::RawValue;

use super::findings::Findings;
use super::tally::SMALLEST_BLOCK;
use super::{Entry, Notation, ReadOptions, blocks, decode, listed};
use crate::board::Board;
use crate::formats::json::Record;
use crate::support::{Error, Result, fail, memory};

const DEEPEST: usize = 64;

/// `None` if the text is not JSON, or is only lists, which read as well as plain text.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Option<Findings>> {
    let depth = nesting(text);
    if depth > DEEPEST {
        fail!(Unreadable, "its brackets are nested more than {DEEPEST} deep, which no tour needs");
    }
    // A list of long strings has a tour in each.
    let has_long_strings = text
        .trim_start()
        .strip_prefix("[\"")
        .and_then(|rest| rest.find('"'))
        .is_some_and(|len| len > 2 * SMALLEST_BLOCK);
    if depth == 0 || (depth < 3 && !text.contains('{') && !has_long_strings) {
        return Ok(None);
    }
    // There may be a title above it, or a Markdown fence round it.
    let Some(first) = text.split(['\n', '\r']).find(|line| line.trim_start().starts_with(['{', '['])) else {
        return Ok(None);
    };
    let (above, json) = text.split_at(first.as_ptr().addr() - text.as_ptr().addr());
    let json = json.trim_end_matches(['\x1a', '\n', '\r', '`']);
    if !json.contains("\"cycles\"") && (json.contains("\"CYCLES\"") || json.contains("\"Cycles\"")) {
        return read(&text.to_ascii_lowercase(), options);
    }
    let values = match serde_json::Deserializer::from_str(json).into_iter().collect::<Result<Vec<&RawValue>, _>>() {
        Ok(values) => values,
        Err(error) if json.contains("\":") => fail!(Unreadable, "its JSON is broken: {error}"),
        Err(_) => return Ok(None),
    };
    if above.contains("\":") {
        fail!(Unreadable, "its JSON is broken: a record does not start with a bracket");
    }
    let mut findings = blocks::read(above, options)?;
    values.into_iter().try_for_each(|value| read_value(value.get(), options, &mut findings))?;
    Ok(Some(findings))
}

/// The JSON of a text that may have a title or a Markdown fence round it, or else the text.
pub(super) fn unwrapped(text: &str) -> &str {
    let first =
        text.lines().take(DEEPEST).find(|line| line.trim_start().starts_with('{')).filter(|_| text.contains("\":"));
    let json = first.map_or(text, |first| &text[first.as_ptr().addr() - text.as_ptr().addr()..]);
    json.trim_matches(|c: char| c.is_whitespace() || c == '`' || c == '\x1a')
}

/// A text that is ready for the table stage. If it is JSON, that is each of its lists of rows, as a table with bars.
pub(super) fn tables_as_text(text: &str) -> Result<Cow<'_, str>> {
    let mut tables = String::new();
    let json = unwrapped(text);
    if json.starts_with(['[', '{']) {
        memory::require(50 * text.len() as u64, "reading the JSON")?;
        match serde_json::Deserializer::from_str(json).into_iter().collect::<Result<Vec<Value>, _>>() {
            Ok(values) => values.iter().try_for_each(|value| push_tables(value, &mut tables))?,
            Err(error) if text.contains("\":") => fail!(Unreadable, "its JSON is broken: {error}"),
            Err(_) => {}
        }
    }
    if tables.is_empty() { decode::tidy(text) } else { Ok(decode::tidy(&tables)?.into_owned().into()) }
}

fn push_tables(value: &Value, text: &mut String) -> Result<()> {
    let is_scalar = |value: &Value| !value.is_array() && !value.is_object();
    let is_row = |row: &Value| row.is_string() || row.as_array().is_some_and(|row| row.iter().all(is_scalar));
    match value {
        Value::Array(rows) if rows.iter().all(is_row) => {
            for row in rows {
                *text += row.as_str().unwrap_or("|");
                for square in children(row) {
                    let _ = match square {
                        Value::String(word) => write!(text, " {word} |"),
                        Value::Null => write!(text, "  |"),
                        _ => write!(text, " {square} |"),
                    };
                }
                text.push('\n');
            }
            *text += "\n\n";
        }
        _ if listed::HOLES.iter().any(|name| value.get(name).is_some_and(|holes| children(holes).next().is_some())) => {
            fail!(Unreadable, "its JSON has a list of holes beside its grid; mark them in the grid as \"#\"")
        }
        // Other lists, such as the answer, are no puzzles.
        _ => {
            match ["grid", "puzzle", "board"].iter().find_map(|name| value.get(name).filter(|field| !is_scalar(field)))
            {
                Some(grid) => push_tables(grid, text)?,
                None => children(value).try_for_each(|child| push_tables(child, text))?,
            }
        }
    }
    Ok(())
}

/// How deep the brackets go, but for those in strings.
fn nesting(text: &str) -> usize {
    if !['[', '{'].iter().any(|&bracket| text.contains(bracket)) {
        return 0;
    }
    let (mut depth, mut deepest, mut bytes) = (0usize, 0, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'[' | b'{' => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
            b']' | b'}' => depth = depth.saturating_sub(1),
            // A terminal's colour code opens a bracket that it never closes.
            27 => _ = bytes.next(),
            b'"' => {
                while let Some(byte) = bytes.next().filter(|byte| !matches!(byte, b'"' | b'\n')) {
                    if byte == b'\\' {
                        bytes.next();
                    }
                }
            }
            _ => {}
        }
    }
    deepest
}

fn read_value(json: &str, options: &ReadOptions, findings: &mut Findings) -> Result<()> {
    options.control.clock().check()?;
    let broken = |error: serde_json::Error| Error::Unreadable(format!("its JSON is broken: {error}"));
    if json.contains("\"cycles\"") {
        memory::require(6 * json.len() as u64, "reading the JSON")?;
        if json.starts_with('[') {
            let values: Vec<&RawValue> = serde_json::from_str(json).map_err(broken)?;
            return values.into_iter().try_for_each(|value| read_value(value.get(), options, findings));
        }
        let loosely = |error| {
            let fits = memory::require(50 * json.len() as u64, "reading the JSON").is_ok();
            let value = fits.then(|| serde_json::from_str(json).ok()).flatten();
            value.and_then(|value| serde_json::from_value(with_whole_numbers(value)).ok()).ok_or(error)
        };
        match serde_json::from_str::<Record>(json).or_else(loosely) {
            Ok(_) if options.from.is_some_and(|from| from != Notation::Json) => return Ok(()),
            Ok(record) => {
                let size = (record.width, record.height);
                findings.entries.push(
                    Entry::new(Notation::Json, "json".to_owned(), size, record.check(json))?
                        .with_attempt(|| record.attempt()),
                );
                return Ok(());
            }
            Err(error) if json.contains("\"format\"") => return Err(broken(error)),
            Err(_) => {}
        }
    }
    memory::require(50 * json.len() as u64, "reading the JSON")?;
    read_foreign(&serde_json::from_str(json).map_err(broken)?, "", options.clone(), findings)
}

/// Undoes what other programs do to a whole number, as in `6.0` and `"6"`.
pub(super) fn with_whole_numbers(value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(with_whole_numbers).collect(),
        Value::Object(fields) => fields.into_iter().map(|(name, field)| (name, with_whole_numbers(field))).collect(),
        _ => {
            let number = value.as_f64().or_else(|| value.as_str()?.parse().ok());
            number.filter(|number| number.fract() == 0.0).map_or(value, |number| (number as i64).into())
        }
    }
}

/// Goes down to the part that holds the bulk of the data, and reads that as plain text under the line `head`.
fn read_foreign(value: &Value, head: &str, mut options: ReadOptions, findings: &mut Findings) -> Result<()> {
    let rows: Vec<&Value> = children(value).collect();
    if value.is_object() {
        let side = |names: &[&str]| names.iter().find_map(|name| value.get(name)?.as_u64());
        let square = side(&["size", "n", "board_size"])
            .filter(|&side| side.saturating_mul(side) <= 2 * leaves(value) as u64 + 64);
        if let (Some(width), Some(height)) =
            (side(&["width", "cols", "columns"]).or(square), side(&["height", "rows"]).or(square))
        {
            options.board = options.board.or(Some(Board::sized(width, height)?));
        }
        let fields = || value.as_object().into_iter().flatten().map(|(name, field)| (name, field, leaves(field)));
        if let Some((bulk_name, bulk, most)) = fields().max_by_key(|&(.., leaves)| leaves)
            && fields().filter(|&(.., leaves)| 2 * leaves > most).count() == 1
        {
            let names = children(&value["columns"])
                .filter_map(Value::as_str)
                .filter(|name| name.starts_with(char::is_alphabetic));
            let head = names.collect::<Vec<_>>().join(",") + "\n";
            // A shorter field is a tour too if it is named alike, as `tour2` is beside `tour1`, or if it reads as one.
            let letters = |name: &str| name.chars().filter(|c| c.is_alphabetic()).collect::<String>();
            for (name, field, leaves) in fields().filter(|&(_, field, _)| discriminant(field) == discriminant(bulk)) {
                let mut other = Findings::default();
                if letters(name) == letters(bulk_name) {
                    read_foreign(field, &head, options.clone(), findings)?;
                } else if leaves >= SMALLEST_BLOCK
                    && options.from.is_none()
                    && read_foreign(field, "", options.clone(), &mut other).is_ok()
                {
                    findings.entries.append(&mut other.entries);
                }
            }
            return Ok(());
        }
    }
    if rows.iter().any(|row| children(row).any(|cell| children(cell).next().is_some())) {
        return rows.into_iter().try_for_each(|tour| read_foreign(tour, head, options.clone(), findings));
    }
    let mut text = head.to_owned();
    if value.is_object() && rows.iter().all(|column| children(column).next().is_some()) {
        // A data frame, column by column.
        let names: Vec<&str> =
            value.as_object().into_iter().flat_map(|fields| fields.keys()).map(String::as_str).collect();
        if names.iter().all(|name| name.starts_with(char::is_alphabetic)) {
            text = names.join(",") + "\n";
        }
        let mut columns: Vec<_> = rows.iter().map(|column| children(column)).collect();
        for _ in children(rows.first().unwrap_or(&value)) {
            columns.iter_mut().filter_map(Iterator::next).for_each(|cell| push_scalar(&mut text, cell));
            text.push('\n');
        }
    } else {
        push_scalar(&mut text, value);
        for row in rows {
            push_row(&mut text, row);
        }
    }
    let mut found = blocks::read(&text, &options)?;
    // A lone number, as in `{"ok": 1}`, is no tour.
    found.entries.retain(|entry| value.is_array() || (entry.width, entry.height) != (1, 1));
    if found.entries.is_empty() || found.doubt.is_some() {
        // The lines that a doubt names are those of the text that was made here.
        let why = found.doubt.as_ref().and_then(|doubt| doubt.split_once("not understood: "));
        let why = why.map_or("it holds no tour", |(_, why)| why);
        let number = findings.entries.len() + found.entries.len() + 1;
        if found.doubt.is_some() || value.is_array() {
            findings.doubt.get_or_insert(format!("part {number} of its JSON was not understood: {why}"));
        }
    }
    let within = |entry: Entry| Entry { reading: format!("{}, in JSON", entry.reading), ..entry };
    findings.doubt.take_if(|_| options.last && found.doubt.is_none() && !found.entries.is_empty());
    findings.entries.extend(found.entries.into_iter().map(within));
    Ok(())
}

fn children(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten().chain(value.as_object().into_iter().flat_map(|object| object.values()))
}

/// The amount of data in a value. A string may hold a whole list.
fn leaves(value: &Value) -> usize {
    match value {
        Value::String(text) => 1 + text.bytes().filter(u8::is_ascii_digit).count(),
        Value::Array(_) | Value::Object(_) => children(value).map(leaves).sum(),
        _ => 1,
    }
}

fn push_row(text: &mut String, row: &Value) {
    let named = [["x", "y"], ["col", "row"], ["column", "row"], ["c", "r"], ["j", "i"]]
        .into_iter()
        .find_map(|[x, y]| Some([row.get(x)?, row.get(y)?]));
    match named {
        Some(pair) => pair
            .into_iter()
            .chain(children(row).filter(|cell| cell.is_number() && !pair.iter().any(|own| std::ptr::eq(*own, *cell))))
            .for_each(|cell| push_scalar(text, cell)),
        None => [row].into_iter().chain(children(row)).for_each(|cell| push_scalar(text, cell)),
    }
    if !row.is_number() {
        text.push('\n');
    }
}

fn push_scalar(text: &mut String, value: &Value) {
    let _ = match value {
        Value::String(string) => write!(text, "{string} "),
        Value::Number(_) | Value::Null => write!(text, "{value} "),
        _ => Ok(()),
    };
}

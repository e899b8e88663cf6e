//! Trying each notation on one block of lines.

use std::ops::Range;

use super::body::{Body, Role};
use super::judge::{Found, Judge};
use super::labels::Labels;
use super::numbers::Trim;
use super::table::{Table, is_number};
use super::tokens::{Text, Token};
use super::{Notation, ReadOptions, algebraic, beside, digits, grid, layout, lists};
use crate::board::Board;
use crate::support::Result;

/// A text, and what is known of the tours in some part of it.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub text: &'a Text<'a>,
    pub options: &'a ReadOptions,
    pub board: Option<&'a Board>,
}

fn as_number(token: Token) -> Role {
    match token {
        Token::Number(_) => Role::Item,
        Token::Square(..) | Token::Word => Role::Word,
        _ => Role::Ignored,
    }
}

impl Context<'_> {
    /// The best reading of these lines as one tour, if they hold anything that could be one.
    pub fn read(self, lines: Range<usize>) -> Result<Option<Found>> {
        let found = self.read_on_board(lines.clone())?;
        // A tour of another size makes no sense on the board that was given, but it is understood, and is wrong.
        if self.board.is_some()
            && found.as_ref().is_some_and(|found| !found.is_sure)
            && let Some(free) = (Self { board: None, ..self }).read_on_board(lines)?.filter(|free| free.is_sure)
        {
            return Ok(Some(Found { entry: free.entry.on(self.board, false), score: free.score.min(0.99), ..free }));
        }
        Ok(found)
    }

    fn read_on_board(self, lines: Range<usize>) -> Result<Option<Found>> {
        let (text, is_told) = (self.text, self.options.from.is_some());
        let mut judge = Judge::new(self.options, self.board, lines.clone());
        // In a heading such as "Sheet1" the letters would make a file far past any board that the list could cover.
        let last_file = self.board.map_or(text.tokens_in(&lines).len(), |board| board.width() as usize).max(26 * 27);
        let as_square = move |token| match token {
            Token::Square(file, _) if (algebraic::bare(file) as usize) < last_file => Role::Item,
            Token::Square(..) | Token::Word | Token::First | Token::Last => Role::Word,
            _ => Role::Ignored,
        };
        let squares = Body::new(text, lines.clone(), as_square).filter(|body| !body.is_prose() || is_told);
        let numbers = Body::new(text, lines.clone(), as_number).filter(|body| !body.is_prose() || is_told);
        // A list of squares may have its steps numbered, but a grid has few labels that look like squares.
        let (square_count, number_count) =
            (squares.as_ref().map_or(0, |body| body.items), numbers.as_ref().map_or(0, |body| body.items));
        let is_algebraic = 3 * square_count > number_count;
        let is_on_each_line = square_count >= 8 && square_count + 2 >= lines.len() && 8 * square_count > number_count;
        if let Some(body) = squares.filter(|_| is_algebraic || is_on_each_line || is_told) {
            for cut in body.cuts() {
                if judge.is_settled() || !judge.wants(Notation::Algebraic) {
                    break;
                }
                judge.lines = body.lines(cut);
                let name = |&token: &Token| match token {
                    Token::Square(file, rank) if as_square(token) == Role::Item => Some((file, rank)),
                    _ => None,
                };
                if number_count >= square_count {
                    beside::require_agreement(body.rows(cut))?;
                }
                algebraic::guess(
                    body.rows(cut).map(|(_, tokens)| tokens.iter().filter_map(name)),
                    body.items,
                    &mut judge,
                )?;
                if !judge.is_settled()
                    && let Some(names) = beside::in_order_of_steps(body.rows(cut).map(|(_, tokens)| tokens))
                {
                    // The numbers alone may well be a grid, but the names say which square each is on.
                    algebraic::guess(std::iter::once(names.into_iter()), body.items, &mut judge)?;
                    return judge.verdict();
                }
            }
        }
        if judge.wants(Notation::Moves) && !judge.is_settled() {
            digits::guess(text, lines.clone(), &mut judge)?;
        }
        let Some(body) = numbers else { return judge.verdict() };
        let weight = if is_algebraic { 0.5 } else { 1.0 };
        let has_other_cuts = body.cuts().nth(1).is_some();
        // Whether the table stage is still to be asked. A plain grid that is a tour has no need of it.
        let mut may_lay_out = judge.wants(Notation::Grid) && (lines.len() > 1 || body.items == 1);
        for cut in body.cuts() {
            if judge.is_settled() {
                break;
            }
            judge.lines = body.lines(cut);
            let table = Table::new(body.rows(cut))?;
            let share = (table.values.len() as f64 / body.items as f64).min(1.0) * weight;
            // A lone number may stand among empty boxes.
            let has_rim = may_lay_out
                && (body.items == 1 || table.may_have_rim() || self.has_odd_heading(judge.lines.start, &table));
            // A long list with its steps numbered has a rim too, but is far taller than it is wide.
            let is_wide = table.height() <= 4 * table.row(table.height() / 2).len();
            if has_rim && is_wide && std::mem::take(&mut may_lay_out) {
                layout::guess(text, lines.clone(), &table, weight, &mut judge)?;
            }
            guess_table(&table, Some(text), share, &mut judge)?;
            let is_grid = judge.closest.as_ref().is_some_and(|best| best.entry.notation == Notation::Grid);
            let may_lack_rows = (has_rim || has_other_cuts) && is_grid && !judge.is_settled();
            if std::mem::take(&mut may_lay_out) && (judge.is_in_doubt() || may_lack_rows) {
                layout::guess(text, lines.clone(), &table, weight, &mut judge)?;
            }
            if !judge.is_settled() && table.height() == 1 && self.is_numbered(judge.lines.start) {
                let rest = Table::of(
                    table
                        .rows()
                        .map(|row| (table.line(0), row.iter().copied().filter(|&value| is_number(value)).skip(1))),
                )?;
                judge.if_valid(|judge| guess_table(&rest, Some(text), share, judge))?;
            }
        }
        judge.verdict()
    }

    /// Whether the line above a table has a letter for each column, and does not start at `a`.
    fn has_odd_heading(self, first: usize, table: &Table) -> bool {
        let Some(above) = self.text.lines[..first].last() else { return false };
        above.tokens.len() == table.row(0).len()
            && self.text.head_of(above).trim_end_matches(|c: char| !c.is_ascii_alphanumeric()).ends_with(['a', 'A'])
    }

    /// Whether a line starts with its own number, since the line before or after it starts with the one next to that.
    fn is_numbered(self, at: usize) -> bool {
        let start = |at: usize| {
            self.text.lines.get(at).and_then(|line| self.text.tokens_of(line).iter().find_map(Token::number))
        };
        let follows =
            |at: usize| start(at).zip(start(at.wrapping_add(1))).is_some_and(|(a, b)| i64::from(b) - i64::from(a) == 1);
        follows(at) || follows(at.wrapping_sub(1))
    }

    /// The readings of so many grids of one width that stand side by side.
    pub fn read_side_by_side(self, lines: Range<usize>, count: usize) -> Result<Vec<Found>> {
        let Some(body) = Body::new(self.text, lines, as_number) else { return Ok(Vec::new()) };
        let cut = body.cuts().next().expect("a body can be taken as it is");
        let (table, mut found) = (Table::new(body.rows(cut))?, Vec::new());
        let width = table.width() / count;
        if width < 3 || table.height() < 3 || table.rows().any(|row| row.len() != count * width) {
            return Ok(found);
        }
        for left in (0..count).map(|part| part * width) {
            let part =
                table.rows().enumerate().map(|(y, row)| (table.line(y), row[left..left + width].iter().copied()));
            let mut judge = Judge::new(self.options, self.board, body.lines(cut));
            guess_table(&Table::of(part)?, None, 1.0, &mut judge)?;
            found.extend(judge.verdict()?);
        }
        Ok(found)
    }
}

/// Tries a table as a grid with each trim, and only then as a list, since rows that fit leave no doubt.
///
/// Without the `text`, in which a list's labels are sought, the table is known to be laid out as a grid.
fn guess_table(whole: &Table, text: Option<&Text>, share: f64, judge: &mut Judge) -> Result<()> {
    // Most tables are a valid grid as they stand, and then their edges need no look.
    let is_plain = !whole.needs_tidying() && judge.wants(Notation::Grid);
    if is_plain {
        grid::guess_rows(whole, share, judge)?;
        // A grid that was said to be one, and has the size that was given, is nothing else.
        judge.wants_only_valid |=
            !judge.wants(Notation::Coords) && judge.board.is_some_and(|board| whole.is_size_of(board));
    }
    if judge.is_settled() {
        return Ok(());
    }
    let lines = judge.lines.clone();
    let kinds = [false, true].into_iter().filter(|&as_list| !as_list || text.is_some());
    for (as_list, trim) in kinds.flat_map(|as_list| whole.trims().map(move |trim| (as_list, trim))) {
        let is_needless = !as_list && (trim.labels || is_plain && trim == Trim::default());
        if judge.is_settled() || is_needless {
            continue;
        }
        let trimmed = (trim != Trim::default() || whole.needs_tidying()).then(|| whole.trimmed(trim)).transpose()?;
        let table = trimmed.as_ref().unwrap_or(whole);
        if table.values.is_empty() {
            continue;
        }
        // A header is not known to be innocent, so it is left for the audit to account for.
        judge.lines.start = lines.start + usize::from(trim.header);
        // Labels are explained too, but leaving data out must not come free.
        let share = share * (table.values.len() as f64 / whole.values.len() as f64).powf(0.1);
        if judge.wants(Notation::Grid) {
            if as_list { grid::guess_flat(table, share, judge)? } else { grid::guess_rows(table, share, judge)? }
        }
        if let Some(text) = text.filter(|_| as_list && !judge.is_settled()) {
            lists::guess_numbers(table, &Labels::above(text, lines.start), share, judge)?;
        }
    }
    judge.lines = lines;
    Ok(())
}

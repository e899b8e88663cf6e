//! The words that say which number of a pair is the row.

use super::lists::Axes;
use super::table::{Table, is_number};
use super::tokens::{Line, Text, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Row,
    Column,
    Step,
}

/// The labels in a piece of text, in order.
fn labels_in(text: &str) -> impl Iterator<Item = Label> {
    const WORDS: [(Label, &str); 3] = [
        (Label::Row, "row r y i rank line zeile reihe ligne fila riga linha rij rad wiersz"),
        (Label::Column, "col column c x j file spalte colonne columna colonna coluna kolom kolumn kolumna"),
        (Label::Step, "step move order visit n k t schritt zug paso"),
    ];
    let is_suffixed = |word: &str, name: &str| {
        let is_suffix = |rest: &str| ["", "index", "idx", "no", "num"].iter().any(|end| rest.eq_ignore_ascii_case(end));
        let (head, rest) = word.split_at_checked(name.len()).unwrap_or_default();
        head.eq_ignore_ascii_case(name) && is_suffix(rest)
    };
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    words.filter_map(move |word| {
        Some(WORDS.iter().find(|(_, all)| all.split(' ').any(|name| is_suffixed(word, name)))?.0)
    })
}

/// The line that names the axes of a list, if one does.
#[derive(Default)]
pub(super) struct Labels<'a>(Option<&'a str>);

impl<'a> Labels<'a> {
    /// Looks on the first line of the data, just above it, and at the top of the text.
    pub fn above(text: &Text<'a>, first: usize) -> Self {
        let has_words =
            |line: &&Line| text.tokens_of(line).iter().take(20).any(|token| !matches!(token, Token::Number(_)));
        let above = text.lines[..first].iter().rev().take_while(has_words).take(4);
        let lines = [&text.lines[first]].into_iter().chain(above).chain(text.lines.first()).filter(has_words);
        let names_both =
            |line: &&str| [Label::Row, Label::Column].iter().all(|&axis| labels_in(line).any(|own| own == axis));
        Self(lines.map(|line| text.head_of(line)).find(names_both))
    }

    pub fn axes(&self) -> Axes {
        // The x of "8 x 8" is no label, so the last two that differ decide.
        let axes: Vec<Label> = self.0.into_iter().flat_map(labels_in).filter(|&label| label != Label::Step).collect();
        let is_rank = |word: &str| word.eq_ignore_ascii_case("rank");
        Axes {
            row_comes_first: axes.windows(2).rfind(|pair| pair[0] != pair[1]).is_some_and(|pair| pair[0] == Label::Row),
            has_ranks: self.0.is_some_and(|line| line.split(|c: char| !c.is_ascii_alphabetic()).any(is_rank)),
        }
    }

    /// The numbers under the labels of the axes, in the order of the steps, if the table has other columns too.
    pub fn pairs(&self, table: &Table) -> Option<Vec<i32>> {
        let head = self.0?;
        let delimiter = [',', ';', '\t', '|'].into_iter().find(|&delimiter| head.contains(delimiter)).unwrap_or(' ');
        let names = head.split(delimiter).filter(|name| name.contains(|c: char| c.is_ascii_alphanumeric() || c == '#'));
        let labels: Vec<_> = names.map(|name| labels_in(name).min_by_key(|&label| label == Label::Step)).collect();
        // A data frame's index has no name.
        let unnamed = table.width().checked_sub(labels.len()).filter(|&unnamed| unnamed <= 1)?;
        let columns = |wanted: &[Label]| -> Vec<usize> {
            let is_wanted = |&at: &usize| labels[at].is_some_and(|label| wanted.contains(&label));
            (0..labels.len()).filter(is_wanted).map(|at| at + unnamed).collect()
        };
        let (axes, mut rows) = (columns(&[Label::Row, Label::Column]), table.rows().collect::<Vec<_>>());
        let is_whole = |row: &&[i32]| row.len() == unnamed + labels.len() && axes.iter().all(|&at| is_number(row[at]));
        if table.width() == axes.len() || ![2, 4].contains(&axes.len()) || !rows.iter().all(is_whole) {
            return None;
        }
        // Where steps repeat, the table holds several tours, which sorting would shuffle together.
        if let [step] = columns(&[Label::Step])[..]
            && rows.iter().filter(|row| row[step] == rows[0][step]).count() == 1
        {
            rows.sort_by_key(|row| row[step]);
        }
        Some(rows.iter().flat_map(|row| axes.iter().map(|&at| row[at])).collect())
    }
}

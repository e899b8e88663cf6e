//! What a sheet says.

use crate::puzzle::{Puzzle, Worksheet};

pub(super) fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn title(sheet: &Worksheet, puzzles: &[Puzzle], is_answers: bool) -> String {
    let (usual, answers) =
        if puzzles.len() == 1 { ("Knight’s tour puzzle", "answer") } else { ("Knight’s tour puzzles", "answers") };
    match sheet.title.as_deref().map_or(usual.to_owned(), one_line) {
        title if !is_answers => title,
        title if title.is_empty() => "Answers".to_owned(),
        title => format!("{title}: {answers}"),
    }
}

/// Rules that are true of every puzzle on the sheet.
pub(super) fn rules(sheet: &Worksheet, puzzles: &[Puzzle]) -> String {
    if let Some(rules) = &sheet.rules {
        return one_line(rules);
    }
    let (all, any) =
        (|test: fn(&Puzzle) -> bool| puzzles.iter().all(test), |test: fn(&Puzzle) -> bool| puzzles.iter().any(test));
    let last = puzzles[0].board.cells();
    let numbers = match puzzles.iter().all(|puzzle| puzzle.board.cells() == last) {
        true => format!("the numbers 1 to {last}"),
        false => "the missing numbers".to_owned(),
    };
    let fill = format!("Fill in {numbers}, so that each is a knight’s move from the one before.");
    let sentences = [
        (any(|puzzle| puzzle.words().is_none()), fill.as_str()),
        (
            any(|puzzle| puzzle.words().is_some()),
            "Start at the ringed square, and visit every square once by knight’s moves to read the hidden text.",
        ),
        (true, "A knight moves two squares in a line and then one to the side."),
        (all(|puzzle| puzzle.closed), "The last square is a knight’s move from the first."),
        (all(|puzzle| puzzle.magic), "All rows have the same sum, and so have all columns."),
        (all(|puzzle| puzzle.made.is_some()), "There is only one solution."),
    ];
    sentences.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence)).collect::<Vec<_>>().join(" ")
}

/// The grade, and what makes the puzzle again.
pub(super) fn details(puzzle: &Puzzle) -> String {
    let origin = puzzle.origin();
    let parts = [
        puzzle.difficulty().map(|grade| grade.to_string()),
        origin.map(|origin| format!("seed {}", origin.seed())),
        origin.filter(|origin| origin.sample() > 0).map(|origin| format!("sample {}", origin.sample())),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

//! Files as people post and save them: puzzles, boards, and the answers of solvers and of programs that print each step.

use tourneys::{Board, Cover, Demands, Entry, Error, Format, Notation, Puzzle, ReadOptions, Result, Square};

use crate::support::*;

const OPEN: &str = "a1 c2 e1 f3 e5 c4 a5 b3 d2 f1 e3 f5 d4 b5 a3 b1 c3 e2 f4 d5 b4 a2 c1 d3 c5 a4 b2 d1 f2 e4";
const GRID: &str = " 7 14 25 20  5 12\n26 21  6 13 30 19\n15  8 17 24 11  4\n22 27  2  9 18 29\n 1 16 23 28  3 10\n";

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn sized(size: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.board = (!size.is_empty()).then(|| board(size));
    options
}

/// Fails with every case in which what is said lacks the words that are wanted.
#[track_caller]
fn assert_said(cases: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>, say: impl Fn(&str) -> String) {
    let said = cases.into_iter().map(|(text, words)| (say(text.as_ref()), text, words));
    let wrong = said.filter(|(said, _, words)| !format!("<{said}>").contains(words.as_ref()));
    let wrong = joined(
        wrong.map(|(said, text, words)| format!("{:?} for {:?} from {:?}", said, words.as_ref(), text.as_ref())),
        "\n",
    );
    assert!(wrong.is_empty(), "{wrong}");
}

fn shown(board: &Board) -> String {
    format!("{board}{}", joined(board.holes().map(|hole| format!(" #{}", board.algebraic(hole))), ""))
}

/// Each puzzle as its size, its holes and its clues.
fn puzzles(text: &str, size: &str) -> String {
    let show = |puzzle: Puzzle| {
        let clues =
            puzzle.clues().iter().map(|&(number, square)| format!(" {number}@{}", puzzle.board().algebraic(square)));
        shown(puzzle.board()) + &joined(clues, "")
    };
    let read = Puzzle::read(text.as_bytes(), &sized(size));
    read.map_or_else(|error| format!("refused: {error}"), |all| joined(all.into_iter().map(show), "; "))
}

fn boards(text: &str) -> String {
    Board::from_picture(text).map_or_else(|error| format!("refused: {error}"), |board| shown(&board))
}

fn read(text: &str, options: &ReadOptions) -> Result<Vec<Entry>> {
    tourneys::read(text.as_bytes(), options)?.collect()
}

fn tours_with(text: &str, options: &ReadOptions) -> String {
    let show = |entry: Entry| match entry.cover {
        Ok(cover) => {
            let path = cover.cycles().unwrap().remove(0);
            let [first, last] = [path[0], path[path.len() - 1]].map(|square| cover.board().algebraic(square));
            format!("{} {} {first} {last}", cover.verdict().name(), shown(cover.board()))
        }
        Err(fault) => format!("invalid on {}x{}: {fault}", entry.width, entry.height),
    };
    read(text, options).map_or_else(|error| format!("refused: {error}"), |all| joined(all.into_iter().map(show), "; "))
}

fn tours(text: &str) -> String {
    tours_with(text, &ReadOptions::default())
}

#[test]
fn every_layout_gives_the_same_clues() {
    let texts = [
        "Puzzle 1 - 4 x 3\r\n\r\n_ 7 _ X\r\n\r\n_ _ _ _\r\n\r\n3 _ _ _\r\n",
        "4 3\n-1 7 -1 x\n-1 -1 -1 -1\n3 -1 -1 -1\nGood luck!",
        "1\n1\n0 7 0 #\n0 0 0 0\n3 0 0 0\n",
        "1\n\nCase 1:\n4 3\n\n0 7 0 #\n0 0 0 0\n3 0 0 0\n\n0\n",
        "0\t7\t0\t#\t\n0\t0\t0\t0\n3\t0\t0\t0\t\n",
        "My puzzle,,,\n,7,,#\n,,,\n3,,,\n",
        "\"My puzzle\",,,\n\"\",\"7\",\"\",\"#\"\n,,,\n3,,,\n",
        "sep=;\n\"?\";\"7\";\"?\";\"#\";;\n?;?;?;?;;\n3;?;?;?;;\n;;;;;\n",
        ",,,,,\n,.,7,.,#,\n,.,.,.,.,\n,3,.,.,.,\n",
        ",0,1,2,3\n0,,7.0,,#\n1,,,,\n2,3.0,,,\n",
        ",a,b,c,d,,\n3,,7,,#,,\n2,,,,,,\n1,3,,,,,\n,,,,,,\n",
        "+--+--+\n|  | 7|  |##|\n+--+--+\n|  |  |  |  |\n+--+--+\n| 3|  |  |  |\n+--+--+",
        "┌─┬─┐\n│ │7│ │■│\n├─┼─┤\n│ │ │ │ │\n│3│ │ │ │\n└─┴─┘",
        "   | 7 |   | #\n---+---+---+---\n   |   |   |  \n---+---+---+---\n 3 |   |   |  \n",
        " _ _ _ _\n|_|7|_|#|\n|_|_|_|_|\n|3|_|_|_|\n",
        "+-+\n| | | | |\n| |7| |#|\n+-+\n| | | | |\n| | | | |\n+-+\n| | | | |\n|3| | | |\n+-+\n",
        "[  ][ 7][  ][ X]\n[  ][  ][  ][  ]\n[ 3][  ][  ][  ]\n",
        "| a | b | c | d |\n|---|---|---|---|\n| - | 7 | - | # |\n| - | - | - | - |\n| 3 | - | - | - |",
        "| | | | |\n|-|-|-|-|\n| . | **7** | . | # |\n| . | . | . | . |\n| **3** | . | . | . |",
        "    a b c d\n3 | . 7 . # | 3\n2 | . . . . | 2\n1 | 3 . . . | 1\n    1 2 3 4",
        "  a b c d\n1 3 . . .\n2 . . . .\n3 . 7 . #\n",
        "Row 1: . 7 . #\nRow 2: . . . .\nRow 3: 3 . . .\n",
        "row 1  . 7 . #\nrow 2  . . . .\nrow 3  3 . . .\n",
        "     [,1] [,2] [,3] [,4]\n[1,]   NA    7   NA    X\n[2,]   NA   NA   NA   NA\n[3,]    3   NA   NA   NA\n",
        ". 7 . #  // top\n. . . .  // middle\n3 . . .  // bottom\n",
        ". 7 . #   top row\n. . . .\n3 . . . (1 clue)\n. = blank\n# = hole\n",
        ". 7 . # # row 1\n. . . . # row 2\n3 . . . # row 3\n",
        "- 7 - #  one\n- - - -  two\n3 - - -  three\n",
        ". 7 . # - one\n. . . . - two\n3 . . . - three\n",
        ".,7,.,#,Remarks\n.,.,.,.,checked\n3,.,.,.,checked\n",
        "|--| 7|--|##|\n|--|--|--|--|\n| 3|--|--|--|\n",
        "| a | b | c | d |\n|-|-|-|-|\n| - | 7 | - | # |\n| - | - | - | - |\n| 3 | - | - | - |",
        "```\n.7.#\n....\n3...\n```\n",
        "\x1b[1m.\x1b[0m 7 . #\n. . . .\n\x1b[31m3\x1b[0m . . .\n",
        "> . 7 . #\n> . . . .\n> 3 . . .\n",
        "{\"grid\": [[null, 7, 0, \"#\"], [0, 0, 0, 0], [3, 0, 0, 0]], \"answer\": [[1, 2], [3, 4]]}",
        "grid = [[0, 7, 0, 'X'],\n  [0, 0, 0, 0],\n  [3, 0, 0, 0]]",
        "int b[3][4] = {\n  {0, 7, 0, 'X'},\n  {0, 0, 0, 0},\n  {3, 0, 0, 0}\n};",
        "[[None, 7, None, 'X'], [None, None, None, None], [3, None, None, None]]",
        "A = [0 7 0 X; 0 0 0 0; 3 0 0 0]",
        "\\begin{tabular}{|c|c|c|c|}\n\\hline\n & 7 & & X \\\\ \\hline\n & & & \\\\\n3 & & & \\\\\n\\end{tabular}",
        "<table><tr><td><td>7<td><td>#<tr><td><td><td><td><tr><td>3</td><td></td><td></td><td></td></table>",
    ];
    for size in ["", "4x3"] {
        assert_said(texts.map(|text| (text, "<4x3 #d3 3@a1 7@b3>")), |text| puzzles(text, size));
    }
}

#[test]
fn empty_edges_are_squares_unless_the_size_that_is_given_cuts_them() {
    let padded = [",1,,,\n,,,12,\n,,,,\n", "Monday,,,\n,1,,\n,,,12\n,,,\n,,,\n,,,\n", ",,1,,\n,,,,12\n,,,,\n"];
    assert_said(padded.map(|text| (text, "its size is not clear")), |text| puzzles(text, ""));
    assert_said(padded.map(|text| (text, "<4x3 1@b3 12@d2>")), |text| puzzles(text, "4x3"));
    assert_said(
        [
            (",1,,,\n,,,7,\n,,,,\n", "<5x3 1@b3 7@d2>"),
            (",1,,\n,,,12\n,,,\n,,,\n", "<4x4 1@b4 12@d3>"),
            (",,,\n,,,\n,,,\n", "<4x3>"),
            (",1\n,,,12\n3\n", "<4x3 1@b3 3@a1 12@d2>"),
            ("|1| | | |\t\n| | | | |\t\n| | | | | \n", "<4x3 1@a3>"),
            ("|K| | |\n| | | |\n| | | |\n| | | |", "<3x4 1@a4>"),
            (" | |7| \n | | | \n1| | | \n", "<4x3 1@a1 7@c3>"),
            ("-1 0 -1\n-1 -1 -1\n-1 5 -1\n", "<3x3 1@b3 6@b1>"),
        ],
        |text| puzzles(text, ""),
    );
    assert_said([("|1| | | |\n| | | | |\n| | | | |\n", "the grid is 4x3")], |text| puzzles(text, "3"));
}

#[test]
fn several_puzzles_are_told_from_one_with_a_gap() {
    let one = "1 . .\n. . .\n. . .\n. . 4\n";
    let boxed = "+-+-+-+\n|1| | |\n| | | |\n| | | |\n| | |4|\n+-+-+-+\n";
    let csv = one.replace(' ', ",");
    let twice = ["\n", "Puzzle 2\n", "-----\n", "2\n", "\n* * \n\n"].map(|gap| format!("{one}{gap}{one}"));
    let twice = twice.into_iter().chain([boxed.repeat(2), format!("{csv},,\n{csv}")]);
    assert_said(twice.map(|text| (text, "<3x4 1@a4 4@c1; 3x4 1@a4 4@c1>")), |text| puzzles(text, ""));
    let parted = ["1 . .\n. . .\n\n. . .\n. . 4\n", "1 . .\n. . .\n. . .\npage two\n. . 4\n"];
    assert_said(parted.map(|text| (text, "or the parts of one")), |text| puzzles(text, ""));
    assert_said(parted.map(|text| (text, "<3x4 1@a4 4@c1>")), |text| puzzles(text, "3x4"));
    let side_by_side = joined(one.lines().map(|row| format!("{row}      {row}")), "\n");
    assert_said([(side_by_side, "side by side")], |text| puzzles(text, ""));
}

#[test]
fn a_list_is_the_start_of_a_tour_and_loses_no_square() {
    let lists =
        ["a1 b3", "1. Na1 2. Nb3", "From a1 to b3", "Start: a1, b3", "0,4\n1,2", "[[0, 4], [1, 2]]", "(1, 5) (2, 3)"];
    assert_said(lists.map(|text| (text, "<5x5 1@a1 2@b3>")), |text| puzzles(text, "5"));
    assert_said(
        [
            ("al b3 c5", "'al'"),
            ("a1 b3 cs", "'cs'"),
            ("a1 63 c5", "'63'"),
            ("a1 b3 c", "'c'"),
            ("a1 ?? c5", "'??'"),
            ("a1\nb3\nc%\n", "line 3 has 'c%'"),
            ("1. Nal 2. Nb3", "'Nal'"),
            ("0,4 l,O 2,0", "'l'"),
            ("a1 b9", "off the 5x5 board"),
        ],
        |text| puzzles(text, "5"),
    );
}

#[test]
fn a_bad_puzzle_names_its_fault() {
    assert_said(
        [
            (". . . .\n. 1 .\n. . . .", "ragged: row 2 (line 2) has 3 squares"),
            (". . . .\n. l2 . .\n. . . .", "row 2 (line 2), column 2 is not a number"),
            ("oops . . .\n. 1 . .\n. . . .", "row 1 (line 1), column 1 is not a number"),
            (". . . .\n. 1 . .\n. . . oops", "row 3 (line 3), column 4 is not a number"),
            (". . . .\n. 1 . .\n. .", "ragged"),
            (". . . .\n. 1 . .\nl O . q", "refused"),
            (",,,\n,7,,N/A\n,,,", "row 2 (line 2), column 4 is not a number"),
            (",,,oops\n,7,,\n,,,", "row 1 (line 1), column 4 is not a number"),
            (". . .\n. -4 .\n. . .", "has -4"),
            (". . .\n. 0 .\n. . 5", "a blank or the first number"),
            ("  a b c d\n3 . . .\n2 . 1 .\n1 . . .", "4 labels"),
            ("5 . . .\n4 . . .\n3 . 1 .\n1 . . .", "a row may be missing"),
            ("4 . . .\n3 . 1 .\n2 . . .", "a row may be missing"),
            (".12.\n....\n....", "digits side by side"),
            ("1       20  7\n   9  14  30\n 25     3   11", "has no blanks"),
            ("Segmentation fault\n1", "no puzzle"),
            ("a1 b3", "does not show the board"),
            (". 1 .  1 clue\n. . .  0 clues\n. . 4  1 clue", "may belong to its remark"),
            ("O O O O\n0 1 0 0\n0 0 0 0", "row 1 (line 1), column 1 is not a number"),
            ("000020\n0 1 0 0 0\n0 0 0 0 0", "ragged"),
            ("--9-\n- 1 - -\n- - - -", "ragged"),
            ("Hello there", "no puzzle"),
        ],
        |text| puzzles(text, ""),
    );
}

/// The fuzzer found that two such frames made the reader panic.
#[test]
fn a_frame_with_nothing_in_it_is_no_table() {
    let frames = "|   |\nTitle\n|   |\n";
    assert_said([(frames, "has no rows")], boards);
    assert_said([(frames, "no puzzle")], |text| puzzles(text, ""));
}

#[test]
fn endless_rows_are_refused_from_their_start() {
    for line in [".\n", ".\r\n", ".\n\n"] {
        let text = line.repeat(100_000);
        assert!(matches!(tourneys::read_board(text.as_bytes()), Err(Error::Limit(_))));
        assert!(matches!(Puzzle::read(text.as_bytes(), &sized("8")), Err(Error::Limit(_))));
    }
}

#[test]
fn a_board_is_a_picture_or_a_size_with_its_holes() {
    let texts = [
        "4x3\n1110\n1111\n1111\n",
        "3 4\n1 1 1 0\n1 1 1 1\n1 1 1 1\n",
        "12\n...#\n....\n....\n",
        "Level 7\n====\n...#  <- top\n....\n....\n----\n",
        ",,,X\n,,,\n,,,\n",
        "1,1,1,\n1,1,1,1\n1,1,1,1\n,,,\n",
        "┌──┬──┐\n│K │  │  │██│\n├──┼──┤\n│  │  │  │  │\n├──┼──┤\n│  │  │  │  │\n└──┴──┘\n",
        "+----+\n|...#|\n|....|\n|....|\n+----+\n",
        "[ ][ ][ ][X]\n[ ][ ][ ][ ]\n[ ][ ][ ][ ]\n",
        "⬜⬜⬜⬛️\n⬜⬜⬜⬜\n⬜⬜⬜⬜\n",
        "  abcd\n1 ....\n2 ....\n3 ...#\n",
        "board = [\"...#\",\n         \"....\",\n         \"....\"]\n",
        "\t...#\n\t....\n\t....\n",
        "[[True, True, True, False], [True, True, True, True], [True, True, True, True]]",
        "{\"name\": \"x\", \"board\": [\"...#\", \"....\", \"....\"]}",
        "{\"width\": 4, \"height\": 3, \"holes\": [[3, 0]]}",
        "{\"size\": \"4x3\", \"blocked\": [\"d3\"], \"start\": [0, 0]}",
        "{\"size\": [4, 3], \"holes\": \"d3\"}",
        "{\"rows\": 3, \"cols\": 4, \"obstacles\": [[0, 3]]}",
        "{\"board\": {\"width\": 4, \"height\": 3, \"holes\": [{\"row\": 1, \"col\": 4}]}}",
        "% level 1\nsize(4,3).\nforbidden(4, 1). %* not\nforbidden(1,1). *% givenmove(1,1,2,3).\n",
        "// Level 2\n```json\n{\"width\": 4.0, \"height\": \"3\", \"holes\": [[3.0, 0]]}\n```\n",
        "# holes on 4x3: d3\n",
    ];
    assert_said(texts.map(|text| (text, "<4x3 #d3>")), boards);
    assert_said(
        [
            ("+-----+\n|#    |\n|     |\n|    #|\n+-----+\n", "does not show its squares"),
            ("+-----+\n|K    |\n|     |\n|     |\n+-----+\n", "does not show its squares"),
            ("Segmentation fault\n1\n", "no picture of a board"),
            ("8\n", "no picture of a board"),
            ("□■□■\n■□■□\n□■□■\n", "<4x3>"),
            ("size(3).forbidden(2,2).", "<3x3 #b2>"),
            ("...\n...\n\n...\n...\n", "more than one board"),
            ("Board 1\n...\n...\nBoard 2\n...\n...\n", "more than one board"),
            ("...\n...\n===\n...\n...\n", "more than one board"),
            ("+---+\n|...|\n|...|\n+---+\n+---+\n|...|\n|...|\n+---+\n", "more than one board"),
            ("....    ....\n....    ....\n....    ....\n", "side by side"),
            ("....\n.,..\n....\n", "line 2 of the board has ','"),
            ("#...\n.:..\n...#\n", "line 2 of the board has ':'"),
            ("size(3). forbiden(2,2).", "line 1 has 'forbiden(2,2)'"),
            ("size(3).\nforbidden(2,4).", "line 2 has 'forbidden(2,4)', but the squares run from 1,1 to 3,3"),
            ("size(3).\nforbidden(1..2,2).", "write a hole as"),
            ("size(3).\nforbidden(2,2", "line 2"),
            ("forbidden(2,2).", "no size"),
            ("size(3). size(4).", "two sizes"),
            ("{\"size\": 3, \"gaps\": [[1, 1]]}", "'gaps'"),
            ("{\"size\": 3, \"holes\": [4]}", "the hole '4'"),
            ("{\"size\": 3, \"holes\": [[5, 0]]}", "off the 3x3 board"),
            ("{\"holes\": [[1, 1]]}", "no size"),
            ("{\"size\": 3, \"holes\": [[1, 1]", "JSON is broken"),
        ],
        boards,
    );
    for names in ["c3,d4", "C3 d4,", "2,5 3,4", "(2,5),(3,4)", "2,5;d4"] {
        assert_eq!(shown(&board("8").with_holes_at(names).unwrap()), "8x8 #d4 #c3");
    }
    for names in ["c3,d9", "c3,4", "c3,dd", "c3-d4"] {
        assert!(matches!(board("8").with_holes_at(names), Err(Error::Usage(_))), "{names}");
    }
}

#[test]
fn labels_say_where_a1_is() {
    let rows = |label: &dyn Fn(usize) -> usize| {
        joined(GRID.lines().enumerate().map(|(y, row)| format!("{} {row}", label(y))), "\n")
    };
    let ranks = joined(lists(&parse(OPEN))[0].iter().map(|(x, y)| format!("{},{}", 5 - y, x + 1)), "\n");
    assert_said(
        [
            (format!("   a  b  c  d  e  f\n{}", rows(&|y| 5 - y)), "<open 6x5 a1 e4>"),
            (format!("   a  b  c  d  e  f\n{}", rows(&|y| y + 1)), "<open 6x5 a5 e2>"),
            (format!("{}\n   f  e  d  c  b  a", rows(&|y| y + 1)), "<open 6x5 f5 b2>"),
            (format!("f e d c b a\n{GRID}"), "<open 6x5 f1 b4>"),
            (format!("   1  2  3  4  5  6\n{}", rows(&|y| y + 1)), "<open 6x5 a1 e4>"),
            (format!("rank,file\n{ranks}"), "<open 6x5 a1 e4>"),
        ],
        tours,
    );
}

#[test]
fn no_step_is_reported_that_is_not_in_the_file() {
    let path = lists(&parse(OPEN)).remove(0);
    let records = joined((1..).zip(&path).map(|(step, (x, y))| format!("{step};{x};{y}")), "\n");
    let indices = joined(path.iter().map(|(x, y)| 6 * y + x + 1), " ");
    let moves = joined(OPEN.split(' ').zip(OPEN.split(' ').skip(1)).map(|(from, to)| format!("{from}-{to}")), " ");
    assert_said(
        [
            (OPEN.replace("e1", "el"), "line 1 has 'el', which is not a square"),
            (OPEN.replace("a1", "al"), "'al'"),
            (OPEN.replace("b3", "63"), "'63'"),
            (OPEN.replace("b3", "{3"), "'3'"),
            (OPEN.replace("b3", "b3 (good)").replace("f4 d5", "d5 f4"), "e2 to d5"),
            (OPEN.replace("f3", "f").replace(' ', "\n"), "line 4"),
            (records.replace("\n5;", "\n;"), "line 5, '4;0', has 2 numbers"),
            (records.replace("\n5;4;", "\n5;A;"), "line 5"),
            (indices.replace(" 13 ", " l3 "), "'l3'"),
            (moves.replace("c4-a5 a5-b3 ", ""), "move 5 ends at c4, but the next starts at b3"),
            (GRID.replace("10", "1O"), "what stands at f1 (row 5, column 6) is not a number"),
        ],
        tours,
    );
}

#[test]
fn what_a_program_prints_round_a_tour_is_no_tour() {
    let indices = joined(lists(&parse(OPEN))[0].iter().map(|(x, y)| 6 * y + x + 1), " ");
    let pairs = joined(lists(&parse(OPEN))[0].iter().map(|(x, y)| format!("{x} {y}")), "\n");
    let stuck = |mark: &str| {
        format!("1{}\n{}", format!(" {mark}").repeat(5), format!("{}\n", format!("{mark} ").repeat(6)).repeat(4))
    };
    assert_said(
        [
            (format!("Input:\n6\n5\n4\n0\n\nOutput:\n{GRID}"), "<open 6x5 a1 e4>"),
            (format!("6 5 1 5\n\n{GRID}"), "<open 6x5 a1 e4>"),
            (format!("2024-03-01\n{pairs}"), "<open 6x5 a1 e4>"),
            (format!("2024-03-01 12:30:05\n\n{pairs}"), "<open 6x5 a1 e4>"),
            (format!("1) {indices}"), "<open 6x5 a1 e4>"),
            (format!("1. {indices}\n2. {indices}"), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (format!("[1] {indices}\n[2] {indices}"), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (format!("#1\t{indices}\n#2\t{indices}"), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (format!("[\"{OPEN}\", \"{OPEN}\"]"), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (GRID.replace("30", " ♞"), "<open 6x5 a1 e4>"),
            (GRID.replace(" 1 ", " K "), "<open 6x5 a1 e4>"),
            ("Segmentation fault\n1\n".to_owned(), "refused"),
            ("No tour found\n\n0\n".to_owned(), "refused"),
            ("Start: a1\nNo solution\n".to_owned(), "refused"),
            ("{\"ok\": 1}".to_owned(), "refused"),
            (stuck("X"), "it stops after 1 of the 30 squares"),
        ],
        tours,
    );
    let stuck = ["X", "#", "0", ".", "-1"].map(|mark| (stuck(mark), "invalid on 6x5: it stops after 1 of the 30"));
    assert_said(stuck, |text| tours_with(text, &sized("6x5")));
    let boxes = format!("|1| | | | | |\n{}", "| | | | | | |\n".repeat(4));
    assert_said([(boxes, "invalid on 6x5: it stops after 1 of the 30")], |text| tours_with(text, &sized("6x5")));
    let mut as_grid = ReadOptions::default();
    as_grid.from = Some(Notation::Grid);
    let counting = ["1 2 3 4\n5 6 7 8\n9 10 11 12", "1 4 7 10\n2 5 8 11\n3 6 9 12"];
    assert_said(counting.map(|text| (text, "invalid on 4x3: on a3 and")), |text| tours_with(text, &as_grid));
    let lone = try_make(&Board::from_picture("###\n#.#\n###").unwrap(), |o| o.open = true).unwrap();
    assert_eq!(parse(text(&lone, Format::Grid)), lone);
}

#[test]
fn pgn_and_tsplib_follow_their_specifications() {
    let game = |remark: &str| {
        let moves = (1..)
            .zip(OPEN.split(' ').skip(1))
            .map(|(n, name)| format!("{n}. N{name} {}", if n == 7 { remark } else { "" }));
        format!("[Event \"?\"]\n[FEN \"8/8/8/8/8/8/8/N7 w - - 0 1\"]\n\n{} *\n", joined(moves, ""))
    };
    let remarks = [
        "{ :( Nh8 } ",
        "{a { b} ",
        "{one\n\n[Event \"x\"]\n% two } ",
        "; Nh8 {\n",
        "\n% Nh8 (\n",
        "(7. Nh8 {)} (7. Nh7)) ",
        "{;} $4 ",
    ];
    assert_said(remarks.map(|remark| (game(remark), "<open 6x5 a1 e4>")), tours);
    let nodes = joined(lists(&parse(OPEN))[0].iter().map(|(x, y)| 6 * y + x + 1), "\n");
    let file = |section: String| {
        format!("NAME : k.30.tour\nCOMMENT : Length = 30\nTYPE : TOUR\nDIMENSION : 30\nTOUR_SECTION\n{section}")
    };
    assert_said(
        [
            (game("{ Nh8 "), "comment that starts on line 4"),
            (game("( Nh8 "), "variation that starts on line 4"),
            (game("").repeat(2), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (file(format!("{nodes}\n-1\n-1\nEOF\n")), "<open 6x5 a1 e4>"),
            (file(format!("{nodes}\nEOF\n")), "<open 6x5 a1 e4>"),
            (file(format!("{nodes} -1 {nodes} -1 -1").replace('\n', " ")), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (file(format!("{nodes}\n-1\nEOF\n")).repeat(2), "<open 6x5 a1 e4; open 6x5 a1 e4>"),
            (file(format!("{nodes}\n-1\n25\n21\n")), "tour 2 of its TOUR_SECTION"),
            (file(format!("{nodes}\n-1\n-1\n25\n")), "outside the TOUR_SECTION"),
            (file(nodes.replace("\n13\n", "\nl3\n")), "'l3'"),
            (file(format!("{nodes}\n-1\n")).replace(": 30", ": 36"), "its DIMENSION is 36"),
        ],
        tours,
    );
}

/// A cover's moves, in the order of the squares that they start from.
fn moves(cover: &Cover) -> Vec<[(i64, i64); 2]> {
    let is_open = cover.cycle_count() == 0;
    let of_list = |list: Vec<(i64, i64)>| {
        let next = list.clone().into_iter().cycle().skip(1).take(list.len() - usize::from(is_open));
        list.into_iter().zip(next).map(Into::into)
    };
    let mut moves: Vec<_> = lists(cover).into_iter().flat_map(of_list).collect();
    moves.sort_unstable();
    moves
}

fn as_facts(moves: &[[(i64, i64); 2]]) -> String {
    joined(moves.iter().map(|[(a, b), (c, d)]| format!("move({},{},{},{})", a + 1, b + 1, c + 1, d + 1)), " ")
}

#[test]
fn moves_in_any_order_are_the_tour_that_they_make() {
    let tourney = make("8", |o| o.kind = tourneys::Kind::Tourney);
    for cover in [parse(OPEN), make("6", |_| ()), make("3x10", |_| ()), make("12x9", |_| ()), tourney] {
        let board = cover.board();
        let moves = moves(&cover);
        let name = |at| board.algebraic(square(at));
        let index = |(x, y): (i64, i64)| y * i64::from(board.width()) + x + 1;
        let both_ways: Vec<_> = moves.iter().flat_map(|&[from, to]| [[from, to], [to, from]]).collect();
        for text in [
            format!(
                "clingo version 5.6.2\nSolving...\nAnswer: 1\n{}\nSATISFIABLE\n\nModels : 1+\nTime : 0.05s\n",
                as_facts(&moves)
            ),
            as_facts(&moves).replace(' ', ".\n") + ".\ngivenmove(1,1,2,3).",
            format!("{{{}}}", as_facts(&both_ways).replace(' ', ", ")),
            joined(moves.iter().map(|&[from, to]| format!("{}-{}", name(from), name(to))), ", "),
            joined(moves.iter().map(|[from, to]| format!("{from:?} -> {to:?}")), "\n"),
            joined(moves.iter().map(|[(a, b), (c, d)]| format!("x_{a}_{b}_{c}_{d}")), "\n"),
            joined(moves.iter().map(|&[from, to]| format!("{} {}", index(from), index(to))), "\n"),
        ] {
            let found = parse(&text);
            assert_eq!((found.board(), fingerprint(&found)), (board, fingerprint(&cover)), "{text}");
        }
    }
    let closed = moves(&make("6", |_| ()));
    let with = |extra| as_facts(&[&closed[..], &[extra]].concat());
    let holed = try_make(&board("6").with_holes_at("a1,a6,f1,f6").unwrap(), |_| ()).unwrap();
    let corners = "size(6). forbidden(1,1). forbidden(1,6). forbidden(6,1). forbidden(6,6).";
    let unused = [(3, 4), (4, 3), (0, 1), (1, 0)]
        .map(|to| [(2, 2), to])
        .into_iter()
        .find(|&[a, b]| !closed.contains(&[a, b]) && !closed.contains(&[b, a]));
    assert_said(
        [
            (as_facts(&moves(&parse(OPEN))), "<open 6x5 a1 e4>"),
            (
                format!("Answer: 1\n{0}\nAnswer: 2\n{0}\n", as_facts(&moves(&parse(OPEN)))),
                "<open 6x5 a1 e4; open 6x5 a1 e4>",
            ),
            (format!("{corners}\n{}", as_facts(&moves(&holed))), "closed 6x6 #a6 #f6 #a1 #f1"),
            (format!("size(8).\n{}", as_facts(&closed)), "invalid on 8x8: (7, 1) is never visited"),
            (with([(0, 0), (1, 1)]), "the move from (1, 1) to (2, 2) is not a knight's move"),
            (with(unused.unwrap()), "has 3 moves"),
            (as_facts(&closed[2..]), "it breaks off"),
            (as_facts(&closed).replacen("(1,", "(l,", 1), "which is not a move"),
        ],
        tours,
    );
    let entry = entries(as_facts(&closed)).unwrap().remove(0);
    assert_eq!((entry.notation, Demands::default().start("c3").unwrap().unmet(&entry)), (Notation::Edges, None));
}

#[test]
fn only_the_last_board_counts_if_that_is_asked() {
    let mut options = ReadOptions::default();
    options.last = true;
    for blank in ["0", ".", "-1"] {
        let board = |step: u32| {
            let show =
                |number: &str| format!("{:>2}", if number.parse::<u32>().unwrap() <= step { number } else { blank });
            joined(GRID.lines().map(|row| joined(row.split_whitespace().map(show), " ") + "\n"), "")
        };
        for heading in ["\n", "Step N:\n", "\nMove N\n\n", "------\n", ""] {
            let run =
                |last: u32| joined((1..=last).map(|step| heading.replace('N', &step.to_string()) + &board(step)), "");
            let cases = [
                (run(30) + "Done in 3 ms\n", "<open 6x5 a1 e4>"),
                (run(20), "<invalid on 6x5: it stops after 20 of the 30"),
                (run(30) + &heading.replace('N', "31") + &board(29), "<invalid on 6x5: it stops after 29 of the 30"),
            ];
            assert_said(cases, |text| tours_with(text, &options));
        }
    }
    let lists = joined((1..=30).map(|len| &OPEN[..3 * len - 1]), "\n");
    assert_said([(lists, "<open 6x5 a1 e4>"), (format!("{GRID}\n{}", &GRID[..30]), "refused")], |text| {
        tours_with(text, &options)
    });
    let stuck = joined((1..=20).map(|len| &OPEN[..3 * len - 1]), "\n");
    assert_said([(stuck, "<invalid on 6x5: it visits only 20")], |text| tours_with(text, &options));
    let mut packed = tourneys::Writer::new(Vec::new(), Format::Packed);
    [make("6", |_| ()), parse(OPEN)].iter().for_each(|tour| packed.write(tour).unwrap());
    let found: Vec<_> = tourneys::read(&packed.finish().unwrap()[..], &options).unwrap().collect();
    assert!(matches!(&found[..], [Ok(entry)] if entry.cover == Ok(parse(OPEN))));
}

#[test]
fn a_single_tour_is_no_tourney_and_has_no_second() {
    let unmet = |text: &str| {
        Vec::from_iter(entries(text).unwrap().iter().map(|entry| Demands::default().single().unmet(entry)))
    };
    let tourney = make("8", |o| o.algorithm = tourneys::Algorithm::Braid).shatter(&Default::default()).unwrap();
    assert_eq!(unmet(&text(&make("6", |_| ()), Format::Grid)), [None]);
    assert_eq!(unmet(&format!("{OPEN}\n{OPEN}")), [None, Some("it is not the only tour of its file".to_owned())]);
    assert_eq!(unmet(&text(&tourney, Format::Moves)), [Some("it is not one tour".to_owned())]);
}

#[test]
fn a_fingerprint_is_the_same_only_for_a_tour_that_is_turned_reflected_or_reversed() {
    let tour = parse(OPEN);
    let mut path = tour.cycles().unwrap().remove(0);
    path.reverse();
    let turned: Vec<Square> = path.iter().map(|at| Square::new(4 - at.y, at.x)).collect();
    assert_eq!(tourneys::Tour::from_path(board("5x6"), &turned).unwrap().fingerprint(), tour.fingerprint());
    // The 9,862 closed tours of 6x6 fall into 1,245 classes.
    let all = tourneys::all(&board("6"), &Default::default()).unwrap();
    let classes: std::collections::HashSet<u64> = all.map(|tour| tour.unwrap().fingerprint()).collect();
    assert_eq!(classes.len(), 1245);
}

//! Tours of our own, written as other people write theirs.

use tourneys::{Cover, Error, Format, Notation, ReadOptions, Verdict};

use crate::checker::Cell;
use crate::support::*;

/// A path, which may be broken, to write in any notation.
struct Path {
    cells: Vec<Cell>,
    width: i64,
    height: i64,
}

fn file(x: i64) -> String {
    let letter = |x: i64| char::from(b'a' + x as u8);
    if x < 26 { letter(x).into() } else { format!("{}{}", letter(x / 26 - 1), letter(x % 26)) }
}

fn joined(items: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Path {
    fn of(tour: &Cover) -> Self {
        Self { cells: lists(tour).remove(0), width: tour.board().width().into(), height: tour.board().height().into() }
    }

    /// Each row's visit numbers from `base`, shown by `cell` and then by `row`, which is given the row's index.
    fn grid(
        &self,
        base: usize,
        cell: impl Fn(usize) -> String,
        gap: &str,
        row: impl Fn(i64, String) -> String,
    ) -> String {
        let mut numbers = vec![0; self.cells.len()];
        (base..).zip(&self.cells).for_each(|(number, (x, y))| numbers[(y * self.width + x) as usize] = number);
        let rows = numbers.chunks(self.width as usize).map(|numbers| joined(numbers.iter().map(|&n| cell(n)), gap));
        (0..).zip(rows).map(|(y, text)| row(y, text)).collect()
    }

    fn rows(&self, base: usize, gap: &str, before: &str, after: &str) -> String {
        self.grid(base, |n| n.to_string(), gap, |_, row| format!("{before}{row}{after}"))
    }

    fn list(&self, gap: &str, show: impl Fn(usize, i64, i64) -> String) -> String {
        joined(self.cells.iter().enumerate().map(|(step, &(x, y))| show(step, x, y)), gap)
    }

    fn name(&self, x: i64, y: i64) -> String {
        format!("{}{}", file(x), self.height - y)
    }

    fn grids(&self) -> Vec<String> {
        let (width, height, last) = (self.width, self.height, self.cells.len());
        let (files, columns) = (joined((0..width).map(file), "    "), |base, gap| joined(base..base + width, gap));
        let (wide, plain) = (|n| format!("{n:4}"), |n: usize| n.to_string());
        let rule = format!("{}+\n", "+------".repeat(width as usize));
        let ends = |n| {
            if n == 1 {
                "-1-".to_owned()
            } else if n == last {
                "end".to_owned()
            } else {
                plain(n)
            }
        };
        vec![
            self.rows(1, " ", "", "\n"),
            self.rows(0, "\t", "", "\t\r\n"),
            self.rows(1, ";", "", "\r"),
            self.rows(1, " ", "", "\n\n"),
            format!("Knight's tour {height} x {width}, found in 135 steps\n{}", self.rows(1, " ", "", "\n")),
            format!("Board ({height} x {width}), Start: [1, 1]\n{}\nTime: 0.02 s\n", self.rows(1, " ", "", "\n")),
            format!("{width} {height}\n{}", self.rows(1, " ", "", "\n")),
            format!("```text\n{}```\n", self.rows(1, " ", "", "\n")),
            self.rows(1, ", ", "", ", "),
            format!("[{}]", self.rows(0, ",", "", ",").trim_end_matches(',')),
            format!("{rule}{}", self.grid(1, wide, " | ", |_, row| format!("| {row} |\n{rule}"))),
            format!(
                "A solution:\n\n┌──┬──┐\n{}└──┴──┘",
                self.grid(1, ends, " │ ", |_, row| format!("│{row}│\n├──┼──┤\n"))
            ),
            format!(
                "Size = {width}\nLength = {last}\n  {files}\n{rule}{}{rule}  {files}",
                self.grid(1, wide, " ", |y, row| format!("{0} |{row} | {0}\n", height - y))
            ),
            format!(
                "Here it is!\n\n{}{}",
                self.grid(1, wide, " ", |y, row| format!("{}| {row} |\n", height - y)),
                columns(1, "  ")
            ),
            self.rows(0, "||", "||", "||\r\n"),
            format!(
                "| {} |\n{}|\n{}",
                joined((0..width).map(file), " | "),
                "|:--:".repeat(width as usize),
                self.rows(1, " | ", "| ", " |\n")
            ),
            format!("<table border=\"1\">\n{}</table>", self.rows(1, "</td>\n<td>", "<tr><td>", "</td></tr>\n")),
            format!("\\begin{{tabular}}{{ccc}}\n{}\\end{{tabular}}", self.rows(1, " & ", "", " \\\\ \\hline\n")),
            format!("[{}]", self.rows(0, ",", "[", "],").trim_end_matches(',')),
            format!("array([{}], dtype=int32)", self.rows(1, ", ", "[", "],\n       ")),
            format!("{{{}}}", self.rows(1, ", ", "{", "}, ")),
            format!(",{}\n{}", columns(0, ","), self.grid(1, plain, ",", |y, row| format!("{y},{row}\n"))),
            format!("{}\n{}", columns(0, ","), self.rows(0, ",", "", "\n")),
            format!(
                "\"\",{}\n{}",
                joined((1..=width).map(|x| format!("\"V{x}\"")), ","),
                self.grid(1, plain, ",", |y, row| format!("\"{}\",{row}\n", y + 1))
            ),
            format!("sep=;\n{};;;\n;;;\n", self.grid(1, |n| format!("\"{n}\""), ";", |_, row| row + ";;\n")),
            self.grid(1, |n| format!("{n}.0"), ",", |_, row| row + "\n"),
            self.grid(1, |n| format!("{:.18e}", n as f64).replace('e', "e+0"), " ", |_, row| row + "\n"),
            self.grid(1, |n| format!("{:E}", n as f64).replace('E', "E+0"), ",", |_, row| row + "\n"),
            self.grid(1, |n| format!("{n:04}"), " ", |_, row| row + "\n"),
            self.grid(
                1,
                |n| if n < 1000 { plain(n) } else { format!("\"{},{:03}\"", n / 1000, n % 1000) },
                ",",
                |_, row| row + "\n",
            ),
            self.grid(1, plain, " ", |y, row| format!("Row {}: {row}\n", y + 1)),
            format!("{{\"n\": {last}, \"board\": [{}]}}", self.rows(1, ",", "[", "],").trim_end_matches(',')),
        ]
    }

    fn lists(&self) -> Vec<String> {
        let (name, width) = (|_, x, y| self.name(x, y), self.width);
        let from_to = (1..)
            .zip(self.cells.windows(2))
            .map(|(n, p)| format!("{n}. N{} N{}", self.name(p[0].0, p[0].1), self.name(p[1].0, p[1].1)));
        vec![
            self.list(" ", name),
            self.list("-", name) + ".",
            self.list("", name).to_uppercase(),
            self.list(" → ", name),
            format!(
                "The tour from {}, by rule 2:\n\n{}",
                self.name(self.cells[0].0, self.cells[0].1),
                self.list(",\n", name)
            ),
            format!("[\"{}\"]", self.list("\", \"", name)),
            self.list(" ", |step, x, y| format!("{}. {}", step + 1, self.name(x, y))),
            self.list("\n", |step, x, y| format!("Move {step}: {}", self.name(x, y))),
            format!("Moves: {}", joined(from_to, " ")),
            format!("[{}]", self.list(" ", |_, x, y| format!("[{x} {y}]"))),
            self.list("\n", |_, x, y| format!("{} {}", x + 1, y + 1)),
            format!("Path found: [{}]", self.list(", ", |_, x, y| format!("({},{})", x + 1, y + 1))),
            format!("({})", self.list(" ", |_, x, y| format!("({x} . {y})"))),
            self.list(" -> ", |_, x, y| format!("({x}, {y})")),
            format!("step,x,y\n{}", self.list("\n", |step, x, y| format!("{},{x},{y}", step + 1))),
            format!(",x,y\n{}", self.list("\n", |step, x, y| format!("{step},{x}.0,{y}.0"))),
            self.list("\n", |step, x, y| format!("Step {}: ({x}, {y})", step + 1)),
            format!("[{}]", self.list(", ", |_, x, y| format!("(np.int64({x}), np.int64({y}))"))),
            format!(
                "{{\"width\": {width}, \"height\": {}, \"path\": [{}]}}",
                self.height,
                self.list(",", |_, x, y| format!("[{x},{y}]"))
            ),
            format!("[{}]", self.list(",\n", |_, x, y| format!("{{\"x\": {x}, \"y\": {y}}}"))),
            self.list(",", |step, x, y| format!("{:02}{}", y * width + x + 1, if step % 20 == 19 { "\n" } else { "" })),
            format!("[{}]", self.list(", ", |_, x, y| (y * width + x).to_string())),
            self.list("\n", |_, x, y| (y * width + x).to_string()),
        ]
    }

    fn texts(&self) -> impl Iterator<Item = String> {
        self.grids().into_iter().chain(self.lists())
    }
}

fn tours() -> impl Iterator<Item = Cover> {
    let sizes =
        [("4x3", true), ("5", true), ("9x4", true), ("3x10", false), ("8", false), ("8", true), ("34x32", false)];
    (0..3).flat_map(move |seed| sizes.map(|(size, open)| make(size, |o| (o.open, o.seed) = (open, seed))))
}

fn head(text: &str) -> String {
    text.chars().take(120).collect()
}

fn covers(text: impl AsRef<[u8]>) -> Vec<Result<Cover, String>> {
    entries(text).map_or_else(
        |error| vec![Err(format!("unreadable: {error}"))],
        |all| all.into_iter().map(|entry| entry.cover).collect(),
    )
}

#[test]
fn every_notation_reads_as_the_tour_that_it_holds() {
    let mut wrong = Vec::new();
    for tour in tours() {
        for text in Path::of(&tour).texts().filter(|text| covers(text) != [Ok(tour.clone())]) {
            wrong.push(format!("{:?} gave {:?}", head(&text), covers(&text)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_broken_tour_is_invalid_in_every_notation_and_on_its_own_board() {
    let mut wrong = Vec::new();
    for tour in tours().filter(|tour| tour.board().cells() > 12) {
        let size = (tour.board().width().into(), tour.board().height().into());
        for at in [0, 7, tour.board().cells() as usize - 2] {
            let mut path = Path::of(&tour);
            path.cells.swap(at, at + 1);
            let is_right = |text: &String| matches!(entries(text).as_deref(), Ok([e]) if e.cover.is_err() && (e.width, e.height) == size);
            wrong.extend(
                path.texts()
                    .filter(|text| !is_right(text))
                    .map(|text| format!("{:?} gave {:?}", head(&text), entries(&text))),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_list_with_a_square_left_out_is_never_trimmed_into_a_tour() {
    for tour in tours().filter(|tour| tour.board().cells() > 12) {
        let mut path = Path::of(&tour);
        path.cells.remove(path.cells.len() / 2);
        path.lists().iter().for_each(|text| assert!(matches!(covers(text)[..], [Err(_)]), "{}", head(text)));
    }
}

#[test]
fn several_tours_in_one_file_are_each_read() {
    let mut wrong = Vec::new();
    let tours = samples("8", 3, |o| o.open = true, |tour| tour);
    let texts: Vec<Vec<String>> = tours.iter().map(|tour| Path::of(tour).texts().collect()).collect();
    for notation in 0..texts[0].len() {
        let text = joined(texts.iter().map(|texts| &texts[notation]), "\n\n\n");
        if !covers(&text).into_iter().eq(tours.iter().cloned().map(Ok)) {
            wrong.push(format!("{:?} gave {:?}", head(&text), covers(&text)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_closed_list_may_repeat_its_start() {
    let tour = make("8", |_| ());
    let mut path = Path::of(&tour);
    path.cells.push(path.cells[0]);
    path.lists().iter().for_each(|text| assert_eq!(parse(text), tour, "{text}"));
}

#[test]
fn the_encoding_line_ends_case_and_a_title_change_nothing() {
    let tour = make("28x6", |o| o.open = true);
    for format in [Format::Grid, Format::Moves, Format::Algebraic, Format::Coords, Format::Csv, Format::Json] {
        let clean = text(&tour, format);
        let changed = [
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace('\n', "\n\n"),
            clean.to_uppercase(),
            format!("\u{feff}Tour n° 1, de 28x6\n\n{clean}\n\n"),
            format!("```\n{clean}```\n"),
        ];
        for text in changed {
            let units = || text.encode_utf16();
            let encodings: [Vec<u8>; 5] = [
                text.clone().into(),
                units().flat_map(u16::to_le_bytes).collect(),
                units().flat_map(u16::to_be_bytes).collect(),
                units().flat_map(|unit| u32::from(unit).to_le_bytes()).collect(),
                units().filter_map(|unit| u8::try_from(unit).ok()).collect(),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(parse(bytes), tour, "{format}"));
        }
    }
}

#[test]
fn json_that_another_program_has_rewritten_still_reads() {
    let tour = make("6", |_| ());
    let clean = text(&tour, Format::Json);
    let pretty = serde_json::to_string_pretty(&serde_json::from_str::<serde_json::Value>(&clean).unwrap()).unwrap();
    for text in [
        pretty,
        clean.replace(":6,", ":6.0,").replace("0]", "0.0]"),
        clean.replace(":6,", ":\"6\","),
        format!("[{clean}]"),
    ] {
        assert_eq!(parse(text), tour);
    }
}

#[test]
fn the_first_fault_is_named_in_the_files_own_notation() {
    for (text, fault) in [
        ("b1 c3 a4 b2 c4 c2 a3 a1 b3 c1 a2 b4", "step 5, c4 to c2, is not a knight's move"),
        ("b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2", "b4 is never visited"),
        ("b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2 c3", "visits c3 a second time"),
        ("(2,4) (3,2) (1,1) (2,3) (3,1) (3,3) (1,2) (1,4) (2,2) (3,4) (1,3) (2,1)", "step 5, (3, 1) to (3, 3), is not"),
        ("1 4 7 10\n12 9 2 6\n3 5 11 8", "from 4 (row 1, column 2) to 5 (row 3, column 2) is not a knight's move"),
        ("1 4 7 10\n12 9 2 5\n3 6 11 5", "5 appears twice, at row 2, column 4 and at row 3, column 4"),
        ("1 4 7 10\n- 9 2 5\n3 6 - 8", "stops after 10 of the 12 squares"),
        ("1 4 7 10\n12 9 2\n3 6 11 8", "row 2 (line 2) has 3 numbers"),
        ("6544\n6533\n7712\n0017", "move 7 at row 4, column 4 leaves the board"),
    ] {
        assert!(matches!(&covers(text)[..], [Err(found)] if found.contains(fault)), "{text}: {:?}", covers(text));
    }
}

#[test]
fn from_and_size_settle_how_it_is_read() {
    let read = |text: &str, from, size: Option<&str>| {
        let mut options = ReadOptions::default();
        (options.from, options.board) = (from, size.map(board));
        tourneys::read(text.as_bytes(), &options).and_then(|mut entries| entries.next().unwrap()?.into_cover())
    };
    let flat = Path::of(&make("6x5", |_| ())).rows(1, " ", "", " ");
    assert_eq!(read(&flat, Some(Notation::Grid), Some("6x5")).unwrap().verdict(), Verdict::Closed);
    assert!(matches!(read(&flat, Some(Notation::Indices), None), Err(Error::Invalid(_))));
    assert!(matches!(read(&flat, None, Some("10x3")), Err(Error::Invalid(_))));
    assert!(matches!(read(&flat, Some(Notation::Algebraic), None), Err(Error::Unreadable(_))));
    let small = "b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2 b4";
    assert!(matches!(read(small, None, Some("8")), Err(Error::Invalid(fault)) if fault.contains("12 of the 64")));
}

#[test]
fn rows_that_are_a_tour_only_as_indices_say_so_and_name_the_option() {
    let rows = Path::of(&make("8", |_| ()))
        .list(" ", |step, x, y| format!("{}{}", 8 * y + x + 1, if step % 8 == 7 { "\n" } else { "" }));
    let reading = &entries(rows).unwrap()[0].reading;
    assert!(
        reading.starts_with("square indices") && reading.contains("invalid") && reading.contains("`from`"),
        "{reading}"
    );
}

/// Whether the text is read with no fault and no doubt, as exit code 0 says.
fn passes(text: &str) -> bool {
    covers(text).iter().all(Result::is_ok)
}

/// A text with one fault in its data: a swap, a typo or a cut. The others are its tour backwards, and with a swap.
fn with_fault([clean, reversed, swapped]: [&str; 3], random: &mut impl FnMut(usize) -> usize) -> String {
    // The places where two tours differ are those of the data, and not of a title or a label.
    let (a, b) = (clean.as_bytes(), reversed.as_bytes());
    let first = (0..a.len().min(b.len())).find(|&at| a[at] != b[at] && at > a.len() / 8).unwrap_or(a.len() / 8);
    let digits: Vec<usize> = (first..a.len() * 3 / 4).filter(|&at| a[at].is_ascii_digit()).collect();
    let at = digits[random(digits.len())];
    match random(4) {
        0 => swapped.to_owned(),
        1 => format!("{}{}{}", &clean[..at], ["l", "O", "?", ""][random(4)], &clean[at + 1..]),
        2 => format!("{}{}{}", &clean[..at], (usize::from(a[at] - b'0') + 1 + random(9)) % 10, &clean[at + 1..]),
        _ => clean[..=at].to_owned(),
    }
}

fn one_fault_is_never_passed(rounds: usize) {
    let (mut state, mut wrong, mut refused) = (1u64, Vec::new(), 0);
    let mut random = |below: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % below
    };
    for size in ["8", "6x5", "5"].into_iter().cycle().take(rounds) {
        let seed = random(1000) as u64;
        let tours = samples(size, 2 + random(3) as u64, |o| (o.open, o.seed) = (true, seed), |tour| tour);
        let texts: Vec<Vec<String>> = tours.iter().map(|tour| Path::of(tour).texts().collect()).collect();
        let at = random(tours.len());
        let (mut reversed, mut swapped) = (Path::of(&tours[at]), Path::of(&tours[at]));
        // Squares that are an odd number of steps apart differ in colour, so no tour survives their swap.
        let step = random(swapped.cells.len() - 3);
        swapped.cells.swap(step, step + 1 + 2 * random(2));
        reversed.cells.reverse();
        let [reversed, swapped] = [reversed, swapped].map(|path| path.texts().collect::<Vec<_>>());
        for notation in 0..texts[0].len() + 2 {
            let own = [Format::Moves, Format::Json].get(notation.wrapping_sub(texts[0].len()));
            let mut parts: Vec<String> = match own {
                Some(&format) => tours.iter().map(|tour| text(tour, format)).collect(),
                None => texts.iter().map(|texts| texts[notation].clone()).collect(),
            };
            parts[at] = match own {
                Some(_) => {
                    let (clean, place) = (&parts[at], parts[at].len() - 2 - random(20));
                    let slip = format!("{}{}{}", &clean[..place], ["9", "l", "3"][random(3)], &clean[place + 1..]);
                    if random(2) == 0 { slip } else { clean[..3 + random(clean.len() - 5)].to_owned() }
                }
                None => with_fault([&parts[at], &reversed[notation], &swapped[notation]], &mut random),
            };
            let is_one_line = parts.iter().all(|part| !part.trim_end().contains(['\n', '\r']));
            let file = parts.join(if is_one_line && random(2) == 0 { "\n" } else { "\n\n\n" });
            // A slip in a label or a step's number harms nothing, and then every tour must have been read as it was.
            if !passes(&file) {
                refused += 1;
            } else if !covers(&file).into_iter().eq(tours.iter().cloned().map(Ok)) {
                wrong.push(format!("{:?} passed as number {} of {}", parts[at], at + 1, parts.len()));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(refused > 40 * rounds, "only {refused} faults were real");
}

#[test]
fn one_fault_in_a_file_of_several_tours_is_never_passed() {
    one_fault_is_never_passed(9);
}

#[test]
#[ignore = "slow"]
fn one_fault_is_never_passed_in_many_more_files() {
    one_fault_is_never_passed(150);
}

#[test]
fn a_tour_cut_to_a_few_squares_is_not_dropped() {
    let tours = samples("8", 3, |o| o.start = Some(square((2, 3))), |tour| tour);
    for format in [Format::Grid, Format::Csv, Format::Algebraic, Format::Coords, Format::Moves, Format::Json] {
        for (at, len) in (0..3).flat_map(|at| (4..40).map(move |len| (at, len))) {
            let mut parts: Vec<String> = tours.iter().map(|tour| text(tour, format)).collect();
            parts[at] = format!("{}\n", parts[at][..len].trim_end());
            let file = parts.join(if matches!(format, Format::Algebraic | Format::Json) { "" } else { "\n" });
            assert!(!passes(&file), "{file}");
        }
    }
}

#[test]
fn a_tour_cut_in_its_first_row_is_not_dropped_whatever_stands_above_it() {
    let grid = text(&make("6x5", |_| ()), Format::Grid);
    for (heading, stump) in [
        ("Board (5 x 6), Start: [1, 1]\n", "5 14 19 2"),
        ("a b c d e f\n", "2"),
        ("0 1 2 3 4 5\n", "2"),
        ("Tour 1\n", "1"),
        ("", "end 16 3 10"),
        ("", "2.1E+01 1.4E+01 9E+00 1.9E+0"),
    ] {
        assert!(passes(&format!("{heading}{grid}\n{heading}{grid}")), "{heading}");
        assert!(!passes(&format!("{heading}{grid}\n{heading}{stump}")), "{heading}{stump}");
        assert!(!passes(&format!("{heading}{stump}\n\n{heading}{grid}")), "{heading}{stump}");
    }
}

/// A title sends a list to the general reader, which is the twin of the one that streams.
#[test]
fn a_long_list_of_coordinates_reads_the_same_streamed_and_whole() {
    let outcome = |text: &str| {
        let entries = tourneys::read(text.as_bytes(), &ReadOptions::default()).unwrap();
        entries.map(|entry| entry.map(|e| (e.reading, e.width, e.height, e.cover)).unwrap()).collect::<Vec<_>>()
    };
    for (size, open, base, separator, ending) in
        [("130x90", false, 0, ",", "\n"), ("65", true, 1, ", ", "\r\n"), ("3x1500", false, 0, " ", "\n")]
    {
        let tour = make(size, |o| o.open = open);
        let cells = lists(&tour).remove(0);
        let write = |cells: &[Cell]| -> String {
            cells.iter().map(|(x, y)| format!("{}{separator}{}{ending}", x + base, y + base)).collect()
        };
        let (clean, last) = (write(&cells), cells.len() - 1);
        assert_eq!(outcome(&clean)[0].3, Ok(tour));
        // It has the right length and only knight's moves, but it steps back.
        let doubled_back = [&cells[..last], &cells[last - 2..last - 1]].concat();
        let mut swapped = cells.clone();
        swapped.swap(last - 10, last - 11);
        for text in [
            format!("{clean}{ending}"),
            format!("{clean}{}", write(&cells[..usize::from(!open)])),
            format!("{clean}{ending}{clean}"),
            clean.trim_end().to_owned(),
            write(&cells[..last]),
            write(&doubled_back),
            write(&swapped),
        ] {
            assert_eq!(outcome(&text), outcome(&format!("My tour{ending}{text}")), "{size}");
        }
    }
}

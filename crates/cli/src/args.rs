//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use tourneys::{Algorithm, Colour, Format, Kind, Method, Notation, Report};

#[derive(Parser)]
#[command(name = "tourneys", bin_name = "tourneys", version, max_term_width = 110, arg_required_else_help = true)]
#[command(
    about = "Make, check, count and draw knight's tours",
    after_help = "\
Examples:
  tourneys generate 50 --seed 1 -o tour.svg
  tourneys generate 7 --open --start a1
  tourneys generate 20 | tourneys obfuscate - | tourneys verify -

Exit codes:
  0  done
  1  the answer is no: a tour is invalid, or it is proved that none exists
  2  bad usage, unreadable or ambiguous input, or past a limit
  3  gave up, with nothing proved"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Threads to use; they change the speed alone [default: all cores]
    #[arg(long, global = true, value_name = "N", display_order = 900, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make tours or tourneys
    #[command(after_help = "\
Examples:
  tourneys generate 8
  tourneys generate 30x22 --seed 9 -o tour.png
  tourneys generate 9 --start a1 --end e5 --format algebraic
  tourneys generate 50 --algorithm divide --obfuscate --count 9 -o tours.json
  tourneys generate 5x6 --all")]
    Generate(Generate),
    /// Say what each file holds, or where it first goes wrong
    #[command(after_help = "\
Examples:
  tourneys verify tour.txt
  tourneys verify --json --from coords --size 8 list.txt
  echo b1-c3-a4-b2-c4-a3-c2-a1-b3-c1-a2-b4 | tourneys verify -")]
    Verify(Verify),
    /// Join each tourney into a tour
    #[command(after_help = "\
Examples:
  tourneys join tourney.txt -o joined.svg
  tourneys generate 16 --kind tourney | tourneys join --once -")]
    Join(Join),
    /// Switch many rails of each tour or tourney, as the paper does
    #[command(after_help = "\
Examples:
  tourneys shatter tour.txt -o pieces.svg
  tourneys shatter tour.txt --overlap --rounds 16 --seed 1")]
    Shatter(Shatter),
    /// Hide how each tour was made
    #[command(after_help = "\
Examples:
  tourneys obfuscate tour.txt -o hidden.txt
  tourneys obfuscate tour.txt --method paper --seed 1")]
    Obfuscate(Obfuscate),
    /// Count, list or switch the rails, or write the rail graph
    #[command(after_help = "\
Examples:
  tourneys rails tour.txt
  tourneys rails tour.txt --list
  tourneys rails tour.txt --switch 1 -o switched.txt
  tourneys rails tourney.txt --graph -o rails.dot")]
    Rails(Rails),
    /// Write tours in another format, pictures included
    #[command(after_help = "\
Examples:
  tourneys convert tour.txt --format algebraic
  tourneys convert tour.txt -o tour.html
  tourneys convert tour.txt --crop a1..e5 --rails -o corner.png")]
    Convert(Convert),
    /// Statistics of the tours in files
    #[command(after_help = "\
Examples:
  tourneys stats tour.txt
  tourneys stats tour.txt tourney.txt --undirected --json")]
    Stats(Stats),
    /// Statistics of new tours
    #[command(after_help = "\
Examples:
  tourneys measure 50 --samples 1000
  tourneys measure 30 --samples 100 --algorithm warnsdorff -o moves.svg")]
    Measure(Measure),
    /// CPU and elapsed time for each even size
    #[command(after_help = "\
Examples:
  tourneys time --sizes 20..100 --samples 100
  tourneys time --samples 10 --algorithm divide --obfuscate=paper -o time.svg")]
    Time(Time),
    /// Count closed tours, paths or tourneys exactly
    #[command(after_help = "\
Examples:
  tourneys count 3x100
  tourneys count 5 --open --start a1
  tourneys count 5x8 --kind tourney")]
    Count(Count),
    /// Write a script that completes commands in a shell
    #[command(after_help = "Examples:\n  tourneys completions bash > tourneys.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the manual page
    #[command(after_help = "Examples:\n  tourneys man > tourneys.1")]
    Man,
}

/// Turns `--obfuscate paper` into `--obfuscate=paper`. The parser cannot, since a size may follow the bare option.
pub fn attach_methods(args: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<OsString> {
    let mut args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    args.dedup_by(|next, option| {
        let method = next.to_str().and_then(|name| name.parse::<Method>().ok()).filter(|_| option == "--obfuscate");
        method.map(|method| option.push(format!("={method}"))).is_some()
    });
    args
}

/// Parses one of the library's named values, and lists them in the help.
fn named<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = tourneys::Error> + Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(|text| text.parse::<T>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("give a number of seconds above 0, or inf")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn at_least_one(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("give a whole number from 1 up")
}

#[derive(Args)]
pub struct BoardArgs {
    /// The board: 50, or WIDTHxHEIGHT as in 30x22
    #[arg(allow_negative_numbers = true)]
    pub size: Option<String>,
    /// In place of SIZE: a picture of the board, with . for a cell and # or X for a hole
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub board: Option<PathBuf>,
}

/// What is wanted.
#[derive(Args)]
pub struct GoalArgs {
    /// A tour in the algorithm's own way, its tourney, or that tourney joined
    #[arg(long, value_name = "K", default_value = "tour", ignore_case = true, value_parser = named(Kind::ALL, Kind::name))]
    pub kind: Kind,
    /// An open tour
    #[arg(long)]
    pub open: bool,
    /// The first square: as a1 from the bottom left, or as X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// The last square, which implies --open
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub end: Option<String>,
}

#[derive(Args)]
pub struct LimitArgs {
    /// Give up on any one tour or count after this long [default: 30 for a search that can take exponential time]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

#[derive(Args)]
pub struct SeedArgs {
    /// The same seed repeats the result, within one version [default: drawn, and printed on standard error]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// Start at this sample of the seed
    #[arg(long, value_name = "I", default_value_t = 0, allow_negative_numbers = true)]
    pub first: u64,
    #[command(flatten)]
    pub limit: LimitArgs,
}

/// How it is made.
#[derive(Args)]
pub struct MakeArgs {
    /// How the cover is first made
    #[arg(long, value_name = "A", default_value = "random", ignore_case = true, value_parser = named(Algorithm::ALL, Algorithm::name))]
    pub algorithm: Algorithm,
    #[command(flatten)]
    pub goal: GoalArgs,
    /// Hide the algorithm: fully, or by rails alone as in the paper's text or in its program
    #[arg(long, value_name = "M", num_args = 0..=1, require_equals = true, default_missing_value = "full")]
    #[arg(ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub obfuscate: Option<Method>,
    /// Sweeps or shatters, in place of the default
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    /// Every closed tour equally likely, on a small board
    #[arg(long)]
    pub uniform: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// The notation, where it is in doubt
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = named(Notation::ALL, Notation::name))]
    pub from: Option<Notation>,
    /// The size of the board, where it is in doubt
    #[arg(long, allow_negative_numbers = true)]
    pub size: Option<String>,
    /// A picture of the board, for a list of squares on a board with holes
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub board: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct WriteArgs {
    /// The format [default: by the file's extension, or else grid for tours and moves for tourneys]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(Format::ALL, Format::name))]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only when its new content is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub style: StyleArgs,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Drawing")]
pub struct StyleArgs {
    /// The picture's longer side
    #[arg(long, value_name = "N")]
    pub pixels: Option<u32>,
    /// The line alone: no squares, coordinates or numbers
    #[arg(long)]
    pub plain: bool,
    /// Draw the squares [default: up to 32 a side]
    #[arg(long, alias = "checkered")]
    pub chequered: bool,
    /// Do not draw the squares
    #[arg(long, alias = "no-checkered", conflicts_with = "chequered")]
    pub no_chequered: bool,
    /// Name the files and ranks [default: up to 32 a side]
    #[arg(long)]
    pub coordinates: bool,
    /// Do not name the files and ranks
    #[arg(long, conflicts_with = "coordinates")]
    pub no_coordinates: bool,
    /// Write the visit numbers [default: for tours up to 12 a side]
    #[arg(long)]
    pub numbers: bool,
    /// Do not write the visit numbers
    #[arg(long, conflicts_with = "numbers")]
    pub no_numbers: bool,
    /// One colour along a tour, in place of a gradient
    #[arg(long)]
    pub no_gradient: bool,
    /// Highlight the rails
    #[arg(long)]
    pub rails: bool,
    /// The stops of a tour's gradient, or the colours of a tourney's cycles, as in navy,#e69f00
    #[arg(long, value_name = "LIST", value_delimiter = ',', aliases = ["colors", "colour", "color"])]
    pub colours: Vec<Colour>,
    /// The colour behind it all [default: white]
    #[arg(long, value_name = "COLOUR")]
    pub background: Option<Colour>,
    /// The width of the line, as a share of a square's side
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    pub line_width: Option<f32>,
    /// Draw only the region between two corners, as in a1..h8 or 0,0..99,99
    #[arg(long, value_name = "SQ..SQ")]
    pub crop: Option<String>,
    /// A line of text above the picture
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct ReportArgs {
    /// A table, data, a chart, or the layout of the paper's program [default: by the file's extension, or else table]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(Report::ALL, Report::name))]
    pub format: Option<Report>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// A file of tours, and where they go.
#[derive(Args)]
pub struct Convert {
    /// The tours or tourneys, in any notation, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub write: WriteArgs,
}

#[derive(Args)]
pub struct Files {
    /// The files, in any notation, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub make: MakeArgs,
    /// How many to make
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true, value_parser = at_least_one)]
    pub count: u64,
    /// List every tour of a small board
    #[arg(long, conflicts_with_all = ["algorithm", "obfuscate", "rounds", "uniform", "first", "count"])]
    pub all: bool,
    #[command(flatten)]
    pub write: WriteArgs,
}

#[derive(Args)]
pub struct Verify {
    /// One line of JSON for each tour
    #[arg(long)]
    pub json: bool,
    /// Write the verdicts to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: Files,
}

#[derive(Args)]
pub struct Join {
    /// The paper's single pass, which may leave several cycles
    #[arg(long)]
    pub once: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Convert,
}

#[derive(Args)]
pub struct Shatter {
    /// Let the rails share cells, as the paper's program does
    #[arg(long)]
    pub overlap: bool,
    /// How many times to shatter [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Convert,
}

#[derive(Args)]
pub struct Obfuscate {
    /// Fully, or by rails alone as in the paper's text or in its program
    #[arg(long, value_name = "M", default_value = "full", ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub method: Method,
    /// Sweeps or shatters, in place of the default
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Convert,
}

#[derive(Args)]
pub struct Rails {
    /// List them, numbered from 1
    #[arg(long)]
    pub list: bool,
    /// One line of JSON for each tour
    #[arg(long)]
    pub json: bool,
    /// Write the rail graph as Graphviz DOT
    #[arg(long, conflicts_with_all = ["list", "json"])]
    pub graph: bool,
    /// Switch the rail with this number in the list, and write the result
    #[arg(long, value_name = "N", conflicts_with_all = ["list", "json", "graph"], value_parser = at_least_one)]
    pub switch: Option<u64>,
    #[command(flatten)]
    pub files: Convert,
}

#[derive(Args)]
pub struct SummaryArgs {
    /// Take each tour both ways, as the paper's formulas do; its tables are directed
    #[arg(long, help_heading = "Writing")]
    pub undirected: bool,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Args)]
pub struct Stats {
    #[command(flatten)]
    pub input: Files,
    #[command(flatten)]
    pub summary: SummaryArgs,
}

#[derive(Args)]
pub struct Measure {
    #[command(flatten)]
    pub board: BoardArgs,
    /// How many tours to make
    #[arg(long, alias = "count", value_name = "N", default_value = "1000", allow_negative_numbers = true, value_parser = at_least_one)]
    pub samples: u64,
    #[command(flatten)]
    pub make: MakeArgs,
    #[command(flatten)]
    pub summary: SummaryArgs,
}

#[derive(Args)]
pub struct Time {
    /// The sides of the smallest and largest square boards
    #[arg(long, value_name = "LOW..HIGH", default_value = "20..100")]
    pub sizes: String,
    /// How many tours to make of each size
    #[arg(long, alias = "count", value_name = "N", default_value = "100", allow_negative_numbers = true, value_parser = at_least_one)]
    pub samples: u64,
    #[command(flatten)]
    pub make: MakeArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub goal: GoalArgs,
    #[command(flatten)]
    pub limit: LimitArgs,
    /// Write the number to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

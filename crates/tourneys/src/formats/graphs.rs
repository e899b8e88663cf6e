//! A request as a graph for other solvers: its Hamiltonian cycles are the tours that are asked for.

use std::io::Write;
use std::path::Path;

use crate::board::Board;
use crate::count::CountOptions;
use crate::graph::MoveGraph;
use crate::problem::Form;
use crate::support::{Result, choice, fail, named_enum, setting, switch};

named_enum! {
    /// A way to write a graph.
    #[derive(Default)]
    pub enum GraphFormat ("graph format") {
        /// TSPLIB's Hamiltonian cycle problem, which LKH reads.
        #[default]
        Hcp = "hcp",
        /// The edge format of the DIMACS challenges.
        Dimacs = "dimacs",
    }
}

impl GraphFormat {
    /// The format that a file's extension names: `.hcp`, or `.dimacs` or `.col`.
    pub fn for_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_str()?;
        if extension.eq_ignore_ascii_case("col") { Some(Self::Dimacs) } else { extension.parse().ok() }
    }
}

/// Writes a graph that has one Hamiltonian cycle for each tour that [`count`](crate::count()) counts.
///
/// Its first vertices, from 1, are the board's squares in reading order. For an open tour one more follows, which is
/// joined to each square that may be an end. Each required move, and each given end, then has a vertex in its middle,
/// which a cycle cannot leave out.
///
/// ```
/// use tourneys::{Board, GraphFormat};
///
/// let mut text = Vec::new();
/// tourneys::write_graph(&mut text, &Board::new(8, 8)?, &Default::default(), GraphFormat::Dimacs)?;
/// assert!(String::from_utf8_lossy(&text).contains("p edge 64 168"));
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) for a request that no such graph expresses, such as a tourney or a symmetry.
/// [`NoTour`](crate::Error::NoTour) if a move is both required and forbidden.
pub fn write_graph(mut out: impl Write, board: &Board, options: &CountOptions, format: GraphFormat) -> Result<()> {
    write(&mut out, board, options, format)
}

fn write(out: &mut dyn Write, board: &Board, options: &CountOptions, format: GraphFormat) -> Result<()> {
    let problem = options.problem(board)?;
    let beyond = [
        (problem.goal.form == Form::Tourney, choice("kind", options.kind)),
        (options.symmetry.is_some(), setting("symmetry")),
        (options.up_to_symmetry, switch("up_to_symmetry")),
    ];
    if let Some((_, option)) = beyond.iter().find(|(is_given, _)| *is_given) {
        fail!(Usage, "a solver looks for any one cycle through a graph, so a graph cannot express {option}");
    }
    if board.cells() == 1 {
        fail!(Usage, "a board of one square has no moves, and so no graph");
    }
    if let Some(reason) = problem.goal.rules.clash(board, &problem.goal.ends) {
        return Err(problem.none(&reason));
    }
    let moves = MoveGraph::new(&problem.flat(), None)?;
    let required = moves.edges.iter().filter(|edge| edge.is_required).count();
    let vertices = moves.graph.len() + required;
    let squares = format!("vertices 1 to {} are the squares of {board} in reading order", board.cells());
    let others = if vertices > moves.squares.len() { "; the others stand for ends and required moves" } else { "" };
    let prefix = if format == GraphFormat::Dimacs {
        writeln!(out, "c {squares}{others}\np edge {vertices} {}", moves.edges.len() + required)?;
        "e "
    } else {
        writeln!(out, "NAME : knight{board}\nCOMMENT : {squares}{others}\nTYPE : HCP\nDIMENSION : {vertices}")?;
        writeln!(out, "EDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION")?;
        ""
    };
    let mut middle = moves.graph.len();
    for (edge, pair) in moves.edges.iter().zip(&moves.graph.edges) {
        let [u, v] = pair.map(|vertex| vertex + 1);
        if edge.is_required {
            middle += 1;
            writeln!(out, "{prefix}{u} {middle}\n{prefix}{v} {middle}")?;
        } else {
            writeln!(out, "{prefix}{u} {v}")?;
        }
    }
    if format == GraphFormat::Hcp {
        writeln!(out, "-1\nEOF")?;
    }
    Ok(out.flush()?)
}

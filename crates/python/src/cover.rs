//! Tours and tourneys, and the operations on them.

use pyo3::prelude::*;
use tourneys::{Error, Square, SwitchOptions, Tour};

use crate::arrays::Array;
use crate::board::{Board, Pair, pair};
use crate::work::{Limits, named, raise, run};

#[pyclass(frozen, eq, hash, module = "tourneys._core")]
#[derive(PartialEq, Eq, Hash)]
pub struct Cover(pub tourneys::Cover);

#[derive(FromPyObject)]
struct Switching {
    method: Option<String>,
    rounds: Option<u32>,
    seed: u64,
    sample: u64,
    limits: Limits,
}

pub fn grid(cover: tourneys::Cover) -> tourneys::Result<Vec<u64>> {
    Tour::try_from(cover)?.grid()
}

impl Cover {
    fn change<T: Into<tourneys::Cover>>(
        &self,
        py: Python,
        how: Switching,
        change: fn(&tourneys::Cover, &SwitchOptions) -> tourneys::Result<T>,
    ) -> PyResult<Self> {
        how.limits.run(py, |control| {
            let mut options = SwitchOptions::default();
            options.method = named(how.method.as_deref())?.unwrap_or_default();
            (options.rounds, options.seed, options.sample, options.control) =
                (how.rounds, how.seed, how.sample, control);
            Ok(Self(change(&self.0, &options)?.into()))
        })
    }
}

#[pymethods]
impl Cover {
    #[staticmethod]
    fn from_lists(py: Python, board: &Board, lists: Vec<Vec<Pair>>, cycles: bool) -> PyResult<Self> {
        let squares = |list: Vec<Pair>| list.into_iter().map(|(x, y)| Square::new(x, y)).collect();
        let (board, lists) = (board.0.clone(), lists.into_iter().map(squares).collect::<Vec<Vec<_>>>());
        let check = || {
            if cycles {
                tourneys::Cover::from_cycles(board, &lists)
            } else {
                Tour::from_path(board, &lists.concat()).map(Into::into)
            }
        };
        run(py, check).map(Self)
    }

    fn board(&self) -> Board {
        Board(self.0.board().clone())
    }

    fn verdict(&self) -> &'static str {
        self.0.verdict().name()
    }

    fn cycle_count(&self) -> u64 {
        self.0.cycle_count()
    }

    fn needed_hexagon(&self) -> bool {
        self.0.needed_hexagon()
    }

    fn origin(&self) -> Option<(u64, u64, &str, String)> {
        self.0.origin().map(|origin| (origin.seed(), origin.sample(), origin.version(), origin.to_string()))
    }

    fn ends(&self) -> PyResult<(Pair, Pair)> {
        Tour::try_from(self.0.clone()).map(|tour| (pair(tour.start()), pair(tour.end()))).map_err(raise)
    }

    fn fill_grid(&self, py: Python, mut array: Array) -> PyResult<()> {
        let mut room = array.room()?;
        run(py, || grid(self.0.clone()).map(|numbers| room.append(&numbers)))
    }

    /// Fills in the column and row of each cell of each cycle in turn, and gives the length of each cycle.
    fn fill_cycles(&self, py: Python, mut array: Array) -> PyResult<Vec<usize>> {
        let mut room = array.room()?;
        run(py, || {
            let cycles = self.0.cycles()?;
            cycles.iter().flatten().for_each(|square| room.append(&[square.x, square.y]));
            Ok(cycles.iter().map(Vec::len).collect())
        })
    }

    fn flux(&self, py: Python) -> [i64; 4] {
        py.detach(|| self.0.flux())
    }

    fn rail_count(&self, py: Python) -> u64 {
        py.detach(|| self.0.rail_count())
    }

    fn rails(&self, py: Python) -> Vec<(Pair, u8, u8)> {
        py.detach(|| self.0.rails().map(|rail| (pair(rail.top()), rail.primary(), rail.cross())).collect())
    }

    fn rail_graph(&self, py: Python) -> PyResult<String> {
        let mut dot = Vec::new();
        run(py, || self.0.rail_graph()?.write_dot(&mut dot))?;
        Ok(String::from_utf8_lossy(&dot).into_owned())
    }

    fn switch(&self, py: Python, wanted: (Pair, u8, u8)) -> PyResult<Self> {
        let ((x, y), primary, cross) = wanted;
        let missing =
            || Error::Usage(format!("there is no rail at {x},{y} with primary move {primary} and cross move {cross}"));
        run(py, || {
            let rail = self.0.rails().find(|rail| (pair(rail.top()), rail.primary(), rail.cross()) == wanted);
            self.0.switch(rail.ok_or_else(missing)?).map(Self)
        })
    }

    fn join(&self, py: Python, how: Switching) -> PyResult<Self> {
        self.change(py, how, tourneys::Cover::join)
    }

    fn join_once(&self, py: Python, how: Switching) -> PyResult<Self> {
        self.change(py, how, tourneys::Cover::join_once)
    }

    fn shatter(&self, py: Python, how: Switching) -> PyResult<Self> {
        self.change(py, how, tourneys::Cover::shatter)
    }

    fn obfuscate(&self, py: Python, how: Switching) -> PyResult<Self> {
        self.change(py, how, tourneys::Cover::obfuscate)
    }
}

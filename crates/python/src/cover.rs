//! Tours and tourneys, and the operations on them.

use pyo3::prelude::*;
use tourneys::{Error, Square, SwitchOptions, Tour, Verdict};

use crate::arrays::Array;
use crate::board::{Board, Pair, pair};
use crate::work::{Limits, named, raise, run};

#[pyclass(frozen, eq, hash, module = "tourneys._core")]
#[derive(PartialEq, Eq, Hash)]
pub struct Cover(Held);

/// A tour is held as one, so that its own methods need no copy of it.
#[derive(PartialEq, Eq, Hash)]
enum Held {
    Tour(Tour),
    Tourney(tourneys::Cover),
}

#[derive(FromPyObject)]
struct Switching {
    method: Option<String>,
    rounds: Option<u32>,
    seed: u64,
    sample: u64,
    limits: Limits,
}

impl Cover {
    pub fn new(cover: tourneys::Cover) -> Self {
        Self(match cover.verdict() {
            Verdict::Tourney => Held::Tourney(cover),
            _ => Held::Tour(cover.try_into().expect("any other cover is a tour")),
        })
    }

    pub fn cover(&self) -> &tourneys::Cover {
        match &self.0 {
            Held::Tour(tour) => tour,
            Held::Tourney(cover) => cover,
        }
    }

    fn tour(&self) -> tourneys::Result<&Tour> {
        match &self.0 {
            Held::Tour(tour) => Ok(tour),
            Held::Tourney(_) => Err(Error::Usage("this is a tourney, not a tour; join it first".to_owned())),
        }
    }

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
            Ok(Self::new(change(self.cover(), &options)?.into()))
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
        run(py, check).map(Self::new)
    }

    fn board(&self) -> Board {
        Board(self.cover().board().clone())
    }

    fn verdict(&self) -> &'static str {
        self.cover().verdict().name()
    }

    fn cycle_count(&self) -> u64 {
        self.cover().cycle_count()
    }

    fn is_proved_best(&self) -> bool {
        self.cover().is_proved_best()
    }

    fn needed_hexagon(&self) -> bool {
        self.cover().needed_hexagon()
    }

    fn sampler(&self) -> Option<&str> {
        self.cover().origin()?.sampler()
    }

    fn origin(&self) -> Option<(u64, u64, &str, String)> {
        self.cover().origin().map(|origin| (origin.seed(), origin.sample(), origin.version(), origin.to_string()))
    }

    fn ends(&self) -> PyResult<(Pair, Pair)> {
        self.tour().map(|tour| (pair(tour.start()), pair(tour.end()))).map_err(raise)
    }

    fn fill_grid(&self, py: Python, mut array: Array) -> PyResult<()> {
        let mut room = array.room()?;
        run(py, || self.tour()?.grid().map(|numbers| room.append(&numbers)))
    }

    /// Fills in the column and row of each cell of each cycle in turn, and gives the length of each cycle.
    fn fill_cycles(&self, py: Python, mut array: Array) -> PyResult<Vec<usize>> {
        let mut room = array.room()?;
        run(py, || {
            let cycles = self.cover().cycles()?;
            cycles.iter().flatten().for_each(|square| room.append(&[square.x, square.y]));
            Ok(cycles.iter().map(Vec::len).collect())
        })
    }

    fn flux(&self, py: Python) -> [i64; 4] {
        py.detach(|| self.cover().flux())
    }

    fn fingerprint(&self, py: Python) -> u64 {
        py.detach(|| self.cover().fingerprint())
    }

    fn rail_count(&self, py: Python) -> u64 {
        py.detach(|| self.cover().rail_count())
    }

    fn rails(&self, py: Python) -> Vec<(Pair, u8, u8)> {
        py.detach(|| self.cover().rails().map(|rail| (pair(rail.top()), rail.primary(), rail.cross())).collect())
    }

    fn rail_graph(&self, py: Python) -> PyResult<String> {
        let mut dot = Vec::new();
        run(py, || self.cover().rail_graph()?.write_dot(&mut dot))?;
        Ok(String::from_utf8_lossy(&dot).into_owned())
    }

    fn switch(&self, py: Python, wanted: (Pair, u8, u8)) -> PyResult<Self> {
        let ((x, y), primary, cross) = wanted;
        let missing =
            || Error::Usage(format!("there is no rail at {x},{y} with primary move {primary} and cross move {cross}"));
        run(py, || {
            let rail = self.cover().rails().find(|rail| (pair(rail.top()), rail.primary(), rail.cross()) == wanted);
            self.cover().switch(rail.ok_or_else(missing)?).map(Self::new)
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

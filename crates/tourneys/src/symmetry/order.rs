//! The order in which a count takes the vertices of a folded board, and the slot that each has in the frontier.

use crate::board::{Square, bits};
use crate::problem::Folded;
use crate::support::{Result, memory};

/// The vertices that a state has room for.
pub(super) const MAX_SLOTS: u32 = 25;

/// Up to this many vertices, orders that follow no line are tried too.
const GREEDY_VERTICES: usize = 64;

/// No strip wider than this can be counted, so its graph is not worth building.
const WIDEST: u32 = 64;

/// One vertex's turn to choose its edges.
pub(super) struct Turn {
    pub slot: u32,
    pub is_end: bool,
    /// The slot of each edge to a later vertex, and whether the edge is odd.
    pub edges: Vec<(u32, bool)>,
    /// The later vertices of the frontier that could be left with too few edges, or too many.
    pub prospects: Vec<Prospect>,
    /// The bits of every slot in use, if all the vertices that are left have one. Only then can the tour be finished.
    pub last_slots: Option<u128>,
    width: usize,
}

/// What is still open to a later vertex.
pub(super) struct Prospect {
    pub slot: u32,
    pub is_end: bool,
    /// Its edges to vertices whose turn is to come: the slots of those in the frontier, and how many lie past it.
    pub near: Vec<u32>,
    pub far: u32,
}

pub(super) struct Plan {
    pub turns: Vec<Turn>,
}

/// For each vertex, the other vertex of each edge, and whether the edge is odd.
type Edges = Vec<Vec<(usize, bool)>>;

impl Plan {
    /// The best of a few orders, unless the frontier is too wide in all.
    pub fn new(folded: &Folded) -> Result<Option<Self>> {
        let (width, height) = folded.fold.domain();
        if width.min(height) > WIDEST {
            return Ok(None);
        }
        memory::require(1000 * folded.board.cells(), "counting symmetric tours")?;
        let homes: Vec<Square> = folded.homes().collect();
        let edge = |home: Square, m: u8| {
            let landing = folded.fold.step(home, m);
            (homes.partition_point(|&other| other < landing.home), landing.is_odd)
        };
        let edges: Edges =
            homes.iter().map(|&home| bits(folded.moves(home)).map(|m| edge(home, m)).collect()).collect();
        let (rows, mut columns): (Vec<usize>, Vec<usize>) = ((0..homes.len()).collect(), (0..homes.len()).collect());
        columns.sort_by_key(|&vertex| homes[vertex].x);
        let firsts = 0..if homes.len() <= GREEDY_VERTICES { homes.len() } else { 0 };
        let orders = [rows, columns].into_iter().chain(firsts.map(|first| greedy(&edges, first)));
        let is_end: Vec<bool> = homes.iter().map(|home| folded.ends.contains(home)).collect();
        let plans = orders.filter_map(|order| Self::of_order(&order, &edges, &is_end));
        Ok(plans.min_by(|a, b| a.states().sum::<f64>().total_cmp(&b.states().sum())))
    }

    fn of_order(order: &[usize], edges: &Edges, is_end: &[bool]) -> Option<Self> {
        let (mut is_done, mut slots) = (vec![false; order.len()], vec![None; order.len()]);
        let (mut holders, mut turns) = ([None; MAX_SLOTS as usize], Vec::with_capacity(order.len()));
        for &vertex in order {
            is_done[vertex] = true;
            let later = |vertex: usize| edges[vertex].iter().copied().filter(|&(other, _)| !is_done[other]);
            for newcomer in [vertex].into_iter().chain(later(vertex).map(|(other, _)| other)) {
                if slots[newcomer].is_none() {
                    let free = holders.iter().position(Option::is_none)?;
                    (holders[free], slots[newcomer]) = (Some(newcomer), Some(free as u32));
                }
            }
            let (slot, held) =
                (slots[vertex]?, || (0..).zip(holders).filter_map(|(slot, holder)| Some((slot, holder?))));
            let prospect = |(slot, holder): (u32, usize)| {
                let near: Vec<u32> = later(holder).filter_map(|(other, _)| slots[other]).collect();
                let far = (later(holder).count() - near.len()) as u32;
                (holder != vertex && (far < 2 || is_end[holder])).then_some(Prospect {
                    slot,
                    is_end: is_end[holder],
                    near,
                    far,
                })
            };
            let width = held().count();
            turns.push(Turn {
                slot,
                is_end: is_end[vertex],
                edges: later(vertex).filter_map(|(other, is_odd)| Some((slots[other]?, is_odd))).collect(),
                prospects: held().filter_map(prospect).collect(),
                last_slots: (turns.len() + width == order.len())
                    .then(|| held().map(|(slot, _)| 31 << (5 * slot)).sum()),
                width,
            });
            holders[slot as usize] = None;
        }
        Some(Self { turns })
    }

    /// An estimate of the states after each turn. The choices so far bound them, and so does the frontier's width.
    fn states(&self) -> impl Iterator<Item = f64> + '_ {
        self.turns.iter().scan(1.0, |states: &mut f64, turn| {
            let choices = [0.4, 0.6, 1.2, 2.2, 3.5, 5.0, 7.0, 9.0, 12.0][turn.edges.len().min(8)];
            *states = (*states * choices).min(3e4 * 4.0f64.powi(turn.width as i32 - 12)).max(1.0);
            Some(*states)
        })
    }

    pub fn peak_states(&self) -> f64 {
        self.states().fold(1.0, f64::max)
    }
}

/// An order from `first` that always takes the vertex which brings the fewest others into the frontier.
fn greedy(edges: &Edges, first: usize) -> Vec<usize> {
    let (mut order, mut is_touched, mut next) = (Vec::new(), vec![false; edges.len()], Some(first));
    while let Some(vertex) = next {
        order.push(vertex);
        is_touched[vertex] = true;
        edges[vertex].iter().for_each(|&(other, _)| is_touched[other] = true);
        let newcomers = |vertex: usize| {
            edges[vertex].iter().filter(|&&(other, _)| !is_touched[other]).count() + usize::from(!is_touched[vertex])
        };
        let open = |vertex: usize| edges[vertex].iter().filter(|(other, _)| !order.contains(other)).count();
        next = (0..edges.len())
            .filter(|vertex| !order.contains(vertex))
            .min_by_key(|&vertex| (newcomers(vertex), open(vertex)));
    }
    order
}

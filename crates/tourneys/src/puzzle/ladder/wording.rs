//! Each step's reason, in words and as things to draw. Numbers are told from 1.

use super::position::{Map, Position};
use super::reach::Reach;
use super::rules::SHORT_GAP;
use super::trial::Trial;
use super::{DeadEnd, Rule, Step, Taken};
use crate::puzzle::listed;

/// More routes than this are counted, not listed.
const LISTED_ROUTES: usize = 4;

#[derive(Default)]
pub(in crate::puzzle) struct Reason {
    pub text: String,
    /// The other squares that it speaks of.
    pub because: Vec<usize>,
    /// The chains of moves that it speaks of.
    pub routes: Vec<Vec<usize>>,
    /// The numbers that it supposes, with their squares.
    pub supposed: Vec<(usize, usize)>,
}

impl DeadEnd {
    /// A clause that begins with no capital.
    pub fn in_words(self, map: &Map) -> String {
        match self {
            Self::NoSquare(number) => format!("no square would be left for {}", number + 1),
            Self::NoNumber(square) => format!("no number could go on {}", map.name(square)),
            Self::CutOff(square) => format!("the tour could not pass through {}", map.name(square)),
            Self::Apart(one, other) => format!("{} and {} would not be a knight's move apart", one + 1, other + 1),
        }
    }
}

impl Position<'_> {
    /// The reason for a step, before its number is written.
    pub fn reason(&self, taken: &Taken) -> Reason {
        match (&taken.trial, taken.step.rule) {
            (Some(trial), _) => self.trial_reason(trial),
            (None, Rule::Pair) => self.pair_reason(taken.step),
            (None, Rule::ForcedLink) => self.link_reason(taken.step),
            (None, _) => self.plain_reason(taken.step),
        }
    }

    fn trial_reason(&self, trial: &Trial) -> Reason {
        let map = self.map;
        let forced = trial.trail.iter().map(|step| (step.number, step.square));
        let supposed: Vec<_> = std::iter::once((trial.step.number, trial.wrong)).chain(forced.clone()).collect();
        let mut stuck = self.clone();
        supposed.iter().for_each(|&(number, square)| stuck.write(number, square));
        let steps = listed(forced.map(|(number, square)| format!("{} on {}", number + 1, map.name(square))), "and");
        let steps = if steps.is_empty() { steps } else { format!("that would force {steps}, and then ") };
        let [right, wrong] = [trial.step.square, trial.wrong].map(|square| map.name(square));
        let text = format!(
            "{} can go only on {wrong} or {right}. If it were on {wrong}, {steps}{}{}. So it goes on {right}.",
            trial.step.number + 1,
            trial.dead_end.in_words(map),
            stuck.cause_of(trial.dead_end).map(|cause| format!(", because {cause}")).unwrap_or_default()
        );
        let mut because: Vec<usize> = supposed.iter().map(|&(_, square)| square).collect();
        if let DeadEnd::NoNumber(square) | DeadEnd::CutOff(square) = trial.dead_end {
            because.push(square);
        }
        because.retain(|&square| square != trial.step.square);
        Reason { text, because, supposed, routes: Vec::new() }
    }

    /// What can be seen on the board at a dead end that an easy or medium rule has met.
    fn cause_of(&self, dead_end: DeadEnd) -> Option<String> {
        let number = match dead_end {
            DeadEnd::Apart(one, other) => {
                let [one, other] = [self.square_of(one)?, self.square_of(other)?].map(|square| self.map.name(square));
                return Some(format!("they would be on {one} and {other}"));
            }
            DeadEnd::NoNumber(square) | DeadEnd::CutOff(square) => {
                let ways: Vec<usize> = self.ways(square).collect();
                return Some(match ways[..] {
                    [] => "all its neighbours would be used up".to_owned(),
                    [way] => format!("its only way in or out would be {}", self.label(way)),
                    _ => format!(
                        "its only ways in and out would be {}, and no missing number comes between those",
                        self.labels(&ways)
                    ),
                });
            }
            DeadEnd::NoSquare(number) => number,
        };
        let mut beside = [false, true].into_iter().filter_map(|after| self.square_beside(number, after));
        if let Some(shut_in) = beside.find(|&from| self.empty_neighbours(from).next().is_none()) {
            return Some(format!("{} would have no empty neighbour", self.label(shut_in)));
        }
        let length = self.gap_round(number, SHORT_GAP)?.0.length;
        let ends = self.gap_ends(number);
        let names = self.labels(&ends);
        Some(match (length, ends.len()) {
            (1, _) => format!("no empty square would be a knight's move from both {names}"),
            (_, 1) => format!("no route of {length} empty squares would lead on from {names}"),
            _ => format!("no route of {length} empty squares would lie between {names}"),
        })
    }

    fn pair_reason(&self, step: Step) -> Reason {
        let mut reserved = self.pairs(&self.reach()).into_iter().map(|pair| (pair, self.reach_with(&pair)));
        let (pair, reach) = reserved.find(|(_, reach)| step.follows_from(reach)).expect("a pair gave the step");
        let numbers = listed(pair.numbers.map(|number| (number + 1).to_string()), "and");
        let squares = self.labels(&pair.squares);
        let premise = match pair.is_hidden {
            true => format!("Only {numbers} can reach {squares}, so they go on those two squares."),
            false => format!("{numbers} can go only on {squares}, so no other number can."),
        };
        self.concluded(step, premise, &reach, pair.squares.to_vec())
    }

    fn link_reason(&self, step: Step) -> Reason {
        let links = self.fewest_links(step);
        let chain = |&tight: &usize| {
            let mut chain: Vec<usize> = links.forced_at(tight).map(|place| self.map.neighbours[tight][place]).collect();
            chain.insert(1, tight);
            chain
        };
        let routes: Vec<Vec<usize>> = links.tight.iter().map(chain).collect();
        let premise = format!(
            "{} {} no ways to spare, so the tour must take {}, in one direction or the other.",
            self.labels(&links.tight),
            if routes.len() == 1 { "has" } else { "have" },
            listed(routes.iter().map(|route| self.route_in_words(route)), "and")
        );
        Reason { routes, ..self.concluded(step, premise, &self.reach_along(&links), links.tight.clone()) }
    }

    /// The reason for a step that counts moves after a `premise`, which speaks of some squares.
    fn concluded(&self, step: Step, premise: String, reach: &Reach, mut because: Vec<usize>) -> Reason {
        let number = step.number + 1;
        let square = self.map.name(step.square);
        let ends = self.gap_ends(step.number);
        let conclusion = if reach[step.number].len() == 1 {
            let between = if ends.len() > 1 { "between" } else { "from" };
            because.extend(ends.iter().filter(|end| !because.contains(end)).collect::<Vec<_>>());
            format!("Then every route {between} {} puts {number} on {square}.", self.labels(&ends))
        } else {
            format!("Then no missing number but {number} can reach {square}, so it goes there.")
        };
        because.retain(|&square| square != step.square);
        Reason { text: format!("{premise} {conclusion}"), because, ..Reason::default() }
    }

    /// The squares of the written numbers on either side of a missing number's gap.
    fn gap_ends(&self, number: usize) -> Vec<usize> {
        let gap = self.gap_round(number, self.map.squares.len()).map(|(gap, _)| gap);
        gap.iter().flat_map(|gap| [Some(gap.near), gap.far]).filter_map(|end| self.square_of(end?)).collect()
    }

    fn route_in_words(&self, route: &[usize]) -> String {
        route.iter().map(|&square| self.map.name(square)).collect::<Vec<_>>().join("-")
    }

    fn labels(&self, squares: &[usize]) -> String {
        listed(squares.iter().map(|&square| self.label(square)), "and")
    }

    fn plain_reason(&self, Step { rule, number, square }: Step) -> Reason {
        let beside = || [false, true].into_iter().filter_map(|after| self.square_beside(number, after));
        let because: Vec<usize> = match rule {
            Rule::OnlyMove => beside().filter(|&from| self.empty_neighbours(from).count() == 1).take(1).collect(),
            Rule::TwoWays => self.ways(square).collect(),
            _ => self.gap_ends(number),
        };
        let names = self.labels(&because);
        let (both, between) = if because.len() > 1 { ("both ", "between") } else { ("", "from") };
        let mut routes: Vec<Vec<usize>> = match rule {
            Rule::OnlyMove | Rule::Bridge | Rule::TwoWays => because.iter().map(|&from| vec![from, square]).collect(),
            _ => Vec::new(),
        };
        let reason = match rule {
            _ if because.is_empty() => "it is the only square".to_owned(),
            Rule::OnlyMove | Rule::Bridge => format!("no other empty square is a knight's move from {both}{names}"),
            Rule::TwoWays => format!("the only ways in and out of that square are {names}"),
            Rule::ShortRoute => {
                let found = self.short_routes(number);
                let told = |route: &Vec<usize>| self.route_in_words(route);
                routes.extend(found.iter().map(|route| [&because[..1], route, &because[1..]].concat()));
                match found.len() {
                    1 => format!("the only route {between} {names} is {}", told(&found[0])),
                    ..=LISTED_ROUTES => {
                        format!("the only routes {between} {names} are {}", listed(found.iter().map(told), "and"))
                    }
                    count => format!("all {count} routes {between} {names} put it there"),
                }
            }
            Rule::LongRoute => format!("no other empty square is the right number of moves from {both}{names}"),
            _ => "no other missing number can reach that square from the ends of its gap".to_owned(),
        };
        let text = format!("{} goes on {}, since {reason}.", number + 1, self.map.name(square));
        Reason { text, because, routes, supposed: Vec::new() }
    }

    fn short_routes(&self, number: usize) -> Vec<Vec<usize>> {
        let mut routes = Vec::new();
        if let Some((gap, _)) = self.gap_round(number, SHORT_GAP) {
            self.any_route(&gap, &mut |route| {
                routes.push(route.to_vec());
                false
            });
        }
        routes
    }

    /// A square by its number and name, or by its name if it is empty.
    fn label(&self, square: usize) -> String {
        let name = self.map.name(square);
        self.number_on(square).map_or(name.clone(), |number| format!("{} at {name}", number + 1))
    }
}

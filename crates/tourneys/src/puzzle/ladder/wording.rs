//! Each step's reason, in words and as things to draw. Numbers are told from 1.

use super::position::{Map, Position};
use super::rules::SHORT_GAP;
use super::trial::Trial;
use super::{DeadEnd, Rule, Step};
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

impl Trial {
    pub fn reason(&self, map: &Map) -> Reason {
        let (number, right, wrong) = (self.step.number + 1, map.name(self.step.square), map.name(self.wrong));
        let forced = self.trail.iter().map(|step| (step.number, step.square));
        let steps =
            listed(forced.clone().map(|(number, square)| format!("{} on {}", number + 1, map.name(square))), "and");
        let steps = if steps.is_empty() { steps } else { format!("that would force {steps}, and then ") };
        let dead_end = self.dead_end.in_words(map);
        let text = format!(
            "{number} can go only on {wrong} or {right}. If it were on {wrong}, {steps}{dead_end}. So it goes on {right}."
        );
        let supposed: Vec<_> = std::iter::once((self.step.number, self.wrong)).chain(forced).collect();
        let mut because: Vec<usize> = supposed.iter().map(|&(_, square)| square).collect();
        if let DeadEnd::NoNumber(square) | DeadEnd::CutOff(square) = self.dead_end {
            because.push(square);
        }
        because.retain(|&square| square != self.step.square);
        Reason { text, because, supposed, routes: Vec::new() }
    }
}

impl Position<'_> {
    /// The reason for a step that needs no guess, before its number is written.
    pub fn reason(&self, Step { rule, number, square }: Step) -> Reason {
        let beside = || [false, true].into_iter().filter_map(|after| self.square_beside(number, after));
        let gap = self.gap_round(number, self.map.squares.len()).map(|(gap, _)| gap);
        let gap_ends = gap.iter().flat_map(|gap| [Some(gap.near), gap.far]).filter_map(|end| self.square_of(end?));
        let because: Vec<usize> = match rule {
            Rule::OnlyMove => beside().filter(|&from| self.empty_neighbours(from).count() == 1).take(1).collect(),
            Rule::TwoWays => self.ways(square).collect(),
            _ => gap_ends.collect(),
        };
        let names = listed(because.iter().map(|&square| self.label(square)), "and");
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
                let told = |route: &Vec<usize>| {
                    route.iter().map(|&square| self.map.name(square)).collect::<Vec<_>>().join("-")
                };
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

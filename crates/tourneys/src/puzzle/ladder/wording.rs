//! Each step's reason, in words and as squares to look at. Numbers are told from 1.

use super::position::{Map, Position};
use super::rules::SHORT_GAP;
use super::trial::Trial;
use super::{DeadEnd, Rule, Step};
use crate::puzzle::listed;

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
    pub fn reason(&self, map: &Map) -> (String, Vec<usize>) {
        let (number, right, wrong) = (self.step.number + 1, map.name(self.step.square), map.name(self.wrong));
        let steps =
            listed(self.trail.iter().map(|step| format!("{} on {}", step.number + 1, map.name(step.square))), "and");
        let steps = if steps.is_empty() { steps } else { format!("that would force {steps}, and then ") };
        let dead_end = self.dead_end.in_words(map);
        let text = format!(
            "{number} can go only on {wrong} or {right}. If it were on {wrong}, {steps}{dead_end}. So it goes on {right}."
        );
        (text, std::iter::once(self.wrong).chain(self.trail.iter().map(|step| step.square)).collect())
    }
}

impl Position<'_> {
    /// The reason for a step that needs no guess, before its number is written.
    pub fn reason(&self, Step { rule, number, square }: Step) -> (String, Vec<usize>) {
        let (here, shown) = (self.map.name(square), number + 1);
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
        let reason = match rule {
            _ if because.is_empty() => "it is the only square".to_owned(),
            Rule::OnlyMove | Rule::Bridge => format!("no other empty square is a knight's move from {both}{names}"),
            Rule::TwoWays => format!("the only ways in and out of that square are {names}"),
            Rule::ShortRoute => {
                let mut routes = Vec::new();
                if let Some((gap, _)) = self.gap_round(number, SHORT_GAP) {
                    self.any_route(&gap, &mut |route| {
                        routes.push(route.iter().map(|&square| self.map.name(square)).collect::<Vec<_>>().join("-"));
                        false
                    });
                }
                match routes.len() {
                    1 => format!("the only route {between} {names} is {}", routes[0]),
                    2..=4 => format!("the only routes {between} {names} are {}", listed(routes, "and")),
                    count => format!("all {count} routes {between} {names} put it there"),
                }
            }
            Rule::LongRoute => format!("no other empty square is the right number of moves from {both}{names}"),
            _ => "no other missing number can reach that square from the ends of its gap".to_owned(),
        };
        (format!("{shown} goes on {here}, since {reason}."), because)
    }

    /// A square by its number and name, or by its name if it is empty.
    fn label(&self, square: usize) -> String {
        let name = self.map.name(square);
        self.number_on(square).map_or(name.clone(), |number| format!("{} at {name}", number + 1))
    }
}

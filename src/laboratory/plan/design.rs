//! Balanced comparisons among the weights that are at hand.

use rust_decimal::Decimal;

/// More pieces than this are not loaded together.
const MOST_PIECES: usize = 7;
/// The search for a number of pieces that make one load stops after so many steps.
const MOST_STEPS: usize = 20_000;

pub(super) type Piece = (String, Decimal);
/// The two sides of a weighing, and its load in mg.
pub(super) type Row = ([Vec<String>; 2], Decimal);

/// Up to `wanted` different ways to make up a nominal value from pieces, those with the fewest pieces first.
/// `pieces` are in falling order.
pub(super) fn ways_to_make(total: Decimal, pieces: &[&Piece], wanted: usize) -> Vec<Vec<String>> {
    let mut sums = Sums { wanted, steps: 0, chosen: Vec::new(), found: Vec::new() };
    for count in 1..=MOST_PIECES {
        sums.steps = 0;
        sums.extend(total, pieces, count);
    }
    sums.found
}

struct Sums<'p> {
    wanted: usize,
    steps: usize,
    chosen: Vec<&'p str>,
    found: Vec<Vec<String>>,
}

impl<'p> Sums<'p> {
    /// Makes up the `rest` from exactly `count` more pieces.
    fn extend(&mut self, rest: Decimal, pieces: &[&'p Piece], count: usize) {
        if count == 0 {
            return self.found.push(self.chosen.iter().map(|id| id.to_string()).collect());
        }
        for (index, (id, nominal)) in pieces.iter().enumerate() {
            let is_too_light = nominal * Decimal::from(count) < rest;
            if is_too_light || self.steps >= MOST_STEPS || self.found.len() >= self.wanted {
                return;
            }
            if *nominal < rest || (*nominal == rest && count == 1) {
                self.steps += 1;
                self.chosen.push(id);
                self.extend(rest - nominal, &pieces[index + 1..], count - 1);
                self.chosen.pop();
            }
        }
    }
}

/// Each weight against its equals, and against two sums of lighter ones. That subdivides and multiplies alike.
pub(super) fn rows(pieces: &[Piece]) -> Vec<Row> {
    let mut falling: Vec<&Piece> = pieces.iter().collect();
    falling.sort_by_key(|(_, nominal)| std::cmp::Reverse(*nominal));
    let mut rows = Vec::new();
    for (index, (id, nominal)) in falling.iter().copied().enumerate() {
        let (equal, lighter): (Vec<&Piece>, Vec<&Piece>) =
            falling[index + 1..].iter().partition(|(_, other)| other == nominal);
        let others = equal.iter().map(|(other, _)| vec![other.clone()]).chain(ways_to_make(*nominal, &lighter, 2));
        rows.extend(others.map(|other| ([vec![id.clone()], other], *nominal)));
    }
    rows
}

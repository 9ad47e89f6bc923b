//! Balanced comparisons among the weights that are at hand.

use rust_decimal::Decimal;

/// More pieces than this are not loaded together.
const MOST_PIECES: usize = 7;
/// The search for the pieces of one load stops after so many steps.
const MOST_STEPS: usize = 20_000;

pub(super) type Piece = (String, Decimal);

/// Up to `wanted` different ways to make up a nominal value from pieces, those with the fewest pieces first.
/// `pieces` are in falling order.
pub(super) fn ways_to_make(total: Decimal, pieces: &[&Piece], wanted: usize) -> Vec<Vec<String>> {
    fn extend(
        rest: Decimal,
        pieces: &[&Piece],
        chosen: &mut Vec<String>,
        steps: &mut usize,
        ways: &mut Vec<Vec<String>>,
    ) {
        if rest.is_zero() {
            return ways.push(chosen.clone());
        }
        let room = Decimal::from(MOST_PIECES - chosen.len());
        for (index, (id, nominal)) in pieces
            .iter()
            .enumerate()
            .take_while(|(_, (_, nominal))| nominal * room >= rest)
            .filter(|(_, (_, nominal))| *nominal <= rest)
        {
            if *steps >= MOST_STEPS {
                return;
            }
            *steps += 1;
            chosen.push(id.clone());
            extend(rest - nominal, &pieces[index + 1..], chosen, steps, ways);
            chosen.pop();
        }
    }
    let mut ways = Vec::new();
    extend(total, pieces, &mut Vec::new(), &mut 0, &mut ways);
    ways.sort_by_key(Vec::len);
    ways.truncate(wanted);
    ways
}

/// Each weight against its equals, and against two sums of lighter ones. That subdivides and multiplies alike.
/// Each row is its two sides, and its load in mg.
pub(super) fn rows(pieces: &[Piece]) -> Vec<([Vec<String>; 2], Decimal)> {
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

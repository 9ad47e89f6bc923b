//! Finding the least work that is good enough.

use std::collections::BTreeMap;
use std::rc::Rc;

use rust_decimal::Decimal;

use super::comparators::{Comparators, Loaded, MOST_CYCLES};
use super::demand::Demand;
use super::design::{self, Piece, Row};
use super::draft::{Draft, Weighing};
use super::obstacles::is_fit;
use super::order::{CYCLES, Order, Wanted};
use super::references::References;
use crate::error::Error;
use crate::input::lab::Settings;
use crate::laboratory::reading::Desk;
use crate::mass::{CycleKind, Evaluation};

/// A design compares each weight with all its equals. With more than these, that is no way to work.
const MOST_EQUALS: usize = 6;
/// The keys of a weight that have no bearing on its plan.
const IDENTITY: [&str; 4] = ["serial", "description", "manufacturer", "condition"];

pub(super) struct Search<'s> {
    pub order: &'s Order,
    pub settings: &'s Settings,
    pub desk: &'s Desk<'s>,
    pub references: &'s References<'s>,
    pub comparators: Comparators<'s>,
    /// The plan with no weighings yet.
    pub blank: Draft,
}

pub(super) struct Found {
    pub draft: Draft,
    /// `None` if nothing can be weighed.
    pub evaluation: Option<Rc<Evaluation>>,
    /// The weights that have no weighing, and why.
    pub unplanned: BTreeMap<String, String>,
}

/// Weighings, and the results that they predict.
#[derive(Clone)]
struct Attempt {
    weighings: Vec<Weighing>,
    evaluation: Rc<Evaluation>,
}

impl Attempt {
    fn unfit(&self) -> usize {
        self.evaluation.weights.iter().filter(|result| !is_fit(result)).count()
    }

    fn is_fit(&self) -> bool {
        self.unfit() == 0
    }

    /// The largest U, as a share of its MPE.
    fn worst(&self) -> f64 {
        self.evaluation
            .weights
            .iter()
            .filter_map(|result| Some(result.expanded_mg / result.mpe_mg?))
            .fold(0.0, f64::max)
    }
}

fn readings(weighings: &[Weighing]) -> usize {
    weighings.iter().map(|weighing| weighing.cycles * weighing.cycle.len()).sum()
}

fn are_alike(one: &Wanted, other: &Wanted) -> bool {
    let bears = |(key, _): &(&String, &toml::Value)| !IDENTITY.contains(&key.as_str());
    one.nominal.mg == other.nominal.mg && one.keys.iter().filter(bears).eq(other.keys.iter().filter(bears))
}

impl Search<'_> {
    /// Each weight against references of its own size if all can be, and otherwise a design.
    pub fn run(&self) -> Result<Found, Error> {
        let direct = self.each_directly()?;
        let lacking = direct.iter().filter(|attempt| attempt.as_ref().is_none_or(|attempt| !attempt.is_fit())).count();
        let is_whole = direct.iter().all(Option::is_some);
        // A design is no way round a choice that falls short.
        let tries_design = lacking > 0 && !(is_whole && self.order.choices.bind_the_weighings()) && !self.has_batch();
        let design = tries_design.then(|| self.design(true).filter(Attempt::is_fit).or_else(|| self.design(false)));
        if let Some(design) = design.flatten().filter(|design| design.unfit() < lacking || !is_whole) {
            let draft = self.draft(design.weighings);
            return Ok(Found { draft, evaluation: Some(design.evaluation), unplanned: BTreeMap::new() });
        }
        let left = self.order.weights.iter().zip(&direct).filter(|(_, attempt)| attempt.is_none());
        let unplanned = left.map(|(wanted, _)| (wanted.id.clone(), self.why_unplanned(wanted, tries_design))).collect();
        let attempts: Vec<Attempt> = direct.into_iter().flatten().collect();
        let weighings: Vec<Weighing> = attempts.iter().flat_map(|attempt| attempt.weighings.clone()).collect();
        let evaluation = match &attempts[..] {
            [] => None,
            [only] => Some(only.evaluation.clone()),
            _ => Some(self.attempt(weighings.clone())?.evaluation),
        };
        Ok(Found { draft: self.draft(weighings), evaluation, unplanned })
    }

    fn draft(&self, weighings: Vec<Weighing>) -> Draft {
        Draft { weighings, ..self.blank.clone() }
    }

    fn attempt(&self, weighings: Vec<Weighing>) -> Result<Attempt, Error> {
        let draft = self.draft(weighings);
        let evaluation = Rc::new(self.desk.try_out(&draft.with_expected_readings())?);
        Ok(Attempt { weighings: draft.weighings, evaluation })
    }

    fn has_batch(&self) -> bool {
        let mut nominals: Vec<Decimal> = self.order.weights.iter().map(|wanted| wanted.nominal.mg).collect();
        nominals.sort();
        nominals.chunk_by(|a, b| a == b).any(|equals| equals.len() > MOST_EQUALS)
    }

    fn why_unplanned(&self, wanted: &Wanted, has_tried_design: bool) -> String {
        let nominal = wanted.nominal;
        if self.comparators.best(nominal.mg, false).is_none() {
            return format!("No comparator of the register takes {nominal}.");
        }
        let finer = if wanted.keys.contains_key("class") { " of a finer class" } else { "" };
        let no_design = " No design ties it to one either: that needs a reference within the set's range, and a second \
                         weight or a check standard of the set's lightest value.";
        let no_design = if has_tried_design { no_design } else { "" };
        format!("The register has no valid references{finer} that make up {nominal}.{no_design}")
    }

    /// A weight that is like an earlier one is weighed like it, with no search of its own.
    fn each_directly(&self) -> Result<Vec<Option<Attempt>>, Error> {
        let mut attempts: Vec<Option<Attempt>> = Vec::new();
        for wanted in &self.order.weights {
            let earlier = self.order.weights.iter().zip(&attempts).find(|(other, _)| are_alike(other, wanted));
            let mut attempt = match earlier {
                Some((_, attempt)) => attempt.clone(),
                None => self.direct(wanted)?,
            };
            for weighing in attempt.iter_mut().flat_map(|attempt| &mut attempt.weighings) {
                weighing.b = vec![wanted.id.clone()];
            }
            attempts.push(attempt);
        }
        Ok(attempts)
    }

    /// The coarsest reference that is good enough spares the finer ones. If none is, the best attempt.
    fn direct(&self, wanted: &Wanted) -> Result<Option<Attempt>, Error> {
        let demand = Demand::of([wanted], self.settings);
        let mut best: Option<Attempt> = None;
        let Some((total, ways)) = self.references.options(wanted.nominal, &demand) else { return Ok(None) };
        for a in ways {
            match self.least_work(&[([a, vec![wanted.id.clone()]], total.max(wanted.nominal.mg))], &demand)? {
                Some(attempt) if attempt.is_fit() => return Ok(Some(attempt)),
                Some(attempt) if best.as_ref().is_none_or(|best| attempt.worst() < best.worst()) => {
                    best = Some(attempt)
                }
                _ => {}
            }
        }
        Ok(best)
    }

    /// All weights together, with a reference of each size and the check standards. `None` if that ties not all.
    fn design(&self, takes_coarsest: bool) -> Option<Attempt> {
        let weights = &self.order.weights;
        let demand = Demand::of(weights, self.settings);
        let nominals = || weights.iter().map(|wanted| wanted.nominal.mg);
        let range = nominals().min()?..=nominals().sum();
        let standards = self.references.for_design(&demand, takes_coarsest);
        let pieces: Vec<Piece> = standards
            .into_iter()
            .filter(|weight| range.contains(&weight.nominal.mg))
            .map(|weight| (weight.id.clone(), weight.nominal.mg))
            .chain(weights.iter().map(|wanted| (wanted.id.clone(), wanted.nominal.mg)))
            .collect();
        // The reader refuses a design that cannot be solved.
        let attempt = self.least_work(&design::rows(&pieces), &demand).ok()??;
        let has_result = |wanted: &Wanted| attempt.evaluation.weights.iter().any(|result| result.id == wanted.id);
        weights.iter().all(has_result).then_some(attempt)
    }

    /// The comparators, cycle and number of cycles that need the fewest readings. `None` if no comparator takes a load.
    fn least_work(&self, rows: &[Row], demand: &Demand) -> Result<Option<Attempt>, Error> {
        let on = |prefers_pooled| -> Option<Vec<Loaded>> {
            rows.iter().map(|(_, load)| self.comparators.best(*load, prefers_pooled)).collect()
        };
        let Some((quietest, pooled)) = on(false).zip(on(true)) else { return Ok(None) };
        let mut lineups = if pooled == quietest { vec![&quietest] } else { vec![&quietest, &pooled] };
        // Too few cycles for an s of their own are better made where there is a pooled s.
        if self.order.choices.cycles.is_some_and(|cycles| cycles < demand.usual_cycles(CycleKind::Abba, false)) {
            lineups.reverse();
        }
        let kinds = self.kinds(demand);
        let weighings = |comparators: &[Loaded], kind: CycleKind, cycles: usize| -> Vec<Weighing> {
            let weighing = |(([a, b], _), comparator): (&Row, &Loaded)| Weighing {
                a: a.clone(),
                b: b.clone(),
                comparator: comparator.id.to_owned(),
                cycle: kind.name(),
                cycles: self
                    .order
                    .choices
                    .cycles
                    .unwrap_or(cycles.max(demand.usual_cycles(kind, comparator.has_pooled_s))),
                s_mg: comparator.s_mg,
                gap_mg: self.references.nominal_of(b) - self.references.nominal_of(a),
            };
            rows.iter().zip(comparators).map(weighing).collect()
        };
        let mut ladders: Vec<Vec<Vec<Weighing>>> = Vec::new();
        for (comparators, kind) in lineups.iter().flat_map(|lineup| kinds.iter().map(move |kind| (lineup, *kind))) {
            let mut ladder: Vec<_> = (1..=MOST_CYCLES).map(|cycles| weighings(comparators, kind, cycles)).collect();
            ladder.dedup_by_key(|step| readings(step));
            ladders.push(ladder);
        }
        self.lowest_fit(ladders).map(Some)
    }

    /// The kinds of cycle to choose from. Where their number does not follow from an MPE, it is meant of the
    /// usual kind, ABBA.
    fn kinds(&self, demand: &Demand) -> Vec<CycleKind> {
        let is_set = self.order.choices.cycles.is_some() || demand.rule.is_some() || demand.most_expanded_mg.is_none();
        self.order.cycle.or(is_set.then_some(CycleKind::Abba)).map_or(CYCLES.into(), |kind| vec![kind])
    }

    /// Each ladder is one way to weigh, with more and more cycles. Of all their steps, the fit one with the fewest
    /// readings; or else the top of the first ladder.
    fn lowest_fit(&self, ladders: Vec<Vec<Vec<Weighing>>>) -> Result<Attempt, Error> {
        // The least work of all is usually enough, and then one trial shows it.
        let least = ladders.iter().flatten().min_by_key(|step| readings(step));
        let least = self.attempt(least.cloned().unwrap_or_default())?;
        if least.is_fit() || ladders.iter().flatten().count() == 1 {
            return Ok(least);
        }
        let mut best: Option<Attempt> = None;
        for ladder in &ladders {
            let limit = best.as_ref().filter(|best| best.is_fit()).map_or(usize::MAX, |best| readings(&best.weighings));
            let steps = &ladder[..ladder.partition_point(|step| readings(step) < limit)];
            if let Some(attempt) = self.climb(steps)?.filter(|attempt| attempt.is_fit() || best.is_none()) {
                best = Some(attempt);
            }
        }
        Ok(best.unwrap_or(least))
    }

    /// The lowest fit step, or else the top. U falls with the number of cycles, so halving finds it.
    fn climb(&self, steps: &[Vec<Weighing>]) -> Result<Option<Attempt>, Error> {
        let Some((top, mut open)) = steps.split_last() else { return Ok(None) };
        let mut best = self.attempt(top.clone())?;
        while best.is_fit() && !open.is_empty() {
            let middle = open.len() / 2;
            let attempt = self.attempt(open[middle].clone())?;
            if attempt.is_fit() {
                (best, open) = (attempt, &open[..middle]);
            } else {
                open = &open[middle + 1..];
            }
        }
        Ok(Some(best))
    }
}

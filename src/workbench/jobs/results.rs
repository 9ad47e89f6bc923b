//! A weight's result, as the weighing and the review show it.

use serde::Serialize;

use crate::mass::{Evaluation, Ground, Verdict, WeightResult};
use crate::quantity::to_f64;
use crate::report::view::with_grounds;

/// The picture reaches so many MPEs to either side.
const REACH: f64 = 1.5;

#[derive(Serialize)]
pub(super) struct Figures {
    pub id: String,
    class: String,
    /// "1 kg + 0.112 mg"
    value: String,
    error: String,
    expanded: String,
    k: String,
    mpe: Option<String>,
    /// These figures are of the mass, and not of the conventional mass.
    is_of_mass: bool,
    /// In the unit that it is marked in, where that is another.
    as_marked: Option<String>,
    pub verdict: Option<Judgement>,
    as_found: Option<AsFound>,
    previous: Option<Before>,
    bar: Option<Bar>,
}

#[derive(Serialize)]
pub(super) struct Judgement {
    words: String,
    /// A tag's kind.
    pub kind: &'static str,
}

#[derive(Serialize)]
struct AsFound {
    error: String,
    verdict: Option<Judgement>,
    bar: Option<Bar>,
}

/// The conventional mass on its last certificate.
#[derive(Serialize)]
struct Before {
    value: String,
    certificate: String,
    date: String,
    change: Option<String>,
    e_n: Option<String>,
    has_changed: bool,
    caveat: Option<&'static str>,
}

/// An error with its U between the limits, in per cent of the picture's width.
#[derive(Serialize)]
struct Bar {
    low: f64,
    middle: f64,
    high: f64,
    /// The error lies outside the picture.
    is_cut: bool,
}

impl Judgement {
    fn of(verdict: Option<Verdict>, grounds: &[Ground]) -> Option<Judgement> {
        let verdict = verdict?;
        let kind = match verdict {
            Verdict::Pass => "pass",
            Verdict::Fail => "fail",
            _ => "warn",
        };
        Some(Judgement { words: with_grounds(verdict.name(), &Ground::in_words(grounds)), kind })
    }
}

impl Bar {
    fn of(error: f64, expanded: f64, mpe: f64) -> Bar {
        let place = |mg: f64| (5000.0 + 5000.0 * (mg / mpe / REACH).clamp(-1.0, 1.0)).round() / 100.0;
        Bar {
            low: place(error - expanded),
            middle: place(error),
            high: place(error + expanded),
            is_cut: error.abs() > REACH * mpe,
        }
    }
}

impl Figures {
    pub fn has_changed(&self) -> bool {
        self.previous.as_ref().is_some_and(|previous| previous.has_changed)
    }

    pub fn of(result: &WeightResult, evaluation: &Evaluation) -> Figures {
        let (weight, judged) = (&evaluation.calibration.weights[result.index], &result.judged);
        let is_of_mass = weight.is_judged_by_mass();
        let mpe = result.mpe_mg.filter(|mpe| *mpe > 0.0);
        let k = result.mass_statement.filter(|_| is_of_mass).map_or(result.k, |(_, k)| k);
        Figures {
            id: result.id.clone(),
            class: result.class.clone().unwrap_or_default(),
            value: judged.value(),
            error: judged.error(),
            expanded: judged.expanded(),
            k: crate::quantity::print::trimmed(k, 3),
            mpe: weight.mpe().map(|mpe| judged.limit(mpe)),
            is_of_mass,
            as_marked: result.as_marked.as_ref().map(|own| format!("{} ± {}", own.value(), own.expanded())),
            verdict: Judgement::of(result.verdict, &result.grounds),
            as_found: result.as_found.as_ref().map(|found| AsFound {
                error: found.statement.error(),
                verdict: Judgement::of(found.verdict, &found.grounds),
                bar: mpe
                    .filter(|_| !is_of_mass)
                    .map(|mpe| Bar::of(found.conventional_error_mg, found.expanded_mg, mpe)),
            }),
            previous: result.previous.as_ref().map(|previous| Before {
                value: previous.value.clone(),
                certificate: previous.certificate.clone(),
                date: previous.date.to_string(),
                change: previous.change(),
                e_n: previous.printed_e_n(),
                has_changed: previous.has_changed(),
                caveat: previous.caveat,
            }),
            bar: mpe.map(|mpe| Bar::of(to_f64(judged.rounded.value), to_f64(judged.rounded.expanded), mpe)),
        }
    }
}

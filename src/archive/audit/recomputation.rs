//! Computing a certificate again, from its own files alone.

use serde::Deserialize;
use serde_json::Value;

use super::corrected::{Corrected, responsible};
use super::printed::Printed;
use crate::archive::inputs::reopen;
use crate::archive::record::{Bundle, RESULTS, SUMMARY, from_json, to_json};
use crate::archive::summary::Summary;
use crate::check::Status;
use crate::correction::Corrections;
use crate::error::Error;
use crate::work::Evaluated;

/// Lists whose wording and order are free to change between versions. The figures that they explain are compared.
/// Monte Carlo is no certified figure, and its random numbers may change with their library.
const NOT_COMPARED: [&str; 4] = ["checks", "budget", "suspects", "monte_carlo"];
/// Another processor or compiler may round differently, but by far less than this.
const ABSOLUTE: f64 = 1e-8;
const RELATIVE: f64 = 1e-7;
const MOST_SHOWN: usize = 8;

pub(crate) enum Recomputed {
    Alike,
    Corrected(Corrected),
    /// No correction of ours explains it.
    Differently(String),
}

/// What is used of the stored checks.
#[derive(Deserialize)]
struct StoredChecks {
    checks: Vec<StoredCheck>,
}

#[derive(Deserialize)]
struct StoredCheck {
    id: String,
    status: String,
    subject: String,
}

pub(crate) fn recompute(bundle: &Bundle) -> Recomputed {
    try_recompute(bundle).unwrap_or_else(|cause| {
        Recomputed::Differently(format!("It is intact, but this version of Ponderal cannot compute it: {cause}."))
    })
}

fn try_recompute(bundle: &Bundle) -> Result<Recomputed, String> {
    let summary: Summary = from_json(bundle, SUMMARY)?;
    let own = summary.corrections();
    let evaluate = |corrections| reopen(bundle, &summary.files, corrections)?.certified().evaluate();

    // Most records are touched by no correction, and need this one evaluation.
    let today = evaluate(Corrections::ALL);
    if let Ok(today) = &today
        && differences_from_stored(bundle, today)?.is_empty()
        && (own == Corrections::ALL || !fails_anew(bundle, today)?)
    {
        return Ok(Recomputed::Alike);
    }

    let then = evaluate(own);
    let reproduced = then.as_ref().map_err(|_| Printed::of(&then).refusals.join("; "))?;
    let differences = differences_from_stored(bundle, reproduced)?;
    if !differences.is_empty() {
        return Ok(Recomputed::Differently(in_words(&differences)));
    }

    let (then, today) = (Printed::of(&then), Printed::of(&today));
    let corrections = match today.upholds(&then) {
        true => responsible(own, |without, with| figures_differ(evaluate(without), evaluate(with))),
        false => {
            responsible(own, |without, with| !Printed::of(&evaluate(with)).upholds(&Printed::of(&evaluate(without))))
        }
    };
    if corrections.is_empty() && today.upholds(&then) {
        return Ok(Recomputed::Alike);
    }
    Ok(Recomputed::Corrected(Corrected::new(&corrections, &then, &today)))
}

fn fails_anew(bundle: &Bundle, today: &Evaluated) -> Result<bool, String> {
    let mut failures = today.checks().iter().filter(|check| check.status == Status::Fail).peekable();
    if failures.peek().is_none() {
        return Ok(false);
    }
    let mut stored = from_json::<StoredChecks>(bundle, RESULTS)?.checks;
    stored.retain(|check| check.status == Status::Fail.name());
    Ok(failures.any(|check| !stored.iter().any(|own| own.id == check.id && own.subject == check.subject)))
}

fn figures_differ(one: Result<Evaluated, Error>, other: Result<Evaluated, Error>) -> bool {
    let [one, other] = [one, other].map(|outcome| outcome.ok().and_then(|results| serde_json::to_value(results).ok()));
    !differences(&one.unwrap_or_default(), &other.unwrap_or_default()).is_empty()
}

fn differences_from_stored(bundle: &Bundle, evaluation: &Evaluated) -> Result<Vec<String>, String> {
    if bundle.get(RESULTS) == Some(&to_json(evaluation)) {
        return Ok(Vec::new());
    }
    let now = serde_json::to_value(evaluation).map_err(|error| error.to_string())?;
    Ok(differences(&from_json(bundle, RESULTS)?, &now))
}

fn differences(stored: &Value, now: &Value) -> Vec<String> {
    let mut differences = Vec::new();
    compare(stored, now, "", &mut differences);
    // What the certificate printed comes first, and then the other figures of its items.
    differences.sort_by_key(|difference| {
        (!difference.contains(".reported."), !difference.starts_with("weights") && !difference.starts_with("points"))
    });
    differences
}

fn in_words(differences: &[String]) -> String {
    let (shown, others) = differences.split_at(differences.len().min(MOST_SHOWN));
    let more = if others.is_empty() { String::new() } else { format!("; and {} more", others.len()) };
    format!("It is intact, but this version of Ponderal computes it differently: {}{more}.", shown.join("; "))
}

/// Keys that only the new results have are no difference: later versions may add some.
fn compare(stored: &Value, now: &Value, place: &str, differences: &mut Vec<String>) {
    match (stored, now) {
        (Value::Object(stored), Value::Object(_)) => {
            for (key, value) in stored.iter().filter(|(key, _)| !NOT_COMPARED.contains(&key.as_str())) {
                compare(value, &now[key], format!("{place}.{key}").trim_start_matches('.'), differences);
            }
        }
        (Value::Array(stored), Value::Array(now)) if stored.len() == now.len() => {
            for ((stored, now), number) in stored.iter().zip(now).zip(1..) {
                let name = stored["id"].as_str().map_or(format!("{number}"), str::to_owned);
                compare(stored, now, &format!("{place}[{name}]"), differences);
            }
        }
        _ if stored == now => {}
        _ if stored
            .as_f64()
            .zip(now.as_f64())
            .is_some_and(|(stored, now)| (stored - now).abs() <= ABSOLUTE + RELATIVE * stored.abs()) => {}
        (Value::Array(_) | Value::Object(_), _) | (_, Value::Array(_) | Value::Object(_)) => {
            differences.push(format!("{place} has other entries"))
        }
        _ => differences.push(format!("{place} was {stored} and is now {now}")),
    }
}

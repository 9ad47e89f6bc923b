//! Computing a certificate again, from its own files alone.

use serde_json::Value;

use crate::archive::Job;
use crate::archive::record::{Bundle, RESULTS, SUMMARY, from_json, to_json};
use crate::archive::summary::Summary;

/// Lists whose wording and order are free to change between versions. The figures that they explain are compared.
/// Monte Carlo is no certified figure, and its random numbers may change with their library.
const NOT_COMPARED: [&str; 4] = ["checks", "budget", "suspects", "monte_carlo"];
/// Another processor or compiler may round differently, but by far less than this.
const ABSOLUTE: f64 = 1e-8;
const RELATIVE: f64 = 1e-7;
const MOST_SHOWN: usize = 8;

/// How this version's results differ from the stored ones, if they do.
pub(in crate::archive) fn recompute(bundle: &Bundle) -> Option<String> {
    let differences = match differences(bundle) {
        Ok(differences) if differences.is_empty() => return None,
        Ok(differences) => differences,
        Err(cause) => return Some(format!("It is intact, but this version of Ponderal cannot compute it: {cause}.")),
    };
    let more = if differences.len() > MOST_SHOWN {
        format!("; and {} more", differences.len() - MOST_SHOWN)
    } else {
        String::new()
    };
    Some(format!(
        "It is intact, but this version of Ponderal computes it differently: {}{more}.",
        differences[..differences.len().min(MOST_SHOWN)].join("; ")
    ))
}

fn differences(bundle: &Bundle) -> Result<Vec<String>, String> {
    let summary: Summary = from_json(bundle, SUMMARY)?;
    let evaluation =
        Job::stored(bundle, &summary.files, summary.corrections()).and_then(|job| job.certified().evaluate());
    let evaluation = evaluation.map_err(|error| {
        error.faults().iter().take(MOST_SHOWN).map(|fault| fault.cause.as_str()).collect::<Vec<_>>().join("; ")
    })?;
    let mut differences = Vec::new();
    if bundle.get(RESULTS) != Some(&to_json(&evaluation)) {
        compare(
            &from_json(bundle, RESULTS)?,
            &serde_json::to_value(&evaluation).map_err(|error| error.to_string())?,
            "",
            &mut differences,
        );
    }
    // What the certificate printed comes first, and then the other figures of its items.
    differences.sort_by_key(|difference| {
        (!difference.contains(".reported."), !difference.starts_with("weights") && !difference.starts_with("points"))
    });
    Ok(differences)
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

//! The checks, as a customer reads them.
//!
//! A check's message is for the technician, and may name a file, a row or a key, and say what to do. So no message reaches
//! a certificate unless its id is listed here as fit for that. A check that is not listed gets a general sentence.

use std::collections::{BTreeMap, BTreeSet};

use super::{CheckView, merged_by};
use crate::barometer;
use crate::check::{Check, Status};
use crate::mass::{Calibration, Comparison, Evaluation};

/// What a certificate says of a check.
#[derive(Clone, Copy)]
enum Telling {
    /// Its message, up to any advice. Only for checks that know nothing of files.
    Finding,
    /// This sentence, for a check that is only ever a note.
    Note(&'static str),
    /// This sentence, for a warning or a failure.
    Doubt(&'static str),
    /// The same, where the subject is a file or stands for a whole table.
    OfData(&'static str),
    /// Nothing, unless it failed. It is the laboratory's housekeeping, or the certificate says it elsewhere.
    Nothing,
    /// Nothing is known of it but its status.
    General,
}

/// The first entry that an id starts with holds.
const TELLINGS: &[(&str, Telling)] = &[
    ("adjustment.recorded", Telling::Nothing),
    ("air.omitted_buoyancy", Telling::Doubt("Buoyancy is not corrected, and the allowance for that may be too small.")),
    ("air.", Telling::Finding),
    ("ambient.", Telling::Finding),
    (
        "assumption.days",
        Telling::Note("The variation between days is counted once for the weighings that are taken as one day's."),
    ),
    (
        "assumption.heights",
        Telling::Note("Not every centre of mass has its height on record, so the sides are taken as equally high."),
    ),
    ("assumption.", Telling::Finding),
    ("barometer.", Telling::Finding),
    ("comparator.", Telling::Finding),
    ("conformity", Telling::Finding),
    ("control.", Telling::Finding),
    ("cycles.count", Telling::Finding),
    ("cycles.drift", Telling::Doubt("The comparator's drift is large enough to bear on the result.")),
    ("cycles.excluded", Telling::Note("A cycle is excluded.")),
    ("cycles.no_scatter", Telling::Finding),
    ("cycles.outlier", Telling::Doubt("A cycle stands out from the others. It is in the result.")),
    ("cycles.planned", Telling::Doubt("The number of cycles is not the one that was planned.")),
    ("cycles.sample_size", Telling::Finding),
    ("cycles.several_tests", Telling::Finding),
    ("cycles.", Telling::Doubt("A cycle is in doubt.")),
    ("density.", Telling::Finding),
    ("design.", Telling::Finding),
    ("expansion.", Telling::Finding),
    ("input.", Telling::Nothing),
    ("log.interval", Telling::Doubt("The air was logged at long intervals, and is interpolated between them.")),
    ("log.", Telling::OfData("The record of the air has gaps or doubtful values.")),
    ("magnetism.", Telling::Finding),
    ("monte_carlo.", Telling::Finding),
    ("readings.order", Telling::OfData("The order in which some readings were taken is in doubt.")),
    ("readings.pattern", Telling::Doubt("It is in doubt which load some readings belong to.")),
    ("readings.simulated", Telling::Nothing),
    ("readings.slip", Telling::Doubt("A cycle contradicts itself or the other cycles. It is in the result.")),
    ("readings.times", Telling::OfData("The date or time of some readings is in doubt.")),
    ("readings.unit", Telling::Doubt("The unit of the readings is in doubt.")),
    ("readings.", Telling::Doubt("A reading is in doubt.")),
    ("reference.", Telling::Finding),
    ("register.valid", Telling::Finding),
    ("register.", Telling::Nothing),
    ("result.", Telling::Finding),
    ("sensor.", Telling::Finding),
    ("uncertainty.", Telling::Finding),
];

/// How a sentence of advice to the technician starts.
const ORDERS: [&str; 10] =
    ["Add ", "Check ", "Correct ", "Give ", "Judge ", "Measure ", "Remove ", "Set ", "State ", "Write "];
const FILE_ENDINGS: [&str; 7] = [".csv", ".ods", ".toml", ".tsv", ".txt", ".xls", ".xlsx"];
/// The subject of a check on something that the certificate does not name.
const DATA: &str = "the measurement data";
/// More comparisons than this are not listed, if a remark holds for all.
const MOST_LISTED: usize = 3;

/// The remarks on a calibration of weights. A comparison is named by its weights.
pub(crate) fn of_weights(evaluation: &Evaluation) -> Vec<CheckView> {
    let calibration = &evaluation.calibration;
    let comparisons = Comparisons::new(calibration);
    let mut ids: BTreeSet<&str> = calibration.weights.iter().map(|weight| weight.id.as_str()).collect();
    ids.extend(calibration.standards().map(|standard| standard.id));
    let subjects = |check: &Check| {
        if ids.contains(check.subject.as_str()) { vec![check.subject.clone()] } else { comparisons.meant_by(check) }
    };
    let list = |subjects: &[&str]| {
        let named: BTreeSet<&str> = subjects.iter().copied().collect();
        let is_all =
            comparisons.names.len() > MOST_LISTED && comparisons.names.iter().all(|name| named.contains(name.as_str()));
        if is_all { "all weighings".to_owned() } else { each_once(subjects) }
    };
    merged_by(&retold(&evaluation.checks, subjects), list)
}

pub(crate) fn of_barometer(evaluation: &barometer::Evaluation) -> Vec<CheckView> {
    of_instruments(&evaluation.checks, &[&evaluation.id, evaluation.calibration.standard().id])
}

fn of_instruments(checks: &[Check], ids: &[&str]) -> Vec<CheckView> {
    let subjects = |check: &Check| Vec::from_iter(ids.contains(&check.subject.as_str()).then(|| check.subject.clone()));
    merged_by(&retold(checks, subjects), each_once)
}

fn each_once(subjects: &[&str]) -> String {
    let mut seen = BTreeSet::new();
    subjects.iter().copied().filter(|subject| seen.insert(*subject)).collect::<Vec<_>>().join(", ")
}

/// `subjects` gives the certificate's names for what a check is about, or none.
fn retold(checks: &[Check], subjects: impl Fn(&Check) -> Vec<String>) -> Vec<Check> {
    let mut retold = Vec::new();
    for check in checks {
        let telling = TELLINGS.iter().find(|(start, _)| check.id.starts_with(start));
        let telling = telling.map_or(Telling::General, |(_, telling)| *telling);
        let Some(message) = message(check, telling) else { continue };
        let subjects = match (telling, subjects(check)) {
            (Telling::OfData(_), _) => vec![DATA.to_owned()],
            (_, known) if !known.is_empty() => known,
            (Telling::Finding, _) if !names_input(&check.subject) => vec![check.subject.clone()],
            _ => vec![DATA.to_owned()],
        };
        retold.extend(subjects.into_iter().map(|subject| Check::new(check.id, check.status, subject, &message)));
    }
    retold
}

fn message(check: &Check, telling: Telling) -> Option<String> {
    if let Some(wording) = &check.for_customer {
        return Some(wording.message.clone());
    }
    let general = match check.status {
        Status::Pass => Some("The check was passed."),
        Status::Note => None,
        Status::Warn => Some("A check of the laboratory's has raised a doubt."),
        Status::Fail => Some("A requirement of the laboratory's checks is not met."),
    };
    let message = match telling {
        Telling::Finding => finding(&check.message).or(general),
        Telling::Note(sentence) if check.status == Status::Note => Some(sentence),
        Telling::Doubt(sentence) | Telling::OfData(sentence) if check.status >= Status::Warn => Some(sentence),
        Telling::Nothing if check.status != Status::Fail => None,
        _ => general,
    };
    message.map(str::to_owned)
}

/// A message up to its first sentence that gives advice or names the input.
fn finding(message: &str) -> Option<&str> {
    let is_advice = |sentence: &str| ORDERS.iter().any(|order| sentence.starts_with(order));
    let kept = message.split_inclusive(". ").take_while(|sentence| !is_advice(sentence) && !names_input(sentence));
    let length: usize = kept.map(str::len).sum();
    Some(message[..length].trim_end()).filter(|finding| !finding.is_empty())
}

/// Whether a text has a key or a command, which stand between backticks, or a file, or a line of one.
fn names_input(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().map(|word| word.trim_end_matches(['.', ',', ':', ')'])).collect();
    let is_file = |word: &&str| FILE_ENDINGS.iter().any(|ending| word.to_lowercase().ends_with(ending));
    let is_line = |pair: &[&str]| ["line", "Line", "row", "Row"].contains(&pair[0]) && pair[1].parse::<usize>().is_ok();
    text.contains('`') || words.iter().any(is_file) || words.windows(2).any(is_line)
}

/// The comparisons of a job, named by their weights.
struct Comparisons {
    /// "T against R", for each.
    sides: Vec<String>,
    /// The same, with its number where several have those sides.
    names: Vec<String>,
    /// Those that each subject of a check stands for. "comparison 3" also stands for 3.1 and 3.2.
    places: BTreeMap<String, BTreeSet<usize>>,
}

fn against(a: &str, b: &str) -> String {
    format!("{b} against {a}")
}

impl Comparisons {
    fn new(calibration: &Calibration) -> Self {
        let side = |weights: &[usize]| calibration.ids(weights).join(" + ");
        let all = &calibration.comparisons;
        let sides: Vec<String> = all.iter().map(|own| against(&side(&own.a), &side(&own.b))).collect();
        let (mut names, mut places) = (Vec::new(), BTreeMap::<_, BTreeSet<_>>::new());
        for (place, (Comparison { number, .. }, own)) in all.iter().zip(&sides).enumerate() {
            let is_repeated = sides.iter().filter(|other| *other == own).count() > 1;
            names.push(if is_repeated { format!("{own} (comparison {number})") } else { own.clone() });
            let weighing = number.split('.').next().unwrap_or_default();
            for subject in
                [Comparison::name(number, false), Comparison::name(weighing, false), Comparison::name(number, true)]
            {
                places.entry(subject).or_default().insert(place);
            }
        }
        Comparisons { sides, names, places }
    }

    fn meant_by(&self, check: &Check) -> Vec<String> {
        let names = match check.for_customer.as_ref().map(|wording| &wording.sides) {
            Some(Some([a, b])) => return vec![against(a, b)],
            // The reader knows only the number of a table's first run.
            Some(None) => &self.sides,
            None => &self.names,
        };
        self.places.get(&check.subject).into_iter().flatten().map(|&place| names[place].clone()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn told(id: &'static str, status: Status, subject: &str, message: &str) -> Vec<String> {
        let remarks = of_instruments(&[Check::new(id, status, subject, message)], &["B-1"]);
        remarks.iter().map(|remark| format!("{}: {}", remark.subject, remark.message)).collect()
    }

    #[test]
    fn no_word_of_a_check_that_is_not_listed_is_printed() {
        for id in ["novel.check", "readings.novel", "cycles.novel", "log.novel", "input.novel"] {
            for status in [Status::Pass, Status::Note, Status::Warn, Status::Fail] {
                let told = told(id, status, "secret", "The secret is secret.");
                assert!(told.iter().all(|remark| !remark.contains("secret")), "{told:?}");
                assert!(status != Status::Fail || told.len() == 1, "{id} is hidden");
            }
        }
    }

    #[test]
    fn a_listed_check_loses_its_advice_and_whatever_names_the_input() {
        for rest in ["Check the unit.", "See `steps`.", "It is in Data.CSV.", "It is on line 7. That is all."] {
            let message = format!("It is off by 1.5 Pa. {rest}");
            assert_eq!(told("barometer.novel", Status::Warn, "B-1", &message), ["B-1: It is off by 1.5 Pa."]);
        }
        assert_eq!(
            told("barometer.novel", Status::Fail, "data.csv", "Row 3 is off."),
            ["the measurement data: A requirement of the laboratory's checks is not met."]
        );
    }

    #[test]
    fn no_entry_is_hidden_by_an_earlier_one() {
        for (place, (id, _)) in TELLINGS.iter().enumerate() {
            assert!(TELLINGS[..place].iter().all(|(earlier, _)| !id.starts_with(earlier)), "{id}");
        }
    }
}

//! The checks, as a customer reads them.
//!
//! A check's message is for the technician, and may name a file, a row or a key, and say what to do. So no message reaches
//! a certificate unless it is a phrase of the catalogues, or its id is listed here as fit for that. Any other check gets
//! a general sentence.

use std::collections::{BTreeMap, BTreeSet};

use super::CheckView;
use crate::barometer;
use crate::check::{Check, Status};
use crate::mass::{Calibration, Comparison, Evaluation};
use crate::said::{Said, said, text, word};

/// What a certificate says of a check.
#[derive(Clone, Copy)]
enum Telling {
    /// Its message, up to any advice. Only for checks that know nothing of files.
    Finding,
    /// This phrase, with its English, for a check that is only ever a note.
    Note(&'static str, &'static str),
    /// The same, for a warning or a failure.
    Doubt(&'static str, &'static str),
    /// The same, where the subject is a file or stands for a whole table.
    OfData(&'static str, &'static str),
    /// Nothing, unless it failed. It is the laboratory's housekeeping, or the certificate says it elsewhere.
    Nothing,
    /// Nothing is known of it but its status.
    General,
}

/// The first entry that an id starts with holds.
const TELLINGS: &[(&str, Telling)] = &[
    ("adjustment.recorded", Telling::Nothing),
    (
        "air.omitted_buoyancy",
        Telling::Doubt(
            "remark-buoyancy-allowance",
            "Buoyancy is not corrected, and the allowance for that may be too small.",
        ),
    ),
    ("air.", Telling::Finding),
    ("ambient.", Telling::Finding),
    (
        "assumption.days",
        Telling::Note(
            "remark-days",
            "The variation between days is counted once for the weighings that are taken as one day's.",
        ),
    ),
    (
        "assumption.heights",
        Telling::Note(
            "remark-heights",
            "Not every centre of mass has its height on record, so the sides are taken as equally high.",
        ),
    ),
    ("assumption.", Telling::Finding),
    ("barometer.", Telling::Finding),
    ("comparator.", Telling::Finding),
    ("conformity", Telling::Finding),
    ("control.", Telling::Finding),
    ("cycles.count", Telling::Finding),
    (
        "cycles.drift",
        Telling::Doubt("remark-drift-matters", "The comparator's drift is large enough to bear on the result."),
    ),
    ("cycles.excluded", Telling::Note("remark-a-cycle-excluded", "A cycle is excluded.")),
    ("cycles.no_scatter", Telling::Finding),
    ("cycles.outlier", Telling::Doubt("remark-outlier", "A cycle stands out from the others. It is in the result.")),
    (
        "cycles.planned",
        Telling::Doubt("remark-not-as-planned", "The number of cycles is not the one that was planned."),
    ),
    ("cycles.sample_size", Telling::Finding),
    ("cycles.several_tests", Telling::Finding),
    ("cycles.", Telling::Doubt("remark-cycle-in-doubt", "A cycle is in doubt.")),
    ("density.", Telling::Finding),
    ("design.", Telling::Finding),
    ("expansion.", Telling::Finding),
    ("input.", Telling::Nothing),
    (
        "log.interval",
        Telling::Doubt(
            "remark-log-interval",
            "The air was logged at long intervals, and is interpolated between them.",
        ),
    ),
    ("log.", Telling::OfData("remark-log", "The record of the air has gaps or doubtful values.")),
    ("magnetism.", Telling::Finding),
    ("monte_carlo.", Telling::Finding),
    ("readings.order", Telling::OfData("remark-order", "The order in which some readings were taken is in doubt.")),
    ("readings.pattern", Telling::Doubt("remark-pattern", "It is in doubt which load some readings belong to.")),
    ("readings.simulated", Telling::Nothing),
    (
        "readings.slip",
        Telling::Doubt("remark-slip", "A cycle contradicts itself or the other cycles. It is in the result."),
    ),
    ("readings.times", Telling::OfData("remark-times", "The date or time of some readings is in doubt.")),
    ("readings.unit", Telling::Doubt("remark-unit", "The unit of the readings is in doubt.")),
    ("readings.", Telling::Doubt("remark-reading-in-doubt", "A reading is in doubt.")),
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
/// More comparisons or weights than this are not listed, if a remark holds for all.
const MOST_LISTED: usize = 3;

/// The remarks on a calibration of weights. A comparison is named by its weights.
pub(crate) fn of_weights(evaluation: &Evaluation) -> Vec<CheckView> {
    let calibration = &evaluation.calibration;
    let comparisons = Comparisons::new(calibration);
    let mut ids: BTreeSet<&str> = calibration.weights.iter().map(|weight| weight.id.as_str()).collect();
    ids.extend(calibration.standards().map(|standard| standard.id));
    let subjects = |check: &Check| {
        if ids.contains(check.subject.as_str()) { vec![text(&check.subject)] } else { comparisons.meant_by(check) }
    };
    let references = calibration.weights.iter().filter(|weight| weight.is_reference());
    let wholes = [
        Whole::new(said!("all-weighings", "all weighings"), comparisons.names.iter()),
        Whole::new(said!("all-weights", "all calibrated weights"), evaluation.certified().map(|result| &result.id)),
        Whole::new(said!("all-references", "all reference weights"), references.map(|weight| &weight.id)),
    ];
    remarks(&evaluation.checks, subjects, &wholes)
}

pub(crate) fn of_barometer(evaluation: &barometer::Evaluation) -> Vec<CheckView> {
    of_instruments(&evaluation.checks, &[&evaluation.id, evaluation.calibration.standard().id])
}

fn of_instruments(checks: &[Check], ids: &[&str]) -> Vec<CheckView> {
    let subjects = |check: &Check| Vec::from_iter(ids.contains(&check.subject.as_str()).then(|| text(&check.subject)));
    remarks(checks, subjects, &[])
}

/// Subjects that have one name when a remark holds for them all.
struct Whole {
    name: Said,
    members: BTreeSet<String>,
}

impl Whole {
    fn new(name: Said, members: impl Iterator<Item = impl ToString>) -> Whole {
        Whole { name, members: members.map(|member| member.to_string()).collect() }
    }
}

/// Checks with the same finding are one remark, and the worst come first. `subjects` gives the certificate's names for
/// what a check is about, or none.
fn remarks(checks: &[Check], subjects: impl Fn(&Check) -> Vec<Said>, wholes: &[Whole]) -> Vec<CheckView> {
    let mut groups: Vec<(&Check, Told, Vec<Said>)> = Vec::new();
    let mut places = BTreeMap::new();
    for check in checks {
        let telling = telling_of(check);
        let Some(told) = told(check, telling) else { continue };
        let place = *places.entry((check.id, check.status, told.message.clone())).or_insert(groups.len());
        if place == groups.len() {
            groups.push((check, told, Vec::new()));
        }
        let own = check.said.as_ref().and_then(|said| said.value("subject"));
        groups[place].2.extend(match (telling, subjects(check), own) {
            (Telling::OfData(..), ..) => vec![word(DATA)],
            (_, known, _) if !known.is_empty() => known,
            (_, _, Some(own)) => vec![own.clone()],
            // Such as "the air". Any other is an id.
            (Telling::Finding, ..) if check.subject.starts_with("the ") => vec![word(&check.subject)],
            (Telling::Finding, ..) if !names_input(&check.subject) => vec![text(&check.subject)],
            _ => vec![word(DATA)],
        });
    }
    groups.sort_by_key(|(check, ..)| std::cmp::Reverse(check.status));
    groups.into_iter().map(|(check, told, subjects)| view(check, told, subjects, wholes)).collect()
}

fn view(check: &Check, Told { message, said }: Told, mut subjects: Vec<Said>, wholes: &[Whole]) -> CheckView {
    let (count, mut named) = (subjects.len(), BTreeSet::new());
    subjects.retain(|subject| named.insert(subject.to_string()));
    let is_meant = |whole: &&Whole| whole.members.len() > MOST_LISTED && whole.members.is_subset(&named);
    let meant: Vec<&Whole> = wholes.iter().filter(is_meant).collect();
    let others = subjects.iter().filter(|own| !meant.iter().any(|whole| whole.members.contains(&own.to_string())));
    let subject_said = Said::Each(meant.iter().map(|whole| &whole.name).chain(others).cloned().collect());
    // Templates from before the catalogues, and the DCC, name every weight.
    let is_of_all_weighings = wholes.first().is_some_and(|weighings| is_meant(&weighings));
    let subject = if is_of_all_weighings { wholes[0].name.to_string() } else { Said::Each(subjects).to_string() };
    CheckView { id: check.id, status: check.status, subject, message, subject_said, said, count }
}

fn telling_of(check: &Check) -> Telling {
    let listed = TELLINGS.iter().find(|(start, _)| check.id.starts_with(start)).map(|(_, telling)| *telling);
    if check.said.as_ref().is_some_and(Said::is_phrase) { Telling::Finding } else { listed.unwrap_or(Telling::General) }
}

/// A finding in English, and as a phrase.
struct Told {
    message: String,
    said: Said,
}

impl From<Said> for Told {
    fn from(said: Said) -> Self {
        Told { message: said.to_string(), said }
    }
}

fn told(check: &Check, telling: Telling) -> Option<Told> {
    if let Some(wording) = &check.for_customer {
        return Some(wording.message.clone().into());
    }
    let general = || match check.status {
        Status::Pass => Some(said!("remark-passed", "The check was passed.")),
        Status::Note => None,
        Status::Warn => Some(said!("remark-doubt", "A check of the laboratory's has raised a doubt.")),
        Status::Fail => Some(said!("remark-not-met", "A requirement of the laboratory's checks is not met.")),
    };
    let said = match (telling, finding(&check.message)) {
        (Telling::Finding, Some(message)) => {
            let in_english = || said!("remark-in-english", "{finding}", finding = message);
            return Some(Told { message: message.to_owned(), said: check.said.clone().unwrap_or_else(in_english) });
        }
        (Telling::Note(id, sentence), _) if check.status == Status::Note => Some(said!(id, "{sentence}")),
        (Telling::Doubt(id, sentence) | Telling::OfData(id, sentence), _) if check.status >= Status::Warn => {
            Some(said!(id, "{sentence}"))
        }
        (Telling::Nothing, _) if check.status != Status::Fail => None,
        _ => general(),
    };
    said.map(Told::from)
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
    sides: Vec<Said>,
    /// The same, with its number where several have those sides.
    names: Vec<Said>,
    /// Those that each subject of a check stands for. "comparison 3" also stands for 3.1 and 3.2.
    places: BTreeMap<String, BTreeSet<usize>>,
}

fn against(a: &str, b: &str) -> Said {
    said!("against", "{b} against {a}", a = a, b = b)
}

impl Comparisons {
    fn new(calibration: &Calibration) -> Self {
        let side = |weights: &[usize]| calibration.ids(weights).join(" + ");
        let all = &calibration.comparisons;
        let sides: Vec<Said> = all.iter().map(|own| against(&side(&own.a), &side(&own.b))).collect();
        let (mut names, mut places) = (Vec::new(), BTreeMap::<_, BTreeSet<_>>::new());
        for (place, (Comparison { number, .. }, own)) in all.iter().zip(&sides).enumerate() {
            let is_repeated = sides.iter().filter(|other| *other == own).count() > 1;
            let numbered =
                || said!("sides-with-number", "{sides} (comparison {number})", sides = own.clone(), number = number);
            names.push(if is_repeated { numbered() } else { own.clone() });
            let weighing = number.split('.').next().unwrap_or_default();
            for subject in
                [Comparison::name(number, false), Comparison::name(weighing, false), Comparison::name(number, true)]
            {
                places.entry(subject).or_default().insert(place);
            }
        }
        Comparisons { sides, names, places }
    }

    fn meant_by(&self, check: &Check) -> Vec<Said> {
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
    use crate::report::wording::Wording;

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
    fn a_finding_with_no_phrase_is_given_in_english_and_says_so() {
        let wording = Wording::new(&["de".to_owned()], &Default::default()).unwrap();
        let in_german = |id| {
            let check = Check::new(id, Status::Fail, "B-1", "It is off by 1.5 Pa. Check it.");
            wording.plain(&of_instruments(&[check], &["B-1"])[0].said)
        };
        assert_eq!(in_german("barometer.novel"), "(Auf Englisch) It is off by 1.5 Pa.");
        assert_eq!(in_german("novel.check"), "Eine Anforderung der Prüfungen des Laboratoriums ist nicht erfüllt.");
    }

    #[test]
    fn no_entry_is_hidden_by_an_earlier_one() {
        for (place, (id, _)) in TELLINGS.iter().enumerate() {
            assert!(TELLINGS[..place].iter().all(|(earlier, _)| !id.starts_with(earlier)), "{id}");
        }
    }
}

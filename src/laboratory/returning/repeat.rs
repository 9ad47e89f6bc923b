//! A new job for the items of a certificate.

use chrono::NaiveDate;
use toml::Table;

use crate::archive::Standing;
use crate::archive::record::PROCEDURE;
use crate::archive::summary::Summary;
use crate::disk::Source;
use crate::error::Error;
use crate::input::keys::BODY;
use crate::input::{Belongings, folded, plausible};
use crate::laboratory::Laboratory;
use crate::laboratory::plan::{self, Order, Wanted};
use crate::particulars::Dropped;
use crate::quantity::Nominal;

/// What a weight that was dropped takes from its neighbours in the box, where they agree in it.
const AS_ITS_NEIGHBOURS: [&str; 4] = ["class", "material", "density", "manufacturer"];

/// The certificate's customer, box and weights, as its last amendment has them, to be calibrated on `date`.
pub(crate) fn order(laboratory: &Laboratory, number: &str, date: NaiveDate) -> Result<Order, Error> {
    let index = laboratory.index(false)?;
    let listed = index.as_amended(number)?.map_or_else(|| index.certificate(number), Ok)?;
    let summary = &listed.summary;
    check_repeatable(summary, date)?;
    let procedure = listed.intact()?.remove(PROCEDURE).unwrap_or_default();
    let Belongings { mut particulars, weights } =
        Belongings::from_source(&Source::decode(PROCEDURE.to_owned(), &procedure)?)?;

    // A weight as it was found is a test weight of the procedure, but no item of the certificate.
    let certified = weights.into_iter().filter(|weight| summary.items.iter().any(|item| item.id == weight.id));
    let wanted = certified.map(|own| plan::weight(own.id, own.marking, own.keys, &particulars));
    let mut weights: Vec<Wanted> = wanted.collect::<Result<_, _>>()?;
    let notes = put_back(&summary.dropped, &mut weights);
    if !notes.is_empty() {
        particulars.insert("notes".to_owned(), notes.into());
    }
    if let Some(toml::Value::Array(terms)) = particulars.get_mut("term") {
        // One that has since become the laboratory's would count twice.
        let usual: Vec<String> = laboratory.file()?.settings.terms.iter().map(|name| folded(name)).collect();
        terms.retain(|term| {
            term.get("name").and_then(toml::Value::as_str).is_none_or(|name| !usual.contains(&folded(name)))
        });
    }
    if listed.standing == Standing::Valid {
        particulars.insert("repeats".to_owned(), summary.number.as_str().into());
    }
    Ok(Order { date, weights, pressure: None, unit: None, cycle: None, particulars, choices: plan::Choices::default() })
}

fn check_repeatable(summary: &Summary, date: NaiveDate) -> Result<(), Error> {
    let number = &summary.number;
    if summary.items.iter().all(|item| item.weight.is_none()) {
        let fix = "only a job of weights can be repeated. Copy the barometer's procedure instead";
        return Err(Error::plain(format!("certificate {number} is that of a barometer"), fix));
    }
    if date < summary.date {
        let cause = format!("certificate {number} is of {}, so it cannot be repeated on {date}", summary.date);
        return Err(Error::plain(cause, "give the day of the new calibration"));
    }
    Ok(())
}

/// Adds each dropped weight after those that are no lighter. One that cannot be planned gets a note instead.
fn put_back(dropped: &[Dropped], weights: &mut Vec<Wanted>) -> Vec<String> {
    let (certified, mut notes) = (weights.clone(), Vec::new());
    for own in dropped {
        match wanted_again(own, &certified) {
            Some(wanted) => {
                let before = weights.iter().rposition(|other| other.nominal.mg >= wanted.nominal.mg);
                weights.insert(before.map_or(0, |before| before + 1), wanted);
            }
            None => notes.push(format!("Not calibrated last time: {}", own.in_words())),
        }
    }
    notes
}

/// `None` if its nominal value is unknown, or what it is made of.
fn wanted_again(dropped: &Dropped, others: &[Wanted]) -> Option<Wanted> {
    let text = dropped.nominal.as_deref().unwrap_or(dropped.id.trim_end_matches('*'));
    let nominal = Nominal::from(plausible::NOMINAL.written_argument("the weight", text).ok()?);
    let neighbours = neighbours(nominal, others);
    let mut keys = neighbours.first()?.keys.clone();
    keys.retain(|key, value| {
        AS_ITS_NEIGHBOURS.contains(&key) && neighbours.iter().all(|own| own.keys.get(key) == Some(&*value))
    });
    for (key, text) in [("class", &dropped.class), ("serial", &dropped.serial)] {
        keys.extend(text.as_deref().map(|text| (key.to_owned(), text.into())));
    }
    let has_body = |keys: &Table| BODY.iter().any(|key| keys.contains_key(*key));
    let lacks_body = !has_body(&keys) && neighbours.iter().any(|own| has_body(&own.keys));
    (!lacks_body).then(|| Wanted { id: dropped.id.clone(), nominal, keys })
}

/// Its twins, or else the next heavier and the next lighter weights.
fn neighbours(nominal: Nominal, weights: &[Wanted]) -> Vec<&Wanted> {
    let sizes = || weights.iter().map(|weight| weight.nominal.mg);
    let heavier = sizes().filter(|mg| *mg >= nominal.mg).min();
    let lighter = sizes().filter(|mg| *mg <= nominal.mg).max();
    weights.iter().filter(|weight| [heavier, lighter].contains(&Some(weight.nominal.mg))).collect()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;
    use crate::laboratory::issuing::{self, Decision, Request};

    const BOX: &str = r#"
format = 1
date = 2026-03-24
until = 2026-03-25
next_calibration = 2027-03-24
job = "ORDER-7"
operator = "Technician"
adjusted = false
customer = { name = "Básculas", address = "Calle 1" }
box = { serial = "B-7", manufacturer = "Maker" }
air = { density = { value = "1.2 kg/m3", u = "0.002 kg/m3" } }
set = [{ from = "200 g", to = "500 g", sequence = "1-2-2-5", without = "200 g*", class = "M1", material = "brass", condition = "Dusty" }]
test = [
  { id = "500 g", serial = 17, volume = { value = "59.50 cm3", U = "0.10 cm3", k = 2 }, as_found = { weight = "before" } },
  { id = "before", nominal = "500 g", material = "brass" },
]
dropped = [{ id = "200 g*", reason = "Missing" }, { id = "Hook", reason = "Bent" }]
reference = [
  { id = "R5", nominal = "500 g", material = "brass", certificate = "C", conventional_mass = { value = "500 g", U = "1 mg", k = 2 } },
  { id = "R2", nominal = "200 g", material = "brass", certificate = "C", conventional_mass = { value = "200 g", U = "1 mg", k = 2 } },
]
comparison = [
  { a = "R5", b = "before", difference = { value = "40 mg", u = "1 mg" } },
  { a = "R5", b = "500 g", difference = { value = "2 mg", u = "1 mg" } },
  { a = "R2", b = "200 g", difference = { value = "1 mg", u = "0.5 mg" } },
]
"#;

    fn issue(laboratory: &Laboratory, procedure: &str, amends: Option<(&str, &str)>) {
        let path = laboratory.folder().join("box.toml");
        fs::write(&path, procedure).unwrap();
        if let Decision::Refused(why) =
            issuing::issue(laboratory, &path, &Request { amends, ..Request::default() }).unwrap()
        {
            panic!("{why:?}");
        }
    }

    fn day(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn a_box_is_ordered_again_as_its_amendment_has_it() {
        let folder = tempfile::tempdir().unwrap();
        let laboratory = Laboratory::init(folder.path(), true).unwrap();
        issue(&laboratory, BOX, None);
        issue(&laboratory, &BOX.replace("B-7", "B-8"), Some(("EXAMPLE-0001", "A slip")));

        let again = order(&laboratory, "EXAMPLE-0001", day("2027-03-20")).unwrap();
        let particulars = toml::toml! {
            customer = { name = "Básculas", address = "Calle 1" }
            box = { serial = "B-8", manufacturer = "Maker" }
            repeats = "EXAMPLE-0002"
            notes = ["Not calibrated last time: Hook: Bent"]
        };
        assert_eq!((again.date, &again.particulars), (day("2027-03-20"), &particulars));
        let expected = [
            ("500 g", "class = 'M1'\nserial = '17'\nvolume = { value = '59.50 cm3', U = '0.10 cm3', k = 2 }"),
            ("200 g", "class = 'M1'\nmaterial = 'brass'"),
            ("200 g*", "class = 'M1'\nmaterial = 'brass'"),
        ];
        let found: Vec<_> = again.weights.iter().map(|own| (own.id.as_str(), own.keys.clone())).collect();
        assert_eq!(found, expected.map(|(id, keys)| (id, keys.parse::<Table>().unwrap())));

        let refusal = |number, date| order(&laboratory, number, day(date)).err().unwrap().to_string();
        assert!(refusal("EXAMPLE-0002", "2026-01-01").contains("cannot be repeated on 2026-01-01"));
        assert!(refusal("EXAMPLE-0009", "2027-01-01").contains("no certificate EXAMPLE-0009"));
    }

    fn copy(from: &Path, to: &Path) {
        if from.is_file() {
            fs::copy(from, to).unwrap();
            return;
        }
        fs::create_dir_all(to).unwrap();
        fs::read_dir(from).unwrap().map(Result::unwrap).for_each(|own| copy(&own.path(), &to.join(own.file_name())));
    }

    #[test]
    fn the_first_releases_certificates_are_repeated_and_planned() {
        let folder = tempfile::tempdir().unwrap();
        let laboratory = Laboratory::init(folder.path(), true).unwrap();
        let frozen = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/archive-format-1/archive");
        copy(&frozen, &folder.path().join("archive"));

        let again = order(&laboratory, "EXAMPLE-0002", day("2026-11-02")).unwrap();
        let [weight] = &again.weights[..] else { panic!() };
        assert_eq!((weight.id.as_str(), weight.keys["class"].as_str()), ("E2-1kg", Some("E2")));
        let (procedure, _) = plan::plan(&laboratory, again).unwrap().files("again");
        assert!(procedure.contains("Example customer") && procedure.contains("7950 kg/m3"), "{procedure}");
        assert!(!procedure.contains("ORDER-2") && !procedure.contains("operator"), "{procedure}");
    }
}

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fluent_bundle::FluentResource;

use super::catalogue::{parsed, phrases, values_of};
use super::*;
use crate::air::Measurand;
use crate::disk::Source;
use crate::mass::{Calibration, DensitySource};
use crate::report::view::remarks;
use crate::report::{BAROMETER, WEIGHTS};
use crate::said::{figure, said, word};

/// Each phrase's id, with the names of its values.
fn outline(text: &str) -> BTreeMap<String, BTreeSet<String>> {
    let resource = parsed(text);
    let names = |pattern| values_of(pattern).into_iter().map(str::to_owned).collect();
    phrases(&resource).map(|(id, pattern)| (id.to_owned(), names(pattern))).collect()
}

fn texts_in(folder: &Path, ending: &str) -> Vec<String> {
    let mut texts = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            texts.extend(texts_in(&path, ending));
        } else if path.extension().is_some_and(|own| own == ending) && !path.ends_with("tests.rs") {
            texts.extend(fs::read_to_string(path));
        }
    }
    texts
}

fn repository(folder: &str, ending: &str) -> Vec<String> {
    texts_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), ending)
}

/// The source, without its comments and tests.
fn source() -> String {
    let files = repository("src", "rs");
    let lines = files.iter().flat_map(|file| file.split("#[cfg(test)]\nmod tests {").next().unwrap().lines());
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// Up to the bracket that closes an open one.
fn arguments(text: &str) -> &str {
    let mut depth = 1;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    &text[..text.find(closes).unwrap()]
}

fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('"').skip(1).step_by(2)
}

#[test]
fn no_catalogue_lacks_a_phrase_or_a_value_of_one() {
    let english = outline(BUILT_IN[0].1);
    for (language, text) in BUILT_IN {
        assert_eq!(FluentResource::try_new(text.to_owned()).err().map(|(_, errors)| errors), None, "{language}");
        let own = outline(text);
        assert_eq!(phrases(&parsed(text)).count(), own.len(), "{language} has a phrase twice");
        for id in english.keys().chain(own.keys()) {
            assert_eq!(own.get(id), english.get(id), "`{id}` in {language}, and in English");
        }
    }
}

#[test]
fn each_phrase_of_the_source_is_in_the_catalogues_and_has_its_values() {
    let (english, source) = (outline(BUILT_IN[0].1), source());
    let mut calls = 0;
    for call in source.split("said!(").skip(1).map(arguments) {
        // The id is a text, or one of two after an `if`.
        let choice = call.split_once(',').unwrap().0;
        for id in quoted(choice) {
            let names = english.get(id).unwrap_or_else(|| panic!("the catalogues lack `{id}`"));
            assert!(names.iter().all(|name| call.contains(&format!(" {name} = "))), "`{id}` needs {names:?}");
            calls += 1;
        }
    }
    assert!(calls > 150, "{calls}");
    // Others are chosen further from their use.
    for id in source.split("\"remark-").skip(1).map(|rest| format!("remark-{}", rest.split('"').next().unwrap())) {
        assert!(english.contains_key(&id), "the catalogues lack `{id}`");
    }
}

#[test]
fn each_phrase_of_the_templates_is_in_the_catalogues_and_has_its_values() {
    let english = outline(BUILT_IN[0].1);
    for tag in [WEIGHTS, BAROMETER].iter().flat_map(|template| template.split("{{").skip(1)) {
        let tag = tag.split("}}").next().unwrap();
        let Some((what, values)) = tag.split_once("| say").or(tag.split_once("| stack")) else { continue };
        for name in quoted(what) {
            let id = if what.contains("| word") { id_of_word(name) } else { name.to_owned() };
            let names = english.get(&id).unwrap_or_else(|| panic!("the catalogues lack `{id}`"));
            assert!(names.iter().all(|name| values.contains(&format!("{name}="))), "`{id}` needs {names:?}");
        }
    }
}

#[test]
fn the_catalogues_have_our_terms_and_no_idle_phrase() {
    let (english, source) = (outline(BUILT_IN[0].1), source());
    let alloys = include_str!("../../r111/tables/alloys.csv").lines().skip(1).filter_map(|row| row.split(',').next());
    let headings = source.split("const HEADINGS: &[(&str, Kind)]").nth(1).unwrap().split("];").next().unwrap();
    let written = source.split(" word(\"").chain(source.split("(word(\"")).filter_map(|rest| rest.split_once("\")"));
    let terms = alloys
        .chain(quoted(headings))
        .chain(written.map(|(term, _)| term).filter(|term| !term.contains('\n')))
        .chain(Measurand::ALL.map(Measurand::name))
        .chain(DensitySource::NAMES.map(|(name, _)| name));
    for term in terms {
        assert!(english.contains_key(&id_of_word(term)), "the catalogues lack `{}`", id_of_word(term));
    }
    for id in english.keys().filter(|id| !id.starts_with("word-")) {
        assert!([&source, WEIGHTS, BAROMETER].iter().any(|text| text.contains(&format!("\"{id}\""))), "`{id}` is idle");
    }
}

#[test]
fn in_english_a_phrase_says_what_the_technician_reads() {
    let wording = Wording::new(&[], &OwnFiles::new()).unwrap();
    let english = |said: &Said| wording.plain(said).replace('\u{a0}', " ");
    let mut ids = BTreeSet::new();
    for procedure in [repository("fixtures", "toml"), repository("procedures", "toml")].concat() {
        let Ok(mut calibration) = Calibration::parse(&procedure) else { continue };
        calibration.monte_carlo = None;
        let Ok(evaluation) = calibration.evaluate() else { continue };
        for remark in remarks::of_weights(&evaluation) {
            assert_eq!(english(&remark.said), remark.message);
            ids.insert(remark.id);
        }
        for line in evaluation.weights.iter().flat_map(|weight| &weight.budget) {
            assert_eq!(english(&line.said), line.name);
        }
    }
    assert!(ids.len() > 20, "{ids:?}");
    wording.check().unwrap();
}

#[test]
fn only_figures_take_the_decimal_mark_and_a_pair_has_dates_that_both_can_read() {
    let day = NaiveDate::from_ymd_opt(2026, 4, 3).unwrap();
    let expired = said!("remark-expired", "", it = "*No.* 1.5", due = day, day = figure("1.5 mg"));
    let says = |languages: &[&str]| {
        let languages: Vec<String> = languages.iter().map(|language| language.to_string()).collect();
        Wording::new(&languages, &OwnFiles::new()).unwrap().in_first(&expired)
    };
    assert_eq!(says(&["de"]), "*No.* 1.5 ist am 03.04.2026 abgelaufen, vor dieser Kalibrierung vom 1,5 mg.");
    assert!(says(&["es", "fr"]).contains("03/04/2026"));
    assert!(says(&["es", "en"]).contains("2026-04-03, antes de esta calibración del 1,5 mg"));
    assert!(says(&["en", "es"]).contains("2026-04-03, before this calibration of 1.5 mg"));
}

#[test]
fn no_catalogue_makes_it_panic() {
    let nested = format!("title = {}", "{".repeat(100_000));
    let behind_ids = format!("title = {}", "{\nA(".repeat(100_000));
    for text in [&nested, &behind_ids, "title = { title }", "title = { NUMBER(1) }", "=", "é", "title =", "\u{0}"] {
        let files = OwnFiles::from([(
            "en".to_owned(),
            Source::decode("en.ftl".to_owned(), b"#").map(|own| Source { text: text.to_owned(), ..own }).unwrap(),
        )]);
        let said = |wording: Wording| {
            wording.plain(&said!("title", "{term}", term = word("x")));
            wording.check()
        };
        assert!(Wording::new(&[], &files).and_then(said).is_err(), "{:.30}", text);
    }
}

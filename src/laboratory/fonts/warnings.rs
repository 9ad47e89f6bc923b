//! Says that a text cannot be printed when it is entered, and not only when the certificate is due.

use std::collections::BTreeSet;

use toml::{Table, Value};
use unicode_normalization::UnicodeNormalization;

use super::KEY;
use super::installed::offers;
use crate::disk::Source;
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::laboratory::plan::Plan;
use crate::quantity::print;
use crate::report::lettering::{Fonts, Lack};
use crate::work::Dossier;

/// These keys name files, or what stands in files.
const UNPRINTED: &[&str] =
    &["readings", "log", "file", "mapping", "connection", "logo", "template", "barometer_template", "fonts", KEY];
/// Each searches the computer's fonts.
const MOST_WARNINGS: usize = 8;
const MOST_OFFERS: usize = 3;

/// Of the texts in a procedure or a `lab.toml` that were not in it `before`.
pub(crate) fn warnings(laboratory: Option<&Laboratory>, now: &[u8], before: &[u8]) -> Vec<String> {
    of_texts(laboratory, &entered(now, before))
}

/// The same with no advice, for where a font is added on a page.
pub(crate) fn unprintable(laboratory: &Laboratory, now: &str, before: &str) -> Vec<String> {
    let texts = entered(now.as_bytes(), before.as_bytes());
    if texts.is_empty() {
        return Vec::new();
    }
    let told = |lack: &Lack| format!("{}. Add a font for it in the settings, under Papers and fonts.", lack.in_words());
    match lacks(Some(laboratory), &texts) {
        Ok(lacks) => lacks.iter().take(MOST_WARNINGS).map(told).collect(),
        Err(error) => vec![format!("The laboratory's fonts cannot be used. {}", error.in_words())],
    }
}

fn entered(now: &[u8], before: &[u8]) -> Vec<String> {
    if now == before {
        return Vec::new();
    }
    let texts = |bytes| Source::decode(String::new(), bytes).map_or(Vec::new(), |source| doubtful_texts(&source.text));
    let mut entered = texts(now);
    if !entered.is_empty() {
        let known: BTreeSet<String> = texts(before).into_iter().collect();
        entered.retain(|text| !known.contains(text));
    }
    entered
}

/// What cannot be printed of a procedure's texts.
pub(crate) fn lacks_in(laboratory: &Laboratory, procedure: &str) -> Result<Vec<Lack>, Error> {
    let texts = doubtful_texts(procedure);
    if texts.is_empty() { Ok(Vec::new()) } else { lacks(Some(laboratory), &texts) }
}

pub(crate) fn warnings_of_plan(laboratory: &Laboratory, plan: &Plan) -> Vec<String> {
    of_texts(Some(laboratory), &doubtful_texts(&plan.files("").0))
}

pub(crate) fn warnings_of_job(laboratory: Option<&Laboratory>, job: &Dossier) -> Vec<String> {
    let sources = [&job.source].into_iter().chain(&job.lab);
    of_texts(laboratory, &sources.flat_map(|source| doubtful_texts(&source.text)).collect::<Vec<_>>())
}

/// The texts of a TOML file that the built-in font cannot print. Most files have none, and are not even parsed.
fn doubtful_texts(toml: &str) -> Vec<String> {
    let Ok(built_in) = Fonts::built_in() else { return Vec::new() };
    let is_doubtful = |text: &str| text.chars().any(|c| !c.is_ascii() && built_in.lacks(c));
    let mut texts = Vec::new();
    if is_doubtful(toml) || toml.contains("\\u") || toml.contains("\\U") {
        // The file's reader reports what is no TOML.
        gather(&toml.parse::<Table>().unwrap_or_default().into(), &mut texts);
    }
    texts.retain(|text| is_doubtful(text));
    texts
}

fn gather(value: &Value, texts: &mut Vec<String>) {
    match value {
        Value::String(text) => texts.push(text.nfc().collect()),
        Value::Array(items) => items.iter().for_each(|item| gather(item, texts)),
        Value::Table(table) => {
            let mut printed: Vec<_> = table.iter().filter(|(key, _)| !UNPRINTED.contains(&key.as_str())).collect();
            // The first text is the one that is quoted.
            printed.sort_by_key(|(key, _)| !["name", "customer"].contains(&key.as_str()));
            printed.into_iter().for_each(|(_, value)| gather(value, texts));
        }
        _ => {}
    }
}

/// What a laboratory's fonts cannot print of these texts.
pub(crate) fn lacks(laboratory: Option<&Laboratory>, texts: &[String]) -> Result<Vec<Lack>, Error> {
    let files = laboratory.map(|laboratory| laboratory.font_files(&laboratory.file()?.settings)).transpose()?;
    let fonts = Fonts::new(&files.unwrap_or_default())?;
    Ok(Lack::among(texts.iter().map(String::as_str), |c| fonts.lacks(c)))
}

fn of_texts(laboratory: Option<&Laboratory>, texts: &[String]) -> Vec<String> {
    if texts.is_empty() {
        return Vec::new();
    }
    let advised = |lacks: Vec<Lack>| {
        lacks
            .iter()
            .take(MOST_WARNINGS)
            .map(|lack| Ok(format!("{}. {}", lack.in_words(), advice(laboratory, lack)?)))
            .collect()
    };
    lacks(laboratory, texts)
        .and_then(advised)
        .unwrap_or_else(|error: Error| vec![format!("The laboratory's fonts cannot be used. {}", error.in_words())])
}

fn advice(laboratory: Option<&Laboratory>, lack: &Lack) -> Result<String, Error> {
    let offers = offers(lack);
    let Some(best) = offers.first() else {
        return Ok(
            "No font that may be embedded was found for it on this computer. Get one, such as one of the free Noto \
            fonts, and give its file to `ponderal font add`."
                .to_owned(),
        );
    };
    let families: Vec<String> = offers.iter().take(MOST_OFFERS).map(|offer| offer.family.clone()).collect();
    let found = format!("This computer has it in {}.", print::list(&families, "and"));
    let command = format!("ponderal font add \"{}\"", best.file);
    let Some(laboratory) = laboratory else {
        return Ok(format!(
            "{found} Fonts belong to a laboratory. Make one with `ponderal init`, and run there:\n  {command}"
        ));
    };
    let present = laboratory.file()?.settings.fallback_fonts;
    let place = if present.is_empty() { "at the top of lab.toml" } else { "in lab.toml, in place of the present one" };
    let names = present.into_iter().chain([best.file.clone()]);
    let line = format!("{KEY} = {}", names.collect::<toml_edit::Array>());
    Ok(format!(
        "{found} To copy {} into the laboratory's folder and use it, run there:\n  {command}\n\
        Or, for the command line alone, put this line {place}:\n  {line}",
        best.family
    ))
}

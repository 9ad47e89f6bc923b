//! The filters by which a template speaks. docs/templates.md describes them.

use std::sync::Arc;

use chrono::NaiveDate;
use tera::{Error, Kwargs, State, Tera, TeraResult, Value};

use super::Wording;
use crate::quantity::print;
use crate::said::{Phrase, Said, word};

/// Within `{% for language in languages %}`, a phrase is said in that language alone.
const LANGUAGE: &str = "language";
/// The one argument that is no value of the phrase.
const CAPITAL: &str = "capital";

pub(in crate::report) fn register(tera: &mut Tera, wording: &Arc<Wording>) {
    for (name, joint) in [("say", " / "), ("stack", "<br>")] {
        let wording = Arc::clone(wording);
        tera.register_filter(name, move |what: Value, values: Kwargs, state: &State| {
            say(&wording, &what, &values, state).map(|texts| Value::safe_string(&texts.join(joint)))
        });
    }
    let (of_figures, of_dates) = (Arc::clone(wording), Arc::clone(wording));
    tera.register_filter("word", |term: &str, _: Kwargs, _: &State| Value::try_from_serializable(&word(term)));
    tera.register_filter("figure", move |figure: &str, _: Kwargs, _: &State| of_figures.figure(figure));
    tera.register_filter("date", move |date: &str, _: Kwargs, _: &State| {
        date.parse::<NaiveDate>().map_or(date.to_owned(), |date| of_dates.date(date))
    });
}

/// Markdown, for each language that is to be shown. The second is in italics.
fn say(wording: &Wording, what: &Value, values: &Kwargs, state: &State) -> TeraResult<Vec<String>> {
    let said = match what.as_str() {
        Some(id) => phrase(id, values)?,
        None => said_of(what)?,
    };
    let only = state.get::<String>(LANGUAGE)?.filter(|only| wording.languages().contains(&only.as_str()));
    let is_capital = values.get::<bool>(CAPITAL)?.unwrap_or_default();
    let mut texts: Vec<String> = Vec::new();
    for (place, catalogue) in wording.catalogues().enumerate() {
        if only.as_ref().is_some_and(|only| *only != catalogue.language) {
            continue;
        }
        let text = wording.markdown(catalogue, &said, 0);
        let text = if is_capital { print::capitalised(&text) } else { text };
        if !texts.contains(&text) {
            // The end of a symbol's own italics would end those of the whole.
            texts.push(if place == 0 { text } else { format!("<i>{}</i>", text.replace('*', "")) });
        }
    }
    Ok(texts)
}

fn phrase(id: &str, values: &Kwargs) -> TeraResult<Said> {
    let mut named = Vec::new();
    for (name, value) in values.iter() {
        named.push((name.as_str().unwrap_or_default().to_owned().into(), said_of(value)?));
    }
    Ok(Said::Phrase(Arc::new(Phrase { id: id.to_owned().into(), values: named, text: String::new() })))
}

fn said_of(value: &Value) -> TeraResult<Said> {
    if value.is_undefined() {
        return Err(Error::message("a value of this phrase is not defined"));
    }
    if let Some(items) = value.as_array() {
        return Ok(Said::All(items.iter().map(said_of).collect::<TeraResult<_>>()?));
    }
    if value.is_map() {
        let said = serde_json::to_value(value).and_then(serde_json::from_value);
        return said.map_err(|_| Error::message("this is no phrase"));
    }
    let count = value.as_u64().and_then(|count| usize::try_from(count).ok());
    Ok(count.map_or_else(|| Said::Text(value.as_str().map_or_else(|| value.to_string(), str::to_owned)), Said::Count))
}

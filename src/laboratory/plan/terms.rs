//! A job's own budget terms, for a draft that has only some of what they name.

use toml::{Table, Value};

use crate::input::{ALL_TESTS, tidy_id};

/// The `particulars`, with each term cut down to the weights and comparators that are `present`.
pub(super) fn within(particulars: &Table, present: &[String]) -> Table {
    let mut particulars = particulars.clone();
    if let Some(Value::Array(terms)) = particulars.remove("term") {
        let kept: Vec<Value> = terms.iter().filter_map(|term| cut_down(term.as_table()?, present)).collect();
        if !kept.is_empty() {
            particulars.insert("term".to_owned(), kept.into());
        }
    }
    particulars
}

fn cut_down(term: &Table, present: &[String]) -> Option<Value> {
    let is_present = |id: &Value| present.contains(&id.as_str().map_or_else(|| id.to_string(), tidy_id));
    let mut term = term.clone();
    let bears = match (term.get("comparator").cloned(), term.get_mut("weights")) {
        (Some(comparator), _) => is_present(&comparator),
        (_, Some(Value::Array(weights))) => {
            weights.retain(is_present);
            !weights.is_empty()
        }
        (_, Some(one)) => one.as_str() == Some(ALL_TESTS) || is_present(one),
        (None, None) => false,
    };
    bears.then(|| term.into())
}

//! Entering classes of the laboratory's own, from the table of their limits.

use toml_edit::{Item, Table, value};

use super::entry::Outcome;
use super::file::{Held, Mode};
use super::overview::OwnClass;
use crate::disk::Source;
use crate::error::Error;
use crate::input::pasted::{self, Limits};
use crate::input::{folded, tidy_id};
use crate::laboratory::Laboratory;
use crate::laboratory::document::{self, Document};
use crate::quantity::print;

pub(crate) struct Classes {
    pub table: Source,
    /// Of a table with one class. Otherwise each is named by its heading, after `prefix`.
    pub name: Option<String>,
    pub prefix: String,
    /// The document that sets the limits.
    pub standard: String,
    /// The largest U, as a share of the limit.
    pub most_expanded: Option<String>,
}

/// A class that is there gains the nominal values that it lacks. Another limit for one that it has needs `replace`.
pub(crate) fn import_classes(laboratory: &Laboratory, classes: &Classes, mode: Mode) -> Result<Outcome, Error> {
    let (columns, titles) = pasted::tolerances(&classes.table)?;
    if classes.name.is_some() && columns.len() != 1 {
        let cause = format!("the table has {} of limits, and one name is given", print::count(columns.len(), "column"));
        return Err(Error::plain(
            cause,
            "leave the name out, so that each is named by its heading, or paste one alone",
        ));
    }
    let held = Held::take(laboratory)?;
    let mut lab = held.document()?;
    let (mut outcome, mut names) = (Outcome::default(), Vec::new());
    for column in &columns {
        let name = tidy_id(&classes.name.clone().unwrap_or(format!("{} {}", classes.prefix, column.heading)));
        if (classes.name.is_none() && column.heading.is_empty()) || names.contains(&name) {
            return Err(Error::plain(
                "a column of limits has no name of its own",
                "give each a heading, or give a name",
            )
            .of_key("class"));
        }
        enter(&mut lab, &name, column, classes, mode)?;
        let limits: Vec<String> =
            column.by_nominal.iter().map(|(nominal, limit)| format!("{nominal} ±{limit}")).collect();
        outcome.notes.push(format!("{name}: {}", limits.join("; ")));
        outcome.classes.push(OwnClass {
            name: name.clone(),
            standard: classes.standard.clone(),
            most_expanded: classes.most_expanded.clone().unwrap_or_default(),
            limits: column.by_nominal.iter().map(|(nominal, limit)| (nominal.to_string(), limit.to_string())).collect(),
        });
        names.push(name);
    }
    if !titles.is_empty() {
        outcome.notes.push(format!(
            "Lines taken as titles or remarks: {}.",
            print::list(&titles.iter().map(usize::to_string).collect::<Vec<_>>(), "and")
        ));
    }
    if columns.iter().flat_map(|column| &column.by_nominal).any(|(nominal, _)| nominal.is_in_grains()) {
        outcome.warnings.push("`gr` is read as the grain, of 64.79891 mg. For grams, write g.".to_owned());
    }
    let edited = held.edited(&lab);
    Ok(Outcome { id: print::list(&names, "and"), changed: held.write(&edited, mode)?, ..outcome })
}

fn enter(lab: &mut Document, name: &str, column: &Limits, classes: &Classes, mode: Mode) -> Result<(), Error> {
    let position = |lab: &Document| {
        let is_it = |entry: &&dyn toml_edit::TableLike| {
            entry.get("class").and_then(Item::as_str).map(folded) == Some(folded(name))
        };
        lab.entries("tolerance").iter().position(is_it)
    };
    if position(lab).is_none() {
        lab.push("tolerance", Table::from_iter([("class", value(name))]));
    }
    let unusable = || Error::plain(format!("the class {name} of lab.toml is not written as a table"), "mend it there");
    let index = position(lab).ok_or_else(unusable)?;
    lab.set(&format!("tolerance.{index}.standard"), Some(classes.standard.as_str().into()));
    if let Some(share) = &classes.most_expanded {
        lab.set(&format!("tolerance.{index}.most_U"), Some(share.as_str().into()));
    }
    let entry =
        document::entries(lab.root_mut(), "tolerance").and_then(|list| list.get_mut(index)).ok_or_else(unusable)?;
    let limits = entry.entry("mpe").or_insert(Item::Table(Table::new())).as_table_like_mut().ok_or_else(unusable)?;
    for (place, (nominal, limit)) in column.by_nominal.iter().enumerate() {
        let (key, new) = (nominal.to_string(), limit.to_string());
        let is_repeated = column.by_nominal[..place].iter().any(|(other, _)| other.mg == nominal.mg);
        match limits.get(&key).and_then(Item::as_str) {
            _ if is_repeated => {}
            Some(old) if old == new => {}
            Some(old) if !mode.replace => {
                let cause = format!("class {name} has a limit of {old} for {key}, and the table has {new}");
                return Err(Error::plain(
                    cause,
                    "check the table. If it is the right one, correct the class (--replace)",
                )
                .of_key("replace"));
            }
            _ => _ = limits.insert(&key, value(new)),
        }
    }
    Ok(())
}

//! A set of references, or its new calibration, from its certificate's table.

use toml_edit::{InlineTable, Item, Table, Value, value};

use super::entry::{self, Calibrated, Description, Entered, Outcome, lines, with_spread};
use super::file::{Held, Mode, read_items};
use super::{class, matching};
use crate::disk::Source;
use crate::error::{Error, Misread};
use crate::input::keys::Entry;
use crate::input::lab::{self, Listing};
use crate::input::pasted::{self, Amount, Certified};
use crate::input::tidy_id;
use crate::laboratory::Laboratory;
use crate::laboratory::document::id_of;
use crate::quantity::{print, to_f64};

pub(crate) struct Import {
    pub set: Description,
    pub class: Option<String>,
    pub material: Option<String>,
    /// The limits of each weight's instability: a mass, `U` or `history`.
    pub instability: Option<String>,
    pub calibrated: Calibrated,
    pub table: Source,
    /// For a table that states none.
    pub k: Option<f64>,
}

pub(crate) fn import(laboratory: &Laboratory, import: &Import, mode: Mode) -> Result<Outcome, Error> {
    let mut pasted = pasted::weights(&import.table, import.k)?;
    tell_twins_by_serial(&mut pasted.rows);
    let (rows, id, date) = (&pasted.rows, tidy_id(&import.set.id), import.calibrated.date);
    let mut outcome = Outcome { id: id.clone(), notes: pasted.notes, warnings: pasted.warnings, ..Outcome::default() };
    let held = Held::take(laboratory)?;
    let ((settings, register), mut lab) = (lab::read(&held.source)?, held.document()?);
    let set = entry::item(&mut lab, "set", &import.set, mode)?;

    let classes = settings.tolerances.names();
    let named = import.class.as_deref().or(entry::text(set, "class")).unwrap_or_default().trim();
    let class = classes.iter().find(|name| name.eq_ignore_ascii_case(named));
    let class = *class.ok_or_else(|| {
        Error::plain(
            format!("the set `{id}` needs a known class"),
            format!("choose {} (--class)", print::list(&classes, "or")),
        )
        .of_key("class")
    })?;
    entry::state(set, "class", Some(class.into()), mode)?;
    entry::state(set, "material", import.material.as_deref().map(Value::from), mode)?;
    let mut misfits = Vec::from_iter(too_small(rows));
    for (row, grade) in rows.iter().filter_map(|row| Some((row, settings.tolerances.grade(class, row.nominal)?))) {
        match class::judge(row.nominal, &grade, to_f64(row.error.base()), 2.0 * row.expanded.u()) {
            Ok(doubt) => outcome.warnings.extend(doubt.map(|doubt| format!("Line {}: {doubt}", row.line))),
            Err(misread) => misfits.push((row.line, misread)),
        }
    }

    // A weight that only the replaced calibration brought in goes with it.
    let is_replaced = |trace: &crate::particulars::Traceability| {
        mode.replace
            && (trace.date == Some(date) || trace.certificate.as_deref() == Some(import.calibrated.certificate.trim()))
    };
    let stays = |item: &&Listing| {
        item.set.as_ref() == Some(&id) && item.calibrations.iter().any(|own| !is_replaced(&own.trace))
    };
    let members: Vec<&Listing> = register.iter().filter(stays).collect();
    let found = matching::members(rows, &members, date, &mut outcome.warnings).unwrap_or_else(|misfit| {
        misfits.push(misfit);
        Vec::new()
    });
    pasted::refuse(&import.table, misfits)?;
    for (row, member) in rows.iter().zip(found) {
        let is_taken =
            |id: &str| members.iter().any(|own| own.id == id) || outcome.weights.iter().any(|own| own.id == id);
        let own = member.map_or_else(|| matching::new_id(&id, row, is_taken), |member| member.id.clone());
        let change = member.and_then(|member| matching::change(row, member, date));
        let is_twin = outcome
            .weights
            .iter()
            .zip(rows)
            .any(|(_, other)| other.nominal == row.nominal && other.marking == row.marking);
        if member.is_none() && !members.is_empty() {
            outcome.warnings.push(format!("{own} was not in the set, and is added to it."));
        } else if member.is_none() && is_twin && row.id.is_none() {
            outcome.warnings.push(format!(
                "Line {} has {} again, with no marking of its own. It is named {own}.",
                row.line, row.nominal
            ));
        } else if let Some(change) = change.as_ref().filter(|change| change.e_n > 1.0) {
            outcome.warnings.push(format!(
                "{own} has changed by {} mg, an E_n of {:.1}.",
                print::trimmed(change.mg, 3),
                change.e_n
            ));
        }
        outcome.weights.push(Entered {
            id: own,
            nominal: row.nominal.to_string(),
            error_mg: to_f64(row.error.base()),
            expanded_mg: to_f64(row.expanded.size.base()),
            k: row.expanded.k,
            change_mg: change.as_ref().map(|change| change.mg),
            e_n: change.map(|change| change.e_n),
            body: row.body.map(|body| body.value.to_string()),
        });
    }
    let ids: Vec<&str> = outcome.weights.iter().map(|weight| weight.id.as_str()).collect();
    for missing in members.iter().filter(|member| !ids.contains(&member.id.as_str())) {
        outcome.warnings.push(format!("{} is missing from this table, and keeps its last calibration.", missing.id));
    }

    enter_members(set, rows, &ids, &members);
    let results = rows.iter().zip(&ids).map(|(row, id)| result(row, id, import.instability.as_deref()));
    entry::calibrate(set, &import.calibrated, vec![("results", lines(results))], mode)?;
    let edited = held.edited(&lab);
    let read = read_items(laboratory, &edited, Entry::Reference, &ids, date)
        .map_err(|error| error.unplaced_from(&edited.name))?;
    let bodiless = read.weights.iter().filter(|weight| weight.volume(weight.nominal.mass()).is_none()).count();
    if bodiless > 0 {
        let weights = print::count(bodiless, "weight");
        outcome.warnings.push(format!(
            "There is no density for {weights}, so buoyancy cannot be corrected. Add the column, or give the material (--material)."
        ));
    }
    outcome.changed = held.write(&edited, mode)?;
    Ok(outcome)
}

fn tell_twins_by_serial(rows: &mut [Certified]) {
    let all = rows.to_vec();
    for row in rows.iter_mut().filter(|row| row.marking.is_empty()) {
        if all
            .iter()
            .any(|other| other.nominal == row.nominal && other.marking.is_empty() && other.serial != row.serial)
        {
            row.marking = row.serial.clone().unwrap_or_default();
        }
    }
}

/// Errors in too small a unit are within any class, but they all lie far below their uncertainties.
fn too_small(rows: &[Certified]) -> Option<(usize, Misread)> {
    let stated: Vec<&Certified> = rows.iter().filter(|row| !row.error.number.is_zero()).collect();
    let is_tiny = |row: &&Certified| to_f64(row.error.base()).abs() < row.expanded.u() / 50.0;
    let misread = Misread::new("every error is under a hundredth of its U", "check the unit of the errors");
    (stated.len() >= 3 && stated.iter().all(is_tiny)).then(|| (stated[0].line, misread))
}

fn enter_members(set: &mut Table, rows: &[Certified], ids: &[&str], staying: &[&Listing]) {
    let listed = set.get("members").and_then(Item::as_value).and_then(Value::as_array).cloned();
    let listed =
        listed.or_else(|| Some(set.get("members")?.as_array_of_tables()?.clone().into_array())).unwrap_or_default();
    let listed: Vec<InlineTable> = listed.iter().filter_map(Value::as_inline_table).cloned().collect();
    let stays = |id: &str| staying.iter().any(|member| member.id == id);
    let mut members: Vec<InlineTable> =
        listed.iter().filter(|own| id_of(*own).is_some_and(|id| stays(&id))).cloned().collect();
    for (row, id) in rows.iter().zip(ids).filter(|(_, id)| !stays(id)) {
        let marking = Some(row.marking.clone()).filter(|marking| !marking.is_empty());
        let keys = [
            ("id", Some(id.to_string())),
            ("nominal", Some(row.nominal.to_string())),
            ("marking", marking),
            ("serial", row.serial.clone()),
        ];
        members.push(keys.into_iter().filter_map(|(key, text)| Some((key, text?))).collect());
    }
    if members.len() != staying.len() || members.len() != listed.len() {
        set["members"] = value(lines(members));
    }
}

fn result(row: &Certified, id: &str, instability: Option<&str>) -> InlineTable {
    let sign = if row.error.number.is_sign_negative() { '-' } else { '+' };
    let whole = format!("{} {sign} {}", row.nominal, Amount { number: row.error.number.abs(), ..row.error });
    let mut result = InlineTable::from_iter([("id", id)]);
    result.insert("conventional_mass", with_spread(InlineTable::from_iter([("value", whole)]), row.expanded).into());
    if let Some(body) = row.body {
        let uncertain =
            body.expanded.map(|own| with_spread(InlineTable::from_iter([("value", body.value.to_string())]), own));
        result.insert(body.key, uncertain.map_or(body.value.to_string().into(), Value::from));
    }
    let limits = |size: String| Value::from(InlineTable::from_iter([("half_width", size)]));
    let instability = instability.map(|given| match given {
        "history" => given.into(),
        "U" => limits(row.expanded.size.to_string()),
        size => limits(size.to_owned()),
    });
    result.extend(instability.map(|instability| ("instability", instability)));
    result
}

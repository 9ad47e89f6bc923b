//! What an amendment has changed.

use std::collections::BTreeMap;

use super::details::CUSTOMER;
use super::{Item, Summary, changes};
use crate::report::view::PrintedTables;
use crate::said::Said;

const NAME: &str = "Name of ";
const RESULT: &str = "Result of ";

/// By their headings.
type Statements = BTreeMap<String, String>;

impl Summary {
    /// What a reader of the `earlier` certificate finds different on this one: names, then results, then the rest.
    pub(crate) fn changes_from(&self, earlier: &Summary, printed: PrintedTables) -> Vec<Said> {
        let (mut before, mut now) = (earlier.statements(printed), self.statements(printed));
        let (mut lost, mut new) = (earlier.items_not_in(self), self.items_not_in(earlier));
        for (old, renamed) in take_renamed(&mut lost, &mut new) {
            let heading = |what: String| match what.strip_suffix(&format!(" of {old}")) {
                Some(start) => format!("{start} of {renamed}"),
                None => what,
            };
            before = before.into_iter().map(|(what, text)| (heading(what), text)).collect();
            before.insert(format!("{NAME}{renamed}"), old.to_owned());
            now.insert(format!("{NAME}{renamed}"), renamed.to_owned());
        }
        // An item that has come or gone needs only one line.
        for (statements, items) in [(&mut before, lost), (&mut now, new)] {
            let is_of_one = |what: &str| items.iter().any(|item| what.ends_with(&format!(" of {}", item.id)));
            statements.retain(|what, _| what.starts_with(RESULT) || !is_of_one(what));
        }

        // The earlier customer may be another one, and then nothing of their certificate may be passed on.
        let same_customer = self.details.get(CUSTOMER) == earlier.details.get(CUSTOMER);
        let is_gone = |what: &&String| same_customer && !now.contains_key(*what) && !changes::is_circumstance(what);
        let mut present: Vec<_> = now.iter().collect();
        present.sort_by_key(|(what, _)| (!what.starts_with(NAME), !what.starts_with(RESULT)));
        let changed = present.into_iter().filter_map(|(what, now)| match before.get(what) {
            Some(before) if before == now => None,
            Some(before) if same_customer => Some(changes::changed(what, before, now)),
            Some(_) => Some(changes::corrected(what)),
            None if changes::is_circumstance(what) => None,
            None => Some(changes::added(what)),
        });
        changed.chain(before.keys().filter(is_gone).map(|what| changes::gone(what))).collect()
    }

    /// Those that the other certificate does not name, even as not calibrated.
    fn items_not_in(&self, other: &Summary) -> Vec<&Item> {
        let mut named = Vec::from_iter(other.items.iter().map(|item| &item.id));
        named.extend(other.dropped.iter().map(|dropped| &dropped.id));
        self.items.iter().filter(|item| !item.is_check && !named.contains(&&item.id)).collect()
    }

    fn statements(&self, printed: PrintedTables) -> Statements {
        let mut statements = self.details.clone();
        let unprinted = [("Mass of ", printed.mass), ("Volume of ", printed.mass), ("Value of ", printed.references)];
        for (start, _) in unprinted.into_iter().filter(|(_, is_printed)| !is_printed) {
            statements.retain(|what, _| !what.starts_with(start));
        }
        statements.insert("Date of calibration".to_owned(), self.date.to_string());
        statements.extend(self.job.clone().map(|job| ("Order number".to_owned(), job)));
        for item in self.items.iter().filter(|item| !item.is_check) {
            let verdict = item.verdict_with_grounds().map_or(String::new(), |verdict| format!(", {verdict}"));
            statements
                .insert(format!("{RESULT}{}", item.id), format!("{}, U = {}{verdict}", item.value, item.expanded));
            statements.extend(item.serial.clone().map(|serial| (format!("Serial number of {}", item.id), serial)));
        }
        let certificates = self.standards.iter().filter_map(|used| Some((&used.id, used.certificate.clone()?)));
        statements.extend(certificates.map(|(id, number)| (format!("Certificate of {id}"), number)));
        statements
    }
}

/// Where as many weights of a nominal value have gone as have come, they have been renamed, and keep their order.
fn take_renamed<'i>(lost: &mut Vec<&'i Item>, new: &mut Vec<&'i Item>) -> Vec<(&'i str, &'i str)> {
    let nominal = |item: &'i Item| item.weight.as_ref().map(|weight| weight.nominal.as_str());
    let mut renamed = Vec::new();
    for value in new.clone().into_iter().map(nominal) {
        let ids = |items: &[&'i Item]| {
            Vec::from_iter(items.iter().filter(|item| nominal(item) == value).map(|item| item.id.as_str()))
        };
        if ids(lost).len() == ids(new).len() {
            renamed.extend(ids(lost).into_iter().zip(ids(new)));
            lost.retain(|item| nominal(item) != value);
            new.retain(|item| nominal(item) != value);
        }
    }
    renamed
}

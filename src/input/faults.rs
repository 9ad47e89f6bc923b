//! The list of faults that the readers add to, and the places that they point at.

use std::cell::{Cell, RefCell};

use super::account::Account;
use super::key_paths::{KeyPath, KeyPaths};
use crate::check::{Check, Status};
use crate::disk::Source;
use crate::error::{Error, Fault, Misread};
use crate::limits;
use crate::said::Said;

#[derive(Default)]
pub(crate) struct Faults {
    listed: RefCell<Vec<Fault>>,
    unlisted: Cell<usize>,
    /// What is doubtful but usable.
    remarks: RefCell<Vec<Check>>,
    /// How each table was read.
    accounts: RefCell<Vec<Account>>,
    /// Of the files that have had a fault.
    key_paths: RefCell<Vec<KeyPaths>>,
}

impl Faults {
    /// The fault is only made if there is room to list it.
    pub fn add(&self, fault: impl FnOnce() -> Fault) {
        let mut listed = self.listed.borrow_mut();
        if listed.len() >= limits::LISTED_FAULTS {
            return self.unlisted.set(self.unlisted.get() + 1);
        }
        // What several comparisons share is looked at once for each.
        let fault = fault();
        if !listed.contains(&fault) {
            listed.push(fault);
        }
    }

    pub fn remark(&self, id: &'static str, status: Status, subject: impl Into<String>, message: impl Into<Said>) {
        self.add_remark(Check::new(id, status, subject, message));
    }

    pub fn add_remark(&self, check: Check) {
        let mut remarks = self.remarks.borrow_mut();
        if !remarks.contains(&check) {
            remarks.push(check);
        }
    }

    pub fn add_account(&self, account: Account) {
        self.accounts.borrow_mut().push(account);
    }

    pub fn zones_of_readings(&self) -> std::collections::BTreeSet<i32> {
        self.accounts.borrow().iter().flat_map(|account| account.zones.iter().copied()).collect()
    }

    pub fn take_accounts(&self) -> Vec<Account> {
        self.accounts.take()
    }

    /// There are so many that reading on is of no use.
    pub fn is_full(&self) -> bool {
        self.unlisted.get() > 0
    }

    pub fn take_remarks(&self) -> Vec<Check> {
        self.remarks.take()
    }

    /// What has been found so far, which leaves these empty for the next thing to be read.
    pub fn take(&self) -> Faults {
        Faults {
            listed: self.listed.take().into(),
            unlisted: self.unlisted.take().into(),
            remarks: self.remarks.take().into(),
            accounts: self.accounts.take().into(),
            key_paths: RefCell::default(),
        }
    }

    fn key_at(&self, text: &str, start: usize) -> KeyPath {
        let mut known = self.key_paths.borrow_mut();
        let index = known.iter().position(|paths| paths.text == text).unwrap_or_else(|| {
            known.push(KeyPaths::of(text));
            known.len() - 1
        });
        known[index].at(start)
    }

    /// The value, if there was no fault.
    pub fn finish<T>(self, value: Option<T>) -> Result<T, Error> {
        let mut faults = self.listed.into_inner();
        match value {
            Some(value) if faults.is_empty() => Ok(value),
            _ => {
                let files: Vec<_> = faults.iter().map(|fault| fault.file.clone()).collect();
                faults.sort_by_key(|fault| (files.iter().position(|file| *file == fault.file), fault.line));
                Err(Error::new(faults, self.unlisted.get()))
            }
        }
    }
}

/// Something in a file that a fault can point at.
pub(crate) trait Site {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>);

    fn refuse<T>(&self, cause: impl Into<String>, fix: impl Into<String>) -> Option<T> {
        self.fault(cause, fix);
        None
    }

    fn accept<T>(&self, result: Result<T, Misread>) -> Option<T> {
        result.map_err(|misread| self.fault(misread.cause, misread.fix)).ok()
    }
}

/// A stretch of a text file.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub source: &'a Source,
    pub faults: &'a Faults,
    pub start: usize,
    pub end: usize,
}

impl<'a> Place<'a> {
    pub fn moved_to(self, span: std::ops::Range<usize>) -> Self {
        Place { start: span.start, end: span.end, ..self }
    }

    pub fn text(self) -> &'a str {
        self.source.text.get(self.start..self.end).unwrap_or_default()
    }

    pub fn line(self) -> usize {
        self.source.text.bytes().take(self.start).filter(|&byte| byte == b'\n').count() + 1
    }

    /// The table that starts here lacks this key.
    pub fn lacks(self, key: &str, cause: String, fix: String) {
        self.faults.add(|| self.locate(Fault::new(cause, fix), self.key().with(key)));
    }

    fn key(self) -> KeyPath {
        let is_whole_file = self.end == 0;
        if is_whole_file { KeyPath::default() } else { self.faults.key_at(&self.source.text, self.start) }
    }

    fn locate(self, fault: Fault, key: KeyPath) -> Fault {
        let fault = fault.of_key(&key.path).of_weight(key.weight);
        fault.in_file(&self.source.name).at(&self.source.text, 1, self.start..self.end)
    }
}

impl Site for Place<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults.add(|| self.locate(Fault::new(cause, fix), self.key()));
    }
}

/// The known name that `name` is most likely a slip for.
pub(crate) fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let name: String = name.chars().take(limits::ID_CHARACTERS).collect::<String>().to_lowercase();
    let scored = known.into_iter().map(|known| (strsim::jaro_winkler(&name, &known.to_lowercase()), known));
    scored
        .filter(|(score, _)| *score > 0.8)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, known)| known)
}

/// "did you mean `x`?", or else the whole choice.
pub(crate) fn suggestion(name: &str, known: &[&str]) -> String {
    match nearest(name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.is_empty() => "none is defined yet: add it".to_owned(),
        None => format!("use one of: {}", known.join(", ")),
    }
}

//! The list of faults that the readers add to, and the places that they point at.

use std::cell::{Cell, RefCell};

use super::account::Account;
use crate::check::{Check, Status};
use crate::disk::Source;
use crate::error::{Error, Fault, Misread};
use crate::limits;

#[derive(Default)]
pub(crate) struct Faults {
    listed: RefCell<Vec<Fault>>,
    unlisted: Cell<usize>,
    /// What is doubtful but usable.
    remarks: RefCell<Vec<Check>>,
    /// How each table was read.
    accounts: RefCell<Vec<Account>>,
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

    pub fn remark(&self, id: &'static str, status: Status, subject: impl Into<String>, message: impl Into<String>) {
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
        }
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
}

impl Site for Place<'_> {
    fn fault(&self, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults
            .add(|| Fault::new(cause, fix).in_file(&self.source.name).at(&self.source.text, 1, self.start..self.end));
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

//! A page is a struct, which names its template.

use serde::Serialize;

pub(crate) trait Page: Serialize {
    /// Such as `jobs/list.html`.
    const TEMPLATE: &'static str;
    const SECTION: Section;
}

/// What the navigation marks.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Section {
    Jobs,
    Customers,
    Register,
    Certificates,
    Settings,
    Air,
    Audit,
    /// The page belongs to none.
    Other,
    /// There is no laboratory yet, and so no navigation.
    FirstUse,
}

/// An option of a list, where the words shown are not the value sent. Otherwise a text will do.
#[derive(Clone, Serialize)]
pub(crate) struct Choice {
    pub value: String,
    pub label: String,
}

impl Choice {
    pub fn new(value: impl Into<String>, label: impl Into<String>) -> Choice {
        Choice { value: value.into(), label: label.into() }
    }
}

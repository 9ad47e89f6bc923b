//! The address of a page.

use std::fmt;

use serde::{Serialize, Serializer};

/// Such as `Address::of("/record").with("number", number)`.
#[derive(Clone)]
pub(crate) struct Address {
    path: &'static str,
    query: Vec<String>,
    fragment: Option<String>,
}

impl Address {
    pub fn of(path: &'static str) -> Address {
        Address { path, query: Vec::new(), fragment: None }
    }

    /// An empty value is left out.
    pub fn with(mut self, name: &str, value: impl ToString) -> Address {
        let value = value.to_string();
        if !value.is_empty() {
            self.query.push(format!("{name}={}", encoded(&value)));
        }
        self
    }

    /// At the element that has this id.
    pub fn at(self, id: &str) -> Address {
        Address { fragment: Some(encoded(id).replace('+', "%20")), ..self }
    }
}

impl From<&'static str> for Address {
    fn from(path: &'static str) -> Address {
        Address::of(path)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.path)?;
        if !self.query.is_empty() {
            write!(f, "?{}", self.query.join("&"))?;
        }
        self.fragment.iter().try_for_each(|id| write!(f, "#{id}"))
    }
}

impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

pub(crate) fn encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

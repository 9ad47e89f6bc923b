//! What a weight is judged by: a class, or its customer's own tolerance.

use std::fmt;

use rust_decimal::Decimal;

use crate::quantity::Nominal;
use crate::r111::{self, Class};
use crate::said::{Said, said};

#[derive(Clone, Debug)]
pub(crate) struct Grade {
    /// Of a class of R 111, or of the laboratory's own tables. A customer's tolerance has none.
    pub name: Option<String>,
    /// The document that sets its tolerances.
    pub standard: String,
    /// R 111's other rules apply to its own classes only.
    pub class: Option<Class>,
    /// In mg, if the class has a weight of this nominal value.
    pub mpe: Option<Decimal>,
    pub most_expanded: Share,
}

/// How large U may be, as a share of the MPE.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Share {
    /// A numerator and a denominator.
    AtMost(u8, u8),
    Any,
}

impl Grade {
    pub fn of_r111(class: Class, nominal: Nominal) -> Self {
        Grade {
            name: Some(class.to_string()),
            standard: "OIML R 111-1".to_owned(),
            class: Some(class),
            mpe: r111::mpe(class, nominal),
            most_expanded: Share::THIRD,
        }
    }

    pub fn of_customer(tolerance_mg: Decimal) -> Self {
        Grade { name: None, standard: String::new(), class: None, mpe: Some(tolerance_mg), most_expanded: Share::THIRD }
    }

    pub fn said(&self) -> Said {
        match &self.name {
            Some(name) => said!("grade-class", "class {class}", class = name),
            None => said!("grade-customer", "the customer's tolerance"),
        }
    }
}

/// "class F1"
impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.said().fmt(f)
    }
}

impl Share {
    /// R 111, 5.2.
    pub const THIRD: Share = Share::AtMost(1, 3);

    pub fn allows(self, expanded: Decimal, mpe: Decimal) -> bool {
        match self {
            Share::AtMost(part, of) => expanded * Decimal::from(of) <= mpe * Decimal::from(part),
            Share::Any => true,
        }
    }

    /// The U to aim at. With no rule it is the MPE itself, since a larger U shows nothing.
    pub fn of(self, mpe: f64) -> f64 {
        match self {
            Share::AtMost(part, of) => mpe * f64::from(part) / f64::from(of),
            Share::Any => mpe,
        }
    }

    pub fn said(self) -> Said {
        match self {
            Share::THIRD => said!("share-third", "a third of the MPE"),
            Share::AtMost(part, of) if part < of => {
                said!("share-part", "{fraction} of the MPE", fraction = format!("{part}/{of}"))
            }
            _ => said!("share-whole", "the MPE"),
        }
    }
}

/// "MPE/3"
impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Share::AtMost(1, of) if of > 1 => write!(f, "MPE/{of}"),
            Share::AtMost(part, of) if part < of => write!(f, "{part}·MPE/{of}"),
            _ => f.write_str("MPE"),
        }
    }
}

//! The accuracy classes.

use std::fmt;

/// An accuracy class. The finer class sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    E1,
    E2,
    F1,
    F2,
    M1,
    M1_2,
    M2,
    M2_3,
    M3,
}

impl Class {
    pub const NAMES: [(&str, Class); 9] = [
        ("E1", Class::E1),
        ("E2", Class::E2),
        ("F1", Class::F1),
        ("F2", Class::F2),
        ("M1", Class::M1),
        ("M1-2", Class::M1_2),
        ("M2", Class::M2),
        ("M2-3", Class::M2_3),
        ("M3", Class::M3),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub fn is_e(self) -> bool {
        self <= Class::E2
    }

    /// C.6.1: classes F2 and M may take s from the range of three or more cycles.
    pub fn may_take_s_from_range(self) -> bool {
        self >= Class::F2
    }

    /// C.6.2: a reference of class F1 or lower may be known by its class alone.
    pub fn may_stand_for_a_certificate(self) -> bool {
        self >= Class::F1
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

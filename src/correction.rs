//! Our own mistakes, now corrected, that can change a past result. docs/corrections.md explains each.
//!
//! A record names the corrections that it was computed with. The code keeps the way before each of them, so that an
//! audit can reproduce an older record and show what a correction changes. New work always has them all.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Correction {
    ErrorsOfTheLoad,
    SharedAir,
    FewDegrees,
    FitCovariance,

    ReadingSlips,

    RowShape,
    Dropouts,
    RivalColumns,
    DoubtfulDates,

    PropertiesOfTheClass,
}

impl Correction {
    /// Each with its id, which records store and which never changes, and with what was wrong before it.
    pub const LIST: &[(Correction, &str, &str)] = &[
        (
            Correction::ErrorsOfTheLoad,
            "errors-of-the-load",
            "uncorrected buoyancy and magnetism were averaged down over a weight's comparisons",
        ),
        (Correction::SharedAir, "shared-air", "the air that several comparisons state was taken as independent"),
        (Correction::FewDegrees, "few-degrees", "k stayed 2 though an input with few degrees of freedom dominated"),
        (Correction::FitCovariance, "fit-covariance", "the fit was judged by the errors of the weighing alone"),
        // Readings
        (Correction::ReadingSlips, "reading-slips", "a cycle that contradicts itself or the others passed the checks"),
        // Tables
        (Correction::RowShape, "row-shape", "unused rows and summaries of a table were read as cycles"),
        (Correction::Dropouts, "dropouts", "a logger's dropouts were read as samples"),
        (Correction::RivalColumns, "rival-columns", "a column that changes the meaning of another was passed over"),
        (Correction::DoubtfulDates, "doubtful-dates", "a date that can be read in two ways was read in one"),
        // Verdicts
        (
            Correction::PropertiesOfTheClass,
            "properties-of-the-class",
            "a weight could conform though its magnetism or density fails its class",
        ),
    ];

    pub fn id(self) -> &'static str {
        self.entry().map_or("", |(_, id, _)| id)
    }

    /// What was wrong before it.
    pub fn mistake(self) -> &'static str {
        self.entry().map_or("", |(.., mistake)| mistake)
    }

    fn entry(self) -> Option<&'static (Correction, &'static str, &'static str)> {
        Correction::LIST.iter().find(|(correction, ..)| *correction == self)
    }
}

/// The corrections that a calculation has. The default is all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Corrections {
    /// A bit for each one that it lacks.
    lacking: u64,
}

impl Corrections {
    pub const ALL: Corrections = Corrections { lacking: 0 };

    pub fn has(self, correction: Correction) -> bool {
        self.lacking & bit(correction) == 0
    }

    pub fn with(self, correction: Correction) -> Corrections {
        Corrections { lacking: self.lacking & !bit(correction) }
    }

    pub fn without(self, correction: Correction) -> Corrections {
        Corrections { lacking: self.lacking | bit(correction) }
    }

    /// Those that a record names.
    pub fn of_ids(ids: &[String]) -> Corrections {
        let unnamed = Correction::LIST.iter().filter(|(_, id, _)| !ids.iter().any(|named| named == id));
        unnamed.fold(Corrections::ALL, |corrections, (correction, ..)| corrections.without(*correction))
    }

    pub fn lacking(self) -> impl Iterator<Item = Correction> {
        Correction::LIST.iter().map(|(correction, ..)| *correction).filter(move |correction| !self.has(*correction))
    }

    pub fn ids(self) -> Vec<String> {
        let held = Correction::LIST.iter().filter(|(correction, ..)| self.has(*correction));
        held.map(|(_, id, _)| (*id).to_owned()).collect()
    }
}

fn bit(correction: Correction) -> u64 {
    1 << correction as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_the_same_ids() {
        let (_, list) = include_str!("../docs/corrections.md").split_once("## The list").unwrap();
        let rows = list.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
        assert_eq!(rows.collect::<Vec<_>>(), Corrections::ALL.ids());
    }

    #[test]
    fn a_record_lacks_what_it_does_not_name() {
        let named = Corrections::of_ids(&["few-degrees".to_owned(), "of a later release".to_owned()]);
        assert_eq!(named.ids(), ["few-degrees"]);
        assert_eq!(named.lacking().count(), Correction::LIST.len() - 1);
    }
}

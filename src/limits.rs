//! Limits on the size of input, all far above real use. docs/limits.md states them.

pub(crate) const TEXT_FILE_BYTES: u64 = 4 << 20;
pub(crate) const TABLE_FILE_BYTES: u64 = 16 << 20;
pub(crate) const JOURNAL_BYTES: u64 = 64 << 20;
pub(crate) const JOB_CACHE_BYTES: u64 = 1 << 30;
pub(crate) const LOG_FILE_BYTES: u64 = 2 << 30;
/// A log that a procedure names is kept in its record.
pub(crate) const KEPT_LOG_BYTES: u64 = 64 << 20;
pub(crate) const LOG_SAMPLES: usize = 20_000_000;
pub(crate) const UNPACKED_BYTES: u64 = 64 << 20;
pub(crate) const WORKBOOK_CELLS: usize = 2_000_000;
pub(crate) const WEIGHTS: usize = 500;
pub(crate) const COMPARISONS: usize = 2_000;
pub(crate) const WEIGHTS_ON_A_SIDE: usize = 50;
pub(crate) const INSTRUMENTS: usize = 100;
/// Of each kind, and for each item its calibrations.
pub(crate) const REGISTER_ENTRIES: usize = 5_000;
pub(crate) const PICTURE_OR_FONT_BYTES: u64 = 64 << 20;
pub(crate) const FALLBACK_FONTS: usize = 32;
/// In all comparisons together.
pub(crate) const CYCLES: usize = 50_000;
/// Of one weighing, in a plan or in the laboratory's rule.
pub(crate) const PLANNED_CYCLES: usize = 100;
pub(crate) const COLUMNS: usize = 1_000;
pub(crate) const ID_CHARACTERS: usize = 1_000;
pub(crate) const TEXT_CHARACTERS: usize = 20_000;
/// Further faults are only counted.
pub(crate) const LISTED_FAULTS: usize = 100;
/// Own terms of the budget, in a procedure or in `lab.toml`.
pub(crate) const TERMS: usize = 200;

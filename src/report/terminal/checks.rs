//! Checks in a terminal report.

use super::grid::hanging;
use super::{Sheet, coloured};
use crate::check::Status;
use crate::quantity::print;
use crate::report::view::CheckView;

/// More passed checks than this are only counted.
const MOST_PASSES_SHOWN: usize = 16;

impl Sheet {
    /// One line that says whether anything needs a look.
    pub(super) fn check_summary(&mut self, checks: &[CheckView]) {
        let count =
            |status| checks.iter().filter(|check| check.status == status).map(|check| check.count).sum::<usize>();
        let (failed, warnings) = (count(Status::Fail), count(Status::Warn));
        let worst = checks
            .iter()
            .map(|check| check.status)
            .filter(|status| *status != Status::Note)
            .max()
            .unwrap_or(Status::Pass);
        let finding = match worst {
            Status::Fail => {
                format!("{} FAILED, {}: see below.", print::count(failed, "check"), print::count(warnings, "warning"))
            }
            Status::Warn => format!("No check failed; {}: see below.", print::count(warnings, "warning")),
            _ => "No check failed, and there is no warning.".to_owned(),
        };
        self.line(format!("  {}", coloured(&finding, worst)));
    }

    pub(super) fn checks(&mut self, checks: &[CheckView]) {
        self.heading("Checks");
        let (passed, others): (Vec<_>, Vec<_>) = checks.iter().partition(|check| check.status == Status::Pass);
        let listed = passed.len() <= MOST_PASSES_SHOWN;
        let mut line = |status: Status, text: &str| {
            let word = if status >= Status::Warn { status.name().to_uppercase() } else { status.name().to_owned() };
            self.line(format!("  {}  {}", coloured(&word, status), hanging(text, 8)));
        };
        for check in others.iter().chain(passed.iter().filter(|_| listed)) {
            line(check.status, &format!("{}: {} [{}]", check.subject, check.message, check.id));
        }
        if !listed {
            let count: usize = passed.iter().map(|check| check.count).sum();
            line(Status::Pass, &format!("{count} checks passed. --json lists them."));
        }
    }
}

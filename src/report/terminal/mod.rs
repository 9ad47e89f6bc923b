//! Reports for a terminal. They hold colour codes, which the output drops where it has no colours.

mod air;
mod barometer;
mod calibration;
mod checks;
mod design;
pub(crate) mod grid;

use anstyle::{AnsiColor, Style};

pub(crate) use calibration::calibration;

use self::grid::row;
use super::view::BudgetRow;
use crate::check::Status;

const BOLD: Style = Style::new().bold();

/// A report under construction.
#[derive(Default)]
pub(crate) struct Sheet(String);

impl Sheet {
    pub fn line(&mut self, text: impl AsRef<str>) {
        self.0 += text.as_ref();
        self.0.push('\n');
    }

    pub fn heading(&mut self, text: impl AsRef<str>) {
        let gap = if self.0.is_empty() { "" } else { "\n" };
        self.line(format!("{gap}{BOLD}{}{BOLD:#}", grid::one_line(text.as_ref())));
    }

    pub fn table(&mut self, aligns: &str, heading_rows: usize, rows: &[Vec<String>]) {
        grid::grid(aligns, heading_rows, rows).into_iter().for_each(|line| self.line(line));
    }

    fn budget(&mut self, lines: &[BudgetRow], unit: &str) {
        let line = |line: &BudgetRow| {
            let bar = "█".repeat((line.share_percent / 10.0).round().clamp(0.0, 10.0) as usize);
            row![line.name, line.estimate, line.u, line.unit, line.contribution, line.share, bar]
        };
        let headings = row!["Input", "Estimate", "u", "", format!("Part ({unit})"), "Share (%)"];
        self.table("lrrlrrl", 1, &[headings].into_iter().chain(lines.iter().map(line)).collect::<Vec<_>>());
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// Text in the colour of a status. The words always say it too.
pub(crate) fn coloured(text: &str, status: Status) -> String {
    let style = match status {
        Status::Pass => AnsiColor::Green.on_default(),
        Status::Note => Style::new(),
        Status::Warn => AnsiColor::Yellow.on_default().bold(),
        Status::Fail => AnsiColor::Red.on_default().bold(),
    };
    format!("{style}{text}{style:#}")
}

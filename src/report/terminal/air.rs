//! An air density, and the summary of a log, in a terminal.

use super::Sheet;
use super::grid::row;
use crate::air::Calculation;
use crate::report::view::{AirView, LogView};
use crate::room::Summary;

impl Sheet {
    pub fn air(&mut self, calculation: &Calculation, with_methods: bool) {
        let view = AirView::new(calculation);
        self.heading(format!("Air density {} kg/m³, U = {} kg/m³ (k = {})", view.density, view.expanded, view.k));
        self.table("ll", 0, &view.facts);
        self.check_summary(&view.checks);
        if !view.sensitivities.is_empty() {
            self.heading("Sensitivities (kg/m³)");
            self.table("lr", 0, &view.sensitivities);
        }
        self.heading("Budget");
        self.budget(&view.budget, "kg/m³");
        if with_methods {
            self.heading("Side by side (kg/m³)");
            self.table(
                "lrrr",
                1,
                &[row!["Method", "Density", "u", "Difference"]].into_iter().chain(view.methods).collect::<Vec<_>>(),
            );
        }
        self.checks(&view.checks);
    }

    pub fn air_log(&mut self, summary: &Summary) {
        let view = LogView::new(summary);
        self.heading(&view.span);
        self.table(
            "lrrrr",
            1,
            &[row!["", "Mean", "Lowest", "Highest", "s"]].into_iter().chain(view.statistics).collect::<Vec<_>>(),
        );
        self.check_summary(&view.checks);
        self.heading("Variation");
        self.table("lr", 0, &view.variation);
        if !view.classes.is_empty() {
            self.heading("The ambient limits of R 111");
            self.table(
                "lrrl",
                1,
                &[row!["Class", "Met (%)", "Periods", "The longest"]]
                    .into_iter()
                    .chain(view.classes)
                    .collect::<Vec<_>>(),
            );
        }
        self.checks(&view.checks);
    }
}

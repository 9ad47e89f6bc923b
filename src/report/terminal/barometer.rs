//! A barometer's calibration in a terminal.

use super::Sheet;
use super::grid::row;
use crate::barometer::Evaluation;
use crate::report::view::BarometerView;

impl Sheet {
    pub fn barometer(&mut self, evaluation: &Evaluation) {
        let view = BarometerView::new(evaluation, None, false);
        self.heading(format!(
            "Barometer {} on {}{}",
            view.id,
            view.particulars.date,
            if view.particulars.simulated { " (simulated data)" } else { "" }
        ));
        let points = view.points.iter().map(|point| {
            row![
                point.reference,
                point.reading,
                point.correction,
                point.expanded,
                point.k,
                point.repeatability,
                point.hysteresis
            ]
        });
        let headings = [
            row!["Reference", "Reading", "Correction", "U", "k", "Repeatability", "Hysteresis"],
            row!["hPa", "hPa", "hPa", "hPa", "", "hPa", "hPa"],
        ];
        self.table("rrrrrrr", 2, &headings.into_iter().chain(points).collect::<Vec<_>>());
        self.check_summary(&view.checks);
        self.heading(format!("Budget at {} hPa", view.budget_at));
        self.budget(&view.budget, "Pa");
        if let Some(site) = &view.site {
            self.heading(format!("On site: U = {} hPa (k = 2)", site.expanded));
            self.budget(&site.budget, "Pa");
        }
        self.checks(&view.checks);
    }
}

//! A certificate's PDF: as a draft, or as it is issued.

use std::collections::BTreeMap;

use super::pdf::Metadata;
use super::view::{BarometerView, CheckView, View, remarks};
use super::{Printing, Template, Typeset, charts, released};
use crate::barometer;
use crate::check::Status;
use crate::error::Error;
use crate::mass::Evaluation;
use crate::particulars::{Issue, Particulars};

/// What an issued PDF holds beyond its pages.
pub(crate) struct Issuing<'a> {
    pub issue: &'a Issue,
    pub attachments: BTreeMap<String, Vec<u8>>,
    /// Bytes that stand in the file as they are, for the seal to be written over.
    pub room_for_seal: Vec<u8>,
}

impl Evaluation {
    /// The certificate as a PDF, marked as a draft. The same input gives the same bytes.
    ///
    /// # Errors
    ///
    /// If the template is at fault, or a text has a character that cannot be printed.
    pub fn draft_pdf(&self, template: &Template) -> Result<Vec<u8>, Error> {
        Ok(self.as_computed().pdf(template, None)?.pdf)
    }

    pub(crate) fn pdf(&self, template: &Template, issuing: Option<Issuing>) -> Result<Typeset, Error> {
        let mut view = View::new(self, issuing.as_ref().map(|issuing| issuing.issue), template.has_logo());
        view.checks = remarks::of_weights(self);
        let particulars = &self.calibration.particulars;
        view.particulars.notes.splice(..0, released::notes_for(template.text(), particulars));
        let mut results = of_the_box(particulars);
        for weight in &view.weights {
            let values = [Some(&weight.conventional), weight.as_found.as_ref()].into_iter().flatten();
            // The figure alone, since a template may show the error or the whole value.
            let figures = values.flat_map(|value| [value.error.trim_start_matches(['+', '−']), &value.expanded]);
            results.extend(
                figures
                    .chain([weight.id.as_str()])
                    .map(|text| (format!("`{text}` in the result of {}", weight.id), text.to_owned())),
            );
        }
        template.typeset(
            &view,
            &Printing { charts: charts::of_certificate(self), ..printing(particulars, &view.checks, issuing, results) },
        )
    }
}

/// What a certificate must show of the box, and of the weights that were taken out of it.
fn of_the_box(particulars: &Particulars) -> Vec<(String, String)> {
    let serial = particulars.weight_box.as_ref().and_then(|own| own.serial.clone());
    let serial = serial.map(|serial| ("the box's serial number (weight_box.serial, or notes)".to_owned(), serial));
    let dropped = particulars.dropped.iter();
    let reasons =
        dropped.map(|own| (format!("why {} was dropped (dropped_weights, or notes)", own.id), own.reason.clone()));
    serial.into_iter().chain(reasons).collect()
}

impl barometer::Evaluation {
    pub fn pdf(&self, template: &Template, issuing: Option<Issuing>) -> Result<Typeset, Error> {
        let mut view = BarometerView::new(self, issuing.as_ref().map(|issuing| issuing.issue), template.has_logo());
        view.checks = remarks::of_barometer(self);
        let figures = view
            .points
            .iter()
            .flat_map(|point| [&point.reading, point.correction.trim_start_matches('+'), &point.expanded]);
        let results = figures
            .chain([view.id.as_str()])
            .map(|text| (format!("`{text}` of the results"), text.to_owned()))
            .collect();
        let charts = BTreeMap::from([("chart:corrections".to_owned(), charts::corrections(self).untitled())]);
        template.typeset(
            &view,
            &Printing { charts, ..printing(&self.calibration.particulars, &view.checks, issuing, results) },
        )
    }
}

/// `results` are the texts that an issued certificate of this kind must show.
pub(super) fn printing(
    particulars: &Particulars,
    checks: &[CheckView],
    issuing: Option<Issuing>,
    results: Vec<(String, String)>,
) -> Printing {
    let Some(Issuing { issue, attachments, room_for_seal }) = issuing else {
        let metadata = Metadata::new("Calibration certificate (draft)", particulars.date);
        return Printing {
            metadata,
            mark: Some(("DRAFT", "DRAFT: this is not a valid certificate")),
            must_show: Vec::new(),
            charts: BTreeMap::new(),
        };
    };
    let laboratory = particulars.laboratory.clone().unwrap_or_default();
    let required = [
        ("its number (issue.number)", issue.number.clone()),
        ("the signatory (issue.by)", issue.by.clone()),
        ("the laboratory (laboratory.name)", laboratory.name),
        ("the customer (customer.name)", particulars.customer.clone().unwrap_or_default().name),
        ("the deviation (issue.deviation)", issue.deviation.clone()),
        ("the certificate that it replaces (issue.replaces)", issue.replaces.clone()),
        ("the reason for the amendment (issue.reason)", issue.reason.clone()),
    ];
    let failed = checks
        .iter()
        .filter(|check| check.status == Status::Fail)
        .map(|check| (format!("the failed check {} (checks)", check.id), check.message.clone()));
    Printing {
        metadata: Metadata {
            attachments,
            room_for_seal,
            ..Metadata::new(&format!("Calibration certificate {}", issue.number), issue.date)
        },
        charts: BTreeMap::new(),
        mark: laboratory.example.then_some(("EXAMPLE", "EXAMPLE: this certificate is from no real laboratory")),
        must_show: required
            .into_iter()
            .map(|(what, text)| (what.to_owned(), text))
            .chain(failed)
            .chain(results)
            .collect(),
    }
}

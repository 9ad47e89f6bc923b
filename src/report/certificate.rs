//! A certificate's PDF: as a draft, or as it is issued.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::pdf::Metadata;
use super::view::{AnnexesView, BarometerView, CheckView, LotView, View, remarks};
use super::wording::Wording;
use super::{Printing, Template, Typeset, charts, released};
use crate::barometer;
use crate::check::Status;
use crate::error::Error;
use crate::mass::Evaluation;
use crate::particulars::{Issue, Particulars};
use crate::said::said;

/// What an issued PDF holds beyond its pages.
pub(crate) struct Issuing<'a> {
    pub issue: &'a Issue,
    pub attachments: BTreeMap<String, Vec<u8>>,
    /// Bytes that stand in the file as they are, for the seal to be written over.
    pub room_for_seal: Vec<u8>,
}

/// All that a template sees.
#[derive(Serialize)]
struct Values<'a, V> {
    #[serde(flatten)]
    view: &'a V,
    languages: Vec<&'a str>,
    annexes: AnnexesView,
    /// Only for weights.
    lot: Option<LotView>,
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
        released::check_can_state(template.text(), template.name(), &view)?;
        let mut notes = released::notes_for(template.text(), particulars);
        notes.extend(released::notes_on_weights(template.text(), &view, particulars));
        view.particulars.notes.splice(..0, notes);
        let mut results = of_the_box(particulars);
        for weight in &view.weights {
            let mass = weight.mass.as_ref().filter(|_| weight.leads_with_mass);
            let values = [Some(&weight.conventional), weight.as_found.as_ref(), mass].into_iter().flatten();
            let force = weight.force.iter().flat_map(|force| [force.exerted.expanded.as_str(), &force.gravity]);
            // The figure alone, since a template may show the error or the whole value.
            let figures = values.flat_map(|value| [value.error.trim_start_matches(['+', '−']), &value.expanded]);
            results.extend(
                figures
                    .chain(force)
                    .chain([weight.id.as_str()])
                    .map(|text| (format!("`{text}` in the result of {}", weight.id), text.to_owned())),
            );
        }
        let wording = Arc::new(template.wording(&particulars.presentation)?);
        let is_judged = view.weights.iter().any(|weight| !weight.mpe.is_empty());
        let values = Values {
            view: &view,
            languages: wording.languages(),
            annexes: AnnexesView::of_weights(particulars, view.weights.len(), is_judged),
            lot: Some(LotView::new(self, &view.weights)),
        };
        results.extend(failures(&view.checks, template, &wording));
        let printing = Printing {
            charts: charts::of_certificate(self, &wording),
            ..printing(particulars, &wording, issuing, results)
        };
        template.typeset(&values, &printing).map_err(|error| wording.locate(error))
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
        let mut results: Vec<_> = figures
            .chain([view.id.as_str()])
            .map(|text| (format!("`{text}` of the results"), text.to_owned()))
            .collect();
        let particulars = &self.calibration.particulars;
        let wording = Arc::new(template.wording(&particulars.presentation)?);
        let values = Values {
            view: &view,
            languages: wording.languages(),
            annexes: AnnexesView::of_barometer(particulars),
            lot: None,
        };
        results.extend(failures(&view.checks, template, &wording));
        let printing = Printing {
            charts: charts::of_barometer(self, &wording),
            ..printing(particulars, &wording, issuing, results)
        };
        template.typeset(&values, &printing).map_err(|error| wording.locate(error))
    }
}

/// What a certificate must show of the failed checks: their English, or their phrases in each language.
fn failures(checks: &[CheckView], template: &Template, wording: &Wording) -> Vec<(String, String)> {
    let has_phrases = template.speaks() && template.text().contains(".said");
    let mut failures = Vec::new();
    for check in checks.iter().filter(|check| check.status == Status::Fail) {
        let texts = if has_phrases { wording.in_each(&check.said) } else { vec![check.message.clone()] };
        failures.extend(texts.into_iter().map(|text| (format!("the failed check {} (checks)", check.id), text)));
    }
    failures
}

/// `results` are the texts that an issued certificate of this kind must show.
pub(super) fn printing(
    particulars: &Particulars,
    wording: &Arc<Wording>,
    issuing: Option<Issuing>,
    results: Vec<(String, String)>,
) -> Printing {
    let Some(Issuing { issue, attachments, room_for_seal }) = issuing else {
        let title = wording.plain(&said!("running-draft", "Calibration certificate (draft)"));
        let word = wording.mark(&said!("mark-draft", "DRAFT"));
        let notice = wording.mark(&said!("mark-draft-notice", "DRAFT: this is not a valid certificate"));
        return Printing {
            mark: Some((word, notice)),
            wording: Some(Arc::clone(wording)),
            ..Printing::plain(Metadata::new(&title, particulars.date))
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
    let title = wording.plain(&said!("running-title", "Calibration certificate {number}", number = &issue.number));
    let example = || {
        let notice = said!("mark-example-notice", "EXAMPLE: this certificate is from no real laboratory");
        (wording.mark(&said!("mark-example", "EXAMPLE")), wording.mark(&notice))
    };
    Printing {
        metadata: Metadata { attachments, room_for_seal, ..Metadata::new(&title, issue.date) },
        charts: BTreeMap::new(),
        wording: Some(Arc::clone(wording)),
        mark: laboratory.example.then(example),
        must_show: required.into_iter().map(|(what, text)| (what.to_owned(), text)).chain(results).collect(),
    }
}

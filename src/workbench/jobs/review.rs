//! Reviewing a job's result, and issuing its certificate.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::checks::{self, Finding};
use super::journal::{self, Line};
use super::opened::{Head, Named, Opened};
use super::results::Figures;
use super::sheet::{self, key_of};
use crate::archive::inputs::Inputs;
use crate::check::{Check, Status};
use crate::error::Error;
use crate::laboratory::issuing::{self, Decision, Outlook, Request};
use crate::laboratory::jobs::{self, Absent};
use crate::laboratory::{reading, returning};
use crate::mass::Evaluation;
use crate::particulars::Particulars;
use crate::report::charts;
use crate::report::view::{BarometerView, Days, PreviousView, WeightView};
use crate::work::readiness::{self, Remedy};
use crate::work::{Dossier, Evaluated};
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

const MOST_CHANGES: usize = 30;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ReviewForm {
    #[serde(flatten)]
    named: Named,
    /// The weight whose budget is shown.
    weight: String,
    /// The fingerprint of what was shown, and the certificate that it was to replace.
    input: String,
    reviewed: Option<String>,
    by: String,
    deviation: String,
    reason: String,
}

#[derive(Serialize)]
struct ReviewPage {
    job: Head,
    form: ReviewForm,
    /// Why there is no result.
    unfinished: Option<Unfinished>,
    review: Option<Review>,
}

impl Page for ReviewPage {
    const TEMPLATE: &'static str = "jobs/review.html";
    const SECTION: Section = Section::Jobs;
}

#[derive(Serialize)]
struct Unfinished {
    /// The weights that still wait for a value.
    waiting: Vec<Waiting>,
    faults: Vec<String>,
}

#[derive(Serialize)]
struct Waiting {
    id: String,
    key: String,
}

#[derive(Serialize)]
struct Review {
    input: String,
    /// The valid certificate that has this very input.
    issued: Option<String>,
    outlook: Outlook,
    obstacles: Vec<Obstacle>,
    cautions: Vec<String>,
    /// The checks that need a decision, and the others.
    doubts: Vec<Finding>,
    others: Vec<Finding>,
    has_failed: bool,
    customer: String,
    weights: Option<Weights>,
    barometer: Option<BarometerView>,
    charts: Vec<String>,
    absent: Vec<Absent>,
    changes: Vec<Line>,
    more_changes: usize,
    signatories: Vec<String>,
}

#[derive(Serialize)]
struct Obstacle {
    finding: String,
    remedy: Remedy,
}

#[derive(Serialize)]
struct Weights {
    results: Vec<Figures>,
    previous: Vec<PreviousView>,
    /// The one whose budget is shown.
    chosen: Option<WeightView>,
    /// The ids of those that were adjusted, of those for which that is not on record, and of those that do not conform.
    adjusted: Vec<String>,
    unrecorded: Vec<String>,
    failing: Vec<String>,
}

pub(super) fn show(workbench: &Workbench, form: ReviewForm) -> Result<Reply, Error> {
    page(workbench, form, Refusal::default())
}

fn page(workbench: &Workbench, form: ReviewForm, mut refusal: Refusal) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    if opened.head.is_barometer && !opened.description.has("readings") {
        let waiting = "There is no result until the barometer has its readings.".to_owned();
        return Ok(Reply::go_to(form.named.at("/barometer")).warning([waiting]));
    }
    let read = reading::read(opened.job.path(), Some(&workbench.laboratory));
    let (review, unfinished) = match read.and_then(|dossier| Ok((dossier.work.evaluate()?, dossier))) {
        Ok((evaluated, dossier)) => (Some(Review::of(workbench, &form, &opened, &dossier, evaluated)?), None),
        Err(error) => (None, Some(Unfinished::of(workbench, &opened, error)?)),
    };
    if let Some(review) = &review {
        refusal.objections.retain(|objection| !review.outlook.obstacles.contains(&objection.text));
    }
    Reply::refused(&ReviewPage { job: opened.head, form, unfinished, review }, refusal)
}

impl Unfinished {
    fn of(workbench: &Workbench, opened: &Opened, error: Error) -> Result<Unfinished, Error> {
        let (progress, weights) = (opened.job.progress()?, opened.description.weights());
        let waiting = progress.weights.into_iter().filter(|own| !own.complete && weights.contains(&own.id));
        let waiting: Vec<Waiting> = waiting.map(|own| Waiting { key: key_of(&own.id), id: own.id }).collect();
        let error = match progress.evaluation {
            Err(located) => Some(located),
            Ok(_) if waiting.is_empty() => {
                jobs::read(opened.job.path(), Some(&workbench.laboratory)).err().or(Some(error))
            }
            Ok(_) => None,
        };
        let weighings = opened.job.weighings(None)?;
        Ok(Unfinished { waiting, faults: error.map_or(Vec::new(), |error| sheet::in_words(&error, &weighings)) })
    }
}

impl Review {
    fn of(
        workbench: &Workbench,
        form: &ReviewForm,
        opened: &Opened,
        dossier: &Dossier,
        evaluated: Evaluated,
    ) -> Result<Review, Error> {
        let (laboratory, amends) = (&workbench.laboratory, given(&form.named.amends));
        let outlook = issuing::outlook(laboratory, &evaluated, amends)?;
        let missing = readiness::missing(&evaluated, today()).into_iter();
        let mut obstacles: Vec<Obstacle> =
            missing.map(|own| Obstacle { finding: own.finding, remedy: own.remedy }).collect();
        let signatories = workbench.signatories()?;
        if signatories.is_empty() {
            obstacles
                .push(Obstacle { finding: "The laboratory has no signatory".to_owned(), remedy: Remedy::Letterhead });
        }
        let entries = opened.job.journal()?;
        let dated = match &evaluated {
            Evaluated::Weights(evaluation) => Days::of(&evaluation.calibration),
            Evaluated::Barometer(_) => None,
        };
        let days = dated.map(|days| ("are dated", (days.first, days.last)));
        let days = days.or(opened.head.status.days_of_entry.map(|days| ("were entered", days)));
        let cautions = Vec::from_iter(days.and_then(|(verb, days)| other_days(verb, days, evaluated.particulars())));
        let customer = evaluated.particulars().customer.clone().unwrap_or_default().name;
        let (findings, weights, barometer, charts) = match evaluated {
            Evaluated::Weights(evaluation) => {
                let evaluation = evaluation.beside(&returning::previous(laboratory, &evaluation, amends));
                let named = evaluation.certified().find(|result| result.id == form.weight);
                let chosen = named.or(evaluation.certified().next());
                let weights = Weights::of(&evaluation, chosen.map(|result| WeightView::new(result, &evaluation)));
                let charts = chosen.map(charts::budget).into_iter().chain([charts::cycles(&evaluation)]).collect();
                (checks::of_weights(&evaluation, &opened.job), Some(weights), None, charts)
            }
            Evaluated::Barometer(evaluation) => {
                let findings = evaluation.checks.iter().map(Finding::of).collect();
                let view = BarometerView::new(&evaluation, None, false);
                (findings, None, Some(view), vec![charts::corrections(&evaluation)])
            }
        };
        let (doubts, others): (Vec<_>, _) = checks::merged(findings).into_iter().partition(Finding::needs_a_look);
        let mut changes = journal::lines(&entries, false);
        let more_changes = changes.len().saturating_sub(MOST_CHANGES);
        changes.truncate(MOST_CHANGES);
        Ok(Review {
            input: Inputs::of(dossier)?.fingerprint(),
            issued: issuing::issued_as(laboratory, dossier)?,
            outlook,
            obstacles,
            cautions,
            has_failed: doubts.iter().any(|own| own.status == Status::Fail),
            doubts,
            others,
            customer,
            weights,
            barometer,
            charts: charts.iter().map(|chart| chart.svg()).collect::<Result<_, _>>()?,
            absent: opened.description.absent(),
            changes,
            more_changes,
            signatories,
        })
    }
}

/// A job is dated when it is received, and may have been weighed later.
fn other_days(verb: &str, (first, last): (NaiveDate, NaiveDate), job: &Particulars) -> Option<String> {
    let span = |from: NaiveDate, to| if from == to { format!("on {from}") } else { format!("from {from} to {to}") };
    (last > job.last_day() || first < job.date).then(|| {
        format!(
            "The certificate will say that it was calibrated {}, and the readings {verb} {}. \
             If it was weighed then, correct the dates in the details.",
            span(job.date, job.last_day()),
            span(first, last)
        )
    })
}

impl Weights {
    fn of(evaluation: &Evaluation, chosen: Option<WeightView>) -> Weights {
        let results: Vec<Figures> = evaluation.certified().map(|result| Figures::of(result, evaluation)).collect();
        let ids = |is_meant: fn(&crate::mass::Weight) -> bool| {
            let weights = evaluation.certified().map(|result| &evaluation.calibration.weights[result.index]);
            weights.filter(|weight| is_meant(weight)).map(|weight| weight.id.clone()).collect()
        };
        let fails = |own: &&Figures| own.verdict.as_ref().is_some_and(|verdict| verdict.kind != "pass");
        Weights {
            previous: PreviousView::all_of(evaluation),
            chosen,
            adjusted: ids(|weight| weight.is_adjusted()),
            unrecorded: ids(|weight| !weight.is_adjusted() && !weight.is_not_adjusted()),
            failing: results.iter().filter(fails).map(|own| own.id.clone()).collect(),
            results,
        }
    }
}

pub(super) fn draft(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let laboratory = Some(&workbench.laboratory);
    let dossier = reading::read(&named.path(workbench)?, laboratory)?;
    Ok(Reply::file("application/pdf", reading::draft(&dossier, &dossier.work.evaluate()?, laboratory, None)?))
}

pub(super) fn issue(workbench: &Workbench, form: ReviewForm) -> Result<Reply, Error> {
    let (laboratory, procedure) = (&workbench.laboratory, form.named.path(workbench)?);
    // The review says why a job cannot be read.
    let read =
        reading::read(&procedure, Some(laboratory)).and_then(|dossier| Ok((dossier.work.evaluate()?, dossier))).ok();
    let input = read.as_ref().map(|(_, dossier)| Inputs::of(dossier)).transpose()?.map(|inputs| inputs.fingerprint());
    let mut checks: Vec<Check> = read.as_ref().map_or(Vec::new(), |(evaluated, _)| evaluated.checks().to_vec());
    let mut refusal = Refusal::default();
    // What is signed must be what was shown.
    if input.as_ref() != Some(&form.input) {
        refusal.add(
            None,
            "The job or the register has changed since this page was opened. Check the result, and issue again.",
        );
    } else if form.reviewed.as_ref().is_some_and(|reviewed| *reviewed != form.named.amends) {
        refusal.add(
            None,
            "Nothing is issued yet, since the certificate to replace has changed. Check this page, and issue again.",
        );
    } else if form.deviation.is_empty() && checks.iter().any(|check| check.status == Status::Fail) {
        refusal
            .add(Some("deviation"), "A check has failed. Mend its cause, or say here why it is issued all the same.");
    } else if !form.named.amends.is_empty() && form.reason.is_empty() {
        refusal.add(Some("reason"), "Say why it is amended. The certificate prints that.");
    }
    if !refusal.is_empty() {
        return page(workbench, form, refusal);
    }
    if let Some((Evaluated::Weights(evaluation), _)) = &read {
        checks.extend(returning::previous(laboratory, evaluation, given(&form.named.amends)).checks());
    }
    let request = Request {
        by: given(&form.by),
        deviation: given(&form.deviation),
        amends: given(&form.named.amends).map(|number| (number, form.reason.as_str())),
        template: None,
    };
    match issuing::issue(laboratory, &procedure, &request) {
        Ok(Decision::Done(issued)) => {
            // The signatory has just read those.
            let reviewed: Vec<String> = checks.iter().map(Check::to_string).collect();
            let warnings = issued.warnings.into_iter().filter(|warning| !reviewed.contains(warning));
            let reply = Reply::go_to(Address::of("/record").with("number", &issued.number));
            return Ok(reply.saying(format!("Certificate {} is issued.", issued.number)).warning(warnings));
        }
        Ok(Decision::Refused(obstacles)) => obstacles.into_iter().for_each(|obstacle| refusal.add(None, obstacle)),
        Err(error) => refusal = Refusal::plain(&error),
    }
    page(workbench, form, refusal)
}

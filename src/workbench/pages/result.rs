//! A job's result, and issuing it.

use serde_json::json;

use super::readings::{by_rows, grids};
use crate::archive::inputs::Inputs;
use crate::error::Error;
use crate::laboratory::issuing::{self, Decision, Request};
use crate::laboratory::{reading, returning};
use crate::report::charts;
use crate::report::view::{BarometerView, View};
use crate::work::Evaluated;
use crate::workbench::Workbench;
use crate::workbench::reply::{Form, Reply, encoded, go_to, sentences};

fn page(workbench: &Workbench, form: &Form, errors: Vec<String>) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let procedure = workbench.procedure(form)?;
    let job = match reading::read(&procedure, Some(laboratory)) {
        Ok(job) => job,
        Err(error) => {
            let grids = workbench.job(form).map_or(Vec::new(), |job| grids(&job));
            return Ok(Reply::Page("error", json!({ "errors": by_rows(&grids, &error) })));
        }
    };
    let evaluated = job.work.evaluate()?;
    let mut outlook = issuing::outlook(laboratory, &evaluated, form.given("amends"))?;
    outlook.obstacles.retain(|obstacle| !errors.contains(obstacle));
    let (mut values, charts) = match evaluated {
        Evaluated::Weights(evaluation) => {
            let evaluation = evaluation.beside(&returning::previous(laboratory, &evaluation, form.given("amends")));
            let chosen = evaluation
                .weights
                .iter()
                .find(|weight| weight.id == form.get("weight"))
                .or(evaluation.certified().next());
            let charts =
                [charts::tolerance(&evaluation), chosen.map(charts::budget), Some(charts::cycles(&evaluation))];
            (json!(View::new(&evaluation, None, false)), charts.into_iter().flatten().collect())
        }
        Evaluated::Barometer(evaluation) => {
            (json!(BarometerView::new(&evaluation, None, false)), vec![charts::corrections(&evaluation)])
        }
    };
    let own = json!({
        "name": form.get("name"), "input": Inputs::of(&job)?.fingerprint(), "issued": issuing::issued_as(laboratory, &job)?, "errors": errors,
        "charts": charts.iter().map(|chart| chart.svg()).collect::<Result<Vec<_>, _>>()?,
        "signatories": workbench.signatories()?,
        "by": form.get("by"), "deviation": form.get("deviation"), "outlook": outlook, "reason": form.get("reason"),
    });
    own.as_object().into_iter().flatten().for_each(|(key, value)| values[key] = value.clone());
    Ok(Reply::Page("result", values))
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    page(workbench, form, Vec::new())
}

pub(super) fn draft(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let job = reading::read(&workbench.procedure(form)?, Some(&workbench.laboratory))?;
    Ok(Reply::File("application/pdf", reading::draft(&job, &job.work.evaluate()?, Some(&workbench.laboratory), None)?))
}

pub(super) fn issue(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let procedure = workbench.procedure(form)?;
    // What is signed must be what was shown.
    if Inputs::of(&reading::read(&procedure, Some(&workbench.laboratory))?)?.fingerprint() != form.get("input") {
        return page(workbench, form, vec!["The job or the register has changed since this page was opened. Check the result below, and issue again.".to_owned()]);
    }
    if form.sent("reviewed").is_some_and(|reviewed| reviewed != form.get("amends")) {
        return page(workbench, form, vec!["Nothing is issued yet, since the certificate to replace has changed. Check what is said below, and issue again.".to_owned()]);
    }
    let request = Request {
        by: form.given("by"),
        deviation: form.given("deviation"),
        amends: form.given("amends").map(|number| (number, form.get("reason"))),
        template: None,
    };
    match issuing::issue(&workbench.laboratory, &procedure, &request) {
        Ok(Decision::Done(issued)) => {
            go_to(&format!("/record?number={}&warning=", encoded(&issued.number)), &issued.warnings.join(" "))
        }
        Ok(Decision::Refused(obstacles)) => page(workbench, form, obstacles),
        Err(error) => page(workbench, form, sentences(&error)),
    }
}

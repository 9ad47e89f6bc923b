//! Issuing, amending and withdrawing certificates. Each adds one record, and changes none.

use std::path::{Path, PathBuf};

use chrono::Datelike;
use serde::Serialize;
use uuid::Uuid;

use super::decision::{Decision, Noted, still_valid};
use super::subject::{Subject, changes};
use crate::archive::chain::{Tip, Writer};
use crate::archive::index::Index;
use crate::archive::inputs::{Inputs, reopen};
use crate::archive::keys::SecretKey;
use crate::archive::record::{self, Bundle, Count, Kind, Record, file_name, to_json};
use crate::archive::summary::Summary;
use crate::archive::{Filter, Listed, Standing, seal};
use crate::check::{Check, Status};
use crate::correction::Corrections;
use crate::error::Error;
use crate::input::lab::Numbering;
use crate::laboratory::jobs::{self, Store};
use crate::laboratory::statement::statement;
use crate::laboratory::{Laboratory, git, reading, register, returning};
use crate::mass::previous::{Previous, Recollection};
use crate::particulars::Issue;
use crate::report::dcc::doubt_of_country;
use crate::report::{Issuing, Template};
use crate::work::{Dossier, Evaluated, Work, readiness};

#[derive(Default)]
pub(crate) struct Request<'r> {
    /// The signatory. It may be left out where the laboratory has one.
    pub by: Option<&'r str>,
    /// Lets failed checks through, and is printed.
    pub deviation: Option<&'r str>,
    /// The certificate that this one replaces, and why.
    pub amends: Option<(&'r str, &'r str)>,
    pub template: Option<&'r Path>,
}

#[derive(Serialize)]
pub(crate) struct Issued {
    pub number: String,
    pub uuid: Uuid,
    pub record: PathBuf,
    pub pdf: PathBuf,
    pub dcc: PathBuf,
    pub fingerprint: String,
    /// What the signatory should know, though it did not stand in the way.
    pub warnings: Vec<String>,
    /// The last results of the weights that have been here before.
    pub previous: Vec<Previous>,
}

pub(crate) fn issue(laboratory: &Laboratory, procedure: &Path, request: &Request) -> Result<Decision<Issued>, Error> {
    let deviation = request.deviation.map(|text| statement(text, "deviation")).transpose()?;
    let reason = request.amends.map(|(_, reason)| statement(reason, "reason")).transpose()?;
    let mut job = Store::for_issuing(procedure, laboratory)?;
    // From here on no one else adds a record, so what is looked up stays true.
    let writer = Writer::lock(&laboratory.folders)?;
    let dossier = job.dossier(&reading::Desk::at(Some(laboratory))?).map_err(|error| jobs::in_short(error, &job))?;
    let (file, index) = (laboratory.file()?, laboratory.index(true)?);
    let replaced = request.amends.map(|(number, _)| still_valid(&index, number)).transpose()?;
    let mut inputs = Inputs::of(&dossier)?;
    // What is certified is what the record's own files give, so an audit must find the same.
    let stored = reopen(&inputs.bundle, &inputs.files, Corrections::ALL)?;
    let evaluation = stored.work.evaluate()?;
    inputs.bundle.extend((!stored.accounts.is_empty()).then(|| (record::TABLES.to_owned(), to_json(&stored.accounts))));
    let mut record = writer.next_record(if replaced.is_some() { Kind::Amendment } else { Kind::Certificate }, "");

    let signatory = file.signatory(request.by);
    let mut obstacles = readiness::obstacles(&evaluation, record.time.date_naive(), deviation.is_some());
    obstacles.extend(signatory.as_ref().err().cloned());
    obstacles.extend(job.obstacle());
    obstacles.extend(issued_before(&index, &inputs.hash, replaced.as_ref())?);
    let subject = Subject::of_job(&evaluation);
    obstacles.extend(replaced.as_ref().and_then(|listed| subject.cannot_replace(&listed.summary)));
    let (Ok(signatory), true) = (signatory, obstacles.is_empty()) else { return Ok(Decision::Refused(obstacles)) };

    let (key, template) =
        (laboratory.keys.load(writer.tip.key)?, laboratory.template(request.template, &dossier.work)?);
    record.count = next_count(&file.settings.numbering, record.time.year(), &writer.tip, &index)?;
    let issue = Issue {
        number: record.count.series.number(record.count.value),
        uuid: Uuid::new_v4(),
        date: record.time.date_naive(),
        by: signatory.name.clone(),
        role: signatory.role.clone().unwrap_or_default(),
        deviation: deviation.unwrap_or_default(),
        replaces: replaced.as_ref().map_or(String::new(), |listed| listed.summary.number.clone()),
        reason: reason.clone().unwrap_or_default(),
        changes: Vec::new(),
        changes_said: Vec::new(),
        key: key.public().to_string(),
        carries_raw_data: file.settings.carry_raw_data,
    };
    let summary = Summary::new(&evaluation, &issue, &file.register, inputs.hash.clone(), inputs.files.clone());
    let changes_said = replaced.as_ref().map_or(Vec::new(), |listed| changes(&evaluation, &summary, &listed.summary));
    let issue = Issue { changes: changes_said.iter().map(ToString::to_string).collect(), changes_said, ..issue };
    let recollection = match &evaluation {
        Evaluated::Weights(weights) => returning::previous_in(&index, weights, summary.replaces.as_deref())?,
        Evaluated::Barometer(_) => Recollection::default(),
    };
    let mut warnings = warnings(&[&recollection.checks(), evaluation.checks()].concat(), &summary, &index)?;
    warnings.extend(subject.already_certified(&index, summary.replaces.as_deref())?);
    warnings.extend(index.incompleteness()?);
    if let Evaluated::Weights(weights) = &evaluation {
        warnings.extend(doubts_of_volumes(weights, &index)?);
    }
    warnings.extend(doubt_of_country(&file.settings.letterhead.country));
    warnings.extend(template.passes_over(&evaluation.particulars().presentation));
    warnings.extend(replaced.map(|listed| dependants(&index, &listed)).transpose()?.flatten());

    let mut bundle =
        documents(&evaluation, &issue, &summary, inputs, &template, &key).map_err(|error| dossier.locate(error))?;
    // It comes after the PDF, which goes to the customer.
    bundle.insert(record::JOURNAL.to_owned(), job.journal_text().into());
    let record = Record { number: Some(issue.number.clone()), voids: summary.replaces, reason, by: issue.by, ..record };
    let added = writer.add(&record, bundle, &key, &key)?;
    // These come first, since a long list of warnings may be cut short.
    let mut warnings = [added.warnings, git::keep_guarded(laboratory), warnings].concat();
    warnings.extend(
        job.note_issue(&issue.number, &record.by)
            .err()
            .map(|error| format!("The job's own journal does not say that it is issued. {}", error.in_words())),
    );
    if let Work::Barometer(calibration) = &dossier.work
        && let Some(due) = calibration.barometer.due
    {
        let entered = register::enter_calibration(
            laboratory,
            &calibration.barometer.id,
            calibration.particulars.date,
            due,
            &issue.number,
        );
        warnings.extend(entered.err().iter().flat_map(Error::faults).take(1).map(|fault| {
            format!(
                "It is not in the register, since {}. Add a [[sensor.calibration]] with its date, due and certificate.",
                fault.cause
            )
        }));
    }
    let (pdf, dcc) = (added.folder.join(record::PDF), added.folder.join(record::DCC));
    Ok(Decision::Done(Issued {
        number: issue.number,
        uuid: issue.uuid,
        pdf,
        dcc,
        record: added.folder,
        fingerprint: added.fingerprint,
        warnings,
        previous: recollection.weights,
    }))
}

pub(crate) fn withdraw(
    laboratory: &Laboratory,
    number: &str,
    reason: &str,
    by: Option<&str>,
) -> Result<Decision<Noted>, Error> {
    let reason = statement(reason, "reason")?;
    let writer = Writer::lock(&laboratory.folders)?;
    let (file, index) = (laboratory.file()?, laboratory.index(true)?);
    let listed = still_valid(&index, number)?;
    let by = match file.signatory(by) {
        Ok(signatory) => &signatory.name,
        Err(obstacle) => return Ok(Decision::Refused(vec![obstacle])),
    };
    let (key, warnings) = (laboratory.keys.load(writer.tip.key)?, dependants(&index, &listed)?.into_iter().collect());
    let number = Some(listed.summary.number);
    let record =
        Record { voids: number.clone(), number, reason: Some(reason), ..writer.next_record(Kind::Withdrawal, by) };
    let added = writer.add(&record, Bundle::new(), &key, &key)?;
    let warnings = [added.warnings, git::keep_guarded(laboratory), warnings].concat();
    Ok(Decision::Done(Noted { record: added.folder, fingerprint: added.fingerprint, warnings }))
}

/// The valid certificate that has this very input.
pub(crate) fn issued_as(laboratory: &Laboratory, dossier: &Dossier) -> Result<Option<String>, Error> {
    let input = Some(Inputs::of(dossier)?.hash);
    let filter = Filter { input, status: Some("valid".to_owned()), ..Filter::default() };
    Ok(laboratory.index(true)?.certificates(&filter)?.pop().map(|listed| listed.summary.number))
}

/// The same input may come again after a withdrawal, or in an amendment, since the register may have been corrected.
fn issued_before(index: &Index, input: &str, replaced: Option<&Listed>) -> Result<Option<String>, Error> {
    let same = index.certificates(&Filter { input: Some(input.to_owned()), ..Filter::default() })?;
    let mut end = same.last().map(|last| last.standing.clone());
    while let Some(Standing::Replaced { replaced_by, .. }) = &end {
        end = index.find(replaced_by)?.map(|listed| listed.standing);
    }
    let stands = |listed: &&Listed| match replaced {
        Some(replaced) => listed.standing == Standing::Valid && listed.sequence != replaced.sequence,
        None => end == Some(Standing::Valid),
    };
    Ok(same.iter().find(stands).map(|first| {
        let void = first.standing.void().map_or(String::new(), |void| format!(", which is {void}"));
        format!(
            "This input was already issued as certificate {}{void}. To correct a certificate, amend it (`ponderal amend`).",
            first.summary.number
        )
    }))
}

fn next_count(numbering: &Numbering, year: i32, tip: &Tip, index: &Index) -> Result<Count, Error> {
    let series = numbering.series(year);
    let last = if tip.count.series == series { tip.count.value } else { index.last_count(&series)? };
    let value = if tip.count.value == 0 { numbering.first } else { last + 1 };
    match index.find(&series.number(value))? {
        Some(taken) => Err(Error::plain(
            format!("the number {} has been given out before", taken.summary.number),
            "choose a number_pattern in lab.toml that cannot repeat an earlier number",
        )),
        None => Ok(Count { series, value }),
    }
}

fn warnings(checks: &[Check], summary: &Summary, index: &Index) -> Result<Vec<String>, Error> {
    let mut warnings: Vec<String> =
        checks.iter().filter(|check| check.status == Status::Warn).map(Check::to_string).collect();
    let Some(first) = summary.items.first() else { return Ok(warnings) };
    let that_day = Filter {
        item: Some(first.id.clone()),
        from: Some(summary.date),
        to: Some(summary.date),
        status: Some("valid".to_owned()),
        last: Some(10),
        ..Filter::default()
    };
    let is_twin = |other: &&Listed| {
        Some(&other.summary.number) != summary.replaces.as_ref()
            && other.summary.items.iter().any(|item| item.id == first.id && item.value == first.value)
    };
    if let Some(twin) = index.certificates(&that_day)?.iter().rev().find(is_twin) {
        warnings.push(format!(
            "Certificate {} has the same result for {} on the same date. Withdraw one, if it is the same dossier.",
            twin.summary.number, first.id
        ));
    }
    Ok(warnings)
}

/// A volume's certificate that is one of this archive must be valid, and of that weight.
fn doubts_of_volumes(evaluation: &crate::mass::Evaluation, index: &Index) -> Result<Vec<String>, Error> {
    let mut doubts = Vec::new();
    for weight in evaluation.certified().map(|result| &evaluation.calibration.weights[result.index]) {
        let Some(number) = &weight.identity.volume_certificate else { continue };
        let Some(listed) = index.find(number)? else { continue };
        let mut items = listed.summary.items.iter();
        let has_it =
            items.any(|item| item.id == weight.id || (item.serial.is_some() && item.serial == weight.identity.serial));
        let doubt = listed
            .standing
            .void()
            .map(|void| format!("is {void}"))
            .or((!has_it).then(|| "does not have that weight".to_owned()));
        doubts.extend(
            doubt.map(|doubt| format!("The volume of {} is from certificate {number}, which {doubt}.", weight.id)),
        );
    }
    Ok(doubts)
}

fn dependants(index: &Index, listed: &Listed) -> Result<Option<String>, Error> {
    let number = &listed.summary.number;
    let resting = index.certificates(&Filter {
        rests_on: Some(number.clone()),
        status: Some("valid".to_owned()),
        ..Filter::default()
    })?;
    Ok((!resting.is_empty())
        .then(|| format!("Valid certificates rest on {number} (`ponderal impact {number}` lists them).")))
}

/// All of a certificate's record but its place in the chain.
fn documents(
    evaluation: &Evaluated,
    issue: &Issue,
    summary: &Summary,
    inputs: Inputs,
    template: &Template,
    key: &SecretKey,
) -> Result<Bundle, Error> {
    let public = [(record::SUMMARY, to_json(summary)), (record::DCC, evaluation.dcc(issue).into_bytes())];
    let public = Bundle::from(public.map(|(name, bytes)| (name.to_owned(), bytes)));
    let mut bundle = inputs.bundle;
    bundle.insert(record::RESULTS.to_owned(), to_json(evaluation));
    bundle.extend(public.clone());

    let attachments = if issue.carries_raw_data { bundle.clone() } else { public };
    let mut typeset = evaluation
        .pdf(template, Some(Issuing { issue, attachments, room_for_seal: seal::room_in_pdf(key.public()) }))?;
    seal::seal_pdf(&mut typeset.pdf, key)
        .ok_or_else(|| Error::plain("the PDF could not be sealed", "report this as a fault of Ponderal"))?;
    bundle.insert(record::PDF.to_owned(), typeset.pdf);
    bundle.insert(record::TEMPLATE.to_owned(), template.text().into());
    bundle.extend(template.catalogues(&evaluation.particulars().presentation)?);
    bundle.extend(
        typeset
            .pictures
            .into_iter()
            .zip(1..)
            .map(|((name, bytes), number)| (format!("picture-{number}-{}", file_name(&name)), bytes)),
    );
    Ok(bundle)
}

//! Only a certificate that is known to be valid gets a paper.

use crate::archive::index::Index;
use crate::archive::seal::Opened;
use crate::archive::summary::{Item, Summary};
use crate::archive::{Listed, Standing};
use crate::error::Error;
use crate::laboratory::lookups::trace::undermined;
use crate::report::papers::{Certified, CertifiedItem};

/// Each once, in the order given.
pub(super) fn by_number(index: &Index, numbers: &[String]) -> Result<Vec<Listed>, Error> {
    let mut found: Vec<Listed> = Vec::new();
    for number in numbers {
        let listed = index.certificate(number)?;
        if found.iter().all(|earlier| earlier.sequence != listed.sequence) {
            found.push(listed);
        }
    }
    Ok(found)
}

pub(super) fn of(listed: &Listed, index: &Index, warnings: &mut Vec<String>) -> Result<Certified, Error> {
    let summary = &listed.summary;
    check_valid(listed, index)?;
    listed.intact()?;
    warnings.extend(undermined(listed, index)?.map(|why| format!("{} is {why}.", summary.number)));
    Ok(Certified {
        number: summary.number.clone(),
        fingerprint: Opened::new(&listed.record, false).fingerprint.ok_or_else(|| unsure(&summary.number))?,
        issuer: summary.laboratory.clone(),
        issued: summary.issued,
        date: summary.date,
        last_day: summary.until,
        next_calibration: summary.next_calibration,
        job: summary.job.clone(),
        replaces: summary.replaces.clone(),
        deviation: summary.deviation.clone(),
        weight_box: summary.weight_box.clone(),
        pieces: summary.items.iter().filter(|item| !item.is_check).map(|item| piece(item, summary)).collect(),
        dropped_weights: summary.dropped.clone(),
    })
}

fn check_valid(listed: &Listed, index: &Index) -> Result<(), Error> {
    let number = &listed.summary.number;
    let Some(void) = listed.standing.void() else {
        // A record that is lost may be the one that withdraws it.
        return if index.unread_after(listed.sequence)? > 0 { Err(unsure(number)) } else { Ok(()) };
    };
    let fix = match index.as_amended(number)?.filter(|latest| latest.standing == Standing::Valid) {
        Some(latest) => format!("use {}, which is valid in its place", latest.summary.number),
        None => "issue a new certificate first, and take any old label off".to_owned(),
    };
    Err(Error::plain(format!("certificate {number} is not valid: it was {void}"), fix))
}

fn unsure(number: &str) -> Error {
    Error::plain(
        format!("records of the archive are damaged or gone, so it cannot be told whether {number} is still valid"),
        "run the audit (`ponderal audit`), and restore them from your backup",
    )
}

fn piece(item: &Item, summary: &Summary) -> CertifiedItem {
    CertifiedItem {
        id: item.id.clone(),
        serial: item.serial.clone(),
        nominal: item.weight.as_ref().map(|weight| weight.nominal.clone()),
        class: summary.class_of(item).map(str::to_owned),
        value: item.value.clone(),
        expanded: item.expanded.clone(),
        verdict: item.verdict.clone(),
        grounds: item.grounds.clone(),
        adjusted: summary.was_adjusted(item),
    }
}

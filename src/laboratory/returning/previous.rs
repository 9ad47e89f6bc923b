//! The last certified result of each weight of a job.

use std::collections::BTreeSet;

use super::likeness::{self, Likeness};
use crate::archive::index::{Index, Label, Piece, customer_key};
use crate::archive::summary::{Item, Summary, Weighed};
use crate::archive::{Listed, Standing};
use crate::check::{Check, Status};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::mass::previous::{Previous, Recollection, normalised_error};
use crate::mass::{Adjustment, Calibration, Evaluation, Purpose, Weight, WeightResult};
use crate::particulars::Particulars;
use crate::quantity::print;

/// A job's date is seldom corrected by more, and weights seldom come back sooner.
const DAYS_OF_ONE_VISIT: i64 = 60;
const SUBJECT: &str = "the archive";
const SEVERAL: &str = "It is not compared with an earlier result, since this customer has several weights of this id. \
                       Give the serial number of the box or the weight, or the last certificate as `repeats`.";

/// A valid certificate that may have some of the job's weights.
struct Earlier {
    summary: Summary,
    sequence: i64,
    pieces: Vec<Piece>,
    is_repeated: bool,
}

/// One weight on it that may be the job's.
struct Sighting<'e> {
    earlier: &'e Earlier,
    likeness: Likeness,
    item: &'e Item,
    weighed: &'e Weighed,
}

/// The evaluation may have only some of a job's weights. An archive that cannot be read gives a warning, and no error.
/// `amends` is the certificate that the job is to replace, where that is known.
pub(crate) fn previous(laboratory: &Laboratory, evaluation: &Evaluation, amends: Option<&str>) -> Recollection {
    let has_no_records = matches!(laboratory.folders.last(), Ok(None));
    if has_no_records && evaluation.calibration.particulars.repeats.is_none() {
        return Recollection::default();
    }
    let recollection = laboratory.index(true).and_then(|index| {
        let mut recollection = previous_in(&index, evaluation, amends)?;
        let lost = index.incompleteness()?;
        recollection.remarks.extend(lost.map(unknown));
        Ok(recollection)
    });
    recollection.unwrap_or_else(|error| {
        let causes: Vec<&str> = error.faults().iter().map(|fault| fault.cause.as_str()).collect();
        let remark = unknown(format!("No earlier result could be looked up: {}.", print::list(&causes, "and")));
        Recollection { weights: Vec::new(), remarks: vec![remark] }
    })
}

/// The same, from an index that is open.
pub(in crate::laboratory) fn previous_in(
    index: &Index,
    evaluation: &Evaluation,
    amends: Option<&str>,
) -> Result<Recollection, Error> {
    let calibration = &evaluation.calibration;
    let (job, pieces) = (&calibration.particulars, pieces_of(calibration));
    let mut recollection = Recollection::default();
    let mut certificates = earlier_certificates(index, job, &pieces, &mut recollection.remarks)?;
    let results: Vec<(&Piece, &WeightResult)> = (evaluation.certified())
        .filter_map(|result| Some((pieces.iter().find(|piece| piece.id == result.id)?, result)))
        .collect();
    certificates.retain(|earlier| Some(earlier.summary.number.as_str()) != amends.map(str::trim));
    certificates.retain(|earlier| earlier.is_repeated || !earlier.is_of(job, &results));
    for (piece, result) in results {
        let sightings = certificates.iter().filter_map(|earlier| Sighting::of(piece, earlier));
        let Some(last) = sightings.max_by_key(Sighting::rank) else { continue };
        if last.likeness < Likeness::Moved && has_namesakes(piece, &certificates) {
            recollection.remarks.push(Check::new("history.identity", Status::Note, &result.id, SEVERAL));
        } else {
            recollection.weights.push(last.compared_with(result, &calibration.weights[result.index]));
        }
    }
    Ok(recollection)
}

fn unknown(message: String) -> Check {
    Check::new("history.unknown", Status::Warn, SUBJECT, message)
}

fn pieces_of(calibration: &Calibration) -> Vec<Piece> {
    let job = &calibration.particulars;
    let is_as_left =
        |weight: &&Weight| weight.is_test() && !matches!(weight.purpose, Purpose::Test(Adjustment::Before(_)));
    let labels = calibration.weights.iter().filter(is_as_left).map(|weight| Label {
        id: &weight.id,
        nominal: weight.marking(),
        serial: weight.identity.serial.as_deref(),
    });
    let customer = job.customer.as_ref().map_or("", |customer| &customer.name);
    let box_serial = job.weight_box.as_ref().and_then(|own| own.serial.as_deref());
    Piece::all_of(customer, box_serial, &labels.collect::<Vec<_>>())
}

/// One of the job's own day counts only if the job repeats it.
fn earlier_certificates(
    index: &Index,
    job: &Particulars,
    pieces: &[Piece],
    remarks: &mut Vec<Check>,
) -> Result<Vec<Earlier>, Error> {
    // An earlier job may have had the customer's name and address in one text.
    let customer = job.customer.clone().unwrap_or_default();
    let in_one_text = customer.address.map(|address| format!("{}, {address}", customer.name));
    let aliases = in_one_text.iter().flat_map(|text| pieces.iter().map(|piece| piece.owned_by(text)));
    let sought: Vec<Piece> = pieces.iter().cloned().chain(aliases).collect();
    let (alias, owner) = (in_one_text.as_deref().map(customer_key), customer_key(&customer.name));
    let pieces_on = |summary: &Summary| {
        let mut pieces = Piece::certified(summary);
        pieces
            .iter_mut()
            .filter(|piece| Some(&piece.owner) == alias.as_ref())
            .for_each(|piece| piece.owner = owner.clone());
        pieces
    };

    let mut listed = index.that_may_have(&sought, job.date.pred_opt().unwrap_or(job.date))?;
    let named = repeated_certificate(index, job, remarks)?;
    let repeated = named.as_ref().map(|own| own.sequence);
    listed.retain(|own| Some(own.sequence) != repeated);
    listed.extend(named);
    let earlier = listed.into_iter().map(|listed| Earlier {
        pieces: pieces_on(&listed.summary),
        is_repeated: repeated == Some(listed.sequence),
        sequence: listed.sequence,
        summary: listed.summary,
    });
    Ok(earlier.collect())
}

fn repeated_certificate(index: &Index, job: &Particulars, remarks: &mut Vec<Check>) -> Result<Option<Listed>, Error> {
    let Some(number) = &job.repeats else { return Ok(None) };
    let why = match index.as_amended(number)? {
        None => "is not in the archive",
        Some(own) if own.standing != Standing::Valid => "is withdrawn",
        Some(own) if own.summary.date > job.date => "is of a later calibration",
        // The job was itself issued as its amendment.
        Some(own) if own.summary.repeats == job.repeats => return Ok(None),
        Some(own) => return Ok(Some(own)),
    };
    remarks.push(unknown(format!("The job repeats certificate {number}, which {why}. Check `repeats`.")));
    Ok(None)
}

/// Whether serial numbers show that the customer has more than one weight of this id.
fn has_namesakes(piece: &Piece, certificates: &[Earlier]) -> bool {
    let is_namesake = |other: &&Piece| (&other.owner, &other.name) == (&piece.owner, &piece.name);
    let namesakes = certificates.iter().flat_map(|earlier| &earlier.pieces).filter(is_namesake).chain([piece]);
    let serials: BTreeSet<&String> = namesakes.filter_map(|own| own.set_serial().or(own.serial.as_ref())).collect();
    serials.len() > 1
}

impl Earlier {
    /// Whether it is the job's own certificate, from before the job's date was corrected.
    fn is_of(&self, job: &Particulars, results: &[(&Piece, &WeightResult)]) -> bool {
        let then = &self.summary;
        let has_same_order = match (&job.job, &then.job) {
            (Some(order), Some(other)) if order != other => return false,
            (Some(_), Some(_)) => true,
            _ => job.repeats.is_some() && job.repeats == then.repeats,
        };
        let is_unchanged = |(piece, result): &(&Piece, &WeightResult)| {
            Some(Sighting::of(piece, self)?.weighed.error_mg == result.conventional_error_mg)
        };
        let unchanged: Vec<bool> = results.iter().filter_map(is_unchanged).collect();
        let count = unchanged.iter().filter(|is_unchanged| **is_unchanged).count();
        if (job.date - then.date).num_days() <= DAYS_OF_ONE_VISIT {
            has_same_order || 2 * count >= unchanged.len().max(1)
        } else {
            has_same_order && count == unchanged.len().max(1)
        }
    }
}

impl<'e> Sighting<'e> {
    fn of(piece: &Piece, earlier: &'e Earlier) -> Option<Sighting<'e>> {
        let (likeness, then) = likeness::best(piece, &earlier.pieces, earlier.is_repeated)?;
        let item = earlier.summary.items.iter().find(|item| item.id == then.id)?;
        Some(Sighting { earlier, likeness, item, weighed: item.weight.as_ref()? })
    }

    /// The newest that is sure, or else the newest.
    fn rank(&self) -> impl Ord + use<> {
        (self.likeness.is_sure(), self.earlier.summary.date, self.earlier.sequence)
    }

    fn compared_with(&self, result: &WeightResult, weight: &Weight) -> Previous {
        let found = match &result.as_found {
            Some(found) => Some((found.conventional_error_mg, found.expanded_mg)),
            None if weight.is_adjusted() => None,
            None => Some((result.conventional_error_mg, result.expanded_mg)),
        };
        let Weighed { error_mg, expanded_mg, .. } = *self.weighed;
        Previous {
            id: result.id.clone(),
            certificate: self.earlier.summary.number.clone(),
            date: self.earlier.summary.date,
            value: self.item.value.clone(),
            error_mg,
            expanded_mg,
            change_mg: found.map(|(error, _)| error - error_mg),
            e_n: found.and_then(|(error, expanded)| normalised_error(error - error_mg, expanded, expanded_mg)),
            matched_by: self.likeness.name(),
            caveat: self.likeness.caveat(),
        }
    }
}

//! The weights of a certificate taken together, so that what they share is said once.

use serde::Serialize;

use super::annexes::has_annex;
use super::weights::{BodyView, WeightView};
use super::{text, unbroken};
use crate::mass::{Calibration, Evaluation, Weight};
use crate::particulars::Annex;
use crate::said::{Said, all_of, figure, said};

/// Without a box, this many weights of one class are a set, if none is over `WIDEST_STEP` times the next.
const FEWEST_OF_A_SET: usize = 4;
const WIDEST_STEP: f64 = 5.0;
/// More references of one certificate than this are counted, and not listed.
const MOST_LISTED: usize = 3;
const MOST_SHARED_DENSITIES: usize = 3;
const MOST_LISTED_REFERENCES: usize = 3;

#[derive(Serialize)]
pub(crate) struct LotView {
    /// "one", "batch" for weights of one nominal value, "set" or "several".
    kind: &'static str,
    lightest: String,
    heaviest: String,
    /// Each of these four is empty unless all weights have the same.
    class: String,
    description: String,
    manufacturer: String,
    condition: String,
    densities: Vec<DensityView>,
    /// Whether each weight's mass and density are given. If not, each shared density has a sentence.
    mass_table: bool,
    /// Whether each reference is given with its value. If not, they are listed by their certificates.
    reference_table: bool,
    /// The weights, by the certificates of their volumes.
    volumes: Vec<VolumesView>,
    /// The references, by their certificates.
    references: Vec<ReferencesView>,
}

/// Weights with the same density from the same source.
#[derive(Serialize)]
struct DensityView {
    weights: Said,
    body: BodyView,
}

#[derive(Serialize)]
struct VolumesView {
    weights: Said,
    certificate: String,
}

#[derive(Serialize)]
struct ReferencesView {
    weights: Said,
    /// The ids of the lightest and the heaviest, where they are not listed.
    span: String,
    class: String,
    certificate: String,
    issuer: String,
    tare: bool,
    by_class: bool,
}

impl LotView {
    pub fn new(evaluation: &Evaluation, views: &[WeightView]) -> Self {
        let calibration = &evaluation.calibration;
        let weights = by_size(evaluation.certified().map(|result| &calibration.weights[result.index]).collect());
        let shared = |of: fn(&WeightView) -> &String| {
            let first = views.first().map(of).filter(|first| views.iter().all(|view| of(view) == *first));
            first.cloned().unwrap_or_default()
        };
        let class = shared(|view| &view.class);
        let steps = || weights.windows(2).map(|pair| mg(pair[1]) / mg(pair[0]));
        // Two weights of each size may be one set, but three sizes at least must follow each other.
        let is_sequence = weights.len() >= FEWEST_OF_A_SET
            && steps().all(|step| step <= WIDEST_STEP)
            && steps().filter(|step| *step > 1.0).count() >= 2
            && weights.chunk_by(|a, b| mg(a) == mg(b)).all(|same| same.len() < FEWEST_OF_A_SET);
        let kind = match weights.len() {
            1 => "one",
            _ if steps().all(|step| step == 1.0) => "batch",
            _ if calibration.particulars.weight_box.is_some() || (is_sequence && !class.is_empty()) => "set",
            _ => "several",
        };
        LotView {
            kind,
            lightest: nominal(weights.first()),
            heaviest: nominal(weights.last()),
            class,
            description: shared(|view| &view.description),
            manufacturer: shared(|view| &view.manufacturer),
            condition: shared(|view| &view.condition),
            densities: densities(views),
            mass_table: has_mass_table(calibration, views),
            reference_table: has_reference_table(calibration, views.len()),
            volumes: volumes(views),
            references: references(calibration),
        }
    }
}

/// R 111 asks for the density of each weight of class E1.
fn has_mass_table(calibration: &Calibration, views: &[WeightView]) -> bool {
    views.len() == 1
        || has_annex(&calibration.particulars, views.len(), Annex::Budget)
        || views.iter().any(|view| view.class == "E1")
        || densities(views).len() > MOST_SHARED_DENSITIES
}

fn has_reference_table(calibration: &Calibration, weights: usize) -> bool {
    let references = calibration.weights.iter().filter(|weight| weight.known().is_some());
    weights == 1
        || has_annex(&calibration.particulars, weights, Annex::Budget)
        || references.count() <= MOST_LISTED_REFERENCES
}

/// What a certificate gives beside each weight's leading result.
#[derive(Clone, Copy, Default)]
pub(crate) struct PrintedTables {
    /// And the volume.
    pub mass: bool,
    /// Each one's value.
    pub references: bool,
}

impl PrintedTables {
    pub fn of(evaluation: &Evaluation) -> PrintedTables {
        let calibration = &evaluation.calibration;
        let views: Vec<WeightView> = evaluation.certified().map(|result| WeightView::new(result, evaluation)).collect();
        PrintedTables {
            mass: has_mass_table(calibration, &views) || calibration.weights.iter().any(|own| own.leads_with_mass),
            references: has_reference_table(calibration, views.len()),
        }
    }
}

fn mg(weight: &Weight) -> f64 {
    weight.nominal.mass().mg
}

fn nominal(weight: Option<&&Weight>) -> String {
    weight.map_or(String::new(), |weight| unbroken(weight.marking()))
}

fn by_size(mut weights: Vec<&Weight>) -> Vec<&Weight> {
    weights.sort_by(|a, b| mg(a).total_cmp(&mg(b)));
    weights
}

/// In the order in which each key first comes.
fn grouped<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let own = key(&item);
        match groups.iter_mut().find(|(other, _)| *other == own) {
            Some((_, members)) => members.push(item),
            None => groups.push((own, vec![item])),
        }
    }
    groups
}

/// The largest group comes last, so that it can be "the other weights".
fn densities(views: &[WeightView]) -> Vec<DensityView> {
    let known = views.iter().filter(|view| !view.body.density.is_empty());
    let is_complete = known.clone().count() == views.len();
    let without_volume =
        |view: &&WeightView| BodyView { volume: String::new(), volume_expanded: String::new(), ..view.body.clone() };
    let mut groups = grouped(known, without_volume);
    groups.sort_by_key(|(_, members)| members.len());
    let count = groups.len();
    let view = |((body, members), place): ((BodyView, Vec<&WeightView>), usize)| {
        let weights = match members.len() {
            _ if is_complete && count == 1 => said!("all-weights", "all calibrated weights"),
            many if is_complete && place == count && many > MOST_LISTED => said!("other-weights", "the other weights"),
            _ => all_of(members.iter().map(|view| &view.id)),
        };
        DensityView { weights, body }
    };
    groups.into_iter().zip(1..).map(view).collect()
}

fn volumes(views: &[WeightView]) -> Vec<VolumesView> {
    let certified = views.iter().filter(|view| !view.volume_certificate.is_empty());
    let view = |(certificate, members): (String, Vec<&WeightView>)| {
        let weights = match members.len() {
            all if all == views.len() && all > MOST_LISTED => said!("all-weights", "all calibrated weights"),
            _ => all_of(members.iter().map(|view| &view.id)),
        };
        VolumesView { weights, certificate }
    };
    grouped(certified, |view| view.volume_certificate.clone()).into_iter().map(view).collect()
}

fn references(calibration: &Calibration) -> Vec<ReferencesView> {
    let key = |weight: &&Weight| {
        let by_class = weight.known().is_some_and(|known| known.by_class_only);
        let papers = [&weight.class_name(), &weight.trace.certificate, &weight.trace.issuer].map(text);
        (papers, weight.is_tare(), by_class)
    };
    let mut views = Vec::new();
    for (([class, certificate, issuer], tare, by_class), members) in
        grouped(calibration.weights.iter().filter(|weight| weight.known().is_some()), key)
    {
        let members = by_size(members);
        let (weights, span) = match &members[..] {
            [first, .., last] if members.len() > MOST_LISTED => {
                (counted(&members), format!("{} … {}", first.id, last.id))
            }
            few => (all_of(few.iter().map(|weight| &weight.id)), String::new()),
        };
        views.push(ReferencesView { weights, span, class, certificate, issuer, tare, by_class });
    }
    views
}

fn counted(weights: &[&Weight]) -> Said {
    let (count, from, to) = (weights.len(), figure(nominal(weights.first())), figure(nominal(weights.last())));
    if from == to {
        return said!("object-batch", "{count} weights of {nominal}", count = count, nominal = from);
    }
    said!("object-several", "{count} weights, {from} to {to}", count = count, from = from, to = to)
}

//! Labels for what has been certified.

use std::path::Path;

use super::{Printed, certified, inputs, stationery};
use crate::error::Error;
use crate::input::lab::LabelSize;
use crate::laboratory::Laboratory;
use crate::mass::Verdict;
use crate::report::Template;
use crate::report::papers::{Certified, CertifiedItem, LABEL, Label, Labels};

#[derive(Default)]
pub(crate) struct Labelling<'a> {
    pub numbers: &'a [String],
    /// One for each weight, in place of one for each certificate.
    pub each: bool,
    /// In place of the laboratory's.
    pub size: Option<LabelSize>,
    pub template: Option<&'a Path>,
}

pub(crate) fn labels(laboratory: &Laboratory, request: &Labelling) -> Result<Printed, Error> {
    let index = laboratory.index(false)?;
    let (mut labels, mut warnings) = (Vec::new(), Vec::new());
    for listed in certified::by_number(&index, request.numbers)? {
        let whole = certified::of(&listed, &index, &mut warnings)?;
        if request.each {
            let bare = Certified { pieces: Vec::new(), dropped_weights: Vec::new(), ..whole };
            labels.extend(
                whole.pieces.into_iter().map(|own| label(Certified { pieces: vec![own], ..bare.clone() }, true)),
            );
        } else {
            let is_single = whole.pieces.len() == 1 && whole.weight_box.is_none();
            labels.push(label(whole, is_single));
        }
    }
    let LabelSize { width, height } = request.size.unwrap_or(laboratory.file()?.settings.papers.label_size);
    let built_in = Template::built_in("label.md", LABEL);
    let stationery = stationery(Some(laboratory), request.template, |settings| &settings.papers.label, built_in)?;
    let pdf = Labels { width, height, labels }.pdf(&stationery)?;
    Ok(Printed { pdf, warnings, inputs: inputs(Some(laboratory), &stationery) })
}

fn label(certificate: Certified, is_single: bool) -> Label {
    let pieces = &certificate.pieces;
    let shared = |of: fn(&CertifiedItem) -> &Option<String>| {
        let first = of(pieces.first()?);
        first.clone().filter(|_| pieces.iter().all(|piece| of(piece) == first))
    };
    let count =
        |verdict: Verdict| pieces.iter().filter(|piece| piece.verdict.as_deref() == Some(verdict.name())).count();
    let judged = pieces.iter().filter(|piece| piece.verdict.is_some()).count();
    let of_box = certificate.weight_box.as_ref().filter(|_| !is_single).and_then(|own| own.serial.clone());
    Label {
        is_single,
        serial: of_box.or(shared(|piece| &piece.serial)),
        class: shared(|piece| &piece.class),
        failing: count(Verdict::Fail),
        doubtful: judged - count(Verdict::Pass) - count(Verdict::Fail),
        // One line, since many scanners type what they read.
        code: format!("{} {}", certificate.number, certificate.fingerprint),
        certificate,
    }
}

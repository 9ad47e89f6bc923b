//! What a certificate says, item by item, so that an amendment can list what has changed.

use std::collections::BTreeMap;

use super::Summary;
use crate::barometer;
use crate::mass::Evaluation;
use crate::particulars::{Dropped, Particulars};
use crate::quantity::print;
use crate::report::view::{self, BarometerView, ValueView, WeightView, with_grounds};

impl Summary {
    /// The customer's address. A record that does not have it apart has it together with the contact.
    pub(crate) fn customer_address(&self) -> Option<String> {
        let joined = || self.details.get(CUSTOMER)?.strip_prefix(&self.customer)?.strip_prefix(", ");
        let is_apart = self.address.is_some() || self.contact.is_some();
        if is_apart { self.address.clone() } else { joined().map(str::to_owned) }
    }

    pub(crate) fn class_of(&self, item: &super::Item) -> Option<&str> {
        self.details.get(&format!("Class of {}", item.id)).map(String::as_str)
    }

    /// A barometer has this only among the details.
    pub(crate) fn was_adjusted(&self, item: &super::Item) -> bool {
        let of_barometer = || self.details.get("Adjustment") == Some(&adjustment(true, false));
        item.weight.as_ref().map_or_else(of_barometer, |weight| weight.adjusted)
    }
}

pub(super) const CUSTOMER: &str = "Customer";

pub(crate) fn of_particulars(particulars: &Particulars) -> BTreeMap<String, String> {
    let customer = particulars.customer.clone().map(|customer| {
        [Some(customer.name), customer.address, customer.contact].into_iter().flatten().collect::<Vec<_>>().join(", ")
    });
    let weight_box = particulars.weight_box.clone().unwrap_or_default();
    let details = [
        (CUSTOMER, customer),
        ("Serial number of the box", weight_box.serial),
        ("Manufacturer of the box", weight_box.manufacturer),
        ("Description of the box", weight_box.description),
        ("Last day of calibration", particulars.until.map(|date| date.to_string())),
        ("Next calibration", particulars.next_calibration.map(|date| date.to_string())),
        ("Operator", particulars.operator.clone()),
        ("Place of calibration", particulars.place.clone()),
        ("Date of receipt", particulars.received.map(|date| date.to_string())),
        ("Method", particulars.method.as_ref().map(ToString::to_string)),
        ("Cleaning", particulars.cleaning.clone()),
        ("Start of stabilisation", particulars.stabilisation_start.map(|start| start.to_string())),
        ("Notes", Some(particulars.notes.join(" ")).filter(|notes| !notes.is_empty())),
    ];
    let dropped = particulars.dropped.iter().flat_map(of_dropped);
    details.into_iter().filter_map(|(what, text)| Some((what.to_owned(), text?))).chain(dropped).collect()
}

fn of_dropped(dropped: &Dropped) -> Vec<(String, String)> {
    let Dropped { id, reason, nominal, serial, .. } = dropped.clone();
    let details = [("Omission", Some(reason)), ("Nominal value", nominal), ("Serial number", serial)];
    details.into_iter().filter_map(|(what, text)| Some((format!("{what} of {id}"), text?))).collect()
}

/// All that is printed of each weight, beside its conventional mass.
pub(crate) fn of_weights(evaluation: &Evaluation) -> Vec<(String, String)> {
    let of_weight = |result| {
        let view = WeightView::new(result, evaluation);
        let value = |value: &ValueView| format!("{}, U = {}, k = {}", value.value, value.expanded, value.k);
        let body = |value: &str, expanded: &str, unit: &str| match (value, expanded) {
            ("", _) => String::new(),
            (_, "") => format!("{value} {unit}"),
            _ => format!("{value} {unit}, U = {expanded} {unit}"),
        };
        let as_found = view
            .as_found
            .as_ref()
            .map(|found| format!("{}, {}", value(found), with_grounds(view.as_found_verdict, &view.as_found_grounds)));
        let force = view.force.as_ref().map(|force| {
            let (exerted, gravity, air) = (&force.exerted, &force.gravity, &force.air);
            format!("{}, U = {}, g = {gravity} m/s², ρa = {air} kg/m³", exerted.value, exerted.expanded)
        });
        let details = [
            ("Force", force.unwrap_or_default()),
            ("Volume certificate", view.volume_certificate),
            ("Mass", view.mass.as_ref().map_or(String::new(), value)),
            ("Result as found", as_found.unwrap_or_default().trim_end_matches([',', ' ']).to_owned()),
            ("Adjustment", adjustment(view.adjusted, view.not_adjusted)),
            ("Volume", body(&view.body.volume, &view.body.volume_expanded, "cm³")),
            ("Density", body(&view.body.density, &view.body.density_expanded, "kg/m³")),
            ("Coverage factor", view.conventional.k),
            ("Class", view.class),
            ("MPE", view.mpe),
            ("Condition", view.condition),
            ("Description", view.description),
            ("Manufacturer", view.manufacturer),
        ];
        let given = details.into_iter().filter(|(_, text)| !text.is_empty());
        given.map(move |(what, text)| (format!("{what} of {}", view.id), text.replace('\u{a0}', " ")))
    };
    let rule = evaluation.calibration.policy.rule;
    let rule = ("Decision rule".to_owned(), format!("{}, with a guard band of {} U", rule.name(), rule.guard_band()));
    evaluation.certified().flat_map(of_weight).chain([rule]).chain(of_circumstances(evaluation)).collect()
}

/// The references' values, and the air.
fn of_circumstances(evaluation: &Evaluation) -> Vec<(String, String)> {
    let references = view::references(&evaluation.calibration).into_iter();
    let references =
        references.map(|own| (format!("Value of {}", own.id), format!("{}, U = {}", own.value, own.expanded)));
    let conditions = view::conditions(&evaluation.calibration).into_iter().map(|own| {
        let span = if own.least == own.most { own.least } else { format!("{} … {}", own.least, own.most) };
        (print::capitalised(own.name), format!("{span} {}", own.unit))
    });
    references.chain(conditions).map(|(what, text)| (what, text.replace('\u{a0}', " "))).collect()
}

fn adjustment(adjusted: bool, not_adjusted: bool) -> String {
    match (adjusted, not_adjusted) {
        (true, _) => "made",
        (_, true) => "none",
        _ => "not recorded",
    }
    .to_owned()
}

pub(crate) fn of_barometer(evaluation: &barometer::Evaluation) -> Vec<(String, String)> {
    let view = BarometerView::new(evaluation, None, false);
    let points = view.points.iter().zip(1..).map(|(point, number)| {
        (
            format!("Point {number:02}"),
            format!("{} hPa at {} hPa, U = {} hPa", point.correction, point.reading, point.expanded),
        )
    });
    points
        .chain(view.site.iter().map(|site| ("Uncertainty on site".to_owned(), format!("{} hPa", site.expanded))))
        .chain([("Adjustment".to_owned(), adjustment(view.adjusted, view.not_adjusted))])
        .collect()
}

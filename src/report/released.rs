//! Sentences of the first release's templates that nothing on record need make true.
//!
//! Laboratories have copies of those templates, also reworded and translated. In a copy, each such sentence gets the
//! condition that it lacks, and what the copy has no place for is printed among its notes.

use super::view::View;
use crate::error::Error;
use crate::particulars::Particulars;

/// A template that has this name was written with these conditions in mind.
const SIGN_OF_A_LATER_ONE: &str = "not_adjusted";
/// How the released templates name the adjusted weights, and ask whether there are none.
const ADJUSTED: &str = "{% set adjusted = [w for w in weights if w.adjusted]";
const NONE_ADJUSTED: &str = "{% if not adjusted %}";
/// Where nothing is recorded it prints neither that branch, nor an `else` that a laboratory has added.
const NONE_ADJUSTED_ON_RECORD: &str = "{% if not adjusted and not not_adjusted %}{% elif not adjusted %}";

/// Without the second sentence, the printed rule would contradict a verdict that rests on density or magnetism.
const MASS_ONLY: &str = "This statement concerns the conventional mass only.";
const PROPERTIES_TOO: &str =
    "Its density and magnetism, where they are on record, must also be within the limits of the class.";

/// Each sentence, with what makes it true.
const OF_A_BAROMETER: &[(&str, &str)] = &[("The barometer was not adjusted.", "not_adjusted")];
const OF_WEIGHTS: &[(&str, &str)] = &[
    ("The results are traceable through these standards and instruments.", "not traceability.lacking"),
    ("Die Ergebnisse sind über diese Normale und Messgeräte rückgeführt.", "not traceability.lacking"),
    ("During the weighings, the air was within these ranges.", "not [c for c in conditions if c.partial]"),
];

/// No line is added, so a fault is still reported with the line that it has in the file.
pub(super) fn mended(template: &str) -> String {
    let mut text = template.to_owned();
    if template.contains(SIGN_OF_A_LATER_ONE) {
        return text;
    }
    if template.contains(ADJUSTED) {
        text = text.replace(NONE_ADJUSTED, NONE_ADJUSTED_ON_RECORD);
    }
    let is_of_weights = template.contains(" in weights");
    if is_of_weights {
        let either = format!("{{% if rule.properties %}}{PROPERTIES_TOO}{{% else %}}{MASS_ONLY}{{% endif %}}");
        text = text.replace(MASS_ONLY, &either);
    }
    for (sentence, condition) in if is_of_weights { OF_WEIGHTS } else { OF_A_BAROMETER } {
        // The asterisks of an italic sentence must go with it.
        let italic = format!("*{sentence}*");
        let whole = if text.contains(&format!(" {italic}")) { italic.as_str() } else { sentence };
        text = text.replace(whole, &format!("{{% if {condition} %}}{whole}{{% endif %}}"));
    }
    text
}

/// A note for each particular whose name a template does not use.
pub(super) fn notes_for(template: &str, particulars: &Particulars) -> Vec<String> {
    let weight_box = particulars.weight_box.as_ref().map(|own| format!("Box: {}.", own.in_words()));
    let days = particulars.until.map(|last| format!("The calibration took from {} to {last}.", particulars.date));
    let next =
        particulars.next_calibration.map(|next| format!("Next calibration, as requested by the customer: {next}."));
    let dropped = particulars.dropped.iter().map(|own| Some(format!("Not calibrated: {}", own.in_words())));
    let notes = [("weight_box", weight_box), ("last_day", days), ("next_calibration", next)];
    let method = particulars.method.as_ref().map(|method| format!("Method: {method}."));
    let cleaning = particulars.cleaning.as_ref().map(|cleaning| format!("Cleaning: {cleaning}"));
    let start = particulars.stabilisation_start.map(|start| format!("The thermal stabilisation began on {start}."));
    let practice = [("method_name", method), ("cleaning", cleaning), ("stabilisation_date", start)];
    let notes = notes.into_iter().chain(practice).chain(dropped.map(|note| ("dropped_weights", note)));
    notes.filter(|(name, _)| !template.contains(name)).filter_map(|(_, note)| note).collect()
}

/// The same for each weight, and for the laboratory's statement of traceability.
pub(super) fn notes_on_weights(template: &str, view: &View, particulars: &Particulars) -> Vec<String> {
    let stated = particulars.laboratory.as_ref().and_then(|laboratory| laboratory.traceable.sentence());
    let traceability = stated.filter(|_| view.traceability.lacking.is_empty()).map(str::to_owned);
    let mut notes = vec![("to_the_si", traceability)];
    for weight in &view.weights {
        let (id, number) = (&weight.id, &weight.volume_certificate);
        let volume = (!number.is_empty()).then(|| format!("The volume of {id} is from certificate {number}."));
        let own = weight.conventional.own.as_ref();
        let own = own.map(|own| format!("The conventional mass of {id} is {} ± {}.", own.value, own.expanded));
        notes.extend([("lot.volumes", volume), ("nominal_si", own)]);
    }
    notes.into_iter().filter(|(name, _)| !template.contains(name)).filter_map(|(_, note)| note).collect()
}

/// No note could mend what such a template would say of these results.
pub(super) fn check_can_state(template: &str, name: &str, view: &View) -> Result<(), Error> {
    let needs = [
        ("leads_with_mass", "a mass or a force as the result", view.weights.iter().any(|own| own.leads_with_mass)),
        ("tolerances", "a customer's tolerance", view.rule.tolerances),
        ("own_shares", "a class's own rule for U", view.rule.own_shares),
    ];
    match needs.into_iter().find(|(value, _, is_needed)| *is_needed && !template.contains(value)) {
        Some((value, what, _)) => Err(Error::plain(
            format!("the template {name} cannot state {what}, since it does not use `{value}`"),
            "take the built-in template for this job, or carry your changes over to a copy of it",
        )),
        None => Ok(()),
    }
}

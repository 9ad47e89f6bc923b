//! The reader's faults speak of a file's keys and syntax. Beside a field they speak of the field.

use crate::error::Fault;

/// A fix with one of these tells how to write a file, or which command to run.
const OF_A_FILE: [&str; 5] = [" = ", "[", "lab.toml", "`ponderal ", "--"];
/// How the reader asks for a key that is missing. The key and an example follow.
const ADD_IT: &str = "add it, such as ";

/// What to do instead, by the end of a field's name.
const ADVICE: [(&str, &str); 11] = [
    ("mass.value", "copy it from its certificate, with its U and k"),
    ("U", "give U together with its k"),
    ("instability", "give its limits until then, such as 0.03 mg"),
    ("corrections", "give two or more lines, such as 950 hPa: +0.1 hPa"),
    ("certificate", "check the number. For another laboratory's certificate, give the values here"),
    ("guard_band", "choose a rule with a guard band, or leave this empty"),
    ("barometer.id", "add it to the register first, or enter it as a customer's"),
    ("readings", "check the table, and that each heading has its unit, such as `reading (hPa)`"),
    ("test", "check the table, and that each heading has its unit, such as `reading (hPa)`"),
    ("warm_up", "leave the gauge's checks empty"),
    ("name", "fill in the fields that are missing"),
];

/// Its key is the name of its field by now.
pub(super) fn for_a_form(mut fault: Fault) -> Fault {
    let field = fault.key().unwrap_or_default().to_owned();
    for key in field.split('.').filter(|key| key.contains('_')) {
        fault.cause = fault.cause.replace(&format!("`{key}`"), &format!("`{}`", key.replace('_', " ")));
    }
    if let Some((_, example)) = fault.fix.strip_prefix(ADD_IT).and_then(|rest| rest.split_once(" = ")) {
        let example = example.replace('"', "");
        let is_figure = example.starts_with(char::is_numeric);
        fault.fix = if is_figure { format!("fill it in, such as {example}") } else { "fill it in".to_owned() };
    } else if OF_A_FILE.iter().any(|sign| fault.fix.contains(sign)) {
        let advice = ADVICE.iter().find(|(end, _)| field.ends_with(end));
        fault.fix = advice.map_or("correct the entry", |(_, advice)| advice).to_owned();
    }
    fault
}

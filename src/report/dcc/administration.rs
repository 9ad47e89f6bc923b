//! The part of a DCC that is the same for every kind of calibration.

use super::{identification, identifier, named, software, statement, text};
use crate::particulars::{Issue, Particulars};
use crate::report::view::Days;
use crate::report::xml::{Element, element, leaf};

const NAMESPACES: [(&str, &str, &str); 3] = [
    ("basic", "General terms of the DCC", "https://ptb.de/dcc"),
    ("mass", "Terms of the DCC for mass", "https://ptb.de/dcc"),
    ("ponderal", "Ponderal's own terms, which its manual defines", "urn:ponderal:reftype:1"),
];

pub(super) fn data(
    particulars: &Particulars,
    days: Option<Days>,
    issue: &Issue,
    items: Element,
    own_statements: Vec<Element>,
) -> Element {
    let laboratory = particulars.laboratory.clone().unwrap_or_default();
    let customer = particulars.customer.clone().unwrap_or_default();
    let namespaces = NAMESPACES.map(|(namespace, name, link)| {
        named("dcc:refTypeDefinition", name).child(leaf("dcc:namespace", namespace)).child(leaf("dcc:link", link))
    });
    let further = |lines: Vec<&String>| lines.into_iter().map(|line| text("dcc:further", line)).collect::<Vec<_>>();
    let at_laboratory = element("dcc:location")
        .child(leaf("dcc:countryCode", &laboratory.country))
        .children(further([&laboratory.address].into_iter().chain(&laboratory.contact).collect()));
    let at_customer = further(
        customer
            .address
            .iter()
            .chain(&customer.contact)
            .chain(customer.in_one_text.then_some(&customer.name))
            .collect(),
    );
    let person = |name: &str, role: &str, signs: bool| {
        element("dcc:respPerson")
            .child(named("dcc:person", name))
            .child(identifier("dcc:role", role))
            .child(leaf("dcc:mainSigner", signs))
    };
    let signatory = person(&issue.by, if issue.role.is_empty() { "Signatory" } else { &issue.role }, true);

    element("dcc:administrativeData")
        .child(software("dcc:dccSoftware"))
        .child(element("dcc:refTypeDefinitions").children(namespaces))
        .child(core_data(particulars, days, issue, &laboratory.country))
        .child(items)
        .child(element("dcc:calibrationLaboratory").child(named("dcc:contact", &laboratory.name).child(at_laboratory)))
        .child(
            element("dcc:respPersons")
                .child(signatory)
                .children(particulars.operator.as_ref().map(|operator| person(operator, "Operator", false))),
        )
        .child(named("dcc:customer", &customer.name).child(element("dcc:location").children(at_customer)))
        .child(element("dcc:statements").children(statements(particulars, issue)).children(own_statements))
}

fn core_data(particulars: &Particulars, days: Option<Days>, issue: &Issue, country: &str) -> Element {
    let (first, last) = (particulars.date, particulars.last_day());
    let (begin, end) = days.map_or((first, last), |days| (days.first.min(first), days.last.max(last)));
    let order = particulars
        .job
        .as_ref()
        .map(|job| identification("calibrationLaboratory", job, "Order number").attribute("refType", "basic_orderNo"));
    let uuid =
        identification("calibrationLaboratory", &issue.uuid.to_string(), "UUID").attribute("refType", "ponderal_uuid");
    let replaced = (!issue.replaces.is_empty()).then(|| {
        element("dcc:reportAmendedSubstituted")
            .child(leaf("dcc:typeOfChange", "substituted"))
            .child(identifier("dcc:replacedUniqueIdentifier", &issue.replaces))
    });
    element("dcc:coreData")
        .children([
            leaf("dcc:countryCodeISO3166_1", country),
            leaf("dcc:usedLangCodeISO639_1", "en"),
            leaf("dcc:mandatoryLangCodeISO639_1", "en"),
        ])
        .child(identifier("dcc:uniqueIdentifier", &issue.number))
        .child(element("dcc:identifications").child(uuid).children(order))
        .children(particulars.received.map(|date| leaf("dcc:receiptDate", date)))
        .children([leaf("dcc:beginPerformanceDate", begin), leaf("dcc:endPerformanceDate", end)])
        .child(leaf("dcc:performanceLocation", if particulars.on_site { "customer" } else { "laboratory" }))
        .child(leaf("dcc:issueDate", issue.date))
        .children(replaced)
}

fn statements(particulars: &Particulars, issue: &Issue) -> Vec<Element> {
    let laboratory = particulars.laboratory.as_ref();
    let amendment =
        format!("This certificate replaces {}. Reason: {} {}", issue.replaces, issue.reason, issue.changes.join(" "));
    let stabilisation = particulars.stabilisation_start.map(|start| format!("It began on {start}."));
    let statements = [
        (
            "Example",
            laboratory
                .is_some_and(|laboratory| laboratory.example)
                .then_some("This certificate is an example, from no real laboratory."),
        ),
        ("Simulated data", particulars.simulated.then_some("Some or all of the data were not measured.")),
        ("Accreditation", laboratory.and_then(|laboratory| laboratory.accreditation.as_deref())),
        ("Place of calibration", particulars.place.as_deref()),
        ("Cleaning", particulars.cleaning.as_deref()),
        ("Thermal stabilisation", stabilisation.as_deref()),
        ("Amendment", (!issue.replaces.is_empty()).then_some(amendment.trim())),
        ("Deviation", Some(issue.deviation.as_str()).filter(|deviation| !deviation.is_empty())),
        ("Scope", Some("The results relate only to the items calibrated.")),
    ];
    let notes = particulars.notes.iter().map(|note| statement("Note", note));
    let dropped = particulars.dropped.iter().map(|dropped| statement("Not calibrated", dropped.in_words()));
    let next = particulars
        .next_calibration
        .map(|date| statement("Next calibration", "As requested by the customer.").child(leaf("dcc:date", date)));
    let given = statements.into_iter().filter_map(|(name, declaration)| Some(statement(name, declaration?)));
    given.chain(dropped).chain(next).chain(notes).collect()
}

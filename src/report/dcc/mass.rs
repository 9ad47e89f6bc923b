//! The DCC of a calibration of weights. Its figures are the printed ones, in mg.

use rust_decimal::Decimal;

use super::{
    KG_M3, adjustment, condition_in_words, document, equipment, failures, identifier, identity, named, quantity,
    serial_number, software, statement, text, traceability, with_data,
};
use crate::air::Measurand;
use crate::mass::{
    AsMarked, Calibration, DecisionRule, DensitySource, Evaluation, Grade, Ground, Share, Statement, Verdict, Weight,
    WeightResult,
};
use crate::particulars::{Issue, WeightBox};
use crate::quantity::{Force, print};
use crate::report::view::{BodyView, ConditionView, Days, MethodView, TraceabilityView, conditions, remarks};
use crate::report::xml::{Element, element, leaf};

const MG: &str = r"\milli\gram";
/// The Recommendation, as DKD's vocabulary spells it.
const R111_BY_DKD: &str = "OIML R111-1:2004";

pub(crate) fn of_weights(evaluation: &Evaluation, issue: &Issue) -> String {
    let calibration = &evaluation.calibration;
    let certified = || evaluation.certified().map(|result| (result, &calibration.weights[result.index], id_of(result)));
    let weights: Vec<&Weight> = certified().map(|(_, weight, _)| weight).collect();
    let items = element("dcc:items")
        .children(whole(calibration.particulars.weight_box.as_ref(), &weights))
        .children(certified().map(|(_, weight, id)| item(weight).attribute("id", id)));
    let (air, method) = (influence_conditions(calibration), MethodView::new(evaluation));
    let results = certified().map(|(result, weight, id)| {
        named("dcc:measurementResult", format!("Calibration of {}", weight.id))
            .attribute("refId", id)
            .child(element("dcc:usedMethods").child(used_method(&method)).children(own_method(calibration)))
            .child(software("dcc:usedSoftware"))
            .child(standards(calibration))
            .child(air.clone())
            .child(element("dcc:results").children(results(result, weight, evaluation)))
    });
    let at_cmc = evaluation.certified().filter(|result| result.is_at_cmc()).map(|result| {
        let declaration = format!("The expanded uncertainty of {} is raised to the laboratory's CMC.", result.id);
        statement("Calibration and measurement capability", declaration)
    });
    let mut statements = failures(&remarks::of_weights(evaluation));
    statements.extend(at_cmc.chain(scope(evaluation)));
    statements.extend(traceability(&calibration.particulars, TraceabilityView::new(evaluation).lacking.is_empty()));
    document(&calibration.particulars, Days::of(calibration), issue, items, statements, results.collect())
}

fn id_of(result: &WeightResult) -> String {
    format!("weight{}", result.index)
}

/// What the list of items says of itself. Without a box, weights are a set only if they share one serial number.
fn whole(weight_box: Option<&WeightBox>, weights: &[&Weight]) -> Vec<Element> {
    let shared = |of: fn(&Weight) -> &Option<String>| {
        let first = of(weights.first()?);
        first.clone().filter(|_| weights.iter().all(|weight| of(weight) == first))
    };
    let (name, own) = match (weight_box, shared(|weight| &weight.identity.serial)) {
        (Some(own), _) => ("Box of weights", own.clone()),
        (None, Some(serial)) if weights.len() > 1 => {
            let manufacturer = shared(|weight| &weight.identity.manufacturer);
            ("Set of weights", WeightBox { serial: Some(serial), manufacturer, description: None })
        }
        _ => return Vec::new(),
    };
    let class_of = |weight: &&Weight| weight.class();
    let is_of_one_class = weights.windows(2).all(|pair| class_of(&pair[0]) == class_of(&pair[1]));
    let grade = weights.first().and_then(|weight| weight.grade.as_ref()).filter(|_| is_of_one_class);
    let parts = [
        Some(text("dcc:name", name)),
        grade.and_then(class_by_dkd),
        own.description.as_ref().map(|description| text("dcc:description", description)),
        own.manufacturer.as_ref().map(|maker| named("dcc:manufacturer", maker)),
        element("dcc:identifications").children(own.serial.as_deref().map(serial_number)).unless_empty(),
    ];
    parts.into_iter().flatten().collect()
}

/// `None` for a customer's tolerance.
fn class(reference: &str, grade: &Grade) -> Option<Element> {
    let name = identifier("dcc:classID", grade.name.as_ref()?);
    Some(element("dcc:equipmentClass").child(identifier("dcc:reference", reference)).child(name))
}

/// `None` for a class of the laboratory's own.
fn class_by_dkd(grade: &Grade) -> Option<Element> {
    grade.class.and_then(|_| class(R111_BY_DKD, grade))
}

/// Which weights the laboratory's CMC covers, and which it does not. Nothing, if it states no CMC.
fn scope(evaluation: &Evaluation) -> Vec<Element> {
    if evaluation.calibration.policy.capabilities.is_empty() {
        return Vec::new();
    }
    let of = |is_covered: bool| {
        let weights = evaluation.certified().filter(|result| result.cmc_mg.is_some() == is_covered);
        let ids: Vec<String> = weights.map(id_of).collect();
        let declaration = match is_covered {
            true => "The laboratory's CMC covers the conventional mass of these weights.",
            false => "The laboratory states no CMC for these weights.",
        };
        let scope = statement("Scope of the CMC", declaration).child(leaf("dcc:valid", is_covered));
        (!ids.is_empty()).then(|| scope.attribute("refType", "basic_isInCMC").attribute("refId", ids.join(" ")))
    };
    [true, false].into_iter().filter_map(of).collect()
}

fn influence_conditions(calibration: &Calibration) -> Element {
    let recorded = conditions(calibration);
    let lacking =
        recorded.is_empty().then(|| condition_in_words("Air", "No measured condition of the air is on record."));
    element("dcc:influenceConditions").children(recorded.iter().map(condition)).children(lacking)
}

fn used_method(method: &MethodView) -> Element {
    let name = if method.unknown_cycles {
        "Comparison with reference weights"
    } else {
        "Comparison with reference weights by substitution"
    };
    named("dcc:usedMethod", name).child(leaf("dcc:norm", "OIML R 111-1:2004"))
}

fn own_method(calibration: &Calibration) -> Option<Element> {
    let method = calibration.particulars.method.as_ref()?;
    let revision = method.revision.as_ref().map(|revision| text("dcc:description", format!("Revision {revision}")));
    Some(named("dcc:usedMethod", &method.name).children(revision))
}

fn item(weight: &Weight) -> Element {
    // Programs look for either spelling of the standard. The certificate's own stays first.
    let grade = weight.grade.as_ref();
    let classes = [grade.and_then(|grade| class(&grade.standard, grade)), grade.and_then(class_by_dkd)];
    let adjusted = adjustment(weight.is_adjusted(), weight.is_not_adjusted());
    let condition = weight.identity.condition.as_ref().map(|condition| format!("Condition: {condition}"));
    let volume =
        weight.identity.volume_certificate.as_ref().map(|number| format!("Certificate of its volume: {number}"));
    let lines = weight.identity.description.iter().chain(&condition).chain(&volume);
    let description: Vec<&str> = lines.map(String::as_str).chain([adjusted]).collect();
    named("dcc:item", format!("Weight of {}", weight.marking()))
        .children(classes.into_iter().flatten())
        .child(text("dcc:description", description.join("\n")))
        .children(identity(&weight.id, &weight.identity))
}

fn standards(calibration: &Calibration) -> Element {
    element("dcc:measuringEquipments").children(
        calibration
            .standards()
            .map(|standard| equipment(standard.kind, standard.id, standard.identity, standard.trace)),
    )
}

fn condition(view: &ConditionView) -> Element {
    let (ref_type, unit) = match view.measurand {
        Measurand::Temperature => ("basic_temperature", r"\degreecelsius"),
        Measurand::Humidity => ("basic_humidityRelative", r"\percent"),
        Measurand::Pressure => ("ponderal_airPressure", r"\hecto\pascal"),
        Measurand::DewPoint => ("ponderal_dewPoint", r"\degreecelsius"),
        Measurand::WetBulb => ("ponderal_wetBulb", r"\degreecelsius"),
        Measurand::Co2 => ("ponderal_carbonDioxide", r"\one"),
        Measurand::AirDensity => ("ponderal_airDensity", KG_M3),
    };
    // D-SI has no ppm, so CO₂ goes as a mole fraction.
    let figure =
        |printed: &String| if view.measurand == Measurand::Co2 { format!("{printed}e-6") } else { printed.clone() };
    let range = [
        quantity("basic_min", "Lowest", figure(&view.least), unit, None),
        quantity("basic_max", "Highest", figure(&view.most), unit, None),
    ];
    let caveat = view.partial.then(|| text("dcc:description", "It is on record for some of the weighings only."));
    named("dcc:influenceCondition", view.name)
        .attribute("refType", ref_type)
        .children(caveat)
        .child(element("dcc:data").children(range))
}

fn results(result: &WeightResult, weight: &Weight, evaluation: &Evaluation) -> Vec<Element> {
    let judged = |statement: &Statement, k, verdict, grounds: &[Ground]| {
        let [nominal, measured, error] = values(statement, k);
        [nominal, measured.children(conformity(statement, verdict, grounds, weight, &evaluation.calibration)), error]
    };
    // A verdict stands only beside the figures that it is on.
    let by_mass = weight.is_judged_by_mass();
    let conventional = judged(&result.statement, result.k, result.verdict.filter(|_| !by_mass), &result.grounds);
    let mut results = vec![with_data("dcc:result", "ponderal_conventionalMass", "Conventional mass", conventional)];
    results.extend(result.mass_statement.map(|(statement, k)| {
        let mass = judged(&statement, k, result.verdict.filter(|_| by_mass), &result.grounds);
        with_data("dcc:result", "mass_mass", "Mass", mass)
    }));
    if weight.leads_with_mass {
        results.reverse();
    }
    results
        .extend(weight.force.zip(result.as_marked.as_ref()).and_then(|(force, exerted)| force_result(force, exerted)));
    results.extend(result.as_found.as_ref().map(|found| {
        with_data(
            "dcc:result",
            "ponderal_conventionalMassAsFound",
            "Conventional mass before adjustment",
            judged(&found.statement, found.k, found.verdict.filter(|_| !by_mass), &found.grounds),
        )
    }));
    let before =
        evaluation.weights.iter().find(|found| weight.leads_with_mass && Some(found.index) == weight.as_found());
    results.extend(before.and_then(|found| found.mass_statement).zip(result.as_found.as_ref()).map(
        |((statement, k), found)| {
            let mass = judged(&statement, k, found.verdict.filter(|_| by_mass), &found.grounds);
            with_data("dcc:result", "ponderal_massAsFound", "Mass before adjustment", mass)
        },
    ));
    let body = BodyView::new(weight, result);
    let sizes = [
        ("ponderal_volume", "Volume at 20 °C", body.volume, body.volume_expanded, r"\centi\metre\tothe{3}"),
        ("ponderal_density", "Density at 20 °C", body.density, body.density_expanded, KG_M3),
    ];
    let is_measured = matches!(weight.density_source(), Some(DensitySource::Measured | DensitySource::External));
    let kind = if is_measured { "basic_measuredValue" } else { "ponderal_givenValue" };
    for (ref_type, name, value, expanded, unit) in sizes.into_iter().filter(|(_, _, value, ..)| !value.is_empty()) {
        let origin =
            weight.density_source().map_or("Value".to_owned(), |source| format!("Value (source: {})", source.name()));
        results.push(with_data(
            "dcc:result",
            ref_type,
            name,
            [quantity(kind, &origin, value, unit, (!expanded.is_empty()).then_some((expanded, 2.0)))],
        ));
    }
    results
}

/// In N, whatever the weight's marking, with the gravity and the air that it holds for.
fn force_result(force: Force, exerted: &AsMarked) -> Option<Element> {
    let (newtons, expanded) = exerted.in_newtons(force)?;
    let quantities = [
        quantity("basic_measuredValue", "Force", newtons, r"\newton", Some((expanded, exerted.k))),
        quantity(
            "ponderal_gravity",
            "Gravity, as the customer states it",
            force.gravity,
            r"\metre\second\tothe{-2}",
            None,
        ),
        quantity("ponderal_airDensity", "Air density in use", force.air.kg_m3, KG_M3, None),
    ];
    Some(with_data("dcc:result", "ponderal_force", "Force", quantities))
}

/// The nominal value, the measured value and the error.
fn values(statement: &Statement, k: f64) -> [Element; 3] {
    let (nominal, rounded) = (statement.nominal.mg, statement.rounded);
    let figure = |mg: Decimal| print::decimal(mg, rounded.decimals);
    let expanded = || Some((figure(rounded.expanded), k));
    [
        quantity("basic_nominalValue", "Nominal value", print::decimal(nominal, 0), MG, None),
        quantity("basic_measuredValue", "Measured value", figure(nominal + rounded.value), MG, expanded()),
        quantity("basic_measurementError", "Error", figure(rounded.value), MG, expanded()),
    ]
}

fn conformity(
    statement: &Statement,
    verdict: Option<Verdict>,
    grounds: &[Ground],
    weight: &Weight,
    calibration: &Calibration,
) -> Option<Element> {
    let (grade, mpe, rule) = (weight.grade.as_ref()?, weight.mpe()?, calibration.policy.rule);
    let verdict = verdict?;
    let word = match verdict {
        Verdict::Pass => "pass",
        Verdict::ConditionalPass => "conditionalPass",
        Verdict::ConditionalFail => "conditionalFail",
        Verdict::Fail => "fail",
        Verdict::NotShown => "noPass",
    };
    let acceptance = rule.acceptance_limit(statement, mpe);
    let limits = [
        ("basic_acceptanceLimitLower", "Lower acceptance limit", -acceptance),
        ("basic_acceptanceLimitUpper", "Upper acceptance limit", acceptance),
        ("basic_toleranceLimitLower", "Lower tolerance limit", -mpe),
        ("basic_toleranceLimitUpper", "Upper tolerance limit", mpe),
    ];
    let data = element("dcc:data").children(
        limits
            .map(|(ref_type, name, mg)| quantity(ref_type, name, print::decimal(weight.nominal.mg + mg, 0), MG, None)),
    );
    let limit = grade.name.as_ref().map_or("The customer's tolerance".to_owned(), |name| format!("Class {name}"));
    let mut declaration = format!("{limit}, by {}.", rule_in_words(rule, grade.most_expanded));
    let grounds = Ground::in_words(grounds);
    match verdict {
        _ if grounds.is_empty() => {}
        Verdict::Fail => declaration += &format!(" It does not conform, because of its {grounds}."),
        _ => declaration += &format!(" Conformity is not shown, because of its {grounds}."),
    }
    let verdict = element("dcc:metaData")
        .attribute("refType", "basic_conformity")
        .children(grade.name.as_ref().map(|_| identifier("dcc:norm", &grade.standard)))
        .children([text("dcc:declaration", declaration), leaf("dcc:conformity", word), data]);
    Some(element("dcc:measurementMetaData").child(verdict))
}

fn rule_in_words(rule: DecisionRule, most_expanded: Share) -> String {
    match rule {
        DecisionRule::R111 => match most_expanded {
            Share::THIRD => "the decision rule of OIML R 111-1: a guard band of U, and U of at most MPE/3".to_owned(),
            Share::Any => "a guard band of U".to_owned(),
            share => format!("a guard band of U, and U of at most {share}"),
        },
        DecisionRule::Simple => "simple acceptance".to_owned(),
        DecisionRule::GuardBand(factor) => format!("a binary decision rule with a guard band of {factor} U"),
        DecisionRule::NonBinary(factor) => format!("a non-binary decision rule with a guard band of {factor} U"),
    }
}

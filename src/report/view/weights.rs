//! A measured weight, as printed.

use serde::{Serialize, Serializer};

use super::budget::{self, BudgetRow, PartsView};
use super::design::MonteCarloView;
use super::marked::{ForceView, MarkedView};
use super::{coverage_factor, text, unbroken};
use crate::mass::{
    AsMarked, Body, Evaluation, Ground, InMilligrams, Property, Statement, Verdict, Weight, WeightResult,
};
use crate::quantity::{Nominal, print};
use crate::report::charts;
use crate::said::Said;
use crate::uncertainty::Estimate;

#[derive(Serialize)]
pub(crate) struct WeightView {
    pub id: String,
    pub description: String,
    pub manufacturer: String,
    pub serial: String,
    pub condition: String,
    pub class: String,
    /// As it is marked.
    pub nominal: String,
    /// In metric units, if it is marked otherwise.
    pub nominal_si: String,
    pub volume_certificate: String,
    /// Its mass comes before its conventional mass.
    pub leads_with_mass: bool,
    /// Its MPE and its verdicts are for the mass.
    pub judged_by_mass: bool,
    pub force: Option<ForceView>,
    /// The conventional mass.
    #[serde(flatten)]
    pub conventional: ValueView,
    pub mass: Option<ValueView>,
    /// Neither of these two holds where the procedure does not say.
    pub adjusted: bool,
    pub not_adjusted: bool,
    /// The conventional mass before its adjustment, and the verdict on that.
    pub as_found: Option<ValueView>,
    /// Where its mass leads, and it was weighed as found.
    as_found_mass: Option<ValueView>,
    pub as_found_verdict: &'static str,
    pub as_found_grounds: String,
    /// That value was not weighed in this job.
    as_found_stated: bool,
    /// Whether U is the laboratory's CMC, and not k·u.
    pub at_cmc: bool,
    pub mpe: String,
    #[serde(serialize_with = "name_or_empty")]
    pub verdict: Option<Verdict>,
    /// Such as "magnetism", where the verdict does not follow from the figures alone.
    pub grounds: String,
    /// A sentence on each limit of density or magnetism that the verdict rests on.
    pub findings: Vec<String>,
    findings_said: Vec<Said>,
    pub body: BodyView,
    pub monte_carlo: Option<MonteCarloView>,
    /// The name of the chart of its budget.
    budget_chart: String,
    pub parts: PartsView,
    pub budget: Vec<BudgetRow>,
    /// The terms of 1 % or more, and one for the rest.
    pub main_budget: Vec<BudgetRow>,
}

#[derive(Serialize)]
pub(crate) struct ValueView {
    pub value: String,
    pub error: String,
    #[serde(rename = "U")]
    pub expanded: String,
    pub k: String,
    /// The same in the customary unit that the weight is marked in.
    pub own: Option<MarkedView>,
}

/// The volume at 20 °C in cm³ and the density in kg/m³, with U at k = 2.
#[derive(Clone, Default, PartialEq, Serialize)]
pub(crate) struct BodyView {
    pub volume: String,
    #[serde(rename = "U_volume")]
    pub volume_expanded: String,
    pub density: String,
    #[serde(rename = "U_density")]
    pub density_expanded: String,
    /// "volume", "density" or "material": which of them the procedure gives.
    pub(super) source: &'static str,
    pub(super) material: &'static str,
    /// "measured", "estimated", "customer" or "external", if that is known.
    pub(super) origin: &'static str,
}

impl WeightView {
    pub fn new(result: &WeightResult, evaluation: &Evaluation) -> Self {
        let (weight, statement) = (&evaluation.calibration.weights[result.index], &result.statement);
        let as_found = result.as_found.as_ref();
        let properties = Property::all_of(result.index, result.mass(), &evaluation.calibration);
        let deciding = properties.into_iter().filter(|property| result.grounds.contains(&property.ground));
        let findings: Vec<Said> = deciding.map(|property| property.finding).collect();
        let rounding = evaluation.calibration.policy.rounding;
        let conventional = |statement, error, expanded, k| {
            let own = AsMarked::of_mass(weight.nominal, InMilligrams { error, expanded, k }, rounding);
            ValueView::new(statement, k, own.map(|own| MarkedView::new(&own, weight.mpe())))
        };
        let mass = |result: &WeightResult| {
            let own = result.as_marked.as_ref().filter(|_| weight.leads_with_mass && weight.force.is_none());
            let own = own.map(|own| MarkedView::new(own, weight.mpe()));
            result.mass_statement.map(|(statement, k)| ValueView::new(&statement, k, own))
        };
        let mut before = evaluation.weights.iter().filter(|_| weight.leads_with_mass);
        let before = before.find(|found| Some(found.index) == weight.as_found());
        let metric = Nominal::metric(weight.nominal.mg);
        WeightView {
            id: weight.id.clone(),
            description: text(&weight.identity.description),
            manufacturer: text(&weight.identity.manufacturer),
            serial: text(&weight.identity.serial),
            class: text(&result.class),
            nominal: unbroken(weight.marking()),
            nominal_si: if weight.is_marked_otherwise() { unbroken(metric.to_string()) } else { String::new() },
            volume_certificate: text(&weight.identity.volume_certificate),
            leads_with_mass: weight.leads_with_mass,
            judged_by_mass: weight.is_judged_by_mass(),
            force: weight.force.zip(result.as_marked.as_ref()).map(|(force, exerted)| ForceView::new(force, exerted)),
            conventional: conventional(statement, result.conventional_error_mg, result.expanded_mg, result.k),
            mass: mass(result),
            as_found_mass: before.and_then(mass),
            mpe: weight.mpe().map_or(String::new(), |mpe| unbroken(result.judged.limit(mpe))),
            verdict: result.verdict,
            grounds: Ground::in_words(&result.grounds),
            findings: findings.iter().map(Said::to_string).collect(),
            findings_said: findings,
            condition: text(&weight.identity.condition),
            adjusted: weight.is_adjusted(),
            not_adjusted: weight.is_not_adjusted(),
            as_found: as_found
                .map(|found| conventional(&found.statement, found.conventional_error_mg, found.expanded_mg, found.k)),
            as_found_verdict: as_found.and_then(|found| found.verdict).map_or("", Verdict::name),
            as_found_grounds: as_found.map_or(String::new(), |found| Ground::in_words(&found.grounds)),
            as_found_stated: as_found.is_some_and(|found| found.stated),
            at_cmc: result.is_at_cmc(),
            body: BodyView::new(weight, result),
            monte_carlo: MonteCarloView::new(result),
            budget_chart: charts::budget_name(result),
            parts: PartsView::new(result),
            budget: budget::rows(result, 0.0),
            main_budget: budget::rows(result, 1.0),
        }
    }
}

impl ValueView {
    fn new(statement: &Statement, k: f64, own: Option<MarkedView>) -> Self {
        ValueView {
            value: unbroken(statement.value()),
            error: unbroken(statement.error()),
            expanded: unbroken(statement.expanded()),
            k: coverage_factor(k),
            own,
        }
    }
}

impl BodyView {
    pub fn new(weight: &Weight, result: &WeightResult) -> Self {
        let mass = result.mass();
        let (Some(volume), Some(density)) = (weight.volume(mass), weight.density(mass)) else {
            return BodyView::default();
        };
        let (volume, volume_expanded) = with_expanded(volume.map(|volume| volume.cm3));
        let (density, density_expanded) = with_expanded(density.map(|density| density.kg_m3));
        let (source, material) = match weight.body {
            Body::Volume(_) => ("volume", ""),
            Body::Material(alloy) => ("material", alloy.name),
            _ => ("density", ""),
        };
        BodyView {
            volume,
            volume_expanded,
            density,
            density_expanded,
            source,
            material,
            origin: weight.density_source().map_or("", |source| source.name()),
        }
    }
}

/// "does not conform (magnetism)", or the verdict alone.
pub(crate) fn with_grounds(verdict: &str, grounds: &str) -> String {
    if grounds.is_empty() { verdict.to_owned() } else { format!("{verdict} ({grounds})") }
}

fn name_or_empty<S: Serializer>(verdict: &Option<Verdict>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(verdict.map_or("", Verdict::name))
}

/// A value and its U at k = 2, to the same digit.
fn with_expanded(estimate: Estimate<f64>) -> (String, String) {
    let expanded = 2.0 * estimate.u();
    if expanded == 0.0 {
        return (print::trimmed(estimate.value, 7), String::new());
    }
    let decimals = print::decimals_for(expanded, 2);
    (print::fixed(estimate.value, decimals), print::fixed(expanded, decimals))
}

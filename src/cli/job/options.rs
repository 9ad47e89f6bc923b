//! The options that describe a method, a weight and a job.

use clap::Args;

use crate::error::Error;
use crate::laboratory::jobs::{Earlier, Method, Particular, Property};
use crate::laboratory::plan;

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Way {
    /// The reference. Repeat it for several that are loaded together
    #[arg(long, value_name = "ID")]
    reference: Vec<String>,
    /// The comparator
    #[arg(long, value_name = "ID")]
    comparator: Option<String>,
    /// ABBA, ABA, AB, double-substitution or single-substitution
    #[arg(long)]
    cycle: Option<String>,
    /// The number of cycles that count
    #[arg(long, value_name = "N")]
    cycles: Option<usize>,
    /// Its readings were in fact taken in this way, and stay
    #[arg(long, conflicts_with = "weigh_again")]
    as_weighed: bool,
    /// Its readings are set aside, and it gets empty rows
    #[arg(long)]
    weigh_again: bool,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Properties {
    /// Its new id
    #[arg(long)]
    id: Option<String>,
    /// Such as "50 g". An id that holds the old value follows
    #[arg(long, value_name = "QUANTITY")]
    nominal: Option<String>,
    /// Such as F1
    #[arg(long)]
    class: Option<String>,
    /// The customer's own, in place of a class: a mass, or such as "0.01 %"
    #[arg(long, value_name = "QUANTITY", conflicts_with = "class")]
    tolerance: Option<String>,
    /// The customer's g, for a weight that is marked in force
    #[arg(long, value_name = "QUANTITY")]
    gravity: Option<String>,
    /// Who stands behind its density: measured, estimated, customer or external
    #[arg(long, value_name = "SOURCE")]
    density_source: Option<String>,
    /// The number of the certificate of its measured volume or density
    #[arg(long, value_name = "NUMBER")]
    volume_certificate: Option<String>,
    /// For R 111's tabulated density
    #[arg(long, conflicts_with = "density")]
    material: Option<String>,
    /// Its density, if it is known
    #[arg(long, value_name = "QUANTITY", requires = "density_expanded")]
    density: Option<String>,
    /// The density's expanded uncertainty, at k = 2
    #[arg(long = "density-U", value_name = "QUANTITY", requires = "density")]
    density_expanded: Option<String>,
    /// Its own serial number
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
    /// Its maker
    #[arg(long, value_name = "NAME")]
    manufacturer: Option<String>,
    /// What it is
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// Its condition on arrival
    #[arg(long, value_name = "TEXT")]
    condition: Option<String>,
    /// Whether it was adjusted, where it was not weighed as found
    #[arg(long, value_name = "yes|no")]
    adjusted: Option<String>,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Particulars {
    /// The order number
    #[arg(long = "job", value_name = "TEXT")]
    order: Option<String>,
    /// The customer's name
    #[arg(long, value_name = "NAME")]
    customer: Option<String>,
    /// The customer's address
    #[arg(long, value_name = "TEXT")]
    address: Option<String>,
    /// The customer's telephone or e-mail
    #[arg(long, value_name = "TEXT")]
    contact: Option<String>,
    /// Who weighs
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// Where
    #[arg(long, value_name = "TEXT")]
    place: Option<String>,
    /// A note for the certificate
    #[arg(long, value_name = "TEXT")]
    notes: Option<String>,
    /// The day on which the items came
    #[arg(long, value_name = "YYYY-MM-DD")]
    received: Option<String>,
    /// The day of the calibration, or its first
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<String>,
    /// Its last day
    #[arg(long, value_name = "YYYY-MM-DD")]
    until: Option<String>,
    /// The date of the next calibration, if the customer has asked for one
    #[arg(long, value_name = "YYYY-MM-DD")]
    next_calibration: Option<String>,
    /// Whether the weights were adjusted that do not say so themselves
    #[arg(long, value_name = "yes|no")]
    adjusted: Option<String>,
    /// The laboratory's method [default: that of lab.toml]
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// Its revision
    #[arg(long, value_name = "TEXT")]
    revision: Option<String>,
    /// How the weights were cleaned, or that they were not
    #[arg(long, value_name = "TEXT")]
    cleaning: Option<String>,
    /// When the weights began to take the room's temperature
    #[arg(long, value_name = "YYYY-MM-DD HH:MM")]
    stabilisation_start: Option<String>,
    /// What the certificate gives first: conventional-mass or mass
    #[arg(long)]
    result: Option<String>,
    /// The customer's g, for weights that are marked in force
    #[arg(long, value_name = "QUANTITY")]
    gravity: Option<String>,
    /// The certificate's language, such as es, or two, such as de,en
    #[arg(long, value_name = "CODES")]
    language: Option<String>,
    /// Any of budget, weighings and remarks, with commas between them; or none
    #[arg(long, value_name = "NAMES")]
    annexes: Option<String>,
    /// The serial number of the box
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
    /// The maker of the box
    #[arg(long, value_name = "NAME")]
    manufacturer: Option<String>,
    /// What the box is
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// For rows that have none: one value, or "20.3 °C; 20.4 °C" at the start and the end
    #[arg(long, value_name = "QUANTITY")]
    temperature: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    pressure: Option<String>,
    /// Likewise
    #[arg(long, value_name = "QUANTITY")]
    humidity: Option<String>,
}

fn given<K, const N: usize>(options: [(K, Option<String>); N]) -> Vec<(K, String)> {
    options.into_iter().filter_map(|(key, text)| Some((key, text?))).collect()
}

impl Way {
    pub fn method(self) -> Result<Method, Error> {
        Ok(Method {
            references: self.reference,
            comparator: self.comparator,
            cycle: self.cycle.as_deref().map(plan::cycle_of_two_loads).transpose()?,
            cycles: self.cycles,
            earlier: self.as_weighed.then_some(Earlier::Stand).or(self.weigh_again.then_some(Earlier::SetAside)),
        })
    }
}

impl Properties {
    pub fn given(self) -> Vec<(Property, String)> {
        given([
            (Property::Id, self.id),
            (Property::Nominal, self.nominal),
            (Property::Class, self.class),
            (Property::Material, self.material),
            (Property::Density, self.density),
            (Property::DensityU, self.density_expanded),
            (Property::DensitySource, self.density_source),
            (Property::VolumeCertificate, self.volume_certificate),
            (Property::Tolerance, self.tolerance),
            (Property::Gravity, self.gravity),
            (Property::Serial, self.serial),
            (Property::Manufacturer, self.manufacturer),
            (Property::Description, self.description),
            (Property::Condition, self.condition),
            (Property::Adjusted, self.adjusted),
        ])
    }
}

impl Particulars {
    pub fn given(self) -> Vec<(Particular, String)> {
        given([
            (Particular::Order, self.order),
            (Particular::Customer, self.customer),
            (Particular::Address, self.address),
            (Particular::Contact, self.contact),
            (Particular::Operator, self.operator),
            (Particular::Place, self.place),
            (Particular::Notes, self.notes),
            (Particular::Received, self.received),
            (Particular::Date, self.date),
            (Particular::Until, self.until),
            (Particular::NextCalibration, self.next_calibration),
            (Particular::Adjusted, self.adjusted),
            (Particular::Method, self.method),
            (Particular::MethodRevision, self.revision),
            (Particular::Cleaning, self.cleaning),
            (Particular::StabilisationStart, self.stabilisation_start),
            (Particular::Result, self.result),
            (Particular::Gravity, self.gravity),
            (Particular::Language, self.language),
            (Particular::Annexes, self.annexes),
            (Particular::BoxSerial, self.serial),
            (Particular::BoxManufacturer, self.manufacturer),
            (Particular::BoxDescription, self.description),
            (Particular::Temperature, self.temperature),
            (Particular::Pressure, self.pressure),
            (Particular::Humidity, self.humidity),
        ])
    }
}

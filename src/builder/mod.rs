//! The builder of procedures. Its public path is `ponderal::procedure`.

mod air;
mod comparison;
mod instruments;
mod keys;
mod quantity;
mod weight;

use std::fmt::Display;
use std::path::Path;

use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Value};

pub use self::air::Air;
pub use self::comparison::{Comparison, Readings};
pub use self::instruments::{Comparator, Sensor};
use self::keys::{Keys, TWICE};
pub use self::quantity::{Quantity, Uncertainty};
pub use self::weight::Weight;
use crate::error::{Error, Fault};
use crate::laboratory::Laboratory;
use crate::laboratory::reading;
use crate::mass::Calibration;
use crate::report::Template;

/// The weights, instruments and readings of one job, not yet checked. The [front page](crate) has a whole example.
#[derive(Clone, Debug)]
#[must_use]
pub struct Procedure(DocumentMut);

impl Procedure {
    /// A job of this date, such as `"2026-03-24"`.
    pub fn new(date: impl Display) -> Self {
        Procedure(DocumentMut::new()).with("format", 1).with("date", keys::date(date))
    }

    /// The order number.
    pub fn job(self, number: &str) -> Self {
        self.with("job", number)
    }

    /// Whose weights they are.
    pub fn customer(self, name: &str, address: &str) -> Self {
        self.with("customer", Keys::default().with("name", name).with("address", address))
    }

    /// Who weighed.
    pub fn operator(self, name: &str) -> Self {
        self.with("operator", name)
    }

    /// Where the work was done.
    pub fn place(self, place: &str) -> Self {
        self.with("place", place)
    }

    /// Adds a paragraph to the certificate.
    pub fn notes(mut self, text: &str) -> Self {
        if let Some(notes) = self.0.entry("notes").or_insert(toml_edit::value(Array::new())).as_array_mut() {
            notes.push(text);
        }
        self
    }

    /// Marks the data as not measured, in every output.
    pub fn simulated(self) -> Self {
        self.with("simulated", true)
    }

    /// Adds a weight of known mass.
    pub fn reference(self, weight: Weight) -> Self {
        self.add("reference", weight.0)
    }

    /// Adds a weight that is to be calibrated.
    pub fn test(self, weight: Weight) -> Self {
        self.add("test", weight.0)
    }

    /// Adds a check standard. Its `conventional_mass` or `mass` is the accepted value.
    pub fn check(self, weight: Weight) -> Self {
        self.add("check", weight.0)
    }

    /// Adds a comparator.
    pub fn comparator(self, comparator: Comparator) -> Self {
        self.add("comparator", comparator.0)
    }

    /// Adds a sensor, which gives the uncertainty of one condition of the air.
    pub fn sensor(self, sensor: Sensor) -> Self {
        self.add("sensor", sensor.0)
    }

    /// The air of all comparisons that do not have their own.
    pub fn air(self, air: Air) -> Self {
        self.with("air", air.0)
    }

    /// Adds a comparison. Several make a weighing design, which is solved as a whole.
    pub fn comparison(self, comparison: Comparison) -> Self {
        self.add("comparison", comparison.0)
    }

    /// Has the evaluation run Monte Carlo too (JCGM 101).
    pub fn monte_carlo(self, trials: u32) -> Self {
        self.with("monte_carlo", Keys::default().with("trials", i64::from(trials)))
    }

    /// Checks it, with no file read.
    ///
    /// # Errors
    ///
    /// With its faults. Their lines are those of [`Procedure::to_toml`].
    pub fn build(&self) -> Result<Calibration, Error> {
        Calibration::parse(&self.text()?)
    }

    /// Checks it in a laboratory's folder, whose register, archive, letterhead, CMC, rounding and decision rule then
    /// apply. Only this gives the result that `ponderal issue` would. [`Template::of_laboratory`] gives its layout.
    ///
    /// # Errors
    ///
    /// As [`Procedure::build`], or if the folder is no laboratory's.
    pub fn build_in(&self, laboratory: impl AsRef<Path>) -> Result<Calibration, Error> {
        let laboratory = Laboratory::open(laboratory.as_ref())?;
        reading::read_text(&self.text()?, Default::default(), Some(&laboratory))?.work.into_weights()
    }

    /// As a procedure file with its readings in it, which `ponderal issue` can number, seal and archive.
    pub fn to_toml(&self) -> String {
        self.0.to_string()
    }

    fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        if self.0.insert(key, toml_edit::value(value)).is_some() {
            self.0.insert(TWICE, toml_edit::value(key));
        }
        self
    }

    fn text(&self) -> Result<String, Error> {
        let fault = |key| {
            Fault::new(format!("`{key}` is {TWICE}, so the first would be lost"), "give all of it in one call")
                .with_clue(format!("\"{TWICE}\" = \"{key}\""))
        };
        let (faults, text): (Vec<_>, _) = (keys::repeated(&self.0).into_iter().map(fault).collect(), self.to_toml());
        if faults.is_empty() { Ok(text) } else { Err(Error::new(faults, 0).sought_in("procedure.toml", &text)) }
    }

    fn add(mut self, list: &str, entry: Keys) -> Self {
        if let Item::ArrayOfTables(list) = self.0.entry(list).or_insert(Item::ArrayOfTables(ArrayOfTables::new())) {
            list.push(entry.into());
        }
        self
    }
}

impl Calibration {
    /// Reads a procedure file, and the readings files that it names.
    ///
    /// If a `lab.toml` stands in or above the procedure's folder, that laboratory's register, archive and rules apply.
    ///
    /// # Errors
    ///
    /// With the faults of the files.
    pub fn read(path: impl AsRef<Path>) -> Result<Calibration, Error> {
        let path = path.as_ref();
        reading::read(path, path.parent().and_then(Laboratory::around).as_ref())?.work.into_weights()
    }

    /// Reads the text of a procedure that has its readings in it. It may have any key, also those that [`Procedure`]
    /// has no method for. No file is read.
    ///
    /// # Errors
    ///
    /// With the faults of the text.
    pub fn parse(procedure: &str) -> Result<Calibration, Error> {
        reading::read_text(procedure, Default::default(), None)?.work.into_weights()
    }
}

impl Template {
    /// The template that a laboratory's `lab.toml` names, or else the built-in one, with that laboratory's logo and fonts.
    ///
    /// # Errors
    ///
    /// If the folder is no laboratory's, or one of those files cannot be read.
    pub fn of_laboratory(laboratory: impl AsRef<Path>) -> Result<Template, Error> {
        Laboratory::open(laboratory.as_ref())?.template_for_weights(None)
    }
}

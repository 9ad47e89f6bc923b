//! Adding a weighing design to a job: one of the catalogue, or rows of one's own.

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named, after};
use super::options::{self, load, number_of_cycles};
use crate::error::Error;
use crate::laboratory::jobs::{Design, Operation};
use crate::laboratory::plan;
use crate::mass::{self, parse_row};
use crate::workbench::Workbench;
use crate::workbench::web::{Page, Refusal, Reply, Section};

/// The name of a design that is not in the catalogue.
const OWN: &str = "own";
const MOST_COLUMNS: usize = 8;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct DesignForm {
    #[serde(flatten)]
    named: Named,
    design: String,
    /// The weight in each column, or several with " + " between them.
    columns: Vec<String>,
    /// For one's own design, a line such as `+ - - 0` for each weighing.
    rows: String,
    comparator: String,
    cycle: String,
    cycles: String,
    replaces: bool,
}

#[derive(Serialize)]
struct DesignPage {
    job: Head,
    form: DesignForm,
    designs: Vec<&'static str>,
    own: &'static str,
    /// Of the chosen design: each column's multiple, and each row's signs.
    multiples: Vec<i64>,
    signs: Vec<Vec<i8>>,
    weights: Vec<String>,
    comparators: Vec<String>,
    cycles: [&'static str; 2],
}

impl Page for DesignPage {
    const TEMPLATE: &'static str = "jobs/design.html";
    const SECTION: Section = Section::Jobs;
}

pub(super) fn show(workbench: &Workbench, form: DesignForm) -> Result<Reply, Error> {
    page(workbench, DesignForm { cycles: "3".to_owned(), replaces: true, ..form }, Refusal::default())
}

fn page(workbench: &Workbench, mut form: DesignForm, refusal: Refusal) -> Result<Reply, Error> {
    let opened = form.named.open(workbench)?;
    let inventory = options::inventory(workbench, &opened.description)?;
    let chosen = form.chosen();
    let multiples = chosen.map_or(Vec::new(), mass::Design::multiples);
    form.columns.resize(if form.design == OWN { MOST_COLUMNS } else { multiples.len() }, String::new());
    let standards = inventory.weights.iter().map(|weight| weight.id.clone());
    let page = DesignPage {
        job: opened.head,
        designs: mass::Design::all().map(|design| design.name).collect(),
        own: OWN,
        multiples,
        signs: chosen.map_or(Vec::new(), mass::Design::rows),
        weights: opened.description.weights().into_iter().chain(standards).collect(),
        comparators: options::comparators(&inventory),
        cycles: plan::CYCLES.map(|kind| kind.name()),
        form,
    };
    Reply::refused(&page, refusal)
}

impl DesignForm {
    fn chosen(&self) -> Option<mass::Design> {
        mass::Design::all().find(|design| design.name == self.design)
    }

    fn signs(&self) -> Result<Vec<Vec<i8>>, Error> {
        if let Some(design) = self.chosen() {
            return Ok(design.rows());
        }
        let refused =
            |cause: String| Error::plain(cause, "write a line such as + - - 0 for each weighing").of_key("rows");
        let row = |line: &str| {
            let signs = parse_row(line).filter(|signs| signs.contains(&1) && signs.contains(&-1));
            signs.ok_or_else(|| refused(format!("`{}` does not weigh one side against another", line.trim())))
        };
        let rows: Vec<_> =
            self.rows.lines().filter(|line| !line.trim().is_empty()).map(row).collect::<Result<_, _>>()?;
        let width = self.columns.iter().rposition(|column| !column.is_empty()).map_or(0, |last| last + 1);
        match rows.iter().find(|signs| signs.len() != width) {
            _ if rows.is_empty() => Err(refused("the design has no rows".to_owned())),
            Some(signs) => Err(refused(format!("a row has {} signs, for {width} columns", signs.len()))),
            None => Ok(rows),
        }
    }

    /// `known` are the ids of the job's weights and the register's.
    fn design(&self, known: &[String]) -> Result<Design, Error> {
        let signs = self.signs()?;
        let mut columns: Vec<Vec<String>> = Vec::new();
        for place in 0..signs.first().map_or(0, Vec::len) {
            let refused = |cause: String, fix| Error::plain(cause, fix).of_key(&format!("columns.{place}"));
            let ids = load(self.columns.get(place).map_or("", String::as_str));
            if ids.is_empty() {
                return Err(refused("this column has no weight".to_owned(), "choose one"));
            } else if let Some(id) = ids.iter().find(|id| !known.contains(id)) {
                let cause = format!("`{id}` is neither a weight of the job nor a valid one of the register");
                return Err(refused(cause, "choose from the list, with a + between spaces for several"));
            } else if let Some(id) = ids.iter().find(|id| columns.iter().flatten().any(|other| other == *id)) {
                return Err(refused(format!("{id} is in two columns"), "choose another"));
            }
            columns.push(ids);
        }
        let side = |row: &[i8], sign: i8| {
            let own = columns.iter().zip(row).filter(|(_, own)| **own == sign);
            own.flat_map(|(ids, _)| ids.clone()).collect()
        };
        if self.comparator.is_empty() {
            return Err(Error::plain("no comparator is chosen", "choose one").of_key("comparator"));
        }
        Ok(Design {
            rows: signs.iter().map(|row| [side(row, 1), side(row, -1)]).collect(),
            comparator: self.comparator.clone(),
            kind: plan::cycle(&self.cycle).map_err(|error| error.of_key("cycle"))?,
            cycles: number_of_cycles(&self.cycles)?.unwrap_or(0),
            replaces: self.replaces,
        })
    }
}

pub(super) fn save(workbench: &Workbench, form: DesignForm) -> Result<Reply, Error> {
    let mut job = form.named.job(workbench)?;
    let description = job.description()?;
    let standards = options::inventory(workbench, &description)?.weights.into_iter().map(|weight| weight.id);
    let design = form.design(&description.weights().into_iter().chain(standards).collect::<Vec<_>>());
    match design.and_then(|design| job.change(&workbench.person(), Operation::Design(design).into())) {
        Ok(changed) => Ok(after(changed, form.named.at("/plan"))),
        Err(error) => page(workbench, form, Refusal::by_key(&error)),
    }
}

//! Random operations on one job. All data are simulated.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use proptest::prelude::*;

use super::{CellEntry, Change, Earlier, Job, Method, Operation, Particular, Property, TypedIn, create};
use crate::laboratory::Laboratory;
use crate::laboratory::plan::{self, Choices, Order, Wanted};
use crate::mass::CycleKind;
use crate::testing::seeded;

const NOMINALS: [&str; 3] = ["100 g", "200 g", "500 g"];
const READINGS: [&str; 4] = ["A1", "B1", "B2", "A2"];

fn laboratory(folder: &Path) -> Laboratory {
    let laboratory = Laboratory::create_example(folder).unwrap();
    let mut text = "format = 1\nname = 'Laboratory'\n".to_owned();
    let calibration = "date = 2026-01-01\ndue = 2030-01-01\ncertificate = 'C'\n";
    for id in NOMINALS.iter().flat_map(|nominal| [format!("{nominal} a"), format!("{nominal} b")]) {
        let nominal = &id[..5];
        text +=
            &format!("[[reference]]\nid = '{id}'\nnominal = '{nominal}'\nclass = 'E2'\nmaterial = 'stainless steel'\n");
        text += &format!("[[reference.calibration]]\n{calibration}");
        text += &format!("conventional_mass = {{ value = '{nominal}', u = '0.02 mg' }}\n");
    }
    for id in ["C1", "C2"] {
        text +=
            &format!("[[comparator]]\nid = '{id}'\nreadability = '0.01 mg'\npooled_s = '0.02 mg'\npooled_dof = 40\n");
    }
    for (id, measures, u) in [
        ("T1", "temperature", "0.1 K"),
        ("T2", "temperature", "0.2 K"),
        ("P", "pressure", "20 Pa"),
        ("H", "humidity", "2 %"),
    ] {
        text += &format!("[[sensor]]\nid = '{id}'\nmeasures = '{measures}'\nu = '{u}'\n");
    }
    fs::write(laboratory.file_path(), text).unwrap();
    laboratory
}

fn wanted(nominals: &[&str]) -> Vec<Wanted> {
    let keys = toml::toml! { class = "F1" material = "stainless steel" };
    let nominals: Vec<String> = nominals.iter().map(|nominal| nominal.to_string()).collect();
    plan::wanted(&nominals, "1-2-2-5", "", &keys).unwrap()
}

fn planned(laboratory: &Laboratory) -> PathBuf {
    let order = Order {
        date: "2026-06-01".parse().unwrap(),
        weights: wanted(&NOMINALS),
        pressure: None,
        unit: None,
        cycle: None,
        particulars: toml::Table::new(),
        choices: Choices { cycles: Some(2), ..Choices::default() },
    };
    let path = laboratory.folder().join("job.toml");
    create(laboratory, &path, &plan::plan(laboratory, order).unwrap(), "Technician", "Planned", None).unwrap();
    path
}

/// The job's files, without its journal.
fn files(laboratory: &Laboratory) -> BTreeMap<String, String> {
    let names = fs::read_dir(laboratory.folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap());
    let own = names.filter(|name| name.starts_with("job") && !name.ends_with(".journal"));
    own.map(|name| (name.clone(), fs::read_to_string(laboratory.folder().join(name)).unwrap())).collect()
}

/// Makes operations from random numbers. No two readings are the same, so each can be followed.
#[derive(Default)]
struct Technician {
    typed: usize,
}

impl Technician {
    fn reading(&mut self) -> String {
        self.typed += 1;
        format!("0.0{:04}7", self.typed)
    }

    fn operation(&mut self, job: &Job, (kind, first, second): (u8, usize, usize)) -> Operation {
        let progress = job.progress().unwrap();
        let weight = progress.weights[first % progress.weights.len()].id.clone();
        // One in a few is a row that the job does not have.
        let row = 1 + first % (progress.rows.len() + 1);
        let nominal = NOMINALS[second % NOMINALS.len()];
        let earlier = [None, Some(Earlier::Stand), Some(Earlier::SetAside)][second / 7 % 3];
        let method =
            |method: Method| Operation::Method { weights: vec![weight.clone()], method: Method { earlier, ..method } };
        let describe = |property, text: &str| Operation::Describe {
            weight: weight.clone(),
            properties: vec![(property, text.to_owned())],
            method: None,
        };
        match kind {
            0 => {
                Operation::Enter(vec![CellEntry { row, column: READINGS[second % 4].to_owned(), text: self.reading() }])
            }
            1 => Operation::Exclude { row, repeat: second % 2 == 0 },
            2 => Operation::Include { row },
            3 => Operation::AddCycle(weight),
            4 => method(Method { references: vec![format!("{nominal} b")], ..Method::default() }),
            5 => method(Method { comparator: Some(format!("C{}", 1 + second % 2)), ..Method::default() }),
            6 => method(Method { cycle: Some([CycleKind::Aba, CycleKind::Abba][second % 2]), ..Method::default() }),
            7 => method(Method { cycles: Some(second % 4), ..Method::default() }),
            8 => Operation::Add { weights: wanted(&[nominal]), choices: Choices::default() },
            9 => describe(Property::Nominal, nominal),
            10 => describe(Property::Class, ["F2", "M1", "M9"][second % 3]),
            11 => describe(Property::Id, &format!("No. {}", second % 3)),
            12 => Operation::Drop(weight),
            13 => Operation::Move { weight, before: None },
            14 | 15 => Operation::Adjust(weight),
            16 => Operation::Sensors(vec![format!("T{}", 1 + second % 2)]),
            17 => Operation::Particulars(vec![(Particular::Until, format!("2026-0{}-03", 5 + second % 2))]),
            18 => Operation::Undo,
            19 => Operation::Restore { weight: nominal.to_owned(), choices: Choices::default() },
            20 => Operation::Unit {
                comparator: format!("C{}", 1 + first % 2),
                unit: plan::unit(["mg", "µg"][second % 2]).unwrap(),
                typed: [None, Some(TypedIn::NewUnit), Some(TypedIn::OldUnit)][second / 7 % 3],
            },
            21 => Operation::Exchange { other: format!("{weight}*"), weight },
            _ => {
                let cells = progress.rows.get(row - 1).map_or(0, |row| row.cells.len() - 3);
                let readings = (0..cells).map(|_| self.reading());
                let air = ["20.1", "1002.4", "47"].map(str::to_owned);
                Operation::EnterRow { row, values: readings.chain(air).collect() }
            }
        }
    }
}

/// Each of our readings in a text.
fn readings_in(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', ' ', '\n']).filter(|word| word.len() == 8 && word.starts_with("0.0") && word.ends_with('7'))
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_job_always_opens_and_its_journal_accounts_for_every_reading(
        draws in proptest::collection::vec((0..32_u8, 0..1000_usize, 0..1000_usize), 30),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let laboratory = laboratory(folder.path());
        let path = planned(&laboratory);
        let mut technician = Technician::default();
        let mut entered: Vec<String> = Vec::new();
        for draw in draws {
            let mut job = Job::open(&path, Some(&laboratory)).unwrap();
            let before = (files(&laboratory), job.journal().unwrap());
            let operation = technician.operation(&job, draw);
            let values = match &operation {
                Operation::Enter(cells) => cells[0].text.clone(),
                Operation::EnterRow { values, .. } => values.join(" "),
                _ => String::new(),
            };
            match job.change("Technician", Change::from(operation).because("A trial")) {
                Ok(_) => entered.extend(readings_in(&values).map(str::to_owned)),
                Err(_) => prop_assert_eq!(&before, &(files(&laboratory), job.journal().unwrap())),
            }
            let evaluated = Job::open(&path, Some(&laboratory)).unwrap().evaluate();
            prop_assert!(evaluated.is_ok(), "{draw:?}: {}\n{:#?}", evaluated.unwrap_err(), files(&laboratory));
        }

        let job = Job::open(&path, Some(&laboratory)).unwrap();
        let (rows, journal) = (job.progress().unwrap().rows, job.journal().unwrap());
        prop_assert!(journal.iter().all(|entry| entry.by == "Technician"), "a file was changed behind the journal");
        for reading in &entered {
            let has = |value: &Option<String>| readings_in(value.as_deref().unwrap_or("")).any(|own| own == reading);
            let came = journal.iter().rposition(|entry| has(&entry.to));
            let went = journal.iter().rposition(|entry| has(&entry.from));
            // A change of unit may have written the old one after it.
            let is_it = |text: &str| text.split(' ').next() == Some(reading.as_str());
            let is_there = rows.iter().flat_map(|row| &row.cells).any(|cell| is_it(&cell.text));
            prop_assert!(came.is_some(), "{reading} is not in the journal");
            prop_assert!(is_there || went > came, "{reading} has gone with no entry: {journal:#?}");
        }
    }
}

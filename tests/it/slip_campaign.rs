//! How many slips are stopped, and how many sound weighings: the figures of docs/validation.md. All data are simulated.
//!
//! `cargo test --test it slip_campaign -- --nocapture` prints them. `SLIP_CAMPAIGN=20` takes 20 times as many jobs.

use ponderal::{Calibration, Evaluation, Status, WeightResult};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

type Random = Xoshiro256PlusPlus;

/// Nominal values in mg, with the MPEs of classes E2, F1, F2 and M1 (R 111, Table 1).
const WEIGHTS: [(f64, [f64; 4]); 6] = [
    (1e2, [0.016, 0.05, 0.16, 0.5]),
    (1e3, [0.03, 0.1, 0.3, 1.0]),
    (2e4, [0.08, 0.25, 0.8, 2.5]),
    (2e5, [0.3, 1.0, 3.0, 10.0]),
    (1e6, [1.6, 5.0, 16.0, 50.0]),
    (2e7, [30.0, 100.0, 300.0, 1000.0]),
];
const CLASSES: [&str; 4] = ["E2", "F1", "F2", "M1"];
const POOLED_DOF: [usize; 4] = [10, 20, 45, 100];

fn jobs(usual: usize) -> usize {
    usual * std::env::var("SLIP_CAMPAIGN").map_or(1, |factor| factor.parse().unwrap())
}

fn normal(random: &mut Random) -> f64 {
    random.sample(StandardNormal)
}

fn one_of<T: Copy>(choices: &[T], random: &mut Random) -> T {
    choices[random.random_range(0..choices.len())]
}

/// A reference, and a comparator that is fit for the class. Masses are in mg.
struct Bench {
    nominal: f64,
    class: &'static str,
    mpe: f64,
    reference_u: f64,
    /// The readability is ten to this power.
    power: i32,
    /// The true standard deviation of a reading.
    s: f64,
    /// Its estimate from earlier work, with the degrees of freedom.
    pooled: Option<(f64, usize)>,
    /// What it shows for the reference, and whether it is tared before each cycle.
    zero: f64,
    is_tared_again: bool,
    /// The mg in the unit that it shows, as a power of ten.
    unit: (&'static str, i32),
}

impl Bench {
    fn new(random: &mut Random) -> Bench {
        let ((nominal, mpes), class) = (one_of(&WEIGHTS, random), random.random_range(0..4));
        let mpe = mpes[class];
        let wanted = mpe / 10_f64.powf(random.random_range(1.1..2.3));
        let power = (wanted / 0.5).log10().floor() as i32;
        let step = 10_f64.powi(power);
        let s = if random.random_bool(0.1) { 0.2 * step } else { wanted };
        let dof = one_of(&POOLED_DOF, random);
        let earlier = |_| ((s * normal(random) / step + random.random_range(-0.5..0.5)) * step).powi(2);
        let pooled = ((0..dof).map(earlier).sum::<f64>() / dof as f64).sqrt();
        let offset = mpe * random.random_range(-2.0..2.0);
        let (zero, unit) = one_of(&[(0.0, ("mg", 0)), (offset, ("mg", 0)), (nominal + offset, ("g", 3))], random);
        Bench {
            nominal,
            class: CLASSES[class],
            mpe,
            reference_u: mpe / one_of(&[18.0, 60.0, 200.0], random),
            power,
            s,
            pooled: Some((pooled, dof)),
            zero,
            is_tared_again: zero == 0.0 && random.random_bool(0.5),
            unit,
        }
    }

    /// Rows of readings as they are shown. `loads` is the cycle, with 0 for the reference.
    fn weigh(&self, loads: &[usize], cycles: usize, random: &mut Random) -> Vec<Vec<String>> {
        let errors: Vec<f64> =
            (0..4).map(|load| f64::from(load > 0) * self.mpe * random.random_range(-1.2..1.2)).collect();
        let (mut level, mut drift) = (self.zero, self.s * random.random_range(-2.0..2.0));
        let step = 10_f64.powi(self.power);
        let decimals = (self.unit.1 - self.power).max(0) as usize;
        let mut cycle = |_| {
            level = if self.is_tared_again && loads.last() == Some(&0) { 0.0 } else { level };
            drift += 0.1 * self.s * normal(random);
            let reading = |load: &usize| {
                let shown = ((level + errors[*load] + self.s * normal(random)) / step).round() * step + 0.0;
                level += drift;
                format!("{:.decimals$}", shown / 10_f64.powi(self.unit.1))
            };
            loads.iter().map(reading).collect()
        };
        (0..cycles).map(&mut cycle).collect()
    }

    fn evaluate(&self, keys: &str, tests: usize, rows: &[Vec<String>]) -> Option<Evaluation> {
        let Bench { nominal, class, reference_u, power, .. } = self;
        let test = |test| format!("[[test]]\nid = 'T{test}'\nnominal = '{nominal} mg'\nclass = '{class}'\n");
        let pooled = self.pooled.map(|(s, dof)| format!("pooled_s = '{s:.9} mg'\npooled_dof = {dof}"));
        let with_unit = |row: &Vec<String>| row.iter().map(|number| format!("{number} {}", self.unit.0)).collect();
        let procedure = format!(
            "format = 1\ndate = 2026-03-24\n[[reference]]\nid = 'R'\nnominal = '{nominal} mg'\n\
             conventional_mass = {{ value = '{nominal} mg', u = '{reference_u:.9} mg' }}\n{}\
             [[comparator]]\nid = 'C'\nreadability = '1e{power} mg'\n{}\n\
             [[comparison]]\ncomparator = 'C'\nbuoyancy = {{ u = '0 mg' }}\n{keys}\nreadings = {:?}",
            (1..=tests).map(test).collect::<String>(),
            pooled.unwrap_or_default(),
            rows.iter().map(with_unit).collect::<Vec<Vec<_>>>()
        );
        Calibration::parse(&procedure).ok()?.evaluate().ok()
    }
}

const SLIPS: [&str; 4] = ["wrong digit", "swapped digits", "lost sign", "shifted point"];

fn mistyped(number: &str, kind: usize, random: &mut Random) -> String {
    let mut text = number.as_bytes().to_vec();
    let digits: Vec<usize> = (0..text.len()).filter(|place| text[*place].is_ascii_digit()).collect();
    let place = random.random_range(0..digits.len());
    match kind {
        0 => text[digits[place]] = b'0' + random.random_range(0..10),
        1 => text.swap(digits[place], digits[place.saturating_sub(1)]),
        2 => return number.strip_prefix('-').map_or(format!("-{number}"), str::to_owned),
        _ => return format!("{number}e{}", one_of(&[-1, 1], random)),
    }
    String::from_utf8(text).unwrap()
}

fn alarms(evaluation: &Evaluation) -> Vec<&str> {
    let failed = evaluation.checks.iter().filter(|check| check.status == Status::Fail);
    failed.filter(|check| check.id.starts_with("readings.")).map(|check| check.message.as_str()).collect()
}

/// A way to weigh.
#[derive(Clone, Copy)]
struct Method {
    keys: &'static str,
    loads: &'static [usize],
    columns: &'static [&'static str],
    cycles: usize,
    is_pooled: bool,
}

const ABBA: Method = Method {
    keys: "cycle = 'ABBA'\na = 'R'\nb = 'T1'",
    loads: &[0, 1, 1, 0],
    columns: &["A1", "B1", "B2", "A2"],
    cycles: 1,
    is_pooled: true,
};
const ABA: Method =
    Method { keys: "cycle = 'ABA'\na = 'R'\nb = 'T1'", loads: &[0, 1, 0], columns: &["A1", "B1", "A2"], ..ABBA };
const SERIES: Method = Method {
    keys: "cycle = 'AB1..BnA'\na = 'R'\nb = ['T1', 'T2', 'T3']",
    loads: &[0, 1, 2, 3, 0],
    columns: &["A1", "B1", "B2", "B3", "A2"],
    ..ABBA
};
const CIRCULAR: Method = Method {
    keys: "cycle = 'circular'\ngroups = ['R', 'T1', 'T2']",
    loads: &[0, 1, 2],
    columns: &["P1", "P2", "P3"],
    ..ABBA
};

#[derive(Debug, Default)]
struct Tally {
    sound: usize,
    false_alarms: usize,
    /// For each kind of slip: those that move a result by over 2U, and those of them that are stopped.
    harmful: [usize; 4],
    stopped: [usize; 4],
    /// The reading is among those that the message names.
    named: usize,
    /// It is not stopped, and moves a result by over twice the U that is then reported.
    misleading: usize,
}

impl Tally {
    fn of(method: &Method, jobs: usize, seed: u64) -> Tally {
        let (random, mut tally) = (&mut Random::seed_from_u64(seed), Tally::default());
        let tests = *method.loads.iter().max().unwrap();
        for job in 0..jobs {
            let mut bench = Bench::new(random);
            bench.pooled = bench.pooled.filter(|_| method.is_pooled);
            let mut rows = bench.weigh(method.loads, method.cycles, random);
            let sound = bench.evaluate(method.keys, tests, &rows).unwrap();
            tally.sound += 1;
            tally.false_alarms += usize::from(!alarms(&sound).is_empty());

            let (row, column) = (random.random_range(0..rows.len()), random.random_range(0..method.loads.len()));
            let kind = job % SLIPS.len();
            rows[row][column] = mistyped(&rows[row][column], kind, random);
            let Some(slipped) = bench.evaluate(method.keys, tests, &rows) else { continue };
            let pairs = || sound.weights.iter().zip(&slipped.weights);
            let moved = |right: &WeightResult, wrong: &WeightResult| {
                (wrong.conventional_error_mg - right.conventional_error_mg).abs()
            };
            if pairs().any(|(right, wrong)| moved(right, wrong) > 2.0 * right.expanded_mg) {
                let (alarms, column) = (alarms(&slipped), method.columns[column]);
                let names = |message: &&str| {
                    message.contains(&format!("{column} is ")) || message.contains(&format!("{column} of "))
                };
                let is_uncovered = pairs().any(|(right, wrong)| moved(right, wrong) > 2.0 * wrong.expanded_mg);
                tally.harmful[kind] += 1;
                tally.stopped[kind] += usize::from(!alarms.is_empty());
                tally.named += usize::from(alarms.iter().any(names));
                tally.misleading += usize::from(alarms.is_empty() && is_uncovered);
            }
        }
        let cycle = method.keys.split('\'').nth(1).unwrap();
        println!("{cycle} × {}, pooled s: {}: {tally:?}", method.cycles, method.is_pooled);
        tally
    }

    fn share_stopped(&self) -> f64 {
        share(self.stopped.iter().sum(), self.harmful.iter().sum())
    }
}

fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole as f64
}

#[test]
fn slips_in_one_abba_cycle_are_stopped_and_named() {
    let tally = Tally::of(&ABBA, jobs(1000), 1);
    for (kind, name) in SLIPS.iter().enumerate() {
        assert!(tally.harmful[kind] > 50 && share(tally.stopped[kind], tally.harmful[kind]) >= 0.9, "{name}");
    }
    assert!(tally.share_stopped() >= 0.95);
    assert!(share(tally.named, tally.stopped.iter().sum()) > 0.98);
    assert!(share(tally.false_alarms, tally.sound) < 0.002);
}

#[test]
fn slips_among_several_cycles_are_stopped_with_or_without_a_pooled_s() {
    let methods = [(ABBA, 2), (ABBA, 3), (ABBA, 10), (ABA, 2), (ABA, 3), (ABA, 5), (SERIES, 3), (CIRCULAR, 4)];
    for (is_pooled, least_stopped) in [(true, 0.97), (false, 0.9)] {
        let tallies = methods.map(|(method, cycles)| Tally::of(&Method { cycles, is_pooled, ..method }, jobs(40), 2));
        let sum = |of: fn(&Tally) -> usize| tallies.iter().map(of).sum::<usize>();
        let harmful = sum(|tally| tally.harmful.iter().sum());
        assert!(share(sum(|tally| tally.stopped.iter().sum()), harmful) >= least_stopped);
        assert!(share(sum(|tally| tally.misleading), harmful) < 0.02);
        assert!(share(sum(|tally| tally.false_alarms), sum(|tally| tally.sound)) < 0.005);
    }
}

/// The weights share a comparator, and so the error of its pooled s.
#[test]
fn sets_of_25_sound_weights_pass() {
    let (random, sets) = (&mut Random::seed_from_u64(3), jobs(50));
    let is_stopped = |_: &usize| {
        let bench = Bench::new(random);
        (0..25).any(|_| !alarms(&bench.evaluate(ABBA.keys, 1, &bench.weigh(ABBA.loads, 1, random)).unwrap()).is_empty())
    };
    let stopped = (0..sets).filter(is_stopped).count();
    println!("{stopped} of {sets} sets of 25 weights are stopped");
    assert!(share(stopped, sets) <= 0.01);
}

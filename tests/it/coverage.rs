//! U covers the truth 95 times in 100, for runs, designs and several days.
//!
//! The errors here come from the physics, and not from the model's list of inputs. A weight has one density and one
//! magnetic pull, and a sensor one offset. A day has its weather, and its film of water on each weight. A load is
//! placed anew for each comparison, and each reading has its noise. All of it is simulated.

use std::collections::BTreeMap;

use ponderal::{Calibration, Status};
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

const TRIALS: usize = 500;

// The standard deviations that the laboratory states, and that nature keeps to.
const REFERENCE_MG: f64 = 0.01;
const MAGNETISM_MG: f64 = 0.04;
const ECCENTRICITY_MG: f64 = 0.01;
const READING_MG: f64 = 0.02;
const FILM_MG: f64 = 0.02;
const BAROMETER_HPA: f64 = 0.5;
const THERMOMETER_K: f64 = 0.1;
const HYGROMETER_PERCENT: f64 = 2.0;

/// The laboratory stands at about 900 m.
const USUAL_HPA: f64 = 910.0;
const USUAL_AIR: f64 = 1.076;

struct Weight {
    nominal_mg: f64,
    conventional_error_mg: f64,
    volume_cm3: f64,
    pull_mg: f64,
    film_mg: f64,
}

#[derive(Clone, Copy)]
struct Air {
    hpa: f64,
    celsius: f64,
    percent: f64,
}

impl Air {
    /// R 111's approximation.
    fn density(self) -> f64 {
        (0.34848 * self.hpa - 0.009 * self.percent * (0.061 * self.celsius).exp()) / (273.15 + self.celsius)
    }
}

/// One job: the truth, and the procedure that the laboratory writes of it.
struct Trial {
    random: Xoshiro256PlusPlus,
    weights: BTreeMap<&'static str, Weight>,
    air: Air,
    offsets: Air,
    procedure: String,
}

impl Trial {
    fn new(seed: u64) -> Trial {
        let air = Air { hpa: USUAL_HPA, celsius: 20.0, percent: 45.0 };
        let procedure = format!(
            "format = 1\ndate = 2026-03-24\n[[comparator]]\nid = 'C'\nreadability = '0.001 mg'\n\
             pooled_s = '{READING_MG} mg'\neccentricity = {{ u = '{ECCENTRICITY_MG} mg' }}\n\
             magnetism = {{ u = '{MAGNETISM_MG} mg' }}\n"
        );
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut trial = Trial { random, weights: BTreeMap::new(), air, offsets: air, procedure };
        trial.offsets = Air {
            hpa: trial.draw(BAROMETER_HPA),
            celsius: trial.draw(THERMOMETER_K),
            percent: trial.draw(HYGROMETER_PERCENT),
        };
        trial
    }

    fn draw(&mut self, s: f64) -> f64 {
        let normal: f64 = StandardNormal.sample(&mut self.random);
        s * normal
    }

    /// `R`: a kilogram that is not magnetic, and whose density is well known.
    fn reference(&mut self, density: f64) {
        let error = self.draw(REFERENCE_MG);
        let weight = Weight {
            nominal_mg: 1e6,
            conventional_error_mg: error,
            volume_cm3: (1e6 + error) * (1.0 - 1.2 / 8000.0) / (density - 1.2),
            pull_mg: 0.0,
            film_mg: 0.0,
        };
        self.weights.insert("R", weight);
        self.procedure += &format!(
            "[[reference]]\nid = 'R'\nnominal = '1 kg'\ndensity = '{density} kg/m3'\n\
             conventional_mass = {{ value = '1 kg', u = '{REFERENCE_MG} mg' }}\n"
        );
    }

    /// A weight whose density is 8000 kg/m³, give or take `u_density`.
    fn test(&mut self, id: &'static str, grams: f64, u_density: f64) {
        let weight = Weight {
            nominal_mg: grams * 1e3,
            conventional_error_mg: self.draw(0.3),
            volume_cm3: grams * 1e3 / (8000.0 + self.draw(u_density)),
            pull_mg: self.draw(MAGNETISM_MG),
            film_mg: 0.0,
        };
        self.weights.insert(id, weight);
        self.procedure += &format!(
            "[[test]]\nid = '{id}'\nnominal = '{grams} g'\n\
             density = {{ value = '8000 kg/m3', u = '{u_density} kg/m3' }}\n"
        );
    }

    fn next_day(&mut self) {
        self.air = Air { hpa: USUAL_HPA + self.draw(10.0), celsius: 20.0, percent: 45.0 + self.draw(4.0) };
        let films: Vec<f64> = (0..self.weights.len()).map(|_| self.draw(FILM_MG)).collect();
        self.weights.values_mut().zip(films).for_each(|(weight, film)| weight.film_mg = film);
    }

    /// What the comparator shows for a load, less its nominal value.
    fn shown(&self, load: &[&str]) -> f64 {
        let air = self.air.density();
        let shown = |weight: &Weight| {
            let mass =
                (weight.nominal_mg + weight.conventional_error_mg) * (1.0 - 1.2 / 8000.0) + 1.2 * weight.volume_cm3;
            let in_air = mass - air * weight.volume_cm3 + weight.pull_mg + weight.film_mg;
            in_air / (1.0 - air / 8000.0) - weight.nominal_mg
        };
        load.iter().map(|id| shown(&self.weights[id])).sum()
    }

    /// A `[[comparison]]` of some runs, each of two ABBA cycles, with further `keys`.
    fn compare(&mut self, a: &[&str], b: &[&str], runs: usize, keys: &str) {
        let mut table = String::from("run,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n");
        for run in 1..=runs {
            let (side_a, side_b) = (self.shown(a), self.shown(b) + self.draw(ECCENTRICITY_MG));
            for _ in 0..2 {
                table += &run.to_string();
                for (step, side) in [side_a, side_b, side_b, side_a].into_iter().enumerate() {
                    table += &format!(",{:.3}", side + 0.004 * step as f64 + self.draw(READING_MG));
                }
                table += "\n";
            }
        }
        self.procedure += &format!(
            "[[comparison]]\na = {a:?}\nb = {b:?}\ncomparator = 'C'\ncycle = 'ABBA'\n{keys}\nreadings = '''\n{table}'''\n"
        );
    }

    /// The day's air as the three sensors show it, written into a comparison with their uncertainties.
    fn air_as_read(&self) -> String {
        let (air, off) = (self.air, self.offsets);
        format!(
            "air.pressure = {{ value = '{:.3} hPa', u = '{BAROMETER_HPA} hPa' }}\n\
             air.temperature = {{ value = '{:.3} °C', u = '{THERMOMETER_K} K' }}\n\
             air.humidity = {{ value = '{:.2} %', u = '{HYGROMETER_PERCENT} %' }}",
            air.hpa + off.hpa,
            air.celsius + off.celsius,
            air.percent + off.percent
        )
    }
}

/// What a laboratory states that does not correct a kilogram whose density is known to `u_density`.
fn not_corrected(u_density: f64) -> String {
    format!("buoyancy = {{ u = '{} mg' }}", (1.2 - USUAL_AIR) * 125.0 * u_density / 8000.0)
}

/// The limits leave room for three standard deviations of so many trials around 95.45 %.
#[track_caller]
fn assert_covers(job: impl Fn(&mut Trial)) {
    let (mut results, mut covered, mut doubted, mut stopped) = (0, 0, 0, 0);
    for seed in 0..TRIALS as u64 {
        let mut trial = Trial::new(seed);
        job(&mut trial);
        let evaluation = Calibration::parse(&trial.procedure).unwrap().evaluate().unwrap();
        for result in &evaluation.weights {
            let truth = trial.weights[result.id.as_str()].conventional_error_mg;
            results += 1;
            covered += usize::from((result.conventional_error_mg - truth).abs() <= result.expanded_mg);
        }
        let fit = evaluation.checks.iter().find(|check| check.id == "design.fit").map(|check| check.status);
        doubted += usize::from(fit > Some(Status::Pass));
        stopped += usize::from(fit == Some(Status::Fail));
    }
    let percent = 100.0 * covered as f64 / f64::from(results);
    println!("{percent:.1} % of {results} covered; the fit doubts {doubted} jobs, and stops {stopped}");
    assert!((92.6..=98.3).contains(&percent), "{percent} %");
    // The fit's check warns of one sound job in twenty, and fails one in a thousand.
    assert!(doubted <= 40 && stopped <= 3, "{doubted} doubted, {stopped} stopped");
}

const PAIRS: [(&str, &str); 6] = [("R", "A"), ("R", "B"), ("R", "D"), ("A", "B"), ("A", "D"), ("B", "D")];

#[test]
fn in_runs_with_buoyancy_left_uncorrected() {
    assert_covers(|trial| {
        trial.reference(8000.0);
        trial.test("A", 1000.0, 40.0);
        trial.compare(&["R"], &["A"], 6, &not_corrected(40.0));
    });
}

#[test]
fn in_a_design_with_buoyancy_left_uncorrected() {
    assert_covers(|trial| {
        trial.reference(8000.0);
        ["A", "B", "D"].into_iter().for_each(|id| trial.test(id, 1000.0, 40.0));
        PAIRS.into_iter().for_each(|(a, b)| trial.compare(&[a], &[b], 1, &not_corrected(40.0)));
    });
}

#[test]
fn in_a_subdivision_of_magnetic_weights() {
    let rows: [(&[&str], &[&str]); 7] = [
        (&["R"], &["500", "200", "200*", "100"]),
        (&["R"], &["500", "200", "200*", "100*"]),
        (&["500"], &["200", "200*", "100"]),
        (&["200"], &["200*"]),
        (&["200"], &["100", "100*"]),
        (&["200*"], &["100", "100*"]),
        (&["100"], &["100*"]),
    ];
    assert_covers(|trial| {
        trial.reference(8000.0);
        for (id, grams) in [("500", 500.0), ("200", 200.0), ("200*", 200.0), ("100", 100.0), ("100*", 100.0)] {
            trial.test(id, grams, 10.0);
        }
        rows.into_iter().for_each(|(a, b)| trial.compare(a, b, 1, &trial.air_as_read()));
    });
}

/// Against platinum, the sensors' offsets outweigh all else.
#[test]
fn on_several_days_with_the_same_sensors() {
    assert_covers(|trial| {
        trial.reference(21_500.0);
        trial.test("A", 1000.0, 1.0);
        for _ in 0..5 {
            trial.next_day();
            trial.compare(&["R"], &["A"], 1, &format!("between_day_s = '{FILM_MG} mg'\n{}", trial.air_as_read()));
        }
    });
}

/// The weather then moves the differences by more than they scatter.
#[test]
fn in_a_design_over_several_days_with_tabulated_densities() {
    assert_covers(|trial| {
        trial.reference(8000.0);
        ["A", "B", "D"].into_iter().for_each(|id| trial.test(id, 1000.0, 140.0));
        for (a, b) in PAIRS {
            trial.next_day();
            trial.compare(&[a], &[b], 1, &format!("between_day_s = '{FILM_MG} mg'\n{}", trial.air_as_read()));
        }
    });
}

#[test]
fn with_a_references_instability_estimated_from_a_few_changes() {
    assert_covers(|trial| {
        trial.reference(8000.0);
        let [first, second, third, since] = [0.3; 4].map(|s| trial.draw(s));
        let estimate = ((first * first + second * second + third * third) / 3.0).sqrt();
        trial.procedure += &format!("instability = {{ u = '{estimate} mg', dof = 3 }}\n");
        trial.weights.get_mut("R").unwrap().conventional_error_mg += since;
        trial.test("A", 1000.0, 1.0);
        trial.compare(&["R"], &["A"], 1, &trial.air_as_read());
    });
}

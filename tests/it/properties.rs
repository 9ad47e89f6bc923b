//! Changes to the input that must not change the result.

use ponderal::WeightResult;
use proptest::prelude::*;

use crate::support::{Job, assert_close};
use crate::testing::seeded;

/// Cycles of four readings in µg, with the temperature in mK above 20 °C and the pressure in Pa.
#[derive(Clone, Debug)]
struct Weighing {
    cycles: Vec<([i64; 4], i64, i64)>,
    aba: bool,
}

fn weighings() -> impl Strategy<Value = Weighing> {
    let cycle = (prop::array::uniform4(-40..40_i64), 0..300_i64, 98_000..98_200_i64)
        .prop_map(|([a1, b1, b2, a2], t, p)| ([a1, b1 - 91_000, b2 - 91_000, a2], t, p));
    (prop::collection::vec(cycle, 2..9), any::<bool>()).prop_map(|(cycles, aba)| Weighing { cycles, aba })
}

/// A unit's symbol, and how a value in µg, mK above 20 °C or Pa is written in it.
type Unit = (&'static str, fn(f64) -> f64);
const MASS: [Unit; 7] = [
    ("ug", |x| x),
    ("mg", |x| x / 1e3),
    ("g", |x| x / 1e6),
    ("kg", |x| x / 1e9),
    ("t", |x| x / 1e12),
    ("lb", |x| x / 453_592_370.0),
    ("oz", |x| x / 28_349_523.125),
];
const TEMPERATURE: [Unit; 3] =
    [("degC", |x| 20.0 + x / 1e3), ("K", |x| 293.15 + x / 1e3), ("°F", |x| 68.0 + 1.8 * x / 1e3)];
const PRESSURE: [Unit; 6] = [
    ("Pa", |x| x),
    ("hPa", |x| x / 100.0),
    ("mbar", |x| x / 100.0),
    ("kPa", |x| x / 1e3),
    ("mmHg", |x| x / 133.322_387_415),
    ("inHg", |x| x / 3_386.388_640_341),
];

impl Weighing {
    /// The kilogram case with these readings. `change` may alter each cycle's readings, given their times.
    fn job(&self, [mass, temperature, pressure]: [Unit; 3], change: impl Fn(i64, i64) -> i64) -> Job {
        let positions: &[usize] = if self.aba { &[0, 1, 3] } else { &[0, 1, 2, 3] };
        let mut table: String =
            positions.iter().map(|&at| format!("{} ({}),", ["A1", "B1", "B2", "A2"][at], mass.0)).collect();
        table += &format!("temperature ({}),pressure ({}),humidity (%)\n", temperature.0, pressure.0);
        for ((readings, t, p), start) in self.cycles.iter().zip((0..).step_by(7)) {
            table.extend(
                positions
                    .iter()
                    .zip(start..)
                    .map(|(&at, time)| format!("{:e},", mass.1(change(readings[at], time) as f64))),
            );
            table += &format!("{},{},45\n", temperature.1(*t as f64), pressure.1(*p as f64));
        }
        Job::kilogram().with_readings(&table).with("\"RTTR\"", if self.aba { "'RTR'" } else { "'ABBA'" })
    }

    fn plain(&self, change: impl Fn(i64, i64) -> i64) -> Job {
        self.job([MASS[0], TEMPERATURE[0], PRESSURE[0]], change)
    }
}

#[track_caller]
fn assert_same(one: &Job, other: &Job) {
    let figures = |job: &Job| {
        let WeightResult {
            conventional_error_mg,
            mass_error_mg,
            u_mg,
            u_w_mg,
            u_ref_mg,
            u_b_mg,
            u_ba_mg,
            expanded_mg,
            ..
        } = job.evaluate().weights.remove(0);
        [conventional_error_mg, mass_error_mg.unwrap(), u_mg, u_w_mg, u_ref_mg, u_b_mg, u_ba_mg, expanded_mg]
    };
    figures(one).into_iter().zip(figures(other)).for_each(|(one, other)| assert_close(one, other, 1e-9));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn swapping_the_sides_with_their_readings_changes_nothing(weighing in weighings()) {
        let job = weighing.plain(|reading, _| reading);
        // An ABA cycle has no mirror image, so there the indications change their sign.
        let mirrored = if weighing.aba { weighing.plain(|reading, _| -reading) } else { job.clone().with("A1 (ug),B1 (ug),B2 (ug),A2 (ug)", "B1 (ug),A1 (ug),A2 (ug),B2 (ug)") };
        assert_same(&job, &mirrored.with("a = [\"PtIr-1\"]\nb = [\"Steel-1\"]", "a = ['Steel-1']\nb = ['PtIr-1']"));
    }

    #[test]
    fn a_change_of_units_changes_nothing(weighing in weighings(), mass in 0..7_usize, temperature in 0..3_usize, pressure in 0..6_usize) {
        let (unit, from_ug) = MASS[mass];
        let other = weighing.job([MASS[mass], TEMPERATURE[temperature], PRESSURE[pressure]], |reading, _| reading)
            .with("0.234 mg", &format!("{:e} {unit}", from_ug(234.0)))
            .with("2.3 µg", &format!("{:e} {unit}", from_ug(2.3)))
            .with("10 Pa", &format!("{} {}", PRESSURE[pressure].1(10.0), PRESSURE[pressure].0))
            .with("10 mK", ["0.01 °C", "0.01 K", "0.018 degF"][temperature])
            .with("nominal = \"1 kg\"", "nominal = '1000 g'")
            .with("124.0480 cm3", "0.124048 dm³")
            .with("0.0003 cm3", "0.3 mm3")
            .with("48e-6 /K", "48 ppm/K");
        assert_same(&weighing.plain(|reading, _| reading), &other);
    }

    #[test]
    fn a_linear_drift_and_an_offset_change_nothing(weighing in weighings(), rate in -500..500_i64, offset in 0..2_000_000_000_i64) {
        assert_same(&weighing.plain(|reading, _| reading), &weighing.plain(|reading, time| reading + offset + rate * time));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    /// A few characters are changed anywhere in the files. That may give a result or faults, but no panic and no NaN.
    #[test]
    fn damaged_files_give_a_finite_result_or_faults_with_a_place(
        example in 0..4_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4_usize, "[-0-9e.,;\"\\[\\]{}=\n é]{0,2}"), 1..4),
    ) {
        let job = [Job::kilogram, || Job::example("f1-weight"), || Job::example("m1-weight"), || Job::case("msl-weight-set")][example]();
        let mut text: Vec<char> = format!("{}\0{}", job.procedure, job.readings).chars().collect();
        for (at, removed, inserted) in edits {
            let at = at.index(text.len() - removed);
            text.splice(at..at + removed, inserted.chars());
        }
        let text: String = text.into_iter().collect();
        let (procedure, readings) = text.split_once('\0').unwrap_or((&text, ""));
        match (Job { procedure: procedure.to_owned(), readings: readings.to_owned() }).try_evaluate() {
            Ok(evaluation) => prop_assert!(evaluation.weights.iter().all(|weight| weight.conventional_error_mg.is_finite() && weight.expanded_mg.is_finite())),
            Err(error) => prop_assert!(!error.faults().is_empty() && error.faults().iter().all(|fault| fault.line.is_some()), "{error}"),
        }
    }
}

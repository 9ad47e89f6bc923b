//! A laboratory whose true masses are known. It has physics of its own, and shares no code with the model.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::support::Folder;

const SCATTER_MG: f64 = 0.02;

/// What the laboratory believes. Each true value is drawn from it.
pub const REGISTER: &str = "format = 1
[[reference]]
id = 'R'
nominal = '1 kg'
class = 'E1'
conventional_mass = { value = '1 kg + 0.1 mg', u = '0.02 mg' }
volume = { value = '125.5 cm3', u = '0.01 cm3' }
[[check]]
id = 'C'
nominal = '100 g'
density = { value = '7950 kg/m3', u = '1 kg/m3' }
[[comparator]]
id = 'Balance'
readability = '0.0001 mg'
pooled_s = '0.02 mg'
[[sensor]]
id = 'Barometer'
measures = 'pressure'
u = '2 hPa'
";

pub struct World(Xoshiro256PlusPlus);

impl World {
    pub fn new() -> World {
        World(Xoshiro256PlusPlus::seed_from_u64(111))
    }

    fn draw(&mut self, mean: f64, u: f64) -> f64 {
        let normal: f64 = StandardNormal.sample(&mut self.0);
        mean + u * normal
    }

    /// Fills in a planned table of readings, and gives the true conventional errors.
    pub fn weigh(&mut self, blank: &str, folder: &Folder) -> BTreeMap<String, f64> {
        let mut lines = blank.lines();
        let mut table = vec![lines.next().unwrap().to_owned()];
        let positions: Vec<char> = table[0]
            .split(',')
            .filter(|heading| heading.ends_with("(mg)"))
            .flat_map(|heading| heading.chars().next())
            .collect();
        // R 111's approximation, at 20 °C and 50 %.
        let air = (0.34848 * self.draw(950.0, 2.0) - 0.009 * 50.0 * (0.061_f64 * 20.0).exp()) / 293.15;
        let (mut errors, mut in_air) = (BTreeMap::new(), BTreeMap::new());
        for line in lines {
            let cells: Vec<&str> = line.split(',').collect();
            let [a, b] = [cells[0], cells[1]].map(|side| {
                let shown = |id: &str| {
                    *in_air.entry(id.to_owned()).or_insert_with(|| {
                        let (nominal, error, volume) = self.weight(id);
                        errors.insert(id.to_owned(), error);
                        let mass = (nominal + error) * (1.0 - 1.2 / 8000.0) + 1.2 * volume;
                        (mass - air * volume) / (1.0 - air / 8000.0) - nominal
                    })
                };
                side.split(" + ").map(shown).sum::<f64>()
            });
            // One reading scatters so that the cycle's difference has the pooled s.
            let s = if positions.len() == 4 { SCATTER_MG } else { SCATTER_MG / 1.5_f64.sqrt() };
            let reading = |(step, side): (usize, &char)| {
                format!("{:.4}", self.draw(if *side == 'A' { a } else { b }, s) + 0.003 * step as f64)
            };
            let readings: Vec<String> = positions.iter().enumerate().map(reading).collect();
            table.push(format!("{},{},20,950,50", cells[..3].join(","), readings.join(",")));
        }
        folder.put("procedure.csv", table.join("\n"));
        errors
    }

    /// The nominal value, the conventional error and the volume.
    fn weight(&mut self, id: &str) -> (f64, f64, f64) {
        let nominal = match id.trim_end_matches('*').split_once(' ') {
            Some((number, unit)) => number.parse::<f64>().unwrap() * if unit == "kg" { 1e6 } else { 1e3 },
            None if id == "R" => return (1e6, self.draw(0.1, 0.02), self.draw(125.5, 0.01)),
            None => 1e5,
        };
        (
            nominal,
            self.draw(0.0, 0.05),
            nominal / if id == "C" { self.draw(7950.0, 1.0) } else { self.draw(7900.0, 10.0) },
        )
    }
}

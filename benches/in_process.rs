//! `cargo bench --bench in_process -- PROCEDURE`: the time of reading and of evaluating, within one process.

use std::hint::black_box;
use std::time::{Duration, Instant};

use ponderal::{Calibration, Error};

/// The median of at least three runs, and of as many as fit in a second.
fn seconds<T>(work: impl Fn() -> Result<T, Error>) -> Result<f64, Error> {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_secs(1) {
        let start = Instant::now();
        black_box(work()?);
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[times.len() / 2].as_secs_f64())
}

fn main() -> Result<(), Error> {
    // Cargo adds options of its own.
    let path = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let path = path.as_deref().unwrap_or("procedures/kilogram.toml");
    let calibration = Calibration::read(path)?;
    let figures = serde_json::json!({
        "read_s": seconds(|| Calibration::read(path))?,
        "evaluate_s": seconds(|| calibration.evaluate())?,
        "weights": calibration.evaluate()?.weights,
    });
    println!("{figures}");
    Ok(())
}

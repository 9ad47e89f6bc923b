//! `ponderal weigh`

use std::io::BufRead;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::Duration;

use clap::Args;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::jobs::account;
use crate::laboratory::weighing::{Session, Step, Want};
use crate::quantity::{Kind, Unit, print};
use crate::report::terminal::grid::one_line;

/// After so many failed attempts, the technician is asked.
const ATTEMPTS: usize = 3;
const PAUSE: Duration = Duration::from_millis(500);

/// Lead through the weighing, and write its readings
#[derive(Args)]
#[command(
    after_help = "Example:\n  ponderal weigh procedures/practice.toml --practice\n\nAt any prompt, r repeats the cycle and q stops. The same command goes on later."
)]
pub(super) struct Weigh {
    /// The procedure file
    procedure: PathBuf,
    /// Use a simulated comparator and air station. It works on a copy, unless the job is marked as simulated
    #[arg(long, alias = "simulate")]
    practice: bool,
    /// The seed of the simulation. A practice that is begun keeps its own
    #[arg(long, default_value_t = 1, requires = "practice")]
    seed: u64,
    /// The unit of readings that are typed without one
    #[arg(long, default_value = "mg", value_parser = |text: &str| Kind::Mass.read_unit(text).map_err(|misread| misread.fix))]
    unit: &'static Unit,
    /// Who weighs, for the journal [default: this computer's account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

/// `None` at the end of the input, or at q.
fn ask(prompt: &str) -> Result<Option<String>, Error> {
    output::result(&format!("{} ", one_line(prompt)))?;
    let mut line = Vec::new();
    let count = std::io::stdin().lock().read_until(b'\n', &mut line);
    let count = count.map_err(|error| Error::io("read", Path::new("the input"), &error))?;
    if !std::io::IsTerminal::is_terminal(&std::io::stdin()) {
        output::result("\n")?;
    }
    let line = String::from_utf8_lossy(&line).trim().trim_start_matches('\u{feff}').to_owned();
    Ok((count > 0 && !["q", "quit"].contains(&line.as_str())).then_some(line))
}

fn say(text: &str) -> Result<(), Error> {
    output::result(&format!("  {}\n", one_line(text)))
}

impl Weigh {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let mut session = Session::open(
            &self.procedure,
            place.find(Some(&self.procedure))?.as_ref(),
            self.practice.then_some(self.seed),
            self.unit,
            &self.by.unwrap_or_else(account),
        )?;
        if session.procedure() != self.procedure {
            output::result(&format!(
                "The job stays as it is. This works on its copy {}.\n",
                session.procedure().display()
            ))?;
        }
        output::result(&format!(
            "{}At any prompt, r repeats the cycle and q stops.\n",
            if self.practice { "PRACTICE: all readings are simulated. " } else { "" }
        ))?;
        let mut heading = String::new();
        loop {
            wait_until_saved(&mut session)?;
            session.take_news().iter().try_for_each(|news| say(news))?;
            let step = session.step();
            if let Some(step) = step.as_ref().filter(|step| step.heading != heading) {
                heading.clone_from(&step.heading);
                output::result(&format!("\n{} ({} of {} done)\n", one_line(&heading), step.cycles_done, step.cycles))?;
            }
            let prompt = match &step {
                None => "All cycles are weighed. Press Enter to finish:".to_owned(),
                Some(Step { want: Want::Typed, instruction, unit, .. }) => {
                    format!("{instruction}, and type the reading in {unit}:")
                }
                Some(step @ Step { want: Want::Air, .. }) => match take(&mut session, step)? {
                    true => continue,
                    false => "Press Enter to read the air again:".to_owned(),
                },
                Some(Step { instruction, .. }) => format!("{instruction}, and press Enter:"),
            };
            let answer = ask(&prompt)?;
            let reason = answer
                .as_deref()
                .map(|answer| answer.split_once(' ').unwrap_or((answer, "")))
                .filter(|(word, _)| ["r", "repeat"].contains(word))
                .map(|(_, reason)| reason.to_owned());
            let refusal = match (reason, answer, &step) {
                (Some(reason), ..) => {
                    let reason =
                        if reason.is_empty() { ask("Why is it repeated?")?.unwrap_or_default() } else { reason };
                    session.repeat(&reason).err()
                }
                (_, _, None) => break,
                (_, None, _) => {
                    output::message("Stopped. Every reading is saved, and the same command goes on from here.");
                    return Ok(Outcome::CheckFailed);
                }
                (_, Some(text), Some(Step { want: Want::Typed, .. })) => session.enter(&text).err(),
                (_, Some(text), _) if !text.is_empty() => {
                    Some("This reading comes from the instrument. Press Enter alone.".to_owned())
                }
                (_, _, Some(step @ Step { want: Want::Load, .. })) => take(&mut session, step).map(|_| None)?,
                _ => None,
            };
            refusal.iter().try_for_each(|refusal| say(refusal))?;
        }
        session.truth().iter().try_for_each(|(id, mg)| {
            say(&format!("The true error of {id} is {} mg.", print::signed(print::significant(*mg, 5))))
        })?;
        output::result(&format!("Next: ponderal run {}\n", session.procedure().display())).map(|()| Outcome::Done)
    }
}

/// Holds the weighing up while a reading is only in memory. The error says where its copy is.
fn wait_until_saved(session: &mut Session) -> Result<(), Error> {
    while let Some(unsaved) = session.unsaved() {
        if !unsaved.can_be_mended {
            return Err(unsaved.error.clone());
        }
        for fault in unsaved.error.faults() {
            say(&format!("{}: {}.", print::capitalised(&fault.cause), fault.fix))?;
        }
        match ask("Mend that, and press Enter to save again:")?.as_deref() {
            None => return Err(unsaved.error.clone()),
            Some("") => session.save_again(),
            // Saving now would let the technician think that this was taken as the next reading.
            Some(_) => say("That was not taken. Press Enter alone.")?,
        }
    }
    Ok(())
}

/// Whether the instrument gave a value.
fn take(session: &mut Session, step: &Step) -> Result<bool, Error> {
    if !step.settling.is_zero() {
        say(&format!("Settling for {} s", print::plain(step.settling.as_secs_f64())))?;
        sleep(step.settling);
    }
    for attempt in 1..=ATTEMPTS {
        let Err(trouble) = session.take() else { return Ok(true) };
        // Read again at once, a wrong load would confirm itself.
        if attempt == ATTEMPTS || session.is_in_doubt() {
            say(&format!("{trouble} Nothing was recorded."))?;
            break;
        }
        say(&format!("{trouble} Nothing was recorded; trying again."))?;
        sleep(PAUSE);
    }
    Ok(false)
}

//! Weighing step by step, with large prompts.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::opened::{Head, Named};
use super::sheet::key_of;
use crate::error::Error;
use crate::laboratory::jobs::upload;
use crate::laboratory::weighing::{Session, Step, Want};
use crate::quantity::Kind;
use crate::workbench::Workbench;
use crate::workbench::web::{Address, Page, Refusal, Reply, Section, given};

const MOST_NEWS: usize = 12;
/// The same practice gives the same readings.
const SEED: u64 = 1;

/// The weighings that are under way, by their jobs' names.
#[derive(Default)]
pub(in crate::workbench) struct Sessions(Mutex<BTreeMap<String, Weighing>>);

struct Weighing {
    session: Session,
    is_practice: bool,
    /// Counts the actions, so that a form that is sent twice takes one reading.
    turn: usize,
    news: Vec<String>,
    refusal: Refusal,
    /// What was typed, if it was refused.
    typed: LiveForm,
    /// The only weight that is weighed, if not all.
    weight: String,
    /// What was last typed for each condition, by its unit.
    air: BTreeMap<&'static str, String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Action {
    Start,
    Practice,
    Take,
    Repeat,
    Save,
    Stop,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct LiveForm {
    #[serde(flatten)]
    named: Named,
    action: Option<Action>,
    turn: Option<usize>,
    weight: String,
    reading: String,
    reason: String,
}

#[derive(Serialize)]
struct LivePage<'w> {
    job: Head,
    form: LiveForm,
    weighing: Option<Prompt<'w>>,
}

#[derive(Serialize)]
struct Prompt<'w> {
    /// `None` once all is weighed.
    step: Option<Step>,
    settling: u64,
    turn: usize,
    news: Vec<&'w String>,
    is_practice: bool,
    is_unsaved: bool,
    weight: &'w str,
    asks_for_air: bool,
    /// The last value of the condition that is asked for, which Enter confirms.
    offered: Option<&'w String>,
}

impl Page for LivePage<'_> {
    const TEMPLATE: &'static str = "jobs/live.html";
    const SECTION: Section = Section::Jobs;
}

fn is_of_air(step: &Step) -> bool {
    step.want == Want::Typed && Kind::Mass.unit(step.unit).is_none()
}

pub(super) fn show(workbench: &Workbench, named: Named) -> Result<Reply, Error> {
    let job = named.open(workbench)?.head;
    let sessions = workbench.sessions.0.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(weighing) = sessions.get(&named.name) else {
        return Reply::page(&LivePage { job, form: LiveForm::default(), weighing: None });
    };
    let step = weighing.session.step();
    let prompt = Prompt {
        settling: step.as_ref().map_or(0, |step| step.settling.as_secs()),
        offered: step.as_ref().and_then(|step| weighing.air.get(step.unit)),
        asks_for_air: step.as_ref().is_some_and(is_of_air),
        weight: &weighing.weight,
        step,
        turn: weighing.turn,
        news: weighing.news.iter().rev().take(MOST_NEWS).collect(),
        is_practice: weighing.is_practice,
        is_unsaved: weighing.session.unsaved().is_some(),
    };
    Reply::refused(&LivePage { job, form: weighing.typed.clone(), weighing: Some(prompt) }, weighing.refusal.clone())
}

pub(super) fn act(workbench: &Workbench, form: LiveForm) -> Result<Reply, Error> {
    let mut sessions = workbench.sessions.0.lock().unwrap_or_else(PoisonError::into_inner);
    let mut named = form.named.clone();
    match form.action {
        Some(Action::Stop) => {
            let stopped = sessions.remove(&named.name);
            return Ok(Reply::go_to(stopped.map_or(named.at("/job"), |weighing| weighing.back(&named))));
        }
        Some(action @ (Action::Start | Action::Practice)) => {
            // Ports must be free before they are opened again.
            sessions.retain(|name, own| *name != named.name && !own.session.is_connected());
            let weighing = Weighing::start(workbench, &named, &form.weight, action == Action::Practice)?;
            // Practice works on a copy, which lies beside the job.
            let stem = weighing.session.procedure().file_stem().unwrap_or_default().to_string_lossy();
            let name = format!("{}{stem}", named.name.rfind('/').map_or("", |end| &named.name[..=end]));
            if name != named.name {
                named = Named { name, ..Named::default() };
            }
            sessions.insert(named.name.clone(), weighing);
        }
        _ => {}
    }
    if let Some(weighing) = sessions.get_mut(&named.name).filter(|own| form.turn.is_none_or(|turn| turn == own.turn)) {
        weighing.go_on(form);
    }
    Ok(Reply::go_to(named.at("/live")))
}

impl Weighing {
    fn start(workbench: &Workbench, named: &Named, weight: &str, is_practice: bool) -> Result<Weighing, Error> {
        let job = named.job(workbench)?;
        if upload::in_use(&job)?.is_some() {
            let cause = "this job's readings are an upload, which is never written to";
            return Err(Error::plain(cause, "go back to the earlier readings on the job's page"));
        }
        let (laboratory, seed) = (Some(&workbench.laboratory), is_practice.then_some(SEED));
        Ok(Weighing {
            session: Session::open_for(given(weight), job.path(), laboratory, seed, None, &workbench.person())?,
            is_practice,
            turn: 0,
            news: Vec::new(),
            refusal: Refusal::default(),
            typed: LiveForm::default(),
            weight: weight.to_owned(),
            air: BTreeMap::new(),
        })
    }

    fn back(&self, named: &Named) -> Address {
        given(&self.weight).map_or(named.at("/job"), |weight| named.at("/job").at(&key_of(weight)))
    }

    fn go_on(&mut self, form: LiveForm) {
        self.refusal = Refusal::default();
        self.typed = LiveForm::default();
        let asked = self.session.step().filter(is_of_air);
        let outcome = advance(&mut self.session, &form);
        if let Some(step) = asked.filter(|_| outcome.is_ok() && form.action == Some(Action::Take)) {
            self.air.insert(step.unit, form.reading.clone());
        }
        if let Err(trouble) = outcome {
            let field = if form.action == Some(Action::Repeat) { "reason" } else { "reading" };
            self.refusal.add(Some(field), trouble);
            // A doubtful reading must be typed again, and not only confirmed.
            self.typed.reason = form.reason;
        }
        if let Some(unsaved) = self.session.unsaved() {
            self.refusal.objections.extend(Refusal::plain(&unsaved.error).objections);
        }
        self.news.extend(self.session.take_news());
        self.turn += 1;
    }
}

fn advance(session: &mut Session, form: &LiveForm) -> Result<(), String> {
    match (form.action, session.step()) {
        (Some(Action::Save), _) => session.save_again(),
        _ if session.unsaved().is_some() => return Err("Nothing is taken until the last reading is saved.".to_owned()),
        (Some(Action::Repeat), _) => session.repeat(&form.reason)?,
        (Some(Action::Take), Some(step)) if step.want == Want::Typed => session.enter(&form.reading)?,
        (Some(Action::Take), Some(step)) => {
            std::thread::sleep(step.settling);
            session.take()?
        }
        _ => {}
    }
    let wants_air = session.unsaved().is_none() && session.step().is_some_and(|step| step.want == Want::Air);
    if wants_air { session.take() } else { Ok(()) }
}

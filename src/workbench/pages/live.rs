//! The guided weighing, with large prompts.

use std::sync::PoisonError;

use serde_json::json;

use crate::error::Error;
use crate::laboratory::jobs::account;
use crate::laboratory::weighing::{Session, Want};
use crate::quantity::Kind;
use crate::workbench::Workbench;
use crate::workbench::editing::Document;
use crate::workbench::reply::{Form, Reply, go_to, sentences};

pub(in crate::workbench) struct Weighing {
    name: String,
    session: Session,
    is_practice: bool,
    /// Counts the actions, so that a form that is sent twice takes one reading.
    turn: usize,
    news: Vec<String>,
    troubles: Vec<String>,
}

pub(super) fn show(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let (weighing, name) = (workbench.weighing.lock().unwrap_or_else(PoisonError::into_inner), form.get("name"));
    let Some(weighing) = weighing.as_ref().filter(|weighing| weighing.name == name) else {
        return Ok(Reply::Page("live", json!({ "name": name })));
    };
    let (step, news) = (weighing.session.step(), weighing.news.iter().rev().take(12).collect::<Vec<_>>());
    Ok(Reply::Page(
        "live",
        json!({
            "name": name, "is_open": true, "is_practice": weighing.is_practice, "turn": weighing.turn, "news": news, "errors": weighing.troubles,
            "settling": step.as_ref().map(|step| step.settling.as_secs()), "step": step,
            "is_unsaved": weighing.session.unsaved().is_some(),
        }),
    ))
}

pub(super) fn act(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let mut slot = workbench.weighing.lock().unwrap_or_else(PoisonError::into_inner);
    let (mut name, action) = (form.get("name").to_owned(), form.get("action"));
    if ["start", "practice", "stop"].contains(&action) {
        // Its ports must be free before they are opened again.
        *slot = None;
    }
    if action != "stop" && super::upload::in_use(&Document::open(workbench.procedure(form)?)?).is_some() {
        return Err(Error::plain(
            "this job's readings are an upload, which is never written to",
            "go back to the earlier readings on the job's page",
        ));
    }
    if action == "stop" {
        return form.go_to_job("/job");
    } else if slot.is_none() && ["start", "practice"].contains(&action) {
        let is_practice = action == "practice";
        let session = Session::open(
            &workbench.procedure(form)?,
            Some(&workbench.laboratory),
            is_practice.then_some(1),
            &Kind::Mass.units()[0],
            &account(),
        )?;
        // Practice works on a copy, which lies beside the job.
        let stem = session.procedure().file_stem().unwrap_or_default().to_string_lossy();
        let folder = name.rfind('/').map_or("", |end| &name[..=end]);
        name = format!("{folder}{stem}");
        *slot = Some(Weighing {
            name: name.clone(),
            session,
            is_practice,
            turn: 0,
            news: Vec::new(),
            troubles: Vec::new(),
        });
    }
    if let Some(weighing) = slot.as_mut().filter(|weighing| {
        weighing.name == name && form.given("turn").is_none_or(|turn| turn == weighing.turn.to_string())
    }) {
        weighing.troubles = Vec::from_iter(advance(&mut weighing.session, form).err());
        weighing.troubles.extend(weighing.session.unsaved().into_iter().flat_map(|unsaved| sentences(&unsaved.error)));
        weighing.news.extend(weighing.session.take_news());
        weighing.turn += 1;
    }
    if name == form.get("name") { form.go_to_job("/live") } else { go_to("/live?name=", &name) }
}

fn advance(session: &mut Session, form: &Form) -> Result<(), String> {
    match (form.get("action"), session.step()) {
        ("save", _) => session.save_again(),
        _ if session.unsaved().is_some() => return Err("Nothing is taken until the last reading is saved.".to_owned()),
        ("repeat", _) => session.repeat(form.get("reason"))?,
        ("take", Some(step)) if step.want == Want::Typed => session.enter(form.get("reading"))?,
        ("take", Some(step)) => {
            std::thread::sleep(step.settling);
            session.take()?
        }
        _ => {}
    }
    let wants_air = session.unsaved().is_none() && session.step().is_some_and(|step| step.want == Want::Air);
    if wants_air { session.take() } else { Ok(()) }
}

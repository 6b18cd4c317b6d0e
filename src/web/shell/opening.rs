//! The ways in which a job comes onto the page: from storage, a link, a file or an example.

use super::app::language;
use crate::formats::{JobFile, check_file_size, is_job_file, read_job, read_link};
use crate::message::{Message, message};
use crate::web::model::examples::example;
use crate::web::model::record::{Backup, Record};
use crate::web::model::shared::Shared;
use crate::web::model::state::{Action, Dialog, State};
use crate::web::services::{browser, storage};
use crate::web::widgets::Dispatch;
use gloo::utils::window;
use wasm_bindgen::JsValue;

/// The job of the link in the address, or else the last one, or else an example.
pub fn first_state() -> State {
    let mut state = State::new(storage::preferences(), Default::default());
    let last = storage::open_job().and_then(|id| storage::load_job(&id).map(|record| (id, record)));
    match last {
        Some((id, Ok(record))) => state.apply(open_stored(id, record)),
        other => {
            state.apply(Action::open(Record::new(&example(0, language(&state.preferences)), None), false));
            other
                .and_then(|(_, record)| record.err())
                .into_iter()
                .for_each(|cause| state.apply(Action::problem(message!("storage.damaged", cause = cause))));
        }
    }
    link_in_address().into_iter().for_each(|action| state.apply(action));
    state.apply(storage::rack().map_or_else(Action::problem, Action::Rack));
    state
}

pub fn open_stored(id: String, record: Record) -> Action {
    Action::Open { id: Some(id), record: Box::new(record), is_worth_saving: true }
}

pub fn link_in_address() -> Vec<Action> {
    let actions = open_link(&window().location().hash().unwrap_or_default());
    // Left in the address, the link would open again on a reload, in place of what the user has made of it.
    if !actions.is_empty() && storage::is_available() {
        window()
            .history()
            .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&browser::address())))
            .ok();
    }
    actions
}

pub fn open_link(link: &str) -> Vec<Action> {
    read_link(link)
        .map(|file| file.map_or_else(|cause| vec![Action::problem(cause.at(message!("share.link")))], open_job_file))
        .unwrap_or_default()
}

/// Always as a job of its own, so that it overwrites nothing, unless the very same job and plan are stored already.
fn open_job_file(file: JobFile) -> Vec<Action> {
    let record = Record::new(&file.job, file.plan);
    let is_same =
        |known: &Record| known.has_same_draft(&record.draft) && (record.plan.is_none() || known.plan == record.plan);
    let twin = storage::jobs()
        .into_iter()
        .find_map(|(id, known)| known.ok().filter(is_same).map(|known| open_stored(id, known)));
    [twin.unwrap_or_else(|| Action::open(record, true))]
        .into_iter()
        .chain(file.warnings.into_iter().map(Action::problem))
        .collect()
}

fn open_backup(bytes: &[u8]) -> Result<Vec<Action>, Message> {
    let backup = Backup::read(&String::from_utf8_lossy(bytes))?;
    if let ([only], true) = (&backup.jobs[..], backup.unreadable.is_empty() && backup.rack.offcuts.is_empty()) {
        return Ok(vec![Action::open(only.clone(), true)]);
    }
    let (count, rack) = storage::restore(backup)?;
    Ok(vec![
        Action::Rack(rack),
        Action::news(message!("jobs.restored", count = count)),
        Action::Show(Some(Dialog::Jobs)),
    ])
}

/// A backup, a job file or a part list. Pasted text has no name.
pub fn open_bytes(dispatch: &Dispatch, name: &str, bytes: Vec<u8>) {
    let actions = match () {
        () if Backup::is_backup(&bytes) && is_job_file(&bytes) => open_backup(&bytes),
        () if is_job_file(&bytes) || name.ends_with(".json") => read_job(bytes).map(open_job_file),
        () => {
            let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_owned();
            Ok(vec![Action::Show(Some(Dialog::Import {
                name: stem,
                bytes: Shared::new(bytes),
                is_stock: false,
                is_pasted: name.is_empty(),
            }))])
        }
    };
    let refusal = |cause: Message| {
        vec![Action::Show(None), Action::problem(if name.is_empty() { cause } else { cause.at(name) })]
    };
    actions.unwrap_or_else(refusal).into_iter().for_each(|action| dispatch.dispatch(action));
}

pub fn open_file(dispatch: &Dispatch, file: web_sys::File) {
    let (dispatch, name) = (dispatch.clone(), file.name());
    if let Err(refusal) = check_file_size(file.size() as usize) {
        return dispatch.dispatch(Action::problem(refusal.at(name)));
    }
    // The plan on show is about to be replaced, which a reader of the status should know at once.
    dispatch.dispatch(Action::Reading(true));
    wasm_bindgen_futures::spawn_local(async move {
        match gloo::file::futures::read_as_bytes(&gloo::file::File::from(file)).await {
            Ok(bytes) => open_bytes(&dispatch, &name, bytes),
            Err(error) => {
                dispatch.dispatch(Action::problem(message!("file.unreadable", cause = error.to_string()).at(name)))
            }
        }
        dispatch.dispatch(Action::Reading(false));
    });
}

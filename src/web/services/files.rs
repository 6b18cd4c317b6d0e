//! Asks the worker that reads lists and writes files. Each request gets a new one, so a bad file cannot spoil the next.

use super::worker::{Failure, Worker};
use crate::message::message;
use crate::web::workers::protocol::{FileReply, FileTask};
use std::rc::Rc;

/// Dropping it cancels the request.
pub struct Request {
    _worker: Option<Worker>,
}

pub fn ask(task: &FileTask, bytes: &[u8], answer: impl Fn(FileReply, Vec<u8>) + 'static) -> Request {
    let answer = Rc::new(move |reply: Result<(FileReply, Vec<u8>), Failure>| match reply {
        Ok((reply, bytes)) => answer(reply, bytes),
        Err(Failure::NotLoaded) => answer(FileReply::Refused(message!("file.worker-not-loaded")), Vec::new()),
        Err(Failure::Crashed) => answer(FileReply::Refused(message!("file.worker-crashed")), Vec::new()),
    });
    let listener = answer.clone();
    let worker = Worker::spawn("files", move |reply| listener(reply))
        .and_then(|worker| worker.send(task, bytes).map(|()| worker));
    Request { _worker: worker.inspect_err(|&failure| answer(Err(failure))).ok() }
}

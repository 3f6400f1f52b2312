//! Messages in and out. Those that have come are kept in a queue, where they can be cancelled.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{Cancel, Notification as _, ShowMessage};
use lsp_types::{MessageType, ShowMessageParams};
use serde::Serialize;
use serde_json::Value;

use crate::uri;

pub(crate) struct Transport {
    incoming: Receiver<Message>,
    queue: VecDeque<Message>,
    sent_requests: i32,
}

/// Why a request has no result.
pub(crate) struct Failure(pub(crate) ErrorCode, pub(crate) String);

pub(crate) type Reply<T> = Result<T, Failure>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self(ErrorCode::RequestFailed, message)
    }
}

impl Failure {
    pub(crate) fn cancelled() -> Self {
        Self(ErrorCode::RequestCanceled, "the request was cancelled".to_owned())
    }
}

pub(crate) fn parse<T: serde::de::DeserializeOwned>(mut params: Value) -> Reply<T> {
    uri::mend_all(&mut params);
    serde_json::from_value(params)
        .map_err(|error| Failure(ErrorCode::InvalidParams, error.to_string()))
}

impl Transport {
    /// Unlike the reader of `lsp_server::Connection`, this one goes on after a malformed message.
    pub(crate) fn stdio() -> Self {
        let (sender, incoming) = mpsc::channel();
        thread::spawn(move || {
            let mut input = io::stdin().lock();
            loop {
                match Message::read(&mut input) {
                    Ok(Some(message)) => drop(sender.send(message)),
                    Err(error) if error.kind() == ErrorKind::InvalidData => eprintln!("{error}"),
                    Ok(None) | Err(_) => return,
                }
            }
        });
        Self { incoming, queue: VecDeque::new(), sent_requests: 0 }
    }

    pub(crate) fn receive(&mut self, patience: Duration) -> Result<Message, RecvTimeoutError> {
        while let Ok(message) = self.incoming.try_recv() {
            match self.cancelled_by(&message).and_then(|position| self.queue.remove(position)) {
                Some(Message::Request(request)) => {
                    self.reply::<()>(request.id, Err(Failure::cancelled()))
                }
                _ => self.queue.push_back(message),
            }
        }
        self.queue.pop_front().map_or_else(|| self.incoming.recv_timeout(patience), Ok)
    }

    /// Where the request that `message` cancels is in the queue.
    fn cancelled_by(&self, message: &Message) -> Option<usize> {
        let Message::Notification(notification) = message else { return None };
        let id = cancelled_id(notification)?;
        self.queue.iter().position(|it| matches!(it, Message::Request(request) if request.id == id))
    }

    pub(crate) fn reply<T: Serialize>(&self, id: RequestId, reply: Reply<T>) {
        send(match reply {
            Ok(result) => Response::new_ok(id, result),
            Err(Failure(code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    pub(crate) fn notify<N: lsp_types::notification::Notification>(&self, params: N::Params) {
        send(Notification::new(N::METHOD.to_owned(), params));
    }

    /// The server needs no answer to any of its requests.
    pub(crate) fn request<R: lsp_types::request::Request>(&mut self, params: R::Params) {
        self.sent_requests += 1;
        send(Request::new(self.sent_requests.into(), R::METHOD.to_owned(), params));
    }

    pub(crate) fn show(&self, typ: MessageType, message: String) {
        self.notify::<ShowMessage>(ShowMessageParams { typ, message });
    }
}

pub(crate) fn cancelled_id(notification: &Notification) -> Option<RequestId> {
    let id = notification.params.get("id").filter(|_| notification.method == Cancel::METHOD)?;
    serde_json::from_value(id.clone()).ok()
}

/// If the client has gone, the end of the input ends the server.
fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

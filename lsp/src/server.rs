//! The life of a session, and the loop that shares the time between messages and other work.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Request};
use lsp_types::MessageType;
use lsp_types::notification::{Exit, Notification as _};
use lsp_types::request::{ExecuteCommand, Initialize, Request as _, Shutdown};

use crate::capabilities::{self, Client};
use crate::diagnostics::Publisher;
use crate::run::Runs;
use crate::transport::{Failure, Reply, Transport, parse};
use crate::workspace::Workspace;
use crate::{Host, requests};

/// Many clients watch no files, and none watches outside its folders, so the server looks too.
const SCAN_PERIOD: Duration = Duration::from_secs(1);
/// In a large tree it looks less often: for one part of the time in so many.
const SCAN_SHARE: u32 = 100;

pub(crate) struct Server {
    pub(crate) transport: Transport,
    pub(crate) client: Client,
    pub(crate) workspace: Workspace,
    pub(crate) runs: Runs,
    publisher: Publisher,
    next_scan: Instant,
    is_shut_down: bool,
}

pub(crate) fn serve(host: Host, mut transport: Transport) -> bool {
    let Some(client) = await_client(&mut transport) else { return false };
    let mut server = Server {
        transport,
        workspace: Workspace::new(host, client.folders.clone()),
        client,
        runs: Runs::default(),
        publisher: Publisher::default(),
        next_scan: Instant::now(),
        is_shut_down: false,
    };
    match &server.client.checking {
        Ok(checking) => checking.apply(&mut server.workspace),
        Err(fault) => server.transport.show(MessageType::ERROR, fault.clone()),
    }
    server.scan();
    loop {
        match server.transport.receive(server.patience()) {
            Ok(Message::Notification(it)) if it.method == Exit::METHOD => {
                return server.is_shut_down;
            }
            Err(RecvTimeoutError::Disconnected) => return server.is_shut_down,
            Ok(Message::Request(request)) => server.request(request),
            Ok(Message::Notification(notification)) => {
                if let Err(Failure(_, why)) = guarded(|| server.notification(notification)) {
                    eprintln!("a notification was dropped: {why}");
                }
            }
            Ok(Message::Response(_)) => {}
            Err(RecvTimeoutError::Timeout) => drop(guarded(|| server.work())),
        }
        drop(guarded(|| server.take_stock()));
    }
}

fn await_client(transport: &mut Transport) -> Option<Client> {
    loop {
        match transport.receive(Duration::MAX).ok()? {
            Message::Request(request) if request.method == Initialize::METHOD => {
                transport.reply(request.id, Ok(capabilities::of_server()));
                return Some(Client::new(request.params));
            }
            Message::Request(request) => {
                let failure =
                    Failure(ErrorCode::ServerNotInitialized, "`initialize` comes first".into());
                transport.reply::<()>(request.id, Err(failure));
            }
            Message::Notification(it) if it.method == Exit::METHOD => return None,
            _ => {}
        }
    }
}

/// A panic costs one piece of work, and not the session.
fn guarded<T>(work: impl FnOnce() -> Reply<T>) -> Reply<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err(Failure(ErrorCode::InternalError, format!("this is a bug in sstc: {text}")))
    })
}

impl Server {
    fn request(&mut self, Request { id, method, params }: Request) {
        let refusal = |why: &str| Err(Failure(ErrorCode::InvalidRequest, why.to_owned()));
        let reply = match method.as_str() {
            _ if self.is_shut_down => refusal("the server has been shut down"),
            Initialize::METHOD => refusal("the server is running already"),
            Shutdown::METHOD => {
                self.is_shut_down = true;
                self.runs.cancel(&self.transport, |_| true);
                Ok(serde_json::Value::Null)
            }
            // The reply comes when the test ends.
            ExecuteCommand::METHOD => match guarded(|| self.run_test(id.clone(), parse(params)?)) {
                Ok(()) => return,
                Err(failure) => Err(failure),
            },
            _ => guarded(|| requests::answer(&mut self.workspace, &method, params)),
        };
        self.transport.reply(id, reply);
    }

    /// How long to wait for a message before there is other work to do.
    fn patience(&self) -> Duration {
        let due = [self.publisher.due(), self.runs.due()].into_iter().flatten();
        due.fold(self.next_scan, Instant::min).saturating_duration_since(Instant::now())
    }

    /// A little of what can wait until no message does.
    fn work(&mut self) -> Reply<()> {
        if self.publisher.due().is_some_and(|due| due <= Instant::now()) {
            self.publisher.work(&mut self.workspace, &self.runs, &self.transport);
        } else if self.next_scan <= Instant::now() {
            self.scan();
        }
        Ok(())
    }

    /// Learns what has changed, and which tests have ended.
    fn take_stock(&mut self) -> Reply<()> {
        for file in self.workspace.take_changed() {
            self.publisher.note_change(&self.workspace, file);
        }
        for file in self.runs.poll(&self.workspace, &self.transport) {
            self.publisher.hurry(file);
        }
        Ok(())
    }

    pub(crate) fn scan(&mut self) {
        let start = Instant::now();
        self.next_scan = start + SCAN_PERIOD;
        self.workspace.scan();
        self.next_scan = self.next_scan.max(start + start.elapsed() * SCAN_SHARE);
    }
}

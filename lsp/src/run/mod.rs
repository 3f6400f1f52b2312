//! The command behind the "Run" lens. Its reply comes when the test ends, and a failure stays as a
//! diagnostic until its file changes or the test runs again.

mod child;
mod outcome;
mod settings;

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, RequestId};
use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    Diagnostic, ExecuteCommandParams, ProgressParams, ProgressParamsValue, ProgressToken, Uri,
    WorkDoneProgress, WorkDoneProgressBegin, WorkDoneProgressCreateParams,
};
use sstc_check::{FileId, TestOutline};

use crate::diagnostics;
use crate::server::Server;
use crate::transport::{Failure, Reply, Transport, parse};
use crate::workspace::Workspace;
use child::Child;
use outcome::Outcome;
pub(crate) use settings::Settings;

/// Takes the URI of a document and the name of a test in it, bare or as `module.name`.
pub(crate) const COMMAND: &str = "sstc.runTest";

/// The child keeps to the limit by itself. This is for compiling, and for the postamble.
const GRACE: Duration = Duration::from_secs(10);
const POLL_PERIOD: Duration = Duration::from_millis(20);

/// The file of a test, and its name as `module.name`.
type Test = (FileId, String);

pub(crate) struct Run {
    pub(crate) request: RequestId,
    pub(crate) progress: Option<ProgressToken>,
    test: Test,
    child: Child,
    deadline: Instant,
}

struct Failed {
    file: FileId,
    /// The text that the diagnostic's range is in.
    text: String,
    diagnostic: Diagnostic,
}

#[derive(Default)]
pub(crate) struct Runs {
    running: Vec<Run>,
    failed: BTreeMap<Test, Failed>,
}

pub(crate) fn qualified_name(workspace: &Workspace, test: &TestOutline) -> String {
    format!("{}.{}", test.id.module_name(&workspace.db), test.name)
}

fn find_test(workspace: &Workspace, file: FileId, name: &str) -> Option<TestOutline> {
    let mut tests = workspace.db.tests(file).into_iter();
    tests.find(|test| test.name == name || qualified_name(workspace, test) == name)
}

impl Server {
    pub(crate) fn run_test(
        &mut self,
        request: RequestId,
        params: ExecuteCommandParams,
    ) -> Reply<()> {
        if params.command != COMMAND {
            let message = format!("there is no command `{}`", params.command);
            return Err(Failure(ErrorCode::InvalidParams, message));
        }
        let (uri, name): (Uri, String) = parse(params.arguments.into())?;
        let workspace = &self.workspace;
        let test = workspace.file(&uri).and_then(|file| find_test(workspace, file, &name));
        let test = test.ok_or_else(|| format!("{} has no test case `{name}`", uri.as_str()))?;
        let file = test.location.file;
        let test = (file.written(), qualified_name(workspace, &test));

        let settings = self.client.run.as_ref().map_err(String::clone)?;
        let checking = self.client.checking.as_ref().map_err(String::clone)?;
        self.runs.cancel(&self.transport, |run| run.test == test);
        let child = Child::start(workspace, test.0, &test.1, settings, checking)
            .map_err(|error| format!("cannot run `{name}`: {error}"))?;
        let progress =
            self.client.shows_progress.then(|| begin(&mut self.transport, &request, &test.1));
        let deadline = Instant::now() + settings.time_limit + GRACE;
        self.runs.running.push(Run { request, progress, test, child, deadline });
        Ok(())
    }
}

/// Gives the user something to cancel the run with.
fn begin(transport: &mut Transport, request: &RequestId, title: &str) -> ProgressToken {
    let token = ProgressToken::String(format!("run {request}"));
    transport
        .request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() });
    let begin = WorkDoneProgressBegin {
        title: title.to_owned(),
        cancellable: Some(true),
        ..Default::default()
    };
    report(transport, token.clone(), WorkDoneProgress::Begin(begin));
    token
}

fn report(transport: &Transport, token: ProgressToken, progress: WorkDoneProgress) {
    let value = ProgressParamsValue::WorkDone(progress);
    transport.notify::<Progress>(ProgressParams { token, value });
}

impl Runs {
    pub(crate) fn due(&self) -> Option<Instant> {
        (!self.running.is_empty()).then(|| Instant::now() + POLL_PERIOD)
    }

    pub(crate) fn cancel(&mut self, transport: &Transport, is_meant: impl Fn(&Run) -> bool) {
        for run in self.running.extract_if(.., |run| is_meant(run)) {
            run.end(transport, Err(Failure::cancelled()));
        }
    }

    /// Ends the runs that are over, and gives the files whose diagnostics that changes.
    pub(crate) fn poll(&mut self, workspace: &Workspace, transport: &Transport) -> Vec<FileId> {
        let mut touched = Vec::new();
        let is_over = |run: &mut Run| run.child.end().is_some() || run.deadline <= Instant::now();
        for mut run in self.running.extract_if(.., is_over) {
            let outcome = match run.child.end() {
                Some(end) => Outcome::of(&run.child, end),
                None => Outcome::error("it was stopped at the time limit".to_owned()),
            };
            touched.extend(self.failed.remove(&run.test).map(|failed| failed.file));
            if let Some(failed) = run.failure(workspace, &outcome) {
                touched.push(failed.file);
                self.failed.insert(run.test.clone(), failed);
            }
            transport.show(outcome.message_type(), outcome.summary(&run.test.1));
            run.end(transport, Ok(outcome));
        }
        touched
    }

    pub(crate) fn failures(&self, workspace: &Workspace, file: FileId) -> Vec<Diagnostic> {
        let text = workspace.db.source(file).1;
        let current = self.failed.values().filter(|it| it.file == file && it.text == text);
        current.map(|failed| failed.diagnostic.clone()).collect()
    }
}

impl Run {
    /// At the name of the test, if the outcome has no place in a file of the user.
    fn failure(&self, workspace: &Workspace, outcome: &Outcome) -> Option<Failed> {
        let ((file, name), severity) = (&self.test, outcome.severity()?);
        let (file, text, range) = match outcome.place(&self.child) {
            Some((copy, range)) => (copy.file, copy.text.as_str(), range),
            None => {
                let at = workspace.db.written(find_test(workspace, *file, name)?.location);
                (at.file, workspace.db.source(at.file).1, workspace.lines(at.file).range(at.span))
            }
        };
        let diagnostic = diagnostics::new(range, severity, &outcome.verdict, outcome.report(name));
        Some(Failed { file, text: text.to_owned(), diagnostic })
    }

    fn end(self, transport: &Transport, reply: Reply<Outcome>) {
        drop(self.child);
        if let Some(token) = self.progress {
            report(transport, token, WorkDoneProgress::End(Default::default()));
        }
        transport.reply(self.request, reply);
    }
}

//! Publishing diagnostics: those of an edited document at once, and those of the files that the
//! edit may reach when the typing pauses.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::time::{Duration, Instant};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Range,
};
use sstc_check::{DefId, FileId, Severity};
use sstc_syntax::{LexemeKind, NOT_UTF_8};

use crate::run::Runs;
use crate::transport::Transport;
use crate::view::View;
use crate::workspace::Workspace;

const PAUSE: Duration = Duration::from_millis(100);
/// The database is renewed when it holds this many definitions that are gone, and a hundredth as
/// many as there are.
const MOST_GONE: usize = 200;

#[derive(Default)]
pub(crate) struct Publisher {
    /// These are published even if they are as before, since the client waits for their version.
    urgent: VecDeque<FileId>,
    /// The files whose changes have not been followed to other files, and when that is due.
    changed: BTreeSet<FileId>,
    pause_ends: Option<Instant>,
    /// Open documents come first.
    stale: BTreeSet<(bool, FileId)>,
    known: HashMap<FileId, Known>,
    /// Each definition that the database has had.
    definitions: HashSet<DefId>,
}

/// What a file had when it was last looked at.
#[derive(Default)]
struct Known {
    diagnostics: Vec<Diagnostic>,
    modules: Vec<String>,
    definitions: usize,
}

impl Publisher {
    pub(crate) fn note_change(&mut self, workspace: &Workspace, file: FileId) {
        if is_open(workspace, file) {
            self.hurry(file);
        }
        self.changed.insert(file);
        self.pause_ends = Some(Instant::now() + PAUSE);
    }

    pub(crate) fn hurry(&mut self, file: FileId) {
        if !self.urgent.contains(&file) {
            self.urgent.push_back(file);
        }
    }

    /// When there is work to do, if there is any.
    pub(crate) fn due(&self) -> Option<Instant> {
        let is_ready =
            !self.urgent.is_empty() || self.pause_ends.is_none() && !self.stale.is_empty();
        if is_ready { Some(Instant::now()) } else { self.pause_ends }
    }

    /// Does at most one file.
    pub(crate) fn work(&mut self, workspace: &mut Workspace, runs: &Runs, transport: &Transport) {
        if let Some(file) = self.urgent.pop_front() {
            self.publish(workspace, runs, transport, file, true);
            self.renew_if_wasteful(workspace);
        } else if self.pause_ends.take().is_some() {
            self.follow_changes(workspace);
        } else if let Some((_, file)) = self.stale.pop_first() {
            self.publish(workspace, runs, transport, file, false);
            if self.stale.is_empty() {
                self.renew_if_wasteful(workspace);
            }
        }
    }

    fn follow_changes(&mut self, workspace: &Workspace) {
        let (db, changed) = (&workspace.db, std::mem::take(&mut self.changed));
        // A module that comes or goes may be what any import means.
        let mut reaches_all = false;
        for &file in &changed {
            let (known, modules) = (self.known.entry(file).or_default(), db.module_names(file));
            reaches_all |= known.modules != modules;
            known.modules = modules;
        }
        for (file, document) in workspace.documents() {
            let is_open = document.version.is_some();
            if reaches_all || is_open || db.needed_files(file).iter().any(|it| changed.contains(it))
            {
                self.stale.insert((!is_open, file));
            }
        }
    }

    fn publish(
        &mut self,
        workspace: &Workspace,
        runs: &Runs,
        transport: &Transport,
        file: FileId,
        is_awaited: bool,
    ) {
        let Some(document) = workspace.document(file) else { return };
        let mut diagnostics = of_file(workspace, file);
        diagnostics.extend(runs.failures(workspace, file));
        let known = self.known.entry(file).or_default();
        if is_awaited || known.diagnostics != diagnostics {
            known.diagnostics.clone_from(&diagnostics);
            let params =
                PublishDiagnosticsParams::new(document.uri.clone(), diagnostics, document.version);
            transport.notify::<PublishDiagnostics>(params);
        }
        known.definitions = workspace.db.definitions(file).count();
        self.definitions.extend(workspace.db.definitions(file));
    }

    /// Each keystroke in the name of a definition or module leaves the old one in the database.
    fn renew_if_wasteful(&mut self, workspace: &mut Workspace) {
        let present: usize = self.known.values().map(|known| known.definitions).sum();
        if self.definitions.len() > present + MOST_GONE.max(present / 100) {
            workspace.db = workspace.db.renewed();
            let db = &workspace.db;
            self.definitions = self.known.keys().flat_map(|&file| db.definitions(file)).collect();
        }
    }
}

fn is_open(workspace: &Workspace, file: FileId) -> bool {
    workspace.document(file).is_some_and(|document| document.version.is_some())
}

/// Only open documents get lints.
fn of_file(workspace: &Workspace, file: FileId) -> Vec<Diagnostic> {
    if let Some(fault) = workspace.document(file).and_then(|document| document.fault.clone()) {
        return vec![new(Range::default(), DiagnosticSeverity::ERROR, "file", fault)];
    }
    let lints = if is_open(workspace, file) { workspace.db.file_lints(file) } else { Vec::new() };
    let (all, view) =
        (workspace.db.file_diagnostics(file).iter().chain(&lints), workspace.view(file));
    let mut all: Vec<Diagnostic> = all.map(|it| convert(workspace, &view, it)).collect();
    all.dedup();
    all.extend(lost_characters(workspace, file));
    all
}

/// An editor shows each byte that it cannot decode as U+FFFD, which in a text is an error.
fn lost_characters(workspace: &Workspace, file: FileId) -> Vec<Diagnostic> {
    if !workspace.document(file).is_some_and(|it| it.version.is_some() && it.has_stray_bytes) {
        return Vec::new();
    }
    let (text, lines) = (workspace.db.source(file).1, workspace.lines(file));
    let lexemes = sstc_syntax::lexemes(text, workspace.db.dialect(file)).into_iter();
    let spoilt = lexemes.filter(|it| {
        it.kind == LexemeKind::Text && text[it.span.range()].contains(char::REPLACEMENT_CHARACTER)
    });
    let error =
        |span| new(lines.range(span), DiagnosticSeverity::ERROR, "syntax", NOT_UTF_8.into());
    spoilt.map(|lexeme| error(lexeme.span)).collect()
}

pub(crate) fn new(
    range: Range,
    severity: DiagnosticSeverity,
    code: &str,
    message: String,
) -> Diagnostic {
    let code = Some(NumberOrString::String(code.to_owned()));
    Diagnostic::new(range, Some(severity), code, Some("sstc".to_owned()), message, None, None)
}

pub(crate) fn convert(
    workspace: &Workspace,
    view: &View<'_>,
    diagnostic: &sstc_check::Diagnostic,
) -> Diagnostic {
    let sstc_check::Diagnostic { code, message, location, related, help, .. } = diagnostic;
    let severity = match diagnostic.severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    };
    let mut message = help.as_ref().map_or(message.clone(), |help| format!("{message}\n{help}"));
    let mut related = related.clone();
    let written = workspace.db.written(*location);
    if written.file != view.file {
        let line = workspace.lines(written.file).position(written.span.start).line + 1;
        message = format!("{}:{line}: {message}", workspace.db.source(written.file).0);
        related.insert(0, (written, "in the included file".to_owned()));
    }
    let places = workspace.locations(related.iter().map(|(location, _)| *location));
    let notes = places.into_iter().zip(&related).map(|(location, (_, note))| {
        DiagnosticRelatedInformation { location, message: note.clone() }
    });
    Diagnostic {
        related_information: (!related.is_empty()).then(|| notes.collect()),
        tags: code.starts_with("unused-").then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..new(view.range(*location), severity, code, message)
    }
}

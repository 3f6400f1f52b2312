//! What the compiler has to say about a program.

use sstc_syntax::Span;

use crate::FileId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    pub location: Location,
    pub label: Option<String>,
    pub related: Vec<(Location, String)>,
    pub help: Option<String>,
}

impl Diagnostic {
    /// Whether it is reported at the first place only.
    pub(crate) fn is_named_once(&self) -> bool {
        self.code == Code::Unsupported.name() || self.code == Code::UnknownModule.name()
    }
}

/// What comes before the name of a feature.
pub(crate) const UNSUPPORTED: &str = "sstc does not support ";

/// The kinds of diagnostic. Their names are part of the JSON output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    Syntax,
    Unsupported,
    UnknownModule,
    UnknownName,
    AmbiguousName,
    DuplicateName,
    Import,
    Cycle,
    TypeMismatch,
    InvalidType,
    InvalidValue,
    InvalidTemplate,
    NotConstant,
    NotAssignable,
    Arguments,
    Misplaced,
    RunsOn,
    Port,
    SideEffect,
    Attribute,
    Layout,
    Config,
    Todo,
    UnusedName,
    UnusedImport,
    DuplicateStep,
    TimerNotStarted,
    ChecksNothing,
    UnsoundConstant,
}

impl Code {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::Unsupported => "unsupported",
            Code::UnknownModule => "unknown-module",
            Code::UnknownName => "unknown-name",
            Code::AmbiguousName => "ambiguous-name",
            Code::DuplicateName => "duplicate-name",
            Code::Import => "import",
            Code::Cycle => "cycle",
            Code::TypeMismatch => "type-mismatch",
            Code::InvalidType => "invalid-type",
            Code::InvalidValue => "invalid-value",
            Code::InvalidTemplate => "invalid-template",
            Code::NotConstant => "not-constant",
            Code::NotAssignable => "not-assignable",
            Code::Arguments => "arguments",
            Code::Misplaced => "misplaced",
            Code::RunsOn => "runs-on",
            Code::Port => "port",
            Code::SideEffect => "side-effect",
            Code::Attribute => "attribute",
            Code::Layout => "layout",
            Code::Config => "config",
            Code::Todo => "todo",
            Code::UnusedName => "unused-name",
            Code::UnusedImport => "unused-import",
            Code::DuplicateStep => "duplicate-step",
            Code::TimerNotStarted => "timer-not-started",
            Code::ChecksNothing => "checks-nothing",
            Code::UnsoundConstant => "unsound-constant",
        }
    }
}

/// A diagnostic whose spans count from the start of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) span: Span,
    pub(crate) message: String,
    related: Vec<(Span, String)>,
    pub(crate) help: Option<String>,
}

impl Problem {
    pub(crate) fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, code, span, message, related: Vec::new(), help: None }
    }

    pub(crate) fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    pub(crate) fn unsupported(feature: &str, span: Span) -> Self {
        Self::error(Code::Unsupported, span, format!("{UNSUPPORTED}{feature}"))
    }

    pub(crate) fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    pub(crate) fn related(mut self, span: Span, note: impl Into<String>) -> Self {
        self.related.push((span, note.into()));
        self
    }

    /// The same problem in another text.
    pub(crate) fn moved_to(self, span: Span) -> Self {
        Self { span, related: Vec::new(), ..self }
    }

    /// The diagnostic, for a definition that starts at `offset` in `file`.
    pub(crate) fn placed(&self, file: FileId, offset: u32) -> Diagnostic {
        let place = |span: Span| Location { file, span: span.shifted(offset) };
        Diagnostic {
            severity: self.severity,
            code: self.code.name(),
            message: self.message.clone(),
            location: place(self.span),
            label: None,
            related: self.related.iter().map(|(span, note)| (place(*span), note.clone())).collect(),
            help: self.help.clone(),
        }
    }
}

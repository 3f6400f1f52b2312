//! What the compiler has to say about a program.

use sstc_syntax::Span;

use crate::database::is_strict;
use crate::{Db, FileId};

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

macro_rules! codes {
    ($($code:ident $name:literal)*) => {
        /// The kinds of diagnostic. Their names are a promise to users: see `docs/diagnostics.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($code),*
        }

        impl Code {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Code::$code => $name),*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax"
    Unsupported "unsupported"
    LimitExceeded "limit-exceeded"
    UnknownModule "unknown-module"
    UnknownName "unknown-name"
    AmbiguousName "ambiguous-name"
    AmbiguousType "ambiguous-type"
    AmbiguousPort "ambiguous-port"
    DuplicateName "duplicate-name"
    DuplicatePart "duplicate-part"
    DuplicateCase "duplicate-case"
    Cycle "cycle"
    TypeMismatch "type-mismatch"
    ComponentMismatch "component-mismatch"
    PortMismatch "port-mismatch"
    InvalidImport "invalid-import"
    InvalidType "invalid-type"
    InvalidValue "invalid-value"
    InvalidTemplate "invalid-template"
    InvalidParameter "invalid-parameter"
    InvalidArguments "invalid-arguments"
    InvalidAttribute "invalid-attribute"
    InvalidLayout "invalid-layout"
    InvalidConfig "invalid-config"
    NotConstant "not-constant"
    NotAssignable "not-assignable"
    MissingReturn "missing-return"
    Misplaced "misplaced"
    SideEffect "side-effect"
    Todo "todo"
    ShadowedModule "shadowed-module"
    InternalModule "internal-module"
    CopiedInout "copied-inout"
    DroppedResult "dropped-result"
    NoOwnCheck "no-own-check"
    OneSidedCheck "one-sided-check"
    SwappedFields "swapped-fields"
    MixedEnumerations "mixed-enumerations"
    IgnoredArgument "ignored-argument"
    UnusedName "unused-name"
    UnusedImport "unused-import"
    DuplicateStep "duplicate-step"
    TimerNotStarted "timer-not-started"
    ChecksNothing "checks-nothing"
    UnsoundConstant "unsound-constant"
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

    /// What Titan allows and the standard forbids: a warning, or an error with `--strict`.
    pub(crate) fn liberty(db: &dyn Db, code: Code, span: Span, message: impl Into<String>) -> Self {
        let severity = if is_strict(db) { Severity::Error } else { Severity::Warning };
        Self { severity, ..Self::error(code, span, message) }
    }

    /// A liberty that does no harm, and so draws no warning.
    pub(crate) fn harmless_liberty(
        db: &dyn Db,
        code: Code,
        span: Span,
        message: impl Into<String>,
    ) -> Option<Self> {
        is_strict(db).then(|| Self::error(code, span, message))
    }

    pub(crate) fn unsupported(feature: &str, span: Span) -> Self {
        Self::error(Code::Unsupported, span, format!("{UNSUPPORTED}{feature}"))
    }

    pub(crate) fn defined_twice(name: &str, span: Span, first: Span) -> Self {
        Self::error(Code::DuplicateName, span, format!("`{name}` is defined twice"))
            .related(first, "first defined here")
    }

    pub(crate) fn circular(name: &str, span: Span) -> Self {
        Self::error(Code::Cycle, span, format!("`{name}` is defined in terms of itself"))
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
            related: self.related.iter().map(|(span, note)| (place(*span), note.clone())).collect(),
            help: self.help.clone(),
        }
    }
}

//! What the checker has seen in one definition. Spans count from the definition's start.

use rustc_hash::FxHashMap;
use sstc_core::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::Name;

use super::{Meaning, Symbol, SymbolKind};
use crate::modules::declared;
use crate::typed::Form;
use crate::{Db, DefId, Ty, body};

/// The name that stands for the cursor while a definition is checked for completion.
pub(crate) const CURSOR: &str = "sstc_cursor_";

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Record {
    /// A name that the checker made up has the span of what it was made from.
    pub(crate) occurrences: Vec<Occurrence>,
    pub(crate) declarations: FxHashMap<Symbol, Declaration>,
    /// Arguments and fields that are given by position, with their names.
    pub(crate) unnamed: Vec<(Span, Name)>,
    pub(crate) literals: Vec<Literal>,
    /// Where the subject of each operation but `start` begins.
    pub(crate) passive_subjects: Vec<u32>,
    /// What the runtime has against constants of coded types.
    pub(crate) objections: Vec<(Span, String)>,
    pub(crate) runs_on: Option<Ty>,
    pub(crate) has_errors: bool,
    pub(crate) cursor: Option<Cursor>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Occurrence {
    pub(crate) span: Span,
    pub(crate) symbol: Symbol,
    pub(crate) is_declaration: bool,
}

impl Occurrence {
    pub(crate) fn using(symbol: Symbol, span: Span) -> Self {
        Self { span, symbol, is_declaration: false }
    }

    pub(crate) fn declaring(symbol: Symbol, span: Span) -> Self {
        Self { span, symbol, is_declaration: true }
    }
}

/// Something that is declared inside a definition.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Declaration {
    pub(crate) kind: SymbolKind,
    pub(crate) name: Span,
    /// All of its text, where that describes it best.
    pub(crate) extent: Option<Span>,
    pub(crate) ty: Ty,
    pub(crate) form: Form,
    pub(crate) value: Option<Constant>,
    pub(crate) doc: Option<String>,
}

impl Declaration {
    pub(crate) fn new(kind: SymbolKind, name: Span, ty: Ty) -> Self {
        Self { kind, name, extent: None, ty, form: Form::Value, value: None, doc: None }
    }
}

/// A `{ .. }` of a record or union that gives no field by position.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Literal {
    pub(crate) span: Span,
    pub(crate) ty: Ty,
    pub(crate) takes_matchers: bool,
    pub(crate) named: Vec<Name>,
}

/// What may stand where [`CURSOR`] does.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Cursor {
    pub(crate) locals: Vec<Symbol>,
    /// Any one of these types will do.
    pub(crate) wanted: Vec<Ty>,
    pub(crate) takes_template: bool,
    pub(crate) wants_type: bool,
    pub(crate) is_new_name: bool,
    pub(crate) qualifier: Option<Qualifier>,
    /// The literal in which a field's name may stand here.
    pub(crate) key_of: Option<Literal>,
}

/// What stands before the cursor and leaves only a few names.
#[derive(Debug, PartialEq)]
pub(crate) enum Qualifier {
    Module(Name),
    /// A type, or something of that type.
    Type(Ty),
    PortOf(DefId),
    Goto,
    /// A named argument, or what follows one.
    ArgumentName,
}

#[salsa::tracked]
pub(super) fn record(db: &dyn Db, def: DefId) -> Record {
    declared(db, def).map(|declared| body::record(db, def, declared)).unwrap_or_default()
}

pub(crate) fn uses_member(db: &dyn Db, def: DefId, name: &str) -> bool {
    let mut symbols = record(db, def).occurrences.iter().map(|it| &it.symbol);
    symbols.any(|it| matches!(it.meaning, Meaning::Member(_)) && it.name == name)
}

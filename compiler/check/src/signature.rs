//! What the users of a definition need to know about it.

use sstc_core::Constant;
use sstc_syntax::ast::{BehaviourKind, Ident, Name};

use crate::body::{self, checked};
use crate::limits::with_stack;
use crate::modules::DefKind;
use crate::typed::{Code, Form};
use crate::{Db, DefId, Internal, Ty};

/// The header of a function, altstep, test case, template or behaviour type.
#[derive(Clone, Debug, PartialEq)]
pub struct Callable {
    pub kind: CallableKind,
    pub(crate) parameters: Vec<Parameter>,
    pub runs_on: Option<Ty>,
    pub(crate) mtc: Option<Ty>,
    pub system: Option<Ty>,
    /// [`Ty::Void`] where there is none.
    pub result: Ty,
    pub result_form: Form,
    /// A function marked `@control`.
    pub(crate) is_control: bool,
    /// The port type that it translates for.
    pub(crate) port: Option<Ty>,
    /// That of a template.
    pub(crate) deferral: Option<Deferral>,
}

impl Callable {
    /// The type and the form of each parameter, and whether it is passed by reference.
    pub fn parameter_types(&self) -> impl Iterator<Item = (Ty, Form, bool)> {
        self.parameters.iter().map(|it| (it.held.0, it.held.1, it.passing != Passing::In))
    }

    /// Whether it is a template that is evaluated anew at each use.
    pub fn is_fuzzy(&self) -> bool {
        self.deferral.is_some_and(|it| it.is_fuzzy)
    }

    /// The type of the record that the runtime gives for a finished call: `first`, and then the
    /// final value of each argument.
    pub(crate) fn results_after(&self, db: &dyn Db, first: (Ty, Form)) -> Ty {
        let finals = self.parameters.iter().map(|it| it.held);
        Ty::internal(db, Internal::Results(std::iter::once(first).chain(finals).collect()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallableKind {
    Function,
    Altstep,
    Testcase,
    Control,
    Template,
}

impl From<BehaviourKind> for CallableKind {
    fn from(kind: BehaviourKind) -> Self {
        match kind {
            BehaviourKind::Function => CallableKind::Function,
            BehaviourKind::Altstep => CallableKind::Altstep,
            BehaviourKind::Testcase => CallableKind::Testcase,
            BehaviourKind::Control => CallableKind::Control,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) ty: Ty,
    pub(crate) form: Form,
    pub(crate) passing: Passing,
    pub(crate) has_default: bool,
    /// The variable of the component that an `out` or `inout` parameter has as its default.
    pub(crate) default_member: Option<Name>,
    pub(crate) deferral: Option<Deferral>,
    /// The type and form of its local. They are the parameter's own unless it is deferred.
    pub(crate) held: (Ty, Form),
}

/// `@lazy` or `@fuzzy`: an expression is evaluated where its value is first needed, or each time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Deferral {
    pub(crate) is_fuzzy: bool,
    pub(crate) is_deterministic: bool,
}

impl Deferral {
    pub(crate) fn of(modifiers: &[Ident]) -> Option<Self> {
        let has = |word| modifiers.iter().any(|it| it.name == word);
        let (is_fuzzy, is_deterministic) = (has("@fuzzy"), has("@deterministic"));
        (is_fuzzy || has("@lazy")).then_some(Self { is_fuzzy, is_deterministic })
    }

    /// What a variable of this type and form holds. A deferred one may hold an expression.
    pub(crate) fn held(db: &dyn Db, deferral: Option<Self>, ty: Ty, form: Form) -> (Ty, Form) {
        match deferral {
            Some(_) if ty != Ty::Error => (Ty::internal(db, Internal::Dynamic), Form::Value),
            _ => (ty, form),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Passing {
    /// Also timers and ports, which are references themselves.
    In,
    Out,
    InOut,
}

/// The type of a constant or module parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DeclaredValue {
    pub(crate) ty: Ty,
    pub(crate) form: Form,
}

impl DeclaredValue {
    pub(crate) const INVALID: Self = Self { ty: Ty::Error, form: Form::Value };
}

#[salsa::tracked(returns(copy), cycle_result = |_, _, _| DeclaredValue::INVALID)]
pub(crate) fn declared_value(db: &dyn Db, def: DefId) -> DeclaredValue {
    with_stack(|| body::declared_value(db, def))
}

#[salsa::tracked(returns(as_ref), cycle_result = |_, _, _| None)]
fn callable(db: &dyn Db, def: DefId) -> Option<Callable> {
    body::header(db, def)
}

/// The value of a constant or of a template with no parameters, if the compiler can work it out.
#[salsa::tracked(returns(as_ref), cycle_result = |_, _, _| None)]
pub(crate) fn known_value(db: &dyn Db, def: DefId) -> Option<Constant> {
    match &checked(db, def).body.code {
        Code::Value(value) if def.callable(db).is_none_or(|it| it.deferral.is_none()) => {
            value.constant().cloned()
        }
        _ => None,
    }
}

impl DefId {
    /// The type that it is, has or gives.
    pub(crate) fn ty(self, db: &dyn Db) -> Option<Ty> {
        match self.entry(db)?.kind {
            DefKind::Type { .. } => Some(Ty::of_definition(db, self)),
            DefKind::Const | DefKind::ModulePar => Some(declared_value(db, self).ty),
            _ => self.callable(db).map(|header| header.result),
        }
    }

    pub fn callable(self, db: &dyn Db) -> Option<&Callable> {
        callable(db, self)
    }

    pub fn body(self, db: &dyn Db) -> &crate::typed::Body {
        body::to_run(db, self)
    }
}

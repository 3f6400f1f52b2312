//! What the users of a definition need to know about it.

use sstc_core::Constant;
use sstc_syntax::ast::{BehaviourKind, Name};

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
}

impl Callable {
    /// The type and the form of each parameter, and whether it is passed by reference.
    pub fn parameter_types(&self) -> impl Iterator<Item = (Ty, Form, bool)> {
        self.parameters.iter().map(|it| (it.ty, it.form, it.passing != Passing::In))
    }

    /// The type of the record that the runtime gives for a finished call: `first`, and then the
    /// final value of each argument.
    pub(crate) fn results_after(&self, db: &dyn Db, first: (Ty, Form)) -> Ty {
        let finals = self.parameters.iter().map(|it| (it.ty, it.form));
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
        Code::Value(value) => value.constant().cloned(),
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

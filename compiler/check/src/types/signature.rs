//! Signatures (clause 14).
//!
//! As the type of a template, a signature is a record of its parameters. What crosses a port has a
//! type of its own: a call has the `in` and `inout` parameters, a reply has the `out` and `inout`
//! ones and the result, and an exception has its value.

use rustc_hash::FxHashMap;
use sstc_core::types::Traffic;
use sstc_syntax::ast::{self, DefinitionKind, Direction, TypeKind};

use super::{Field, Origin, Shape, Ty};
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::ids::TypeKey;
use crate::modules::declared;
use crate::{Db, DefId};

#[derive(Debug, PartialEq)]
pub(crate) struct Signature {
    def: DefId,
    directions: Vec<Direction>,
    pub(crate) no_block: bool,
    pub(crate) result: Option<Ty>,
    pub(crate) exceptions: Vec<Ty>,
}

fn syntax(db: &dyn Db, def: DefId) -> Option<&ast::Signature> {
    let DefinitionKind::Type(definition) = &declared(db, def)?.definition.kind else { return None };
    let TypeKind::Signature(signature) = &definition.ty.kind else { return None };
    Some(signature)
}

#[salsa::tracked(returns(as_ref), cycle_result = |_, _, _| None)]
fn signature(db: &dyn Db, def: DefId) -> Option<Signature> {
    let (syntax, mut checker) = (syntax(db, def)?, Checker::new(db, def));
    let direction = |parameter: &ast::Parameter| parameter.direction.unwrap_or(Direction::In);
    Some(Signature {
        def,
        directions: syntax.parameters.iter().map(direction).collect(),
        no_block: syntax.no_block,
        result: syntax.returns.as_ref().map(|returns| checker.returned_type(returns)),
        exceptions: syntax.exceptions.iter().map(|ty| checker.ty(ty)).collect(),
    })
}

impl Ty {
    pub(crate) fn signature(self, db: &dyn Db) -> Option<&Signature> {
        let (def, []) = self.declaration(db)? else { return None };
        signature(db, def)
    }

    /// Whether it is a signature. This asks nothing of other definitions, so it cannot be circular.
    pub(crate) fn is_signature(self, db: &dyn Db) -> bool {
        matches!(self.declaration(db), Some((def, [])) if syntax(db, def).is_some())
    }

    pub(super) fn traffic(self, db: &dyn Db) -> Option<Traffic> {
        let Ty::Defined(key) = self else { return None };
        let Origin::Procedure(_, traffic, _) = key.origin(db) else { return None };
        Some(*traffic)
    }
}

impl Signature {
    /// The indices of the parameters that a call or a reply carries.
    pub(crate) fn carried(&self, traffic: Traffic) -> impl Iterator<Item = usize> {
        let left_out = if traffic == Traffic::Call { Direction::Out } else { Direction::In };
        (0..self.directions.len()).filter(move |&index| self.directions[index] != left_out)
    }

    /// `nth` is the index of an exception's type, and otherwise zero.
    pub(crate) fn on_port(&self, db: &dyn Db, traffic: Traffic, nth: usize) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Procedure(self.def, traffic, nth)))
    }
}

/// The name and the shape of what crosses a port.
pub(super) fn on_port(db: &dyn Db, def: DefId, traffic: Traffic, nth: usize) -> (String, Shape) {
    let Some(signature) = signature(db, def) else { return (String::new(), Shape::Error) };
    let all = Ty::of_definition(db, def).shape(db).fields();
    let parameters = || signature.carried(traffic).filter_map(|index| all.get(index).cloned());
    // `value` is a keyword, so no parameter has this name.
    let value = |ty| field("value".into(), ty);
    let (word, fields) = match traffic {
        Traffic::Message | Traffic::Call => ("call", parameters().collect()),
        Traffic::Reply => ("reply", parameters().chain(signature.result.map(value)).collect()),
        Traffic::Exception => ("exception", [value(signature.exceptions[nth])].into()),
    };
    let name = match traffic {
        Traffic::Exception => {
            format!("{word} {} of {}", signature.exceptions[nth].name(db), def.name(db))
        }
        _ => format!("{word} {}", def.name(db)),
    };
    (name, Shape::Record { fields, is_set: false })
}

fn field(name: ast::Name, ty: Ty) -> Field {
    Field { name, ty, optional: false, is_default: false }
}

/// The record of the parameters. This reports all that is wrong with the definition.
pub(super) fn shape(checker: &mut Checker<'_>, syntax: &ast::Signature) -> Shape {
    let mut first_seen = FxHashMap::default();
    let mut fields = Vec::new();
    for (written, parameter) in syntax.parameters.iter().zip(checker.parameters(&syntax.parameters))
    {
        if let Some(first) = first_seen.insert(&written.name.name, written.name.span) {
            checker.defined_twice(&written.name, first);
        }
        let is_plain = written.template.is_none() && written.modifiers.is_empty();
        if !is_plain || written.default.is_some() {
            let message = "the parameter of a signature is a plain value, with no default";
            checker.error(Code::InvalidParameter, written.span, message);
        } else if syntax.no_block && written.direction.is_some_and(|it| it != Direction::In) {
            let message = "a `noblock` signature has no reply, and so only `in` parameters";
            checker.error(Code::InvalidParameter, written.span, message);
        }
        checker.require_sendable(parameter.ty, written.ty.span);
        fields.push(field(parameter.name, parameter.ty));
    }
    if let Some(returns) = &syntax.returns {
        if returns.template.is_some() {
            checker.error(
                Code::InvalidType,
                returns.ty.span,
                "a signature returns a value, not a template",
            );
        }
        let result = checker.returned_type(returns);
        checker.require_sendable(result, returns.ty.span);
    }
    let mut exceptions = Vec::new();
    for written in &syntax.exceptions {
        let ty = checker.data_type(written);
        if ty != Ty::Error && exceptions.contains(&ty) {
            checker.error(Code::InvalidType, written.span, "this exception is listed twice");
        }
        checker.require_sendable(ty, written.span);
        exceptions.push(ty);
    }
    Shape::Record { fields: fields.into(), is_set: false }
}

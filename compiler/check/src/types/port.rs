//! Port types: what may go in and out (clause 6.2.9).

use std::sync::Arc;

use sstc_syntax::Span;
use sstc_syntax::ast::{self, Direction, PortKind};

use super::{Shape, Ty};
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::{DefId, Parameter};

#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct PortType {
    pub(crate) incoming: Vec<Ty>,
    pub(crate) outgoing: Vec<Ty>,
    pub(crate) kind: PortKind,
    /// The signatures that it lists as `in`, and takes calls of.
    pub(crate) served: Vec<Ty>,
    /// Those that it lists as `out`.
    pub(crate) called: Vec<Ty>,
    /// It says `all`, or lists a type that has drawn an error.
    pub(crate) takes_any_type: bool,
    pub(crate) address: Option<Ty>,
    /// The definition whose mappings give the port other types on the outside.
    pub(crate) mappings: Option<DefId>,
    /// Those of `map param`, then of `unmap param`.
    pub(crate) parameters: [Vec<Parameter>; 2],
}

pub(super) fn shape(
    checker: &mut Checker<'_>,
    syntax: &ast::PortType,
    span: Span,
    address: Option<Ty>,
    mappings: Option<DefId>,
) -> Shape {
    if let Some(unsupported) = &syntax.unsupported {
        checker.unsupported(unsupported.feature, unsupported.span);
        return Shape::Error;
    }
    if let Some(second) = syntax.address.get(1) {
        checker.error(Code::InvalidType, second.span, "a port has at most one address type");
    }
    let parameters = [&syntax.map_parameters, &syntax.unmap_parameters].map(|clauses| {
        if let Some(second) = clauses.get(1).and_then(|clause| clause.first()) {
            checker.error(
                Code::InvalidType,
                second.span,
                "a port has at most one such `param` clause",
            );
        }
        let parameters =
            clauses.first().map(|clause| checker.parameters(clause)).unwrap_or_default();
        for (written, parameter) in clauses.iter().flatten().zip(&parameters) {
            checker.require_data(parameter.ty, written.ty.span);
        }
        parameters
    });
    let mut port =
        PortType { address, mappings, parameters, kind: syntax.kind, ..PortType::default() };
    if syntax.kind == PortKind::Procedure && syntax.lists.is_empty() {
        checker.error(Code::InvalidType, span, "a `procedure` port lists at least one signature");
    }
    for list in &syntax.lists {
        port.takes_any_type |= list.types.is_empty();
        for written in &list.types {
            let ty = checker.ty(written);
            port.takes_any_type |= ty == Ty::Error;
            let (incoming, outgoing) = match (ty.is_signature(checker.db), syntax.kind) {
                (true, PortKind::Message) | (false, PortKind::Procedure) if ty != Ty::Error => {
                    let message = "a `message` port lists types, and a `procedure` port signatures";
                    checker.error(Code::InvalidType, written.span, message);
                    port.takes_any_type = true;
                    continue;
                }
                (true, _) => (&mut port.served, &mut port.called),
                (false, _) => (&mut port.incoming, &mut port.outgoing),
            };
            incoming.extend((list.direction != Direction::Out).then_some(ty));
            outgoing.extend((list.direction != Direction::In).then_some(ty));
        }
    }
    Shape::Port(Arc::new(port))
}

//! Port types: what may go in and out (clause 6.2.9).

use std::sync::Arc;

use sstc_syntax::ast::{self, Direction};

use super::{Shape, Ty};
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::{DefId, Parameter};

#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct PortType {
    pub(crate) incoming: Vec<Ty>,
    pub(crate) outgoing: Vec<Ty>,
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
        clauses.first().map(|clause| checker.parameters(clause)).unwrap_or_default()
    });
    let mut port = PortType { address, mappings, parameters, ..PortType::default() };
    for list in &syntax.lists {
        port.takes_any_type |= list.types.is_empty();
        for written in &list.types {
            let ty = checker.ty(written);
            port.takes_any_type |= ty == Ty::Error;
            if list.direction != Direction::Out {
                port.incoming.push(ty);
            }
            if list.direction != Direction::In {
                port.outgoing.push(ty);
            }
        }
    }
    Shape::Port(Arc::new(port))
}

//! Titan's `user` ports, which have other types on the outside than on the inside.
//!
//! The body of such a port type is the function that [`Action::Translate`] describes.

mod notation;

use sstc_codec::is_known;
use sstc_core::Action;
use sstc_core::Constant;
use sstc_core::value::Kind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Name, TypeKind};

use super::coding::{Choice, Decoding};
use super::{Checker, Want};
use crate::diagnostic::Code as Fault;
use crate::modules::declared;
use crate::typed::{Argument, Code, Expr, ExprKind, Form, Link, LocalId, Stmt, StmtKind, Variable};
use crate::{Db, DefId, Internal, Passing, Ty};
use notation::{Mapping, MappingTarget, Method};

const MESSAGE: LocalId = LocalId(0);
const OUTCOME: LocalId = LocalId(1);

fn user_attribute(db: &dyn Db, port: DefId) -> Option<&ast::Attribute> {
    declared(db, port)?.definition.attributes.iter().find(|it| notation::is_user(it))
}

pub(crate) fn has_mappings(db: &dyn Db, port: DefId) -> bool {
    user_attribute(db, port).is_some()
}

/// Ends the function with this outcome.
fn finish(outcome: Expr) -> Vec<Stmt> {
    let end = Stmt { span: outcome.span, kind: StmtKind::Return(None) };
    vec![Stmt::set(Variable::Local(OUTCOME), outcome), end]
}

impl Checker<'_> {
    /// A new port, with the mappings of its type.
    pub(super) fn with_mappings(&mut self, port: Expr) -> Expr {
        let Expr { ty, span, .. } = port;
        let Some(def) = self.port_type(ty).and_then(|it| it.mappings) else { return port };
        Expr::action(
            Action::Translate,
            vec![port, Expr::link(Link::Behaviour(def), span)],
            ty,
            span,
        )
    }

    pub(super) fn port_mappings(&mut self) -> Code {
        let Some(attribute) = user_attribute(self.db, self.def) else { return Code::None };
        let mappings = notation::mappings(attribute).unwrap_or_else(|problem| {
            self.report(problem);
            Vec::new()
        });
        let message = [Ty::Boolean, Ty::Integer, Ty::internal(self.db, Internal::Dynamic)];
        for (local, parts) in [(MESSAGE, &message[..]), (OUTCOME, &message[1..])] {
            self.new_local(Name::default(), Ty::results(self.db, parts), Form::Value);
            self.locals[local.0 as usize].by_reference = local == OUTCOME;
            self.defaults.push(None);
        }
        Code::Statements(mappings.iter().map(|mapping| self.mapping(mapping)).collect())
    }

    fn mapping(&mut self, Mapping { is_outgoing, source, targets }: &Mapping) -> Stmt {
        let (ty, span) = (self.mapped_type(source), source.span);
        let [leaves, actual, value] = [(0, Ty::Boolean), (1, Ty::Integer), (2, ty)]
            .map(|(at, ty)| self.item(self.read_local(MESSAGE, span), at, ty, span));
        let mut attempts = Vec::new();
        for target in targets {
            attempts.extend(match target {
                MappingTarget::Discard => finish(Expr::of(Constant::OMIT, Ty::Open, span)),
                MappingTarget::As(to, method) => self.attempt(value.clone(), to, method),
            });
        }
        attempts.push(self.fail(&format!("no mapping can take this `{}`", ty.name(self.db)), span));
        let goes_this_way = if *is_outgoing { leaves } else { self.not(leaves) };
        let has_this_type = self.identical(actual, Expr::type_operand(ty, span), span);
        Stmt::when(goes_this_way.and(has_this_type), attempts)
    }

    fn mapped_type(&mut self, name: &ast::Expr) -> Ty {
        self.ty(&ast::TypeExpr { span: name.span, kind: TypeKind::Named(Box::new(name.clone())) })
    }

    /// Statements that end the function if the method succeeds.
    fn attempt(&mut self, value: Expr, to: &ast::Expr, method: &Method) -> Vec<Stmt> {
        let (value, to) = (Expr { span: to.span, ..value }, self.mapped_type(to));
        match method {
            _ if value.ty.is_error(self.db) || to.is_error(self.db) => Vec::new(),
            Method::Simple => self.succeed(value, to),
            Method::Function(name) => self.attempt_function(value, to, name).unwrap_or_default(),
            Method::Encode(codec) if is_known(codec) => {
                let span = value.span;
                let choice = self.mapping_encoding(value.ty, codec, span);
                let encoded = self.encode(value, to, choice, span);
                self.succeed(encoded, to)
            }
            Method::Decode(codec) if is_known(codec) => {
                if self.unit_bits(value.ty).is_none() {
                    return vec![self.wrong_kind(&value, "a binary string").statement()];
                }
                let mut statements = Vec::new();
                let choice = self.mapping_encoding(to, codec, value.span);
                let Decoding { status, value, .. } =
                    self.decode(value, to, choice, &mut statements);
                let success = self.succeed(value, to);
                statements.push(self.on_success(&status, success));
                statements
            }
            Method::Encode(codec) | Method::Decode(codec) => {
                let message = format!("this mapping needs the {codec} codec, which sstc lacks");
                vec![self.fail(&message, value.span)]
            }
        }
    }

    /// A type that lacks the encoding of its mapping is coded in its own.
    fn mapping_encoding(&self, ty: Ty, name: &str, span: Span) -> Choice {
        self.named_encoding(ty, name, span).ok().flatten()
    }

    /// The header of the function tells which of Titan's prototypes it has.
    fn attempt_function(&mut self, value: Expr, to: Ty, name: &ast::Expr) -> Option<Vec<Stmt>> {
        let (called, span) = (self.callee(name)?, name.span);
        self.require_context_of(&called, span);
        let (header, returns) = (called.header, called.header.result);
        let call = |arguments| Expr::value(ExprKind::Call(called.callee, arguments), returns, span);
        let takes_values = header.parameters.iter().all(|it| it.form == Form::Value)
            && header.result_form == Form::Value;
        let parameters: Vec<_> = header.parameters.iter().map(|it| (it.passing, it.ty)).collect();
        Some(match (&parameters[..], returns) {
            (&[(Passing::In, from)], _) if takes_values => {
                let input = self.coerce(value, Want::value(from));
                self.succeed(call(vec![Argument::Value(input)]), to)
            }
            (&[(Passing::In, from), (Passing::Out, made)], Ty::Void | Ty::Integer)
                if takes_values =>
            {
                let input = Argument::Value(self.coerce(value, Want::value(from)));
                let output = self.new_local(Name::default(), made, Form::Value);
                let call = call(vec![input, Argument::Reference(Variable::Local(output))]);
                let success = self.succeed(self.read_local(output, span), to);
                let unbind = Stmt::set(Variable::Local(output), Expr::absent(span).with_type(made));
                match returns {
                    Ty::Void => [vec![unbind, call.statement()], success].concat(),
                    _ => vec![unbind, self.on_success(&call, success)],
                }
            }
            ([(Passing::InOut, _), (Passing::Out, _)], Ty::Integer) => {
                vec![self.fail("sstc cannot run a mapping with `prototype(sliding)`", span)]
            }
            _ => {
                let forms =
                    "`(in A a) return B`, `(in A a, out B b)`, or that with `return integer`";
                self.error(
                    Fault::InvalidAttribute,
                    span,
                    format!("a mapping function has the form {forms}"),
                );
                return None;
            }
        })
    }

    fn succeed(&mut self, value: Expr, ty: Ty) -> Vec<Stmt> {
        let span = value.span;
        let parts = vec![Expr::type_operand(ty, span), self.coerce(value, Want::value(ty))];
        finish(self.construct(Kind::Record, parts, self.locals[OUTCOME.0 as usize].ty, span))
    }
}

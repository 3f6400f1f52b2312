//! Ports that have other types on the outside than on the inside: Titan's `user` ports, and
//! translation ports.
//!
//! The body of such a port type is the function that [`Action::Translate`] describes.

mod functions;
mod notation;
mod translation;

use sstc_codec::{is_known, is_textual};
use sstc_core::Action;
use sstc_core::Constant;
use sstc_core::value::Kind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Name};

use super::coding::Decoding;
use super::encoding_choice::Choice;
use super::{Checker, Want};
use crate::modules::declared;
use crate::typed::{Code, Expr, Form, Link, LocalId, Stmt, StmtKind, Variable};
use crate::{Db, DefId, Internal, Ty};
use notation::{Mapping, MappingTarget, Method};

const MESSAGE: LocalId = LocalId(0);
const OUTCOME: LocalId = LocalId(1);

fn user_attribute(db: &dyn Db, port: DefId) -> Option<&ast::Attribute> {
    declared(db, port)?.definition.attributes.iter().find(|it| notation::is_user(it))
}

pub(crate) fn has_mappings(db: &dyn Db, port: DefId) -> bool {
    user_attribute(db, port).is_some()
        || translation::syntax(db, port).is_some_and(|it| !it.outer.is_empty())
}

/// Ends the function with this outcome.
fn finish(outcome: Expr) -> Vec<Stmt> {
    let end = Stmt { span: outcome.span, kind: StmtKind::Return(None) };
    vec![Stmt::set(Variable::Local(OUTCOME), outcome), end]
}

impl Checker<'_> {
    /// A new port, with the mappings of its type. A coded one cannot be made without its codec.
    pub(super) fn with_mappings(&mut self, port: Expr) -> Expr {
        let Expr { ty, span, .. } = port;
        let is_coded = ty.asks_for_coding(self.db);
        let lack = is_coded.then(|| self.lack_of_usual_codec(ty, span)).flatten();
        let port = port.after(Vec::from_iter(lack));
        let Some(def) = self.port_type(ty).and_then(|it| it.mappings) else { return port };
        Expr::action(
            Action::Translate,
            vec![port, Expr::link(Link::Behaviour(def), span)],
            ty,
            span,
        )
    }

    pub(super) fn port_mappings(&mut self, syntax: &ast::PortType) -> Code {
        let mut mappings = self.translations(syntax);
        match user_attribute(self.db, self.def).map(notation::mappings) {
            Some(Ok(of_user)) => mappings.extend(of_user),
            Some(Err(problem)) => drop(self.report(problem)),
            None if syntax.outer.is_empty() => return Code::None,
            None => {}
        }
        let message = [Ty::Boolean, Ty::Integer, Ty::internal(self.db, Internal::Dynamic)];
        for (local, parts) in [(MESSAGE, &message[..]), (OUTCOME, &message[1..])] {
            self.new_local(Name::default(), Ty::results(self.db, parts), Form::Value);
            self.locals[local.0 as usize].by_reference = local == OUTCOME;
            self.defaults.push(None);
        }
        let (mut body, first_values) =
            (self.unless_translating(syntax), self.port_variables(syntax));
        let rules: Vec<Stmt> = mappings.iter().map(|mapping| self.mapping(mapping)).collect();
        body.extend(self.with_port_variables(first_values));
        body.extend(rules);
        Code::Statements(body)
    }

    fn mapping(&mut self, Mapping { is_outgoing, source, targets }: &Mapping) -> Stmt {
        let (ty, span) = (self.ty(source), source.span);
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

    /// Statements that end the function if the method succeeds.
    fn attempt(&mut self, value: Expr, to: &ast::TypeExpr, method: &Method) -> Vec<Stmt> {
        let (value, to) = (Expr { span: to.span, ..value }, self.ty(to));
        match method {
            _ if value.ty.is_error(self.db) || to.is_error(self.db) => Vec::new(),
            Method::Simple => self.succeed(value, to),
            Method::Function(name) => self.attempt_function(value, to, name).unwrap_or_default(),
            Method::Translation(name) => {
                self.attempt_translation(value, to, name).unwrap_or_default()
            }
            Method::Encode(codec) if is_known(codec) => {
                let span = value.span;
                let choice = self.mapping_encoding(value.ty, codec, span);
                let encoded = self.encode(value, to, choice, span);
                let encoded =
                    if is_textual(codec) { self.coded_output(encoded, to) } else { encoded };
                self.succeed(encoded, to)
            }
            Method::Decode(codec) if is_known(codec) => {
                let value = if is_textual(codec) { self.coded_input(value) } else { value };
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
                vec![self.lack(&message, value.span).statement()]
            }
        }
    }

    /// A type that lacks the encoding of its mapping is coded in its own.
    fn mapping_encoding(&mut self, ty: Ty, name: &str, span: Span) -> Choice {
        let named = self.named_encoding(ty, name, span);
        let own = |_| {
            let lack = self.lack_of_usual_codec(ty, span)?;
            Some(Expr::text("", span).after(vec![lack]))
        };
        named.unwrap_or_else(own)
    }

    /// Passes a message on, and goes on translating.
    fn emit(&mut self, value: Expr, ty: Ty) -> Stmt {
        let span = value.span;
        let operands = vec![Expr::type_operand(ty, span), self.coerce(value, Want::value(ty))];
        Expr::action(Action::Emit, operands, Ty::Void, span).statement()
    }

    fn succeed(&mut self, value: Expr, ty: Ty) -> Vec<Stmt> {
        let span = value.span;
        let parts = vec![Expr::type_operand(ty, span), self.coerce(value, Want::value(ty))];
        finish(self.construct(Kind::Record, parts, self.locals[OUTCOME.0 as usize].ty, span))
    }
}

//! Translation ports (ES 202 781 clause 5.2): `map to`, the port's variables, and `setstate`.
//!
//! While a port translates, its variables lie in members of the running component, under names
//! that no user can write.

use sstc_core::{Action, Constant};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DefinitionKind, Direction, ExprKind, Name, TypeKind};

use super::finish;
use super::notation::{Mapping, MappingTarget, Method};
use crate::body::names::{Binding, Stored};
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::modules::declared;
use crate::typed::{self, Argument, Expr, Form, Link, Loop, Stmt, StmtKind, Variable};
use crate::types::{Member, members};
use crate::{Db, DefId, Passing, Shape, Ty};

/// The states that `setstate` gives. 1 says that the function does not take the message.
const TRANSLATED: i64 = 0;
const FRAGMENTED: i64 = 2;
const PARTIALLY_TRANSLATED: i64 = 3;
const DISCARDED: i64 = 4;
const UNSET: i64 = -1;

pub(super) fn syntax(db: &dyn Db, def: DefId) -> Option<&ast::PortType> {
    let DefinitionKind::Type(definition) = &declared(db, def)?.definition.kind else { return None };
    let TypeKind::Port(port) = &definition.ty.kind else { return None };
    Some(port)
}

impl Checker<'_> {
    /// The rules in the lists of a port type. Those for one incoming type are tried in turn.
    pub(super) fn translations(&mut self, port: &ast::PortType) -> Vec<Mapping> {
        let mut mappings: Vec<(Ty, Mapping)> = Vec::new();
        for (list, rule) in
            port.lists.iter().flat_map(|list| list.translations.iter().map(move |it| (list, it)))
        {
            let (inner, is_outgoing) = (&list.types[rule.inner], rule.is_outgoing);
            let goes_that_way =
                list.direction == if is_outgoing { Direction::Out } else { Direction::In };
            self.placed(
                goes_that_way,
                rule.outer.span,
                "`to` belongs in an `out` list, and `from` in an `in` list",
            );
            self.placed(
                !port.outer.is_empty(),
                rule.outer.span,
                "only a port with `map to` or `connect to` translates",
            );
            let (source, target) =
                if is_outgoing { (inner, &rule.outer) } else { (&rule.outer, inner) };
            let function = match &rule.function.kind {
                ExprKind::Call(function, arguments) if arguments.is_empty() => function,
                _ => &rule.function,
            };
            let target = MappingTarget::As(target.clone(), Method::Translation(function.clone()));
            let ty = self.ty(source);
            match mappings
                .iter_mut()
                .find(|(other, it)| *other == ty && it.is_outgoing == is_outgoing)
            {
                Some((_, mapping)) => mapping.targets.push(target),
                None => mappings.push((
                    ty,
                    Mapping { is_outgoing, source: source.clone(), targets: vec![target] },
                )),
            }
        }
        mappings.into_iter().map(|(_, mapping)| mapping).collect()
    }

    /// Such a port is a plain one unless it is joined to one of its outer types.
    pub(super) fn unless_translating(&mut self, port: &ast::PortType) -> Vec<Stmt> {
        let Some(span) = port.outer.first().map(|it| it.span) else { return Vec::new() };
        let outer = port.outer.iter().map(|written| {
            let ty = self.ty(written);
            match ty.shape(self.db) {
                Shape::Port(_) => Expr::type_operand(ty, span),
                _ => self.wrong_kind(&Expr::absent(written.span).with_type(ty), "a port type"),
            }
        });
        let translates = Expr::action(Action::IsTranslating, outer.collect(), Ty::Boolean, span);
        vec![Stmt::when(self.not(translates), vec![Stmt { kind: StmtKind::Return(None), span }])]
    }

    fn port_variable(&self, member: &Member) -> Stored {
        let name = format!("{}.{}", member.owner.name(self.db), member.name).into();
        Stored::member(self.db, &Member { name, ..member.clone() })
    }

    /// The statements that give the port's variables their first values.
    pub(super) fn port_variables(&mut self, port: &ast::PortType) -> Vec<Stmt> {
        let mut first_values = Vec::new();
        for statement in &port.variables {
            self.placed(
                !port.outer.is_empty(),
                statement.span,
                "only a port that translates has variables",
            );
            for (name, value) in self.member_values(statement) {
                let Some(member) = members(self.db, self.def).get(&name.name) else { continue };
                self.placed(
                    !self.is_resource(member.ty),
                    name.span,
                    "a port has no timers or ports",
                );
                let stored = self.port_variable(member);
                if let Variable::Member(slot) = &stored.variable {
                    self.port_slots.push(slot.clone());
                }
                first_values.extend(value.map(|value| Stmt::set(stored.variable.clone(), value)));
                self.bind(name, Binding::Stored(stored));
            }
        }
        first_values
    }

    /// Brings in the variables of the port, once all that need a slot are known.
    pub(super) fn with_port_variables(&mut self, first_values: Vec<Stmt>) -> Option<Stmt> {
        let span = declared(self.db, self.def).filter(|_| !self.port_slots.is_empty())?.name_span();
        let slots = self.port_slots.drain(..).map(|slot| Expr::link(Link::Slot(slot), span));
        Some(Stmt::when(
            Expr::action(Action::PortVariables, slots.collect(), Ty::Boolean, span),
            first_values,
        ))
    }

    /// Lets a function with a `port` clause see the variables of that port type.
    pub(in crate::body) fn enter_port_clause(&mut self, port: Ty, span: Span) {
        let Some(def) = self.port_type(port).and_then(|it| it.mappings) else {
            self.wrong_kind(&Expr::absent(span).with_type(port), "a port type that translates");
            return;
        };
        for member in &members(self.db, def).all {
            self.bind_unwritten(&member.name, Binding::Stored(self.port_variable(member)), span);
        }
    }

    /// The port type that is being defined, or that this function has in its `port` clause.
    pub(in crate::body) fn translated_port_type(&self) -> Option<Ty> {
        let own = || syntax(self.db, self.def).map(|_| Ty::of_definition(self.db, self.def));
        self.header.as_ref().and_then(|header| header.port).or_else(own)
    }

    /// `port`, before an operation.
    pub(in crate::body) fn translating_port(&mut self, span: Span) -> Expr {
        match self.translated_port_type() {
            Some(ty) => Expr::action(Action::TranslatingPort, Vec::new(), ty, span),
            None => self.error(Code::Misplaced, span, "this needs a function with a `port` clause"),
        }
    }

    /// `port.setstate(state, words...)`
    pub(in crate::body) fn set_port_state(
        &mut self,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        self.require_component(span, "setstate");
        self.side_effect(span, "sets the state of a port");
        let Some((state, reason)) = arguments.split_first() else {
            return self.missing_argument("setstate", "state", span);
        };
        let state = self.value(&state.value, Ty::Integer);
        if state.small().is_some_and(|it| !(TRANSLATED..=DISCARDED).contains(&it)) {
            return self.error(
                Code::InvalidValue,
                state.span,
                "the state of a port is a number from 0 to 4",
            );
        }
        let mut statements =
            vec![Expr::action(Action::SwapPortState, vec![state], Ty::Integer, span).statement()];
        if !reason.is_empty() {
            statements.extend(self.spelt_like_function("log", reason, span).map(Expr::statement));
        }
        Expr::absent(span).with_type(Ty::Void).after(statements)
    }

    /// Calls the function for as long as it says that the message holds more.
    pub(super) fn attempt_translation(
        &mut self,
        value: Expr,
        to: Ty,
        name: &ast::Expr,
    ) -> Option<Vec<Stmt>> {
        let (called, span) = (self.callee(name)?, name.span);
        self.require_context_of(&called, span);
        let parameters: Vec<_> =
            called.header.parameters.iter().map(|it| (it.passing, it.form, it.ty)).collect();
        let (&[(Passing::In, Form::Value, from), (Passing::Out, Form::Value, made)], Ty::Void) =
            (&parameters[..], called.header.result)
        else {
            self.error(
                Code::InvalidParameter,
                span,
                "a translating function has the form `(in A a, out B b)`",
            );
            return None;
        };
        let input = Argument::Value(self.coerce(value, Want::value(from)));
        let output = self.new_local(Name::default(), made, Form::Value);
        let arguments = vec![input, Argument::Reference(Variable::Local(output))];
        let mut turn = vec![
            Stmt::set(Variable::Local(output), Expr::absent(span).with_type(made)),
            Expr::value(typed::ExprKind::Call(called.callee, arguments), Ty::Void, span)
                .statement(),
        ];
        let state =
            Expr::action(Action::SwapPortState, vec![Expr::absent(span)], Ty::Integer, span);
        let state = self.hoist(state, &mut turn);
        let nothing = || finish(Expr::of(Constant::OMIT, Ty::Open, span));
        let unset = format!("`{}` has not called `port.setstate`", called.def.name(self.db));
        let go_on = Stmt { kind: StmtKind::Continue, span };
        let outcomes = [
            (UNSET, vec![self.fail(&unset, span)]),
            (TRANSLATED, self.succeed(self.read_local(output, span), to)),
            (FRAGMENTED, nothing()),
            (PARTIALLY_TRANSLATED, vec![self.emit(self.read_local(output, span), to), go_on]),
            (DISCARDED, nothing()),
        ];
        for (number, statements) in outcomes {
            turn.push(Stmt::when(
                self.identical(state.clone(), Expr::integer(number, span), span),
                statements,
            ));
        }
        turn.push(Stmt { kind: StmtKind::Break, span });
        Some(vec![endless(turn, span)])
    }
}

fn endless(body: Vec<Stmt>, span: Span) -> Stmt {
    let turns = Loop { is_written: false, before: None, body, step: Vec::new(), after: None };
    Stmt { kind: StmtKind::Loop(Box::new(turns)), span }
}

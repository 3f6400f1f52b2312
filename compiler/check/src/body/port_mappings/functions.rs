//! The mappings of a `user` port that call a function.

use sstc_core::{Constant, Op};
use sstc_syntax::ast::{self, Name};

use super::finish;
use crate::body::{Checker, Want};
use crate::diagnostic::Code as Fault;
use crate::typed::{Argument, Expr, ExprKind, Form, Slot, Stmt, StmtKind, Variable};
use crate::{Passing, Ty};

/// What a decoder returns for a message whose end has not come.
const INCOMPLETE: i64 = 2;

impl Checker<'_> {
    /// The header of the function tells which of Titan's prototypes it has.
    pub(super) fn attempt_function(
        &mut self,
        value: Expr,
        to: Ty,
        name: &ast::Expr,
    ) -> Option<Vec<Stmt>> {
        let (called, span) = (self.callee(name)?, name.span);
        self.require_context_of(&called, span);
        let (header, returns) = (called.header, called.header.result);
        let call = |arguments| {
            Expr::value(ExprKind::Call(called.callee.clone(), arguments), returns, span)
        };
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
            (&[(Passing::InOut, stream), (Passing::Out, made)], Ty::Integer) if takes_values => {
                self.slide(value, [stream, made, to], &call)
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

    /// `prototype(sliding)`: what arrives joins a stream, off which the function takes messages.
    fn slide(
        &mut self,
        value: Expr,
        [stream, made, to]: [Ty; 3],
        call: &dyn Fn(Vec<Argument>) -> Expr,
    ) -> Vec<Stmt> {
        let span = value.span;
        if self.unit_bits(stream).is_none() && !stream.is_text(self.db) {
            return vec![self.wrong_kind(&value.with_type(stream), "a string").statement()];
        }
        // The targets of one mapping share a stream, and each message in it tries them from the first.
        let name =
            Name::from(format!("{}.{} stream", self.def.name(self.db), value.ty.name(self.db)));
        let slot = Slot { name: name.clone(), holds: Some((stream.root(self.db), false)) };
        let buffer = Variable::Member(slot.clone());
        let unread = Expr::value(ExprKind::Variable(buffer.clone()), stream, span);
        let mut statements = Vec::new();
        if !self.port_slots.contains(&slot) {
            self.port_slots.push(slot);
            let value = self.coerce(value, Want::value(stream));
            let joined = self.op(Op::Concat, vec![unread.clone(), value.clone()], stream, span);
            let joined = self.has_value(unread.clone()).choose(joined, value);
            statements.extend([
                Stmt::set(buffer.clone(), joined),
                Stmt { kind: StmtKind::Label(name.clone()), span },
            ]);
        }

        let output = self.new_local(Name::default(), made, Form::Value);
        let arguments = [buffer, Variable::Local(output)].map(Argument::Reference);
        let status = self.hoist(call(arguments.into()), &mut statements);
        let nothing_more = || finish(Expr::of(Constant::OMIT, Ty::Open, span));
        let is_cut = self.identical(status.clone(), Expr::integer(INCOMPLETE, span), span);
        let unread = self.coerce(unread, Want::VALUE);
        let length = self.op(Op::LengthOf, vec![unread], Ty::Integer, span);
        let is_empty = self.identical(length, Expr::integer(0i64, span), span);
        let passing_on = vec![
            self.emit(self.read_local(output, span), to),
            Stmt::when(is_empty, nothing_more()),
            Stmt { kind: StmtKind::Goto(name), span },
        ];
        statements
            .extend([Stmt::when(is_cut, nothing_more()), self.on_success(&status, passing_on)]);
        statements
    }
}

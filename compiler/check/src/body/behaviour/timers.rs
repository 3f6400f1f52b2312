//! Timer operations (clause 23).

use sstc_core::Action;
use sstc_core::View;
use sstc_syntax::ast::{self, Quantifier, Resource};

use super::search::every;
use super::{Addressee, Invocation};
use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::Expr;

impl Checker<'_> {
    pub(super) fn timer_operation(
        &mut self,
        invocation: &Invocation<'_>,
        subject: Addressee,
    ) -> Expr {
        let span = invocation.span;
        self.operation_effect(invocation, "uses a timer");
        self.placed(self.header.is_some(), span, "a timer is used only in a behaviour");
        let (action, operands, ty) = match (invocation.name, subject) {
            ("start", Addressee::One(timer)) => {
                let duration = self
                    .only_argument(invocation)
                    .map_or(Expr::absent(span), |it| self.duration(it));
                (Action::StartTimer, vec![timer, duration], Ty::Void)
            }
            ("stop", _) if !invocation.arguments.is_empty() => {
                return self.refuse_arguments(invocation);
            }
            ("stop", Addressee::One(timer)) => (Action::StopTimer, vec![timer], Ty::Void),
            ("stop", Addressee::Every(Quantifier::All)) => {
                (Action::StopTimer, vec![every(Quantifier::All, span)], Ty::Void)
            }
            ("read", Addressee::One(timer)) => (Action::ReadTimer, vec![timer], Ty::Float),
            ("running", subject) => {
                return self.ask_timers(Action::TimerRunning, invocation, subject);
            }
            _ => return self.no_such_operation(invocation, Resource::Timer),
        };
        Expr::action(action, operands, ty, span)
    }

    pub(super) fn timeout(&mut self, invocation: &Invocation<'_>, subject: Addressee) -> Expr {
        self.ask_timers(Action::TakeTimeout, invocation, subject)
    }

    fn ask_timers(
        &mut self,
        action: Action,
        invocation: &Invocation<'_>,
        subject: Addressee,
    ) -> Expr {
        if matches!(subject, Addressee::Every(Quantifier::All)) {
            return self.no_such_operation(invocation, Resource::Timer);
        }
        self.ask(action, invocation, subject)
    }

    pub(super) fn duration(&mut self, syntax: &ast::Expr) -> Expr {
        let duration = self.value(syntax, Ty::Float);
        self.valid_duration(duration)
    }

    pub(in crate::body) fn valid_duration(&mut self, duration: Expr) -> Expr {
        let known = duration.constant().map(|constant| constant.value());
        match known.as_ref().map(|value| value.view()) {
            Some(View::Float(seconds)) if seconds < 0.0 || !seconds.is_finite() => self.error(
                Code::InvalidValue,
                duration.span,
                "a duration is a finite number of seconds, zero or more",
            ),
            _ => duration,
        }
    }
}

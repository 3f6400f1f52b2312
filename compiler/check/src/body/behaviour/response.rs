//! The procedure operations that wait: `getcall`, `getreply` and `catch` (clause 22.3).

use sstc_core::types::Traffic;
use sstc_core::{Action, Constant};
use sstc_syntax::ast::{self, ExprKind};

use super::ports::Way;
use super::procedure::{is_word, split_result};
use super::receive::Reception;
use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{self, Expr, Form, ReceiveKind, Stmt, Wanted};
use crate::types::Signature;

impl Checker<'_> {
    /// `catch(timeout)`, if that is what this is.
    pub(super) fn call_timeout(&mut self, reception: &Reception<'_>) -> Option<Expr> {
        let Reception { name: "catch", arguments: [cause], span, .. } = *reception else {
            return None;
        };
        if !is_word(&cause.value, "timeout") {
            return None;
        }
        let is_bare = reception.clauses.is_none() && reception.kind == ReceiveKind::Receive;
        self.placed(is_bare, span, "`catch(timeout)` has no sender and no value");
        Some(match self.flow.pending_call.as_ref().and_then(|call| call.timer.clone()) {
            Some(timer) => Expr::action(Action::TakeTimeout, vec![timer], Ty::Boolean, span),
            None => {
                let message = "`catch(timeout)` is a branch of a `call` that has a time limit";
                self.error(Code::Misplaced, span, message)
            }
        })
    }

    /// Empty if anything of the kind will do, or after an error.
    pub(super) fn wanted_of_procedure(
        &mut self,
        reception: &Reception<'_>,
        port: Ty,
        traffic: Traffic,
    ) -> Option<Vec<Wanted>> {
        let Reception { name, arguments, span, .. } = *reception;
        self.require_procedure_port(port, name, span)?;
        let pending = self.flow.pending_call.as_ref().map(|call| call.signature);
        let (ty, wanted) = match (traffic, split_result(arguments)) {
            (_, ([], None)) => {
                return self.wanted_without_template(reception, port, traffic, pending);
            }
            (Traffic::Exception, ([signature, value @ ..], None)) if value.len() < 2 => {
                let (ty, signature) = self.raising_signature(&signature.value, port, name)?;
                let Some(value) = value.first() else {
                    self.refuse_redirects(reception);
                    return Some(self.any_of(signature, traffic, reception));
                };
                let template = self.exception(&value.value, signature, Way::In);
                (ty, self.wanted(template, ty, signature, reception))
            }
            (Traffic::Call, ([template], result @ None))
            | (Traffic::Reply, ([template], result)) => {
                let (template, signature) = self.signature_template(&template.value, port, name)?;
                let any = |ty| Expr::of(Constant::ANY, ty, span).with_form(Form::TEMPLATE);
                let result = match result {
                    Some(result) => self.result_template(result, signature),
                    None => signature.result.filter(|_| traffic == Traffic::Reply).map(any),
                };
                let ty = template.ty;
                let template = self.carried(template, signature, traffic, result);
                (ty, self.wanted(template, ty, signature, reception))
            }
            _ => {
                let takes =
                    if name == "catch" { "a signature and a template" } else { "one template" };
                self.error(Code::InvalidArguments, span, format!("`{name}` takes {takes}"));
                return None;
            }
        };
        if let Some(called) = pending.filter(|&called| called != ty && called != Ty::Error) {
            self.mismatch(arguments[0].value.span, called, ty);
        }
        Some(vec![wanted?])
    }

    fn wanted_without_template(
        &mut self,
        reception: &Reception<'_>,
        port: Ty,
        traffic: Traffic,
        pending: Option<Ty>,
    ) -> Option<Vec<Wanted>> {
        let Reception { name, span, .. } = *reception;
        self.refuse_redirects(reception);
        if self.listed_signatures(port, traffic != Traffic::Call).is_some_and(<[Ty]>::is_empty) {
            let message =
                format!("a `{}` port lists no signature for `{name}`", port.name(self.db));
            self.error(Code::PortMismatch, span, message);
        }
        // In the branches of a call, only the answers to that signature count.
        let signature = pending.and_then(|ty| ty.signature(self.db));
        Some(signature.map(|it| self.any_of(it, traffic, reception)).unwrap_or_default())
    }

    fn refuse_redirects(&mut self, reception: &Reception<'_>) {
        let redirects =
            reception.clauses.iter().flat_map(|it| it.values.iter().chain(&it.parameters));
        if let Some(first) = redirects.into_iter().next() {
            let message =
                format!("this needs a template in `{}`, to give it a type", reception.name);
            self.error(Code::AmbiguousType, first.target.span, message);
        }
    }

    /// Any reply, or any exception, of one signature.
    fn any_of(
        &mut self,
        signature: &Signature,
        traffic: Traffic,
        reception: &Reception<'_>,
    ) -> Vec<Wanted> {
        let count = if traffic == Traffic::Exception { signature.exceptions.len() } else { 1 };
        let each = (0..count).map(|nth| {
            let ty = signature.on_port(self.db, traffic, nth);
            let template = Expr::of(Constant::ANY, ty, reception.span).with_form(Form::TEMPLATE);
            Wanted { ty, template, value: self.redirect_with(ty, reception.span, |_, _, _| {}) }
        });
        each.collect()
    }

    fn wanted(
        &mut self,
        template: Expr,
        whole: Ty,
        signature: &Signature,
        reception: &Reception<'_>,
    ) -> Option<Wanted> {
        let (ty, span) = (template.ty, reception.span);
        if template.is_invalid() {
            return None;
        }
        let value = self.redirect_with(ty, span, |checker, got, out| {
            let Some(clauses) = reception.clauses else { return };
            match (ty.shape(checker.db).field("value"), clauses.values.first()) {
                (Some((index, field)), _) => {
                    let result = checker.item(got.clone(), index, field.ty, span);
                    let of_result = part_template(&template, index);
                    checker.redirect_parts(&result, of_result.as_ref(), &clauses.values, out);
                }
                (None, Some(first)) => {
                    checker.placed(false, first.target.span, "this signature returns nothing")
                }
                (None, None) => {}
            }
            let traffic = if reception.name == "getcall" { Traffic::Call } else { Traffic::Reply };
            let carried: Vec<usize> = signature.carried(traffic).collect();
            checker.redirect_parameters(
                &got,
                &template,
                (whole, &carried),
                &clauses.parameters,
                out,
            );
        });
        Some(Wanted { ty, template, value })
    }

    /// `carried` are the indices of the parameters of `signature` that `got` has.
    fn redirect_parameters(
        &mut self,
        got: &Expr,
        template: &Expr,
        (signature, carried): (Ty, &[usize]),
        redirects: &[ast::ValueRedirect],
        out: &mut Vec<Stmt>,
    ) {
        let (Some(first), all) = (redirects.first(), signature.shape(self.db).fields()) else {
            return;
        };
        let span = first.target.span;
        if let Some(odd) = redirects.iter().find(|it| it.part.is_some() != first.part.is_some()) {
            return self.placed(
                false,
                odd.target.span,
                "`param` names all its parameters, or none",
            );
        }
        if first.part.is_some() {
            return self.redirect_parts(got, Some(template), redirects, out);
        }
        let counted = format!("`{}` has {} parameters", signature.name(self.db), all.len());
        let indices: Vec<usize> = if redirects.len() == all.len() {
            (0..all.len()).collect()
        } else if redirects.len() == carried.len() {
            // Titan lists only those that are carried.
            self.problems.extend(Problem::harmless_liberty(
                self.db,
                Code::InvalidArguments,
                span,
                counted,
            ));
            carried.to_vec()
        } else {
            let problem = Problem::error(Code::InvalidArguments, span, counted);
            return drop(
                self.report(problem.help("write `-` for each that is not wanted".to_owned())),
            );
        };
        for (index, ast::ValueRedirect { target, .. }) in indices.into_iter().zip(redirects) {
            match carried.iter().position(|&it| it == index) {
                _ if target.kind == ExprKind::NotUsed => {}
                Some(at) => {
                    let value = self.item(got.clone(), at, all[index].ty, target.span);
                    self.redirect_into(target, value, out);
                }
                None => {
                    let rule =
                        format!("`{}` does not go this way; write `-` for it", all[index].name);
                    self.placed(false, target.span, &rule);
                }
            }
        }
    }
}

/// The template of one field, where the template of a record is written out.
pub(super) fn part_template(template: &Expr, index: usize) -> Option<Expr> {
    let typed::ExprKind::Construct(sstc_core::value::Kind::Record, parts) = &template.kind else {
        return None;
    };
    parts.get(index).cloned()
}

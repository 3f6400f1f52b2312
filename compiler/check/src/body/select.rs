//! `select` and `select union` (clause 19.3).

use rustc_hash::FxHashMap;
use sstc_syntax::ast::{self, Ident};

use super::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::{Case, Form, Name, Select, SelectUnion, StmtKind};
use crate::{Shape, Ty};

impl Checker<'_> {
    pub(super) fn select(&mut self, subject: &ast::Expr, cases: &[ast::Case]) -> StmtKind {
        let subject = self.check(subject, Want { ty: None, form: Form::Optional });
        let held = self.new_local(Name::default(), subject.ty, subject.form);
        let mut first_seen = FxHashMap::default();
        let cases = self.cases(cases, |checker, case| {
            let template = checker.template_operand(case, Some(subject.ty));
            let known = template.constant().filter(|_| template.form == Form::Value);
            if let Some(first) = known.and_then(|value| first_seen.insert(value.clone(), case.span))
            {
                // The first case with the value is taken, as in Titan.
                let message = "this value has a case already";
                let problem = checker.liberty_problem(Code::DuplicateCase, case.span, message);
                checker.report(problem.related(first, "here"));
            }
            Some(checker.matches(checker.read_local(held, subject.span), template, case.span))
        });
        StmtKind::Select(Box::new(Select { subject, held, cases }))
    }

    pub(super) fn select_union(&mut self, subject: &ast::Expr, cases: &[ast::Case]) -> StmtKind {
        let mut subject = self.check(subject, Want::VALUE);
        if !matches!(subject.ty.shape(self.db), Shape::Union(_)) {
            subject = self.wrong_kind(&subject, "a union");
        }
        let mut first_seen = FxHashMap::default();
        let cases = self.cases(cases, |checker, case| {
            let name = Ident { name: checker.alternative_name(case)?, span: case.span };
            let (index, _) = checker.field_of(subject.ty, &name)?;
            if let Some(first) = first_seen.insert(index, case.span) {
                let message = format!("`{}` has a case already", name.name);
                let problem = Problem::error(Code::DuplicateCase, case.span, message);
                checker.report(problem.related(first, "here"));
            }
            Some(index)
        });
        StmtKind::SelectUnion(Box::new(SelectUnion { subject, cases }))
    }

    /// The alternatives of `anytype` are named after their types.
    fn alternative_name(&mut self, case: &ast::Expr) -> Option<Name> {
        match &case.kind {
            ast::ExprKind::Name(name) => Some(name.clone()),
            ast::ExprKind::Type(_) => {
                Some(self.as_type(case).unwrap_or(Ty::Error).name(self.db).into())
            }
            _ => {
                self.error(Code::Misplaced, case.span, "expected the name of an alternative");
                None
            }
        }
    }

    /// `test` gives `None` only after an error.
    fn cases<T>(
        &mut self,
        cases: &[ast::Case],
        mut test: impl FnMut(&mut Self, &ast::Expr) -> Option<T>,
    ) -> Vec<Case<T>> {
        let each = cases.iter().map(|case| Case {
            tests: case.templates.iter().filter_map(|template| test(self, template)).collect(),
            body: self.block(&case.body),
            span: case.span,
        });
        each.collect()
    }
}

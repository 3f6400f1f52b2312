//! Values for module parameters that come from outside the program.

use sstc_core::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, InfixOp, Key};

use super::{Checker, Want};
use crate::config::nested;
use crate::diagnostic::{Code as Fault, Problem, Severity};
use crate::effects::side_effect_problems;
use crate::settings::Parameters;
use crate::signature::{DeclaredValue, declared_value};
use crate::typed::{self, Body, Code, Expr};
use crate::{Database, Db, DefId};

/// An entry of a configuration file, for one of the parameters that it names.
pub(crate) struct Change<'a> {
    pub(crate) parameter: DefId,
    pub(crate) path: &'a [Key],
    pub(crate) appends: bool,
    pub(crate) value: &'a ast::Expr,
}

/// What an entry can see besides the scope of its parameter: every parameter, as it is so far.
#[derive(Clone, Copy)]
pub(super) struct Configuring<'db> {
    db: &'db Database,
    parameters: &'db Parameters,
}

/// How an entry's own parameter is named in the syntax that is made for `&=`.
const OWN: &str = "<own>";

/// A constant that takes the place of the parameter's whole value.
pub(crate) fn check_setting(
    db: &dyn Db,
    parameter: DefId,
    syntax: &ast::Expr,
) -> Result<Body, Problem> {
    let DeclaredValue { ty, form } = declared_value(db, parameter);
    let mut checker = Checker::new(db, parameter);
    let value = checker.check(syntax, Want::new(ty, form));
    checker.into_constant(&value)?;
    Ok(Body { code: Code::Value(value), ..Body::default() })
}

/// What the parameter is after the change.
pub(crate) fn check_change(
    db: &Database,
    parameters: &Parameters,
    change: &Change<'_>,
) -> Result<Body, Problem> {
    let configuring = Configuring { db, parameters };
    let mut checker = Checker::new(db, change.parameter);
    (checker.configuring, checker.in_snapshot) = (Some(configuring), true);
    let old = configuring.value_so_far(change.parameter, change.value.span);
    let want = Want::new(old.ty, old.form);
    let new = if change.appends { checker.appended(change) } else { change.value.clone() };
    let value = checker.modify(old, &nested(change.path, new), want);

    let mut problems =
        checker.problems.into_iter().chain(side_effect_problems(db, &checker.effects));
    match problems.find(|problem| problem.severity == Severity::Error) {
        Some(problem) => Err(problem),
        None => Ok(Body { locals: checker.locals, code: Code::Value(value), ..Body::default() }),
    }
}

impl Configuring<'_> {
    fn value_so_far(self, parameter: DefId, span: Span) -> Expr {
        let DeclaredValue { ty, form } = declared_value(self.db, parameter);
        let setting = self.db.setting(parameter);
        let body = setting.map_or_else(|| parameter.body(self.db), |it| self.db.setting_body(it));
        let known = match &body.code {
            Code::Value(value) => value.constant().cloned(),
            _ => Some(Constant::UNBOUND),
        };
        let kind =
            known.map_or(typed::ExprKind::Earlier(parameter, setting), typed::ExprKind::Constant);
        Expr { kind, ty, form, span }
    }
}

impl Checker<'_> {
    /// `old & value`, or the value alone where there is nothing to append it to.
    fn appended(&mut self, change: &Change<'_>) -> ast::Expr {
        let node = |kind| ast::Expr { span: change.value.span, kind };
        let old =
            change.path.iter().fold(node(ExprKind::Name(OWN.into())), |base, key| match key {
                Key::Field(name) => node(ExprKind::Field(Box::new(base), name.clone())),
                Key::Index(index) => node(ExprKind::Index(Box::new(base), index.clone())),
                Key::Position => base,
            });
        match self.probe(&old).constant() {
            Some(&Constant::UNBOUND | &Constant::OMIT) => change.value.clone(),
            _ => node(ExprKind::Infix(InfixOp::Concat, old.into(), change.value.clone().into())),
        }
    }

    /// In a configuration file, what a reference to a module parameter reads.
    pub(super) fn configured_parameter(&mut self, syntax: &ast::Expr) -> Option<Expr> {
        let configuring @ Configuring { db, parameters } = self.configuring?;
        let named = match &syntax.kind {
            ExprKind::Name(name) if name == OWN => vec![self.def],
            ExprKind::Name(name) => parameters.named(db, None, name),
            ExprKind::Field(base, name) => match &base.kind {
                ExprKind::Name(module) => parameters.named(db, Some(module.as_str()), &name.name),
                _ => return None,
            },
            _ => return None,
        };
        let own = named.iter().find(|def| def.module(db) == self.def.module(db));
        Some(match (own, &named[..]) {
            (Some(&def), _) | (None, &[def]) => configuring.value_so_far(def, syntax.span),
            (None, []) => return None,
            (None, _) => {
                let message = "several modules have this parameter; put one's name before it";
                self.error(Fault::AmbiguousName, syntax.span, message)
            }
        })
    }
}

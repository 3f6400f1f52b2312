//! Actual parameters (clause 5.4.2).

use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use super::results::{Inout, Twins};
use crate::body::place::Target;
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::modules::declared;
use crate::suggest::nearest_or_all;
use crate::typed::{self, Argument, Expr, Step, Stmt, Variable};
use crate::{Parameter, Passing, Shape, Ty};

/// The arguments of a call, with what must happen around it.
#[derive(Default)]
pub(in crate::body) struct Passed {
    pub(in crate::body) before: Vec<Stmt>,
    pub(in crate::body) arguments: Vec<Argument>,
    /// Copies the results of `out` parameters to where they belong.
    pub(in crate::body) after: Vec<Stmt>,
    /// The variable of each `out` and `inout` argument.
    pub(super) variables: Vec<Variable>,
    pub(super) takes_parts: bool,
    pub(super) inouts: Vec<Inout>,
    pub(super) twins: Option<Twins>,
}

enum Actual {
    Value(Expr),
    Target(Box<Target>),
    /// An `out` parameter with no argument.
    Ignored,
}

impl Checker<'_> {
    /// The argument for each of the parameters `names`, if there is one. `None` after an error.
    pub(in crate::body) fn assign_arguments<'a>(
        &mut self,
        callee: &str,
        names: &[&str],
        arguments: &'a [ast::Argument],
    ) -> Option<Vec<Option<&'a ast::Expr>>> {
        let mut assigned = vec![None; names.len()];
        let mut after_name = false;
        for (position, ast::Argument { name, value }) in arguments.iter().enumerate() {
            let index = name
                .as_ref()
                .map_or(Some(position), |name| names.iter().position(|it| *it == name.name));
            after_name |= name.is_some();
            let fault =
                |span, message: String| Problem::error(Code::InvalidArguments, span, message);
            let problem = match (index, name) {
                (_, None) if after_name => {
                    fault(value.span, "after a named argument, this needs a name too".into())
                }
                (Some(index), _) if index >= names.len() => {
                    let plural = if names.len() == 1 { "" } else { "s" };
                    fault(value.span, format!("`{callee}` takes {} argument{plural}", names.len()))
                }
                (Some(index), _) if assigned[index].is_some() => {
                    fault(value.span, format!("`{}` has an argument already", names[index]))
                }
                (Some(index), _) => {
                    assigned[index] = Some(value);
                    continue;
                }
                (None, name) => {
                    let name = name.as_ref()?;
                    let help = nearest_or_all(&name.name, names.iter().copied());
                    fault(name.span, format!("`{callee}` has no parameter `{}`", name.name))
                        .help(help)
                }
            };
            self.report(problem);
            return None;
        }
        Some(assigned)
    }

    pub(in crate::body) fn missing_argument(
        &mut self,
        callee: &str,
        parameter: &str,
        span: Span,
    ) -> Expr {
        self.error(
            Code::InvalidArguments,
            span,
            format!("`{callee}` needs an argument for `{parameter}`"),
        )
    }

    /// The arguments of an operation whose parameters have no names.
    pub(in crate::body) fn by_position(&mut self, operation: &str, arguments: &[ast::Argument]) {
        for name in arguments.iter().filter_map(|it| it.name.as_ref()) {
            let message =
                format!("this name is ignored: `{operation}` takes its arguments by position");
            self.report(Problem::warning(Code::IgnoredArgument, name.span, message));
        }
    }

    /// A text argument that sstc cannot honour. It draws a warning, unless it is known to be one of
    /// the `harmless` ones. Gives the statement that evaluates it, if it is not a constant.
    pub(in crate::body) fn ignored_argument(
        &mut self,
        syntax: &ast::Expr,
        ty: Ty,
        harmless: &[&str],
        message: &str,
    ) -> Option<Stmt> {
        let argument = self.value(syntax, ty);
        let known = argument.constant().and_then(|it| it.value().text());
        if !argument.is_invalid() && !known.as_deref().is_some_and(|it| harmless.contains(&it)) {
            self.report(Problem::warning(Code::IgnoredArgument, syntax.span, message));
        }
        known.is_none().then(|| argument.statement())
    }

    /// `default` gives the default of the parameter at an index. `takes_parts`: the callee can be
    /// given a reference to a field or an element.
    pub(in crate::body) fn pass(
        &mut self,
        callee: &str,
        parameters: &[Parameter],
        default: &dyn Fn(usize) -> Option<typed::ExprKind>,
        arguments: &[ast::Argument],
        takes_parts: bool,
        span: Span,
    ) -> Option<Passed> {
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        let assigned = self.assign_arguments(callee, &names, arguments)?;
        let actual = |(index, (parameter, syntax)): (usize, (&Parameter, Option<&ast::Expr>))| {
            let (want, (ty, form)) = (Want::new(parameter.ty, parameter.form), parameter.held);
            let member = (parameter.default_member.clone())
                .map(|name| ast::Expr { span, kind: ExprKind::Name(name) });
            let given = syntax.filter(|it| it.kind != ExprKind::NotUsed).or(member.as_ref());
            let value = match (parameter.passing, given) {
                (Passing::In, Some(syntax)) if self.takes_coded_ports(ty) => {
                    self.port_or_coded(syntax, ty)
                }
                (Passing::In, Some(syntax)) => {
                    self.defer(parameter.deferral, true, |checker| checker.check(syntax, want))
                }
                (_, Some(syntax)) => match self.result_target(parameter, syntax) {
                    Some(target) => return Actual::Target(Box::new(target)),
                    None => Expr::invalid(syntax.span),
                },
                (Passing::Out, None) => return Actual::Ignored,
                (_, None) => match default(index).filter(|_| parameter.has_default) {
                    Some(kind) => Expr { kind, ty, form, span },
                    None => self.missing_argument(
                        callee,
                        &parameter.name,
                        syntax.map_or(span, |it| it.span),
                    ),
                },
            };
            Actual::Value(value)
        };
        let mut actuals: Vec<Actual> =
            parameters.iter().zip(assigned).enumerate().map(actual).collect();
        let is_sound =
            !actuals.iter().any(|it| matches!(it, Actual::Value(value) if value.is_invalid()));

        let target = |actual: &Actual| match actual {
            Actual::Target(it) => Some(it.place.variable.clone()),
            _ => None,
        };
        let variables = actuals.iter().filter_map(target).collect();
        let mut passed = Passed { variables, takes_parts, ..Passed::default() };
        self.evaluate_in_order(&mut actuals, parameters, &mut passed.before);
        for (actual, parameter) in actuals.into_iter().zip(parameters) {
            let argument = match (actual, parameter.passing) {
                (Actual::Value(value), _) => Argument::Value(value),
                (Actual::Ignored, _) => self.pass_out(parameter, None, span, &mut passed),
                (Actual::Target(it), Passing::Out) => {
                    self.pass_out(parameter, Some(*it), span, &mut passed)
                }
                (Actual::Target(it), _) => self.pass_inout(parameter, *it, &mut passed),
            };
            passed.arguments.push(argument);
        }
        is_sound.then_some(passed)
    }

    /// The library marks the port types of its sockets so, since a socket carries any codec.
    fn takes_coded_ports(&self, ty: Ty) -> bool {
        let declaration =
            ty.declaration(self.db).filter(|_| matches!(ty.shape(self.db), Shape::Port(_)));
        let attributes = declaration
            .and_then(|(def, _)| declared(self.db, def))
            .map(|it| &it.definition.attributes);
        attributes.is_some_and(|all| all.iter().any(|it| it.text == "or coded"))
    }

    fn port_or_coded(&mut self, syntax: &ast::Expr, ty: Ty) -> Expr {
        match self.check(syntax, Want::VALUE) {
            port if matches!(port.ty.shape(self.db), Shape::Port(_))
                && port.ty.is_coded_port(self.db) =>
            {
                port.with_type(ty)
            }
            port => self.coerce(port, Want::value(ty)),
        }
    }

    /// Pins the targets. The values go with them only where the order could show, since a variable
    /// that holds one costs the next write to it a copy.
    fn evaluate_in_order(
        &mut self,
        actuals: &mut [Actual],
        parameters: &[Parameter],
        before: &mut Vec<Stmt>,
    ) {
        let is_default = |value: &Expr| matches!(value.kind, typed::ExprKind::Default(..));
        let is_read_early = |(actual, parameter): (&Actual, &Parameter)| matches!(actual, Actual::Target(target) if !self.goes_by_reference(target, parameter));
        let may_assign = |actual: &Actual| {
            match actual {
            Actual::Value(value) => !is_default(value) && !value.leaves_alone(false),
            Actual::Target(target) => target.place.path.iter().any(|step| {
                matches!(step, Step::Element(_, it) | Step::Unit(_, it) if !it.leaves_alone(false))
            }),
            Actual::Ignored => false,
        }
        };
        let order_shows =
            actuals.iter().zip(parameters).any(is_read_early) && actuals.iter().any(may_assign);
        for actual in actuals {
            match actual {
                Actual::Target(target) => self.pin(target, before),
                Actual::Value(value) if order_shows && !is_default(value) => {
                    *value = self.hoist(value.clone(), before);
                }
                _ => {}
            }
        }
    }
}

//! Calls of the predefined functions (annex C). The checker and the editor's queries know them from
//! one [table](table::PREDEFINED).

mod rules;
mod table;

use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast;

use crate::Ty;
use crate::body::{Checker, Want};
use crate::modules::Lookup;
use crate::typed::Expr;
use table::PREDEFINED;

pub(crate) struct Predefined {
    pub(crate) name: &'static str,
    rule: Rule,
    /// A call makes sense although nothing looks at its result.
    pub(crate) has_effect: bool,
}

/// How a call is checked. A `?` after the name of a parameter says that it may be left out.
enum Rule {
    /// The types are always the same, and the arguments are the first operands of `op`.
    Fixed {
        parameters: &'static [(&'static str, Ty)],
        op: Op,
        /// The operands that follow: the bits in a unit of each binary string.
        units: &'static [i64],
        result: Ty,
    },
    /// The types depend on the arguments.
    Generic { parameters: &'static [&'static str], check: Check },
    /// It takes any number of arguments.
    Variadic(fn(&mut Checker<'_>, &[ast::Argument], Span) -> Expr),
}

type Check = fn(&mut Checker<'_>, &Call<'_>) -> Expr;

/// A call of a generic function that has every argument that it needs.
struct Call<'a> {
    /// By parameter.
    arguments: Vec<Option<&'a ast::Expr>>,
    want: Want,
    span: Span,
}

impl<'a> Call<'a> {
    /// The argument of a parameter that cannot be left out.
    fn at(&self, index: usize) -> &'a ast::Expr {
        self.arguments[index].expect("a missing argument is refused before a rule is applied")
    }
}

pub(crate) struct PredefinedParameter {
    pub(crate) name: &'static str,
    /// Absent where it depends on the call.
    pub(crate) ty: Option<Ty>,
    is_required: bool,
}

impl Predefined {
    /// Those that a user can name. The parser spells `regexp @nocase` as a name of its own.
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        PREDEFINED.iter().filter(|it| !it.name.contains(' '))
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        PREDEFINED.iter().find(|it| it.name == name)
    }

    pub(crate) fn parameters(&self) -> Vec<PredefinedParameter> {
        let parameter = |written: &'static str, ty| {
            let name = written.trim_end_matches('?');
            PredefinedParameter { name, ty, is_required: name == written }
        };
        match self.rule {
            Rule::Fixed { parameters, .. } => {
                parameters.iter().map(|&(name, ty)| parameter(name, Some(ty))).collect()
            }
            Rule::Generic { parameters, .. } => {
                parameters.iter().map(|name| parameter(name, None)).collect()
            }
            Rule::Variadic(_) => vec![parameter("...?", None)],
        }
    }

    /// Absent where it depends on the call.
    pub(crate) fn result(&self) -> Option<Ty> {
        if let Rule::Fixed { result, .. } = self.rule { Some(result) } else { None }
    }
}

impl Checker<'_> {
    /// A call of a name that no definition has.
    pub(super) fn predefined(
        &mut self,
        name: &str,
        name_span: Span,
        arguments: &[ast::Argument],
        want: Want,
        span: Span,
    ) -> Expr {
        if let Some(call) = self
            .spelt_like_function(name, arguments, span)
            .or_else(|| self.numbered_enumerator(name, arguments, want, span))
        {
            return call;
        }
        let Some(function) = Predefined::named(name) else {
            if let Some(value) = self.untyped_enumerator(name, arguments, want, span) {
                return value;
            }
            let known: Vec<&str> =
                Predefined::all().map(|it| it.name).chain(["setverdict"]).collect();
            return self.unknown_name(name, name_span, &known);
        };
        match function.rule {
            Rule::Variadic(check) => {
                let call = check(self, arguments, span);
                self.by_position(name, arguments);
                call
            }
            Rule::Generic { check, .. } => match self.arguments_of(function, arguments, span) {
                Some(arguments) => check(self, &Call { arguments, want, span }),
                None => Expr::invalid(span),
            },
            Rule::Fixed { parameters, op, units, result } => {
                let Some(arguments) = self.arguments_of(function, arguments, span) else {
                    return Expr::invalid(span);
                };
                let given = arguments.into_iter().zip(parameters).map(|(argument, &(_, ty))| {
                    argument.map_or(Expr::absent(span), |syntax| self.value(syntax, ty))
                });
                let operands =
                    given.chain(units.iter().map(|&unit| Expr::integer(unit, span))).collect();
                self.op(op, operands, result, span)
            }
        }
    }

    /// `name(number)` where the enumerated type is not what is expected, but only one has the name.
    fn untyped_enumerator(
        &mut self,
        name: &str,
        arguments: &[ast::Argument],
        want: Want,
        span: Span,
    ) -> Option<Expr> {
        let Lookup::Found(entry) = self.scope.lookup_enumerator(name) else { return None };
        let want = Want::new(Ty::of_definition(self.db, entry.def), want.form);
        self.numbered_enumerator(name, arguments, want, span)
    }

    /// The argument for each parameter. `None` after an error, such as that one is missing.
    fn arguments_of<'a>(
        &mut self,
        function: &Predefined,
        arguments: &'a [ast::Argument],
        span: Span,
    ) -> Option<Vec<Option<&'a ast::Expr>>> {
        let parameters = function.parameters();
        let names: Vec<&str> = parameters.iter().map(|it| it.name).collect();
        let assigned = self.assign_arguments(function.name, &names, arguments)?;
        let mut each = parameters.iter().zip(&assigned);
        if let Some((missing, _)) = each.find(|(it, argument)| it.is_required && argument.is_none())
        {
            self.missing_argument(function.name, missing.name, span);
            return None;
        }
        Some(assigned)
    }
}

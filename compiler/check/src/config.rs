//! Applies a configuration file to a program: its module parameters, and what it executes.

use sstc_syntax::Span;
use sstc_syntax::ast::{Element, Expr, ExprKind, Key};
use sstc_syntax::config::{Assignment, Config, Execution, Place, Target};

use crate::body::{Change, check_change, checked};
use crate::database::{Role, Workspace};
use crate::diagnostic::{Code, Problem};
use crate::settings::Parameters;
use crate::signature::declared_value;
use crate::suggest::did_you_mean;
use crate::{Database, DefId, Diagnostic, FileId, ModuleOutline, Severity, Source, TestOutline};

/// What a configuration asks a run to start with.
pub enum Chosen {
    Control(DefId),
    Test(TestOutline),
}

#[derive(Default)]
pub struct Configured {
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if it does not say what to execute.
    pub chosen: Option<Vec<Chosen>>,
}

impl Database {
    /// If the program has errors, what may only follow from them is not reported.
    pub fn configure(&mut self, config: &Config, program_is_sound: bool) -> Configured {
        let files = config.files.iter().map(|file| {
            let source = Source { path: file.path.display().to_string(), text: file.text.clone() };
            self.add(source, Role::Plain, false).id(self)
        });
        let files: Vec<FileId> = files.collect();
        let mut diagnostics = Vec::new();
        let mut report = |place: Place, problem: Problem| {
            let diagnostic = problem.moved_to(place.span).placed(files[place.file], 0);
            if diagnostics.len() < sstc_syntax::MAX_ERRORS && !diagnostics.contains(&diagnostic) {
                diagnostics.push(diagnostic);
            }
        };
        for fault in &config.errors {
            report(
                fault.place,
                Problem::error(Code::InvalidConfig, fault.place.span, &fault.message),
            );
        }
        let mut chosen = None;
        let knows_all_names = program_is_sound || self.knows_all_names();
        let (parameters, modules) = (Parameters::of(self), self.modules());
        for assignment in &config.assignments {
            let result = match split_target(self, &assignment.target, assignment, &parameters) {
                Ok((named, _))
                    if !program_is_sound && named.iter().any(|&it| self.is_faulty(it)) =>
                {
                    continue;
                }
                Ok((named, path)) => self.assign(assignment, &named, &path, &parameters),
                Err(problem) => Err(problem),
            };
            let is_of_name =
                |it: &Problem| matches!(it.code, Code::InvalidConfig | Code::UnknownName);
            if let Some(problem) = result.err().filter(|it| knows_all_names || !is_of_name(it)) {
                report(assignment.place(problem.span), problem);
            }
        }
        for execution in &config.executions {
            match choose(execution, &modules) {
                Ok(more) => chosen.get_or_insert_with(Vec::new).extend(more),
                Err(problem) if knows_all_names => report(execution.place, problem),
                Err(_) => {}
            }
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.location);
        Configured { diagnostics, chosen }
    }

    /// Whether no module, parameter or test can be lost through an error.
    fn knows_all_names(&self) -> bool {
        let losing = [Code::Syntax, Code::LimitExceeded, Code::Unsupported, Code::UnknownModule];
        let may_lose = |it: &Diagnostic| {
            it.severity == Severity::Error && losing.iter().any(|code| code.name() == it.code)
        };
        let files = Workspace::get(self).user_files(self);
        !files.iter().any(|it| it.is_unreadable(self)) && !self.diagnostics().iter().any(may_lose)
    }

    fn is_faulty(&self, parameter: DefId) -> bool {
        declared_value(self, parameter).ty.is_error(self)
            || checked(self, parameter).problems.iter().any(|it| it.severity == Severity::Error)
    }

    fn assign(
        &mut self,
        assignment: &Assignment,
        named: &[DefId],
        path: &[Key],
        parameters: &Parameters,
    ) -> Result<(), Problem> {
        for &parameter in named {
            let check = |value| {
                let change = Change { parameter, path, appends: assignment.appends, value };
                check_change(self, parameters, &change)
            };
            let body = check(&assignment.value).or_else(|problem| {
                assignment.value_with_texts.as_ref().and_then(|it| check(it).ok()).ok_or(problem)
            })?;
            self.settings.add(parameter, body);
        }
        Ok(())
    }
}

/// The parameters that a target names, and the fields and indices that lead into them.
fn split_target(
    db: &Database,
    target: &Expr,
    assignment: &Assignment,
    parameters: &Parameters,
) -> Result<(Vec<DefId>, Vec<Key>), Problem> {
    let found = |module: Option<&str>, name: &str| match parameters.named(db, module, name) {
        named if named.is_empty() => Err(parameters.unknown(module, name, target.span)),
        named => Ok((named, Vec::new())),
    };
    let (base, key) = match &target.kind {
        ExprKind::Name(name) => return found(None, name),
        ExprKind::Field(base, name) => match &base.kind {
            ExprKind::Name(module)
                if !assignment.in_every_module
                    && parameters.is_qualifier(db, module, &name.name) =>
            {
                return found(Some(module.as_str()), &name.name);
            }
            _ => (base, Key::Field(name.clone())),
        },
        ExprKind::Index(base, index) => (base, Key::Index(index.clone())),
        _ => {
            let message = "expected the name of a module parameter";
            return Err(Problem::error(Code::InvalidConfig, target.span, message));
        }
    };
    let (named, mut path) = split_target(db, base, assignment, parameters)?;
    path.push(key);
    Ok((named, path))
}

/// `.a[1] := v` as `{ a := { [1] := v } }`, which leaves everything else as it is.
pub(crate) fn nested(path: &[Key], value: Expr) -> Expr {
    path.iter().rev().fold(value, |value, key| Expr {
        span: value.span,
        kind: ExprKind::Compound(vec![Element { key: key.clone(), value }]),
    })
}

fn choose(execution: &Execution, modules: &[ModuleOutline]) -> Result<Vec<Chosen>, Problem> {
    let error = |message: String| Problem::error(Code::InvalidConfig, Span::default(), message);
    let name = &execution.module;
    let Some(module) = modules.iter().find(|module| module.name == *name) else {
        let hint = did_you_mean(name, modules.iter().map(|module| module.name.as_str()));
        return Err(error(format!("there is no module `{name}`")).help(hint));
    };
    let wanted = match (&execution.target, module.control) {
        (Target::Control, Some(control)) => return Ok(vec![Chosen::Control(control)]),
        (Target::Control, None) => {
            let help = format!("`{name}.*` executes each of its test cases");
            return Err(error(format!("`{name}` has no control part")).help(help));
        }
        (Target::EveryTest, _) => {
            return Ok(module.tests.iter().cloned().map(Chosen::Test).collect());
        }
        (Target::Test(wanted), _) => wanted,
    };
    match module.tests.iter().find(|test| test.name == *wanted) {
        Some(test) if test.needs_arguments => {
            Err(error(format!("`{wanted}` needs arguments, so only a control part can execute it")))
        }
        Some(test) => Ok(vec![Chosen::Test(test.clone())]),
        None => {
            let hint = did_you_mean(wanted, module.tests.iter().map(|test| test.name.as_str()));
            Err(error(format!("`{name}` has no test case `{wanted}`")).help(hint))
        }
    }
}

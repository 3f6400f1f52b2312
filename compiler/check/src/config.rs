//! Applies a configuration file to a program: its module parameters, and what it executes.

use sstc_syntax::Span;
use sstc_syntax::ast::{Element, Expr, ExprKind, Key};
use sstc_syntax::config::{Assignment, Config, Execution, Place, Target};

use crate::body::{Change, check_change};
use crate::diagnostic::{Code, Problem};
use crate::settings::Parameters;
use crate::suggest::did_you_mean;
use crate::{Database, DefId, Diagnostic, FileId, ModuleOutline, Source, TestOutline};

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
    /// If the program has errors, only the form of the configuration is checked.
    pub fn configure(&mut self, config: &Config, program_is_sound: bool) -> Configured {
        let files = config.files.iter().map(|file| {
            let source = Source { path: file.path.display().to_string(), text: file.text.clone() };
            self.add(source, false).id(self)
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
        if program_is_sound {
            let (parameters, modules) = (Parameters::of(self), self.modules());
            for assignment in &config.assignments {
                if let Err(problem) = self.assign(assignment, &parameters) {
                    report(assignment.place(problem.span), problem);
                }
            }
            for execution in &config.executions {
                match choose(execution, &modules) {
                    Ok(more) => chosen.get_or_insert_with(Vec::new).extend(more),
                    Err(problem) => report(execution.place, problem),
                }
            }
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.location);
        Configured { diagnostics, chosen }
    }

    fn assign(&mut self, assignment: &Assignment, parameters: &Parameters) -> Result<(), Problem> {
        let (named, path) = split_target(self, &assignment.target, assignment, parameters)?;
        for parameter in named {
            let change = Change {
                parameter,
                path: &path,
                appends: assignment.appends,
                value: &assignment.value,
            };
            let body = check_change(self, parameters, &change)?;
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

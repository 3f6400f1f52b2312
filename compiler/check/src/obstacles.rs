//! What stands between a suite and a run, in sum.

use std::collections::BTreeMap;

use sstc_core::Op;
use sstc_syntax::ast::{self, DefinitionKind};

use crate::diagnostic::UNSUPPORTED;
use crate::modules::{declared, index, user_modules};
use crate::typed::{Code, Expr, ExprKind, Stmt, StmtKind};
use crate::{Database, DefId, Diagnostic, Severity};

#[derive(Debug, Default)]
pub struct Obstacles {
    /// How many places use each feature that sstc lacks.
    pub unsupported: BTreeMap<String, usize>,
    /// How many imports name each module that is not there.
    pub missing_modules: BTreeMap<String, usize>,
    /// As `module.name`. A test that calls one ends in `error`. External constants are among them.
    pub functions_without_code: Vec<String>,
    pub other_errors: usize,
}

impl Database {
    /// `reported` names each feature and module once; this counts every use.
    pub fn obstacles(&self, reported: &[Diagnostic]) -> Obstacles {
        let errors = reported.iter().filter(|it| it.severity == Severity::Error);
        let (summed, others): (Vec<_>, Vec<_>) = errors.partition(|it| it.is_named_once());
        let mut obstacles = Obstacles { other_errors: others.len(), ..Obstacles::default() };
        let every_use = if summed.is_empty() { Vec::new() } else { self.every_diagnostic() };
        for Diagnostic { message, location, .. } in every_use.iter().filter(|it| it.is_named_once())
        {
            let (counts, name) = match message.strip_prefix(UNSUPPORTED) {
                Some(feature) => (&mut obstacles.unsupported, feature),
                None => {
                    let module = &self.source(location.file).1[location.span.range()];
                    (&mut obstacles.missing_modules, module)
                }
            };
            *counts.entry(name.to_owned()).or_default() += 1;
        }
        let entries = user_modules(self).flat_map(|module| &index(self, module).entries);
        obstacles.functions_without_code = entries
            .filter(|entry| self.lacks_code(entry.def))
            .map(|entry| format!("{}.{}", entry.def.module_name(self), entry.name))
            .collect();
        obstacles
    }

    /// Whether this is an external constant, or an external function that does nothing but fail.
    fn lacks_code(&self, def: DefId) -> bool {
        let kind = declared(self, def).map(|it| &it.definition.kind);
        if let Some(DefinitionKind::Declaration(declaration)) = kind {
            return declaration.kind == ast::DeclarationKind::ExternalConst;
        }
        let Some(DefinitionKind::Behaviour(ast::Behaviour { body: ast::Body::External, .. })) =
            kind
        else {
            return false;
        };
        let Code::Statements(statements) = &def.body(self).code else { return false };
        matches!(
            &statements[..],
            [Stmt { kind: StmtKind::Eval(Expr { kind: ExprKind::Op(Op::Fail, _), .. }), .. }]
        )
    }
}

//! Values that a run gives to module parameters.

use sstc_runtime::Constant;
use sstc_syntax::Dialect;

use crate::body::check_setting;
use crate::ids::ModuleId;
use crate::modules::{DefKind, index, scope, user_modules};
use crate::signature::declared_value;
use crate::suggest::did_you_mean;
use crate::{Database, DefId};

impl Database {
    /// Sets every module parameter with this bare name, or the one named `module.name`.
    pub fn set_parameter(&mut self, name: &str, text: &str) -> Result<(), String> {
        let all = self.parameters();
        let is_named = |def: &DefId| match name.split_once('.') {
            Some((module, bare)) => def.module_name(self) == module && def.name(self) == bare,
            None => def.name(self) == name,
        };
        let named: Vec<DefId> = all.iter().copied().filter(is_named).collect();
        if named.is_empty() {
            let bare = name.rsplit('.').next().unwrap_or(name);
            let hint = did_you_mean(bare, all.iter().map(|def| def.name(self).as_str()));
            return Err(with_hint(format!("there is no module parameter `{name}`"), hint));
        }
        for def in named {
            let value = self.read_setting(def, text);
            let value =
                value.map_err(|fault| format!("cannot set `{name}` to `{text}`: {fault}"))?;
            self.settings.insert(def, value);
        }
        Ok(())
    }

    /// The value that [`Self::set_parameter`] gave.
    pub fn setting(&self, parameter: DefId) -> Option<&Constant> {
        self.settings.get(&parameter)
    }

    fn read_setting(&self, def: DefId, text: &str) -> Result<Constant, String> {
        // A shell takes the quotes off, and nobody expects to write them twice.
        let is_bare_text = declared_value(self, def).ty.is_text(self) && !text.starts_with('"');
        let syntax = if is_bare_text {
            let kind = sstc_syntax::ast::ExprKind::Text(text.chars().map(u32::from).collect());
            sstc_syntax::ast::Expr { span: Default::default(), kind }
        } else {
            sstc_syntax::parse_expression(text, Dialect::Sst).map_err(|error| error.message)?
        };
        check_setting(self, def, &syntax)
            .map_err(|problem| with_hint(problem.message, problem.help))
    }

    /// The module parameters of the user's modules and of all that they import.
    fn parameters(&self) -> Vec<DefId> {
        let mut modules: Vec<ModuleId> = user_modules(self).collect();
        let mut next = 0;
        while let Some(&module) = modules.get(next) {
            for imported in scope(self, module).imported_modules() {
                if !modules.contains(&imported) {
                    modules.push(imported);
                }
            }
            next += 1;
        }
        let entries = modules.iter().flat_map(|&module| &index(self, module).entries);
        entries.filter(|entry| entry.kind == DefKind::ModulePar).map(|entry| entry.def).collect()
    }
}

pub(crate) fn with_hint(message: String, hint: Option<String>) -> String {
    match hint {
        Some(hint) => format!("{message}; {hint}"),
        None => message,
    }
}

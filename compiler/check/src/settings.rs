//! Values that a run gives to module parameters.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_syntax::ast::Name;
use sstc_syntax::{Dialect, Span};

use crate::body::check_setting;
use crate::diagnostic::{Code, Problem};
use crate::modules::{DefKind, index, modules_in_use};
use crate::signature::declared_value;
use crate::suggest::did_you_mean;
use crate::typed::Body;
use crate::{Database, DefId};

/// One value that a parameter has been given. A later one may be built from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SettingId(usize);

#[derive(Clone, Default)]
pub(crate) struct Settings {
    bodies: Vec<Arc<Body>>,
    latest: FxHashMap<DefId, SettingId>,
}

impl Settings {
    pub(crate) fn add(&mut self, parameter: DefId, body: Body) {
        self.latest.insert(parameter, SettingId(self.bodies.len()));
        self.bodies.push(Arc::new(body));
    }
}

impl Database {
    /// Sets every module parameter with this bare name, or the one named `module.name`.
    pub fn set_parameter(&mut self, name: &str, text: &str) -> Result<(), String> {
        let parameters = Parameters::of(self);
        let (module, bare) = name.split_once('.').map_or((None, name), |(a, b)| (Some(a), b));
        let named = parameters.named(self, module, bare);
        if named.is_empty() {
            let problem = parameters.unknown(module, bare, Span::default());
            return Err(with_hint(problem.message, problem.help));
        }
        for def in named {
            let value = self.read_setting(def, text);
            let value =
                value.map_err(|fault| format!("cannot set `{name}` to `{text}`: {fault}"))?;
            self.settings.add(def, value);
        }
        Ok(())
    }

    /// The last value that the parameter has been given.
    pub fn setting(&self, parameter: DefId) -> Option<SettingId> {
        self.settings.latest.get(&parameter).copied()
    }

    /// What computes a setting. Its spans mean nothing.
    pub fn setting_body(&self, setting: SettingId) -> &Body {
        &self.settings.bodies[setting.0]
    }

    fn read_setting(&self, def: DefId, text: &str) -> Result<Body, String> {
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
}

/// The module parameters of the user's modules and of all that they import, by their bare names.
pub(crate) struct Parameters(FxHashMap<Name, Vec<DefId>>);

impl Parameters {
    pub(crate) fn of(db: &Database) -> Self {
        let mut by_name: FxHashMap<Name, Vec<DefId>> = FxHashMap::default();
        let entries = modules_in_use(db).flat_map(|module| &index(db, module).entries);
        for entry in entries.filter(|entry| entry.kind == DefKind::ModulePar) {
            by_name.entry(entry.name.clone()).or_default().push(entry.def);
        }
        Self(by_name)
    }

    pub(crate) fn named(&self, db: &Database, module: Option<&str>, name: &str) -> Vec<DefId> {
        let namesakes = self.0.get(name).into_iter().flatten().copied();
        namesakes.filter(|def| module.is_none_or(|module| def.module_name(db) == module)).collect()
    }

    /// Whether `first.second` is a module and its parameter, and not a parameter and its field.
    pub(crate) fn is_qualifier(&self, db: &Database, first: &str, second: &str) -> bool {
        !self.0.contains_key(first) || !self.named(db, Some(first), second).is_empty()
    }

    pub(crate) fn unknown(&self, module: Option<&str>, name: &str, span: Span) -> Problem {
        let prefix = module.map(|module| format!("{module}.")).unwrap_or_default();
        let message = format!("there is no module parameter `{prefix}{name}`");
        let hint = did_you_mean(name, self.0.keys().map(Name::as_str));
        Problem::error(Code::InvalidConfig, span, message).help(hint)
    }
}

pub(crate) fn with_hint(message: String, hint: Option<String>) -> String {
    match hint {
        Some(hint) => format!("{message}; {hint}"),
        None => message,
    }
}

//! What there is to run in the user's modules.

use sstc_syntax::ast::{BehaviourKind, DefinitionKind};

use crate::modules::{DefKind, declared, index, user_modules};
use crate::{Database, DefId, FileId, Location};

#[derive(Clone, Debug)]
pub struct ModuleOutline {
    pub name: String,
    pub file: FileId,
    pub control: Option<DefId>,
    pub tests: Vec<TestOutline>,
}

#[derive(Clone, Debug)]
pub struct TestOutline {
    pub id: DefId,
    pub name: String,
    pub doc: Option<String>,
    /// The text of its `requires` clause.
    pub requires: Option<String>,
    /// It has a parameter with no default, so only a control part can run it.
    pub needs_arguments: bool,
    pub location: Location,
}

impl Database {
    /// The user's modules, in the order of their files.
    pub fn modules(&self) -> Vec<ModuleOutline> {
        let outline = |module| {
            let index = index(self, module);
            let of_kind = |kind| {
                let entries = index.entries.iter();
                entries.filter(move |it| it.kind == DefKind::Behaviour(kind)).map(|it| it.def)
            };
            ModuleOutline {
                name: index.name.to_string(),
                file: module.file(self).id(self),
                control: of_kind(BehaviourKind::Control).next(),
                tests: of_kind(BehaviourKind::Testcase).filter_map(|def| self.test(def)).collect(),
            }
        };
        user_modules(self).map(outline).collect()
    }

    /// The test cases of one file.
    pub fn tests(&self, file: FileId) -> Vec<TestOutline> {
        let is_test = |def: &DefId| {
            def.entry(self).is_some_and(|it| it.kind == DefKind::Behaviour(BehaviourKind::Testcase))
        };
        self.definitions(file).filter(is_test).filter_map(|def| self.test(def)).collect()
    }

    fn test(&self, id: DefId) -> Option<TestOutline> {
        let definition = &declared(self, id)?.definition;
        let DefinitionKind::Behaviour(test) = &definition.kind else { return None };
        Some(TestOutline {
            id,
            name: test.name.name.to_string(),
            doc: definition.doc.clone(),
            requires: test.requires.as_ref().map(|(_, text)| text.clone()),
            needs_arguments: test.header.parameters.iter().any(|it| it.default.is_none()),
            location: id.location(self),
        })
    }
}

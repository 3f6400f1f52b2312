//! From the identity of a module or definition to its syntax and position.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DefinitionKind, Ident, Name};

use crate::database::parse;
use crate::ids::ModuleId;
use crate::{Db, DefId, Location};

pub(crate) fn module_syntax(db: &dyn Db, module: ModuleId) -> Option<&ast::Module> {
    let modules = &parse(db, module.file(db)).tree.modules;
    modules.iter().find(|candidate| candidate.name.name == *module.name(db))
}

/// The names that a definition declares.
pub(crate) fn names(definition: &ast::Definition) -> impl Iterator<Item = &Ident> {
    let (single, several) = match &definition.kind {
        DefinitionKind::Import(_) | DefinitionKind::Friend(_) => (None, &[][..]),
        DefinitionKind::Declaration(declaration) => (None, &declaration.declarators[..]),
        DefinitionKind::Type(ty) => (Some(&ty.name), &[][..]),
        DefinitionKind::Template(template) => (Some(&template.name), &[][..]),
        DefinitionKind::Behaviour(behaviour) => (Some(&behaviour.name), &[][..]),
        DefinitionKind::Unsupported { name, .. } | DefinitionKind::Invalid { name } => {
            (name.as_ref(), &[][..])
        }
    };
    single.into_iter().chain(several.iter().map(|declarator| &declarator.name))
}

/// The definitions of a module. A template with parameters in a component type counts as one too,
/// under the name that [`member_template`] gives.
pub(super) fn items(module: &ast::Module) -> Vec<ast::Item> {
    let mut items = module.items.clone();
    for item in &module.items {
        let DefinitionKind::Type(component) = &item.definition.kind else { continue };
        let ast::TypeKind::Component { members, .. } = &component.ty.kind else { continue };
        for member in members {
            if let ast::StmtKind::Template(template, attributes) = &member.kind
                && !template.parameters.is_empty()
            {
                let mut template = ast::Template::clone(template);
                template.name.name = member_template(&component.name.name, &template.name.name);
                let definition = Arc::new(ast::Definition {
                    span: member.span,
                    doc: None,
                    visibility: Some(ast::Visibility::Private),
                    kind: DefinitionKind::Template(template),
                    attributes: attributes.to_vec(),
                });
                items.push(ast::Item { definition, ..*item });
            }
        }
    }
    items
}

pub(crate) fn member_template(component: &str, template: &str) -> Name {
    format!("{component}.{template}").into()
}

/// For each name, the item that first declares it and which of the item's names it is.
#[salsa::tracked(no_eq)]
fn positions(db: &dyn Db, module: ModuleId) -> FxHashMap<Name, (ast::Item, usize)> {
    let mut positions = FxHashMap::default();
    for item in module_syntax(db, module).map(items).unwrap_or_default() {
        for (nth, name) in names(&item.definition).enumerate() {
            positions.entry(name.name.clone()).or_insert_with(|| (item.clone(), nth));
        }
    }
    positions
}

#[derive(Debug, PartialEq)]
pub(crate) struct Declared {
    pub(crate) definition: Arc<ast::Definition>,
    /// Which of the definition's names this is.
    pub(crate) nth: usize,
}

impl Declared {
    pub(crate) fn parameters(&self) -> &[ast::Parameter] {
        match &self.definition.kind {
            DefinitionKind::Behaviour(it) => &it.header.parameters,
            DefinitionKind::Template(it) => &it.parameters,
            DefinitionKind::Type(it) => match &it.ty.kind {
                ast::TypeKind::Behaviour(header) => &header.parameters,
                _ => &[],
            },
            _ => &[],
        }
    }

    pub(crate) fn name_span(&self) -> Span {
        names(&self.definition).nth(self.nth).map_or(self.definition.span, |name| name.span)
    }
}

/// The syntax of one definition. It compares equal after an edit elsewhere in the file, which stops
/// the edit from reaching any query that reads it.
#[salsa::tracked(returns(as_ref))]
pub(crate) fn declared(db: &dyn Db, def: DefId) -> Option<Declared> {
    let (item, nth) = positions(db, def.module(db)).get(def.name(db))?;
    Some(Declared { definition: item.definition.clone(), nth: *nth })
}

impl DefId {
    /// Where the definition starts in its file. Spans in its typed tree count from here.
    pub fn start(self, db: &dyn Db) -> Location {
        let module = self.module(db);
        let offset = positions(db, module).get(self.name(db)).map_or(0, |(item, _)| item.offset);
        Location { file: module.file(db).id(db), span: Span::new(offset, offset) }
    }

    /// Where the definition's name is.
    pub fn location(self, db: &dyn Db) -> Location {
        let start = self.start(db);
        let name = declared(db, self).map(Declared::name_span).unwrap_or_default();
        Location { span: name.shifted(start.span.start), ..start }
    }

    pub fn module_name(self, db: &dyn Db) -> &str {
        self.module(db).name(db)
    }
}

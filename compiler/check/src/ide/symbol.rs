//! What a name can mean. A symbol holds no position outside its own definition.

use sstc_syntax::ast::{BehaviourKind, DefinitionKind, ExprKind, Name};

use super::record::{Declaration, record};
use crate::ids::ModuleId;
use crate::modules::{DefKind, Lookup, declared, module_syntax, scope};
use crate::{Db, DefId, Location, Ty};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol {
    pub(crate) name: Name,
    pub(crate) meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Meaning {
    Module(ModuleId),
    Definition(DefId),
    Parameter(DefId),
    /// With the place of its declaration, since blocks side by side may use one name.
    Local(DefId, u32),
    Label(DefId),
    /// Of the component type that declares it.
    Member(DefId),
    /// Of a root type.
    Field(Ty),
    Enumerator(Ty),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Module,
    Type,
    Constant,
    ModuleParameter,
    Template,
    /// Also an altstep or a control part.
    Function,
    Test,
    Parameter,
    Variable,
    Timer,
    Port,
    Field,
    Enumerator,
    Label,
    Step,
    Keyword,
}

impl From<DefKind> for SymbolKind {
    fn from(kind: DefKind) -> Self {
        match kind {
            DefKind::Type { .. } => Self::Type,
            DefKind::Const => Self::Constant,
            DefKind::ModulePar => Self::ModuleParameter,
            DefKind::Template => Self::Template,
            DefKind::Behaviour(BehaviourKind::Testcase) => Self::Test,
            DefKind::Behaviour(_) => Self::Function,
            DefKind::Unusable => Self::Variable,
        }
    }
}

/// Templates may modify each other in a circle, which is an error elsewhere.
const MOST_MODIFICATIONS: usize = 64;

impl Meaning {
    /// A modified template must keep the parameters of its base, so they are the base's.
    pub(crate) fn parameter(db: &dyn Db, def: DefId, name: &str) -> Self {
        let has_it = |def: &DefId| {
            def.callable(db).is_some_and(|it| it.parameters.iter().any(|it| it.name == name))
        };
        let bases = std::iter::successors(Some(def), |&def| base_template(db, def).filter(has_it));
        Self::Parameter(bases.take(MOST_MODIFICATIONS).last().unwrap_or(def))
    }

    /// The alternatives of `anytype` are the names of types.
    pub(crate) fn field(db: &dyn Db, holder: Ty, name: &str) -> Option<Self> {
        let (_, field) = holder.shape(db).field(name)?;
        match holder.is_anytype(db) {
            true => Some(Self::Definition(field.ty.declaration(db)?.0)),
            false => Some(Self::Field(holder.root(db))),
        }
    }

    /// The definition that holds the declaration.
    pub(super) fn owner(self, db: &dyn Db) -> Option<DefId> {
        match self {
            Self::Module(_) => None,
            Self::Field(ty) | Self::Enumerator(ty) => Some(ty.declaration(db)?.0),
            Self::Definition(def)
            | Self::Parameter(def)
            | Self::Local(def, _)
            | Self::Label(def)
            | Self::Member(def) => Some(def),
        }
    }

    pub(super) fn module(self, db: &dyn Db) -> Option<ModuleId> {
        match self {
            Self::Module(module) => Some(module),
            _ => Some(self.owner(db)?.module(db)),
        }
    }
}

fn base_template(db: &dyn Db, def: DefId) -> Option<DefId> {
    let DefinitionKind::Template(template) = &declared(db, def)?.definition.kind else {
        return None;
    };
    let scope = scope(db, def.module(db));
    match &template.modifies.as_ref()?.kind {
        ExprKind::Name(name) => match scope.lookup(name) {
            Lookup::Found(entry) => Some(entry.def),
            _ => None,
        },
        ExprKind::Field(module, name) => match &module.kind {
            ExprKind::Name(module) => Some(scope.lookup_in(module, &name.name)?.def),
            _ => None,
        },
        _ => None,
    }
}

impl Symbol {
    pub(crate) fn new(name: &str, meaning: Meaning) -> Self {
        Self { name: name.into(), meaning }
    }

    /// `None` for a module or a definition at the top of one.
    pub(super) fn declaration<'db>(&self, db: &'db dyn Db) -> Option<&'db Declaration> {
        record(db, self.meaning.owner(db)?).declarations.get(self)
    }

    /// Where its name is declared.
    pub(super) fn location(&self, db: &dyn Db) -> Option<Location> {
        match self.meaning {
            Meaning::Module(module) => Some(Location {
                file: module.file(db).id(db),
                span: module_syntax(db, module)?.name.span,
            }),
            Meaning::Definition(def) => Some(def.location(db)),
            _ => {
                let start = self.meaning.owner(db)?.start(db);
                Some(Location {
                    span: self.declaration(db)?.name.shifted(start.span.start),
                    ..start
                })
            }
        }
    }

    pub(super) fn kind(&self, db: &dyn Db) -> SymbolKind {
        let kind = match self.meaning {
            Meaning::Module(_) => Some(SymbolKind::Module),
            Meaning::Definition(def) => def.entry(db).map(|entry| entry.kind.into()),
            Meaning::Parameter(_) => Some(SymbolKind::Parameter),
            Meaning::Field(_) => Some(SymbolKind::Field),
            Meaning::Enumerator(_) => Some(SymbolKind::Enumerator),
            _ => self.declaration(db).map(|declaration| declaration.kind),
        };
        kind.unwrap_or(SymbolKind::Variable)
    }

    /// The type that it is, has or gives.
    pub(super) fn ty(&self, db: &dyn Db) -> Option<Ty> {
        match self.meaning {
            Meaning::Definition(def) => def.ty(db),
            _ => self.declaration(db).map(|declaration| declaration.ty),
        }
    }
}

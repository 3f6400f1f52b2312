//! The rules that a `with` statement must keep wherever it stands (clauses 27.2 to 27.7).

use sstc_syntax::Dialect;
use sstc_syntax::ast::{self, Attribute, AttributeKind, DefinitionKind, ExprKind, ImportKind};

use crate::Db;
use crate::attribute_scopes::{last_name, part_type, steps};
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::modules::{DefKind, Index, is_of_kind};

/// `is_strict`: also what only the standard forbids.
pub(crate) fn of_statement(attributes: &[Attribute], is_strict: bool) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (position, attribute) in attributes.iter().enumerate() {
        let targets = |attribute| targets_of(attribute).collect::<Vec<_>>();
        let earlier = || {
            let of_kind = attributes[..position].iter().filter(|it| it.kind == attribute.kind);
            of_kind.filter(|it| targets_of(it).any(|target| targets(attribute).contains(&target)))
        };
        let is_repeated = || earlier().next().is_some();
        let modifier = |it: &Attribute| (it.overrides, it.local);
        let fault = match attribute.kind {
            kind if kind != AttributeKind::Variant && !attribute.encodings.is_empty() => {
                "only a `variant` names an encoding"
            }
            AttributeKind::Display if is_repeated() => "this has a `display` attribute already",
            AttributeKind::Optional if is_repeated() => "this has an `optional` attribute already",
            AttributeKind::Optional
                if !matches!(attribute.text.as_str(), "implicit omit" | "explicit omit") =>
            {
                "`optional` is \"implicit omit\" or \"explicit omit\""
            }
            _ if is_strict && earlier().any(|it| modifier(it) != modifier(attribute)) => {
                "attributes of one kind must all have `override`, all `@local`, or neither"
            }
            _ => continue,
        };
        problems.push(Problem::error(Code::InvalidAttribute, attribute.span, fault));
    }
    problems
}

fn targets_of(attribute: &Attribute) -> impl Iterator<Item = Vec<&str>> {
    attribute.targets.iter().filter_map(steps).chain(attribute.targets.is_empty().then(Vec::new))
}

/// What is wrong with a variant, given the encodings that are in force where it applies.
pub(crate) fn of_variant(variant: &Attribute, known: &[&str], is_strict: bool) -> Option<Problem> {
    let unknown = variant.encodings.iter().find(|it| !known.contains(&it.as_str()));
    let is_ambiguous = variant.encodings.is_empty() && known.iter().any(|it| *it != known[0]);
    let message = match unknown {
        _ if variant.kind != AttributeKind::Variant => return None,
        Some(unknown) => format!("this has no encoding \"{unknown}\""),
        None if is_strict && is_ambiguous => format!(
            "with several encodings, a variant says which it is for: `variant \"{}\".\"..\"`",
            known[0]
        ),
        None => return None,
    };
    Some(Problem::error(Code::InvalidAttribute, variant.span, message))
}

/// The attributes of a module, of its groups and of its imports, whose targets are definitions.
pub(crate) fn of_module(db: &dyn Db, index: &Index, syntax: &ast::Module) -> Vec<Problem> {
    let is_strict = is_strict(db) && index.module.file(db).dialect(db) != Dialect::Sst;
    let groups = (0..syntax.groups.len()).map(Some).chain([None]);
    let scopes = groups.map(|group| Scope { db, index, syntax, group, is_strict });
    let imports = syntax.items.iter().filter(|_| is_strict).flat_map(of_import);
    scopes.flat_map(|scope| scope.problems()).chain(imports).collect()
}

fn of_import(item: &ast::Item) -> Vec<Problem> {
    let ast::Definition { kind: DefinitionKind::Import(_), attributes, .. } = &*item.definition
    else {
        return Vec::new();
    };
    let message =
        "`optional` is for values and templates where they are defined, not for an import";
    let optional = attributes.iter().filter(|it| it.kind == AttributeKind::Optional);
    let optional = optional.map(|it| Problem::error(Code::InvalidAttribute, it.span, message));
    let place = |problem: Problem| {
        let span = problem.span.shifted(item.offset);
        problem.moved_to(span)
    };
    optional.chain(of_statement(attributes, true)).map(place).collect()
}

/// A group or, without one, the module.
struct Scope<'a> {
    db: &'a dyn Db,
    index: &'a Index,
    syntax: &'a ast::Module,
    group: Option<usize>,
    is_strict: bool,
}

impl Scope<'_> {
    fn attributes(&self, group: Option<usize>) -> &[Attribute] {
        group.map_or(&self.syntax.attributes, |group| &self.syntax.groups[group].attributes)
    }

    /// The group, the groups around it, and the module.
    fn outward(&self, group: Option<usize>) -> impl Iterator<Item = Option<usize>> {
        std::iter::successors(Some(group), |group| Some(self.syntax.groups[(*group)?].parent))
    }

    fn problems(&self) -> Vec<Problem> {
        let attributes = self.attributes(self.group);
        let mut problems = of_statement(attributes, self.is_strict);
        for target in attributes.iter().flat_map(|attribute| &attribute.targets) {
            let faults: Vec<String> = match (&target.kind, steps(target).as_deref()) {
                (ExprKind::AllOfKind(all), _) => {
                    let each = all.names.iter();
                    each.filter_map(|it| self.fault(last_name(it), Some(all.kind), &[])).collect()
                }
                (_, Some([name, fields @ ..])) => Vec::from_iter(self.fault(name, None, fields)),
                _ => Vec::new(),
            };
            let problem = |fault| Problem::error(Code::UnknownName, target.span, fault);
            problems.extend(faults.into_iter().map(problem));
        }
        let encodings = |group| {
            let general = self.attributes(group).iter().filter(|it| it.targets.is_empty());
            let encodings = general.filter(|it| it.kind == AttributeKind::Encode);
            Some(encodings.map(|it| it.text.as_str()).collect::<Vec<_>>())
                .filter(|it| !it.is_empty())
        };
        let known = self.outward(self.group).find_map(encodings).unwrap_or_default();
        let variants = attributes.iter().filter(|it| self.is_strict && it.targets.is_empty());
        problems.extend(variants.filter_map(|variant| of_variant(variant, &known, true)));
        problems
    }

    /// What is wrong with a reference to a definition or group, perhaps of a kind or with fields.
    fn fault(&self, name: &str, kind: Option<ImportKind>, fields: &[&str]) -> Option<String> {
        let entry = self.index.get(name);
        let group = self.index.groups.iter().find(|(group, _)| group == name);
        let Some(parent) = entry.map(|it| it.group).or(group.map(|(_, parent)| *parent)) else {
            return Some(format!("this module does not define `{name}`"));
        };
        if !self.is_strict {
            return None;
        }
        if !self.outward(parent).any(|around| around == self.group) {
            return Some(format!("this group does not define `{name}`"));
        }
        let is_of_kind =
            |kind| entry.map_or(kind == ImportKind::Group, |it| is_of_kind(it.kind, kind));
        if !kind.is_none_or(is_of_kind) {
            return Some(format!("`{name}` is not of the kind that `all` selects"));
        }
        // After a component or a behaviour come names that it declares, and no fields.
        let mut ty =
            entry.filter(|it| !fields.is_empty() && it.kind.has_fields())?.def.ty(self.db)?;
        for field in fields {
            match part_type(self.db, ty, field) {
                Some(inner) => ty = inner,
                None if ty.is_error(self.db) => return None,
                None => return Some(ty.lacks_field(self.db, field).0),
            }
        }
        None
    }
}

impl DefKind {
    /// Whether it is, or has a value of, a data type.
    pub(crate) fn has_fields(self) -> bool {
        matches!(
            self,
            Self::Type { is_data: true, .. } | Self::Const | Self::ModulePar | Self::Template
        )
    }
}

//! Which attributes apply to a definition or to a field of it (clause 27.1).

use sstc_syntax::ast::{
    self, Attribute, AttributeKind, DefinitionKind, ExprKind, ImportElement, ImportKind,
    ImportSelection,
};

use crate::modules::{DefKind, declared, index, is_of_kind, module_syntax};
use crate::{Db, DefId, Ty};

/// Stands for an element of a list in a path of fields.
pub(crate) const ELEMENT: &str = "[-]";

/// The attributes that bear on something, a layer for each place that gives any. The first layer
/// that has one of a kind hides the rest.
#[derive(Default)]
pub(crate) struct Layers<'a>(Vec<Vec<&'a Attribute>>);

/// A `with` statement, and the path from what it belongs to down to what is asked about.
pub(crate) struct Enclosure<'a> {
    pub(crate) attributes: &'a [Attribute],
    pub(crate) path: Vec<&'a str>,
    /// For a group or module, the kind of the definition that the path starts with.
    pub(crate) kind: Option<DefKind>,
    /// The groups around that definition, from the inside out. An attribute may name one of them.
    pub(crate) groups: Vec<&'a str>,
}

impl<'a> Enclosure<'a> {
    /// The `with` of a definition itself.
    pub(crate) fn own(attributes: &'a [Attribute], path: Vec<&'a str>) -> Self {
        Self { attributes, path, kind: None, groups: Vec::new() }
    }

    pub(crate) fn has_local(&self, kind: AttributeKind) -> bool {
        self.attributes.iter().any(|attribute| attribute.kind == kind && attribute.local)
    }
}

impl<'a> Layers<'a> {
    pub(crate) fn of_type(db: &'a dyn Db, ty: Ty, path: &[&'a str]) -> Self {
        match ty.declaration_path(db) {
            Some((def, outer)) => Self::of_definition(db, def, ty, &outer, path),
            None => Self::of_referenced(db, ty, path),
        }
    }

    /// `outer` leads from the definition to `ty`, and `path` on from there.
    fn of_definition(
        db: &'a dyn Db,
        def: DefId,
        ty: Ty,
        outer: &[&'a str],
        path: &[&'a str],
    ) -> Self {
        Self::combine(
            enclosures(db, def, [outer, path].concat()),
            Self::of_referenced(db, ty, path),
        )
    }

    /// What comes through the first reference to another type on the way down the path.
    fn of_referenced(db: &'a dyn Db, ty: Ty, path: &[&'a str]) -> Self {
        if let Some(parent) = ty.parent(db) {
            return Self::of_type(db, parent, path);
        }
        let Some((inner, rest)) =
            path.split_first().and_then(|(step, rest)| Some((part_type(db, ty, step)?, rest)))
        else {
            return Self::default();
        };
        let is_nested = inner.declaration_path(db).is_some_and(|(_, path)| !path.is_empty());
        if is_nested {
            Self::of_referenced(db, inner, rest)
        } else {
            Self::of_type(db, inner, rest)
        }
    }

    /// What is said of the thing itself comes first, then overrides from around it, then what its
    /// type brings, then the rest from around it. The enclosures come innermost first.
    pub(crate) fn combine(enclosures: Vec<Enclosure<'a>>, referenced: Self) -> Self {
        let (mut own, mut around) = (Vec::new(), Vec::new());
        for Enclosure { attributes, path, kind, groups } in &enclosures {
            for depth in (0..=path.len()).rev() {
                // A group lies between the definition and what the `with` belongs to.
                for group in groups.iter().filter(|_| depth == 0) {
                    let layer = attributes.iter().filter(|it| !it.local && names_group(it, group));
                    around.push(layer.collect());
                }
                let layer =
                    attributes.iter().filter(|attribute| applies(attribute, &path[..depth], *kind));
                match depth == path.len() {
                    true => own.push(layer.collect()),
                    false => {
                        around.push(layer.filter(|attribute| !attribute.local).collect::<Vec<_>>())
                    }
                }
            }
        }
        let overrides =
            around.iter().map(|layer| layer.iter().copied().filter(|it| it.overrides).collect());
        Self(own.into_iter().chain(overrides).chain(referenced.0).chain(around.clone()).collect())
    }

    pub(crate) fn texts(&self, kind: AttributeKind) -> Vec<&'a str> {
        first_of(&self.0, kind)
    }

    /// A variant belongs to the encodings that it names, or else to those in force where it stands.
    pub(crate) fn variants(&self, encoding: Option<&str>) -> Vec<&'a str> {
        let in_force = self.texts(AttributeKind::Encode);
        let each = self.0.iter().enumerate().map(|(position, layer)| {
            let there = first_of(&self.0[position..], AttributeKind::Encode);
            let is_wanted = |variant: &&&Attribute| match (&variant.encodings[..], encoding) {
                _ if variant.kind != AttributeKind::Variant => false,
                ([], Some(encoding)) => there.is_empty() || there.contains(&encoding),
                ([], None) => there.is_empty() || there.iter().any(|it| in_force.contains(it)),
                (named, encoding) => named.iter().any(|name| Some(name.as_str()) == encoding),
            };
            layer.iter().filter(is_wanted).map(|variant| variant.text.as_str()).collect::<Vec<_>>()
        });
        each.into_iter().find(|texts| !texts.is_empty()).unwrap_or_default()
    }
}

fn first_of<'a>(layers: &[Vec<&'a Attribute>], kind: AttributeKind) -> Vec<&'a str> {
    let texts = |layer: &Vec<&'a Attribute>| -> Vec<&'a str> {
        layer.iter().filter(|it| it.kind == kind).map(|it| it.text.as_str()).collect()
    };
    layers.iter().map(texts).find(|texts| !texts.is_empty()).unwrap_or_default()
}

/// The definition, its groups from the inside out, and its module.
pub(crate) fn enclosures<'a>(db: &'a dyn Db, def: DefId, path: Vec<&'a str>) -> Vec<Enclosure<'a>> {
    let (Some(own), Some(entry), Some(module)) =
        (declared(db, def), def.entry(db), module_syntax(db, def.module(db)))
    else {
        return Vec::new();
    };
    let groups = std::iter::successors(entry.group, |&group| module.groups[group].parent);
    let outer = groups.map(|group| &module.groups[group].attributes).chain([&module.attributes]);
    let from_outside = [&[entry.name.as_str()], &path[..]].concat();
    let outer = outer.map(|attributes| Enclosure {
        attributes,
        path: from_outside.clone(),
        kind: Some(entry.kind),
        groups: groups_around(db, def),
    });
    std::iter::once(Enclosure::own(&own.definition.attributes, path)).chain(outer).collect()
}

/// From the inside out.
fn groups_around(db: &dyn Db, def: DefId) -> Vec<&str> {
    let groups = &index(db, def.module(db)).groups;
    let innermost = def.entry(db).and_then(|entry| entry.group);
    let around = std::iter::successors(innermost, |&group| groups[group].1);
    around.map(|group| groups[group].0.as_str()).collect()
}

/// What the imports of `importer`'s module add to the definition.
pub(crate) fn import_enclosures<'a>(
    db: &'a dyn Db,
    importer: DefId,
    def: DefId,
    path: &[&'a str],
) -> Vec<Enclosure<'a>> {
    let items = module_syntax(db, importer.module(db)).map_or(&[][..], |module| &module.items);
    let (kind, groups) = (def.entry(db).map(|entry| entry.kind), groups_around(db, def));
    let brings_it = |item: &&ast::Item| {
        let DefinitionKind::Import(import) = &item.definition.kind else { return false };
        let selects = |list| kind.is_some_and(|it| selects(list, def.name(db), it, &groups));
        import.module.name == def.module_name(db)
            && match &import.selection {
                ImportSelection::All { except } => !selects(except),
                ImportSelection::Listed(elements) => selects(elements),
            }
    };
    let enclosure = |item: &'a ast::Item| Enclosure {
        attributes: &item.definition.attributes,
        path: [&[def.name(db).as_str()], path].concat(),
        kind,
        groups: groups.clone(),
    };
    items.iter().filter(brings_it).map(enclosure).collect()
}

/// Whether a list such as `type all except T; group g` has a definition in these groups.
fn selects(elements: &[ImportElement], name: &str, kind: DefKind, groups: &[&str]) -> bool {
    elements.iter().any(|element| match element.kind {
        ImportKind::Group => {
            let holds_it = |group: &ast::ImportName| {
                groups.contains(&last_name(group)) && !selects(&group.except, name, kind, groups)
            };
            !groups.is_empty() && element.names.iter().any(holds_it) != element.all
        }
        wanted => is_of_kind(kind, wanted) && lists(element, name) != element.all,
    })
}

fn lists(element: &ImportElement, name: &str) -> bool {
    element.names.iter().any(|it| last_name(it) == name)
}

pub(crate) fn last_name(name: &ast::ImportName) -> &str {
    name.path.last().map_or("", |last| &last.name)
}

fn names_group(attribute: &Attribute, group: &str) -> bool {
    attribute.targets.iter().any(|target| match &target.kind {
        ExprKind::AllOfKind(all) => all.kind == ImportKind::Group && !lists(all, group),
        _ => matches!(&target.kind, ExprKind::Name(name) if name == group),
    })
}

pub(crate) fn part_type(db: &dyn Db, holder: Ty, step: &str) -> Option<Ty> {
    let shape = holder.shape(db);
    match step {
        ELEMENT => shape.element(),
        name => shape.field(name).map(|(_, field)| field.ty),
    }
}

fn applies(attribute: &Attribute, path: &[&str], kind: Option<DefKind>) -> bool {
    let selects = |target: &ast::Expr| match (&target.kind, path, kind) {
        (ExprKind::AllOfKind(all), [name], Some(kind)) => {
            is_of_kind(kind, all.kind) && !lists(all, name)
        }
        _ => steps(target).is_some_and(|steps| steps == path),
    };
    if attribute.targets.is_empty() {
        path.is_empty()
    } else {
        attribute.targets.iter().any(selects)
    }
}

/// The names in the target of an attribute.
pub(crate) fn steps(target: &ast::Expr) -> Option<Vec<&str>> {
    let (base, step) = match &target.kind {
        ExprKind::Subject => return Some(Vec::new()),
        ExprKind::Name(name) => return Some(vec![name]),
        ExprKind::Field(base, name) => (base, name.name.as_str()),
        ExprKind::Index(base, _) => (base, ELEMENT),
        _ => return None,
    };
    Some([steps(base)?, vec![step]].concat())
}

//! From the `variant` attributes of a type to what the RAW codec needs (`docs/raw.md`).

mod notation;
mod rules;
mod site;

use std::sync::Arc;

use sstc_codec::raw::{Description, Format, Key, Part};
use sstc_codec::{RAW, layout};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, AttributeKind, ExprKind};

use super::node::{Child, Node};
use super::{Attributes, Origin, Shape, Ty};
use crate::diagnostic::{Code, Problem, Severity};
use crate::ids::TypeKey;
use crate::modules::declared;
use crate::{Db, DefId};
use notation::{Fault, Identification, Read, Rule};
use rules::Resolver;
use site::{AttributeSite, Written};

#[derive(Debug, Default, PartialEq)]
struct Described {
    description: Option<Arc<Description>>,
    problems: Vec<Problem>,
}

impl Ty {
    pub(super) fn raw_description(self, db: &dyn Db) -> Option<Arc<Description>> {
        let Ty::Defined(key) = self else { return None };
        described(db, key).description.clone()
    }

    /// This type with the RAW variants among the attributes of a variable.
    pub(crate) fn with_variants(
        self,
        db: &dyn Db,
        attributes: &[&ast::Attribute],
    ) -> Result<Ty, Problem> {
        let is_raw = self.encoding(db).is_none_or(|it| it == RAW);
        let mut texts = Vec::new();
        for variant in attributes.iter().filter(|it| is_raw && is_raw_variant(it)) {
            let rules = read_variant(variant, &mut Format::default())
                .map_err(|it| problem(it, variant.span))?;
            if !rules.is_empty() || !variant.targets.is_empty() {
                return Err(problem(
                    "a variant that names fields belongs on a type".to_owned().into(),
                    variant.span,
                ));
            }
            texts.push(variant.text.clone());
        }
        Ok(if texts.is_empty() {
            self
        } else {
            Ty::Defined(TypeKey::new(db, Origin::Varied(self, texts)))
        })
    }

    /// Whether it names no encoding, and has no variant.
    pub(crate) fn has_no_coding(self, db: &dyn Db) -> bool {
        let is_plain = |it: Arc<Description>| it.format == Format::default() && it.parts.is_empty();
        self.encoding(db).is_none() && self.raw_description(db).is_none_or(is_plain)
    }
}

/// What is wrong with the attributes of a RAW type and of its direct parts.
pub(super) fn problems(db: &dyn Db, key: TypeKey) -> &[Problem] {
    let ty = Ty::Defined(key);
    match ty.encoding(db).as_deref() == Some(RAW) || is_raw_beside_layout(db, ty) {
        true => &described(db, key).problems,
        false => &[],
    }
}

/// Its usual encoding has layouts, and takes the variants that name no encoding.
fn is_raw_beside_layout(db: &dyn Db, ty: Ty) -> bool {
    ty.has_secondary(db, |name| name == RAW)
}

/// What is wrong with the variants of a module and its groups, where they are for RAW.
pub(crate) fn outer_problems(module: &ast::Module) -> Vec<Problem> {
    let of_module = Attributes::default().within(&module.attributes);
    let mut scopes = vec![(of_module, &module.attributes)];
    for group in &module.groups {
        let (outer, _) = &scopes[group.parent.map_or(0, |parent| parent + 1)];
        scopes.push((outer.within(&group.attributes), &group.attributes));
    }
    let for_raw = scopes.iter().filter(|(scope, _)| scope.encoding.as_deref() == Some(RAW));
    let variants = for_raw.flat_map(|(_, written)| written.iter()).filter(|it| is_raw_variant(it));
    let check = |variant: &ast::Attribute| {
        if !variant.targets.is_empty() {
            return Err(Fault::Unsupported("a RAW variant that names definitions".into()));
        }
        let rules = read_variant(variant, &mut Format::default())?;
        match rules.iter().find(|(_, rule)| !matches!(rule, Rule::PadAll)) {
            Some((name, _)) => Err(format!("{name} names fields, so it belongs on a type").into()),
            None => Ok(()),
        }
    };
    variants.filter_map(|variant| Some(problem(check(variant).err()?, variant.span))).collect()
}

/// Reads `name, field = value; ..`, whose fields are those of `record`.
pub(super) fn conditions(
    db: &dyn Db,
    def: DefId,
    record: Ty,
    text: &str,
) -> Result<Vec<(String, Vec<Key>)>, String> {
    let resolver = Resolver { db, def, ty: record };
    let resolve = |it: Identification| Ok((it.name, resolver.keys(record, &it.keys)?));
    let read =
        notation::identifications(text).and_then(|all| all.into_iter().map(resolve).collect());
    read.map_err(|fault| problem(fault, Span::default()).message)
}

pub(super) fn is_raw_variant(attribute: &ast::Attribute) -> bool {
    attribute.kind == AttributeKind::Variant
        && (attribute.encodings.is_empty() || attribute.encodings.iter().any(|it| it == RAW))
}

fn read_variant(variant: &ast::Attribute, format: &mut Format) -> Read<Vec<(String, Rule)>> {
    match variant.overrides {
        true => Err(Fault::Unsupported("`override` on a RAW variant".into())),
        false => notation::read(&variant.text, format),
    }
}

fn problem(fault: Fault, span: Span) -> Problem {
    match fault {
        Fault::Invalid { message, help } => {
            Problem::error(Code::InvalidLayout, span, message).help(help)
        }
        Fault::Unsupported(feature) => Problem::unsupported(&feature, span),
        Fault::Reported => {
            Problem::error(Code::InvalidLayout, span, "this names a type that is wrong")
        }
    }
}

fn refused(fault: String) -> Option<Arc<Description>> {
    Some(Arc::new(Description { fault: Some(fault), ..Description::default() }))
}

#[salsa::tracked(cycle_result = circular)]
fn described(db: &dyn Db, key: TypeKey) -> Described {
    let ty = Ty::Defined(key);
    if let Origin::Varied(parent, variants) = key.origin(db) {
        let mut description = parent.raw_description(db).as_deref().cloned().unwrap_or_default();
        // `with_variants` has refused any that cannot be read.
        variants.iter().for_each(|text| drop(notation::read(text, &mut description.format)));
        return Described { description: Some(Arc::new(description)), problems: Vec::new() };
    }
    let Some((def, path)) = ty.declaration(db) else { return Described::default() };
    if let Some(encoding) = ty.encoding(db).filter(|it| layout::has_layouts(it))
        && !is_raw_beside_layout(db, ty)
    {
        let fault = format!("`{}` has the encoding {encoding:?}, not RAW", ty.name(db));
        return Described { description: refused(fault), problems: Vec::new() };
    }
    let mut site = AttributeSite::of_type(db, ty);
    // Those of a nested type are reported with the field that it is the type of.
    let mut problems = std::mem::take(&mut site.problems);
    problems.retain(|_| path.is_empty());
    let resolver = Resolver { db, def, ty };
    let mut description = match ty.parent(db) {
        Some(parent) => parent.raw_description(db).as_deref().cloned().unwrap_or_default(),
        None => inside(&resolver, path, &site, &mut problems),
    };
    let in_record = match path {
        [outer @ .., Child::Field(_)] => is_record(Ty::nested(db, def, outer).shape(db)),
        _ => false,
    };
    for written in site.rules.iter().filter(|it| path.is_empty() || !it.rule.is_of_field(in_record))
    {
        let is_synonym = ty.parent(db).is_some();
        let applied = if is_synonym {
            Ok(false)
        } else {
            resolver.type_rule(&written.rule, &mut description)
        };
        problems.extend(outcome(applied, written));
    }
    if path.is_empty() {
        problems.extend(stray_targets(db, def, ty));
    }
    let error = problems.iter().find(|it| it.severity == Severity::Error).map(|it| &it.message);
    let fault = error.or(site.outer_fault.as_ref());
    let fault = fault.map(|why| format!("in the attributes of `{}`: {why}", ty.name(db)));
    description.fault = fault.or(description.fault);
    description.format = site.format;
    Described { description: Some(Arc::new(description)), problems }
}

fn circular(db: &dyn Db, _: salsa::Id, key: TypeKey) -> Described {
    let node = Ty::Defined(key).declaration(db).and_then(|(def, path)| Node::find(db, def, path));
    let message = "a constant in the attributes of this type depends on the type";
    let problems =
        Vec::from_iter(node.map(|it| Problem::error(Code::Cycle, it.name_span, message)));
    Described { description: refused(message.to_owned()), problems }
}

fn is_record(shape: &Shape) -> bool {
    matches!(shape, Shape::Record { .. })
}

/// The parts of a type that is no synonym.
fn inside(
    resolver: &Resolver,
    path: &[Child],
    own: &AttributeSite,
    problems: &mut Vec<Problem>,
) -> Description {
    let Resolver { db, def, ty } = *resolver;
    let shape = ty.shape(db);
    let fields = (0..).zip(shape.fields()).map(|(index, field)| (Child::Field(index), field.ty));
    let children = fields.chain(shape.element().map(|element| (Child::Element, element)));
    let describe = |(index, (child, part_type)): (usize, (Child, Ty))| {
        let path = [path, &[child]].concat();
        let holder = (child != Child::Element).then_some(own);
        let mut site = AttributeSite::at(db, def, &path, part_type, holder);
        let mut part = Part { format: site.format.clone(), ..Part::default() };
        problems.append(&mut site.problems);
        for written @ Written { name, rule, .. } in &site.rules {
            let applied = match rule.is_of_field(is_record(shape)) {
                true => resolver.field_rule((name, rule), index, &site, &mut part).map(|()| true),
                // A type that is defined here applies the rule itself.
                false => Ok(part_type.declaration(db) == Some((def, &path))),
            };
            problems.extend(outcome(applied, written));
        }
        part
    };
    let parts = children.enumerate().map(describe).collect();
    let is_set = matches!(shape, Shape::Record { is_set: true, .. });
    Description { parts, is_set, ..Description::default() }
}

/// What to say about a rule that was applied, had no meaning or was faulty.
fn outcome(applied: Read<bool>, Written { name, span, .. }: &Written) -> Option<Problem> {
    match applied {
        Ok(true) | Err(Fault::Reported) => None,
        Ok(false) => Some(
            Problem::warning(Code::InvalidLayout, *span, format!("{name} has no effect here"))
                .help("write it in the definition that lists the fields".to_owned()),
        ),
        Err(fault) => Some(problem(fault, *span)),
    }
}

/// The targets of variants that are not written out in the definition itself.
fn stray_targets(db: &dyn Db, def: DefId, ty: Ty) -> Vec<Problem> {
    let attributes = declared(db, def).map_or(&[][..], |it| &it.definition.attributes);
    let targets = attributes.iter().filter(|it| is_raw_variant(it)).flat_map(|it| &it.targets);
    let check = |target: &ast::Expr| match follow(db, ty, target) {
        None => Some(Problem::error(Code::UnknownName, target.span, "the type has no such field")),
        Some((_, path)) if Node::find(db, def, &path).is_none() => {
            let message = "a RAW variant has no effect on a part of another definition";
            Some(Problem::warning(Code::InvalidLayout, target.span, message))
        }
        Some(_) => None,
    };
    targets.filter_map(check).collect()
}

/// The type and the path of the part that a target names.
fn follow(db: &dyn Db, whole: Ty, target: &ast::Expr) -> Option<(Ty, Vec<Child>)> {
    let ((holder, mut path), name) = match &target.kind {
        ExprKind::Subject => return Some((whole, Vec::new())),
        ExprKind::Name(name) => ((whole, Vec::new()), Some(name)),
        ExprKind::Field(base, name) => (follow(db, whole, base)?, Some(&name.name)),
        ExprKind::Index(base, _) => (follow(db, whole, base)?, None),
        _ => return None,
    };
    let (child, ty) = match (holder.shape(db), name) {
        (Shape::Error, _) => return Some((holder, path)),
        (shape, None) => (Child::Element, shape.element()?),
        (shape, Some(name)) => {
            let (index, field) = shape.field(name)?;
            (Child::Field(index as u32), field.ty)
        }
    };
    path.push(child);
    Some((ty, path))
}

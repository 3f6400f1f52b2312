//! From the `variant` attributes of a type to what the TEXT and JSON codecs need.
//!
//! At each place in a definition, each of these overrides the one before: the attributes of the
//! type named there, those of the module and groups, and those written for the place. A faulty
//! attribute is a warning, and an error only when the type is coded.

mod json;
mod scanner;
mod text;

use std::sync::Arc;

use sstc_codec::{Description, JSON, TEXT, are_akin};
use sstc_core::Plans;
use sstc_syntax::ast::{Attribute, AttributeKind};

use super::attributes::{field_names, is_for};
use super::node::Child;
use super::{Shape, Ty};
use crate::attribute_scopes::{ELEMENT, enclosures};
use crate::diagnostic::{Code, Problem};
use crate::ids::TypeKey;
use crate::modules::declared;
use crate::{Db, DefId};
use json::Json;
use text::Text;

/// The attributes of one codec.
trait Notation {
    const ENCODING: &str;
    type Format: Clone + Default;

    /// Whether a variant starts as one of this codec does.
    fn recognises(variant: &str) -> bool;

    /// The format of a type before any attribute.
    fn plain(_db: &dyn Db, _ty: Ty) -> Self::Format {
        Self::Format::default()
    }

    fn read(variant: &str, site: &Site, format: &mut Self::Format) -> Result<(), Refusal>;
}

enum Refusal {
    Invalid(String),
    /// The attribute is for another kind of type or place. This says what it is for.
    Misplaced(String),
}

impl<T: Into<String>> From<T> for Refusal {
    fn from(message: T) -> Self {
        Refusal::Invalid(message.into())
    }
}

/// A place in a definition.
struct Site<'a> {
    db: &'a dyn Db,
    def: DefId,
    ty: Ty,
    /// The names that lead to it.
    path: Vec<&'a str>,
    /// For a field: the type that has it, and its index there.
    holder: Option<(Ty, usize)>,
}

#[derive(Debug, Default, PartialEq)]
struct Described {
    text: Option<Arc<Description<sstc_codec::text::Format>>>,
    json: Option<Arc<Description<sstc_codec::json::Format>>>,
    problems: Vec<Problem>,
}

impl Ty {
    pub(super) fn with_textual_attributes(self, db: &dyn Db, mut plans: Plans) -> Plans {
        let Ty::Defined(key) = self else { return plans };
        let Described { text, json, .. } = described(db, key);
        if let Some(text) = text {
            plans = plans.with(text.clone());
        }
        json.iter().cloned().fold(plans, Plans::with)
    }

    /// Whether this variant is meant for TEXT or JSON, and the type has that encoding.
    pub(super) fn has_textual_variant(self, db: &dyn Db, variant: &str) -> bool {
        Text::recognises(variant) && self.names_encoding(db, TEXT)
            || Json::recognises(variant) && self.names_encoding(db, JSON)
    }

    fn names_encoding(self, db: &dyn Db, name: &str) -> bool {
        let mut all = self.encoding(db).into_iter().chain(self.other_encodings(db));
        all.any(|encoding| are_akin(&encoding, name))
    }
}

/// What is wrong with the attributes of a type and of its direct parts.
pub(super) fn problems(db: &dyn Db, key: TypeKey) -> &[Problem] {
    let is_textual = |name| Ty::Defined(key).names_encoding(db, name);
    if is_textual(TEXT) || is_textual(JSON) { &described(db, key).problems } else { &[] }
}

#[salsa::tracked(cycle_result = circular)]
fn described(db: &dyn Db, key: TypeKey) -> Described {
    let (ty, mut problems) = (Ty::Defined(key), Vec::new());
    let text = describe::<Text>(db, ty, &mut problems).map(Arc::new);
    let json = describe::<Json>(db, ty, &mut problems).map(Arc::new);
    Described { text, json, problems }
}

/// Only JSON has attributes with values in them.
fn circular(db: &dyn Db, _: salsa::Id, key: TypeKey) -> Described {
    let name = Ty::Defined(key).name(db);
    let fault = Some(format!("a constant in the attributes of `{name}` depends on the type"));
    let json = Some(Arc::new(Description { fault, ..Description::default() }));
    Described { json, ..Described::default() }
}

/// A type needs no description if it says nothing that its shape and its parts do not.
fn describe<N: Notation>(
    db: &dyn Db,
    ty: Ty,
    problems: &mut Vec<Problem>,
) -> Option<Description<N::Format>> {
    let is_set = matches!(ty.shape(db), Shape::Record { is_set: true, .. });
    let has_variants = |(def, _)| own_attributes(db, def).iter().any(|it| is_variant::<N>(it));
    let is_described = is_set
        || ty.root(db) == Ty::objid(db)
        || ty.names_encoding(db, N::ENCODING)
        || ty.lineage(db).filter_map(|it| it.declaration(db)).any(has_variants);
    if !is_described {
        return None;
    }
    let mut faults = Vec::new();
    let format = format_of::<N>(db, ty, &mut faults);
    let parts = parts_of::<N>(db, ty, &mut faults);
    let fault = faults.iter().find(|it| it.is_fatal).map(|it| &it.problem.message);
    let fault = fault.map(|why| format!("in the attributes of `{}`: {why}", ty.name(db)));
    // Each is reported once: for its definition, or for the type that has its place as a part.
    let is_own = |it: &Fault| match ty.declaration_path(db) {
        Some((def, path)) => it.def == Some(def) && it.depth.saturating_sub(1) == path.len(),
        None => false,
    };
    problems.extend(faults.into_iter().filter(is_own).map(|it| it.problem));
    Some(Description { format, parts, is_set, fault })
}

/// What is wrong with one attribute.
struct Fault {
    problem: Problem,
    /// The type cannot be coded.
    is_fatal: bool,
    /// The definition in which the attribute stands, unless it is on a module or group.
    def: Option<DefId>,
    /// How many names lead to its place.
    depth: usize,
}

fn format_of<N: Notation>(db: &dyn Db, ty: Ty, faults: &mut Vec<Fault>) -> N::Format {
    let mut format = N::plain(db, ty);
    for ancestor in Vec::from_iter(ty.lineage(db)).into_iter().rev() {
        let Some((def, children)) = ancestor.declaration(db) else { continue };
        let holder = match children {
            [outer @ .., Child::Field(at)] => Some((Ty::nested(db, def, outer), *at as usize)),
            _ => None,
        };
        let path = field_names(db, def, children).unwrap_or_default();
        Site { db, def, ty, path, holder }.apply::<N>(&mut format, faults);
    }
    format
}

fn parts_of<N: Notation>(db: &dyn Db, ty: Ty, faults: &mut Vec<Fault>) -> Vec<N::Format> {
    let (shape, lineage) = (ty.shape(db), Vec::from_iter(ty.lineage(db)));
    let fields = shape.fields().iter().enumerate();
    let fields = fields.map(|(index, it)| (it.name.as_str(), it.ty, Some((ty, index))));
    let parts = fields.chain(shape.element().map(|element| (ELEMENT, element, None)));
    let format = |(name, part, holder)| {
        // The part's own description tells of these faults.
        let mut format = format_of::<N>(db, part, &mut Vec::new());
        for (def, mut path) in lineage.iter().rev().filter_map(|it| it.declaration_path(db)) {
            path.push(name);
            Site { db, def, ty: part, path, holder }.apply::<N>(&mut format, faults);
        }
        format
    };
    parts.map(format).collect()
}

fn own_attributes(db: &dyn Db, def: DefId) -> &[Attribute] {
    declared(db, def).map_or(&[], |it| &it.definition.attributes)
}

/// Whether a variant is for this codec, by the encodings that it names or else by its first word.
fn is_variant<N: Notation>(attribute: &Attribute) -> bool {
    attribute.kind == AttributeKind::Variant
        && match &attribute.encodings[..] {
            [] => N::recognises(&attribute.text),
            names => names.iter().any(|name| name == N::ENCODING),
        }
}

impl Site<'_> {
    fn shape(&self) -> &Shape {
        self.ty.shape(self.db)
    }

    fn apply<N: Notation>(&self, format: &mut N::Format, faults: &mut Vec<Fault>) {
        let (db, whole) = (self.db, Ty::of_definition(self.db, self.def));
        let has_encoding = whole.names_encoding(db, N::ENCODING);
        let around = if has_encoding { enclosures(db, self.def, Vec::new()) } else { Vec::new() };
        let outer = around.iter().skip(1).rev().flat_map(|it| it.attributes);
        let outer = outer.filter(|it| it.targets.is_empty() && is_variant::<N>(it));
        // Where there is no other codec, what this one does not know is a mistake.
        let is_alone = has_encoding && whole.other_encodings(db).is_empty();
        let is_meant = |it: &&Attribute| {
            is_variant::<N>(it)
                || is_alone && it.kind == AttributeKind::Variant && it.encodings.is_empty()
        };
        let own = own_attributes(db, self.def).iter().filter(is_meant);
        let own = own.filter(|it| is_for(it, &self.path)).map(|it| (it, Some(self.def)));
        for (attribute, def) in outer.map(|it| (it, None)).chain(own) {
            let (message, is_fatal) = match N::read(&attribute.text, self, format) {
                Ok(()) => continue,
                Err(Refusal::Invalid(message)) => (message, true),
                Err(Refusal::Misplaced(message)) => {
                    (format!("this has no effect: {message}"), false)
                }
            };
            let help = is_fatal.then(|| format!("coding this type in {} is an error", N::ENCODING));
            let problem = Problem::warning(Code::InvalidLayout, attribute.span, message).help(help);
            faults.push(Fault { problem, is_fatal, def, depth: self.path.len() });
        }
    }
}

//! Types: their identity, and the questions asked of them.

mod asn1;
mod attributes;
mod compatibility;
mod component;
mod constraint;
mod counterparts;
mod definition;
mod describe;
mod enumerated;
mod node;
mod port;
pub(crate) mod raw;
mod recursion;
mod shape;
mod signature;
mod textual;

use sstc_core::types::{StringKind, Traffic};
use sstc_syntax::ast::BuiltinType;

pub(crate) use attributes::Attributes;
pub(crate) use compatibility::{Fit, can_run, fit};
pub(crate) use component::{Member, MemberKind, Members, members};
pub(crate) use counterparts::{clashing_references, mixed_enumerations, swapped_fields};
pub(crate) use definition::type_problems;
pub use describe::Describer;
pub(crate) use port::PortType;
pub(crate) use shape::Field;
pub use shape::{Internal, Shape};
pub(crate) use signature::Signature;

use crate::ids::{ModuleId, TypeKey};
use crate::suggest::nearest_or_all;
use crate::typed::Form;
use crate::{Db, DefId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    /// Of something that has drawn an error. It fits everything, so it draws no more.
    Error,
    /// Of an operation with no result.
    Void,
    /// Of `null`, `omit`, `?` and `*` where nothing says more.
    Open,
    Integer,
    Float,
    Boolean,
    Verdict,
    String(StringKind),
    /// Text that is printed without quotes.
    Prose,
    Default,
    Timer,
    /// Of `self`, `mtc` or `system` where no clause gives their type.
    AnyComponent,
    Defined(TypeKey),
}

/// Where a type that is not built in comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// A type definition, or a type nested in one.
    Declared(DefId, node::Path),
    /// A type that is only its shape, such as that of `var integer a[3]`.
    Anonymous(Shape),
    Anytype(ModuleId),
    /// What crosses a port for a signature. An exception has the index of its type.
    Procedure(DefId, Traffic, usize),
    Objid,
    Asn1Null,
    /// The type of a variable that has RAW variants of its own, with their texts.
    Varied(Ty, Vec<String>),
}

impl Ty {
    pub(crate) const BITS: Ty = Ty::String(StringKind::Bit);
    pub(crate) const HEX: Ty = Ty::String(StringKind::Hex);
    pub(crate) const OCTETS: Ty = Ty::String(StringKind::Octet);
    pub(crate) const CHARS: Ty = Ty::String(StringKind::Char);
    pub(crate) const UNICODE: Ty = Ty::String(StringKind::Universal);

    pub(crate) fn builtin(db: &dyn Db, builtin: BuiltinType, module: ModuleId) -> Ty {
        match builtin {
            BuiltinType::Integer => Ty::Integer,
            BuiltinType::Float => Ty::Float,
            BuiltinType::Boolean => Ty::Boolean,
            BuiltinType::Verdict => Ty::Verdict,
            BuiltinType::Bitstring => Ty::BITS,
            BuiltinType::Hexstring => Ty::HEX,
            BuiltinType::Octetstring => Ty::OCTETS,
            BuiltinType::Charstring => Ty::CHARS,
            BuiltinType::UniversalCharstring => Ty::UNICODE,
            BuiltinType::Default => Ty::Default,
            BuiltinType::Timer => Ty::Timer,
            BuiltinType::Anytype => Ty::Defined(TypeKey::new(db, Origin::Anytype(module))),
        }
    }

    /// The type that a type definition defines.
    pub(crate) fn of_definition(db: &dyn Db, def: DefId) -> Ty {
        Ty::nested(db, def, &[])
    }

    fn nested(db: &dyn Db, def: DefId, path: &[node::Child]) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Declared(def, path.to_vec())))
    }

    pub(crate) fn anonymous(db: &dyn Db, shape: Shape) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Anonymous(shape)))
    }

    /// An object identifier is the list of its numbers.
    pub(crate) fn objid(db: &dyn Db) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Objid))
    }

    pub(crate) fn list_of(db: &dyn Db, element: Ty) -> Ty {
        Ty::anonymous(db, Shape::List { element, unordered: false })
    }

    /// The type of a reference to a function, altstep or test case.
    pub fn reference_to(db: &dyn Db, behaviour: DefId) -> Ty {
        Ty::anonymous(db, Shape::Behaviour(behaviour))
    }

    pub(crate) fn internal(db: &dyn Db, internal: Internal) -> Ty {
        Ty::anonymous(db, Shape::Internal(internal))
    }

    /// The type of several results that are all values.
    pub(crate) fn results(db: &dyn Db, types: &[Ty]) -> Ty {
        Ty::internal(db, Internal::Results(types.iter().map(|&ty| (ty, Form::Value)).collect()))
    }

    fn info(self, db: &dyn Db) -> Option<&definition::TypeInfo> {
        match self {
            Ty::Defined(key) => Some(definition::type_info(db, key)),
            _ => None,
        }
    }

    /// The shape, and the name as a user would write it.
    fn outline(self, db: &dyn Db) -> (&Shape, &str) {
        use StringKind::{Bit, Char, Hex, Octet, Universal};
        match self {
            Ty::Error => (&Shape::Error, "<unknown>"),
            Ty::Void => (&Shape::Void, "nothing"),
            Ty::Open => (&Shape::Open, "any type"),
            Ty::Integer => (&Shape::Integer, "integer"),
            Ty::Float => (&Shape::Float, "float"),
            Ty::Boolean => (&Shape::Boolean, "boolean"),
            Ty::Verdict => (&Shape::Verdict, "verdicttype"),
            Ty::BITS => (&Shape::String(Bit), "bitstring"),
            Ty::HEX => (&Shape::String(Hex), "hexstring"),
            Ty::OCTETS => (&Shape::String(Octet), "octetstring"),
            Ty::CHARS => (&Shape::String(Char), "charstring"),
            Ty::UNICODE => (&Shape::String(Universal), "universal charstring"),
            Ty::Prose => (&Shape::Prose, "charstring"),
            Ty::Default => (&Shape::Default, "default"),
            Ty::Timer => (&Shape::Timer, "timer"),
            Ty::AnyComponent => (&Shape::Component(None), "component"),
            Ty::Defined(key) => {
                let info = definition::type_info(db, key);
                (&info.shape, &info.name)
            }
        }
    }

    pub fn shape(self, db: &dyn Db) -> &Shape {
        self.outline(db).0
    }

    pub fn name(self, db: &dyn Db) -> &str {
        self.outline(db).1
    }

    /// The type that this one is a subtype or synonym of.
    pub(crate) fn parent(self, db: &dyn Db) -> Option<Ty> {
        self.info(db)?.parent
    }

    /// This type, its parent, and so on.
    pub(crate) fn lineage(self, db: &dyn Db) -> impl Iterator<Item = Ty> {
        std::iter::successors(Some(self), move |ty| ty.parent(db))
    }

    pub(crate) fn root(self, db: &dyn Db) -> Ty {
        self.lineage(db).last().unwrap_or(self)
    }

    /// The type of the same values without this one's own constraints: what an operator gives.
    pub(crate) fn unconstrained(self, db: &dyn Db) -> Ty {
        match self.shape(db) {
            &Shape::Array { element, .. } => Ty::list_of(db, element),
            shape @ Shape::List { .. } if self.is_constrained(db) => {
                Ty::anonymous(db, shape.clone())
            }
            Shape::List { .. } => self,
            _ => self.root(db),
        }
    }

    /// Says that it has no such field, perhaps with a hint.
    pub(crate) fn lacks_field(self, db: &dyn Db, name: &str) -> (String, Option<String>) {
        let known = self.shape(db).fields().iter().map(|field| field.name.as_str());
        (format!("`{}` has no field `{name}`", self.name(db)), nearest_or_all(name, known))
    }

    pub(crate) fn is_error(self, db: &dyn Db) -> bool {
        *self.shape(db) == Shape::Error
    }

    pub(crate) fn is_text(self, db: &dyn Db) -> bool {
        matches!(self.shape(db), Shape::String(StringKind::Char | StringKind::Universal))
    }

    /// The element of an array of any number of dimensions, or the type itself.
    pub(crate) fn innermost(self, db: &dyn Db) -> Ty {
        let elements = std::iter::successors(Some(self), |ty| match ty.shape(db) {
            Shape::Array { element, .. } => Some(*element),
            _ => None,
        });
        // An array may be defined as its own element, which is an error elsewhere.
        elements.take(64).last().unwrap_or(self)
    }

    /// The first type for which `wanted` holds among this one and those of its parts.
    pub(crate) fn find_part(self, db: &dyn Db, wanted: impl Fn(&Shape) -> bool) -> Option<Ty> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = vec![self];
        while let Some(ty) = pending.pop() {
            let shape = ty.shape(db);
            if wanted(shape) {
                return Some(ty);
            }
            if matches!(ty, Ty::Defined(_)) && !ty.is_anytype(db) && seen.insert(ty) {
                pending.extend(shape.fields().iter().map(|field| field.ty).chain(shape.element()));
                if let Shape::Map { key, value } = shape {
                    pending.extend([key, value]);
                }
            }
        }
        None
    }

    /// A type in it that no template can have (clause 15).
    pub(crate) fn unmatchable_part(self, db: &dyn Db) -> Option<Ty> {
        match self {
            Ty::Defined(key) => unmatchable_part(db, key),
            _ => is_unmatchable(self.shape(db)).then_some(self),
        }
    }

    /// Whether it is the type of something like `{}` or `{ a := omit }`, which says too little.
    pub(crate) fn is_vague(self, db: &dyn Db) -> bool {
        let is_declared = self.declaration_path(db).is_some();
        !is_declared && self.find_part(db, |shape| *shape == Shape::Open).is_some()
    }

    pub(crate) fn is_anytype(self, db: &dyn Db) -> bool {
        matches!(self.root(db), Ty::Defined(key) if matches!(key.origin(db), Origin::Anytype(_)))
    }

    /// Whether this is, or derives from, a type named `address`, which has `null` among its values.
    pub(crate) fn is_address(self, db: &dyn Db) -> bool {
        self.lineage(db).any(|ty| ty.name(db) == "address")
    }
}

fn is_unmatchable(shape: &Shape) -> bool {
    matches!(shape, Shape::Default | Shape::Port(_) | Shape::Timer | Shape::Map { .. })
}

#[salsa::tracked(returns(copy), cycle_result = |_, _, _| None)]
fn unmatchable_part(db: &dyn Db, key: TypeKey) -> Option<Ty> {
    Ty::Defined(key).find_part(db, is_unmatchable)
}

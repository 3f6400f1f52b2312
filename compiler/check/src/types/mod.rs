//! Types: their identity and shape, and the questions asked of them.

mod attributes;
mod compatibility;
mod component;
mod constraint;
mod definition;
mod describe;
mod enumerated;
mod node;
mod port;
pub(crate) mod raw;
mod recursion;

use std::sync::Arc;

use sstc_runtime::types::{Enumerator, StringKind};
use sstc_syntax::ast::{BuiltinType, Name};

pub(crate) use attributes::Attributes;
pub(crate) use compatibility::{Fit, can_run, fit};
pub(crate) use component::{Member, MemberKind, Members, members};
pub(crate) use definition::type_problems;
pub use describe::Describer;
pub(crate) use port::PortType;

use crate::ids::{ModuleId, TypeKey};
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
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Error,
    Void,
    Open,
    Integer,
    Float,
    Boolean,
    Verdict,
    String(StringKind),
    Prose,
    Default,
    Timer,
    Enumerated(Arc<[Enumerator]>),
    Record {
        fields: Arc<[Field]>,
        is_set: bool,
    },
    Union(Arc<[Field]>),
    List {
        element: Ty,
        unordered: bool,
    },
    Array {
        element: Ty,
        first_index: i64,
        length: usize,
    },
    Map {
        key: Ty,
        value: Ty,
    },
    Port(Arc<PortType>),
    /// With its definition, where that is known.
    Component(Option<DefId>),
    /// With the definition that has its header.
    Behaviour(DefId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub(crate) name: Name,
    pub(crate) ty: Ty,
    pub(crate) optional: bool,
    pub(crate) is_default: bool,
}

impl Shape {
    /// The fields of a record or the alternatives of a union.
    pub(crate) fn fields(&self) -> &[Field] {
        match self {
            Shape::Record { fields, .. } | Shape::Union(fields) => fields,
            _ => &[],
        }
    }

    pub(crate) fn element(&self) -> Option<Ty> {
        match self {
            Shape::List { element, .. } | Shape::Array { element, .. } => Some(*element),
            _ => None,
        }
    }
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
        Ty::Defined(TypeKey::new(db, Origin::Declared(def, node::Path::new())))
    }

    pub(crate) fn anonymous(db: &dyn Db, shape: Shape) -> Ty {
        Ty::Defined(TypeKey::new(db, Origin::Anonymous(shape)))
    }

    pub(crate) fn list_of(db: &dyn Db, element: Ty) -> Ty {
        Ty::anonymous(db, Shape::List { element, unordered: false })
    }

    fn info(self, db: &dyn Db) -> Option<&definition::TypeInfo> {
        match self {
            Ty::Defined(key) => Some(definition::type_info(db, key)),
            _ => None,
        }
    }

    pub fn shape(self, db: &dyn Db) -> &Shape {
        match self {
            Ty::Error => &Shape::Error,
            Ty::Void => &Shape::Void,
            Ty::Open => &Shape::Open,
            Ty::Integer => &Shape::Integer,
            Ty::Float => &Shape::Float,
            Ty::Boolean => &Shape::Boolean,
            Ty::Verdict => &Shape::Verdict,
            Ty::String(StringKind::Bit) => &Shape::String(StringKind::Bit),
            Ty::String(StringKind::Hex) => &Shape::String(StringKind::Hex),
            Ty::String(StringKind::Octet) => &Shape::String(StringKind::Octet),
            Ty::String(StringKind::Char) => &Shape::String(StringKind::Char),
            Ty::String(StringKind::Universal) => &Shape::String(StringKind::Universal),
            Ty::Prose => &Shape::Prose,
            Ty::Default => &Shape::Default,
            Ty::Timer => &Shape::Timer,
            Ty::AnyComponent => &Shape::Component(None),
            Ty::Defined(key) => &definition::type_info(db, key).shape,
        }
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

    /// As a user would write it.
    pub fn name(self, db: &dyn Db) -> &str {
        match self {
            Ty::Error => "<unknown>",
            Ty::Void => "nothing",
            Ty::Open => "any type",
            Ty::Integer => "integer",
            Ty::Float => "float",
            Ty::Boolean => "boolean",
            Ty::Verdict => "verdicttype",
            Ty::String(StringKind::Bit) => "bitstring",
            Ty::String(StringKind::Hex) => "hexstring",
            Ty::String(StringKind::Octet) => "octetstring",
            Ty::String(StringKind::Char) | Ty::Prose => "charstring",
            Ty::String(StringKind::Universal) => "universal charstring",
            Ty::Default => "default",
            Ty::Timer => "timer",
            Ty::AnyComponent => "component",
            Ty::Defined(key) => &definition::type_info(db, key).name,
        }
    }
}

fn is_unmatchable(shape: &Shape) -> bool {
    matches!(shape, Shape::Default | Shape::Port(_) | Shape::Timer | Shape::Map { .. })
}

#[salsa::tracked(returns(copy), cycle_result = |_, _, _| None)]
fn unmatchable_part(db: &dyn Db, key: TypeKey) -> Option<Ty> {
    Ty::Defined(key).find_part(db, is_unmatchable)
}

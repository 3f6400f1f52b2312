//! The structure of a type, which its synonyms and subtypes share.

use std::sync::Arc;

use sstc_core::types::{Enumerator, StringKind};
use sstc_syntax::ast::Name;

use super::{PortType, Ty};
use crate::DefId;
use crate::typed::Form;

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
    Internal(Internal),
}

/// A type that no program can name. The compiler gives it to values of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Internal {
    /// An [`AltOutcome`](sstc_core::AltOutcome).
    Outcome,
    /// A port whose type is not known.
    AnyPort,
    /// A value whose type is known only at run time.
    Dynamic,
    /// The results that one operation gives at once, as a record.
    Results(Arc<[(Ty, Form)]>),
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

    /// The name and the type of each field or alternative.
    pub fn parts(&self) -> impl Iterator<Item = (&Name, Ty)> {
        self.fields().iter().map(|field| (&field.name, field.ty))
    }

    /// With its position.
    pub(crate) fn field(&self, name: &str) -> Option<(usize, &Field)> {
        let index = self.fields().iter().position(|field| field.name == name);
        index.or_else(|| self.open_alternative(name)).map(|index| (index, &self.fields()[index]))
    }

    pub(crate) fn has_optional_field(&self) -> bool {
        self.fields().iter().any(|field| field.optional)
    }

    /// Whether it has fields, alternatives or elements.
    pub(crate) fn has_parts(&self) -> bool {
        !self.fields().is_empty() || self.element().is_some()
    }

    pub(crate) fn element(&self) -> Option<Ty> {
        match self {
            Shape::List { element, .. } | Shape::Array { element, .. } => Some(*element),
            _ => None,
        }
    }
}

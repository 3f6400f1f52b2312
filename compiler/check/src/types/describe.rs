//! Types as the runtime sees them.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_codec::{CodedPort, OtherEncodings};
use sstc_core::Plans;
use sstc_core::types::{self as runtime, TypeId, Types};

use super::{Shape, Ty};
use crate::Db;

/// Builds the table of the types that are asked for, and of their parts.
#[derive(Default)]
pub struct Describer {
    ids: FxHashMap<Ty, TypeId>,
    /// By [`TypeId`]. Those past the end of `types` are still to be described.
    order: Vec<Ty>,
    types: Types,
}

impl Describer {
    pub fn id(&mut self, db: &dyn Db, ty: Ty) -> TypeId {
        let id = self.reserve(ty);
        while let Some(&next) = self.order.get(self.types.0.len()) {
            let described = runtime::Type {
                name: next.name(db).to_owned(),
                doc: next.doc(db),
                shape: self.shape(db, next),
                constraints: next.constraints(db).cloned().collect(),
                encoding: next.encoding(db),
                variants: next.variants(db, None),
                plans: plans(db, next),
            };
            self.types.0.push(described);
        }
        id
    }

    pub fn types(&self) -> &Types {
        &self.types
    }

    pub fn into_types(self) -> Types {
        self.types
    }

    fn reserve(&mut self, ty: Ty) -> TypeId {
        *self.ids.entry(ty).or_insert_with(|| {
            self.order.push(ty);
            TypeId(self.order.len() as u32 - 1)
        })
    }

    fn shape(&mut self, db: &dyn Db, ty: Ty) -> runtime::Shape {
        match ty.shape(db) {
            // Their only values are `omit`, `null`, `?` and `*`, which print alike in every type.
            Shape::Error | Shape::Void | Shape::Open | Shape::Integer => runtime::Shape::Integer,
            // No operation names these at run time.
            Shape::Internal(_) => runtime::Shape::Integer,
            Shape::Float => runtime::Shape::Float,
            Shape::Boolean => runtime::Shape::Boolean,
            Shape::Verdict => runtime::Shape::Verdict,
            Shape::String(kind) => runtime::Shape::String(*kind),
            Shape::Prose => runtime::Shape::Prose,
            Shape::Default => runtime::Shape::Default,
            Shape::Timer => runtime::Shape::Timer,
            Shape::Component(_) => runtime::Shape::Component,
            Shape::Behaviour(_) => runtime::Shape::Behaviour,
            Shape::Enumerated(enumerators) => runtime::Shape::Enumerated(enumerators.to_vec()),
            Shape::Record { .. } => runtime::Shape::Record(self.fields(db, ty)),
            Shape::Union(_) => runtime::Shape::Union(self.fields(db, ty)),
            Shape::List { element, unordered: false } => {
                runtime::Shape::List(self.reserve(*element))
            }
            Shape::List { element, unordered: true } => {
                runtime::Shape::SetOf(self.reserve(*element))
            }
            &Shape::Array { element, first_index, length } => {
                runtime::Shape::Array { element: self.reserve(element), first_index, length }
            }
            Shape::Map { key, value } => {
                runtime::Shape::Map { key: self.reserve(*key), value: self.reserve(*value) }
            }
            Shape::Port(port) => runtime::Shape::Port {
                incoming: port.incoming.iter().map(|&ty| self.reserve(ty)).collect(),
                outgoing: port.outgoing.iter().map(|&ty| self.reserve(ty)).collect(),
            },
        }
    }

    fn fields(&mut self, db: &dyn Db, ty: Ty) -> Vec<runtime::Field> {
        let fields = ty.shape(db).fields().iter().enumerate();
        let describe = |(index, field): (usize, &super::Field)| runtime::Field {
            name: field.name.to_string(),
            ty: self.reserve(field.ty),
            optional: field.optional,
            variants: ty.variants(db, Some(index)),
        };
        fields.map(describe).collect()
    }
}

fn plans(db: &dyn Db, ty: Ty) -> Plans {
    let mut plans = ty.with_textual_attributes(db, Plans::new(ty.raw_description(db)));
    let others = ty.other_encodings(db);
    if !others.is_empty() {
        plans = plans.with(Arc::new(OtherEncodings(others)));
    }
    if let Some(description) = ty.asn1_description(db) {
        plans = plans.with(Arc::new(description));
    }
    if let Some(traffic) = ty.traffic(db) {
        plans = plans.with(Arc::new(traffic));
    }
    if ty.asks_for_coding(db) { plans.with(Arc::new(CodedPort)) } else { plans }
}

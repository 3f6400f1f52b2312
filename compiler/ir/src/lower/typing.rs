//! From the checker's types to those of the IR.

use rustc_hash::FxHashMap;
use sstc_check::typed::{Form, Restriction};
use sstc_check::{CallableKind, Database, DefId, Internal, Shape, Ty};

use crate::{IrField, IrParameter, IrShape, IrType, Repr, Signature, TypeTable};

/// The type of an expression or variable, and how the machine holds it.
#[derive(Clone, Copy)]
pub(super) struct Typing {
    pub(super) ty: IrType,
    pub(super) repr: Repr,
}

impl Typing {
    pub(super) const VOID: Self = Self::word(IrType::VOID);
    pub(super) const BOOLEAN: Self = Self::word(IrType::BOOLEAN);
    pub(super) const ORDINAL: Self = Self::word(IrType::ORDINAL);
    pub(super) const INTEGER: Self = Self { ty: IrType::INTEGER, repr: Repr::Integer };

    pub(super) const fn word(ty: IrType) -> Self {
        Self { ty, repr: Repr::Word }
    }

    pub(super) const fn shared(ty: IrType) -> Self {
        Self { ty, repr: Repr::Shared }
    }
}

/// Builds the table of the types that are asked for, and of their parts.
#[derive(Default)]
pub(super) struct TypeTranslator {
    pub(super) table: TypeTable,
    known: FxHashMap<Ty, IrType>,
    /// These have an entry with no shape yet. A list spares the stack, since types nest without
    /// bound.
    unfinished: Vec<(Ty, IrType)>,
}

impl TypeTranslator {
    pub(super) fn typing(&mut self, db: &Database, ty: Ty, form: Form) -> Typing {
        let ty = self.reserve(db, ty, form);
        while let Some((source, entry)) = self.unfinished.pop() {
            let shape = self.shape(db, source);
            self.table.set_shape(entry, shape);
        }
        let repr = if form.is_template() { Repr::Shared } else { self.table[ty].repr() };
        Typing { ty, repr }
    }

    /// What a call gives.
    pub(super) fn result_of(&mut self, db: &Database, def: DefId) -> Typing {
        match def.callable(db) {
            Some(header) if header.kind == CallableKind::Altstep => Typing::ORDINAL,
            Some(header) => self.typing(db, header.result, header.result_form),
            None => Typing::VOID,
        }
    }

    /// Makes an entry at once. Only a type with no parts has its shape yet.
    fn reserve(&mut self, db: &Database, ty: Ty, form: Form) -> IrType {
        let value = match ty {
            Ty::Error | Ty::Open => IrType::OPEN,
            Ty::Void => IrType::VOID,
            Ty::Integer => IrType::INTEGER,
            Ty::Float => IrType::FLOAT,
            Ty::Boolean => IrType::BOOLEAN,
            Ty::Verdict => IrType::VERDICT,
            Ty::String(kind) => IrType::string(kind),
            Ty::Prose => IrType::UNICODE,
            Ty::Default => IrType::DEFAULT,
            Ty::Timer => IrType::TIMER,
            Ty::AnyComponent => IrType::COMPONENT,
            Ty::Defined(_) => *self.known.entry(ty).or_insert_with(|| {
                let shape = simple_shape(ty.shape(db));
                let is_simple = shape.is_some();
                let entry = self.table.add(ty.name(db), shape.unwrap_or(IrShape::Dynamic));
                self.unfinished.extend((!is_simple).then_some((ty, entry)));
                entry
            }),
        };
        value.template_if(matches!(form, Form::Template(Restriction::None | Restriction::Present)))
    }

    fn shape(&mut self, db: &Database, ty: Ty) -> IrShape {
        let mut part = |ty: Ty| self.reserve(db, ty, Form::Value);
        let shape = ty.shape(db);
        let fields = shape.parts().map(|(name, ty)| IrField { name: name.clone(), ty: part(ty) });
        match shape {
            Shape::Record { .. } => IrShape::Record(fields.collect()),
            Shape::Union(_) => IrShape::Union(fields.collect()),
            Shape::List { element, unordered: true } => IrShape::SetOf(part(*element)),
            Shape::List { element, .. } | Shape::Array { element, .. } => {
                IrShape::List(part(*element))
            }
            Shape::Map { key, value } => IrShape::Map { key: part(*key), value: part(*value) },
            Shape::Internal(Internal::Results(results)) => {
                let each = results.iter().enumerate().map(|(index, &(ty, form))| IrField {
                    name: index.to_string().into(),
                    ty: self.reserve(db, ty, form),
                });
                IrShape::Record(each.collect())
            }
            Shape::Behaviour(def) => {
                let signature = self.signature(db, *def);
                IrShape::Behaviour(self.table.add_signature(signature))
            }
            _ => simple_shape(shape).unwrap_or(IrShape::Open),
        }
    }

    fn signature(&mut self, db: &Database, def: DefId) -> Signature {
        let Some(header) = def.callable(db) else {
            return Signature { parameters: Vec::new(), result: IrType::VOID };
        };
        let parameter = |(ty, form, by_reference): (Ty, Form, bool)| {
            let repr = match ty.shape(db) {
                _ if form.is_template() => Repr::Shared,
                Shape::Behaviour(_) => Repr::Word,
                shape => simple_shape(shape).map_or(Repr::Shared, |shape| shape.repr()),
            };
            IrParameter { ty: self.reserve(db, ty, form), repr, by_reference }
        };
        let parameters = header.parameter_types().map(parameter).collect();
        let result = match header.kind {
            CallableKind::Altstep => IrType::ORDINAL,
            _ => self.reserve(db, header.result, header.result_form),
        };
        Signature { parameters, result }
    }
}

/// `None` for a shape that mentions other types.
fn simple_shape(shape: &Shape) -> Option<IrShape> {
    Some(match shape {
        Shape::Error | Shape::Open => IrShape::Open,
        Shape::Void => IrShape::Void,
        Shape::Integer => IrShape::Integer,
        Shape::Float => IrShape::Float,
        Shape::Boolean => IrShape::Boolean,
        Shape::Verdict => IrShape::Verdict,
        Shape::String(kind) => IrShape::String(*kind),
        Shape::Prose => IrShape::String(sstc_runtime::types::StringKind::Universal),
        Shape::Default => IrShape::Default,
        Shape::Timer => IrShape::Timer,
        Shape::Enumerated(enumerators) => IrShape::Enumerated(enumerators.clone()),
        Shape::Port(_) | Shape::Internal(Internal::AnyPort) => IrShape::Port,
        Shape::Component(_) => IrShape::Component,
        Shape::Internal(Internal::Outcome) => IrShape::Ordinal,
        Shape::Internal(Internal::Dynamic) => IrShape::Dynamic,
        Shape::Record { .. }
        | Shape::Union(_)
        | Shape::List { .. }
        | Shape::Array { .. }
        | Shape::Map { .. }
        | Shape::Behaviour(_)
        | Shape::Internal(Internal::Results(_)) => return None,
    })
}

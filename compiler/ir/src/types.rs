//! The types of the IR: how a value is built, and whether it may hold matching mechanisms.
//!
//! They are structural. Two types with the same parts are interchangeable, whatever their names.
//! Constraints, encodings and the lists of a port are in the image's table instead, which only has
//! the types that an operation names at run time.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_check::typed::Name;
use sstc_runtime::types::{Enumerator, StringKind, TypeId};
use sstc_runtime::value::MatcherKind;

use crate::Repr;

/// An entry of the [`TypeTable`], as a value or as a template.
///
/// Only a template can hold a matching mechanism, so `template (value)` and `template (omit)` are
/// values here. Both a value and a template may be unbound, `omit` or `null`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IrType(u32);

#[derive(Clone, Debug, PartialEq)]
pub enum IrShape {
    /// What an operation with no result gives.
    Void,
    /// The type of `omit`, `null`, `?` or `*` where nothing says more. It fits every type.
    Open,
    /// A value whose type is known only at run time. Every type fits it.
    Dynamic,
    Integer,
    /// A small integer that the compiler has chosen: a slot, a state or an `AltOutcome`.
    Ordinal,
    /// A [`TypeId`] as an operand.
    TypeNumber,
    Float,
    Boolean,
    Verdict,
    String(StringKind),
    Enumerated(Arc<[Enumerator]>),
    /// A `record` or `set`, or the several results of one operation.
    Record(Vec<IrField>),
    Union(Vec<IrField>),
    /// A `record of` or an array.
    List(IrType),
    SetOf(IrType),
    Map {
        key: IrType,
        value: IrType,
    },
    Port,
    Component,
    Timer,
    Default,
    /// A reference to a function, altstep or test case.
    Behaviour(SignatureId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct IrField {
    pub name: Name,
    pub ty: IrType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignatureId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub parameters: Vec<IrParameter>,
    /// An altstep gives [`IrType::ORDINAL`].
    pub result: IrType,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IrParameter {
    pub ty: IrType,
    pub repr: Repr,
    pub by_reference: bool,
}

/// The types that a program's code mentions. The built-in ones are always there.
#[derive(Debug)]
pub struct TypeTable {
    entries: Vec<(Name, IrShape)>,
    signatures: Vec<Signature>,
    numbered: FxHashMap<TypeId, IrType>,
}

/// Defines a constant for each built-in type, and the entries that they stand for.
macro_rules! built_in {
    ($($constant:ident $name:literal $shape:expr,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum BuiltIn { $($constant),* }

        impl IrType {
            $(pub const $constant: IrType = IrType::at(BuiltIn::$constant as usize);)*
        }

        impl Default for TypeTable {
            fn default() -> Self {
                let entries = vec![$((Name::new_static($name), $shape)),*];
                Self { entries, signatures: Vec::new(), numbered: FxHashMap::default() }
            }
        }
    };
}

built_in! {
    VOID "void" IrShape::Void,
    OPEN "open" IrShape::Open,
    DYNAMIC "dynamic" IrShape::Dynamic,
    INTEGER "integer" IrShape::Integer,
    ORDINAL "ordinal" IrShape::Ordinal,
    TYPE_NUMBER "type" IrShape::TypeNumber,
    FLOAT "float" IrShape::Float,
    BOOLEAN "boolean" IrShape::Boolean,
    VERDICT "verdicttype" IrShape::Verdict,
    BITS "bitstring" IrShape::String(StringKind::Bit),
    HEX "hexstring" IrShape::String(StringKind::Hex),
    OCTETS "octetstring" IrShape::String(StringKind::Octet),
    CHARS "charstring" IrShape::String(StringKind::Char),
    UNICODE "universal charstring" IrShape::String(StringKind::Universal),
    PORT "port" IrShape::Port,
    PORTS "record of port" IrShape::List(IrType::PORT),
    COMPONENT "component" IrShape::Component,
    TIMER "timer" IrShape::Timer,
    DEFAULT "default" IrShape::Default,
}

impl IrType {
    /// The lowest bit says that it is a template, so that a type fits the padding of an expression.
    const fn at(index: usize) -> Self {
        Self((index as u32) << 1)
    }

    fn index(self) -> usize {
        self.0 as usize >> 1
    }

    pub const fn is_template(self) -> bool {
        self.0 & 1 == 1
    }

    pub const fn template(self) -> Self {
        Self(self.0 | 1)
    }

    pub const fn value(self) -> Self {
        Self(self.0 & !1)
    }

    pub(crate) const fn template_if(self, is_template: bool) -> Self {
        Self(self.0 | is_template as u32)
    }

    pub(crate) const fn string(kind: StringKind) -> Self {
        match kind {
            StringKind::Bit => Self::BITS,
            StringKind::Hex => Self::HEX,
            StringKind::Octet => Self::OCTETS,
            StringKind::Char => Self::CHARS,
            StringKind::Universal => Self::UNICODE,
        }
    }
}

impl IrShape {
    /// The narrowest representation of a value of this shape.
    pub(crate) fn repr(&self) -> Repr {
        use IrShape::*;
        match self {
            Integer => Repr::Integer,
            Float => Repr::Float,
            Void | Ordinal | TypeNumber | Boolean | Verdict | Enumerated(_) | Port | Component
            | Default | Behaviour(_) => Repr::Word,
            Open | Dynamic | String(_) | Record(_) | Union(_) | List(_) | SetOf(_) | Timer => {
                Repr::Shared
            }
            Map { .. } => Repr::Shared,
        }
    }
}

impl Index<IrType> for TypeTable {
    type Output = IrShape;

    fn index(&self, ty: IrType) -> &IrShape {
        &self.entries[ty.index()].1
    }
}

impl Index<SignatureId> for TypeTable {
    type Output = Signature;

    fn index(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.0 as usize]
    }
}

impl TypeTable {
    pub fn add(&mut self, name: &str, shape: IrShape) -> IrType {
        self.entries.push((name.into(), shape));
        IrType::at(self.entries.len() - 1)
    }

    /// Completes a type that was added early, so that its parts could refer to it.
    pub(crate) fn set_shape(&mut self, ty: IrType, shape: IrShape) {
        self.entries[ty.index()].1 = shape;
    }

    pub fn add_signature(&mut self, signature: Signature) -> SignatureId {
        self.signatures.push(signature);
        SignatureId(self.signatures.len() as u32 - 1)
    }

    /// Notes that an entry of the image's table describes `ty`.
    pub fn set_number(&mut self, ty: IrType, number: TypeId) {
        self.numbered.insert(number, ty);
    }

    /// The type that an operand names by its number in the image's table.
    pub fn numbered(&self, number: TypeId) -> Option<IrType> {
        self.numbered.get(&number).copied()
    }

    /// As a user would write it.
    pub fn name(&self, ty: IrType) -> String {
        let name = self.entries.get(ty.index()).map_or("?", |(name, _)| name);
        if ty.is_template() { format!("template {name}") } else { name.to_owned() }
    }

    /// A field or alternative. That of a template is a template.
    pub fn part(&self, holder: IrType, index: usize) -> Option<IrType> {
        let (IrShape::Record(parts) | IrShape::Union(parts)) = &self[holder] else { return None };
        Some(parts.get(index)?.ty.template_if(holder.is_template()))
    }

    /// An element of a list or set. That of a template is a template.
    pub fn element(&self, holder: IrType) -> Option<IrType> {
        let (IrShape::List(element) | IrShape::SetOf(element)) = self[holder] else { return None };
        Some(element.template_if(holder.is_template()))
    }

    /// The type of an operand of a matching mechanism for `matched`. The operands of
    /// [`MatcherKind::DecMatch`] depend on each other instead.
    pub(crate) fn matcher_operand(
        &self,
        kind: MatcherKind,
        matched: IrType,
        position: usize,
    ) -> Option<IrType> {
        use MatcherKind::*;
        let template = matched.template();
        Some(match (kind, position) {
            (OneOf | Complement | Conjunct | Permutation, _) => template,
            (Implies | Except | Range, 0 | 1) | (IfPresent | Length, 0) => template,
            (Superset | Subset, _) => self.element(template)?,
            (Range, 2 | 3) | (TextPattern, 1) => IrType::BOOLEAN,
            (Length, 1) => IrType::INTEGER,
            (Length, 2) => IrType::INTEGER.template(),
            (TextPattern, 0) => IrType::UNICODE,
            (BinaryPattern, 0) => matched.value(),
            (BinaryPattern, 1) => IrType::OCTETS,
            _ => return None,
        })
    }

    pub(crate) fn has(&self, ty: IrType) -> bool {
        ty.index() < self.entries.len()
    }

    pub(crate) fn has_signature(&self, id: SignatureId) -> bool {
        (id.0 as usize) < self.signatures.len()
    }

    /// Whether every type and signature that the table mentions is in it.
    pub(crate) fn is_closed(&self) -> bool {
        let is_whole = |(_, shape): &(Name, IrShape)| match shape {
            IrShape::Record(parts) | IrShape::Union(parts) => {
                parts.iter().all(|part| self.has(part.ty))
            }
            IrShape::List(element) | IrShape::SetOf(element) => self.has(*element),
            IrShape::Map { key, value } => self.has(*key) && self.has(*value),
            IrShape::Behaviour(signature) => self.has_signature(*signature),
            _ => true,
        };
        let has_types = |signature: &Signature| {
            self.has(signature.result) && signature.parameters.iter().all(|it| self.has(it.ty))
        };
        self.entries.iter().all(is_whole)
            && self.signatures.iter().all(has_types)
            && self.numbered.values().all(|&ty| self.has(ty))
    }
}

//! Strings and lists alike, as runs of units to measure, slice and join.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Kind, Value, View};
use crate::limits::check_length;
use crate::ops::operand::wrong;
use crate::{Result, bail};

#[derive(Clone, Copy)]
pub enum Sequence<'a> {
    Bytes(&'a [u8]),
    Wide(&'a [u32]),
    Items(Kind, &'a [Value]),
}

impl<'a> Sequence<'a> {
    #[inline]
    pub(crate) fn of(value: &'a Value) -> Result<Self> {
        Self::try_of(value).ok_or_else(|| wrong("a string or list", value))
    }

    #[inline]
    pub(crate) fn try_of(value: &'a Value) -> Option<Self> {
        if let Some(bytes) = value.bytes() {
            return Some(Self::Bytes(bytes));
        }
        match value.view() {
            View::Wide(characters) => Some(Self::Wide(characters)),
            View::List(items) => Some(Self::Items(Kind::List, items)),
            View::SetOf(items) => Some(Self::Items(Kind::SetOf, items)),
            _ => None,
        }
    }

    pub fn of_string(value: &'a Value) -> Result<Self> {
        match Self::try_of(value) {
            None | Some(Self::Items(..)) => Err(wrong("a string", value)),
            Some(string) => Ok(string),
        }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::Wide(characters) => characters.len(),
            Self::Items(_, items) => items.len(),
        }
    }

    /// What messages call it.
    pub(crate) fn noun(self) -> &'static str {
        if matches!(self, Self::Items(..)) { "list" } else { "string" }
    }

    #[inline]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Bytes(bytes) => Self::Bytes(&bytes[range]),
            Self::Wide(characters) => Self::Wide(&characters[range]),
            Self::Items(kind, items) => Self::Items(kind, &items[range]),
        }
    }

    /// The units of a string. A list has none.
    pub fn units(self) -> impl Iterator<Item = u32> + Clone + 'a {
        let (bytes, wide): (&[u8], &[u32]) = match self {
            Self::Bytes(bytes) => (bytes, &[]),
            Self::Wide(characters) => (&[], characters),
            Self::Items(..) => (&[], &[]),
        };
        bytes.iter().map(|&byte| byte.into()).chain(wide.iter().copied())
    }

    fn items(self) -> &'a [Value] {
        if let Self::Items(_, items) = self { items } else { &[] }
    }

    #[inline]
    pub(crate) fn to_value(self) -> Value {
        match self {
            Self::Bytes(bytes) => Value::from_bytes(bytes),
            Self::Wide(characters) => Value::from_code_points(characters.to_vec()),
            Self::Items(kind, items) => Value::from_items(kind, items.iter().cloned()),
        }
    }

    /// The parts in turn, in one allocation.
    pub(crate) fn join(parts: &[Self]) -> Result<Value> {
        let length = check_length(parts.iter().map(|part| part.len()).sum())?;
        let mut bytes = SmallVec::<[&[u8]; 8]>::new();
        for part in parts {
            let Self::Bytes(part) = part else { return Self::join_large_units(parts, length) };
            bytes.push(part);
        }
        Ok(Value::from_byte_parts(&bytes))
    }

    fn join_large_units(parts: &[Self], length: usize) -> Result<Value> {
        if parts.iter().any(|part| part.noun() != parts[0].noun()) {
            bail!("a string cannot be joined to a list");
        }
        if let Self::Items(kind, _) = parts[0] {
            let mut items = parts.iter().flat_map(|part| part.items()).cloned();
            return Ok(Value::from_items(
                kind,
                (0..length).map(|_| items.next().unwrap_or_default()),
            ));
        }
        let mut characters = Vec::with_capacity(length);
        parts.iter().for_each(|part| characters.extend(part.units()));
        Ok(Value::from_code_points(characters))
    }
}

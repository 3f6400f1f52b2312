//! A type and all its parts, with every decision made that does not depend on a value.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use sstc_core::Value;
use sstc_core::types::{Enumerator, Shape, StringKind, TypeId, Types};
use sstc_core::value::{Kind, View};

use super::intx::IntX;
use super::number::{Float, Integer};
use super::order::Order;
use super::string::Text;
use super::{
    Description, Extension, ExtensionGroup, Format, Key, Length, Part, Pointer, Unit, keys,
};

pub(super) struct Plan {
    pub(super) root: Node,
    /// Each octet of the encoding is reversed.
    pub(super) mirrored: bool,
    pub(super) bodies: Vec<Body>,
}

/// A type in one place.
pub(super) struct Node {
    /// For messages: `Header.length`.
    pub(super) label: String,
    pub(super) coding: Coding,
    pub(super) order: Order,
    pub(super) extension: Option<Extension>,
    pub(super) padding: Option<Box<Padding>>,
}

impl Node {
    /// Whether it has neither padding nor extension bits.
    #[inline]
    pub(super) fn is_bare(&self) -> bool {
        self.padding.is_none() && self.extension.is_none()
    }
}

pub(super) struct Padding {
    /// The boundaries, in bits.
    pub(super) before: usize,
    pub(super) after: usize,
    pub(super) pattern: Vec<u8>,
}

/// A structured type names its [`Body`] by index, since types may be recursive.
pub(super) enum Coding {
    Integer(Integer),
    IntX(IntX),
    Enumerated(Integer, Box<[RangeInclusive<i64>]>),
    /// In so many bits.
    Boolean(usize),
    Float(Float),
    String(Text),
    Record(usize),
    Set(usize),
    Union(usize),
    List {
        body: usize,
        count: Option<usize>,
        kind: Kind,
    },
    /// An error, but only for a value that has this part.
    Refused(String),
}

/// What is inside a structured type, wherever it stands.
pub(super) struct Body {
    pub(super) members: Vec<Member>,
    pub(super) lengths: Vec<Measure>,
    /// Each with the member that holds it.
    pub(super) pointers: Vec<(usize, Pointer)>,
    pub(super) presence: Vec<Key>,
    pub(super) extension_groups: Vec<ExtensionGroup>,
    /// The members in the order in which to try them.
    pub(super) candidates: Vec<usize>,
    /// The members that have keys among the others.
    pub(super) keyed: Vec<usize>,
    /// The unions whose keys come after them.
    pub(super) postponed: Vec<usize>,
}

pub(super) struct Member {
    pub(super) name: String,
    pub(super) node: Node,
    pub(super) optional: bool,
    pub(super) rules: Part,
    /// The length that it holds, and those that cover it, as indices of [`Body::lengths`].
    pub(super) holds: Option<usize>,
    pub(super) covered_by: Vec<usize>,
    /// The member is always present, and no attribute ties it to another.
    pub(super) is_free: bool,
}

/// A length, and the member that holds it.
pub(super) struct Measure {
    pub(super) holder: usize,
    pub(super) fields: Vec<usize>,
    pub(super) offset: i64,
    pub(super) unit: Unit,
    index: Vec<usize>,
}

impl Plan {
    pub(super) fn of(types: &Types, ty: TypeId) -> Self {
        let format = own_format(types, ty);
        let mirrored = format.mirrored == Some(true);
        let mut planner = Planner { types, mirrored, ids: FxHashMap::default(), order: Vec::new() };
        let root = planner.node(types[ty].name.clone(), ty, &format);
        let mut bodies = Vec::new();
        while let Some(&ty) = planner.order.get(bodies.len()) {
            bodies.push(planner.body(ty));
        }
        Self { root, mirrored, bodies }
    }

    /// The number or string in the field that holds a length.
    #[inline]
    pub(super) fn length_in<'v>(
        &self,
        measure: &Measure,
        holder: &Member,
        mut value: &'v mut Value,
    ) -> Option<(Option<Text>, &'v mut Value)> {
        let (mut node, mut path) = (&holder.node, measure.index.iter());
        loop {
            let (body, index) = match (&node.coding, value.view(), path.next()) {
                (_, View::Omit, _) => return None,
                (&Coding::Union(body), View::Union(chosen, _), None) => (body, chosen),
                (Coding::Record(body) | Coding::Set(body) | Coding::Union(body), _, index) => {
                    (*body, *index?)
                }
                (Coding::String(text), ..) => return Some((Some(*text), value)),
                _ => return Some((None, value)),
            };
            (node, value) = (&self.bodies[body].members[index].node, keys::part_mut(value, index)?);
        }
    }
}

fn own_format(types: &Types, ty: TypeId) -> Format {
    types[ty].plans.attributes::<Description>().map(|it| it.format.clone()).unwrap_or_default()
}

struct Planner<'a> {
    types: &'a Types,
    mirrored: bool,
    ids: FxHashMap<TypeId, usize>,
    /// The types that need a body, by its index.
    order: Vec<TypeId>,
}

impl Planner<'_> {
    fn node(&mut self, label: String, ty: TypeId, format: &Format) -> Node {
        let shape = &self.types[ty].shape;
        let order = Order::of(format, *shape == Shape::String(StringKind::Bit));
        let padding = (format.padding > 1 || format.prepadding > 1).then(|| Padding {
            before: format.prepadding.max(1),
            after: format.padding.max(1),
            pattern: format.padding_pattern.clone(),
        });
        let coding = self.coding(ty, format, order);
        let extends = match coding {
            Coding::Record(_) | Coding::Set(_) | Coding::List { .. } => true,
            _ => *shape == Shape::String(StringKind::Octet),
        };
        let extension = format.extension.filter(|_| extends);
        Node { label, coding, order, extension, padding: padding.map(Box::new) }
    }

    fn coding(&mut self, ty: TypeId, format: &Format, order: Order) -> Coding {
        let description = self.types[ty].plans.attributes::<Description>();
        if let Some(fault) = description.and_then(|it| it.fault.clone()) {
            return Coding::Refused(fault);
        }
        if format.mirrored.is_some_and(|mirrored| mirrored != self.mirrored) {
            return Coding::Refused("sstc does not support TOPLEVEL on an inner type".into());
        }
        let length = match format.length {
            Some(Length::Units(length) | Length::Bits(length)) => Some(length),
            _ => None,
        };
        let integer = |bits| Integer { bits: length.unwrap_or(bits), sign: format.sign };
        let count = length.or(format.exact_length);
        match &self.types[ty].shape {
            Shape::Integer if format.is_intx => Coding::IntX(IntX(format.sign)),
            Shape::Integer => Coding::Integer(integer(8)),
            Shape::Boolean => Coding::Boolean(length.unwrap_or(1)),
            Shape::Float if length == Some(32) => Coding::Float(Float::Single),
            Shape::Float => Coding::Float(Float::Double),
            Shape::String(kind) => Coding::String(Text::of(*kind, format, order)),
            Shape::Enumerated(all) => {
                let numbers = all.iter().flat_map(|it| it.numbers.iter().cloned()).collect();
                Coding::Enumerated(integer(least_bits(all)), numbers)
            }
            Shape::Record(_) if description.is_some_and(|it| it.is_set) => Coding::Set(self.id(ty)),
            Shape::Record(_) => Coding::Record(self.id(ty)),
            Shape::Union(_) => Coding::Union(self.id(ty)),
            Shape::List(_) => Coding::List { body: self.id(ty), count, kind: Kind::List },
            Shape::SetOf(_) => Coding::List { body: self.id(ty), count, kind: Kind::SetOf },
            &Shape::Array { length, .. } => {
                Coding::List { body: self.id(ty), count: Some(length), kind: Kind::List }
            }
            _ => Coding::Refused(format!("RAW has no coding for `{}`", self.types[ty].name)),
        }
    }

    fn id(&mut self, ty: TypeId) -> usize {
        *self.ids.entry(ty).or_insert_with(|| {
            self.order.push(ty);
            self.order.len() - 1
        })
    }

    fn body(&mut self, ty: TypeId) -> Body {
        let (holder, default) = (&self.types[ty], Description::default());
        let description = holder.plans.attributes::<Description>().unwrap_or(&default);
        let fields = holder.shape.fields().iter().map(|it| (it.name.as_str(), it.ty, it.optional));
        let element = holder.shape.element().map(|element| ("", element, false));
        let member = |(index, (name, ty, optional)): (usize, (&str, TypeId, bool))| {
            let plain = || Part { format: own_format(self.types, ty), ..Part::default() };
            let rules = description.parts.get(index).cloned().unwrap_or_else(plain);
            let label = match name {
                "" => format!("{}[-]", holder.name),
                _ => format!("{}.{name}", holder.name),
            };
            let (name, node) = (name.to_owned(), self.node(label, ty, &rules.format));
            Member { name, node, optional, rules, holds: None, covered_by: vec![], is_free: false }
        };
        let members = fields.chain(element).enumerate().map(member).collect();
        Body::new(members, description, matches!(holder.shape, Shape::Union(_)))
    }
}

impl Body {
    fn new(mut members: Vec<Member>, description: &Description, is_union: bool) -> Self {
        let lengths: Vec<Measure> = members.iter().enumerate().filter_map(Measure::of).collect();
        for (number, measure) in lengths.iter().enumerate() {
            members[measure.holder].holds = Some(number);
            measure.fields.iter().for_each(|&field| members[field].covered_by.push(number));
        }
        let pointer = |(index, member): (usize, &Member)| Some((index, member.rules.pointer?));
        let pointers: Vec<_> = members.iter().enumerate().filter_map(pointer).collect();
        let groups = &description.extension_groups;
        for (index, member) in members.iter_mut().enumerate() {
            member.is_free = !member.optional
                && pointers.is_empty()
                && member.rules == Part { format: member.rules.format.clone(), ..Part::default() }
                && member.covered_by.is_empty()
                && !groups.iter().any(|group| group.fields.contains(&index));
        }
        let rules = |index: usize| &members[index].rules;
        let all = || 0..members.len();
        let mut candidates: Vec<usize> = all().collect();
        candidates
            .sort_by_key(|&it| (rules(it).tag.is_empty(), rules(it).is_last_resort && !is_union));
        let is_keyed =
            |&it: &usize| !rules(it).presence.is_empty() || !rules(it).choices.is_empty();
        let is_postponed = |&index: &usize| {
            rules(index).choices.iter().any(|choice| keys::last_field(&choice.keys) > Some(index))
        };
        Self {
            lengths,
            pointers,
            presence: description.presence.clone(),
            extension_groups: groups.clone(),
            candidates,
            keyed: all().filter(is_keyed).collect(),
            postponed: all().filter(is_postponed).collect(),
            members,
        }
    }
}

impl Measure {
    fn of((holder, member): (usize, &Member)) -> Option<Self> {
        let super::LengthTo { fields, offset, index } = member.rules.length_to.clone()?;
        Some(Self { holder, fields, offset, index, unit: member.rules.format.unit })
    }
}

/// The bits of the number that is furthest from zero, and of its sign if it has one. As in Titan,
/// the first number that is not used counts too, so four values take three bits.
fn least_bits(enumerators: &[Enumerator]) -> usize {
    let mut ranges: Vec<_> = enumerators.iter().flat_map(|it| &it.numbers).collect();
    let ends: Vec<i64> = ranges.iter().flat_map(|it| [*it.start(), *it.end()]).collect();
    ranges.sort_by_key(|range| range.start());
    let pass = |next, range: &&RangeInclusive<i64>| match range.contains(&next) {
        true => range.end().saturating_add(1),
        false => next,
    };
    let further =
        |best: i64, it: i64| if it.unsigned_abs() > best.unsigned_abs() { it } else { best };
    let furthest = ends.into_iter().fold(ranges.iter().fold(0, pass), further);
    let bits = u64::BITS - furthest.unsigned_abs().leading_zeros() + u32::from(furthest < 0);
    bits.max(1) as usize
}

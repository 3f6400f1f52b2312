//! The RAW attributes in force at one place in a type definition.
//!
//! Each of these overrides the one before: the attributes of the type named there, those of the
//! module and groups, and those written for the place. A record fills in what its fields leave open.

use sstc_codec::raw::{Format, Length};
use sstc_core::types::StringKind;
use sstc_syntax::Span;
use sstc_syntax::ast::Attribute;

use super::notation::{self, Fault, Rule};
use super::{is_raw_beside_layout, is_raw_variant, problem};
use crate::diagnostic::Problem;
use crate::modules::declared;
use crate::types::attributes::{field_names, is_for};
use crate::types::node::{Child, Node};
use crate::types::{Shape, Ty};
use crate::{Db, DefId};

#[derive(Default)]
pub(super) struct AttributeSite {
    pub(super) format: Format,
    pub(super) rules: Vec<Written>,
    pub(super) problems: Vec<Problem>,
    /// Why the variants of the module or a group cannot be read. That is reported there.
    pub(super) outer_fault: Option<String>,
    is_record: bool,
}

pub(super) struct Written {
    pub(super) name: String,
    pub(super) rule: Rule,
    pub(super) span: Span,
}

impl AttributeSite {
    /// Where a type is defined.
    pub(super) fn of_type(db: &dyn Db, ty: Ty) -> Self {
        let Some((def, path)) = ty.declaration(db) else { return Self::default() };
        let holder = match path {
            [outer @ .., Child::Field(_)] => Some(Self::of_type(db, Ty::nested(db, def, outer))),
            _ => None,
        };
        Self::at(db, def, path, ty, holder.as_ref())
    }

    /// The place at `path`, which has the type `ty`.
    pub(super) fn at(
        db: &dyn Db,
        def: DefId,
        path: &[Child],
        ty: Ty,
        holder: Option<&AttributeSite>,
    ) -> Self {
        let named = if ty.declaration(db) == Some((def, path)) { ty.parent(db) } else { Some(ty) };
        let format = named.map(|named| Self::of_type(db, named).format).unwrap_or_default();
        let is_record = matches!(ty.shape(db), Shape::Record { .. });
        let mut site = Self { format, is_record, ..Self::default() };
        site.read_outer(db, def, path);
        if let (Some(declared), Some(target)) = (declared(db, def), field_names(db, def, path)) {
            let whole = Ty::of_definition(db, def);
            let needs_name = is_raw_beside_layout(db, whole);
            let attributes = declared.definition.attributes.iter();
            let attributes = attributes.filter(|it| !needs_name || !it.encodings.is_empty());
            let attributes = attributes.filter(|it| !whole.has_textual_variant(db, &it.text));
            for attribute in attributes.filter(|it| is_raw_variant(it) && is_for(it, &target)) {
                site.read(attribute, ty.shape(db));
            }
        }
        if let Some(holder) = holder {
            site.take_from(holder);
        }
        let (least, most) = ty.length_bounds(db);
        site.format.exact_length = most.filter(|&most| most == least).map(|most| most as usize);
        site
    }

    fn read_outer(&mut self, db: &dyn Db, def: DefId, path: &[Child]) {
        let Some(entry) = def.entry(db) else { return };
        let encoding = Ty::of_definition(db, def).encoding(db);
        for text in entry.inherited.variants_for(encoding.as_deref()) {
            let span = Node::find(db, def, path).map(|node| node.name_span).unwrap_or_default();
            match notation::read(text, &mut self.format) {
                Ok(rules) => {
                    let pads_all = |(_, rule): &(String, Rule)| matches!(rule, Rule::PadAll);
                    self.add(rules.into_iter().filter(pads_all).filter(|_| path.is_empty()), span);
                }
                Err(fault) => self.outer_fault = Some(problem(fault, span).message),
            }
        }
        if !self.is_record {
            self.rules.clear();
        }
    }

    fn read(&mut self, attribute: &Attribute, shape: &Shape) {
        let inherited = self.format.length;
        let read = super::read_variant(attribute, &mut self.format).and_then(|rules| {
            let written = self.format.length.filter(|&length| Some(length) != inherited);
            written.map_or(Ok(()), |length| check_length(length, shape)).map(|()| rules)
        });
        match read {
            Ok(rules) => self.add(rules, attribute.span),
            Err(fault) => self.problems.push(problem(fault, attribute.span)),
        }
    }

    fn add(&mut self, rules: impl IntoIterator<Item = (String, Rule)>, span: Span) {
        self.rules.extend(rules.into_iter().map(|(name, rule)| Written { name, rule, span }));
    }

    fn take_from(&mut self, holder: &AttributeSite) {
        let (own, outer) = (&mut self.format, &holder.format);
        own.low_high |= outer.low_high;
        if !holder.is_record {
            return;
        }
        own.fill = own.fill.or(outer.fill);
        if holder.rules.iter().any(|written| matches!(written.rule, Rule::PadAll)) {
            let or = |own, outer| if own == 0 { outer } else { own };
            own.padding = or(own.padding, outer.padding);
            own.prepadding = or(own.prepadding, outer.prepadding);
            if own.padding_pattern.is_empty() {
                own.padding_pattern.clone_from(&outer.padding_pattern);
            }
        }
    }
}

fn check_length(length: Length, shape: &Shape) -> Result<(), Fault> {
    use Length::{Bits, NullTerminated, Units, Variable};
    Err(match (length, shape) {
        (_, Shape::Error) => return Ok(()),
        (NullTerminated, Shape::String(StringKind::Char | StringKind::Universal)) => return Ok(()),
        (NullTerminated, _) => "only a character string can be null-terminated".into(),
        (Variable, Shape::Integer) => "an integer needs a fixed length".into(),
        (Bits(bits) | Units(bits), Shape::Float) if bits != 32 && bits != 64 => {
            format!("a float has 32 or 64 bits, not {bits}").into()
        }
        (Bits(bits), Shape::String(kind)) if bits % kind.unit_bits().unwrap_or(8) != 0 => {
            format!("{bits} bits are not a whole number of this string's units").into()
        }
        (Bits(_), Shape::List { .. }) => "the length of a list is in elements, not bits".into(),
        (_, Shape::Array { .. }) => Fault::Unsupported("a RAW length on an array".into()),
        _ => return Ok(()),
    })
}

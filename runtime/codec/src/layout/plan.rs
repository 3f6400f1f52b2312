//! The layout of a type: its notation and that of its fields, checked against the type.

use sstc_core::Value;
use sstc_core::types::{Field, Shape, StringKind, TypeId, Types};

use super::LayoutError;
use super::header::Header;
use super::notation::{
    Announcement, Condition, Enclosure, MOST_NUMBER_BITS, Notation, Role, Size, Tag,
};
use super::number::NumberForm;

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) own: Notation,
    pub(super) header: Option<Header>,
    /// One for each field or alternative, unless a named coding stands for them all.
    pub(super) fields: Vec<FieldLayout>,
}

#[derive(Debug)]
pub(super) struct FieldLayout {
    pub(super) notation: Notation,
    /// The second of two half octets, which takes bits 8 to 5.
    pub(super) upper_half: bool,
    pub(super) condition: Option<Condition<usize, i64>>,
    pub(super) announcements: Vec<Announcement<usize>>,
}

impl FieldLayout {
    /// Whether the earlier fields of the record let this one be there.
    pub(super) fn is_allowed(&self, record: &[Value]) -> bool {
        self.condition.as_ref().is_none_or(|condition| {
            let value = record[condition.field].small();
            value.is_some_and(|value| condition.values.contains(&value)) == condition.among
        })
    }
}

impl Layout {
    pub(super) fn of(types: &Types, ty: TypeId) -> Result<Self, Vec<LayoutError>> {
        let of_type = |message| vec![LayoutError { field: None, message }];
        let own = Notation::parse(&types[ty].variants).map_err(of_type)?;
        check_type(types, ty, &own).map_err(of_type)?;
        let (mut fields, mut errors) = (Vec::new(), Vec::new());
        if let (Shape::Record(all) | Shape::Union(all), None) = (&types[ty].shape, own.coding) {
            let is_record = matches!(types[ty].shape, Shape::Record(_));
            for index in 0..all.len() {
                match field_layout(types, all, index, is_record, &fields) {
                    Ok(field) => fields.push(field),
                    Err(message) => errors.push(LayoutError { field: Some(index), message }),
                }
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let header = Header::of(types, &own, types[ty].shape.fields(), &fields).map_err(of_type)?;
        let layout = Self { own, header, fields };
        super::bit_rate::check(&layout).map_err(of_type)?;
        Ok(layout)
    }

    pub(super) fn field_with(&self, role: Role) -> Option<usize> {
        self.fields.iter().position(|field| field.notation.role == Some(role))
    }
}

fn check_type(types: &Types, ty: TypeId, own: &Notation) -> Result<(), String> {
    if own.tag.is_some() || own.frame == Enclosure::Half || needs_siblings(own) {
        return Err("this layout is for a field of a record, not for a type".into());
    }
    check_number(&types[ty].shape, own)?;
    if own.protocol.is_some() != own.message_type.is_some() {
        return Err("a message needs both `protocol` and `message type`".into());
    }
    match (&types[ty].shape, own.coding) {
        (Shape::Record(_), None) => Ok(()),
        _ if own.protocol.is_some() => Err("only a record can be a message".into()),
        (_, Some(coding)) => coding.check(types, ty),
        (Shape::List(item) | Shape::SetOf(item) | Shape::Array { element: item, .. }, _) => {
            check_value(types, *item, None).map_err(|why| format!("in its items: {why}"))
        }
        _ if own.size.is_some() => check_value(types, ty, None),
        _ => Ok(()),
    }
}

fn check_number(shape: &Shape, notation: &Notation) -> Result<(), String> {
    let NumberForm { is_little_endian, is_signed } = notation.number;
    let is_number =
        matches!(shape, Shape::Integer | Shape::Enumerated(_)) && notation.coding.is_none();
    if (is_little_endian || is_signed) && !is_number {
        return Err("`little-endian` and `signed` are for a number of a fixed size".into());
    }
    match notation.width(None) {
        Some(bits) if is_little_endian && !bits.is_multiple_of(8) => {
            Err("a little-endian number is whole octets".into())
        }
        _ => Ok(()),
    }
}

fn needs_siblings(notation: &Notation) -> bool {
    notation.condition.is_some() || !notation.announcements.is_empty() || notation.role.is_some()
}

/// Whether a value of the type can be coded where it is given `outer` bits, or any number.
fn check_value(types: &Types, ty: TypeId, outer: Option<usize>) -> Result<(), String> {
    // A fault in the type's own notation is reported where the type is defined.
    let Ok(own) = Notation::parse(&types[ty].variants) else { return Ok(()) };
    let name = &types[ty].name;
    if let (Some(outer), Some(own_bits)) = (outer, own.size.and_then(Size::fixed))
        && own.frame == Enclosure::Plain
        && outer != own_bits + own.filler_bits()
    {
        return Err(format!("`{name}` takes {} bits, not {outer}", own_bits + own.filler_bits()));
    }
    match &types[ty].shape {
        _ if own.coding.is_some() => Ok(()),
        Shape::Integer | Shape::Boolean | Shape::Enumerated(_) => match own.width(outer) {
            Some(1..=MOST_NUMBER_BITS) => Ok(()),
            Some(_) => Err(format!("a number takes 1 to {MOST_NUMBER_BITS} bits")),
            None => Err(format!("`{name}` needs a fixed size, such as `3 bits` or `1 octet`")),
        },
        Shape::String(kind) if *kind != StringKind::Universal => Ok(()),
        Shape::Record(_) | Shape::Union(_) => Ok(()),
        Shape::List(_) | Shape::SetOf(_) | Shape::Array { .. } => Ok(()),
        _ => Err(format!("`{name}` cannot have a layout")),
    }
}

fn field_layout(
    types: &Types,
    fields: &[Field],
    index: usize,
    is_record: bool,
    earlier: &[FieldLayout],
) -> Result<FieldLayout, String> {
    let field = &fields[index];
    let notation = Notation::parse(&field.variants)?;
    check_field(types, field, &notation)?;
    if is_record {
        check_order(field, &notation, earlier)?;
    } else if notation.tag.is_some()
        || notation.frame == Enclosure::Half
        || needs_siblings(&notation)
    {
        return Err("this layout is for a field of a record; an alternative is told apart by \
            a constant, such as `constant '10'O` or `tag '10'O`"
            .into());
    }
    let is_lower_half = |it: &FieldLayout| it.notation.frame == Enclosure::Half && !it.upper_half;
    let upper_half = notation.tag.is_none()
        && notation.frame == Enclosure::Half
        && earlier.last().is_some_and(is_lower_half);
    let condition = notation.condition.as_ref().map(|it| condition(types, &fields[..index], it));
    let announcements = notation.announcements.iter();
    let announcements = announcements.map(|it| announcement(types, fields, index, it));
    Ok(FieldLayout {
        upper_half,
        condition: condition.transpose()?,
        announcements: announcements.collect::<Result<_, _>>()?,
        notation,
    })
}

fn check_field(types: &Types, field: &Field, notation: &Notation) -> Result<(), String> {
    let shape = &types[field.ty].shape;
    if notation.protocol.is_some()
        || notation.message_type.is_some()
        || notation.dissector.is_some()
    {
        return Err("this layout is for a type, not for a field".into());
    }
    if (notation.condition.is_some() || notation.role.is_some()) && !field.optional {
        return Err("a field with this layout must be `optional`".into());
    }
    if notation.tag.is_some() && needs_siblings(notation) {
        return Err("an element with an IEI stands alone: it cannot refer to other fields".into());
    }
    check_number(shape, notation)?;
    let is_foreign = matches!(notation.frame, Enclosure::Exact(_)) || !notation.leading.is_empty();
    if notation.tag.is_some() && is_foreign {
        return Err("an element with an IEI has no `tag`, `length` or terminator of its own".into());
    }
    match (notation.role, shape) {
        (None, _) | (Some(Role::BitRate(_)), Shape::Integer) => {}
        (Some(Role::BitRate(_)), _) => return Err("a bit rate is an `integer`".into()),
        (_, Shape::String(StringKind::Octet)) => {}
        _ => return Err("a field with this layout must be an `octetstring`".into()),
    }
    match (notation.tag, notation.frame) {
        (_, Enclosure::Empty) if *shape == Shape::Boolean && field.optional => return Ok(()),
        (_, Enclosure::Empty) => return Err("a `T` element is an optional `boolean`".into()),
        (None, Enclosure::Half) if field.optional || needs_siblings(notation) => {
            return Err("a half octet without an IEI is always there, and stands alone".into());
        }
        (_, Enclosure::Half)
            if notation.width(None) != 4usize.checked_sub(notation.filler_bits()) =>
        {
            return Err("a half octet has 4 bits".into());
        }
        (Some(_), Enclosure::Plain) if !has_whole_octets(notation) => {
            return Err("a `TV` element needs its size in octets, as in `TV 19, 3 octets`".into());
        }
        _ => {}
    }
    match notation.coding {
        Some(coding) => coding.check(types, field.ty),
        None => check_value(types, field.ty, notation.width(None)),
    }
}

fn has_whole_octets(notation: &Notation) -> bool {
    notation.width(None).is_some_and(|bits| (bits + notation.filler_bits()).is_multiple_of(8))
}

fn check_order(field: &Field, notation: &Notation, earlier: &[FieldLayout]) -> Result<(), String> {
    let mut tags = earlier.iter().filter_map(|other| other.notation.tag);
    let clash = |a: Tag, b: Tag| (0..=u8::MAX).any(|octet| a.begins(octet) && b.begins(octet));
    match notation.tag {
        Some(tag) if tags.any(|other| clash(tag, other)) => {
            Err("an earlier element has the same IEI".into())
        }
        None if notation.role != Some(Role::Undecoded) && tags.next().is_some() => {
            Err(format!("`{}` follows an element with an IEI, so it needs one too", field.name))
        }
        _ => Ok(()),
    }
}

fn condition(
    types: &Types,
    earlier: &[Field],
    written: &Condition<String, String>,
) -> Result<Condition<usize, i64>, String> {
    let field = earlier.iter().position(|field| field.name == written.field);
    let field = field.ok_or_else(|| format!("no earlier field is named `{}`", written.field))?;
    let number = |name: &String| {
        let number = match &types[earlier[field].ty].shape {
            Shape::Enumerated(all) => all
                .iter()
                .find(|it| it.name == *name)
                .filter(|it| matches!(&it.numbers[..], [one] if one.start() == one.end()))
                .map(|it| *it.numbers[0].start()),
            Shape::Integer => name.parse().ok(),
            Shape::Boolean => name.parse::<bool>().ok().map(i64::from),
            _ => None,
        };
        number.ok_or_else(|| format!("`{name}` is not a single value of `{}`", written.field))
    };
    let values = written.values.iter().map(number).collect::<Result<_, _>>()?;
    Ok(Condition { field, among: written.among, values })
}

fn announcement(
    types: &Types,
    fields: &[Field],
    index: usize,
    written: &Announcement<String>,
) -> Result<Announcement<usize>, String> {
    let find = |name: &String| {
        let later = (index + 1..fields.len()).find(|&later| fields[later].name == *name);
        let later = later.ok_or_else(|| format!("no later field is named `{name}`"))?;
        let is_list = matches!(types[fields[later].ty].shape, Shape::List(_) | Shape::SetOf(_));
        match written.counts {
            true if !is_list => Err(format!("`{name}` is not a list, so it has no count")),
            false if !fields[later].optional => Err(format!("`{name}` is not optional")),
            _ => Ok(later),
        }
    };
    let fields = written.fields.iter().map(find).collect::<Result<_, _>>()?;
    Ok(Announcement { bits: written.bits, counts: written.counts, fields })
}

pub(super) fn layout(types: &Types, ty: TypeId) -> Result<&Layout, &str> {
    let explain = |errors: Vec<LayoutError>| {
        format!("the layout of `{}` is wrong: {}", types[ty].name, errors[0].message)
    };
    let work_out = || Layout::of(types, ty).map_err(explain);
    Result::as_ref(types[ty].plans.get_or_make(work_out)).map_err(String::as_str)
}

//! The values that are one token of JSON, in both directions.

use sstc_core::types::{Shape, StringKind, Verdict};
use sstc_core::{Value, View};

use super::Format;
use super::reader::Reader;
use super::writer::Writer;
use crate::described::{Place, excerpt};
use crate::digits::{self, decimal, read_units, write_units};
use crate::fault::{Coded, Fault, require_room};
use crate::parts::{self, incomplete};

const SPECIAL_FLOATS: [(&str, f64); 3] =
    [("infinity", f64::INFINITY), ("-infinity", f64::NEG_INFINITY), ("not_a_number", f64::NAN)];

pub(super) fn write(place: Place<Format>, value: &Value, writer: &mut Writer) -> Coded<()> {
    let format = place.format;
    match (&place.ty.shape, value.view()) {
        (Shape::Integer, _) => writer.word(&decimal(value)?),
        (Shape::Float, View::Float(number)) => write_float(number, writer),
        (Shape::Boolean, View::Int(truth)) => writer.word(&(truth != 0).to_string()),
        (Shape::Verdict, _) => {
            writer.name(Verdict::from_value(value).ok_or_else(|| incomplete(value))?.name());
        }
        (Shape::Enumerated(_), View::Int(_)) if format.as_null => writer.word("null"),
        (Shape::Enumerated(_), _) if format.as_number => writer.word(&decimal(value)?),
        (shape @ Shape::Enumerated(_), _) => {
            writer.name(format.text_of(parts::enumerator(shape, value)?));
        }
        (Shape::String(kind), _) if let Some(bits) = kind.unit_bits() => {
            writer.word("\"");
            write_units(parts::units(value)?, bits, &mut writer.out);
            writer.word("\"");
        }
        (Shape::String(_), _) => writer.string(&parts::characters(value)?, format.escape),
        (Shape::List(_), _) => {
            let numbers = parts::items(value)?.iter().map(decimal);
            writer.name(&numbers.collect::<Coded<Vec<_>>>()?.join("."));
        }
        (Shape::Float | Shape::Boolean | Shape::Record(_) | Shape::Union(_), _) => {
            return Err(incomplete(value));
        }
        _ => return Err(has_no_json(place)),
    }
    Ok(())
}

/// With six decimals, and with an exponent if it is very large or small.
fn write_float(number: f64, writer: &mut Writer) {
    let is_it = |(_, it): &&(&str, f64)| *it == number || it.is_nan() && number.is_nan();
    if let Some((name, _)) = SPECIAL_FLOATS.iter().find(is_it) {
        return writer.name(name);
    }
    if number == 0.0 || (1e-4..1e10).contains(&number.abs()) {
        return writer.word(&format!("{number:.6}"));
    }
    let text = format!("{number:.6e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    writer.word(&format!("{digits}e{:+03}", exponent.parse::<i32>().unwrap_or(0)));
}

fn has_no_json(place: Place<Format>) -> Fault {
    format!("JSON has no form for `{}`", place.ty.name).into()
}

pub(super) fn read(place: Place<Format>, reader: &mut Reader) -> Coded<Value> {
    let (format, shape) = (place.format, &place.ty.shape);
    let (first, start) = (reader.peek(), reader.position);
    let (value, wanted) = match shape {
        Shape::Integer => (integer(reader)?, "an integer"),
        Shape::Float if first == Some(b'"') => {
            let name = reader.string()?;
            (SPECIAL_FLOATS.iter().find(|it| it.0 == name).map(|it| it.1.into()), "a number")
        }
        Shape::Float => {
            let number = str::from_utf8(reader.number()?.0).ok().and_then(|it| it.parse().ok());
            (
                number.filter(|it: &f64| it.is_finite()).map(Value::from),
                "a number that fits a float",
            )
        }
        Shape::Boolean if reader.take("true")? => return Ok(true.into()),
        Shape::Boolean => (reader.take("false")?.then(|| false.into()), "`true` or `false`"),
        Shape::Verdict => {
            let name = reader.string()?;
            let mut all = (0_i64..).map_while(|number| Verdict::from_value(&number.into()));
            (all.find(|it| it.name() == name).map(Value::from), "a verdict")
        }
        Shape::Enumerated(_) if format.as_number => {
            let is_known = |it: &Value| it.small().and_then(|it| shape.enumerator(it)).is_some();
            (integer(reader)?.filter(is_known), "the number of one of its values")
        }
        Shape::Enumerated(all) => {
            let (found, wanted) = if format.as_null {
                (reader.take("null")?.then(|| all.first()).flatten(), "`null`")
            } else {
                let text = reader.string()?;
                (all.iter().find(|it| format.text_of(&it.name) == text), "one of its values")
            };
            (found.and_then(|it| it.numbers.first()).map(|it| (*it.start()).into()), wanted)
        }
        Shape::String(kind) => string(*kind, &reader.string()?)?,
        Shape::List(_) => (objid(&reader.string()?), "an object identifier"),
        _ => return Err(has_no_json(place)),
    };
    value.ok_or_else(|| {
        reader.position = start;
        reader.expected(wanted)
    })
}

fn integer(reader: &mut Reader) -> Coded<Option<Value>> {
    let (text, is_whole) = reader.number()?;
    is_whole.then(|| digits::integer(text)).transpose()
}

/// The string, if the text is one of its kind, and what to call that kind.
fn string(kind: StringKind, text: &str) -> Coded<(Option<Value>, &'static str)> {
    require_room(text.len())?;
    let units = |bits| read_units(text.chars().filter(|it| !it.is_ascii_whitespace()), bits);
    Ok(match kind {
        StringKind::Bit => (units(1), "a string of bits"),
        StringKind::Hex => (units(4), "a string of hex digits"),
        StringKind::Octet => (units(8), "pairs of hex digits"),
        StringKind::Char => (text.is_ascii().then(|| text.into()), "a string of ASCII"),
        StringKind::Universal => (Some(text.into()), "a string"),
    })
}

fn objid(text: &str) -> Option<Value> {
    let number = |digits: &str| Some(i64::from(digits.parse::<u32>().ok()?).into());
    text.split('.').map(number).collect::<Option<Vec<_>>>().map(Value::list)
}

/// A name from the text, for a message.
pub(super) fn shown(name: &str) -> String {
    if name.is_empty() { "\"\"".to_owned() } else { excerpt(name.as_bytes(), 0) }
}

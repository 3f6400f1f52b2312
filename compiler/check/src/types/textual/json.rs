//! Reading the attributes of the JSON codec (`docs/json.md`).

use sstc_codec::json::{Chosen, Escape, Fallback, Format};

use super::scanner::{Read, Scanner};
use super::{Notation, Refusal, Site};
use crate::Db;
use crate::body::Checker;
use crate::types::{Field, Shape, Ty, raw};

const FIRST_WORDS: &str =
    "JSON as asValue chosen default escape extend metainfo name noType omit text";
/// After `JSON:`, these say which type of a schema is meant, and change nothing.
const INDICATORS: [&str; 5] = ["integer", "number", "string", "array", "objectMember"];
const ESCAPES: &[(&str, Escape)] =
    &[("short", Escape::Short), ("usi", Escape::Usi), ("transparent", Escape::Transparent)];

pub(super) struct Json;

impl Notation for Json {
    const ENCODING: &str = sstc_codec::JSON;
    type Format = Format;

    fn recognises(variant: &str) -> bool {
        let first = Scanner::new(variant).word();
        FIRST_WORDS.split(' ').any(|word| word == first)
    }

    fn plain(db: &dyn Db, ty: Ty) -> Format {
        Format { is_objid: ty.root(db) == Ty::objid(db), ..Format::default() }
    }

    fn read(variant: &str, site: &Site, format: &mut Format) -> Read<()> {
        let mut scanner = Scanner::new(variant);
        let has_prefix = scanner.take_words("JSON");
        if has_prefix {
            scanner.require(':')?;
        }
        let is_read = of_field(&mut scanner, has_prefix, site, format)?
            || of_type(&mut scanner, site, format)?
            || variant.trim().is_empty();
        match is_read {
            true => scanner.finish(),
            false => {
                Err(format!("`{}` is not a JSON attribute that sstc has", variant.trim()).into())
            }
        }
    }
}

fn is_for(holds: bool, attribute: &str, place: &str) -> Read<()> {
    if holds { Ok(()) } else { Err(Refusal::Misplaced(format!("`{attribute}` is for {place}"))) }
}

/// Reads an attribute that ties a field to its record or union, if this is one.
fn of_field(
    scanner: &mut Scanner,
    has_prefix: bool,
    site: &Site,
    format: &mut Format,
) -> Read<bool> {
    let field = site.holder.and_then(|(holder, index)| holder.shape(site.db).fields().get(index));
    if scanner.take_words("omit as null") {
        is_for(field.is_some_and(|it| it.optional), "omit as null", "an optional field")?;
        format.omits_as_null = true;
    } else if scanner.take_words("name as") {
        let field = field.ok_or(Refusal::Misplaced("`name as` is for a field".into()))?;
        format.name = Some(alias(scanner, has_prefix, &field.name)?);
    } else if scanner.take_words("default") {
        is_for(field.is_some(), "default", "a field")?;
        scanner.require('(')?;
        let text = scanner.up_to(')')?.replace("\\)", ")");
        format.default = Some(match has_prefix {
            true => Fallback::Text(text),
            false => Checker::new(site.db, site.def)
                .constant_in_text(&text, site.ty)
                .map(Fallback::Value)
                .map_err(|why| format!("in `default({text})`: {why}"))?,
        });
    } else if scanner.take_words("chosen") {
        let holder = site.holder.filter(|_| matches!(site.shape(), Shape::Union(_)));
        let misplaced = Refusal::Misplaced("`chosen` is for a field that is a union".into());
        let ((holder, _), field) = holder.zip(field).ok_or(misplaced)?;
        format.chosen = chosen(scanner, site, holder, field)?;
        format.as_value = true;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Reads any other attribute, if this is one.
fn of_type(scanner: &mut Scanner, site: &Site, format: &mut Format) -> Read<bool> {
    let (db, shape) = (site.db, site.shape());
    let enumerators = if let Shape::Enumerated(all) = shape { &all[..] } else { &[] };
    let only_field = if let [only] = shape.fields() { Some(only) } else { None };
    if scanner.take_words("as value") || scanner.take_words("asValue") {
        let fits = matches!(shape, Shape::Union(_)) || only_field.is_some_and(|it| !it.optional);
        is_for(fits, "as value", "a union, or a record with one field that is not optional")?;
        format.as_value = true;
    } else if scanner.take_words("as number") {
        is_for(!enumerators.is_empty(), "as number", "an enumerated type")?;
        format.as_number = true;
    } else if scanner.take_words("as map") {
        is_for(is_map(db, site.ty), "as map", "a list of pairs that start with a string")?;
        format.as_map = true;
    } else if scanner.take_words("object") {
        let fits = only_field.is_some_and(|it| it.optional && is_map(db, it.ty));
        is_for(fits, "JSON:object", "a record with one optional list of pairs")?;
        format.as_object = true;
    } else if scanner.take_words("literal") {
        format.as_null = enumerators.len() == 1;
    } else if scanner.take_words("metainfo for unbound") {
        format.marks_unbound = true;
    } else if scanner.take_words("escape as") {
        format.escape = scanner.one_of(ESCAPES)?;
    } else if scanner.take_words("text") {
        is_for(!enumerators.is_empty(), "text", "an enumerated type")?;
        let name = scanner.quoted()?;
        if enumerators.iter().all(|it| it.name != name) {
            return Err(format!("`{name}` is not a value of `{}`", site.ty.name(db)).into());
        }
        scanner.one_of(&[("as", ())])?;
        format.texts.push((name, scanner.quoted()?));
    } else if scanner.take_words("extend") {
        // It is only for schemas.
        scanner.rest = "";
    } else {
        return Ok(
            scanner.take_words("noType") || INDICATORS.iter().any(|it| scanner.take_words(it))
        );
    }
    Ok(true)
}

fn is_map(db: &dyn Db, ty: Ty) -> bool {
    let pair = ty.shape(db).element().map(|it| it.shape(db));
    pair.is_some_and(|pair| match pair.fields() {
        [key, _] => matches!(pair, Shape::Record { .. }) && !key.optional && key.ty.is_text(db),
        _ => false,
    })
}

/// What follows `name as`. After `JSON:`, a name needs no quotes.
fn alias(scanner: &mut Scanner, has_prefix: bool, field: &str) -> Read<String> {
    if scanner.sees('\'') {
        return scanner.quoted();
    }
    let (first, others) = field.split_at_checked(1).unwrap_or((field, ""));
    Ok(match std::mem::take(&mut scanner.rest).trim() {
        "" => return Err("expected a name after `name as`".into()),
        "capitalized" if !has_prefix => first.to_uppercase() + others,
        "uncapitalized" if !has_prefix => first.to_lowercase() + others,
        "uppercased" if !has_prefix => field.to_uppercase(),
        "lowercased" if !has_prefix => field.to_lowercase(),
        name => name.to_owned(),
    })
}

/// `(alternative, field = value; omit, otherwise)`, which is the notation of RAW's `CROSSTAG`.
fn chosen(scanner: &mut Scanner, site: &Site, holder: Ty, field: &Field) -> Read<Vec<Chosen>> {
    scanner.require('(')?;
    let rules = std::mem::take(&mut scanner.rest).trim_end().strip_suffix(')');
    let rules =
        raw::conditions(site.db, site.def, holder, rules.ok_or("a closing `)` is missing")?)?;
    let resolve = |(name, keys): (String, _)| match site.shape().field(&name) {
        Some((index, _)) => Ok(Chosen { alternative: Some(index), keys }),
        None if name == "omit" && field.optional => Ok(Chosen { alternative: None, keys }),
        None => Err(site.ty.lacks_field(site.db, &name).0.into()),
    };
    rules.into_iter().map(resolve).collect()
}

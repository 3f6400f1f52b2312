//! Questions about a value or template: presence, kind, length, and the template restrictions.

use super::operand::{self, exactly, natural};
use super::sequence::trailing_unbound;
use crate::limits::{self, MAX_NESTING, descend};
use crate::matching::{Bounds, run_bounds, span};
use crate::types::{TypeId, Types};
use crate::value::{ANY_UNIT, ANY_UNITS, Flaw, Matcher, MatcherKind as Kind, Sequence};
use crate::{Error, Result, Value, View, bail, show};

/// Whether the template matches an omitted field.
pub(super) fn matches_omit(template: &Value, levels: u16) -> Result<bool> {
    let View::Matcher(matcher) = template.view() else {
        return Ok(template.is_omit() || *template == Value::ANY_OR_NONE);
    };
    let test = |template| matches_omit(template, descend(levels)?);
    let count = |all: &[Value]| {
        all.iter()
            .try_fold(0, |sum, one| Ok(sum + usize::from(matches_omit(one, descend(levels)?)?)))
    };
    Ok(match (matcher.kind, &matcher.operands[..]) {
        (Kind::IfPresent, _) => true,
        (Kind::Length, [inner, ..]) => test(inner)?,
        (Kind::OneOf, all) => count(all)? > 0,
        (Kind::Conjunct, all) => count(all)? == all.len(),
        (Kind::Implies, [condition, consequence]) => !test(condition)? || test(consequence)?,
        (Kind::Except, [inner, exception]) => test(inner)? && !test(exception)?,
        _ => false,
    })
}

pub(super) fn is_present(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template] = exactly(operands)?;
    Ok((!template.is_unbound() && !matches_omit(template, MAX_NESTING)?).into())
}

pub(super) fn is_value(types: &Types, operands: &[Value]) -> Result<Value> {
    let ([template] | [template, _]) = operands else { return Err(operand::miscounted(operands)) };
    match (template.flaw(), operands.get(1)) {
        (Some(Flaw::TooDeep), _) => Err(limits::too_deep()),
        (None, Some(ty)) => {
            let ty = operand::type_id(types, ty)?;
            Ok(omitted_mandatory(types, ty, template, MAX_NESTING)?.is_none().into())
        }
        (flaw, _) => Ok(flaw.is_none().into()),
    }
}

pub(super) fn mandatory(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, ty] = exactly(operands)?;
    let ty = operand::type_id(types, ty)?;
    match omitted_mandatory(types, ty, template, MAX_NESTING)? {
        Some(path) => bail!("`{}{path}` is `omit`, but it is not optional", types[ty].name),
        None => Ok(template.clone()),
    }
}

/// The path to the first field that is `omit` and may not be.
fn omitted_mandatory(
    types: &Types,
    ty: TypeId,
    template: &Value,
    levels: u16,
) -> Result<Option<String>> {
    let shape = &types[ty].shape;
    let (first, parts) = match template.view() {
        View::Union(index, chosen) => (index, std::slice::from_ref(chosen)),
        _ => (0, template.items().unwrap_or_default()),
    };
    for (index, part) in (first..).zip(parts) {
        let field = shape.fields().get(index);
        let rest = match field.map(|it| it.ty).or(shape.element()) {
            _ if part.is_omit() => field.filter(|it| !it.optional).map(|_| String::new()),
            Some(ty) if part.is_on_heap() => omitted_mandatory(types, ty, part, descend(levels)?)?,
            _ => None,
        };
        if let Some(rest) = rest {
            return Ok(Some(match field {
                Some(field) => format!(".{}{rest}", field.name),
                None => format!("[{}]{rest}", shape.first_index() + index as i64),
            }));
        }
    }
    Ok(None)
}

pub(super) fn is_chosen(_: &Types, operands: &[Value]) -> Result<Value> {
    let [union, index] = exactly(operands)?;
    Ok(chooses(union, natural(index, "alternative")?, MAX_NESTING)?.into())
}

/// Whether every value that the template matches has chosen this alternative.
fn chooses(template: &Value, index: usize, levels: u16) -> Result<bool> {
    let Some(all) = template.operands_of(Kind::OneOf) else {
        return Ok(matches!(template.view(), View::Union(chosen, _) if chosen == index));
    };
    all.iter().try_fold(!all.is_empty(), |so_far, one| {
        Ok(so_far && chooses(one, index, descend(levels)?)?)
    })
}

pub(super) fn is_template_kind(_: &Types, operands: &[Value]) -> Result<Value> {
    let [whole, kind] = exactly(operands)?;
    let if_present = whole.without(Kind::IfPresent);
    let body = if_present.without(Kind::Length).without(Kind::IfPresent);
    let is = |kind| body.operands_of(kind).is_some();
    let has_wildcard = |wildcard| {
        let wildcards = body.operands_of(Kind::BinaryPattern).and_then(|all| all.get(1)?.bytes());
        wildcards.is_some_and(|all| all.contains(&wildcard))
    };
    let has_element = |test: fn(&Value) -> bool| match body.view() {
        View::List(all) | View::SetOf(all) => all.iter().any(|element| {
            test(element)
                || element.operands_of(Kind::Permutation).is_some_and(|p| p.iter().any(test))
        }),
        _ => false,
    };
    Ok(Value::from(match &*operand::text(kind)? {
        "value" => whole.flaw().is_none(),
        "list" => is(Kind::OneOf),
        "complement" => is(Kind::Complement),
        "AnyValue" | "?" => *body == Value::ANY,
        "AnyValueOrNone" | "*" => *body == Value::ANY_OR_NONE,
        "range" => is(Kind::Range),
        "superset" => is(Kind::Superset),
        "subset" => is(Kind::Subset),
        "omit" => body.is_omit(),
        "decmatch" => is(Kind::DecMatch),
        "AnyElement" => has_wildcard(ANY_UNIT) || has_element(|e| *e == Value::ANY),
        "AnyElementsOrNone" => has_wildcard(ANY_UNITS) || has_element(|e| run_bounds(e).is_some()),
        "permutation" => has_element(|e| e.operands_of(Kind::Permutation).is_some()),
        "length" => if_present.operands_of(Kind::Length).is_some(),
        "ifpresent" => whole.without(Kind::Length).operands_of(Kind::IfPresent).is_some(),
        "pattern" => is(Kind::TextPattern),
        other => bail!("\"{other}\" is not a kind of template"),
    }))
}

pub(super) fn value_of(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, ty] = exactly(operands)?;
    require_value(types, operand::type_id(types, ty)?, template)?;
    Ok(template.clone())
}

#[inline]
pub fn require_value(types: &Types, ty: TypeId, template: &Value) -> Result<()> {
    match template.flaw() {
        None => Ok(()),
        Some(Flaw::TooDeep) => Err(limits::too_deep()),
        Some(_) => Err(not_a_value(types, ty, template)),
    }
}

#[cold]
fn not_a_value(types: &Types, mut ty: TypeId, mut template: &Value) -> Error {
    let mut path = types[ty].name.clone();
    while let Some((step, part_type, part)) = flawed_part(types, ty, template) {
        path.push_str(&step);
        (ty, template) = (part_type, part);
    }
    Error::new(match template.view() {
        View::Unbound => format!("`{path}` has no value yet"),
        _ => format!(
            "`{path}` is {}, not a specific value",
            show::excerpt(types, Some(ty), template)
        ),
    })
}

fn flawed_part<'a>(
    types: &Types,
    ty: TypeId,
    template: &'a Value,
) -> Option<(String, TypeId, &'a Value)> {
    let shape = &types[ty].shape;
    let field = |index: usize, part| {
        shape.fields().get(index).map(|field| (format!(".{}", field.name), field.ty, part))
    };
    match template.view() {
        View::Record(parts) => {
            let index = parts.iter().position(|part| !part.is_omit() && part.flaw().is_some())?;
            field(index, &parts[index])
        }
        View::Union(index, part) => field(index, part),
        View::List(parts) | View::SetOf(parts) => {
            let (index, part) =
                (shape.first_index()..).zip(parts).find(|(_, p)| p.flaw().is_some())?;
            Some((format!("[{index}]"), shape.element()?, part))
        }
        _ => None,
    }
}

/// `template(value)`, or `template(omit)`.
pub(super) fn restrict_to_value(operands: &[Value], allows_omit: bool) -> Result<Value> {
    let [template] = exactly(operands)?;
    if template.flaw().is_none() {
        return Ok(template.clone());
    }
    if (template.is_omit() && !allows_omit) || has_mechanism(template, MAX_NESTING)? {
        let restriction = if allows_omit { "omit" } else { "value" };
        bail!("a `template({restriction})` cannot be {}", show::brief(template));
    }
    Ok(template.clone())
}

fn has_mechanism(template: &Value, levels: u16) -> Result<bool> {
    let any = |parts: &mut dyn Iterator<Item = &Value>| {
        for part in parts {
            if has_mechanism(part, descend(levels)?)? {
                return Ok(true);
            }
        }
        Ok(false)
    };
    match template.view() {
        _ if template.complete_depth() != 0 => Ok(false),
        View::Any | View::AnyOrNone | View::Matcher(_) => Ok(true),
        View::Map(map) => any(&mut map.values()),
        _ => any(&mut template.items().unwrap_or_default().iter()),
    }
}

pub(super) fn restrict_to_present(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template] = exactly(operands)?;
    if matches_omit(template, MAX_NESTING)? {
        bail!("a `template(present)` cannot be {}, which matches `omit`", show::brief(template));
    }
    Ok(template.clone())
}

pub(super) fn template_length(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template] = exactly(operands)?;
    Ok(one_length(template)?.saturating_sub(trailing_unbound(template)?).into())
}

fn one_length(template: &Value) -> Result<usize> {
    let lengths = lengths(template, MAX_NESTING)?;
    match lengths.fixed() {
        Some(length) => Ok(length),
        None if lengths.min > lengths.max => bail!("no length fits {}", show::brief(template)),
        None => bail!("{} has no one length: it allows {lengths}", show::brief(template)),
    }
}

/// The lengths of what a template matches.
fn lengths(template: &Value, levels: u16) -> Result<Bounds> {
    match template.view() {
        View::Any | View::AnyOrNone => Ok(Bounds::ANY),
        View::List(elements) | View::SetOf(elements) => Ok(span(elements)),
        View::Map(map) => Ok(Bounds::exactly(map.len())),
        View::Matcher(matcher) if matcher.kind != Kind::IfPresent => {
            mechanism_lengths(matcher, descend(levels)?)
        }
        View::Matcher(_) | View::Omit => bail!("{} has no length", show::brief(template)),
        _ => Ok(Bounds::exactly(Sequence::of(template)?.len())),
    }
}

fn mechanism_lengths(matcher: &Matcher, levels: u16) -> Result<Bounds> {
    Ok(match (matcher.kind, &matcher.operands[..]) {
        (Kind::Length, [inner, min, max]) => {
            lengths(inner, levels)?.intersect(Bounds::of(min, max)?)
        }
        (Kind::OneOf, [first, rest @ ..]) => rest
            .iter()
            .try_fold(lengths(first, levels)?, |all, one| Ok(all.either(lengths(one, levels)?)))?,
        (Kind::Superset, all) => span(all) + Bounds::ANY,
        (Kind::Subset, all) => Bounds { min: 0, ..span(all) },
        (Kind::TextPattern, _) => matcher.pattern()?.lengths,
        (Kind::BinaryPattern, [_, wildcards]) => {
            let wildcards = operand::bytes(wildcards)?;
            let fixed = Bounds::exactly(wildcards.iter().filter(|&&w| w != ANY_UNITS).count());
            if wildcards.contains(&ANY_UNITS) { fixed + Bounds::ANY } else { fixed }
        }
        _ => Bounds::ANY,
    })
}

pub(super) fn size_of(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template] = exactly(operands)?;
    let View::Record(fields) = template.view() else { return Ok(one_length(template)?.into()) };
    let mut present = 0_usize;
    for field in fields.iter().filter(|field| !field.is_omit()) {
        if field.is_unbound() || matches_omit(field, MAX_NESTING)? {
            bail!("{} has no one size: a field may or may not be present", show::brief(template));
        }
        present += 1;
    }
    Ok(present.into())
}

//! Whether a value is complete, or a template fit to match with.
//!
//! Both checks also bound the nesting, so whatever passes one is safe to walk by recursion. A
//! block that passes remembers its depth until it is written to.

use super::{Kind, Matcher, Value, View, heap::Contents, layout};
use crate::limits::{self, MAX_NESTING};
use crate::{Error, Result, budget, show};

/// What keeps something from being a complete value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Unbound,
    /// `omit`, other than as a field of a record.
    Omitted,
    Mechanism,
    TooDeep,
}

type Depth = std::result::Result<u16, Flaw>;

impl Value {
    /// Succeeds for `omit`, and for a value with no unbound part and no matching mechanism.
    #[inline]
    pub fn require_complete(&self) -> Result<()> {
        if self.complete_depth() != 0 || self.is_omit() {
            return Ok(());
        }
        self.flaw().map_or(Ok(()), |flaw| Err(flaw.error(self)))
    }

    /// Succeeds for a template with no unbound part.
    #[inline]
    pub fn require_matchable(&self) -> Result<()> {
        template_depth(self, MAX_NESTING).map(drop).map_err(|flaw| flaw.error(self))
    }

    #[inline]
    #[doc(hidden)]
    pub fn flaw(&self) -> Option<Flaw> {
        value_depth(self, MAX_NESTING).err()
    }
}

impl Flaw {
    #[cold]
    fn error(self, value: &Value) -> Error {
        let text = show::brief(value);
        Error::new(match self {
            Flaw::TooDeep => return limits::too_deep(),
            Flaw::Unbound if value.is_unbound() => "the operand has no value yet".into(),
            Flaw::Unbound => format!("a part of {text} has no value yet"),
            Flaw::Omitted => format!("{text} has `omit` where there is no optional field"),
            Flaw::Mechanism => format!("{text} is not a specific value"),
        })
    }
}

#[inline(always)]
fn value_depth(value: &Value, levels: u16) -> Depth {
    if value.small().is_some() {
        return Ok(0);
    }
    if !value.is_on_heap() {
        return match value.word() {
            layout::UNBOUND => Err(Flaw::Unbound),
            layout::OMIT => Err(Flaw::Omitted),
            layout::ANY | layout::ANY_OR_NONE => Err(Flaw::Mechanism),
            _ => Ok(0),
        };
    }
    match value.complete_depth() {
        0 => measure_value(value, levels),
        known => within(known, levels),
    }
}

fn measure_value(value: &Value, levels: u16) -> Depth {
    let depth = match value.contents() {
        Some(Contents::Items(kind, items)) => {
            around(items.iter().filter(|item| !is_omitted_field(kind, item)), levels, value_depth)
        }
        _ => measure_boxed_value(value, levels),
    }?;
    value.set_complete_depth(depth);
    Ok(depth)
}

#[inline(never)]
fn measure_boxed_value(value: &Value, levels: u16) -> Depth {
    match value.view() {
        View::Matcher(_) => Err(Flaw::Mechanism),
        View::Map(map) => around(map.keys().chain(map.values()), levels, value_depth),
        _ => within(1, levels),
    }
}

#[inline]
fn is_omitted_field(holder: Kind, item: &Value) -> bool {
    item.is_omit() && holder == Kind::Record
}

#[inline(always)]
fn template_depth(template: &Value, levels: u16) -> Depth {
    if !template.is_on_heap() {
        return if template.is_unbound() { Err(Flaw::Unbound) } else { Ok(0) };
    }
    match template.complete_depth().max(template.matchable_depth().into()) {
        0 => measure_template(template, levels),
        known => within(known, levels),
    }
}

fn measure_template(template: &Value, levels: u16) -> Depth {
    // A deep list with a wildcard has nowhere to remember its depth.
    budget::spend(template.breadth()).map_err(|_| Flaw::TooDeep)?;
    let Some(Contents::Items(kind, items)) = template.contents() else {
        return measure_boxed_template(template, levels);
    };
    let depth = around(items.iter(), levels, template_depth)?;
    // The parts that are values are marked by now.
    let is_value = |item: &Value| match item.is_on_heap() {
        true => item.complete_depth() != 0,
        false => is_omitted_field(kind, item) || value_depth(item, levels).is_ok(),
    };
    if items.iter().all(is_value) {
        template.set_complete_depth(depth);
    } else {
        remember_matchable(template, depth);
    }
    Ok(depth)
}

#[inline(never)]
fn measure_boxed_template(template: &Value, levels: u16) -> Depth {
    match template.view() {
        View::Matcher(matcher) => {
            measure_matcher(matcher, levels).inspect(|&depth| remember_matchable(template, depth))
        }
        View::Map(map) => around(map.keys().chain(map.values()), levels, template_depth),
        _ => measure_value(template, levels),
    }
}

/// A header has no room for a great depth, so a matcher also keeps its own.
#[inline]
fn remember_matchable(template: &Value, depth: u16) {
    template.set_matchable_depth(depth.try_into().unwrap_or(0));
}

fn measure_matcher(matcher: &Matcher, levels: u16) -> Depth {
    if matcher.matchable_depth.get() == 0 {
        matcher.matchable_depth.set(around(matcher.operands.iter(), levels, template_depth)?);
    }
    within(matcher.matchable_depth.get(), levels)
}

/// The depth of something that holds these parts.
#[inline]
fn around<'a>(
    parts: impl Iterator<Item = &'a Value>,
    levels: u16,
    depth_of: impl Fn(&Value, u16) -> Depth,
) -> Depth {
    let levels = levels.checked_sub(1).ok_or(Flaw::TooDeep)?;
    let mut deepest = 0;
    for part in parts {
        deepest = deepest.max(depth_of(part, levels)?);
    }
    Ok(deepest + 1)
}

fn within(depth: u16, levels: u16) -> Depth {
    if depth <= levels { Ok(depth) } else { Err(Flaw::TooDeep) }
}

//! Constraints (X.680 clauses 49 to 51), reduced to what they say of numbers, sizes and characters.
//! The other kinds have no bearing on an encoding (X.691 clause 10.3).

use std::sync::Arc;

use sstc_codec::asn1::{Body, Limit, Ranges, characters};

use super::{Resolver, invalid_type, invalid_value};
use crate::cursor::{Cursor, Read};
use crate::tokens::Kind;

/// What the values in a constraint are.
#[derive(Clone, Copy)]
enum Subject {
    Type(usize),
    Size,
    /// In `FROM`, on this type.
    Character(usize),
}

/// The limits on the value, the size and the characters. One that is absent allows everything.
type Effect = [Option<Limit>; 3];
const VALUES: usize = 0;
const SIZE: usize = 1;
const ALPHABET: usize = 2;

fn only(aspect: usize, limit: Option<Limit>) -> Effect {
    let mut effect = Effect::default();
    effect[aspect] = limit;
    effect
}

fn either(a: Effect, b: &Effect) -> Effect {
    std::array::from_fn(|aspect| {
        let (a, b) = a[aspect].as_ref().zip(b[aspect].as_ref())?;
        Some(Limit {
            visible: a.visible.union(&b.visible),
            root: a.root.union(&b.root),
            is_extensible: a.is_extensible || b.is_extensible,
        })
    })
}

fn overlap(a: &Limit, b: &Limit, is_extensible: bool) -> Limit {
    Limit {
        visible: a.visible.intersection(&b.visible),
        root: a.root.intersection(&b.root),
        is_extensible,
    }
}

fn both(a: Effect, b: &Effect) -> Effect {
    std::array::from_fn(|aspect| match (&a[aspect], &b[aspect]) {
        (Some(a), Some(b)) => Some(overlap(a, b, a.is_extensible && b.is_extensible)),
        (a, b) => a.as_ref().or(b.as_ref()).cloned(),
    })
}

impl<'a> Resolver<'a> {
    /// Narrows a type by what stands in the parentheses of a constraint.
    pub(super) fn constrain(&mut self, ty: usize, mut text: Cursor<'a>) -> Read<()> {
        if text.eat("CONTAINING") {
            return self.ty(text.until(&["ENCODED", "!"])).map(drop);
        }
        if matches!(text.text(), "ENCODED" | "CONSTRAINED") {
            return Ok(());
        }
        let [values, size, alphabet] = self.element_sets(text, Subject::Type(ty))?;
        self.origins[ty].is_refined |= values.is_some() || size.is_some() || alphabet.is_some();
        let ty = &mut self.schema.types[ty];
        for (old, new) in [(&mut ty.values, values), (&mut ty.size, size)] {
            let Some(mut new) = new else { continue };
            if let Some(old) = old {
                let narrowed = overlap(old, &new, new.is_extensible);
                // The new root may lie among the additions to the old one.
                if !old.is_extensible || !narrowed.root.parts().is_empty() {
                    new = narrowed;
                }
            }
            if new.root.parts().is_empty() {
                return Err(invalid_type(text.at, "this constraint leaves the type no value"));
            }
            *old = Some(Arc::new(new));
        }
        if let Some(new) = alphabet.filter(|it| !it.is_extensible) {
            ty.alphabet =
                Some(ty.alphabet.as_ref().unwrap_or(&Ranges::all()).intersection(&new.visible));
        }
        Ok(())
    }

    /// `root`, `root, ...` or `root, ..., additions`
    fn element_sets(&mut self, mut text: Cursor<'a>, subject: Subject) -> Read<Effect> {
        self.nested(text.at, |this| {
            let mut text = text.until(&["!"]);
            if text.text() == "..." {
                return Ok(Effect::default());
            }
            let mut effect = this.unions(&mut text, subject)?;
            if text.eat(",") {
                text.expect("...")?;
                if text.eat(",") {
                    this.unions(&mut text, subject)?;
                }
                effect.iter_mut().flatten().for_each(|limit| limit.is_extensible = true);
            }
            text.finish().map(|()| effect)
        })
    }

    fn unions(&mut self, cursor: &mut Cursor<'a>, subject: Subject) -> Read<Effect> {
        let mut effect = self.intersections(cursor, subject)?;
        while cursor.eat("|") || cursor.eat("UNION") {
            self.spend(
                cursor.at,
                effect[VALUES].as_ref().map_or(0, |it| it.root.parts().len() / 64),
            )?;
            effect = either(effect, &self.intersections(cursor, subject)?);
        }
        Ok(effect)
    }

    fn intersections(&mut self, cursor: &mut Cursor<'a>, subject: Subject) -> Read<Effect> {
        let mut effect = Effect::default();
        loop {
            let mut term =
                if cursor.eat("ALL") { Effect::default() } else { self.element(cursor, subject)? };
            if cursor.eat("EXCEPT")
                && let [Some(excepted), ..] = self.element(cursor, subject)?
            {
                let limit = term[VALUES].get_or_insert_with(|| Limit::new(Ranges::all()));
                limit.root = limit.root.intersection(&excepted.root.complement());
            }
            effect = both(effect, &term);
            if !cursor.eat("^") && !cursor.eat("INTERSECTION") {
                return Ok(effect);
            }
        }
    }

    fn element(&mut self, cursor: &mut Cursor<'a>, subject: Subject) -> Read<Effect> {
        let start = *cursor;
        match (cursor.advance(), subject) {
            ("(", _) => {
                *cursor = start;
                self.element_sets(cursor.group("(")?, subject)
            }
            ("SIZE", Subject::Type(ty)) => {
                let is_list = matches!(
                    self.written[self.schema.types[ty].body].start.text(),
                    "SEQUENCE" | "SET" | "CHARACTER"
                );
                if !is_list
                    && !matches!(
                        self.schema.body(ty),
                        Body::Bits { .. } | Body::Octets | Body::Text(_)
                    )
                {
                    return Err(invalid_type(start.at, "only a string or a list has a size"));
                }
                let [size, ..] = self.element_sets(cursor.group("(")?, Subject::Size)?;
                let lengths = Limit::new(Ranges::new([(0, i128::MAX)]));
                Ok(only(SIZE, size.map(|size| overlap(&size, &lengths, size.is_extensible))))
            }
            ("FROM", Subject::Type(ty)) => {
                let [alphabet, ..] =
                    self.element_sets(cursor.group("(")?, Subject::Character(ty))?;
                Ok(only(ALPHABET, alphabet))
            }
            ("WITH", _) => {
                let opening = if cursor.eat("COMPONENT") {
                    "("
                } else {
                    cursor.expect("COMPONENTS").map(|()| "{")?
                };
                cursor.group(opening).map(|_| Effect::default())
            }
            ("PATTERN" | "SETTINGS", _) => cursor.skip_value().map(|_| Effect::default()),
            ("INCLUDES", _) => self.included(cursor, subject),
            _ => {
                *cursor = start;
                let last = start.tokens[cursor.skip_value()?.end - 1].text.trim_start_matches('&');
                *cursor = start;
                let is_value = matches!(
                    start.text(),
                    "MIN"
                        | "MAX"
                        | "TRUE"
                        | "FALSE"
                        | "NULL"
                        | "PLUS-INFINITY"
                        | "MINUS-INFINITY"
                        | "NOT-A-NUMBER"
                );
                let may_be_type = start.kind() == Kind::Upper || start.ahead(1) == ".";
                match may_be_type
                    && !is_value
                    && !last.starts_with(|it: char| it.is_ascii_lowercase())
                {
                    true => self.included(cursor, subject),
                    false => self.range(cursor, subject),
                }
            }
        }
    }

    /// A type whose values are allowed.
    fn included(&mut self, cursor: &mut Cursor<'a>, subject: Subject) -> Read<Effect> {
        let ty = self.ty(cursor.skip_type()?)?;
        let ty = &self.schema.types[ty];
        let root = |limit: &Option<Arc<Limit>>| {
            limit.as_deref().map(|it| Limit { is_extensible: false, ..it.clone() })
        };
        let alphabet = ty.alphabet.clone().map(Limit::new);
        Ok(match subject {
            Subject::Character(_) => only(VALUES, alphabet),
            _ => [root(&ty.values), root(&ty.size), alphabet],
        })
    }

    /// A single value, or `low .. high`.
    fn range(&mut self, cursor: &mut Cursor<'a>, subject: Subject) -> Read<Effect> {
        let numbers = self.end_of_range(cursor, subject)?;
        let (sign, excludes_low) = (cursor.at, cursor.eat("<"));
        if cursor.eat("..") {
            let excludes_high = cursor.eat("<");
            let ends = numbers.zip(self.end_of_range(cursor, subject)?);
            let Some((low, high)) = ends else { return Ok(Effect::default()) };
            let (&[low], &[high]) = (&low[..], &high[..]) else {
                return Err(invalid_value(sign, "each end of a range is one character"));
            };
            let range = (
                low.saturating_add(excludes_low.into()),
                high.saturating_sub(excludes_high.into()),
            );
            if range.0 > range.1 {
                return Err(invalid_value(
                    sign,
                    format!("the range from {} to {} is empty", range.0, range.1),
                ));
            }
            return Ok(only(VALUES, Some(Limit::new(Ranges::new([range])))));
        }
        let ranges = numbers.map(|it| Ranges::new(it.into_iter().map(|number| (number, number))));
        Ok(only(VALUES, ranges.map(Limit::new)))
    }

    /// A number, or the characters of a string. `None` for any other value.
    fn end_of_range(
        &mut self,
        cursor: &mut Cursor<'a>,
        subject: Subject,
    ) -> Read<Option<Vec<i128>>> {
        let is_numeric = match subject {
            Subject::Type(ty) => {
                matches!(self.schema.body(ty), Body::Integer | Body::Enumerated(_))
            }
            _ => true,
        };
        for (word, number) in [("MIN", i128::MIN), ("MAX", i128::MAX)] {
            if cursor.eat(word) {
                return Ok(is_numeric.then(|| vec![number]));
            }
        }
        let text = cursor.skip_value()?;
        let value = match subject {
            Subject::Size => self.integer(text, None)?,
            Subject::Character(ty) => {
                let all = characters(&self.value(text, ty)?).unwrap_or_default();
                return Ok(Some(all.into_iter().map(i128::from).collect()));
            }
            Subject::Type(ty) if is_numeric => self.value(text, ty)?,
            Subject::Type(_) => return Ok(None),
        };
        // With room to spare, so that the size of any range is a number too.
        let number = sstc_codec::asn1::saturated(&value).filter(|it| it.unsigned_abs() < 1 << 125);
        Ok(Some(vec![number.ok_or_else(|| {
            invalid_value(text.at, "a number in a constraint has at most 125 bits")
        })?]))
    }
}

//! Matching mechanisms as text.

use std::fmt::Write;

use super::Printer;
use super::literal::printable;
use crate::Value;
use crate::ops::operand;
use crate::types::{Shape, StringKind, TypeId};
use crate::value::{Matcher, MatcherKind as Kind, Sequence};

impl Printer<'_> {
    pub(super) fn mechanism(&mut self, ty: Option<TypeId>, matcher: &Matcher) {
        let shape = self.shape(ty);
        let element = shape.and_then(Shape::element);
        match (matcher.kind, &matcher.operands[..]) {
            (Kind::OneOf, all) => self.list(["(", ")"], ty, all),
            (Kind::Complement, all) => self.list(["complement(", ")"], ty, all),
            (Kind::Conjunct, all) => self.list(["conjunct(", ")"], ty, all),
            (Kind::Superset, all) => self.list(["superset(", ")"], element, all),
            (Kind::Subset, all) => self.list(["subset(", ")"], element, all),
            (Kind::Permutation, all) => self.list(["permutation(", ")"], ty, all),
            (Kind::Implies, [left, right]) => self.infix(ty, left, " implies ", right),
            (Kind::Except, [left, right]) => self.infix(ty, left, " except ", right),
            (Kind::Range, [low, high, low_excluded, high_excluded]) => {
                self.put("(");
                self.end(ty, low, low_excluded, "-infinity");
                self.put(" .. ");
                self.end(ty, high, high_excluded, "infinity");
                self.put(")");
            }
            (Kind::Length, [template, min, max]) => self.length(ty, template, min, max),
            (Kind::IfPresent, [template]) => {
                self.value(ty, template);
                self.put(" ifpresent");
            }
            (Kind::TextPattern, [text, ignores_case]) => self.pattern(text, ignores_case.is_true()),
            (Kind::BinaryPattern, [units, wildcards]) => {
                let units = units.bytes().unwrap_or(&[]);
                let kind = match shape {
                    Some(Shape::String(kind)) => *kind,
                    // With no type at hand, the units tell what is likely.
                    _ if units.iter().all(|&unit| unit <= 1) => StringKind::Bit,
                    _ => StringKind::Octet,
                };
                self.binary(kind, units, wildcards.bytes().unwrap_or(&[]));
            }
            (Kind::DecMatch, [decoded_type, template, ..]) => self.decmatch(decoded_type, template),
            (kind, all) => self.list([&format!("{kind:?}("), ")"], None, all),
        }
    }

    fn infix(&mut self, ty: Option<TypeId>, left: &Value, operator: &str, right: &Value) {
        self.put("(");
        self.value(ty, left);
        self.put(operator);
        if !self.is_full() {
            self.value(ty, right);
        }
        self.put(")");
    }

    fn end(&mut self, ty: Option<TypeId>, end: &Value, excluded: &Value, infinity: &str) {
        self.put(if excluded.is_true() { "!" } else { "" });
        if *end == Value::ANY { self.put(infinity) } else { self.value(ty, end) }
    }

    fn length(&mut self, ty: Option<TypeId>, template: &Value, min: &Value, max: &Value) {
        self.value(ty, template);
        self.put(if self.notation.is_titans() { " length (" } else { " length(" });
        self.value(None, min);
        if min.word() != max.word() {
            self.put(" .. ");
            self.end(None, max, &false.into(), "infinity");
        }
        self.put(")");
    }

    fn pattern(&mut self, text: &Value, ignores_case: bool) {
        self.put(if ignores_case { "pattern @nocase \"" } else { "pattern \"" });
        let mut is_escaped = false;
        for code in Sequence::try_of(text).into_iter().flat_map(Sequence::units).take(self.room()) {
            match printable(code) {
                Some('"') if !is_escaped => self.put("\"\""),
                Some(character) => self.out.push(character),
                None if is_escaped => _ = write!(self.out, "q{{U{code:04X}}}"),
                None => _ = write!(self.out, "\\q{{U{code:04X}}}"),
            }
            is_escaped = !is_escaped && code == u32::from('\\');
        }
        self.put("\"");
    }

    fn decmatch(&mut self, ty: &Value, template: &Value) {
        let ty = operand::type_id(self.types, ty).ok();
        self.put("decmatch ");
        if let Some(ty) = ty {
            self.out.extend([&self.types[ty].name, ":"]);
        }
        self.value(ty, template);
    }
}

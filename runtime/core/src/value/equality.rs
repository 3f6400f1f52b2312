//! When two values are the same, as `==` and the keys of a map see it.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::{Value, View};
use crate::budget;

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.word() == other.word()
            || (self.is_on_heap() && other.is_on_heap() && same(self, other))
    }
}

impl Eq for Value {}

fn same(left: &Value, right: &Value) -> bool {
    if !budget::allows(left.breadth()) {
        return false;
    }
    if let (Some(a), Some(b)) = (left.bytes(), right.bytes()) {
        return a == b;
    }
    match (left.view(), right.view()) {
        (View::Big(a), View::Big(b)) => a == b,
        // TTCN-3 has one `not_a_number`, equal to itself, and tells -0.0 from 0.0.
        (View::Float(a), View::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
        (View::Wide(a), View::Wide(b)) => a == b,
        (View::Record(a), View::Record(b)) | (View::List(a), View::List(b)) => a == b,
        (View::Union(i, a), View::Union(j, b)) => i == j && a == b,
        (View::SetOf(a), View::SetOf(b)) => same_in_any_order(a, b),
        (View::Map(a), View::Map(b)) => a == b,
        (View::Matcher(a), View::Matcher(b)) => a.kind == b.kind && a.operands == b.operands,
        (View::Object(a), View::Object(b)) => Rc::ptr_eq(a, b),
        _ => false,
    }
}

fn same_in_any_order(left: &[Value], right: &[Value]) -> bool {
    let mut unpaired: Vec<&Value> = right.iter().rev().collect();
    left.len() == right.len()
        && left.iter().all(|item| {
            let partner = unpaired.iter().rposition(|other| *other == item);
            partner.is_some_and(|index| {
                unpaired.remove(index);
                budget::allows(unpaired.len() - index)
            })
        })
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if !self.is_on_heap() {
            return self.word().hash(state);
        }
        match self.view() {
            _ if !budget::allows(self.breadth()) => {}
            View::Big(number) => number.hash(state),
            View::Bytes(bytes) => bytes.hash(state),
            View::Wide(characters) => characters.hash(state),
            View::Record(items) | View::List(items) => items.hash(state),
            View::Union(index, value) => (index, value).hash(state),
            View::SetOf(items) => items.len().hash(state),
            _ => {}
        }
    }
}

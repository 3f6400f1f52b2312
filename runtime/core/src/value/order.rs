//! The order of numbers.

use std::cmp::Ordering;

use num_bigint::Sign;

use super::{Value, View};

impl Value {
    /// Orders two integers or two floats. Among floats, -0.0 is below 0.0 and `not_a_number` is
    /// above `infinity`.
    #[inline]
    pub(crate) fn order(&self, other: &Value) -> Option<Ordering> {
        if let (Some(a), Some(b)) = (self.small(), other.small()) {
            return Some(a.cmp(&b));
        }
        Some(match (self.view(), other.view()) {
            (View::Big(a), View::Big(b)) => a.cmp(b),
            (View::Big(a), View::Int(_)) => a.sign().cmp(&Sign::NoSign),
            (View::Int(_), View::Big(b)) => Sign::NoSign.cmp(&b.sign()),
            (View::Float(a), View::Float(b)) if a.is_nan() || b.is_nan() => {
                a.is_nan().cmp(&b.is_nan())
            }
            (View::Float(a), View::Float(b)) => a.total_cmp(&b),
            _ => return None,
        })
    }
}

//! Protocol time: what the timers of a test measure, however fast it runs.

use std::fmt;
use std::ops::{Add, Sub};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const NANOSECONDS_IN_A_SECOND: u64 = 1_000_000_000;

/// A duration, or a moment counted from the start of a test, in nanoseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub u64);

impl Time {
    pub const ZERO: Time = Time(0);
    /// About 146 years, which still fits an integer of one word. Sums stop here.
    #[doc(hidden)]
    pub const END: Time = Time(u64::MAX >> 2);

    #[doc(hidden)]
    pub const fn from_milliseconds(milliseconds: u64) -> Self {
        Self(milliseconds * 1_000_000)
    }

    /// The nearest duration, unless the number is negative, infinite or not a number.
    pub(crate) fn from_seconds(seconds: f64) -> Option<Self> {
        let nanoseconds = (seconds * NANOSECONDS_IN_A_SECOND as f64 + 0.5) as u64;
        (seconds >= 0.0 && seconds.is_finite()).then_some(Self(nanoseconds).min(Self::END))
    }

    pub fn seconds(self) -> f64 {
        self.0 as f64 / NANOSECONDS_IN_A_SECOND as f64
    }
}

impl Add for Time {
    type Output = Time;

    fn add(self, other: Time) -> Time {
        Time(self.0.saturating_add(other.0)).min(Time::END)
    }
}

impl Sub for Time {
    type Output = Time;

    fn sub(self, other: Time) -> Time {
        Time(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} s", self.seconds())
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.seconds())
    }
}

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let time = Time::from_seconds(f64::deserialize(deserializer)?);
        time.ok_or_else(|| de::Error::custom("a time cannot be negative"))
    }
}

//! A field that lies within one word of the stream, at a known place in its first octet.

use std::ops::RangeInclusive;

use sstc_core::Value;
use sstc_core::ops::packed;

use crate::bits::{Fill, RUN, ones};
use crate::raw::Sign;
use crate::raw::plan::{Coding, Node};

pub(super) struct Leaf {
    meaning: Meaning,
    /// The field is `mask` at `shift` in the word, once that has its octets in this order.
    is_big_endian: bool,
    shift: u32,
    mask: u64,
    /// How many octets it completes, and how many it touches.
    pub(super) advance: u8,
    pub(super) span: u8,
    /// How many bits of its last octet are used, if not all.
    pub(super) next_offset: u8,
}

#[repr(u8)]
enum Meaning {
    Unsigned,
    Enumerated(Box<[RangeInclusive<i64>]>),
    Boolean,
    Octets,
    /// So many bits or hex digits, of `unit` bits each.
    Digits {
        count: usize,
        unit: usize,
        highest_first: bool,
    },
}

impl Leaf {
    /// The leaf for a node that starts at this bit of an octet, if it can be one.
    pub(super) fn of(node: &Node, offset: usize) -> Option<Self> {
        let (bits, meaning) = match &node.coding {
            Coding::Integer(it) if it.sign == Sign::None => (it.bits, Meaning::Unsigned),
            Coding::Enumerated(it, numbers) if it.sign == Sign::None => {
                (it.bits, Meaning::Enumerated(numbers.clone()))
            }
            &Coding::Boolean(bits) => (bits, Meaning::Boolean),
            Coding::String(text) => {
                let (count, unit) = (text.plain_length()??, text.unit);
                let highest_first = node.order.reversed;
                let digits = Meaning::Digits { count, unit, highest_first };
                (count * unit, if unit == 8 { Meaning::Octets } else { digits })
            }
            _ => return None,
        };
        let may_be_reversed = matches!(meaning, Meaning::Digits { unit: 1, .. });
        if !node.is_bare() || !(1..=RUN).contains(&bits) || node.order.reversed && !may_be_reversed
        {
            return None;
        }
        let (is_big_endian, end) =
            (node.order.as_one_run(offset, bits)? == Fill::FromHigh, offset + bits);
        Some(Self {
            meaning,
            is_big_endian,
            shift: if is_big_endian { 64 - end } else { offset } as u32,
            mask: ones(bits),
            advance: (end / 8) as u8,
            span: end.div_ceil(8) as u8,
            next_offset: (end % 8) as u8,
        })
    }

    pub(super) fn is_unsigned(&self) -> bool {
        matches!(self.meaning, Meaning::Unsigned)
    }

    pub(super) fn is_octet(&self) -> bool {
        self.is_unsigned() && self.mask == 0xFF && self.span == 1
    }

    /// The bits of the word that are the field's, unless several fields mean the same.
    pub(super) fn deciding_bits(&self) -> Option<u64> {
        let is_loose = matches!(self.meaning, Meaning::Boolean) && self.mask > 1;
        self.place(self.mask).filter(|_| !is_loose)
    }

    #[inline(always)]
    pub(super) fn field(&self, word: u64) -> u64 {
        (if self.is_big_endian { word.swap_bytes() } else { word }) >> self.shift & self.mask
    }

    /// The word with this field and nothing else, if it fits.
    #[inline(always)]
    pub(super) fn place(&self, field: u64) -> Option<u64> {
        let word = field << self.shift;
        (field <= self.mask).then_some(if self.is_big_endian { word.swap_bytes() } else { word })
    }

    #[inline(always)]
    pub(super) fn read(&self, word: u64) -> Option<Value> {
        let field = self.field(word);
        if self.is_unsigned() { Some((field as i64).into()) } else { self.interpret(field) }
    }

    #[inline(always)]
    fn interpret(&self, field: u64) -> Option<Value> {
        Some(match self.meaning {
            Meaning::Enumerated(ref numbers)
                if !numbers.iter().any(|it| it.contains(&(field as i64))) =>
            {
                return None;
            }
            Meaning::Unsigned | Meaning::Enumerated(_) => (field as i64).into(),
            Meaning::Boolean => (field != 0).into(),
            Meaning::Octets => Value::from_words(self.octet_count(), |_| field),
            Meaning::Digits { count, unit, highest_first } => Value::from_fn(count, |index| {
                let rank = if highest_first { count - 1 - index } else { index };
                (field >> (rank * unit) & ones(unit)) as u8
            }),
        })
    }

    /// Gives `None` for a value that does not fit, and for anything that is no value.
    #[inline(always)]
    pub(super) fn write(&self, value: &Value) -> Option<u64> {
        self.place(match (value.small(), &self.meaning) {
            (Some(truth), Meaning::Boolean) => self.mask * truth as u64,
            (Some(number), _) => number as u64,
            (None, _) => self.spell(value.bytes()?)?,
        })
    }

    #[inline]
    fn spell(&self, units: &[u8]) -> Option<u64> {
        match self.meaning {
            Meaning::Octets if units.len() == self.octet_count() => Some(packed::word(units, 0)),
            Meaning::Digits { count, unit, highest_first } if units.len() == count => {
                let push = |field: u64, &digit: &u8| field << unit | u64::from(digit);
                Some(if highest_first {
                    units.iter().fold(0, push)
                } else {
                    units.iter().rfold(0, push)
                })
            }
            _ => None,
        }
    }

    fn octet_count(&self) -> usize {
        self.advance.into()
    }
}

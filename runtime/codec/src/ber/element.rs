//! The identifier, length and contents that each encoding is made of (X.690 clause 8.1).

use num_bigint::BigUint;
use sstc_core::limits::{MAX_ASN1_NESTING, nested_deeper_than};

use super::Ber;
use crate::asn1::Tag;
use crate::asn1::units::push_base_128;
use crate::bits::amount;
use crate::fault::{Coded, Fault, FaultKind};

/// Some octets, and their offset in the whole input.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) octets: &'a [u8],
    pub(super) offset: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) tag: Tag,
    pub(super) is_constructed: bool,
    pub(super) contents: Input<'a>,
    pub(super) whole: Input<'a>,
}

impl<'a> Input<'a> {
    pub(super) fn place(self, fault: impl Into<Fault>) -> Fault {
        let mut fault = fault.into();
        fault.offset.get_or_insert(self.offset);
        fault
    }

    fn take(&mut self, count: usize) -> Coded<Self> {
        let cut = || {
            format!(
                "needs {}, but has {}",
                amount(count.saturating_mul(8) & !7),
                amount(self.octets.len() * 8)
            )
        };
        let (first, rest) = self
            .octets
            .split_at_checked(count)
            .ok_or_else(|| self.place(Fault::new(FaultKind::Cut, cut())))?;
        let taken = Self { octets: first, offset: self.offset };
        *self = Self { octets: rest, offset: self.offset + count };
        Ok(taken)
    }

    fn octet(&mut self) -> Coded<u8> {
        Ok(self.take(1)?.octets[0])
    }

    /// The tag, whether it is constructed, and the length unless that is indefinite.
    fn header(&mut self) -> Coded<(Tag, bool, Option<usize>)> {
        let (start, first) = (*self, self.octet()?);
        let (mut number, is_constructed) = (u32::from(first & 0x1F), first & 0x20 != 0);
        if number == 0x1F {
            number = 0;
            loop {
                let octet = self.octet()?;
                number = number
                    .checked_mul(128)
                    .ok_or_else(|| start.place("the number of its tag has over 32 bits"))?
                    | u32::from(octet & 0x7F);
                if octet < 0x80 {
                    break;
                }
            }
        }
        let length = match self.octet()? {
            short @ ..0x80 => Some(short.into()),
            0x80 if is_constructed => None,
            0x80 => return Err(start.place("a primitive encoding has an indefinite length")),
            0xFF => return Err(start.place("'FF'O does not start a length")),
            long => {
                let mut octets = self.take(usize::from(long & 0x7F))?.octets.iter();
                let length =
                    octets.try_fold(0_u32, |all, &it| Some(all.checked_mul(256)? | u32::from(it)));
                Some(length.ok_or_else(|| start.place("its length has over 32 bits"))? as usize)
            }
        };
        Ok((Tag { class: first >> 6, number }, is_constructed, length))
    }

    pub(super) fn element(&mut self) -> Coded<Element<'a>> {
        let mut start = *self;
        let (tag, is_constructed, length) = self.header()?;
        if tag == Tag::universal(0) {
            return Err(start.place("no indefinite length ends here"));
        }
        let contents = match length {
            Some(length) => self.take(length)?,
            None => self.until_end_of_contents()?,
        };
        Ok(Element {
            tag,
            is_constructed,
            contents,
            whole: start.take(self.offset - start.offset)?,
        })
    }

    fn until_end_of_contents(&mut self) -> Coded<Self> {
        let (mut start, mut depth) = (*self, 1);
        while depth > 0 {
            let is_end = self.octets.starts_with(&[0, 0]);
            match self.header()?.2 {
                _ if is_end => depth -= 1,
                Some(length) => drop(self.take(length)?),
                None if depth == MAX_ASN1_NESTING => {
                    return Err(self.place(format!("it {}", nested_deeper_than(depth))));
                }
                None => depth += 1,
            }
        }
        start.take(self.offset - 2 - start.offset)
    }

    /// The next element of some contents, if there is one.
    pub(super) fn next(&mut self) -> Coded<Option<Element<'a>>> {
        (!self.octets.is_empty()).then(|| self.element()).transpose()
    }
}

pub(super) fn with_header(tag: Tag, is_constructed: bool, contents: &[u8], ber: Ber) -> Vec<u8> {
    let mut octets =
        vec![tag.class << 6 | u8::from(is_constructed) << 5 | tag.number.min(0x1F) as u8];
    if tag.number >= 0x1F {
        push_base_128(&tag.number.into(), &mut octets);
    }
    match u8::try_from(contents.len()) {
        _ if is_constructed && ber == Ber::Canonical => {
            return [&octets, &[0x80][..], contents, &[0, 0]].concat();
        }
        Ok(short @ ..0x80) => octets.push(short),
        _ => {
            let length = BigUint::from(contents.len()).to_bytes_be();
            octets.push(0x80 | length.len() as u8);
            octets.extend(length);
        }
    }
    octets.extend_from_slice(contents);
    octets
}

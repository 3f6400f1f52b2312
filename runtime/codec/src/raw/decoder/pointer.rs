//! Following the pointers of a record, whose fields may then lie in any order.

use smallvec::SmallVec;

use super::{Decoder, Why};
use crate::raw::plan::Body;

/// Where the fields of a record with pointers lie, as far as they have been read.
#[derive(Default)]
pub(super) struct Positions {
    starts: SmallVec<[usize; 4]>,
    /// The furthest end of a field, which is the end of the record.
    pub(super) furthest: usize,
}

impl<'a> Decoder<'a> {
    /// Goes to the start of the next field of a record whose earlier ones are on the stack from
    /// `first` on. Gives `false` if a pointer says that the field is omitted.
    pub(super) fn follow_pointer(
        &mut self,
        body: &'a Body,
        first: usize,
        end: usize,
        positions: &mut Positions,
    ) -> Option<bool> {
        let (index, here) = (positions.starts.len(), self.position);
        positions.starts.push(here);
        positions.furthest = positions.furthest.max(here);
        let Some(&(holder, pointer)) = body.pointers.iter().find(|it| it.1.target == index) else {
            return Some(true);
        };
        let number = &self.stack[first + holder];
        if number.is_omit() {
            return Some(true);
        }
        let units = number.small().and_then(|it| usize::try_from(it).ok());
        if units == Some(0) && body.members[index].optional {
            return Some(false);
        }
        let origin = positions.starts[pointer.base] + pointer.offset;
        let start = units.and_then(|it| it.checked_mul(pointer.unit)?.checked_add(origin));
        self.position = positions.starts[holder];
        let why = match start {
            None => Why::Invalid("the pointer is impossible"),
            Some(start) if start > end => {
                Why::Cut { needed: start.saturating_sub(self.position), end }
            }
            Some(start) => {
                (self.position, positions.starts[index]) = (start, start);
                return Some(true);
            }
        };
        self.fail(&body.members[holder].node, why)
    }
}

//! The extension additions that a decoded record had and its type does not know.
//!
//! A field for them would have to be named by every value and template. So they are kept beside the
//! record, under its address: matching does not see them, and the encoder finds them again. Holding
//! the record here makes any change to it go to a copy, which has none.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use sstc_core::Value;

#[derive(Debug, PartialEq)]
pub struct Additions {
    /// The short name of the encoding that they are in. Another cannot carry them.
    pub encoding: &'static str,
    /// In PER one that is absent is `None`.
    pub octets: Vec<Option<Vec<u8>>>,
}

#[derive(Default)]
struct Kept {
    by_address: FxHashMap<usize, (Value, Rc<Additions>)>,
    /// The size at which to drop the records that nothing else holds.
    next_sweep: usize,
}

thread_local! {
    static KEPT: RefCell<Kept> = RefCell::default();
}

fn address(record: &Value) -> Option<usize> {
    Some(record.items()?.as_ptr().addr())
}

pub fn keep(record: &Value, additions: Additions) {
    let Some(address) = address(record) else { return };
    KEPT.with_borrow_mut(|kept| {
        if kept.by_address.len() >= kept.next_sweep {
            kept.by_address.retain(|_, (record, _)| record.is_shared());
            kept.next_sweep = 2 * kept.by_address.len() + 16;
        }
        kept.by_address.insert(address, (record.clone(), Rc::new(additions)));
    });
}

pub fn of(record: &Value) -> Option<Rc<Additions>> {
    KEPT.with_borrow(|kept| Some(kept.by_address.get(&address(record)?)?.1.clone()))
}

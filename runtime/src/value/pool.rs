//! Small blocks that a thread has freed, kept for its next values.
//!
//! Every block comes from the global allocator and may go back to it. A debug build keeps none, so
//! that a memory checker sees each use after a free.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr;

/// Sizes are multiples of this.
const GRAIN: usize = 16;
const ALIGNMENT: usize = 8;
/// How many sizes are kept, from the smallest up.
const SIZES: usize = 8;
const BLOCKS_OF_A_SIZE: usize = if cfg!(all(debug_assertions, not(test))) { 0 } else { 256 };

/// Spare blocks of one size. Each starts with the address of the next.
struct Shelf {
    first: Cell<*mut u8>,
    count: Cell<usize>,
}

struct Pool([Shelf; SIZES]);

thread_local! {
    static POOL: Pool = const {
        Pool([const { Shelf { first: Cell::new(ptr::null_mut()), count: Cell::new(0) } }; SIZES])
    };
}

impl Shelf {
    #[inline]
    fn take(&self) -> Option<*mut u8> {
        self.count.set(self.count.get().checked_sub(1)?);
        // SAFETY: the shelf was not empty, and `put` wrote the link.
        Some(self.first.replace(unsafe { self.first.get().cast::<*mut u8>().read() }))
    }

    /// # Safety
    /// The block has this shelf's size, and nothing else uses it.
    #[inline]
    unsafe fn put(&self, block: *mut u8) -> Option<()> {
        (self.count.get() != BLOCKS_OF_A_SIZE).then(|| {
            self.count.set(self.count.get() + 1);
            // SAFETY: a block is aligned for an address, and larger than one.
            unsafe { block.cast::<*mut u8>().write(self.first.replace(block)) };
        })
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        for (shelf, grains) in self.0.iter().zip(1..) {
            while let Some(block) = shelf.take() {
                // SAFETY: the block was allocated with the layout of its shelf.
                unsafe { alloc::dealloc(block, layout(grains * GRAIN)) };
            }
        }
    }
}

#[inline]
fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.max(1).next_multiple_of(GRAIN), ALIGNMENT)
        .expect("operations refuse values this large")
}

#[inline]
fn with_shelf<T>(layout: Layout, work: impl FnOnce(&Shelf) -> Option<T>) -> Option<T> {
    POOL.try_with(|pool| work(pool.0.get(layout.size() / GRAIN - 1)?)).ok()?
}

#[inline]
fn or_abort(block: *mut u8, layout: Layout) -> *mut u8 {
    if block.is_null() { alloc::handle_alloc_error(layout) } else { block }
}

/// So many bytes, aligned for a word.
#[inline]
pub(super) fn allocate(size: usize) -> *mut u8 {
    let layout = layout(size);
    // SAFETY: the layout is not empty.
    with_shelf(layout, Shelf::take)
        .unwrap_or_else(|| or_abort(unsafe { alloc::alloc(layout) }, layout))
}

/// # Safety
/// The block is from this module, has this size, and is not used again.
#[inline]
pub(super) unsafe fn free(block: *mut u8, size: usize) {
    let layout = layout(size);
    // SAFETY: as the caller promises.
    unsafe {
        with_shelf(layout, |shelf| shelf.put(block))
            .unwrap_or_else(|| alloc::dealloc(block, layout));
    }
}

/// # Safety
/// As for [`free`].
pub(super) unsafe fn resize(block: *mut u8, size: usize, new_size: usize) -> *mut u8 {
    let new = layout(new_size);
    // SAFETY: as the caller promises, and the new layout is valid.
    or_abort(unsafe { alloc::realloc(block, layout(size), new.size()) }, new)
}

#[cfg(test)]
mod tests {
    use crate::Value;

    #[test]
    fn a_freed_block_serves_the_next_value_of_its_size() {
        let address = Value::from_bytes(&[1; 9]).word();
        let (larger, alike) = (Value::from_bytes(&[2; 17]), Value::from_bytes(&[3; 16]));
        assert_ne!(larger.word(), address);
        assert_eq!(alike.word(), address);
    }

    #[test]
    fn values_keep_their_contents_while_others_come_and_go() {
        let string = |n: usize| Value::from_bytes(&vec![n as u8; n % 150]);
        let mut all: Vec<Value> = (0..9000).map(string).collect();
        all.iter_mut().step_by(2).for_each(|value| *value = Value::UNBOUND);
        all.iter_mut().enumerate().step_by(2).for_each(|(n, value)| *value = string(n));
        assert!(all.iter().enumerate().all(|(n, value)| *value == string(n)));
    }
}

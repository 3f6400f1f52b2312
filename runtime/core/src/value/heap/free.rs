//! Freeing a block when its last reference goes.

use std::mem::ManuallyDrop;
use std::ptr;

use super::{Charged, Value, block_size, data, pool};
use crate::value::layout::{Header, Kind};

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        let Some(block) = self.block() else { return };
        // SAFETY: this value owns one reference to the block.
        unsafe {
            (*block).references -= 1;
            if (*block).references == 0 {
                free(block);
            }
        }
    }
}

/// Blocks that have lost their last reference. Each has the address of the next in place of the
/// start of its header, and in the lowest bit of that whether it holds items.
struct Orphans(*mut Header);

impl Orphans {
    /// Gives up a reference.
    #[inline(always)]
    fn release(&mut self, value: Value) {
        let Some(block) = ManuallyDrop::new(value).block() else { return };
        // SAFETY: the value owned one reference to its block.
        unsafe {
            (*block).references -= 1;
            if (*block).references == 0 {
                self.adopt(block);
            }
        }
    }

    /// # Safety
    /// The block has no reference left.
    #[inline(always)]
    unsafe fn adopt(&mut self, block: *mut Header) {
        // SAFETY: nothing else can reach the block, and the link ends before the length.
        unsafe {
            let Header { kind, capacity, .. } = *block;
            if kind == Kind::Bytes {
                return pool::free(block.cast(), block_size(kind, capacity as usize));
            }
            let link = self.0.map_addr(|next| next | usize::from(kind.holds_items()));
            block.cast::<*mut Header>().write(link);
        }
        self.0 = block;
    }
}

const _: () = assert!(std::mem::offset_of!(Header, length) >= size_of::<*mut Header>());

/// Frees a block and whatever only it holds, without recursion: a program can nest values as
/// deeply as it likes.
///
/// # Safety
/// The block has no reference left.
unsafe fn free(block: *mut Header) {
    let mut orphans = Orphans(ptr::null_mut());
    // SAFETY: nothing else can reach an orphan; each of its values is read exactly once.
    unsafe {
        orphans.adopt(block);
        while !orphans.0.is_null() {
            let block = orphans.0;
            let link = block.cast::<*mut Header>().read();
            orphans.0 = link.map_addr(|next| next & !1);
            if link.addr() & 1 == 0 {
                orphans = free_boxed(block, orphans);
                continue;
            }
            let (length, capacity) = ((*block).length as usize, (*block).capacity as usize);
            (0..length).for_each(|index| orphans.release(data::<Value>(block).add(index).read()));
            pool::free(block.cast(), block_size(Kind::List, capacity));
        }
    }
}

/// # Safety
/// The block holds a `Boxed`, and has no reference left.
#[inline(never)]
unsafe fn free_boxed(block: *mut Header, mut orphans: Orphans) -> Orphans {
    // SAFETY: as the caller promises.
    unsafe {
        data::<Charged>(block).read().boxed.into_children(|child| orphans.release(child));
        pool::free(block.cast(), block_size(Kind::Boxed, 1));
    }
    orphans
}

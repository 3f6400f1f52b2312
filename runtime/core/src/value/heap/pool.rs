//! Small blocks that a thread has freed, kept for its next values.
//!
//! Every block comes from the global allocator and may go back to it. Under valgrind none is kept,
//! so that it sees each use after a free.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr;
use std::sync::LazyLock;

use crate::budget;

/// Sizes are multiples of this.
const GRAIN: usize = 16;
const ALIGNMENT: usize = 8;
/// How many sizes are kept, from the smallest up.
const SIZES: usize = 16;

static IS_WATCHED: LazyLock<bool> =
    LazyLock::new(|| std::env::var("LD_PRELOAD").is_ok_and(|it| it.contains("vgpreload_memcheck")));

/// The first spare block of one size. Each starts with the address of the next.
struct Shelf(Cell<*mut u8>);

/// Opens the shelves, and empties them when the thread ends. They have no destructor of their own,
/// since that would cost a test on each use.
struct Keeper;

thread_local! {
    static SHELVES: [Shelf; SIZES] = const { [const { Shelf(Cell::new(ptr::null_mut())) }; SIZES] };
    static IS_OPEN: Cell<bool> = const { Cell::new(false) };
    static KEEPER: Keeper = {
        IS_OPEN.set(!*IS_WATCHED);
        Keeper
    };
}

impl Shelf {
    #[inline]
    fn take(&self) -> Option<*mut u8> {
        let block = Some(self.0.get()).filter(|block| !block.is_null())?;
        // SAFETY: `put` wrote the link.
        self.0.set(unsafe { block.cast::<*mut u8>().read() });
        Some(block)
    }

    /// # Safety
    /// The block has this shelf's size, and nothing else uses it.
    #[inline]
    unsafe fn put(&self, block: *mut u8) -> Option<()> {
        // SAFETY: a block is aligned for an address, and larger than one.
        IS_OPEN.get().then(|| unsafe { block.cast::<*mut u8>().write(self.0.replace(block)) })
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        IS_OPEN.set(false);
        free_spare_blocks();
    }
}

pub(crate) fn free_spare_blocks() {
    SHELVES.with(|all| {
        for (shelf, grains) in all.iter().zip(1..) {
            while let Some(block) = shelf.take() {
                // SAFETY: the block was allocated with the size of its shelf.
                unsafe { give_back(block, grains * GRAIN) };
            }
        }
    });
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.max(1).next_multiple_of(GRAIN), ALIGNMENT)
        .expect("operations refuse values this large")
}

/// The index of the shelf for a size, which is past the last for a large one.
#[inline]
fn shelf_of(size: usize) -> usize {
    size.wrapping_sub(1) / GRAIN
}

#[inline]
fn with_shelf<T>(size: usize, work: impl FnOnce(&Shelf) -> Option<T>) -> Option<T> {
    SHELVES.with(|all| work(all.get(shelf_of(size))?))
}

fn or_abort(block: *mut u8, layout: Layout) -> *mut u8 {
    if block.is_null() { alloc::handle_alloc_error(layout) } else { block }
}

/// So many bytes, aligned for a word.
#[inline]
pub(super) fn allocate(size: usize) -> *mut u8 {
    with_shelf(size, Shelf::take).unwrap_or_else(|| allocate_afresh(size))
}

#[cold]
fn allocate_afresh(size: usize) -> *mut u8 {
    // A thread that is ending keeps no more.
    _ = KEEPER.try_with(|_| ());
    let layout = layout(size);
    budget::hold(layout.size());
    // SAFETY: the layout is not empty.
    or_abort(unsafe { alloc::alloc(layout) }, layout)
}

/// # Safety
/// The block is from this module, has this size, and is not used again.
#[inline]
pub(super) unsafe fn free(block: *mut u8, size: usize) {
    // SAFETY: as the caller promises.
    unsafe { with_shelf(size, |shelf| shelf.put(block)).unwrap_or_else(|| give_back(block, size)) }
}

/// # Safety
/// As for [`free`].
#[cold]
unsafe fn give_back(block: *mut u8, size: usize) {
    let layout = layout(size);
    budget::release(layout.size());
    // SAFETY: as the caller promises.
    unsafe { alloc::dealloc(block, layout) }
}

/// # Safety
/// As for [`free`]. The new size is the larger.
pub(super) unsafe fn enlarge(block: *mut u8, size: usize, new_size: usize) -> *mut u8 {
    // SAFETY: as the caller promises; the new layout is valid, and a new block overlaps no other.
    unsafe {
        if shelf_of(size) >= SIZES {
            let (old, new) = (layout(size), layout(new_size));
            budget::hold(new.size() - old.size());
            return or_abort(alloc::realloc(block, old, new.size()), new);
        }
        let larger = allocate(new_size);
        larger.copy_from_nonoverlapping(block, size);
        free(block, size);
        larger
    }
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

//! Rows of values that native code addresses directly: a component's members, a test's globals.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::rc::Rc;

use sstc_core::Value;

use super::Context;

/// Copies share the row, which never moves.
#[derive(Clone, Default)]
pub(super) struct Slots(Rc<[Cell<Value>]>);

impl Slots {
    pub(super) fn unbound(count: usize) -> Self {
        Self((0..count).map(|_| Cell::default()).collect())
    }

    pub(super) fn address(&self) -> *mut Value {
        self.0.as_ptr().cast::<Value>().cast_mut()
    }

    #[inline]
    pub(super) fn get(&self, slot: usize) -> Value {
        let value = self.0[slot].take();
        self.0[slot].set(value.clone());
        value
    }

    pub(super) fn set(&self, slot: usize, value: Value) {
        self.0[slot].set(value);
    }
}

impl Context<'_> {
    #[inline]
    pub fn member(&mut self, slot: usize) -> &mut Value {
        // SAFETY: members are reached only through a context. This one is borrowed, so it can
        // neither run code nor give another context a turn while the reference lives.
        unsafe { &mut *self.members.0[slot].as_ptr() }
    }
}

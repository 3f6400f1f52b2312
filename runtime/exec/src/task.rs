//! The coroutines that components run on, and their stacks.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::sync::LazyLock;

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, CoroutineResult};
use rustix::process::{Resource, getrlimit};
use sstc_core::limits::STACK_FOR_NESTING;
use sstc_core::{Error, Result};

use super::lifecycle::Ending;

/// Holds the deepest calls allowed, on either engine. Only the pages that are used cost memory.
const LARGE_STACK: usize = if cfg!(debug_assertions) { 256 << 20 } else { 64 << 20 };
const SMALL_STACK: usize = (1 << 20) + STACK_FOR_NESTING;

/// How many large stacks there may be at a time, the control part's among them. Later components
/// get small ones. That
/// spares the address space, of which `ulimit -v` leaves little.
static LARGE_STACK_COUNT: LazyLock<usize> =
    LazyLock::new(|| if getrlimit(Resource::As).current.is_some() { 8 } else { 1001 });

/// What a suspended component is to do.
pub(super) enum Signal {
    Continue,
    Stop,
    Fail(Error),
}

pub(super) type Yielder = corosensei::Yielder<Signal, ()>;

/// A coroutine that may borrow for `'a`.
pub(super) struct Task<'a> {
    /// Dropping a suspended coroutine would unwind it, through native frames.
    coroutine: ManuallyDrop<Coroutine<Signal, (), Ending, DefaultStack>>,
    borrows: PhantomData<&'a ()>,
}

impl<'a> Task<'a> {
    /// `body` also gets the lowest address that calls may reach.
    pub(super) fn new(
        stacks: &mut Stacks,
        body: impl FnOnce(&Yielder, Signal, usize) -> Ending + 'a,
    ) -> Result<Self> {
        let stack = stacks.take()?;
        // What lies below the limit is for the runtime's own calls, which no engine counts.
        let stack_limit = stack.limit().get() + (size(&stack) / 4).max(STACK_FOR_NESTING);
        let body = move |yielder: &Yielder, signal| body(yielder, signal, stack_limit);
        // SAFETY: the body runs only inside `resume`, which needs the task, and so `'a`, alive.
        let coroutine = unsafe { Coroutine::with_stack_unchecked(stack, body) };
        Ok(Self { coroutine: ManuallyDrop::new(coroutine), borrows: PhantomData })
    }

    /// Runs until the body suspends itself, or ends.
    #[inline]
    pub(super) fn resume(&mut self, signal: Signal) -> Option<Ending> {
        match self.coroutine.resume(signal) {
            CoroutineResult::Yield(()) => None,
            CoroutineResult::Return(ending) => Some(ending),
        }
    }

    /// Makes the body return, if it has not yet, and keeps its stack for another task.
    pub(super) fn retire(mut self, stacks: &mut Stacks) {
        while !self.coroutine.done() {
            self.resume(Signal::Stop);
        }
        stacks.put(ManuallyDrop::into_inner(self.coroutine).into_stack());
    }
}

#[derive(Default)]
pub(super) struct Stacks {
    large: Vec<DefaultStack>,
    small: Vec<DefaultStack>,
    large_made: usize,
}

impl Stacks {
    fn take(&mut self) -> Result<DefaultStack> {
        if let Some(stack) = self.large.pop().or_else(|| self.small.pop()) {
            return Ok(stack);
        }
        if self.large_made < *LARGE_STACK_COUNT
            && let Ok(stack) = DefaultStack::new(LARGE_STACK)
        {
            self.large_made += 1;
            return Ok(stack);
        }
        DefaultStack::new(SMALL_STACK)
            .map_err(|error| Error::new(format!("no memory for one more component: {error}")))
    }

    fn put(&mut self, stack: DefaultStack) {
        if size(&stack) >= LARGE_STACK { &mut self.large } else { &mut self.small }.push(stack);
    }
}

fn size(stack: &DefaultStack) -> usize {
    stack.base().get() - stack.limit().get()
}

//! The functions that native code calls.
//!
//! Every parameter and result is one word. A `Value` comes with its reference and a [`Borrowed`]
//! without. A helper that gives [`STOPPED`] has already noted the frame that is left.
#![allow(unsafe_code)]

use std::mem::ManuallyDrop;
use std::slice;

use sstc_runtime::exec::Context;
use sstc_runtime::image::{GlobalId, SiteId};
use sstc_runtime::value::Kind;
use sstc_runtime::{Error, Value, View};

use crate::request::{Check, Request, STOPPED, Store, attempt};

type Borrowed = ManuallyDrop<Value>;

#[derive(Clone, Copy)]
pub(crate) struct Helper {
    pub(crate) name: &'static str,
    pub(crate) address: usize,
}

/// The [`Helper`] for a function of this module.
macro_rules! helper {
    ($name:ident $(::<$count:literal>)?) => {
        $crate::helpers::Helper {
            name: stringify!($name),
            address: ($crate::helpers::$name $(::<$count>)? as *const ()).expose_provenance(),
        }
    };
}
pub(crate) use helper;

/// The start of some values in a native frame. Only native code can make one, and it always passes
/// their number beside it.
#[repr(transparent)]
pub(crate) struct Array(*mut Value);

impl Array {
    fn values(&mut self, count: usize) -> &mut [Value] {
        // SAFETY: the calling frame has written so many values, and waits for the helper.
        unsafe { slice::from_raw_parts_mut(self.0, count) }
    }
}

fn site(word: usize) -> SiteId {
    SiteId(word as u32)
}

/// Counts a call, which [`leave`] takes back even if this stops.
pub(crate) extern "C" fn enter(context: &mut Context<'_>, at: usize) -> Value {
    context.registers.calls_left -= 1;
    let stack_pointer = (&raw const at).addr();
    if context.registers.calls_left < 0 || stack_pointer < context.registers.stack_limit {
        return attempt(context, site(at), |context| Err(context.too_deep()));
    }
    burn(context, at)
}

pub(crate) extern "C" fn leave(context: &mut Context<'_>, mut frame: Array, count: usize) {
    context.registers.calls_left += 1;
    frame.values(count).fill_with(Value::default);
}

pub(crate) extern "C" fn burn(context: &mut Context<'_>, at: usize) -> Value {
    context.registers.fuel -= 1;
    if context.registers.fuel >= 0 {
        return Value::UNBOUND;
    }
    attempt(context, site(at), |context| context.refuel().map(|()| Value::UNBOUND))
}

pub(crate) extern "C" fn leave_frame(context: &mut Context<'_>, at: usize) {
    context.leave_frame(site(at));
}

pub(crate) extern "C" fn recover(context: &mut Context<'_>) -> Value {
    context.recover().map_or(STOPPED, |()| Value::UNBOUND)
}

/// The test keeps the value alive.
pub(crate) extern "C" fn global(context: &mut Context<'_>, global: usize, at: usize) -> u64 {
    attempt(context, site(at), |context| context.global(GlobalId(global as u32))).word()
}

pub(crate) extern "C" fn retain(value: Borrowed) {
    Value::clone(&value).into_word();
}

pub(crate) extern "C" fn release(_: Value) {}

pub(crate) extern "C" fn assign(variable: &mut Value, value: Value) {
    *variable = value;
}

pub(crate) extern "C" fn assign_copy(variable: &mut Value, value: Borrowed) {
    *variable = Value::clone(&value);
}

/// Puts a value in a frame's side table, unless it needs no memory.
pub(crate) extern "C" fn keep(table: &mut Value, entry: usize, value: Value) -> u64 {
    let word = value.word();
    if value.is_on_heap() {
        if table.is_unbound() {
            *table = Value::list([]);
        }
        table.items_mut_at_least(entry + 1).expect("the table is a list")[entry] = value;
    }
    word
}

pub(crate) extern "C" fn keep_copy(table: &mut Value, entry: usize, value: Borrowed) -> u64 {
    keep(table, entry, Value::clone(&value))
}

pub(crate) extern "C" fn keep_float(table: &mut Value, entry: usize, bits: u64) -> u64 {
    keep(table, entry, f64::from_bits(bits).into())
}

pub(crate) extern "C" fn float_bits(value: Borrowed) -> u64 {
    match value.view() {
        View::Float(number) => number.to_bits(),
        _ => f64::NAN.to_bits(),
    }
}

pub(crate) extern "C" fn equal(left: Borrowed, right: Borrowed) -> u64 {
    (left == right).into()
}

/// A block of unbound items. `kind` is the number of a [`Kind`].
#[inline(always)]
pub(crate) extern "C" fn allocate(kind: usize, count: usize) -> Value {
    let kind = [Kind::Record, Kind::Union, Kind::List, Kind::SetOf][kind];
    Value::from_items(kind, (0..count).map(|_| Value::UNBOUND))
}

/// The same, for a count that is known to be `COUNT`.
pub(crate) extern "C" fn allocate_few<const COUNT: usize>(kind: usize, _: usize) -> Value {
    allocate(kind, COUNT)
}

pub(crate) extern "C" fn absent(context: &mut Context<'_>, check: &Check, value: Borrowed) {
    check.fail(context, &value);
}

macro_rules! run_with {
    ($name:ident: $($operand:ident)*) => {
        pub(crate) extern "C" fn $name(
            context: &mut Context<'_>,
            request: &Request,
            $($operand: Value),*
        ) -> Value {
            request.run(context, &mut *ManuallyDrop::new([$($operand),*]))
        }
    };
}
run_with!(run0:);
run_with!(run1: a);
run_with!(run2: a b);
run_with!(run3: a b c);
run_with!(run4: a b c d);

pub(crate) extern "C" fn run(
    context: &mut Context<'_>,
    request: &Request,
    mut operands: Array,
    count: usize,
) -> Value {
    request.run(context, operands.values(count))
}

/// Runs a request and keeps its result in the side table.
pub(crate) extern "C" fn run_and_keep(
    context: &mut Context<'_>,
    request: &Request,
    operands: Array,
    count: usize,
    table: &mut Value,
) -> u64 {
    keep(table, request.entry, run(context, request, operands, count))
}

/// Runs a request that native code has found to be in error, for the sake of its message.
pub(crate) extern "C" fn refuse(
    context: &mut Context<'_>,
    request: &Request,
    operands: Array,
    count: usize,
) {
    if run(context, request, operands, count) != STOPPED {
        let error = Error::new("internal error: an operand has the wrong type");
        attempt(context, request.site, |context| Err(context.fail(error)));
    }
}

pub(crate) extern "C" fn store(
    context: &mut Context<'_>,
    store: &Store,
    mut operands: Array,
    count: usize,
    variable: &mut Value,
) -> Value {
    store.run(context, variable, operands.values(count))
}

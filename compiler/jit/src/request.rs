//! What native code asks of the runtime. All that is known at compile time is written down here
//! once, so that a call passes only the address of its request and the operands.

use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use sstc_ir::Update;
use sstc_runtime::exec::{Context, Performer, Stopped};
use sstc_runtime::image::{GlobalId, SiteId};
use sstc_runtime::ops::Operation;
use sstc_runtime::value::layout;
use sstc_runtime::{Error, Op, Value};

/// Keeps alive the requests whose addresses are in a function's code.
pub(crate) type Requests = Vec<Arc<dyn Send + Sync>>;

pub(crate) const STOPPED: Value = Value::immediate(layout::STOPPED);

/// Runs a part of the runtime for native code. If that stops or panics, leaves the calling frame
/// at `site` and gives [`STOPPED`].
#[inline(always)]
pub(crate) fn attempt(
    context: &mut Context<'_>,
    site: SiteId,
    work: impl FnOnce(&mut Context<'_>) -> Result<Value, Stopped>,
) -> Value {
    match catch_unwind(AssertUnwindSafe(|| work(context))) {
        Ok(Ok(value)) => return value,
        Ok(Err(_)) => {}
        Err(panic) => report_panic(context, panic),
    }
    context.leave_frame(site);
    STOPPED
}

#[cold]
fn report_panic(context: &mut Context<'_>, panic: Box<dyn std::any::Any + Send>) {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    let _ = context.fail(Error::new(format!("internal error: {cause}")));
}

#[derive(Clone, Copy)]
pub(crate) enum Routine {
    Operation(Operation),
    /// An operation that cannot fail, so native code does not look for [`STOPPED`].
    Constructor(Operation),
    Performer(Performer),
}

/// An operation or action.
pub(crate) struct Request {
    pub(crate) routine: Routine,
    pub(crate) site: SiteId,
    /// The indices of the operands whose references it takes over.
    pub(crate) consumed: Vec<usize>,
    /// What to check first, each with the index of its operand.
    pub(crate) checks: Vec<(usize, Check)>,
    /// Where the result goes in the frame's side table, if it is kept there.
    pub(crate) entry: usize,
}

impl Request {
    #[inline(always)]
    pub(crate) fn run(&self, context: &mut Context<'_>, operands: &mut [Value]) -> Value {
        let refusal = if self.checks.is_empty() { None } else { self.check(context, operands) };
        let result = refusal.unwrap_or_else(|| {
            attempt(context, self.site, |context| {
                let types = &context.image.types;
                let result = match self.routine {
                    Routine::Operation(operation) => {
                        operation(types, operands).map_err(|error| context.fail(error))?
                    }
                    Routine::Constructor(operation) => {
                        return operation(types, operands).map_err(|error| context.fail(error));
                    }
                    Routine::Performer(performer) => performer(context, self.site, operands)?,
                };
                context.check_budget().map(|()| result)
            })
        });
        for &index in &self.consumed {
            operands[index] = Value::UNBOUND;
        }
        result
    }

    #[cold]
    fn check(&self, context: &mut Context<'_>, operands: &[Value]) -> Option<Value> {
        let (index, check) =
            self.checks.iter().find(|(index, check)| check.rejects(&operands[*index]))?;
        Some(check.fail(context, &operands[*index]))
    }
}

/// An [`Op::Present`] or [`Op::Bound`], less its first operand.
#[derive(Clone, Copy)]
pub(crate) struct Check {
    pub(crate) op: Op,
    pub(crate) text: Text,
    pub(crate) site: SiteId,
}

#[derive(Clone, Copy)]
pub(crate) enum Text {
    Immediate(u64),
    Global(GlobalId),
}

impl Check {
    #[inline]
    fn rejects(&self, value: &Value) -> bool {
        value.is_unbound() || (value.is_omit() && self.op == Op::Present)
    }

    #[cold]
    pub(crate) fn fail(&self, context: &mut Context<'_>, value: &Value) -> Value {
        attempt(context, self.site, |context| {
            let text = match self.text {
                Text::Immediate(word) => Value::immediate(word),
                Text::Global(global) => context.global(global)?,
            };
            let outcome = self.op.operation()(&context.image.types, &[value.clone(), text]);
            Err(context.fail(outcome.expect_err("the value is absent")))
        })
    }
}

/// A write to a part of a variable.
pub(crate) struct Store {
    pub(crate) update: Update,
    pub(crate) site: SiteId,
    /// The indices of the operands that it borrows. It takes over the others.
    pub(crate) borrowed: Vec<usize>,
}

impl Store {
    #[inline]
    pub(crate) fn run(
        &self,
        context: &mut Context<'_>,
        variable: &mut Value,
        operands: &mut [Value],
    ) -> Value {
        // An operand may be borrowed from the very variable, so each needs a reference of its own.
        for &index in &self.borrowed {
            let _ = ManuallyDrop::new(operands[index].clone());
        }
        let result = attempt(context, self.site, |context| {
            let written = self.update.apply(&context.image.types, variable, operands);
            written.map_err(|error| context.fail(error))?;
            context.check_budget().map(|()| Value::UNBOUND)
        });
        operands.fill_with(Value::default);
        result
    }
}

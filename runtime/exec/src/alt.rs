//! Snapshots and defaults (clause 20).
//!
//! A snapshot copies nothing: while one lasts, the component keeps its turn, so nothing can change.

use smallvec::SmallVec;
use sstc_core::{Value, View, bail};

use super::limits::ACTIVE_DEFAULTS;
use super::{AltOutcome, Context, Performed, operand};
use crate::image::FunctionId;

/// An activated default.
#[derive(Clone)]
pub(super) struct Activation {
    reference: i64,
    altstep: FunctionId,
    arguments: SmallVec<[Value; 2]>,
}

impl Context<'_> {
    #[inline]
    pub(super) fn snapshot(&mut self) -> Performed {
        self.pace.is_in_snapshot = false;
        self.pause_if_owed()?;
        self.pace.is_in_snapshot = true;
        Ok(())
    }

    #[inline]
    pub(super) fn choose(&mut self) -> Performed {
        self.pace.is_in_snapshot = false;
        Ok(())
    }

    pub(super) fn choose_else(&mut self) -> Performed {
        self.poll()?;
        self.choose()
    }

    pub(super) fn try_defaults(&mut self) -> Performed<AltOutcome> {
        let count = self.world().components[self.me].defaults.len();
        if count == 0 {
            return Ok(AltOutcome::Nothing);
        }
        // What a default sends in the background is no prompt for the rows of the test.
        let (prompt, is_prompting) = (self.order.prompt.clone(), self.order.is_prompting);
        let outcome = self.try_newest_first(count)?;
        self.order.prompt = prompt;
        self.order.is_prompting &= is_prompting;
        Ok(outcome)
    }

    fn try_newest_first(&mut self, count: usize) -> Performed<AltOutcome> {
        for index in (0..count).rev() {
            let default = self.world().components[self.me].defaults.get(index).cloned();
            let Some(mut default) = default else { continue };
            let answer = self.call(default.altstep, &mut default.arguments)?.small();
            let mut outcomes =
                [AltOutcome::Chosen, AltOutcome::Repeat, AltOutcome::Break].into_iter();
            if let Some(outcome) = outcomes.find(|&outcome| answer == Some(outcome as i64)) {
                return Ok(outcome);
            }
        }
        Ok(AltOutcome::Nothing)
    }

    pub(super) fn activate(&self, altstep: &Value, arguments: &[Value]) -> Performed<Value> {
        let altstep = operand::function(altstep)?;
        let mut world = self.world();
        if world.components[self.me].defaults.len() >= ACTIVE_DEFAULTS {
            bail!("a component cannot have more than {ACTIVE_DEFAULTS} active defaults");
        }
        let reference = world.next_serial() as i64;
        let activation = Activation { reference, altstep, arguments: arguments.into() };
        world.components[self.me].defaults.push(activation);
        Ok(reference.into())
    }

    pub(super) fn deactivate(&self, default: Option<&Value>) -> Performed {
        let defaults = &mut self.world().components[self.me].defaults;
        match default.map(Value::view) {
            None => defaults.clear(),
            Some(View::Null) => {}
            Some(View::Int(reference)) => {
                let Some(index) = defaults.iter().rposition(|it| it.reference == reference) else {
                    bail!("this default is not active on this component");
                };
                defaults.remove(index);
            }
            Some(_) => bail!("the default is unbound"),
        }
        Ok(())
    }
}

//! Doubts about a running test that do not change its verdict.

use sstc_core::Value;
use sstc_core::types::Verdict;

use super::component::ComponentId;
use super::message::Payload;
use super::port::Port;
use super::world::{Scene, World};
use super::{Context, Performed, operand};
use crate::image::Ahead;
use crate::trace::{Event, Warning};

/// A test that loops could otherwise warn without end.
const MOST_WARNINGS: usize = 50;
const LONGEST_MESSAGE: usize = 400;

impl Scene<'_> {
    /// Emits a warning, unless this test has had the same one.
    #[cold]
    pub(super) fn warn(self, world: &mut World, id: ComponentId, mut message: String) {
        let Some(test) = self.test else { return };
        if let Some((end, _)) = message.char_indices().nth(LONGEST_MESSAGE) {
            message.replace_range(end.., "...");
        }
        if world.warnings.len() > MOST_WARNINGS || world.warnings.contains(&message) {
            return;
        }
        world.warnings.push(message.clone());
        if world.warnings.len() > MOST_WARNINGS {
            message = format!("after {MOST_WARNINGS} warnings, the rest are left out");
        }
        self.run.sink.emit(Event::Warning(Box::new(Warning {
            module: test.module.clone(),
            test: test.name.clone(),
            step: world.step_of(id).map(|step| operand::text(&step.label)),
            message,
            time: world.clock.now,
        })));
    }
}

impl Context<'_> {
    pub(super) fn warn(&self, message: String) {
        self.scene.warn(&mut self.world(), self.me, message);
    }

    pub(super) fn warn_for_library(&self, message: &Value) -> Performed {
        self.warn(operand::text(message));
        Ok(())
    }

    /// Tells of what decoding has left out of a message that the component takes.
    #[inline]
    pub(super) fn warn_of_remarks(&self, payload: &Payload) {
        for remark in payload.wire.iter().flat_map(|wire| &wire.remarks) {
            self.warn(format!("{}; {}", remark.text, remark.fate));
        }
    }

    /// Warns if a parallel component has been stopped while it still had checks to make.
    pub(super) fn warn_of_work_undone(&self) {
        let world = self.world();
        if !self.me.is_parallel() || !self.is_cut_short || world.judgement.verdict() > Verdict::Pass
        {
            return;
        }
        let is_made_of_rows =
            world.progress.has_steps || world.components[ComponentId::MAIN].has_checked;
        let least = if is_made_of_rows { Ahead::Objection } else { Ahead::Row };
        let name = world.components[self.me].name.clone();
        drop(world);
        if self.ahead >= least {
            self.warn(format!("{name} was ended with checks ahead of it"));
        }
        self.warn_of_unread();
    }

    /// Lists messages that may come at any time, and so draw no warning if they stay unread.
    pub(super) fn excuse_unread(&self, port: &Value, messages: &Value) -> Performed {
        let ports = &mut self.world().ports;
        let port = ports.find(port)?;
        ports[port].excused = messages.clone();
        Ok(())
    }

    /// Warns of messages that a behaviour leaves in its queues. A behaviour that uses only `receive`
    /// is spared, since it may well leave them on purpose.
    pub(super) fn warn_of_unread(&self) {
        let mut world = self.world();
        let component = &world.components[self.me];
        if !component.has_checked && (self.me.is_parallel() || !world.progress.has_steps) {
            return;
        }
        let mut doubts = Vec::new();
        for port in component.ports.clone() {
            let (name, Port { queue, excused, .. }) = (world.port_name(port), &world.ports[port]);
            let excused = excused.items().unwrap_or_default();
            let mut unread = queue.iter().filter(|it| !excused.contains(&it.payload.value));
            if let Some(first) = unread.next() {
                let first = first.payload.name(&self.image.types);
                doubts.push(match unread.count() {
                    0 => format!("{first} was never read from {name}"),
                    more => format!("{first} and {more} more were never read from {name}"),
                });
            }
            doubts.extend(world.unfinished_at(port).map(|it| format!("{name} ends with {it}")));
        }
        doubts.into_iter().for_each(|doubt| self.scene.warn(&mut world, self.me, doubt));
    }
}

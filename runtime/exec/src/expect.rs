//! `expect`, `quiet` and `wait`.
//!
//! Both checks look at the component's next message: the oldest on any of its ports. One that
//! arrives at the very instant of the deadline is in time.

use sstc_core::types::{Shape, TypeId, Types, Verdict};
use sstc_core::{Value, matching};

use super::clock::Alarm;
use super::message::{Envelope, Payload};
use super::port::{Port, PortId, PortState};
use super::report::IN_FULL;
use super::verdict::Finding;
use super::world::World;
use super::{AltOutcome, Context, Halt, Performed, operand};
use crate::trace::{ActivityKind, Direction, Time};

impl Context<'_> {
    pub(super) fn set_patience(&mut self, duration: &Value) -> Performed {
        self.patience = operand::duration(duration)?.seconds();
        Ok(())
    }

    pub(super) fn set_deadline(&mut self, duration: &Value) -> Performed<Value> {
        self.require_test("expect")?;
        self.deadline = self.fresh_now() + operand::duration(duration)?;
        Ok((self.deadline.0 as i64).into())
    }

    fn next_message<'w>(&self, world: &'w World) -> Option<(PortId, &'w Envelope)> {
        (world.components[self.me].ports.iter())
            .filter_map(|&port| Some((port, world.ports[port].first()?)))
            .min_by_key(|(_, envelope)| envelope.serial)
            .filter(|(_, envelope)| envelope.arrived <= self.deadline)
    }

    fn has_message(&self) -> bool {
        self.next_message(&self.world()).is_some()
    }

    pub(super) fn peek_next(&self, port: &Value, ty: &Value) -> Performed<Value> {
        let world = self.world();
        let expected = world.ports.find(port)?;
        let next = self.next_message(&world).filter(|&(port, _)| port == expected);
        Ok(next.map(|(_, envelope)| envelope.value_as(ty)).unwrap_or_default())
    }

    pub(super) fn accept(&mut self, port: &Value) -> Performed {
        let objection = self
            .next_message(&self.world())
            .and_then(|(_, envelope)| self.objection_to_order(envelope));
        self.choose()?;
        match objection {
            Some(reason) if self.is_order_required() => {
                let culprit = self.take_next_message();
                return Err(self.fail_step(Finding::new(Verdict::Fail, reason), culprit));
            }
            Some(doubt) => self.warn(doubt),
            None => {}
        }
        self.note_check();
        self.consume(port)
    }

    pub(super) fn keep_expecting(&mut self, deadline: &Value) -> Performed<bool> {
        self.keep_waiting(Time(operand::index(deadline, usize::MAX, "deadline")? as u64))
    }

    /// Runs a default or waits for news, and says whether to look again. If not, either there is a
    /// next message that no default takes, or there has been none until the deadline.
    fn keep_waiting(&mut self, deadline: Time) -> Performed<bool> {
        let site = self.site;
        let outcome = self.try_defaults()?;
        // A default may have had a deadline of its own.
        self.deadline = deadline;
        let now = self.now();
        if outcome != AltOutcome::Nothing {
            return Ok(now <= deadline || self.has_message());
        }
        if now > deadline || self.has_message() {
            return Ok(false);
        }
        let end = Alarm::after(deadline, self.me);
        self.world().components[self.me].expecting = Some(site);
        self.await_change(Some(end))?;
        self.world().components[self.me].expecting = None;
        Ok(!self.world().clock.has_just_rung(end))
    }

    pub(super) fn fail_expect(
        &mut self,
        port: &Value,
        ty: &Value,
        template: &Value,
        duration: &Value,
        source: &Value,
        note: &Value,
    ) -> Performed {
        let types = &self.image.types;
        let (port, ty) = (self.world().ports.find(port)?, operand::type_id(ty)?);
        let wanted = match types[ty].shape {
            Shape::Record(_) => types[ty].name.clone(),
            _ => operand::text(source),
        };
        let culprit = self.take_next_message();
        let port_name = |port| operand::text(&self.world().ports[port].name);
        let mut field = None;
        let reason = match &culprit {
            None => {
                let only = self.unfinished_frame().map(|it| format!(", only {it}"));
                format!(
                    "no {wanted} within {}{}",
                    operand::duration(duration)?,
                    only.unwrap_or_default()
                )
            }
            Some((_, got)) if got.ty != Some(ty) => {
                format!("expected {wanted}, got {}", got.name(types))
            }
            Some((other, got)) if *other != port => {
                let (port, other) = (port_name(port), port_name(*other));
                format!("expected {wanted} on {port}, got {} on {other}", got.name(types))
            }
            Some((_, got)) => {
                let mismatch = matching::explain(types, ty, &got.value, template);
                field = mismatch.as_ref().map(|mismatch| mismatch.path.clone());
                difference(types, ty, mismatch)
            }
        };
        let finding = Finding { note: note.text(), field, ..Finding::new(Verdict::Fail, reason) };
        Err(self.fail_step(finding, culprit))
    }

    pub(super) fn quiet(&mut self, duration: &Value) -> Performed {
        self.require_test("quiet")?;
        let (start, duration) = (self.fresh_now(), operand::duration(duration)?);
        self.warn_if_deaf();
        self.snapshot()?;
        while self.keep_waiting(start + duration)? {
            self.snapshot()?;
        }
        self.choose()?;
        let delay = self.next_message(&self.world()).map(|(_, it)| it.arrived - start);
        let culprit = self.take_next_message();
        let got = (culprit.as_ref()).map(|(_, got)| {
            format!("{} after {}", got.name(&self.image.types), delay.unwrap_or_default())
        });
        let Some(got) = got.or_else(|| self.unfinished_frame()) else {
            self.note_check();
            self.trace(|_| ActivityKind::Quiet { duration });
            return Ok(());
        };
        let reason = format!("expected nothing for {duration}, got {got}");
        Err(self.fail_step(Finding::new(Verdict::Fail, reason), culprit))
    }

    /// A `quiet` proves nothing where no message could come, as after a forgotten preamble.
    fn warn_if_deaf(&self) {
        let world = self.world();
        let ports = || world.components[self.me].ports.iter().map(|&port| &world.ports[port]);
        let is_deaf = ports().next().is_some() && !ports().any(Port::is_linked);
        let closed = ports().find(|port| port.is_linked() && port.state != PortState::Started);
        let closed = closed.map(|port| operand::text(&port.name));
        drop(world);
        if let Some(name) = closed {
            self.warn(format!("this `quiet` cannot hear {name}, which is stopped or halted"));
        }
        if is_deaf && !self.scene.run.settings.loopback {
            self.warn("this `quiet` can hear nothing: no port is connected or mapped".to_owned());
        }
    }

    /// Words for the octets that have reached one of the component's ports and are no message yet.
    fn unfinished_frame(&self) -> Option<String> {
        let mut world = self.world();
        let ports = world.components[self.me].ports.clone();
        ports.into_iter().find_map(|port| world.unfinished_at(port))
    }

    pub(super) fn wait(&mut self, duration: &Value) -> Performed {
        let duration = operand::duration(duration)?;
        self.sleep(duration)?;
        self.trace(|_| ActivityKind::Waited { duration });
        Ok(())
    }

    /// Takes the message that fails a step, so that it does not fail the postamble as well.
    fn take_next_message(&self) -> Option<(PortId, Payload)> {
        let mut world = self.world();
        let (port, _) = self.next_message(&world)?;
        let envelope = world.ports[port].queue.pop_front()?;
        drop(world);
        self.warn_of_remarks(&envelope.payload);
        self.trace_message(Direction::Received, port, envelope.payload.clone(), envelope.arrival());
        Some((port, envelope.payload))
    }

    fn fail_step(&mut self, finding: Finding, culprit: Option<(PortId, Payload)>) -> Halt {
        let types = &self.image.types;
        let message =
            culprit.map(|(port, payload)| self.world().describe(types, port, &payload, IN_FULL));
        self.stop_with(Finding { message, ..finding }).into()
    }
}

fn difference(types: &Types, ty: TypeId, mismatch: Option<matching::Mismatch>) -> String {
    let name = &types[ty].name;
    match (mismatch, &types[ty].shape) {
        (Some(mismatch), Shape::Record(_) | Shape::Union(_)) => format!("{name}: {mismatch}"),
        (Some(mismatch), _) => mismatch.to_string(),
        (None, _) => format!("this {name} did not match when it arrived"),
    }
}

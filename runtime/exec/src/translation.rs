//! Ports that change what crosses them: Titan's `user` ports, and those of ES 202 781 clause 5.2.
//!
//! The compiler makes one function of a port type's rules, which [`Action::Translate`] describes.
//!
//! [`Action::Translate`]: sstc_core::Action::Translate

use std::mem;

use sstc_core::types::TypeId;
use sstc_core::{Value, View, bail};

use super::port::PortId;
use super::{Context, Performed, limits, operand};
use crate::trace::Direction;

#[derive(Default)]
pub(super) struct Translating {
    /// Innermost last: a translating function may send, and so start another translation.
    crossings: Vec<Crossing>,
    /// What `setstate` gave last, or unbound.
    state: Value,
}

struct Crossing {
    port: PortId,
    results: Vec<(TypeId, Value)>,
    /// The members that hold the port's variables now, each with the value that it had before.
    displaced: Vec<(usize, Value)>,
}

impl Context<'_> {
    /// What a message becomes as it crosses a port: none, one or several.
    pub(super) fn translate(
        &mut self,
        port: PortId,
        direction: Direction,
        ty: TypeId,
        value: &Value,
    ) -> Performed<Vec<(TypeId, Value)>> {
        let Some(function) = self.world().ports[port].translator else {
            return Ok(vec![(ty, value.clone())]);
        };
        let (leaves, ty) =
            (Value::from(direction == Direction::Sent), Value::from(i64::from(ty.0)));
        let mut arguments = [
            Value::record([leaves, ty.clone(), value.clone()]),
            Value::record([ty, value.clone()]),
        ];
        let (results, displaced) = Default::default();
        self.translating.crossings.push(Crossing { port, results, displaced });
        let outer_state = mem::take(&mut self.translating.state);
        let outcome = self.call(function, &mut arguments).map_err(Into::into).and_then(|_| {
            match arguments[1].view() {
                View::Record([ty, value]) => self.emit_translated(ty, value),
                _ => Ok(()),
            }
        });
        self.translating.state = outer_state;
        let crossing = self.translating.crossings.pop().expect("it was pushed above");
        if !crossing.displaced.is_empty() {
            let put_back = |(slot, value)| mem::replace(self.member(slot), value);
            let variables = crossing.displaced.into_iter().map(put_back).collect();
            self.world().ports[port].variables = variables;
        }
        outcome.map(|()| crossing.results)
    }

    pub(super) fn translating_port(&self) -> Performed<PortId> {
        match self.translating.crossings.last() {
            Some(crossing) => Ok(crossing.port),
            None => bail!("this function has a `port` clause, so only its port can call it"),
        }
    }

    pub(super) fn emit_translated(&mut self, ty: &Value, value: &Value) -> Performed {
        value.require_complete()?;
        let Some(Crossing { results, .. }) = self.translating.crossings.last_mut() else {
            return Ok(());
        };
        if results.len() >= limits::QUEUE_LENGTH {
            bail!("the port has made more than {} messages of one", limits::QUEUE_LENGTH);
        }
        results.push((operand::type_id(ty)?, value.clone()));
        Ok(())
    }

    pub(super) fn is_translating(&self, outer_types: &[Value]) -> Performed<bool> {
        let ports = &self.world().ports;
        let port = &ports[self.translating_port()?];
        let mut peers = port.mappings.iter().chain(port.connections.values());
        Ok(peers.any(|&peer| outer_types.contains(&i64::from(ports[peer].ty.0).into())))
    }

    pub(super) fn port_variables(&mut self, slots: &[Value]) -> Performed<bool> {
        let port = self.translating_port()?;
        let crossings = &self.translating.crossings;
        if crossings.len() > 1 && crossings[crossings.len() - 2].port == port {
            // The translation around this one has put them in place.
            return Ok(false);
        }
        let saved = mem::take(&mut self.world().ports[port].variables);
        let (is_new, mut saved, mut displaced) = (saved.is_empty(), saved.into_iter(), Vec::new());
        for slot in slots {
            let slot = operand::index(slot, self.image.member_count, "member")?;
            displaced
                .push((slot, mem::replace(self.member(slot), saved.next().unwrap_or_default())));
        }
        if let Some(crossing) = self.translating.crossings.last_mut() {
            crossing.displaced = displaced;
        }
        Ok(is_new)
    }

    pub(super) fn swap_port_state(&mut self, state: &Value) -> Performed<Value> {
        if !state.is_unbound() && !matches!(state.small(), Some(0..=4)) {
            bail!("the state of a port is a number from 0 to 4");
        }
        let old = mem::replace(&mut self.translating.state, state.clone());
        Ok(if old.is_unbound() { (-1_i64).into() } else { old })
    }
}

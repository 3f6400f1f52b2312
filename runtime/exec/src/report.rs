//! Turns what components do into the events of the trace.

use indexmap::IndexMap;
use sstc_core::Value;
use sstc_core::ops::text;
use sstc_core::show::{self, Notation, Style};
use sstc_core::types::{Shape, Types};

use super::component::ComponentId;
use super::limits::{CAPTURE_IN_MIB, TRACE_IN_MIB};
use super::message::Payload;
use super::order::Moment;
use super::port::PortId;
use super::world::{Scene, World};
use super::{Context, Performed, operand};
use crate::image::SiteId;
use crate::trace::{
    Activity, ActivityKind, Detail, Direction, Event, Evidence, Exchange, Flow, Frame, Message,
    Octets, Packet, Position,
};

/// How a message is written in a trace.
pub(super) const ONE_LINE: Style =
    Style { width: None, hide_omitted: true, enumerated_numbers: false };
/// How the message that has failed a step is written.
pub(super) const IN_FULL: Style = Style { width: Some(80), ..ONE_LINE };

impl World {
    pub(super) fn describe(
        &self,
        types: &Types,
        port: PortId,
        payload: &Payload,
        style: Style,
    ) -> Message {
        let wire = payload.wire.as_deref();
        let octets = wire.map(|wire| Octets(wire.octets().into()));
        Message {
            port: operand::text(&self.ports[port].name),
            type_name: payload.ty.map(|ty| types[ty].name.clone()),
            text: match (payload.ty, &octets) {
                (Some(ty), _) => show::styled(types, ty, &payload.value, style),
                (None, octets) => octets.iter().map(|octets| format!("'{octets}'O")).collect(),
            },
            octets,
            fault: wire.and_then(|wire| Some(wire.fault.as_ref()?.message.clone())),
        }
    }
}

impl Scene<'_> {
    fn position(self, site: SiteId) -> Position {
        self.run.sink.locate(self.run.image.sites[site.0 as usize])
    }

    /// Tells of octets that cross a coded port.
    pub(super) fn capture(
        self,
        world: &mut World,
        port: PortId,
        direction: Option<Direction>,
        flow: Option<Flow>,
        octets: &[u8],
    ) {
        const OVERHEAD: usize = 128;
        let is_wanted = world.capture_room > 0 && self.run.sink.wants_packets();
        let encoding = world.ports[port].coding.as_ref().map(|it| it.encoding);
        if !is_wanted || encoding.is_none() && flow.is_none() {
            return;
        }
        let types = &self.run.image.types;
        let dissector = match (&types[world.ports[port].ty].shape, encoding) {
            (Shape::Port { incoming, outgoing }, Some(encoding)) => {
                let codec = encoding.codec;
                [incoming, outgoing].into_iter().find_map(|it| codec.dissector(types, it, octets))
            }
            _ => None,
        };
        self.run.sink.emit(Event::Packet(Box::new(Packet {
            time: world.clock.now,
            encoding: encoding.map_or("", |it| it.name),
            flow,
            dissector: dissector.map(str::to_owned),
            direction,
            phase: world.progress.phase,
            step: world.step_of(ComponentId::MAIN).map(|step| operand::text(&step.label)),
            octets: Octets(octets.to_vec()),
        })));
        world.capture_room = world.capture_room.saturating_sub(octets.len() + OVERHEAD);
        if world.capture_room == 0 {
            let doubt = format!("the capture has only the first {CAPTURE_IN_MIB} MiB of this test");
            self.warn(world, ComponentId::MAIN, doubt);
        }
    }

    pub(super) fn evidence(self, world: &World, id: ComponentId, stack: &[SiteId]) -> Evidence {
        let component = &world.components[id];
        let history = component.history.in_order().into_iter().map(|past| Exchange {
            time: past.moment.time,
            direction: past.direction,
            message: world.describe(&self.run.image.types, past.port, &past.payload, ONE_LINE),
        });
        Evidence {
            time: world.clock.now,
            component: component.name.clone(),
            phase: world.progress.phase,
            step_position: world.step_of(id).map(|step| self.position(step.site)),
            stack: self.frames(stack),
            note: None,
            field: None,
            message: None,
            history: history.collect(),
        }
    }

    /// Each place once, so that a recursion of any period comes to a few lines.
    fn frames(self, stack: &[SiteId]) -> Vec<Frame> {
        let mut counts = IndexMap::<SiteId, usize>::new();
        for &site in stack {
            *counts.entry(site).or_default() += 1;
        }
        let frame = |(site, times)| {
            let position = self.position(site);
            let function = self.run.image.function_names[position.site.function.0 as usize].clone();
            Frame { function, position, times }
        };
        counts.into_iter().map(frame).collect()
    }
}

impl Context<'_> {
    #[inline]
    pub(super) fn is_traced(&self) -> bool {
        match self.scene.run.detail {
            Detail::Nobody => false,
            Detail::Main => self.me == ComponentId::MAIN,
            Detail::Everybody => true,
        }
    }

    #[inline]
    pub(super) fn trace(&self, kind: impl FnOnce(&World) -> ActivityKind) {
        self.trace_at(self.site, kind);
    }

    #[inline]
    pub(super) fn trace_at(&self, site: SiteId, kind: impl FnOnce(&World) -> ActivityKind) {
        if self.is_traced() {
            let now = self.world().moment();
            self.trace_as_of(site, now, kind);
        }
    }

    #[inline]
    pub(super) fn trace_as_of(
        &self,
        site: SiteId,
        moment: Moment,
        kind: impl FnOnce(&World) -> ActivityKind,
    ) {
        if self.is_traced() && self.world().trace_room > 0 {
            let kind = kind(&self.world());
            self.emit_within_limit(site, moment, kind);
        }
    }

    #[cold]
    fn emit_within_limit(&self, site: SiteId, moment: Moment, kind: ActivityKind) {
        let room = self.world().trace_room.saturating_sub(size_in_trace(&kind));
        self.world().trace_room = room;
        self.emit(site, moment, kind);
        if room == 0 {
            let text = format!("the trace ends here, at its limit of {TRACE_IN_MIB} MiB");
            self.emit(site, moment, ActivityKind::Log { text });
        }
    }

    fn emit(&self, site: SiteId, moment: Moment, kind: ActivityKind) {
        let world = self.world();
        self.scene.run.sink.emit(Event::Activity(Box::new(Activity {
            kind,
            time: moment.time,
            rank: moment.rank,
            component: world.components[self.me].name.clone(),
            is_main: self.me == ComponentId::MAIN,
            step: world.step_of(self.me).map(|step| operand::text(&step.label)),
            position: self.scene.position(site),
        })));
    }

    pub(super) fn words(&self, words: &[Value]) -> String {
        text::words(&self.image.types, words, Notation::Own)
            .unwrap_or_else(|error| error.to_string())
    }

    pub(super) fn log(&self, words: &[Value]) -> Performed {
        self.trace(|_| ActivityKind::Log { text: self.words(words) });
        Ok(())
    }

    pub(super) fn ask_user(&self, words: &[Value]) -> Performed {
        self.trace(|_| ActivityKind::Action { text: self.words(words) });
        Ok(())
    }
}

fn size_in_trace(kind: &ActivityKind) -> usize {
    const TIME_AND_PLACE: usize = 64;
    let text = match kind {
        ActivityKind::Sent(message) | ActivityKind::Received(message) => &message.text,
        ActivityKind::Log { text }
        | ActivityKind::Action { text }
        | ActivityKind::SetVerdict { reason: Some(text), .. } => text,
        _ => "",
    };
    TIME_AND_PLACE + text.len()
}

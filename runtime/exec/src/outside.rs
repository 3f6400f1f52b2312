//! The adapters of a test, and what they bring to its ports.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use sstc_core::{Result, bail};

use super::pacing::RealClock;
use super::port::PortId;
use super::task::Signal;
use super::world::{Scene, World};
use crate::adapter::{Adapter, Arrival, Channel, Content, Crossing, LockStep, State, nap};
use crate::trace::{Direction, Octets};

/// The memory that a peer's messages may take in one queue, and what each takes beyond its size.
const MOST_QUEUED: usize = 64 << 20;
const MESSAGE_OVERHEAD: usize = 512;
/// How many octets of an unfinished frame a reason shows.
const LONGEST_EXCERPT: usize = 24;

#[derive(Default)]
pub(super) struct Outside {
    attachments: Vec<Attachment>,
    /// Once a test has had a peer in real time, it stays in real time.
    pub(super) real_clock: Option<RealClock>,
    /// See [`Caller::claim`](super::Caller::claim).
    pub(super) claims: BTreeSet<&'static str>,
}

pub(super) struct Attachment {
    pub(super) adapter: Box<dyn Adapter>,
    ports: Vec<(Channel, PortId, Backlog)>,
    pub(super) sent: usize,
    is_released: bool,
}

/// The weights of the messages in a port's queue, oldest first.
#[derive(Default)]
struct Backlog {
    weights: VecDeque<usize>,
    total: usize,
}

impl Backlog {
    /// Gives the total, now that the queue has this length.
    fn add(&mut self, size: usize, queue_length: usize) -> usize {
        self.weights.push_back(size + MESSAGE_OVERHEAD);
        self.total += size + MESSAGE_OVERHEAD;
        let taken = self.weights.len().saturating_sub(queue_length);
        self.total -= self.weights.drain(..taken).sum::<usize>();
        self.total
    }
}

impl Outside {
    #[inline]
    pub(super) fn is_in_use(&self) -> bool {
        !self.attachments.is_empty() || self.real_clock.is_some()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.attachments.is_empty()
    }

    pub(super) fn add(
        &mut self,
        adapter: Box<dyn Adapter>,
        ports: impl Iterator<Item = (Channel, PortId)>,
    ) {
        let ports = ports.map(|(channel, port)| (channel, port, Backlog::default())).collect();
        self.attachments.push(Attachment { adapter, ports, sent: 0, is_released: false });
    }

    /// The adapter behind a port, and the port's channel.
    pub(super) fn behind(&mut self, port: PortId) -> Option<(&mut Attachment, Channel)> {
        self.attachments.iter_mut().filter(|it| !it.is_released).find_map(|attachment| {
            let &(channel, ..) = attachment.ports.iter().find(|it| it.1 == port)?;
            Some((attachment, channel))
        })
    }

    pub(super) fn lock_step(&mut self) -> Option<&mut dyn LockStep> {
        self.attachments.iter_mut().find_map(|it| it.adapter.lock_step())
    }

    pub(super) fn needs_real_time(&mut self) -> bool {
        self.attachments.iter_mut().any(|it| it.adapter.lock_step().is_none())
    }

    pub(super) fn is_busy(&self) -> bool {
        self.attachments.iter().any(|it| it.adapter.state() == State::Busy)
    }

    /// Waits until an adapter may have something to do, or `limit` has passed.
    pub(super) fn nap(&self, limit: Duration) {
        let interests = self.attachments.iter().filter_map(|it| it.adapter.interest());
        nap(&mut interests.collect::<Vec<_>>(), limit);
    }
}

impl World {
    /// Words for what the port's adapter has read of a frame whose end has not come.
    pub(super) fn unfinished_at(&mut self, port: PortId) -> Option<String> {
        let octets = self.outside.behind(port)?.0.adapter.unfinished();
        let excerpt = Octets(octets.iter().copied().take(LONGEST_EXCERPT).collect());
        let more = if octets.len() > LONGEST_EXCERPT { " and more" } else { "" };
        (!octets.is_empty()).then(|| format!("octets that complete no frame: '{excerpt}'O{more}"))
    }

    /// The port's adapter, if it has one, starts to end.
    pub(super) fn release_adapter(&mut self, port: PortId) {
        if !std::mem::take(&mut self.ports[port].is_adapted) {
            return;
        }
        if let Some((attachment, _)) = self.outside.behind(port) {
            attachment.is_released = true;
            attachment.adapter.finish(self.clock.now);
        }
    }
}

impl Scene<'_> {
    /// Lets each adapter write and read once, and drops those that have ended or failed.
    pub(super) fn serve_adapters(self, world: &mut World) -> Result<()> {
        let mut attachments = std::mem::take(&mut world.outside.attachments);
        let mut outcome = Ok(());
        attachments.retain_mut(|attachment| {
            if let Err(error) = self.serve(world, attachment) {
                outcome = outcome.clone().and(Err(error));
                return false;
            }
            let has_ended = attachment.adapter.state() == State::Ended;
            if has_ended && attachment.adapter.ends_test() {
                world.interruption = Some(Signal::Stop);
            }
            !has_ended
        });
        world.outside.attachments = attachments;
        outcome
    }

    fn serve(self, world: &mut World, attachment: &mut Attachment) -> Result<()> {
        let (types, mut arrivals) = (&self.run.image.types, Vec::new());
        let served = attachment.adapter.serve(types, world.clock.now, &mut arrivals);
        if let Some(peer) = attachment.adapter.lock_step() {
            world.clock.now = world.clock.now.max(peer.time());
        }
        if attachment.is_released {
            return served;
        }
        let crossings = attachment.adapter.traffic().map(std::mem::take);
        let is_captured =
            self.capture_all(world, attachment.ports.first().map(|it| it.1), crossings);
        for Arrival { channel, content, size } in arrivals {
            let found = attachment.ports.iter_mut().find(|it| it.0 == channel);
            let Some((_, port, backlog)) = found else { continue };
            if let (Content::Octets(octets), false) = (&content, is_captured) {
                self.capture(world, *port, Some(Direction::Received), None, octets);
            }
            if world.admit(types, *port, content)
                && backlog.add(size, world.ports[*port].queue.len()) > MOST_QUEUED
            {
                let (port, count) = (world.port_name(*port), world.ports[*port].queue.len());
                bail!("{port} is flooded: {count} messages from outside wait there");
            }
        }
        served
    }

    /// Captures what the adapter behind a port has noted. False if it notes nothing itself.
    pub(super) fn capture_behind(self, world: &mut World, port: PortId) -> bool {
        let traffic = world.outside.behind(port).and_then(|(it, _)| it.adapter.traffic());
        let crossings = traffic.map(std::mem::take);
        self.capture_all(world, Some(port), crossings)
    }

    fn capture_all(
        self,
        world: &mut World,
        port: Option<PortId>,
        crossings: Option<Vec<Crossing>>,
    ) -> bool {
        let Some((port, crossings)) = port.zip(crossings) else { return false };
        for Crossing { direction, flow, octets } in crossings {
            self.capture(world, port, Some(direction), Some(flow), &octets);
        }
        true
    }

    /// Serves the adapters until no peer has the turn.
    pub(super) fn await_peers(self, world: &mut World) -> Result<()> {
        self.serve_adapters(world)?;
        while world.outside.is_busy() {
            world.watch.check_wall_clock(&self.run.settings, world.clock.now)?;
            world.outside.nap(Duration::MAX);
            self.serve_adapters(world)?;
        }
        Ok(())
    }

    /// Takes all that peers in real time have sent so far.
    pub(super) fn catch_up(self, world: &mut World) -> Result<()> {
        if world.outside.real_clock.is_none() {
            return Ok(());
        }
        for attachment in world.outside.attachments.iter_mut().filter(|it| !it.is_released) {
            attachment.adapter.catch_up(world.clock.now);
        }
        self.await_peers(world)
    }

    /// At the end of a test: sends what is left, and makes sure that the peers are still there.
    pub(super) fn part_from_peers(self, world: &mut World) -> Result<()> {
        for attachment in world.outside.attachments.iter_mut().filter(|it| !it.is_released) {
            attachment.is_released = true;
            attachment.adapter.finish(world.clock.now);
        }
        self.await_peers(world)
    }
}

//! How time passes in a test that has peers outside the process.
//!
//! A peer in lock-step takes turns with the components, on the virtual clock. With any other, the
//! clock follows the monotonic one, and an alarm rings only when the sockets have been read up to
//! its time.

use std::time::{Duration, Instant};

use sstc_core::Result;

use super::scheduler;
use super::world::{Scene, World};
use crate::adapter::OwnTurn;
use crate::trace::Time;

pub(super) struct RealClock {
    started: Instant,
    /// The test's time at that moment.
    origin: Time,
    /// What had arrived by this time has been read.
    read_until: Time,
}

impl RealClock {
    pub(super) fn starting(now: Time) -> Self {
        Self { started: Instant::now(), origin: now, read_until: now }
    }

    pub(super) fn now(&self) -> Time {
        self.origin + Time(self.started.elapsed().as_nanos() as u64)
    }
}

impl Scene<'_> {
    /// Everyone is waiting. Takes one step towards the next thing that can happen.
    pub(super) fn idle_with_peers(self, world: &mut World) -> Result<()> {
        let now = world.clock.now;
        world.watch.check_wall_clock(&self.run.settings, now)?;
        if world.outside.is_busy() {
            return self.await_peers(world);
        }
        let alarm = world.clock.next_alarm();
        let own = alarm.map(|alarm| OwnTurn { time: alarm.time, is_prompt: alarm.is_prompt() });
        let peer_turn = world.outside.lock_step().and_then(|peer| peer.next_turn(now, own));
        let next = peer_turn.or(own.map(|own| own.time));
        let due = next.unwrap_or(Time::END).min(world.watch.protocol_limit);

        let can_happen = next.is_some() || !world.outside.is_empty();
        if can_happen && world.outside.real_clock.as_ref().is_some_and(|it| it.read_until < due) {
            return self.wait_in_real_time(world, due);
        }
        if peer_turn.is_none() {
            return scheduler::idle(world);
        }
        world.clock.now = now.max(due);
        if let Some(peer) = world.outside.lock_step().filter(|_| due < world.watch.protocol_limit) {
            peer.give_turn(world.clock.now, own);
        }
        Ok(())
    }

    fn wait_in_real_time(self, world: &mut World, due: Time) -> Result<()> {
        let read_clock =
            |world: &World| world.outside.real_clock.as_ref().map_or(due, RealClock::now);
        let before = read_clock(world);
        world.outside.nap(Duration::from_nanos((due - before).0));
        let after = read_clock(world);
        if due < Time::END {
            world.watch.note_wait(&self.run.settings, Duration::from_nanos((after - before).0));
        }
        if let Some(real) = &mut world.outside.real_clock {
            real.read_until = after;
        }
        // If this process was held up past a deadline, what is there may well have come before it.
        world.clock.now = world.clock.now.max(after.min(due));
        self.serve_adapters(world)
    }
}

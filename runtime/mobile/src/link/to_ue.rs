//! The simulator's end of the UE link: one connection for one test.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustix::event::PollFd;
use sstc_adapters::allowance::Allowance;
use sstc_adapters::serial::Device;
use sstc_adapters::{Clause, socket};
use sstc_core::types::Types;
use sstc_core::{Error, Result};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, LockStep, OwnTurn, State};
use sstc_exec::trace::Time;

use super::connection::Connection;
use super::frame::{self, LinkFrame, VERSION};
use super::messages::{self, Messages};
use super::seats::{Seat, Seats};

/// In real time, silence is evidence only while the UE keeps showing that it is there.
const HEARTBEAT: Duration = Duration::from_secs(1);

/// The UE that the tests of a run use in place of the reference UE.
pub struct OutsideUe {
    host: String,
    port: u16,
    /// How long it may take to answer on the link.
    patience: Duration,
    pub(crate) at_device: Option<Device>,
    seats: Arc<Seats>,
}

impl OutsideUe {
    pub fn new(host: String, port: u16, patience: Duration, at_device: Option<Device>) -> Self {
        Self { host, port, patience, at_device, seats: Arc::default() }
    }

    #[doc(hidden)]
    pub fn wait_for_seat(&self) -> Seat<'_> {
        self.seats.wait_for_one()
    }

    fn name(&self) -> String {
        let Self { host, port, .. } = self;
        match host.contains(':') {
            true => format!("the UE at [{host}]:{port}"),
            false => format!("the UE at {host}:{port}"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Resetting,
    LockStep,
    RealTime,
}

pub(crate) struct ToUe {
    connection: Connection,
    messages: Messages,
    name: String,
    patience: Duration,
    serial_at: bool,
    seats: Arc<Seats>,
    allowance: Allowance,
    mode: Mode,
    is_finishing: bool,

    /// The ids of the latest `sync` and `idle`.
    asked: u64,
    answered: u64,
    /// In real time, the test stands still until the `sync` with this id has been answered.
    awaited: u64,
    /// When the wait for an answer, or for the next heartbeat, began.
    since: Instant,

    /// The test's time at the reset.
    origin: Time,
    /// The time of the latest `clock`, and the time at which the UE wants its next turn.
    told: Time,
    wanted: Option<Time>,
    /// A `clock` has gone out, and its `sync` has not.
    is_turn_open: bool,
}

impl ToUe {
    /// The new adapter is busy until the UE has been reset. `check` can end the wait for the connection.
    pub(crate) fn connect(
        ue: &OutsideUe,
        messages: Messages,
        test: String,
        now: Time,
        check: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Self> {
        let (name, serial_at) = (ue.name(), ue.at_device.is_some());
        let stream = socket::connect(&ue.host, ue.port, ue.patience, check)?
            .map_err(|error| Error::new(format!("cannot connect to {name}: {error}")))?;
        let mut connection = Connection::new(stream);
        connection.signal(&LinkFrame::Reset { version: VERSION, test, serial_at });
        Ok(Self {
            connection,
            messages,
            name,
            patience: ue.patience,
            serial_at,
            seats: Arc::clone(&ue.seats),
            allowance: Allowance::starting(now),
            mode: Mode::Resetting,
            is_finishing: false,
            asked: 0,
            answered: 0,
            awaited: 0,
            since: Instant::now(),
            origin: now,
            told: now,
            wanted: Some(now),
            is_turn_open: false,
        })
    }

    fn owes_answer(&self) -> bool {
        self.mode == Mode::Resetting || self.answered < self.asked
    }

    fn open_turn(&mut self, now: Time) {
        if self.mode == Mode::LockStep && !self.is_turn_open {
            (self.told, self.is_turn_open) = (now, true);
            self.connection.signal(&LinkFrame::Clock { time: (now - self.origin).0 });
        }
    }

    fn sync(&mut self, now: Time) {
        self.open_turn(now);
        if !self.owes_answer() {
            self.since = Instant::now();
        }
        (self.asked, self.is_turn_open) = (self.asked + 1, false);
        self.connection.signal(&LinkFrame::Sync { id: self.asked });
    }

    fn fault(&self, clause: String) -> Error {
        Error::new(format!("{} {clause}", self.name))
    }
}

/// Reading.
impl ToUe {
    fn listen(&mut self, types: &Types, now: Time, arrivals: &mut Vec<Arrival>) -> Clause {
        self.connection.exchange();
        while let Some((frame, size)) = self.connection.next()? {
            self.allowance.spend(now, size)?;
            let may_speak = self.mode == Mode::RealTime || self.is_turn_open || self.owes_answer();
            match frame {
                LinkFrame::Ready { version, lock_step, sessions }
                    if self.mode == Mode::Resetting =>
                {
                    self.begin(version, lock_step, sessions.unwrap_or(1))?;
                }
                _ if self.mode == Mode::Resetting || !may_speak => return Err(frame.out_of_turn()),
                LinkFrame::At { .. } if self.serial_at => return Err(frame.out_of_turn()),
                LinkFrame::Idle { id, next } if self.owes_answer() && id == self.answered + 1 => {
                    self.note_answer(next)?;
                }
                _ => arrivals.push(self.messages.arrival(types, frame, size)?),
            }
        }
        if self.connection.has_ended() {
            return Err("has closed the connection".into());
        }
        if self.owes_answer() && self.since.elapsed() > self.patience {
            let seconds = self.patience.as_secs_f64();
            return Err(format!("has not answered for {seconds} s (see --ue-timeout)"));
        }
        Ok(())
    }

    fn begin(&mut self, version: u64, lock_step: bool, sessions: usize) -> Clause {
        if version != VERSION {
            return Err(frame::wrong_version(version));
        }
        if lock_step && self.serial_at {
            return Err("offers lock-step, but a serial device needs real time".into());
        }
        self.mode = if lock_step { Mode::LockStep } else { Mode::RealTime };
        self.since = Instant::now();
        // One device cannot be shared.
        self.seats.set_number(if self.serial_at { 1 } else { sessions });
        Ok(())
    }

    fn note_answer(&mut self, next: Option<u64>) -> Clause {
        (self.answered, self.since) = (self.answered + 1, Instant::now());
        self.wanted = next.map(|next| self.origin + Time(next));
        match self.wanted {
            Some(wanted) if self.mode == Mode::LockStep && wanted < self.told => {
                let [wanted, told] = [wanted, self.told].map(|time| time - self.origin);
                Err(format!("turns time back: at {told} it wants its next turn at {wanted}"))
            }
            _ => Ok(()),
        }
    }
}

impl Adapter for ToUe {
    fn send(&mut self, types: &Types, now: Time, channel: Channel, content: Content) -> Result<()> {
        let frame = messages::frame(types, channel, content)?;
        self.open_turn(now);
        let size = self.connection.send(&frame).map_err(|clause| self.fault(clause))?;
        self.allowance.earn(size);
        Ok(())
    }

    fn serve(&mut self, types: &Types, now: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        let is_calm = self.state() == State::Free && !self.owes_answer();
        if self.mode == Mode::RealTime && is_calm && self.since.elapsed() >= HEARTBEAT {
            self.sync(now);
        }
        self.listen(types, now, arrivals).map_err(|clause| self.fault(clause))
    }

    fn interest(&self) -> Option<PollFd<'_>> {
        Some(self.connection.interest())
    }

    fn state(&self) -> State {
        match (self.owes_answer(), self.is_finishing) {
            (true, true) => State::Busy,
            (true, false) if self.mode != Mode::RealTime || self.answered < self.awaited => {
                State::Busy
            }
            (false, true) => State::Ended,
            _ => State::Free,
        }
    }

    /// A test counts only if the UE is still there at its end.
    fn finish(&mut self, now: Time) {
        self.is_finishing = true;
        if self.mode != Mode::Resetting {
            self.sync(now);
        }
    }

    /// The link keeps its order, so whatever the UE has sent comes before its `idle`.
    fn catch_up(&mut self, now: Time) {
        if self.mode == Mode::RealTime {
            self.sync(now);
            self.awaited = self.asked;
        }
    }

    fn lock_step(&mut self) -> Option<&mut dyn LockStep> {
        if self.mode == Mode::RealTime { None } else { Some(self) }
    }
}

/// The UE has its turns where a component that was created last would have them.
impl LockStep for ToUe {
    fn next_turn(&self, now: Time, own: Option<OwnTurn>) -> Option<Time> {
        if self.is_turn_open {
            return Some(now);
        }
        let is_first = |&wanted: &Time| {
            own.is_none_or(|own| wanted < own.time || (wanted == own.time && !own.is_prompt))
        };
        // Silence until a deadline counts only once the UE has lived through that time.
        let deadline = own.filter(|own| !own.is_prompt && own.time > self.told);
        self.wanted.filter(is_first).or(deadline.map(|own| own.time))
    }

    fn give_turn(&mut self, now: Time, _: Option<OwnTurn>) {
        self.sync(now);
    }

    fn time(&self) -> Time {
        self.told
    }
}

//! A UE's end of the link, for `sstc ue`: one connection is one life of the UE.

use std::io::Write;
use std::net::TcpStream;
use std::time::{Duration, Instant};

use rustix::event::PollFd;
use sstc_adapters::serial::Device;
use sstc_adapters::{Clause, socket};
use sstc_core::types::Types;
use sstc_core::{Error, Result, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, LockStep, OwnTurn, State};
use sstc_exec::trace::Time;

use super::connection::Connection;
use super::frame::{self, LinkFrame, VERSION};
use super::messages::{self, Messages};

/// How many clients a server without a serial device serves at a time.
pub const MOST_CLIENTS: usize = 64;
/// How many sessions a client is told that it may have. The other places are for connections that
/// are still closing.
const SESSIONS: usize = MOST_CLIENTS / 2;

/// How long a client may be silent, before its `reset` and after it.
const FIRST_PATIENCE: Duration = Duration::from_secs(3);
const PATIENCE: Duration = Duration::from_secs(600);

/// A simulator that has connected.
pub struct Client<'a> {
    pub stream: TcpStream,
    pub real_time: bool,
    /// For a client that wants AT commands on a serial device.
    pub at_device: Option<&'a Device>,
}

impl Client<'_> {
    /// Tells the client why it is not served any further, if it still listens.
    pub fn dismiss(self, reason: &str) {
        let _ = (&self.stream).write_all(&LinkFrame::Error { reason: reason.into() }.line());
    }
}

pub(crate) struct ToSimulator {
    connection: Connection,
    messages: Messages,
    real_time: bool,
    /// Whether AT commands are on the serial device.
    serial_at: bool,
    state: State,
    heard: Instant,
    time: Time,
    /// The `sync` that is answered when the UE has nothing left to do.
    unanswered: Option<u64>,
}

impl ToSimulator {
    /// Waits for the `reset`. The `ready` goes out when the adapter is first served.
    pub(crate) fn accept(client: &Client<'_>, messages: Messages) -> Result<Self> {
        let stream = (client.stream.try_clone().and_then(socket::prepared))
            .map_err(|error| Error::new(format!("cannot use the connection: {error}")))?;
        let mut connection = Connection::new(stream);
        let serial_at = await_reset(&mut connection).map_err(fault)?;
        if serial_at && client.at_device.is_none() {
            bail!("`sstc ue` takes AT commands on a serial device only with --pty");
        }
        let real_time = client.real_time || serial_at;
        let sessions = Some(if client.at_device.is_some() { 1 } else { SESSIONS });
        connection.signal(&LinkFrame::Ready { version: VERSION, lock_step: !real_time, sessions });
        Ok(Self {
            connection,
            messages,
            real_time,
            serial_at,
            state: State::Free,
            heard: Instant::now(),
            time: Time::ZERO,
            unanswered: None,
        })
    }

    pub(crate) fn has_serial_at(&self) -> bool {
        self.serial_at
    }

    fn listen(&mut self, types: &Types, arrivals: &mut Vec<Arrival>) -> Clause {
        // A client may be turns ahead, so more is read only when all before it has been handled.
        let mut has_read = false;
        while self.real_time || self.state == State::Busy {
            let Some((frame, size)) = self.connection.next()? else {
                if std::mem::replace(&mut has_read, true) {
                    return self.note_silence();
                }
                self.connection.exchange();
                continue;
            };
            self.heard = Instant::now();
            self.connection.require_room()?;
            match frame {
                LinkFrame::Sync { id } if self.real_time => {
                    self.connection.signal(&LinkFrame::Idle { id, next: None });
                }
                LinkFrame::Sync { id } => (self.unanswered, self.state) = (Some(id), State::Free),
                LinkFrame::Clock { time } if !self.real_time => self.set_time(Time(time))?,
                _ => arrivals.push(self.messages.arrival(types, frame, size)?),
            }
        }
        Ok(())
    }

    fn set_time(&mut self, time: Time) -> Clause {
        if time < self.time {
            return Err(format!("turns time back from {} to {time}", self.time));
        }
        self.time = time.min(Time::END);
        Ok(())
    }

    fn note_silence(&mut self) -> Clause {
        if self.connection.has_ended() {
            self.state = State::Ended;
        } else if self.heard.elapsed() > PATIENCE {
            return Err(format!("has been silent for {} s", PATIENCE.as_secs()));
        }
        Ok(())
    }
}

/// Waits for the `reset`, and gives its `serial_at`.
fn await_reset(connection: &mut Connection) -> Clause<bool> {
    let started = Instant::now();
    loop {
        connection.exchange();
        match connection.next()? {
            Some((LinkFrame::Reset { version: VERSION, serial_at, .. }, _)) => {
                return Ok(serial_at);
            }
            Some((LinkFrame::Reset { version, .. }, _)) => {
                return Err(frame::wrong_version(version));
            }
            Some((frame, _)) => return Err(frame.out_of_turn()),
            None if connection.has_ended() || started.elapsed() > FIRST_PATIENCE => {
                return Err("has sent no `reset`".into());
            }
            None => sstc_exec::adapter::nap(&mut [connection.interest()], FIRST_PATIENCE),
        }
    }
}

fn fault(clause: String) -> Error {
    Error::new(format!("the simulator {clause}"))
}

impl Adapter for ToSimulator {
    fn send(&mut self, types: &Types, _: Time, channel: Channel, content: Content) -> Result<()> {
        self.connection.send(&messages::frame(types, channel, content)?).map(drop).map_err(fault)
    }

    fn serve(&mut self, types: &Types, _: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        self.listen(types, arrivals).map_err(fault)
    }

    fn interest(&self) -> Option<PollFd<'_>> {
        Some(self.connection.interest())
    }

    fn state(&self) -> State {
        self.state
    }

    fn finish(&mut self, _: Time) {
        self.state = State::Ended;
    }

    fn lock_step(&mut self) -> Option<&mut dyn LockStep> {
        if self.real_time { None } else { Some(self) }
    }

    fn ends_test(&self) -> bool {
        true
    }
}

/// The simulator has the turn whenever the UE has nothing to do at this instant.
impl LockStep for ToSimulator {
    fn next_turn(&self, now: Time, own: Option<OwnTurn>) -> Option<Time> {
        own.is_none_or(|own| own.time > now).then_some(now)
    }

    fn give_turn(&mut self, _: Time, own: Option<OwnTurn>) {
        self.state = State::Busy;
        if let Some(id) = self.unanswered.take() {
            self.connection.signal(&LinkFrame::Idle { id, next: own.map(|own| own.time.0) });
        }
    }

    fn time(&self) -> Time {
        self.time
    }
}

//! AT commands on a serial device, laid out as ITU-T V.250 says: either end of the cable.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::event::PollFd;
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, ControlModes, OptionalActions, QueueSelector};
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, Incoming, State, misfit};
use sstc_exec::trace::Time;

use super::allowance::Allowance;
use super::stream::Stream;

pub const CHANNEL: Channel = "lines";

const LONGEST_LINE: usize = 1 << 16;
/// Takes a modem out of its data state. It is no line: silence stands before and after it.
const ESCAPE: &[u8] = b"+++";
const CONNECT: &[u8] = b"CONNECT";

/// A serial device. It stays open between tests, since closing a device hangs up on a modem.
pub struct Device {
    file: File,
    path: PathBuf,
    /// Present at a modem's end of a pseudo-terminal, which would hang up whenever no one has the
    /// other end open.
    far_end: Option<File>,
    /// The modem has said `CONNECT`, and nothing since shows that it takes commands again.
    is_in_data_state: Arc<AtomicBool>,
}

impl Device {
    /// A terminal's end: eight bits, no parity, no flow control.
    pub fn open(path: &Path, baud: u32) -> io::Result<Self> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(path, flags, Mode::empty())?);
        let mut settings =
            termios::tcgetattr(&file).map_err(|_| io::Error::other("it is not a serial device"))?;
        settings.make_raw();
        settings.control_modes |= ControlModes::CLOCAL | ControlModes::CREAD;
        settings.control_modes -= ControlModes::CRTSCTS | ControlModes::CSTOPB;
        settings.set_speed(baud)?;
        termios::tcsetattr(&file, OptionalActions::Now, &settings)?;
        Ok(Self { file, path: path.into(), far_end: None, is_in_data_state: Arc::default() })
    }

    /// A modem's end of a new pseudo-terminal.
    pub fn pseudo_terminal() -> io::Result<Self> {
        let file = File::from(pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?);
        pty::grantpt(&file)?;
        pty::unlockpt(&file)?;
        rustix::fs::fcntl_setfl(&file, OFlags::NONBLOCK)?;
        let path = PathBuf::from(&*pty::ptsname(&file, Vec::new())?.to_string_lossy());
        let far_end = Some(Self::open(&path, 115_200)?.file);
        Ok(Self { file, path, far_end, is_in_data_state: Arc::default() })
    }

    /// What a terminal opens.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

pub struct Serial {
    stream: Stream<File>,
    name: String,
    is_modem: bool,
    line: TypeId,
    /// The latest command, until a modem has echoed it.
    echo: Option<Vec<u8>>,
    is_in_data_state: Arc<AtomicBool>,
    /// An earlier test has left the modem in its data state, which this one learns as a `CONNECT`.
    owes_connect: bool,
    allowance: Allowance,
    state: State,
}

impl Serial {
    /// Drops what an earlier test has left unread.
    pub fn new(device: &Device, incoming: Incoming<'_>, now: Time) -> Result<Self> {
        let name = format!("the serial device {}", device.path.display());
        let file = (termios::tcflush(&device.file, QueueSelector::IFlush).map_err(io::Error::from))
            .and_then(|()| device.file.try_clone())
            .map_err(|error| Error::new(format!("cannot use {name}: {error}")))?;
        Ok(Self {
            stream: Stream::new(file),
            name,
            is_modem: device.far_end.is_some(),
            line: incoming.named("charstring")?,
            echo: None,
            is_in_data_state: Arc::clone(&device.is_in_data_state),
            owes_connect: device.is_in_data_state.load(Ordering::Relaxed),
            allowance: Allowance::starting(now),
            state: State::Free,
        })
    }

    fn fault(name: &str, clause: &str) -> Error {
        Error::new(format!("{name} {clause}"))
    }
}

impl Adapter for Serial {
    fn send(&mut self, _: &Types, _: Time, _: Channel, content: Content) -> Result<()> {
        let Content::Value(_, line) = content else { return Err(misfit()) };
        let line = line.bytes().ok_or_else(misfit)?;
        if line.iter().any(u8::is_ascii_control) {
            bail!("cannot send \"{}\": an AT line has no control characters", line.escape_ascii());
        }
        self.stream.require_room().map_err(|clause| Self::fault(&self.name, &clause))?;
        self.allowance.earn(line.len());
        if self.is_modem {
            self.stream.write(&[b"\r\n", line, b"\r\n"].concat());
        } else if line == ESCAPE {
            self.stream.write(line);
            self.is_in_data_state.store(false, Ordering::Relaxed);
        } else {
            self.stream.write(&[line, b"\r"].concat());
            self.echo = Some(line.to_vec());
        }
        Ok(())
    }

    fn serve(&mut self, _: &Types, now: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        let ty = self.line;
        let mut arrive = |line: &[u8]| {
            let content = Content::Value(ty, text_of(line));
            arrivals.push(Arrival { channel: CHANNEL, content, size: line.len() });
        };
        if std::mem::take(&mut self.owes_connect) {
            arrive(CONNECT);
        }
        self.stream.exchange();
        while let Some(line) = self.stream.take_until(1, |end| matches!(end, b"\r" | b"\n")) {
            let size = line.len();
            self.allowance.spend(now, size).map_err(|clause| Self::fault(&self.name, &clause))?;
            if size > 0 && self.echo.take_if(|command| command == line).is_none() {
                arrive(line);
            }
            if !self.is_modem && (line.starts_with(CONNECT) || line == b"NO CARRIER") {
                self.is_in_data_state.store(line.starts_with(CONNECT), Ordering::Relaxed);
            }
        }
        if self.is_modem && self.stream.unread() == ESCAPE {
            arrive(self.stream.take(ESCAPE.len()));
        }
        if self.stream.unread().len() > LONGEST_LINE {
            bail!("{} has sent a line of more than {LONGEST_LINE} octets", self.name);
        }
        if self.stream.has_ended() {
            bail!("{} has hung up", self.name);
        }
        Ok(())
    }

    fn interest(&self) -> Option<PollFd<'_>> {
        Some(self.stream.interest())
    }

    fn state(&self) -> State {
        self.state
    }

    fn finish(&mut self, _: Time) {
        self.state = State::Ended;
    }
}

/// An octet that a `charstring` cannot hold becomes `\` and two digits, as in a string of V.250.
pub fn text_of(line: &[u8]) -> Value {
    let escaped = |&octet: &u8| match octet {
        ..0x80 => char::from(octet).into(),
        _ => format!("\\{octet:02X}"),
    };
    line.iter().map(escaped).collect::<String>().as_str().into()
}

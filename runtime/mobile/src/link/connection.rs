//! Frames on a TCP connection.

use std::net::TcpStream;

use rustix::event::PollFd;
use sstc_adapters::Clause;
use sstc_adapters::stream::Stream;

use super::frame::{LinkFrame, excerpt};

/// Holds the longest IP packet, in hex.
const LONGEST_FRAME: usize = 256 << 10;

pub(super) struct Connection(Stream<TcpStream>);

impl Connection {
    pub(super) fn new(stream: TcpStream) -> Self {
        Self(Stream::new(stream))
    }

    /// Queues a frame of bounded size.
    pub(super) fn signal(&mut self, frame: &LinkFrame) {
        self.0.write(&frame.line());
    }

    /// Queues a message, and gives its size.
    pub(super) fn send(&mut self, frame: &LinkFrame) -> Clause<usize> {
        let line = frame.line();
        if line.len() > LONGEST_FRAME {
            return Err(format!("cannot be sent a frame of more than {LONGEST_FRAME} octets"));
        }
        self.require_room()?;
        self.0.write(&line);
        Ok(line.len())
    }

    pub(super) fn require_room(&self) -> Clause {
        self.0.require_room()
    }

    pub(super) fn exchange(&mut self) {
        self.0.exchange();
    }

    /// The next frame that has been read, and its size.
    pub(super) fn next(&mut self) -> Clause<Option<(LinkFrame, usize)>> {
        let oversized = || format!("has sent a frame of more than {LONGEST_FRAME} octets");
        let Some(line) = self.0.take_until(1, |end| end == b"\n") else {
            return match self.0.unread().len() {
                LONGEST_FRAME.. => Err(oversized()),
                1.. if self.has_ended() => Err(format!(
                    "has closed the connection in the middle of a frame: {}",
                    excerpt(self.0.unread())
                )),
                _ => Ok(None),
            };
        };
        if line.len() >= LONGEST_FRAME {
            return Err(oversized());
        }
        let faulty = |why: &str| {
            format!("has sent what is not a frame ({}): {}", excerpt(why.as_bytes()), excerpt(line))
        };
        // The parser would also take the fields of a frame as an array.
        if !line.trim_ascii_start().starts_with(b"{") {
            return Err(faulty("expected a JSON object"));
        }
        match serde_json::from_slice(line) {
            Ok(LinkFrame::Error { reason }) => {
                Err(format!("reports: {}", excerpt(reason.as_bytes())))
            }
            Ok(frame) => Ok(Some((frame, line.len()))),
            Err(error) => Err(faulty(&error.to_string())),
        }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.0.has_ended()
    }

    pub(super) fn interest(&self) -> PollFd<'_> {
        self.0.interest()
    }
}

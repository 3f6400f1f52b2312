//! The events of a run. Every report is a reader of this one stream.
//!
//! An event holds text and positions, never a value or an index into the program, so it can cross
//! threads and be stored. Serialised, it is a line of `--format json`.

mod time;

use std::fmt;

use serde::{Serialize, Serializer};
use sstc_core::types::Verdict;

use crate::image::Site;
pub use time::Time;

/// Takes the events of a run, in order.
pub trait Sink {
    fn detail(&self) -> Detail;
    /// Whether to emit [`Event::Packet`].
    fn wants_packets(&self) -> bool {
        false
    }
    /// The runtime has no source text, so the sink finds the line and column.
    fn locate(&self, site: Site) -> Position;
    fn emit(&self, event: Event);
}

/// Whose [`Activity`] a sink wants. No text is made for the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Nobody,
    /// The MTC and the control part.
    Main,
    Everybody,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
pub enum Event {
    Started {
        module: String,
        test: String,
    },
    #[serde(rename = "verdict")]
    Finished(Box<Outcome>),
    Skipped {
        module: String,
        test: String,
        reason: String,
    },
    Packet(Box<Packet>),
    Warning(Box<Warning>),
    #[serde(untagged)]
    Activity(Box<Activity>),
}

/// A doubt about a running test that does not change its verdict.
#[derive(Clone, Debug, Serialize)]
pub struct Warning {
    pub module: String,
    pub test: String,
    pub step: Option<String>,
    pub message: String,
    pub time: Time,
}

/// Octets on their way across a coded port or a socket, whether or not anyone goes on to receive them.
#[derive(Clone, Debug, Serialize)]
pub struct Packet {
    pub time: Time,
    /// The encoding of the port, or nothing if it is not coded.
    pub encoding: &'static str,
    /// For Wireshark, if the layout of one of the port's types names it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dissector: Option<String>,
    /// As the test sees it. Absent between two parallel components.
    pub direction: Option<Direction>,
    /// Where the MTC is.
    pub phase: Phase,
    pub step: Option<String>,
    pub octets: Octets,
    /// Present if they have crossed a socket.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flow: Option<Flow>,
}

/// The two ends of a socket, as one packet has them.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Flow {
    /// TCP, rather than UDP.
    pub is_stream: bool,
    pub source: std::net::SocketAddr,
    pub destination: std::net::SocketAddr,
}

/// Something that a component or a control part has done.
#[derive(Clone, Debug, Serialize)]
pub struct Activity {
    #[serde(flatten)]
    pub kind: ActivityKind,
    /// A message is reported when it is read, but with the time at which it arrived.
    pub time: Time,
    /// Orders the activities of one instant. A message has the rank of its arrival here too.
    #[serde(skip)]
    pub rank: u64,
    pub component: String,
    /// It is the MTC or the control part, whatever another component is named.
    #[serde(skip)]
    pub is_main: bool,
    pub step: Option<String>,
    #[serde(flatten)]
    pub position: Position,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
pub enum ActivityKind {
    Preamble,
    /// The start of the activity's step.
    Step,
    Postamble,
    Sent(Message),
    Received(Message),
    Timeout {
        timer: String,
    },
    /// The end of a `quiet` during which nothing arrived.
    Quiet {
        duration: Time,
    },
    /// The end of a `wait`.
    Waited {
        duration: Time,
    },
    Log {
        text: String,
    },
    /// `action(..)`: a request to whoever runs the test.
    Action {
        text: String,
    },
    SetVerdict {
        verdict: Verdict,
        reason: Option<String>,
    },
}

#[derive(Clone, Debug, Serialize)]
pub struct Message {
    pub port: String,
    /// Absent for octets that did not decode, on a port that takes no `octetstring`.
    #[serde(rename = "type")]
    pub type_name: Option<String>,
    /// The value, as a program would write it.
    pub text: String,
    /// What crossed a coded port.
    pub octets: Option<Octets>,
    /// Why the octets did not decode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
}

/// Shown and serialised in hex.
#[derive(Clone, Debug)]
pub struct Octets(pub Vec<u8>);

impl fmt::Display for Octets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|octet| write!(f, "{octet:02X}"))
    }
}

impl Serialize for Octets {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Position {
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// The span in the file, for a reader of events that has the source.
    #[serde(skip)]
    pub site: Site,
}

impl Position {
    pub fn is_in_stdlib(&self) -> bool {
        self.file.starts_with("<stdlib>")
    }
}

/// How a test has ended. The step, reason and evidence are those of the first time that a
/// component gave this verdict.
#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    pub module: String,
    pub test: String,
    pub verdict: Verdict,
    pub step: Option<String>,
    pub reason: Option<String>,
    pub duration: Time,
    /// Absent for `pass`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<Evidence>,
}

/// Where a test went wrong, and what led up to it.
#[derive(Clone, Debug, Serialize)]
pub struct Evidence {
    pub time: Time,
    pub component: String,
    pub phase: Phase,
    pub step_position: Option<Position>,
    /// Innermost first, and never empty. Only a fault that stops the component has its callers.
    pub stack: Vec<Frame>,
    /// The `because` of an `expect`.
    pub note: Option<String>,
    /// The path of the first field in `message` that differs from its template.
    pub field: Option<String>,
    /// The message that should not have come.
    pub message: Option<Message>,
    /// The component's last few messages before it, in the order in which they left or arrived.
    pub history: Vec<Exchange>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Preamble,
    #[default]
    Body,
    Postamble,
}

#[derive(Clone, Debug, Serialize)]
pub struct Frame {
    pub function: String,
    #[serde(flatten)]
    pub position: Position,
    /// How often this place is on the stack: more than once in a recursion.
    pub times: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Exchange {
    pub time: Time,
    pub direction: Direction,
    #[serde(flatten)]
    pub message: Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Sent,
    Received,
}

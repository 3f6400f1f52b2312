//! The frames of the UE link, each a line of JSON.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value as Json};
use sstc_exec::trace::Octets;

pub(super) const VERSION: u64 = 1;

/// Times are in nanoseconds since the reset. Unknown keys are ignored, so that they can be added.
#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(super) enum LinkFrame {
    Reset {
        version: u64,
        #[serde(default)]
        test: String,
        #[serde(default)]
        serial_at: bool,
    },
    Ready {
        version: u64,
        lock_step: bool,
        sessions: Option<usize>,
    },
    Clock {
        time: u64,
    },
    Sync {
        id: u64,
    },
    Idle {
        id: u64,
        next: Option<u64>,
    },
    Error {
        reason: String,
    },
    Nas {
        #[serde(deserialize_with = "hex")]
        octets: Octets,
    },
    Ip {
        nsapi: u8,
        #[serde(deserialize_with = "hex")]
        octets: Octets,
    },
    Rrc {
        primitive: String,
        #[serde(flatten)]
        fields: Map<String, Json>,
    },
    At {
        line: String,
    },
}

impl LinkFrame {
    pub(super) fn line(&self) -> Vec<u8> {
        let mut line = serde_json::to_vec(self).expect("every key of a frame is a string");
        line.push(b'\n');
        line
    }

    /// What to say of a peer that has sent this at the wrong moment.
    pub(super) fn out_of_turn(&self) -> String {
        format!("has sent a frame out of turn: {}", excerpt(self.line().trim_ascii_end()))
    }
}

pub(super) fn wrong_version(version: u64) -> String {
    format!("speaks version {version} of the link, where version {VERSION} is needed")
}

/// The start of a peer's text, fit for a reason.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 200;
    let start = String::from_utf8_lossy(&text[..text.len().min(LONGEST)]);
    let start = start.replace(char::is_control, "\u{FFFD}");
    if text.len() > LONGEST { start + "..." } else { start }
}

pub(super) fn hex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Octets, D::Error> {
    let digit = |digit: u8| char::from(digit).to_digit(16);
    let octet = |pair: &[u8]| Some((digit(pair[0])? << 4 | digit(*pair.get(1)?)?) as u8);
    let octets: Option<_> =
        String::deserialize(deserializer)?.as_bytes().chunks(2).map(octet).collect();
    octets.map(Octets).ok_or_else(|| D::Error::custom("octets must be pairs of hex digits"))
}

//! What a compiled program needs while it runs: values, matching, codecs, the scheduler and the
//! trace. It depends on no part of the compiler.
//!
//! This crate joins five parts, each of which uses only those before it: `core`, `codec`, `exec`,
//! `adapters` and `mobile`. What it re-exports of them is promised to users, and nothing else is.

pub mod exec;
pub mod natives;

pub use sstc_core::{Constant, Error, Op, Result, Value, View, place, types};
pub use sstc_exec::{image, trace};

/// What stands between a port and the world outside the process.
pub mod adapter {
    /// Both ends of the UE link, which `docs/ue-link.md` defines.
    pub mod link {
        pub use sstc_mobile::link::{Client, MOST_CLIENTS, OutsideUe, Peer};
    }

    /// AT commands on a serial device.
    pub mod serial {
        pub use sstc_adapters::serial::Device;
    }
}

/// Coding by the layouts of `docs/layouts.md`, and the description of RAW attributes.
pub mod codec {
    pub use sstc_codec::layout::{
        IP, LayoutError, Message, decode, decode_message, encode, has_layouts, inspect_message,
        validate,
    };
    pub use sstc_codec::{DecodeError, RAW, is_known, raw};
    pub use sstc_core::Plans;
}

/// IPv4 and IPv6 packets.
pub mod ip {
    pub use sstc_codec::ip::{Flow, Packet};
}

/// How large a value may be.
pub mod limits {
    pub use sstc_core::limits::MAX_LENGTH;
}

/// Whether a value matches a template.
pub mod matching {
    pub use sstc_core::matching::{length, matches};
}

/// The operations on values that need no running test.
pub mod ops {
    pub use sstc_core::ops::{Op, Operation};
}

/// Values and templates as text.
pub mod show {
    pub use sstc_core::show::{Style, brief, line, styled};
}

/// Traffic flow templates, and the routing of uplink packets by them.
pub mod tft {
    pub use sstc_tft::{Context, Filter, Operation, Procedure, Rejection, Route, apply, route};
}

/// Values and templates, and how native code finds their parts.
pub mod value {
    pub use sstc_core::value::{Kind, MatcherKind, Value, View, layout};
}

//! Running tests: components as coroutines, the virtual clock, ports, verdicts and steps.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub use sstc_core::{Action, AltOutcome};
use sstc_exec::Settings;
use sstc_exec::image::{Entry, Image, Test};
use sstc_exec::trace::Sink;
pub use sstc_exec::{Context, Engine, Performer, Registers, Stopped};
use sstc_mobile::link::{Peer, UeLink};

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// A port with nothing behind it receives what it sends.
    pub loopback: bool,
    /// Wall-clock time for each test, and for a control part between two tests.
    pub timeout: Option<Duration>,
    /// The time that a test in real time spends waiting for its timers is not counted.
    pub timeout_spares_waits: bool,
    /// The other end of the UE link.
    pub peer: Option<Peer<'a>>,
    /// Once set, the running test ends with `error`, after its postamble, and no other starts.
    pub interrupt: Option<&'a AtomicBool>,
    /// `execute` passes over a test that this refuses, and gives `none`.
    pub filter: Option<&'a (dyn Fn(&Test) -> bool + Sync)>,
}

impl Options<'_> {
    pub fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}

/// Runs an entry of the image on the calling thread, and tells the sink what happens.
pub fn run(
    image: &Image,
    engine: &dyn Engine,
    entry: &Entry,
    options: Options<'_>,
    sink: &dyn Sink,
) {
    let Options { loopback, timeout, timeout_spares_waits, peer, interrupt, filter } = options;
    let _seat = match peer {
        Some(Peer::Ue(ue)) => Some(ue.wait_for_seat()),
        _ => None,
    };
    let natives: &[&dyn sstc_exec::Natives] = &[&sstc_adapters::NATIVES, &UeLink(peer)];
    let settings = Settings { loopback, timeout, timeout_spares_waits, interrupt, filter, natives };
    sstc_exec::run(image, engine, entry, settings, sink);
}

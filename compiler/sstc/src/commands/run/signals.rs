//! The signals that end a run early, yet let its tests clean up and its reports be written.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::{mem, ptr};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::flag;

/// A flag that Ctrl-C, SIGTERM and SIGHUP set. Once it is set, Ctrl-C ends the process at once.
///
/// A repeated SIGTERM or SIGHUP does not, since `timeout` and a closing terminal send theirs twice.
pub(super) fn interrupt_flag() -> Arc<AtomicBool> {
    let interrupt = Arc::new(AtomicBool::new(false));
    // Without its handler, a signal still ends the process.
    let _ = flag::register_conditional_default(SIGINT, Arc::clone(&interrupt))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&interrupt)));
    for signal in [SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)) {
        let _ = flag::register(signal, Arc::clone(&interrupt));
    }
    interrupt
}

/// Whether the parent has asked that the signal be ignored, as `nohup` does for SIGHUP.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`. Given no new action, the call only writes the
    // current one to `current`.
    unsafe {
        let mut current: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &raw mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

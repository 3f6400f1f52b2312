//! What a fault in sstc itself looks like.

use std::{panic, process};

use crate::exit::Refusal;
use crate::report::Format;

/// Makes a panic on any thread end the process, since the other threads might wait for it for ever.
pub(crate) fn end_on_panic() {
    let wants_backtrace = std::env::var_os("RUST_BACKTRACE").is_some_and(|it| it != "0");
    let with_backtrace = wants_backtrace.then(panic::take_hook);
    panic::set_hook(Box::new(move |panic| {
        with_backtrace.iter().for_each(|hook| hook(panic));
        let cause = panic.payload_as_str().and_then(|it| it.lines().next()).unwrap_or("a panic");
        let place = panic.location().map(|it| format!(" ({it})")).unwrap_or_default();
        let message = format!("internal error: {cause}{place}; this is a bug in sstc");
        process::exit(Format::Text.refuse(&Refusal::new("internal", message)) as i32);
    }));
}

#[cfg(test)]
mod tests {
    use std::process::Command;
    use std::{env, thread};

    use super::*;

    /// No input is known to cause a panic, so this test runs itself as the process that has one.
    #[test]
    fn a_panic_on_any_thread_ends_the_process_with_one_line() {
        if env::var_os("SSTC_TEST_PANIC").is_some() {
            end_on_panic();
            let _ = thread::spawn(|| panic!("no such type\nat all")).join();
            return;
        }
        let mut itself = Command::new(env::current_exe().unwrap());
        itself.arg("crash::").env("SSTC_TEST_PANIC", "1").env_remove("RUST_BACKTRACE");
        let output = itself.env("NO_COLOR", "1").output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!((output.status.code(), stderr.lines().count()), (Some(2), 1), "{stderr}");
        assert!(stderr.starts_with("error: internal error: no such type ("), "{stderr}");
    }
}

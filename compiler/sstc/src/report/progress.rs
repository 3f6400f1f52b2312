//! A progress bar on a terminal, once a run has taken a while.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use sstc_runtime::trace::Event;

use super::{Reporter, Tally};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(250);

/// Keeps the bar below what another reporter prints.
struct Progress<'a> {
    printer: Box<dyn Reporter + 'a>,
    bar: ProgressBar,
}

/// `tests` is an estimate, since a control part may execute a test many times, or never.
pub(super) fn below<'a>(printer: Box<dyn Reporter + 'a>, tests: usize) -> Box<dyn Reporter + 'a> {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len}  {elapsed}  {wide_msg}");
    let (Ok(style), true) = (style, io::stderr().is_terminal()) else { return printer };
    let bar = ProgressBar::with_draw_target(Some(tests as u64), ProgressDrawTarget::hidden())
        .with_style(style);
    let waiting = bar.downgrade();
    // Without the thread there is just no bar.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(DELAY);
        if let Some(bar) = waiting.upgrade().filter(|bar| !bar.is_finished()) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(TICK);
        }
    });
    Box::new(Progress { printer, bar })
}

impl Reporter for Progress<'_> {
    fn event(&mut self, event: &Event) {
        match event {
            Event::Started { module, test } => {
                self.bar.set_length(self.bar.length().unwrap_or(0).max(self.bar.position() + 1));
                self.bar.set_message(format!("{module}.{test}"));
            }
            Event::Finished(_) | Event::Skipped { .. } => self.bar.inc(1),
            _ => return self.printer.event(event),
        }
        self.bar.suspend(|| {
            self.printer.event(event);
            self.printer.flush();
        });
    }

    fn flush(&mut self) {
        self.printer.flush();
    }

    fn summary(&mut self, tally: &Tally, wall_time: Duration) {
        self.bar.finish_and_clear();
        self.printer.summary(tally, wall_time);
    }
}

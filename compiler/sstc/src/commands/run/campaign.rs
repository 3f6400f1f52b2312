//! Runs the entries of a program on several threads, and reports them as if one ran after another.

use std::cell::RefCell;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use sstc_check::Span;
use sstc_runtime::exec::{self, Engine, Options};
use sstc_runtime::image::{Image, Site, Test};
use sstc_runtime::trace::{Detail, Event, Position, Sink};

use super::plan::Plan;
use crate::exit::Refusal;
use crate::report::{Reporter, Tally};
use crate::results::{Journal, Recorder};
use crate::sources::Sources;

#[derive(Clone, Copy)]
pub(super) struct Campaign<'a> {
    pub(super) image: &'a Image,
    pub(super) engine: &'a dyn Engine,
    pub(super) plan: &'a Plan,
    pub(super) sources: &'a Sources<'a>,
    pub(super) detail: Detail,
    pub(super) wants_packets: bool,
    pub(super) journal: Option<&'a Journal>,
    pub(super) options: Options<'a>,
}

impl Campaign<'_> {
    pub(super) fn run(
        &self,
        threads: usize,
        reporters: &mut [&mut dyn Reporter],
        tally: &mut Tally,
    ) -> Result<(), Refusal> {
        // Unbounded, because a test that waited for its reader would use up its time limit.
        let (senders, receivers): (Vec<_>, Vec<_>) =
            self.image.entries.iter().map(|_| mpsc::channel()).unzip();
        let queue = Mutex::new(senders.into_iter().enumerate());
        let work = || {
            while let Some((index, events)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
                self.run_entry(index, events);
            }
        };
        thread::scope(|scope| {
            let spawn =
                || thread::Builder::new().stack_size(crate::STACK_SIZE).spawn_scoped(scope, work);
            spawn().map_err(|error| Refusal::no_thread(&error))?;
            // Fewer threads than asked for only take longer.
            let _ = (1..threads.min(receivers.len())).try_for_each(|_| spawn().map(drop));
            receivers.into_iter().for_each(|events| relay(&events, reporters, tally));
            Ok(())
        })
    }

    fn run_entry(&self, index: usize, events: Sender<Event>) {
        let filter = |test: &Test| self.plan.jobs[index].allows(test);
        let options = Options { filter: Some(&filter), ..self.options };
        let place = self.plan.jobs[index].place;
        let recorder = self.journal.map(|it| RefCell::new(Recorder::new(it, self.sources, place)));
        let sink = Channel { campaign: self, events, recorder };
        exec::run(self.image, self.engine, &self.image.entries[index], options, &sink);
    }
}

fn relay(events: &Receiver<Event>, reporters: &mut [&mut dyn Reporter], tally: &mut Tally) {
    while let Ok(event) = events.try_recv().or_else(|_| {
        reporters.iter_mut().for_each(|reporter| reporter.flush());
        events.recv()
    }) {
        tally.count(&event);
        reporters.iter_mut().for_each(|reporter| reporter.event(&event));
    }
}

struct Channel<'a> {
    campaign: &'a Campaign<'a>,
    events: Sender<Event>,
    /// Beside the test, so that its record does not wait for those of slower tests before it.
    recorder: Option<RefCell<Recorder<'a>>>,
}

impl Sink for Channel<'_> {
    fn detail(&self) -> Detail {
        self.campaign.detail.max(self.campaign.journal.map_or(Detail::Nobody, |it| it.detail))
    }

    fn wants_packets(&self) -> bool {
        self.campaign.wants_packets
    }

    fn locate(&self, site: Site) -> Position {
        let (file, span) =
            self.campaign.sources.written(site.file, Span::new(site.start, site.end));
        let site = Site { file, start: span.start, end: span.end, ..site };
        let (file, line, column) = self.campaign.sources.place(site.file, site.start);
        Position { file: file.into(), line, column, site }
    }

    fn emit(&self, event: Event) {
        if let Some(recorder) = &self.recorder {
            recorder.borrow_mut().event(&event);
        }
        if let Event::Activity(activity) = &event
            && self.campaign.detail
                < if activity.is_main { Detail::Main } else { Detail::Everybody }
        {
            return;
        }
        // The receiver outlives every entry.
        let _ = self.events.send(event);
    }
}

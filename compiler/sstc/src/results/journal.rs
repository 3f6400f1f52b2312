//! Collects the records of a run. Each is in the result file as soon as its test has ended.

use std::fs::{File, OpenOptions};
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use sstc_runtime::trace::Detail;

use super::{Destinations, Header, Results, TestRecord, file};
use crate::atomic;
use crate::exit::Refusal;

pub(crate) struct Journal {
    header: Header,
    /// Whose activity the reports show.
    pub(crate) detail: Detail,
    state: Mutex<(Vec<TestRecord>, Option<File>)>,
}

impl Journal {
    pub(crate) fn open(destinations: &Destinations, header: Header) -> Result<Self, Refusal> {
        let mut growing = None;
        if let Some(path) = destinations.results.as_ref().filter(|it| it.is_file() || !it.exists())
        {
            atomic::write(path, file::header_line(&header).as_bytes())?;
            growing = OpenOptions::new().append(true).open(path).ok();
        }
        let shows_traces = destinations.html.is_some() || destinations.results.is_some();
        let detail = if shows_traces { Detail::Everybody } else { Detail::Nobody };
        Ok(Self { header, detail, state: Mutex::new((Vec::new(), growing)) })
    }

    pub(super) fn add(&self, record: TestRecord) {
        let (tests, growing) = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(growing) = growing {
            // The whole file is written again at the end, and a fault is reported then.
            let _ = growing.write_all(file::test_line(&record).as_bytes());
        }
        tests.push(record);
    }

    pub(crate) fn close(self, is_complete: bool) -> Results {
        let (mut tests, _) = self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        tests.sort_by_key(|test| test.job);
        Results { header: self.header, tests, is_complete }
    }
}

//! The results of a run as data, and the files that are made from them.
//!
//! `sstc run` and `sstc report` make JUnit and HTML from the same [`Results`], so both give the same.

mod file;
mod html;
mod journal;
mod junit;
mod record;
mod shard;

use std::path::PathBuf;

use crate::atomic;
use crate::exit::Refusal;
use crate::report::Tally;
pub(crate) use file::{Header, read_and_merge};
pub(crate) use journal::{Journal, Recorder};
pub(crate) use record::TestRecord;
pub(crate) use shard::Shard;

pub(crate) struct Results {
    pub(crate) header: Header,
    /// In the order of the run.
    pub(crate) tests: Vec<TestRecord>,
    /// False if the run was interrupted or killed, so that tests may be missing.
    pub(crate) is_complete: bool,
}

const INCOMPLETE: &str = "the run did not reach its end, so tests may be missing";

impl Results {
    pub(crate) fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        tally.interrupted = !self.is_complete;
        self.tests.iter().for_each(|test| tally.add(test.verdict, test.duration));
        tally
    }
}

#[derive(clap::Args)]
pub(crate) struct Destinations {
    /// Write JUnit XML, for Jenkins or GitLab
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// Write one HTML page with a sequence chart for each test
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write a result file, from which `sstc report` makes the others
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
}

impl Destinations {
    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.junit, &self.html, &self.results].into_iter().flatten()
    }

    pub(crate) fn are_any(&self) -> bool {
        self.paths().next().is_some()
    }

    /// Refuses now what could not be written later.
    pub(crate) fn probe(&self) -> Result<(), Refusal> {
        for (position, path) in self.paths().enumerate() {
            if self.paths().take(position).any(|earlier| earlier == path) {
                return Err(Refusal::file(path, "two reports cannot go to one file"));
            }
            atomic::probe(path)?;
        }
        Ok(())
    }

    /// Writes all that it can, even if one fails.
    pub(crate) fn save(&self, results: &Results) -> Result<(), Refusal> {
        let write = |path: &Option<PathBuf>, render: fn(&Results) -> String| {
            path.as_ref().map_or(Ok(()), |path| atomic::write(path, render(results).as_bytes()))
        };
        let stored = write(&self.results, file::render);
        stored.and(write(&self.junit, junit::render)).and(write(&self.html, html::render))
    }
}

//! The results of a run as data, and the files that are made from them.
//!
//! `sstc run` and `sstc report` make JUnit and HTML from the same [`Results`], so both give the same.

mod file;
mod html;
mod journal;
mod junit;
mod merge;
mod record;
mod recorder;
mod shard;

use std::path::PathBuf;

use crate::atomic;
use crate::exit::Refusal;
use crate::report::Tally;
pub(crate) use file::Header;
pub(crate) use journal::Journal;
pub(crate) use merge::read_and_merge;
pub(crate) use record::{TestRecord, Warning};
pub(crate) use recorder::Recorder;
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
        tally.warnings = self.tests.iter().map(|test| test.warnings.len()).sum();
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
    pub(crate) fn probe(&self, capture: Option<&PathBuf>) -> Result<(), Refusal> {
        let paths: Vec<&PathBuf> = self.paths().chain(capture).collect();
        for (position, path) in paths.iter().enumerate() {
            atomic::probe(path)?;
            if paths[..position].iter().any(|earlier| atomic::is_same_file(earlier, path)) {
                return Err(Refusal::file(path, "two reports cannot go to one file"));
            }
        }
        Ok(())
    }

    /// Refuses to replace a result file by a report, from which it cannot be made again.
    pub(crate) fn spare(&self, result_files: &[PathBuf]) -> Result<(), Refusal> {
        let is_input =
            |path: &&PathBuf| result_files.iter().any(|it| atomic::is_same_file(it, path));
        match self.junit.iter().chain(&self.html).find(is_input) {
            Some(path) => {
                Err(Refusal::file(path, "a report cannot replace the results that it is made from"))
            }
            None => Ok(()),
        }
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

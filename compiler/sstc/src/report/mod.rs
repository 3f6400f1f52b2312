//! What sstc prints: diagnostics, and the readers of a run's events.

mod console;
mod failure;
pub(crate) mod json;
pub(crate) mod mutation;
pub(crate) mod obstacles;
pub(crate) mod pcap;
mod progress;
mod snippet;
pub(crate) mod style;
mod tally;
pub(crate) mod trace;

use std::fmt::Display;
use std::time::Duration;

use sstc_check::{Database, Diagnostic};
use sstc_runtime::image::Image;
use sstc_runtime::trace::{Detail, Event};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::sources::Sources;
pub(crate) use style::count;
pub(crate) use tally::Tally;

/// A reader of the events of a run. They come in the same order in every run.
pub(crate) trait Reporter {
    fn event(&mut self, event: &Event);
    /// The next event may be a while in coming.
    fn flush(&mut self) {}
    fn summary(&mut self, _tally: &Tally, _wall_time: Duration) {}
}

/// Says why a command's input is at fault.
pub(crate) fn fail(message: &str) -> Status {
    complain(style::BAD, "error", message);
    Status::Failure
}

pub(crate) fn warn(message: &str) {
    complain(style::DOUBTFUL, "warning", message);
}

fn complain(colour: anstyle::Style, word: &str, message: &str) {
    let word = style::paint(colour, word);
    Output::errors().line(format_args!("{word}: {}", style::printable(message)));
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// One object a line, and nothing else on standard output
    Json,
}

impl Format {
    pub(crate) fn reporter<'a>(
        self,
        sources: &'a Sources<'a>,
        image: &Image,
        detail: Detail,
    ) -> Box<dyn Reporter + 'a> {
        match self {
            Format::Text => {
                let console = Box::new(console::Console::new(sources, image, detail));
                if detail == Detail::Nobody {
                    progress::below(console, image.tests.len())
                } else {
                    console
                }
            }
            Format::Json => Box::new(json::Lines::new()),
        }
    }

    pub(crate) fn diagnose(self, db: &Database, diagnostics: &[Diagnostic]) {
        let locations = diagnostics.iter().flat_map(|diagnostic| {
            diagnostic.related.iter().map(|(location, _)| location).chain([&diagnostic.location])
        });
        let sources = Sources::new(db, locations.map(|location| location.file.0));
        match self {
            Format::Text => {
                let mut output = Output::errors();
                diagnostics.iter().for_each(|it| output.line(snippet::diagnostic(&sources, it)));
            }
            Format::Json => {
                json::print_all(diagnostics.iter().map(|it| json::Problem::located(&sources, it)));
            }
        }
    }

    pub(crate) fn refuse(self, refusal: &Refusal) -> Status {
        match self {
            Format::Text => complain(style::BAD, "error", &refusal.message),
            Format::Json => json::print_all([json::Problem::refusal(refusal)]),
        }
        Status::Refused
    }

    /// Something that the user should know, though nothing is wrong.
    pub(crate) fn note(self, message: &str) {
        match self {
            Format::Text => complain(anstyle::Style::new().bold(), "note", message),
            Format::Json => {
                json::print_all([serde_json::json!({ "event": "note", "message": message })]);
            }
        }
    }

    /// A closing word, which a program that reads JSON has no use for.
    pub(crate) fn remark(self, text: impl Display) {
        if self == Format::Text {
            Output::errors().line(text);
        }
    }
}

//! `sstc report`: the results of an earlier run, or of all its shards, in any form.

use std::path::PathBuf;

use serde_json::json;

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::report::style::{self, paint, printable};
use crate::report::{Format, json};
use crate::results::{Destinations, Results, TestRecord, Warning, read_and_merge};

const EXAMPLES: &str = "\
Examples:
  sstc report run.jsonl --html report.html
  sstc report shard-*.jsonl --junit junit.xml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Files that `sstc run --results` has written: one, or one for each shard
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    destinations: Destinations,

    /// How to print
    #[arg(long, value_enum, default_value_t)]
    pub(super) format: Format,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    arguments.destinations.probe(None)?;
    arguments.destinations.spare(&arguments.files)?;
    let results = read_and_merge(&arguments.files)?;
    arguments.destinations.save(&results)?;
    match arguments.format {
        Format::Text => print(&results),
        Format::Json => {
            json::print_all(results.tests.iter().flat_map(events));
            json::print_all([results.tally()]);
        }
    }
    Ok(results.tally().status())
}

fn print(results: &Results) {
    let mut output = Output::styled();
    for test in &results.tests {
        let word =
            paint(test.verdict.map_or(style::FAINT, style::of), format_args!("{:7}", test.word()));
        output.line(
            format!("{word}  {}", printable(&format!("{}  {}", test.name(), test.headline())))
                .trim_end(),
        );
        test.warnings.iter().for_each(|warning| output.line(warning.console_line()));
    }
    output.line(format_args!("\n{}", results.tally()));
}

/// As `sstc run` prints them, without the evidence.
fn events(record: &TestRecord) -> impl Iterator<Item = serde_json::Value> {
    let warnings = record.warnings.iter().map(|Warning { step, message, time }| {
        json!({
            "event": "warning", "module": record.module, "test": record.test,
            "step": step, "message": message, "time": time,
        })
    });
    warnings.chain([verdict(record)])
}

fn verdict(record: &TestRecord) -> serde_json::Value {
    let TestRecord { module, test, step, reason, duration, .. } = record;
    match record.verdict {
        None => json!({ "event": "skipped", "module": module, "test": test, "reason": reason }),
        Some(verdict) => json!({
            "event": "verdict", "module": module, "test": test, "verdict": verdict,
            "step": step, "reason": reason, "duration": duration,
        }),
    }
}

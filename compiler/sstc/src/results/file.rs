//! The result file: a header, a line of JSON for each test, and a line that marks the end.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Results, Shard, TestRecord};
use crate::exit::Refusal;
use crate::report::count;
use crate::text;

const FORMAT: &str = "sstc-results";
const VERSION: u32 = 1;
const LARGEST_IN_MIB: u64 = 2048;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    format: String,
    version: u32,
    /// The same in all shards of one run.
    pub(super) run: String,
    pub(super) shard: Shard,
    /// As `NAME=VALUE`.
    pub(super) settings: Vec<String>,
}

impl Header {
    /// `identity` is whatever decides which tests there are and how they go.
    pub(crate) fn new(identity: impl Hash, shard: Shard, settings: &[String]) -> Self {
        let mut hasher = DefaultHasher::new();
        (identity, settings).hash(&mut hasher);
        let run = format!("{:016x}", hasher.finish());
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            run,
            shard,
            settings: settings.to_vec(),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Line<T> {
    Test(T),
    /// The count shows a line that an editor or a filter has lost, which may have been the failure.
    End {
        complete: bool,
        tests: usize,
    },
}

fn line(object: &impl Serialize) -> String {
    serde_json::to_string(object).expect("every key is a string") + "\n"
}

pub(super) fn header_line(header: &Header) -> String {
    line(header)
}

pub(super) fn test_line(test: &TestRecord) -> String {
    line(&Line::Test(test))
}

pub(super) fn render(results: &Results) -> String {
    let mut text = header_line(&results.header);
    text.extend(results.tests.iter().map(test_line));
    text + &line(&Line::<()>::End { complete: results.is_complete, tests: results.tests.len() })
}

pub(super) fn read(path: &Path) -> Result<Results, Refusal> {
    let text = text::read_up_to(path, LARGEST_IN_MIB)?;
    let mut lines = text.split_inclusive('\n').zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let header = read_header(lines.next().map_or("", |(line, _)| line));
    let mut results = Results {
        header: header.map_err(|it| Refusal::file(path, it))?,
        tests: Vec::new(),
        is_complete: false,
    };
    let mut has_ended = false;
    for (line, number) in lines {
        let damaged = |why: &str| Refusal::file(path, format!("line {number} {why}"));
        match serde_json::from_str(line) {
            _ if has_ended => return Err(damaged("comes after the end of the results")),
            Ok(Line::Test(test)) => results.tests.push(test),
            Ok(Line::End { tests, .. }) if tests != results.tests.len() => {
                let (expected, found) = (count(tests, "test"), results.tests.len());
                return Err(damaged(&format!(
                    "ends a run of {expected}, but the file has {found}"
                )));
            }
            Ok(Line::End { complete, .. }) => (has_ended, results.is_complete) = (true, complete),
            // The run was killed while it wrote this line.
            Err(_) if !line.ends_with('\n') => {}
            Err(error) => return Err(damaged(&format!("is damaged at column {}", error.column()))),
        }
    }
    Ok(results)
}

fn read_header(line: &str) -> Result<Header, String> {
    let json: serde_json::Value = serde_json::from_str(line).unwrap_or_default();
    match json["version"].as_u64().filter(|_| json["format"] == FORMAT) {
        None => Err("this is not a result file; `sstc run --results FILE` writes one".to_owned()),
        Some(version) if version > VERSION.into() => {
            Err(format!("it has format version {version}, which needs a newer sstc"))
        }
        Some(_) => {
            serde_json::from_value(json).map_err(|error| format!("its header is damaged: {error}"))
        }
    }
}

//! Joins the result files of a run's shards, and refuses any set that is not one whole run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{Header, Results, Shard, TestRecord, file};
use crate::exit::Refusal;

/// By their index, each with its file.
type Shards<'a> = BTreeMap<usize, (&'a Path, Results)>;

pub(crate) fn read_and_merge(paths: &[PathBuf]) -> Result<Results, Refusal> {
    let refuse = |message| Refusal::new("shard", message);
    let mut shards = Shards::new();
    for path in paths {
        let results = file::read(path)?;
        require_fit(&shards, path, &results.header).map_err(refuse)?;
        shards.insert(results.header.shard.index, (path, results));
    }
    let header = header_of_whole(&shards).map_err(refuse)?;
    let is_complete = shards.values().all(|(_, shard)| shard.is_complete);
    let mut tests: Vec<TestRecord> =
        shards.into_values().flat_map(|(_, shard)| shard.tests).collect();
    tests.sort_by_key(|test| test.job);
    Ok(Results { header, tests, is_complete })
}

fn require_fit(shards: &Shards<'_>, path: &Path, header: &Header) -> Result<(), String> {
    let (path, Header { run, shard, .. }) = (path.display(), header);
    if let Some((other, Results { header: known, .. })) = shards.values().next()
        && (&known.run, known.shard.count) != (run, shard.count)
    {
        return Err(format!(
            "{} and {path} are not from one run: their sources, settings or numbers of shards differ",
            other.display()
        ));
    }
    match shards.get(&shard.index) {
        Some((other, _)) => {
            Err(format!("shard {shard} is doubled, in {} and {path}", other.display()))
        }
        None => Ok(()),
    }
}

fn header_of_whole(shards: &Shards<'_>) -> Result<Header, String> {
    let (_, first) = shards.values().next().ok_or("there is no result file")?;
    let count = first.header.shard.count;
    if let Some(index) = (1..=count).find(|index| !shards.contains_key(index)) {
        let others = match count - shards.len() - 1 {
            0 => String::new(),
            more => format!(", and {more} more"),
        };
        return Err(format!("shard {} is missing{others}", Shard { index, count }));
    }
    let mut header = first.header.clone();
    header.shard = Shard::WHOLE;
    Ok(header)
}

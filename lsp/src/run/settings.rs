//! How the client wants tests to be run, from its `initializationOptions`.

use std::time::Duration;

use serde_json::Value;

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(60);
const LONGEST_TIME_LIMIT: Duration = Duration::from_secs(7 * 24 * 3600);

pub(crate) struct Settings {
    pub(super) time_limit: Duration,
    pub(super) arguments: Vec<String>,
}

impl Settings {
    /// To pass over a faulty setting could run a test against another UE than the one that is meant.
    pub(crate) fn new(options: &Value) -> Result<Self, String> {
        let time_limit = match &options["runTimeout"] {
            Value::Null => DEFAULT_TIME_LIMIT,
            given => time_limit(given)
                .ok_or_else(|| format!("`runTimeout` must be a number of seconds, not {given}"))?,
        };
        let arguments = match &options["runArguments"] {
            Value::Null => Vec::new(),
            given => serde_json::from_value(given.clone())
                .map_err(|_| format!("`runArguments` must be a list of strings, not {given}"))?,
        };
        Ok(Self { time_limit, arguments })
    }
}

fn time_limit(seconds: &Value) -> Option<Duration> {
    let seconds = seconds.as_f64().filter(|seconds| *seconds > 0.0)?;
    Some(Duration::from_secs_f64(seconds.min(LONGEST_TIME_LIMIT.as_secs_f64())))
}

//! The summary with which `sstc check` ends on a suite that needs more than sstc has.

use std::collections::BTreeMap;

use serde_json::json;
use sstc_check::Obstacles;

use super::{Format, count, json, style};
use crate::output::Output;

pub(crate) fn print(obstacles: &Obstacles, format: Format) {
    let Obstacles { unsupported, missing_modules, functions_without_code, other_errors } =
        obstacles;
    if unsupported.is_empty() && missing_modules.is_empty() && functions_without_code.is_empty() {
        return;
    }
    if format == Format::Json {
        return json::print_all([json!({
            "event": "obstacles",
            "unsupported": unsupported,
            "missing_modules": missing_modules,
            "functions_without_code": functions_without_code,
            "other_errors": other_errors,
        })]);
    }
    let parts = [
        ("unsupported features", most_first(unsupported, "use")),
        ("missing modules", most_first(missing_modules, "import")),
        (
            "external functions with no code (an error only if called)",
            functions_without_code.clone(),
        ),
    ];
    let mut output = Output::errors();
    output.line("\nWhat stands in the way of running this suite:");
    for (title, lines) in parts.iter().filter(|(_, lines)| !lines.is_empty()) {
        output.line(format_args!("  {title}:"));
        lines.iter().for_each(|line| output.line(format_args!("    {}", style::printable(line))));
    }
    if *other_errors > 0 {
        output.line(format_args!("  {}", count(*other_errors, "other error")));
    }
}

fn most_first(counts: &BTreeMap<String, usize>, noun: &str) -> Vec<String> {
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, number)| std::cmp::Reverse(**number));
    counts.iter().map(|(name, number)| format!("{name} ({})", count(**number, noun))).collect()
}

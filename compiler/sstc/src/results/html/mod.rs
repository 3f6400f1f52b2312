//! One page with a summary and a sequence chart for each test. It has no script and loads nothing.

mod chart;
mod fields;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use sstc_runtime::types::Verdict;

use super::record::Failure;
use super::{INCOMPLETE, Results, TestRecord};
use crate::report::style::{count, duration, printable};

/// With more tests than this, only those that have not passed start unfolded.
const FEW_TESTS: usize = 3;

pub(super) fn render(results: &Results) -> String {
    let tally = results.tally();
    let totals = anstream::adapter::strip_str(&tally.to_string()).to_string();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { "sstc: " (totals) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                h1 { "Test results" }
                p #totals { (totals) }
                @if !results.is_complete { p .error { "Warning: " (INCOMPLETE) "." } }
                @if !results.header.settings.is_empty() {
                    p { "With " code { (printable(&results.header.settings.join(" "))) } }
                }
                (summary(&results.tests))
                @for (number, test) in results.tests.iter().enumerate() {
                    (section(number, test, results.tests.len() <= FEW_TESTS))
                }
                footer { "Made by sstc. Times are protocol time. These verdicts are no certification." }
            }
        }
    };
    page.into_string()
}

fn badge(test: &TestRecord) -> Markup {
    html! { span class={ "badge " (test.word()) } { (test.word()) } }
}

fn summary(tests: &[TestRecord]) -> Markup {
    html! {
        table #summary {
            tr { th { "Verdict" } th { "Test" } th { "Time" } th { "Reason" } }
            @for (number, test) in tests.iter().enumerate() {
                tr {
                    td { (badge(test)) }
                    td { a href={ "#test-" (number) } { (printable(&test.name())) } }
                    td .time { @if test.verdict.is_some() { (duration(test.duration.seconds())) } }
                    td {
                        (printable(&test.headline()))
                        @if !test.warnings.is_empty() { " " span .warning { (count(test.warnings.len(), "warning")) } }
                    }
                }
            }
        }
    }
}

fn section(number: usize, test: &TestRecord, is_one_of_few: bool) -> Markup {
    let has_gone_wrong = test.verdict.is_some_and(|verdict| verdict != Verdict::Pass);
    html! {
        details .test open[has_gone_wrong || !test.warnings.is_empty() || is_one_of_few] {
            summary { (badge(test)) " " (printable(&test.name())) }
            // A link to something inside unfolds the test.
            div id={ "test-" (number) } {
                @if !test.headline().is_empty() { p .reason { (printable(&test.headline())) } }
                @for warning in &test.warnings { p .warning { "warning: " (warning.headline()) } }
                @if let Some(failure) = &test.failure { (place(failure)) }
                @if !test.trace.is_empty() { (chart::chart(test)) }
            }
        }
    }
}

fn place(failure: &Failure) -> Markup {
    html! {
        pre .source { span .place { (printable(&failure.file)) ":" (failure.line) } "\n" (printable(&failure.source)) }
        @if let Some(note) = &failure.note { p { (printable(note)) } }
    }
}

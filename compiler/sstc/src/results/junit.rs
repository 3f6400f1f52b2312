//! JUnit XML, as Jenkins and GitLab read it. Only `pass` is a success: `inconc` and `none` are errors.

use std::collections::HashMap;
use std::io;

use quick_xml::Writer;
use quick_xml::events::BytesText;
use sstc_runtime::trace::Time;
use sstc_runtime::types::Verdict;

use super::{INCOMPLETE, Results, TestRecord};
use crate::report::style::printable;

type Xml = Writer<Vec<u8>>;

pub(super) fn render(results: &Results) -> String {
    let lost = (!results.is_complete).then(|| TestRecord {
        job: 0,
        module: "sstc".to_owned(),
        test: "run".to_owned(),
        verdict: Some(Verdict::Error),
        step: None,
        reason: Some(INCOMPLETE.to_owned()),
        duration: Time::ZERO,
        failure: None,
        warnings: Vec::new(),
        trace: Vec::new(),
    });
    let tests: Vec<&TestRecord> = results.tests.iter().chain(&lost).collect();
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    element(&mut xml, "testsuites", &totals("sstc", &tests), |xml| {
        suites(&tests).iter().try_for_each(|tests| {
            element(xml, "testsuite", &totals(&tests[0].module, tests), |xml| cases(xml, tests))
        })
    })
    .expect("writing to memory cannot fail");
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n",
        String::from_utf8_lossy(&xml.into_inner())
    )
}

/// The tests of each module, even where those of other modules ran between them.
fn suites<'a>(tests: &[&'a TestRecord]) -> Vec<Vec<&'a TestRecord>> {
    let mut suites: Vec<Vec<&TestRecord>> = Vec::new();
    let mut positions = HashMap::new();
    for &test in tests {
        let position = *positions.entry(&test.module).or_insert_with(|| {
            suites.push(Vec::new());
            suites.len() - 1
        });
        suites[position].push(test);
    }
    suites
}

fn element(
    xml: &mut Xml,
    name: &str,
    attributes: &[(&str, String)],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    start(xml, name, attributes).write_inner_content(content).map(drop)
}

fn start<'a>(
    xml: &'a mut Xml,
    name: &'a str,
    attributes: &[(&str, String)],
) -> quick_xml::writer::ElementWriter<'a, Vec<u8>> {
    let with = |element: quick_xml::writer::ElementWriter<'a, _>, (key, value): &(&str, String)| {
        element.with_attribute((*key, printable(value).replace('\n', " ").as_str()))
    };
    attributes.iter().fold(xml.create_element(name), with)
}

/// The element that marks a test that has not passed.
fn mark(test: &TestRecord) -> Option<&'static str> {
    match test.verdict {
        Some(Verdict::Pass) => None,
        Some(Verdict::Fail) => Some("failure"),
        Some(_) => Some("error"),
        None => Some("skipped"),
    }
}

fn seconds(time: Time) -> String {
    format!("{:.3}", time.seconds())
}

fn totals(name: &str, tests: &[&TestRecord]) -> [(&'static str, String); 6] {
    let count = |wanted| tests.iter().filter(|test| mark(test) == Some(wanted)).count().to_string();
    [
        ("name", name.to_owned()),
        ("tests", tests.len().to_string()),
        ("failures", count("failure")),
        ("errors", count("error")),
        ("skipped", count("skipped")),
        ("time", seconds(tests.iter().fold(Time::ZERO, |sum, test| sum + test.duration))),
    ]
}

fn cases(xml: &mut Xml, tests: &[&TestRecord]) -> io::Result<()> {
    let mut runs = HashMap::new();
    for test in tests {
        // GitLab would show only the first of several runs that have one name.
        let name = match *runs.entry(&test.test).and_modify(|run| *run += 1).or_insert(1) {
            1 => test.test.clone(),
            run => format!("{} ({run})", test.test),
        };
        let mut attributes = vec![
            ("classname", test.module.clone()),
            ("name", name),
            ("time", seconds(test.duration)),
        ];
        attributes.extend(test.failure.as_ref().map(|failure| ("file", failure.file.clone())));
        if mark(test).is_none() && test.warnings.is_empty() {
            start(xml, "testcase", &attributes).write_empty()?;
        } else {
            element(xml, "testcase", &attributes, |xml| findings(xml, test))?;
        }
    }
    Ok(())
}

fn findings(xml: &mut Xml, test: &TestRecord) -> io::Result<()> {
    if let Some(mark) = mark(test) {
        let mut attributes = vec![("message", test.headline())];
        attributes.extend(test.verdict.map(|verdict| ("type", verdict.to_string())));
        start(xml, mark, &attributes)
            .write_text_content(BytesText::new(&printable(&story(test))))?;
    }
    if !test.warnings.is_empty() {
        let lines = test.warnings.iter().map(|it| format!("warning: {}\n", it.headline()));
        start(xml, "system-err", &[])
            .write_text_content(BytesText::new(&lines.collect::<String>()))?;
    }
    Ok(())
}

fn story(test: &TestRecord) -> String {
    let mut lines = vec![format!("{}: {}", test.word(), test.headline())];
    if let Some(failure) = &test.failure {
        lines.push(format!("{}:{}: {}", failure.file, failure.line, failure.source));
        lines.extend(failure.note.clone());
        if let Some(message) = &failure.message {
            lines.push(format!("received on {}: {}", message.port, message.text));
            lines.extend(message.octets.as_ref().map(|octets| format!("octets: {octets}")));
        }
    }
    lines.join("\n")
}

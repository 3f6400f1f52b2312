//! `sstc list`

use serde::Serialize;

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::project::ProjectArguments;
use crate::report::{Format, json, style};
use crate::sources::Sources;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(super) project: ProjectArguments,
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "test")]
struct Listed<'a> {
    module: &'a str,
    test: &'a str,
    file: &'a str,
    line: usize,
    doc: Option<&'a str>,
    requires: Option<&'a str>,
    needs_arguments: bool,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let project = arguments.project.load()?;
    if project.has_errors() {
        arguments.project.format.remark(project.summary());
        return Ok(Status::Refused);
    }
    let modules = project.db.modules();
    let sources = Sources::new(&project.db, modules.iter().map(|module| module.file.0));
    let tests =
        modules.iter().flat_map(|module| module.tests.iter().map(move |test| (module, test)));
    let tests = tests.map(|(module, test)| {
        let (file, line, _) = sources.place(test.location.file.0, test.location.span.start);
        Listed {
            module: &module.name,
            test: &test.name,
            file,
            line,
            doc: test.doc.as_deref(),
            requires: test.requires.as_deref(),
            needs_arguments: test.needs_arguments,
        }
    });
    match arguments.project.format {
        Format::Text => print_table(&tests.collect::<Vec<_>>()),
        Format::Json => json::print_all(tests),
    }
    Ok(Status::Success)
}

fn print_table(tests: &[Listed<'_>]) {
    let name = |test: &Listed<'_>| format!("{}.{}", test.module, test.test);
    let width = tests.iter().map(|test| name(test).len()).max().unwrap_or(0);
    let mut output = Output::styled();
    for test in tests {
        let title = test.doc.and_then(|doc| doc.lines().next()).map(style::printable);
        let requires = test.requires.map(|condition| format!("requires {condition}"));
        let arguments = test.needs_arguments.then(|| "needs arguments".to_owned());
        let remarks = [requires, arguments].into_iter().flatten();
        let remarks = remarks.map(|remark| style::paint(style::FAINT, format!("({remark})")));
        let about: Vec<String> = title.into_iter().chain(remarks).collect();
        output.line(format!("{:width$}  {}", name(test), about.join(" ")).trim_end());
    }
}

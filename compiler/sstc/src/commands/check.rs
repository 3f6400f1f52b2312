//! `sstc check`

use crate::config::ConfigArguments;
use crate::exit::{Refusal, Status};
use crate::project::ProjectArguments;
use crate::report::obstacles;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(super) project: ProjectArguments,

    #[command(flatten)]
    config: ConfigArguments,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let format = arguments.project.format;
    let mut project = arguments.project.load_and_lint()?;
    if let Err(refusal) = arguments.config.apply(&mut project, format) {
        format.refuse(&refusal);
        project.unreadable += 1;
        project.file_count += 1;
    }
    format.remark(project.summary());
    let mut found = project.db.obstacles(&project.diagnostics);
    found.other_errors += project.unreadable;
    obstacles::print(&found, format);
    Ok(if project.has_errors() { Status::Refused } else { Status::Success })
}

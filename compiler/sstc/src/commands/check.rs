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
    arguments.config.apply(&mut project, format)?;
    format.remark(project.summary());
    obstacles::print(&project.db.obstacles(&project.diagnostics), format);
    Ok(if project.has_errors() { Status::Refused } else { Status::Success })
}

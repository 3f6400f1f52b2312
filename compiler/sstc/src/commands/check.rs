//! `sstc check`

use crate::exit::{Refusal, Status};
use crate::project::ProjectArguments;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(super) project: ProjectArguments,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let project = arguments.project.load_and_lint()?;
    arguments.project.format.remark(project.summary());
    Ok(if project.has_errors() { Status::Refused } else { Status::Success })
}

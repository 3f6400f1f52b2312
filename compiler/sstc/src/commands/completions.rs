//! `sstc completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::exit::Status;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  sstc completions bash > ~/.local/share/bash-completion/completions/sstc
  sstc completions fish > ~/.config/fish/completions/sstc.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[arg(value_enum)]
    shell: Shell,
}

pub(super) fn execute(arguments: &Arguments) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::Arguments::command(), "sstc", &mut script);
    Output::verbatim().line(String::from_utf8_lossy(&script).trim_end());
    Status::Success
}

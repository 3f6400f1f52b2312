//! `sstc encode`

use sstc_check::ValueError;
use sstc_runtime::codec;
use sstc_runtime::trace::Octets;

use crate::exit::{Refusal, Status};
use crate::nas::{LinkArguments, Messages};
use crate::output::Output;
use crate::{report, text};

const EXAMPLE: &str = "SmStatus:{ ti := { flag := 0, number := 0 }, cause := invalid_ti }";

const EXAMPLES: &str = "\
Examples:
  echo 'SmStatus:{ ti := { 0, 0 }, cause := invalid_ti }' | sstc encode --uplink
  sstc decode --uplink 0a5551 | sstc encode --uplink";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    link: LinkArguments,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let (text, link) = (text::read_input()?, arguments.link.link());
    if text.trim().is_empty() {
        let message = format!("standard input is empty; expected a value such as `{EXAMPLE}`");
        return Err(Refusal::new("usage", message));
    }
    let mut messages = Messages::load();
    // A value that is copied from a program may bring its semicolon.
    let value = text.trim_end().trim_end_matches(';');
    let (ty, value) = messages.read(value).map_err(|error| locate(&text, &error))?;
    if !messages.on(link).contains(&ty) {
        let name = &messages.types()[ty].name;
        return Ok(report::fail(&match messages.on(link.opposite()).contains(&ty) {
            true => format!("`{name}` is a message of the {} only", link.opposite().name()),
            false => format!("expected the type of a message and its value, as in `{EXAMPLE}`"),
        }));
    }
    Ok(match codec::encode(messages.types(), ty, &value) {
        Ok(octets) => {
            Output::verbatim().line(Octets(octets).to_string().to_ascii_lowercase());
            Status::Success
        }
        Err(error) => report::fail(&error.to_string()),
    })
}

fn locate(text: &str, error: &ValueError) -> Refusal {
    let before = &text[..text.floor_char_boundary(error.offset)];
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
    Refusal::new("value", format!("line {line}, column {column}: {}", error.message))
}

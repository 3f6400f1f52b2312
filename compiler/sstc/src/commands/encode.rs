//! `sstc encode`

use sstc_check::ValueError;
use sstc_runtime::codec;
use sstc_runtime::trace::Octets;

use crate::chosen_type::{ChosenType, TypeArguments};
use crate::exit::{Refusal, Status};
use crate::nas::{LinkArguments, Messages};
use crate::output::Output;
use crate::{additions, report, text};

const EXAMPLE: &str = "SmStatus:{ ti := { flag := 0, number := 0 }, cause := invalid_ti }";

const EXAMPLES: &str = "\
Examples:
  echo 'SmStatus:{ ti := { 0, 0 }, cause := invalid_ti }' | sstc encode --uplink
  sstc decode --uplink 0a5551 | sstc encode --uplink
  sstc encode --from s1ap/ --type S1AP-PDU-Descriptions.S1AP-PDU --encoding aper < value.sst";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    link: LinkArguments,

    #[command(flatten)]
    source: TypeArguments,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let (text, link) = (text::read_input()?, arguments.link.link());
    if text.trim().is_empty() {
        let message = format!("standard input is empty; expected a value such as `{EXAMPLE}`");
        return Err(Refusal::new("usage", message));
    }
    // A value that is copied from a program may bring its semicolon.
    let value = text.trim_end().trim_end_matches(';');
    if let Some(name) = &arguments.link.ty {
        return encode_as(&arguments.source.load(name)?, value);
    }
    let mut messages = Messages::load();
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

fn encode_as(chosen: &ChosenType, text: &str) -> Result<Status, Refusal> {
    let ChosenType { project, definition, declared, types, ty, codec } = chosen;
    let constant = project.db.read_value_of(*definition, *declared, text);
    let value = constant.map_err(|error| locate(text, &error))?.value();
    additions::restore(types, *ty, &value, text).map_err(|why| Refusal::new("value", why))?;
    Ok(match codec.encode(types, *ty, &value) {
        Ok(octets) => {
            let octets = Octets(octets.bytes().unwrap_or_default().to_vec());
            Output::verbatim().line(octets.to_string().to_ascii_lowercase());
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

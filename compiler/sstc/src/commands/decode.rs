//! `sstc decode`

use sstc_runtime::codec::{self, DecodeError, Message};
use sstc_runtime::show::{self, Style};
use sstc_runtime::trace::Octets;

use crate::chosen_type::{ChosenType, TypeArguments};
use crate::exit::{Refusal, Status};
use crate::nas::{Link, LinkArguments, Messages};
use crate::output::Output;
use crate::{additions, hex, report};

const STYLE: Style = Style { width: Some(80), hide_omitted: true, enumerated_numbers: true };

const EXAMPLES: &str = "\
Examples:
  sstc decode --uplink 0a5551
  sstc decode --downlink 0x8A 0x46 0x24
  sstc decode --from s1ap/ --type S1AP-PDU-Descriptions.S1AP-PDU --encoding aper 200e0003000000";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    link: LinkArguments,

    #[command(flatten)]
    source: TypeArguments,

    /// The message, with or without spaces, colons, 0x or '..'O; - reads standard input
    #[arg(required = true)]
    hex: Vec<String>,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let (octets, link) = (hex::from_arguments(&arguments.hex)?, arguments.link.link());
    if let Some(name) = &arguments.link.ty {
        return Ok(decode_as(&arguments.source.load(name)?, &octets));
    }
    let messages = Messages::load();
    let types = messages.types();
    let message = match codec::inspect_message(types, messages.on(link), &octets) {
        Ok(message) => message,
        Err(error) => return Ok(report::fail(&explain(&messages, link, &octets, &error))),
    };
    warn_of_losses(&messages, &message, &octets);
    let Message { ty, value, .. } = message;
    let mut output = Output::verbatim();
    output.line(format_args!("// {}", messages.title(ty)));
    output.line(format_args!("{}:{}", types[ty].name, show::styled(types, ty, &value, STYLE)));
    Ok(Status::Success)
}

fn decode_as(chosen: &ChosenType, octets: &[u8]) -> Status {
    let (types, ty) = (&chosen.types, chosen.ty);
    let reading = match chosen.codec.read_message(types, &[ty], octets) {
        Ok(reading) => reading,
        Err(error) => return report::fail(&format!("cannot decode {}", error.message)),
    };
    reading.remarks.iter().for_each(|it| report::warn(&format!("{}; {}", it.text, it.fate)));
    let style = Style { enumerated_numbers: false, ..STYLE };
    let (mut output, value) = (Output::verbatim(), &reading.value);
    output.line(format_args!("{}:{}", types[ty].name, show::styled(types, ty, value, style)));
    additions::comments(types, ty, value).iter().for_each(|line| output.line(line));
    Status::Success
}

fn explain(messages: &Messages, link: Link, octets: &[u8], error: &DecodeError) -> String {
    let what = error.recognised.map_or("the message", |ty| messages.title(ty));
    let complaint = format!("cannot decode {what}: {}", error.message);
    let other = link.opposite();
    let meant = match codec::decode_message(messages.types(), messages.on(other), octets) {
        Ok((ty, _)) => Some(ty),
        Err(there) => there.recognised.filter(|_| error.recognised.is_none()),
    };
    match meant {
        Some(ty) => format!("{complaint}; with --{} it is {}", other.name(), messages.title(ty)),
        None => complaint,
    }
}

/// Tells of what the octets hold and the value does not.
fn warn_of_losses(messages: &Messages, message: &Message, octets: &[u8]) {
    message.ignored.iter().for_each(|element| report::warn(element));
    if message.ignored.is_empty()
        && let Ok(again) = codec::encode(messages.types(), message.ty, &message.value)
        && again != octets
    {
        let again = Octets(again);
        report::warn(&format!("spare bits or surplus octets are ignored; this encodes as {again}"));
    }
}

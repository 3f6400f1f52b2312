//! `sstc tft`

use std::ops::RangeInclusive;

use sstc_runtime::ip::Flow;
use sstc_runtime::tft::{self, Context, Operation, Procedure};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::{hex, report};

const NSAPIS: RangeInclusive<u8> = 5..=15;

const EXAMPLES: &str = "\
Examples:
  sstc tft --context 5 --context 6=21210903500036 - < packet.hex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A context of the PDP address, and the value of its TFT without IEI and length; may be repeated
    #[arg(long = "context", required = true, value_name = "NSAPI[=TFT_HEX]", value_parser = parse_context)]
    contexts: Vec<CodedContext>,

    /// The IPv4 or IPv6 packet; - reads standard input
    #[arg(required = true, value_name = "PACKET_HEX")]
    packet: Vec<String>,
}

#[derive(Clone)]
struct CodedContext {
    nsapi: u8,
    tft: Option<Vec<u8>>,
}

fn parse_context(text: &str) -> Result<CodedContext, String> {
    let (nsapi, tft) = text.split_once('=').map_or((text, None), |(nsapi, tft)| (nsapi, Some(tft)));
    let nsapi = nsapi.trim().parse().ok().filter(|nsapi| NSAPIS.contains(nsapi));
    Ok(CodedContext {
        nsapi: nsapi.ok_or("an NSAPI is a number from 5 to 15")?,
        tft: tft.map(hex::parse).transpose()?,
    })
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let packet = hex::from_arguments(&arguments.packet)?;
    if let Some(nsapi) = repeated(arguments.contexts.iter().map(|context| context.nsapi)) {
        return Err(Refusal::new("usage", format!("two contexts have NSAPI {nsapi}")));
    }
    let route = match route(&arguments.contexts, &packet) {
        Ok(route) => route,
        Err(message) => return Ok(report::fail(&message)),
    };
    let mut output = Output::verbatim();
    output.line(route.nsapi.map_or("discard".into(), |nsapi| nsapi.to_string()));
    route.reasons.iter().for_each(|reason| output.line(reason));
    Ok(Status::Success)
}

fn route(contexts: &[CodedContext], packet: &[u8]) -> Result<tft::Route, String> {
    let contexts = contexts.iter().map(CodedContext::decode).collect::<Result<Vec<_>, _>>()?;
    let flow = Flow::of(packet).map_err(|why| format!("cannot decode the packet: {why}"))?;
    let uplink = contexts.iter().flat_map(|it| &it.filters).filter(|it| it.is_for_uplink());
    if let Some(precedence) = repeated(uplink.map(|filter| filter.precedence)) {
        report::warn(&format!("two filters have precedence {precedence}; the first given wins"));
    }
    if contexts.iter().filter(|context| context.filters.is_empty()).count() > 1 {
        report::warn("only one context may be without a TFT; the first given wins");
    }
    Ok(tft::route(&contexts, &flow))
}

impl CodedContext {
    /// Filters that a UE would refuse still route, since they may be what the user is looking into.
    fn decode(&self) -> Result<Context, String> {
        let nsapi = self.nsapi;
        let Some(octets) = &self.tft else { return Ok(Context { nsapi, filters: Vec::new() }) };
        let operation = Operation::parse(octets)
            .map_err(|why| format!("cannot decode the TFT of NSAPI {nsapi}: {why}"))?;
        if operation.filters().is_empty() {
            report::warn(&format!("the TFT operation of NSAPI {nsapi} brings no filters"));
        } else if let Err(why) = tft::apply(&[], nsapi, &operation, Procedure::Modification) {
            report::warn(&format!("a UE would refuse the TFT of NSAPI {nsapi}: {why}"));
        }
        Ok(Context { nsapi, filters: operation.filters().to_vec() })
    }
}

fn repeated(mut numbers: impl Iterator<Item = u8>) -> Option<u8> {
    let mut seen = [false; 256];
    numbers.find(|&number| std::mem::replace(&mut seen[usize::from(number)], true))
}

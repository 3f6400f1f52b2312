//! The TFT engine for SST, which keeps a list of `Bearer`s: an NSAPI, a number that the contexts
//! of one PDP address and APN share, and the coded filters.

use sstc_codec::ip::Flow;
use sstc_core::{Error, Result, Value};
use sstc_tft::{self as tft, Context, Filter, Operation, Procedure};

use super::{misdeclared, octets, parts};

struct Bearer {
    pdn: Value,
    context: Context,
}

fn nsapi(value: &Value) -> Result<u8> {
    value.small().and_then(|number| number.try_into().ok()).ok_or_else(misdeclared)
}

fn bearers(list: &Value) -> Result<Vec<Bearer>> {
    let bearer = |value: &Value| {
        let [number, pdn, coded] = parts(value.items().unwrap_or_default())?;
        let (mut rest, mut filters) = (octets(coded)?, Vec::new());
        while !rest.is_empty() {
            filters.push(Filter::parse(&mut rest).map_err(|why| Error::new(why.reason))?);
        }
        Ok(Bearer { pdn: pdn.clone(), context: Context { nsapi: nsapi(number)?, filters } })
    };
    list.items().ok_or_else(misdeclared)?.iter().map(bearer).collect()
}

/// The contexts that share their address and APN with that of `nsapi`.
fn siblings(bearers: &[Bearer], nsapi: u8) -> Vec<Context> {
    let pdn = bearers.iter().find(|it| it.context.nsapi == nsapi).map(|it| &it.pdn);
    bearers.iter().filter(|it| Some(&it.pdn) == pdn).map(|it| it.context.clone()).collect()
}

/// Gives a `TftOutcome`: the bearers afterwards, and a cause if they are unchanged for it.
pub fn apply(arguments: &[Value]) -> Result<Value> {
    let [list, number, element, is_activation] = parts(arguments)?;
    let (bearers, nsapi) = (bearers(list)?, nsapi(number)?);
    let procedure = match is_activation.is_true() {
        true => Procedure::SecondaryActivation,
        false => Procedure::Modification,
    };
    let outcome = Operation::parse(octets(element)?)
        .and_then(|operation| tft::apply(&siblings(&bearers, nsapi), nsapi, &operation, procedure));
    let changed = match outcome {
        Ok(changed) => changed,
        Err(rejection) => {
            return Ok(Value::record([list.clone(), (rejection.cause as i64).into()]));
        }
    };
    let value = |Bearer { pdn, context }: &Bearer| {
        let context = changed.iter().find(|it| it.nsapi == context.nsapi).unwrap_or(context);
        let filters: Vec<&[u8]> = context.filters.iter().map(Filter::octets).collect();
        let nsapi = i64::from(context.nsapi).into();
        Value::record([nsapi, pdn.clone(), Value::from_byte_parts(&filters)])
    };
    Ok(Value::record([Value::list(bearers.iter().map(value)), Value::OMIT]))
}

/// Gives a `Route`: the NSAPI unless the packet is discarded, and the reasons.
pub fn route(arguments: &[Value]) -> Result<Value> {
    let [list, number, packet] = parts(arguments)?;
    let contexts = siblings(&bearers(list)?, nsapi(number)?);
    let route = match Flow::of(octets(packet)?) {
        Ok(flow) => tft::route(&contexts, &flow),
        Err(why) => tft::Route { nsapi: None, reasons: vec![why] },
    };
    let nsapi = route.nsapi.map_or(Value::OMIT, |nsapi| i64::from(nsapi).into());
    Ok(Value::record([nsapi, route.reasons.join("; ").as_str().into()]))
}

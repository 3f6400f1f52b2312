//! Which context carries an uplink packet, and why.

use sstc_codec::ip::Flow;

use super::{Context, Filter};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    /// None if the packet is discarded.
    pub nsapi: Option<u8>,
    /// A sentence for each filter that was tried, in order, and for what came of it.
    pub reasons: Vec<String>,
}

/// Routes a packet among the contexts of one PDP address and APN.
pub fn route(contexts: &[Context], flow: &Flow) -> Route {
    let mut filters: Vec<(u8, &Filter)> = contexts
        .iter()
        .flat_map(|context| context.filters.iter().map(|filter| (context.nsapi, filter)))
        .collect();
    filters.sort_by_key(|(_, filter)| filter.precedence);
    let mut reasons = Vec::new();
    for (nsapi, filter) in filters {
        let Filter { identifier, precedence, .. } = filter;
        let name = format!("filter {identifier} of NSAPI {nsapi} (precedence {precedence})");
        match miss(filter, flow) {
            Some(why) => reasons.push(format!("{name} {why}")),
            None => {
                reasons.push(format!("{name} matches the packet"));
                return Route { nsapi: Some(nsapi), reasons };
            }
        }
    }
    let (nsapi, reason) = fallback(contexts);
    reasons.push(reason);
    Route { nsapi, reasons }
}

fn miss(filter: &Filter, flow: &Flow) -> Option<String> {
    if !filter.is_for_uplink() {
        return Some("is not for the uplink".into());
    }
    let component = filter.components.iter().find(|component| !component.matches(flow))?;
    let found = component.found_in(flow).unwrap_or_else(|| "none".into());
    Some(format!("needs {component}, but the packet has {found}"))
}

fn fallback(contexts: &[Context]) -> (Option<u8>, String) {
    let open = contexts.iter().filter(|context| !context.filters.iter().any(Filter::is_for_uplink));
    match open.min_by_key(|context| !context.filters.is_empty()) {
        Some(Context { nsapi, filters }) => {
            let lack = if filters.is_empty() { "TFT" } else { "uplink filter" };
            (Some(*nsapi), format!("no filter matches, so NSAPI {nsapi}, with no {lack}, takes it"))
        }
        None => (None, "no filter matches and every context has one, so it is discarded".into()),
    }
}

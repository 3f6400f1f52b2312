//! Whether a packet matches the filters that its row says it does, going by their tables.

use std::net::IpAddr;

use super::packets::for_ipv6;
use super::{Gap, Translator};
use crate::phrases::{Entry, Group, Subject, Values};

/// The values that name a filter, and whether they say that it matches.
const CLAIMS: [(&str, bool); 4] =
    [("matched", true), ("also_matched", true), ("missed", false), ("also_missed", false)];

impl Translator<'_> {
    pub(super) fn check_matches(&mut self, packet: &str, values: &mut Values) {
        let rows = self.definitions.packet(packet, None).unwrap_or_default();
        let meanings = self.meanings(rows.into_iter().map(|it| it.sentence));
        let fields: Values = meanings.into_iter().flat_map(|it| it.set).collect();
        for (name, is_match) in CLAIMS {
            let Some(filter) = values.remove(name) else { continue };
            let cells = self.definitions.filter(&filter, None);
            let meanings = cells.map(|it| self.meanings(it.into_iter()));
            let holds_without = |version: &str| {
                meanings.as_ref().and_then(|it| passes(&fields, it, version)) == Some(is_match)
            };
            let reason = format!("the tables do not bear out what it says of filter #{filter}");
            if !holds_without("ipv6") {
                self.gap(self.at, reason);
            } else if fields.contains_key("destination_ipv6") && !holds_without("ipv4") {
                self.code.gaps.push(for_ipv6(Gap::new(reason, self.reading().text())));
            }
        }
    }

    /// A sentence that is not understood is a gap where its table is declared.
    fn meanings(&self, sentences: impl Iterator<Item = String>) -> Vec<Entry> {
        let read = |it: String| self.phrases.read(&it, Group::Field, Subject::default()).meanings;
        sentences.flat_map(read).collect()
    }
}

/// Leaves out the addresses of the other IP version. Fails where the tables do not tell.
fn passes(packet: &Values, filter: &[Entry], other_version: &str) -> Option<bool> {
    let mut is_match = true;
    for component in filter.iter().filter(|it| it.statement.is_some()) {
        if component.set.is_empty() {
            return None;
        }
        for (field, allowed) in component.set.iter().filter(|it| !it.0.ends_with(other_version)) {
            is_match &= allows(allowed, number(packet.get(field)?)?)?;
        }
    }
    Some(is_match)
}

fn allows(allowed: &str, value: u128) -> Option<bool> {
    if let Some((wanted, mask)) = allowed.split_once('/') {
        return Some((number(wanted)? ^ value) & number(mask)? == 0);
    }
    let (low, high) = allowed.split_once('-').unwrap_or((allowed, allowed));
    Some((number(low)?..=number(high)?).contains(&value))
}

/// Reads an integer, a bit string or an address.
fn number(text: &str) -> Option<u128> {
    let text = text.trim_matches(['"', '\'']);
    match (text.strip_suffix("'B"), text.parse::<IpAddr>()) {
        (Some(bits), _) => u128::from_str_radix(bits, 2).ok(),
        (_, Ok(IpAddr::V4(address))) => Some(address.to_bits().into()),
        (_, Ok(IpAddr::V6(address))) => Some(address.to_bits()),
        _ => text.parse().ok(),
    }
}

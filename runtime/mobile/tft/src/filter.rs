//! A packet filter: its coding, and whether it makes sense.

use sstc_codec::ip;

use super::{Cause, Component, Rejection};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    /// From a time when filters were for the downlink alone, so it is taken as that.
    PreRelease7,
    Downlink,
    Uplink,
    Bidirectional,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    pub(crate) identifier: u8,
    direction: Direction,
    /// The lowest is tried first.
    pub precedence: u8,
    pub(super) components: Vec<Component>,
    octets: Vec<u8>,
}

impl Filter {
    /// Reads a filter off the start of `rest`.
    pub fn parse(rest: &mut &[u8]) -> Result<Self, Rejection> {
        use Direction::{Bidirectional, Downlink, PreRelease7, Uplink};
        let length = rest.get(2).map(|&length| 3 + usize::from(length));
        let Some(octets) = length.and_then(|length| rest.split_off(..length)) else {
            return Err(Cause::OperationSyntax.because("the list of filters is cut short"));
        };
        let identifier = octets[0] & 0xF;
        let (mut contents, mut components) = (&octets[3..], Vec::new());
        while let Some(&kind) = contents.split_off_first() {
            components.push(Component::parse(kind, &mut contents).map_err(|why| {
                Cause::FilterSyntax
                    .because(format!("filter {identifier}, component {kind:02X}: {why}"))
            })?);
        }
        let direction =
            [PreRelease7, Downlink, Uplink, Bidirectional][usize::from(octets[0] >> 4 & 3)];
        Ok(Self { identifier, direction, precedence: octets[1], components, octets: octets.into() })
    }

    /// The octets that the filter was read from.
    pub fn octets(&self) -> &[u8] {
        &self.octets
    }

    pub fn is_for_uplink(&self) -> bool {
        matches!(self.direction, Direction::Uplink | Direction::Bidirectional)
    }

    /// Refuses a filter that is ill formed, or that no packet could match.
    pub(super) fn check(&self) -> Result<(), Rejection> {
        fault(&self.components).map_or(Ok(()), |(cause, why)| {
            Err(cause.because(format!("filter {} {why}", self.identifier)))
        })
    }
}

/// Why no filter can have these coded components. A list that is empty or has a reserved type is
/// written so on purpose.
pub(crate) fn objection_to_components(mut octets: &[u8]) -> Option<String> {
    let mut components = Vec::new();
    while let Some(&kind) = octets.split_off_first() {
        components.push(Component::parse(kind, &mut octets).ok()?);
    }
    let (_, why) = fault(&components).filter(|_| !components.is_empty())?;
    Some(format!("this packet filter {why}"))
}

fn fault(components: &[Component]) -> Option<(Cause, String)> {
    if components.is_empty() {
        return Some((Cause::FilterSyntax, "has no components".into()));
    }
    let pairs = || {
        let all = components.iter().enumerate();
        all.flat_map(|(index, a)| components[..index].iter().map(move |b| (b, a)))
    };
    if let Some((a, _)) = pairs().find(|(a, b)| a.attribute() == b.attribute()) {
        return Some((Cause::FilterSyntax, format!("gives the {} twice", a.attribute())));
    }
    if let Some((a, b)) = pairs().find(|(a, b)| excludes(a, b) || excludes(b, a)) {
        return Some((Cause::FilterSemantics, format!("cannot combine {a} with {b}")));
    }
    let is_empty = |it: &&Component| matches!(it, Component::Ports { low, high, .. } if low > high);
    let range = components.iter().find(is_empty)?;
    Some((Cause::FilterSemantics, format!("has the empty range {range}")))
}

/// What TS 23.060 table 12 forbids, and what no packet has together.
// In a loop, the optimiser would test bytes that only addresses have, which alarms valgrind.
#[inline(never)]
fn excludes(a: &Component, b: &Component) -> bool {
    use Component::{Address, FlowLabel, Ports, Protocol, Spi};
    match (a, b) {
        (Spi(_), Ports { .. }) | (FlowLabel(_), Ports { .. } | Spi(_) | Protocol(_)) => true,
        (FlowLabel(_), Address { address, .. }) => address.is_ipv4(),
        (Address { address: a, .. }, Address { address: b, .. }) => a.is_ipv4() != b.is_ipv4(),
        (Protocol(protocol), Ports { .. }) => !ip::has_ports(*protocol),
        (Protocol(protocol), Spi(_)) => !ip::has_spi(*protocol),
        _ => false,
    }
}

//! The rows that carry IP packets and packet filters.

use super::exchange::State;
use super::message::Call;
use super::{Expressed, Gap, Translator};
use crate::library::Side;
use crate::phrases::{Group, Subject, Values};

impl Translator<'_> {
    pub(super) fn packet(
        &mut self,
        sender: Side,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed {
        let number = values.remove("packet").ok_or("the row does not say which packet")?;
        let name = self.declare_packet(&number, values.remove("table").as_deref());
        self.check_matches(&number, values);
        let context = match (self.exchange.stated(values)?, sender) {
            (Some(context), _) => context,
            (None, Side::Ss) => self.exchange.only(|it| it.primary.is_none())?,
            (None, Side::Ue) => self.exchange.only(|it| it.state == State::Active)?,
        };
        call.because = (sender == Side::Ue).then(|| format!("routing({name})"));
        call.imply("nsapi", self.exchange.contexts[context].field("nsapi")?);
        call.imply("packet", name);
        Ok(())
    }

    /// Turns a filter that the SS sets up, adds or removes into a TFT.
    pub(super) fn tft(&mut self, values: &mut Values) {
        let table = values.remove("table");
        let Some(number) = values.remove("filter") else {
            values.extend(table.map(|it| ("table".into(), it)));
            return;
        };
        let name = self.declare_filter(&number, table.as_deref());
        let operation = values.remove("tft_operation").unwrap_or("new_tft".into());
        let member = if operation == "deleting_filters" { ".identifier" } else { "" };
        values.insert("tft".into(), format!("{operation}({{ {name}{member} }})"));
    }

    fn declare_filter(&mut self, number: &str, table: Option<&str>) -> String {
        let name = format!("filter_{number}");
        let cells = self.definitions.filter(number, table);
        self.declare("PacketFilter", &name, cells, |translator, cells| {
            let (mut values, mut components) = (Values::new(), Vec::new());
            for cell in &cells {
                let outcome = translator.field(cell, &mut values, &mut components);
                translator.code.gaps.extend(outcome.err());
            }
            let mut take = |name| values.remove(name);
            let head = [take("direction")?, take("identifier")?, take("precedence")?].join(", ");
            values.is_empty().then(|| format!("{{ {head}, {{ {} }} }}", components.join(", ")))
        });
        name
    }

    fn declare_packet(&mut self, number: &str, table: Option<&str>) -> String {
        let name = format!("packet_{number}");
        let fields = self.definitions.packet(number, table);
        self.declare("IpPacket", &name, fields, |translator, fields| {
            let (mut values, mut components) = (Values::new(), Vec::new());
            for field in &fields {
                if let Err(gap) = translator.field(&field.sentence, &mut values, &mut components) {
                    let is_for_ipv6 = field.condition.eq_ignore_ascii_case("ipv6");
                    translator.code.gaps.push(if is_for_ipv6 { for_ipv6(gap) } else { gap });
                }
            }
            if !values.contains_key("source_ipv6") || !values.contains_key("destination_ipv6") {
                translator.require_ipv4(number);
            }
            let packet = udp_packet(&mut values)?;
            (values.is_empty() && components.is_empty()).then_some(packet)
        });
        name
    }

    fn require_ipv4(&mut self, packet: &str) {
        if self.code.gaps.is_empty() {
            let text = format!("IP packet #{packet} with IPv6");
            self.code.gaps.push(for_ipv6(Gap::new("its table lacks an IPv6 address", text)));
        }
    }

    /// Declares a variable where it is first used. One with no table is left without a value.
    fn declare<T>(
        &mut self,
        ty: &str,
        name: &str,
        table: Option<T>,
        value: impl FnOnce(&mut Self, T) -> Option<String>,
    ) {
        let is_new = self.exchange.variables.insert(name.to_owned());
        let lack = || format!("the clause has no such table for `{name}`, or not a whole one");
        if !is_new {
            // A reference to the wrong table is a gap even so.
            if table.is_none() && self.reading().values.contains_key("table") {
                self.gap(self.at, lack());
            }
            return;
        }
        match table.and_then(|table| value(self, table)) {
            Some(value) => self.emit(format!("var {ty} {name} := {value}")),
            None => {
                self.gap(self.at, lack());
                self.emit(format!("var {ty} {name}"));
            }
        }
    }

    /// A later value replaces an earlier one, as a derived table does.
    fn field(
        &self,
        text: &str,
        values: &mut Values,
        components: &mut Vec<String>,
    ) -> Result<(), Gap> {
        let understanding = self.phrases.read(text, Group::Field, Subject::default());
        if let Some(words) = understanding.unknown {
            return Err(Gap::unknown(&words, text));
        }
        for meaning in understanding.meanings {
            match meaning.statement {
                Some(component) => components.push(component),
                None => values.extend(meaning.set),
            }
        }
        Ok(())
    }
}

pub(super) fn for_ipv6(gap: Gap) -> Gap {
    Gap { condition: Some("pdp_type == ipv6"), ..gap }
}

fn udp_packet(values: &mut Values) -> Option<String> {
    let mut address = |end: &str| {
        let ipv4 = values.remove(&format!("{end}_ipv4"))?;
        let ipv6 = values.remove(&format!("{end}_ipv6"));
        Some(ipv6.map_or(ipv4.clone(), |ipv6| format!("by_ip_type({ipv4}, {ipv6})")))
    };
    let (source, destination) = (address("source")?, address("destination")?);
    values.remove("protocol").filter(|it| it == "17")?;
    let (from, to) = (values.remove("source_port")?, values.remove("destination_port")?);
    let service = values.remove("type_of_service").map(|it| format!(", {it}")).unwrap_or_default();
    Some(format!("udp_packet({source}, {from}, {destination}, {to}{service})"))
}

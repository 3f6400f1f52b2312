//! A row with a message becomes a `send` or an `expect`, with the arguments that its template takes.

use super::requirements::Fact;
use super::{Expressed, Translator};
use crate::library::{Message, Side, Template};
use crate::phrases::Values;

const PACKET: &str = "IP PDU";

/// What the exchange so far adds to a row.
#[derive(Default)]
pub(super) struct Call {
    /// Arguments, for a template that has such parameters.
    pub(super) implied: Values,
    pub(super) within: Option<String>,
    pub(super) variable: Option<String>,
    pub(super) because: Option<String>,
}

impl Call {
    pub(super) fn imply(&mut self, name: &str, value: impl Into<String>) {
        self.implied.insert(name.to_owned(), value.into());
    }
}

impl Translator<'_> {
    pub(super) fn message(&mut self, name: &str) -> Expressed {
        let sender = self.sender(name)?;
        let message = self.phrases.library.message(name, sender);
        let (message, template) = message
            .and_then(|message| Some((message, message.template.as_ref()?)))
            .ok_or(format!("the standard library has no template for it from the {sender}"))?;
        let mut values = self.reading().values.clone();
        if sender == Side::Ue {
            self.imply_command()?;
            values.remove("by_user");
        }
        let is_commanded = self.exchange.command.is_some_and(|it| it.procedure.request == name);
        self.facts.push(Fact::message(self.reading(), message, is_commanded));
        self.connect_for(message, &mut values)?;

        let mut call = Call::default();
        self.convert(message, &mut values);
        if name == PACKET {
            self.packet(sender, &mut values, &mut call)?;
        } else if message.is_nas {
            self.transact(message, &mut values, &mut call)?;
        }
        self.check_state(&mut values);
        let window = self.exchange.window.take();
        let template = with_arguments(template, &mut values, call.implied)?;
        let statement = match sender {
            Side::Ss => format!("send {template}"),
            Side::Ue => {
                let within = values.remove("within").or(window).or(call.within);
                let clauses =
                    [("within", within), ("->", call.variable), ("because", call.because)];
                let clauses = clauses
                    .iter()
                    .filter_map(|(word, it)| Some(format!(" {word} {}", it.as_ref()?)));
                format!("expect {template}{}", clauses.collect::<String>())
            }
        };
        self.emit(statement);
        self.leave_nothing(&values);
        Ok(())
    }

    /// Some values are written one way to be sent, and another way to be matched.
    fn convert(&mut self, message: &Message, values: &mut Values) {
        if let Some(class) = values.remove("traffic_class") {
            let function = if message.sender == Side::Ue { "qos_of_class" } else { "default_qos" };
            values.insert("qos".into(), format!("{function}({class})"));
        }
        if message.sender == Side::Ss && message.has_ti {
            self.tft(values);
        }
    }
}

/// What the row states is named, unless it is all that the template takes.
fn with_arguments(
    template: &Template,
    stated: &mut Values,
    mut implied: Values,
) -> Expressed<String> {
    let mut arguments = Vec::new();
    let mut is_in_order = true;
    for parameter in &template.parameters {
        let name = &parameter.name;
        // A row cannot overrule what the exchange demands. Its value is then left over.
        let own = match implied.get(name) {
            Some(value) if stated.get(name) != Some(value) => None,
            _ => stated.remove(name),
        };
        is_in_order &= own.is_none() || template.parameters.len() == 1;
        match own.or(implied.remove(name)) {
            Some(value) if is_in_order => arguments.push(value),
            Some(value) => arguments.push(format!("{name} := {value}")),
            None if parameter.has_default => is_in_order = false,
            None => return Err(format!("the row does not give the `{name}` of the message")),
        }
    }
    Ok(match arguments.is_empty() {
        true => template.name.clone(),
        false => format!("{}({})", template.name, arguments.join(", ")),
    })
}

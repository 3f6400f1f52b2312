//! What the standard library offers to a row: its messages, their templates and its enumerations.
//! All of it is read from the library's source, so a new template needs no change here.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;

use serde::Deserialize;
use sstc_syntax::ast::{self, DefinitionKind, Direction, Restriction, TypeKind};
use sstc_syntax::{Dialect, Span};

use crate::text::squashed;

/// The module whose ports say which way each message goes.
const LINK: &str = "ue_link";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    Ue,
    Ss,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        if self == Side::Ue { Side::Ss } else { Side::Ue }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Side::Ue { "UE" } else { "SS" })
    }
}

/// A message in one direction.
pub(crate) struct Message {
    /// As in `ATTACH REQUEST`.
    pub(crate) name: String,
    pub(crate) sender: Side,
    pub(crate) is_nas: bool,
    pub(crate) has_ti: bool,
    pub(crate) template: Option<Template>,
}

/// A template, or a function that gives one.
#[derive(Clone)]
pub(crate) struct Template {
    pub(crate) name: String,
    pub(crate) parameters: Vec<Parameter>,
    is_value: bool,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) has_default: bool,
}

#[derive(Clone)]
pub(crate) struct Enumerator {
    pub(crate) name: String,
    /// Empty where the source gives none.
    pub(crate) numbers: Vec<RangeInclusive<u32>>,
}

#[derive(Default)]
pub(crate) struct Library {
    pub(crate) messages: Vec<Message>,
    pub(crate) enumerations: HashMap<String, Vec<Enumerator>>,
    /// The constants that are durations, in seconds.
    timers: HashMap<String, f64>,
}

impl Library {
    pub(crate) fn read() -> Self {
        let mut reader = Reader::default();
        let is_of_ue = |name: &str| name != LINK && name.split('_').any(|word| word == "ue");
        let is_for_rows = |name: &str| !is_of_ue(name) && !sstc_stdlib::is_internal(name);
        for module in sstc_stdlib::MODULES.iter().filter(|module| is_for_rows(module.name)) {
            let (file, _) = sstc_syntax::parse(module.text, Dialect::Sst);
            for item in file.modules.iter().flat_map(|module| &module.items) {
                reader.definition(module, item);
            }
        }
        let messages = reader.carried.iter().filter_map(|it| reader.message(it)).collect();
        Self { messages, enumerations: reader.enumerations, timers: reader.timers }
    }

    /// How long `T3380` or `4min` is.
    pub(crate) fn seconds(&self, duration: &str) -> Option<f64> {
        self.timers.get(duration).copied().or_else(|| seconds(duration))
    }

    /// The name of the message that `text` spells, whatever its case and spacing.
    pub(crate) fn name_of(&self, text: &str) -> Option<&str> {
        let wanted = squashed(text);
        self.messages.iter().map(|it| it.name.as_str()).find(|name| squashed(name) == wanted)
    }

    pub(crate) fn message(&self, name: &str, sender: Side) -> Option<&Message> {
        self.messages.iter().find(|it| it.name == name && it.sender == sender)
    }
}

/// An entry in the list of a port.
struct Carried {
    ty: String,
    sender: Side,
    is_nas: bool,
}

#[derive(Default)]
struct Reader {
    carried: Vec<Carried>,
    fields: HashMap<String, Vec<String>>,
    templates: HashMap<String, Template>,
    timers: HashMap<String, f64>,
    enumerations: HashMap<String, Vec<Enumerator>>,
}

impl Reader {
    fn definition(&mut self, module: &sstc_stdlib::Module, item: &ast::Item) {
        let source = |span: Span| module.text[item.offset as usize..][span.range()].to_owned();
        let mut add_template = |name: &ast::Ident, parameters: &[ast::Parameter], restriction| {
            let parameters = parameters.iter().map(|it| Parameter {
                name: it.name.name.to_string(),
                has_default: it.default.is_some(),
            });
            let (name, is_value) = (name.name.to_string(), restriction == Some(Restriction::Value));
            let template =
                Template { name: name.clone(), parameters: parameters.collect(), is_value };
            self.templates.insert(name, template);
        };
        match &item.definition.kind {
            DefinitionKind::Template(it) => {
                add_template(&it.name, &it.parameters, Some(it.restriction));
            }
            DefinitionKind::Behaviour(it) => {
                if let Some(returns) = &it.header.returns {
                    add_template(&it.name, &it.header.parameters, returns.template);
                }
            }
            DefinitionKind::Declaration(it) if it.kind == ast::DeclarationKind::Const => {
                self.timers.extend(it.declarators.iter().filter_map(|it| {
                    Some((it.name.name.to_string(), seconds(&source(it.value.as_ref()?.span))?))
                }));
            }
            DefinitionKind::Type(it) => self.ty(&it.name.name, &it.ty.kind, module.name, source),
            _ => {}
        }
    }

    fn ty(&mut self, name: &str, kind: &TypeKind, module: &str, source: impl Fn(Span) -> String) {
        match kind {
            TypeKind::Record(fields) => {
                let names = fields.iter().map(|field| field.name.name.to_string());
                self.fields.insert(name.to_owned(), names.collect());
            }
            TypeKind::Enumerated(items) => {
                let items = items.iter().map(|item| Enumerator {
                    name: item.name.name.to_string(),
                    numbers: item.numbers.iter().filter_map(|it| range(&source(it.span))).collect(),
                });
                self.enumerations.insert(name.to_owned(), items.collect());
            }
            TypeKind::Port(port) if module == LINK => {
                for list in &port.lists {
                    let senders = [(Side::Ue, Direction::Out), (Side::Ss, Direction::In)];
                    for (sender, _) in senders.into_iter().filter(|it| it.1 != list.direction) {
                        let is_nas = name == "NasPort";
                        let types = list.types.iter().map(|ty| source(ty.span));
                        self.carried.extend(types.map(|ty| Carried { ty, sender, is_nas }));
                    }
                }
            }
            _ => {}
        }
    }

    fn message(&self, carried: &Carried) -> Option<Message> {
        let Carried { ty, sender, is_nas } = carried;
        let fields = self.fields.get(ty)?;
        let words = words_of(ty.trim_end_matches("FromUe").trim_end_matches("ToUe"));
        let plain = words.join("_").to_lowercase();
        let suffix = if *sender == Side::Ue { "_from_ue" } else { "_to_ue" };
        let named =
            [plain.clone() + suffix, plain].into_iter().find_map(|it| self.templates.get(&it));
        let has_ti = fields.iter().any(|field| field == "ti");
        let inline = match sender {
            _ if !is_nas || has_ti => None,
            Side::Ue => Some(format!("{ty}:?")),
            Side::Ss => fields.is_empty().then(|| format!("{ty}:{{}}")),
        };
        let inline = inline.map(|name| Template { name, parameters: Vec::new(), is_value: true });
        Some(Message {
            name: words.join(" ").to_uppercase(),
            sender: *sender,
            is_nas: *is_nas,
            has_ti,
            template: named.filter(|it| *sender == Side::Ue || it.is_value).cloned().or(inline),
        })
    }
}

/// `PagingType1` has the words `Paging`, `Type` and `1`.
fn words_of(name: &str) -> Vec<&str> {
    let starts = name.match_indices(|it: char| !it.is_lowercase()).map(|(index, _)| index);
    let bounds: Vec<usize> = starts.chain([name.len()]).collect();
    bounds.windows(2).map(|pair| &name[pair[0]..pair[1]]).collect()
}

fn seconds(literal: &str) -> Option<f64> {
    let mut units = [("ms", 0.001), ("s", 1.0), ("min", 60.0), ("h", 3600.0)].into_iter();
    units.find_map(|(unit, size)| Some(literal.strip_suffix(unit)?.parse::<f64>().ok()? * size))
}

/// Reads `7`, `7..9` or `7-9`.
pub(crate) fn range(text: &str) -> Option<RangeInclusive<u32>> {
    let (low, high) = text.split_once("..").or(text.split_once('-')).unwrap_or((text, text));
    Some(low.trim().parse().ok()?..=high.trim().parse().ok()?)
}

//! The slots of a pattern, such as `<duration>` and `<SmCause>`, and the SST that their text gives.
//! Only through a slot does a document reach the code, and no slot passes on free text.

use std::collections::BTreeSet;
use std::net::IpAddr;
use std::sync::LazyLock;

use crate::clause::STEP;
use crate::library::{Enumerator, Library, range};
use crate::pattern::Pattern;

const NUMBER_WORDS: [&str; 10] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

const TIMER: &str = "T[0-9]{4}|TT01";

const NUMBERED: &str = "#?(?<low>[0-9]{1,3})(?: ?(?:-|to) ?#?(?<high>[0-9]{1,3}))?";

pub(super) enum Slot {
    Steps,
    Number,
    Duration,
    Timer,
    Message,
    Which,
    Name,
    Bits,
    Address,
    Choice(Choice),
}

impl Slot {
    pub(super) fn built_in(name: &str) -> Option<Self> {
        Some(match name {
            "steps" => Slot::Steps,
            "number" => Slot::Number,
            "duration" => Slot::Duration,
            "timer" => Slot::Timer,
            "message" => Slot::Message,
            "which" => Slot::Which,
            "name" => Slot::Name,
            "bits" => Slot::Bits,
            "address" => Slot::Address,
            _ => return None,
        })
    }

    pub(super) fn pattern(&self, library: &Library) -> String {
        let number = format!("[0-9]{{1,6}}|{}", NUMBER_WORDS.join("|"));
        match self {
            Slot::Steps => format!("{STEP}(?: ?(?:-|to|through) ?{STEP}|(?:(?:,| and) {STEP})*)"),
            Slot::Number => number,
            Slot::Duration => format!(
                r"(?:{TIMER})(?: seconds)?|(?:{number})(?:\.[0-9]{{1,3}})? ?(?:{})",
                "ms|milliseconds?|s|secs?|seconds?|mins?|minutes?|h|hours?"
            ),
            Slot::Timer => TIMER.into(),
            Slot::Message => {
                let names: BTreeSet<&String> = library.messages.iter().map(|it| &it.name).collect();
                let spelt = names.iter().map(|it| it.replace(' ', "[ -]?").replace("PTM", "P-?TM"));
                spelt.collect::<Vec<_>>().join("|")
            }
            Slot::Which => "primary|secondary|first|second|third|active|deactivated".into(),
            Slot::Name => r"[a-z0-9-]+(?:\.[a-z0-9-]+)+".into(),
            Slot::Bits => "[01]{8}".into(),
            Slot::Address => r"[0-9]+(?:\.[0-9]+){3}|[0-9a-f]*(?::[0-9a-f]*){2,7}".into(),
            Slot::Choice(choice) => choice.pattern(),
        }
    }

    /// Fails where the text contradicts itself or names no value.
    pub(super) fn value(&self, text: &str, library: &Library) -> Option<String> {
        let lower = text.to_lowercase();
        match self {
            Slot::Steps => {
                let plain = text.replace(" and", ",").replace("through", "-").replace("to", "-");
                Some(plain.replace(' ', ""))
            }
            Slot::Number => number(&lower).map(|it| it.to_string()),
            Slot::Duration | Slot::Timer => duration(&lower),
            Slot::Message => library.name_of(text).map(Into::into),
            Slot::Which => Some(lower),
            Slot::Name | Slot::Bits => Some(text.into()),
            Slot::Address => text.parse::<IpAddr>().ok().map(|it| it.to_string()),
            Slot::Choice(choice) => choice.value(text),
        }
    }
}

fn number(text: &str) -> Option<f64> {
    let spelt = NUMBER_WORDS.iter().zip(1..).find(|(word, _)| **word == text);
    spelt.map(|(_, number)| f64::from(number)).or_else(|| text.parse().ok())
}

fn duration(text: &str) -> Option<String> {
    let end_of_digits = text.rfind(|it: char| it.is_ascii_digit()).map(|index| index + 1);
    let (amount, unit) = text.split_at(end_of_digits.or(text.find(' '))?);
    let unit = match unit.trim() {
        _ if amount.starts_with('t') && end_of_digits.is_some() => {
            return Some(amount.to_uppercase());
        }
        "ms" | "millisecond" | "milliseconds" => "ms",
        unit if unit.starts_with('m') => "min",
        unit => unit.get(..1)?,
    };
    Some(format!("{}{unit}", number(amount)?))
}

/// One value of an enumeration or a list of them, by name, by number or by both.
pub(super) struct Choice {
    items: Vec<Enumerator>,
    has_numbers: bool,
    wordings: Vec<Wording>,
}

struct Wording {
    source: String,
    pattern: Pattern,
    numbers: Vec<u32>,
}

impl Choice {
    pub(super) fn new(items: &[Enumerator]) -> Result<Self, String> {
        let has_numbers = items.iter().all(|item| !item.numbers.is_empty());
        let mut choice = Self { items: items.to_vec(), has_numbers, wordings: Vec::new() };
        if !has_numbers {
            choice
                .items
                .iter_mut()
                .zip(0..)
                .for_each(|(it, index)| it.numbers = vec![index..=index]);
        }
        for item in items.iter().filter(|item| item.name != "other") {
            choice.add_wording(&item.name, item.name.replace('_', ",?[ -]?"))?;
        }
        Ok(choice)
    }

    /// `value` is the name of an item, or a range of numbers.
    pub(super) fn add_wording(&mut self, value: &str, source: String) -> Result<(), String> {
        let named = self.items.iter().find(|item| item.name == value);
        let numbers = named.and_then(|item| item.numbers.first().cloned()).or(range(value));
        let numbers = numbers.filter(|it| self.item(*it.end()).is_some());
        let numbers = numbers.ok_or(format!("the enumeration has no value `{value}`"))?.collect();
        self.wordings.push(Wording { pattern: Pattern::new(&source)?, source, numbers });
        Ok(())
    }

    fn item(&self, number: u32) -> Option<&Enumerator> {
        self.items.iter().find(|item| item.numbers.iter().any(|it| it.contains(&number)))
    }

    fn pattern(&self) -> String {
        let mut forms: Vec<&str> = self.wordings.iter().map(|it| it.source.as_str()).collect();
        forms.extend(self.has_numbers.then_some("#?[0-9]{1,3}(?: ?(?:-|to) ?#?[0-9]{1,3})?"));
        let item = forms.join("|");
        let between = r"\)?(?:[,;:]? (?:or )?(?:[·•*-] )?\(?| using cause values? |,|\()";
        format!("(?:{item})(?:{between}(?:{item}))*")
    }

    /// Where there are numbers, the names must be among them.
    fn value(&self, mut text: &str) -> Option<String> {
        static NUMBERS: LazyLock<Pattern> = LazyLock::new(|| Pattern::fixed(NUMBERED));
        let (mut named, mut numbered) = (BTreeSet::<u32>::new(), BTreeSet::new());
        while let Some(first) = text.chars().next() {
            let found = self.wordings.iter().filter_map(|it| Some((it, it.pattern.prefix(text)?)));
            let length = if let Some((wording, found)) = found.max_by_key(|(_, found)| found.end) {
                named.extend(&wording.numbers);
                found.end
            } else if let Some(found) = NUMBERS.prefix(text) {
                let low: u32 = found.group("low")?.parse().ok()?;
                let high = found.group("high").map_or(Ok(low), str::parse).ok()?;
                numbered.extend((low <= high).then_some(low..=high)?);
                found.end
            } else {
                0
            };
            text = &text[length.max(first.len_utf8())..];
        }
        match numbered.is_empty() {
            true => self.template(&named),
            false => self.template(named.is_subset(&numbered).then_some(&numbered)?),
        }
    }

    fn template(&self, numbers: &BTreeSet<u32>) -> Option<String> {
        let items: Vec<_> =
            numbers.iter().map(|&it| Some((it, self.item(it)?))).collect::<Option<_>>()?;
        let runs = items.chunk_by(|one, next| one.0 + 1 == next.0 && one.1.name == next.1.name);
        let values: Vec<String> = runs
            .map(|run| match (run[0], run[run.len() - 1].0) {
                ((low, item), _) if item.numbers == [low..=low] => item.name.clone(),
                ((low, item), high) if low == high => format!("{}({low})", item.name),
                ((low, item), high) => format!("{}({low}..{high})", item.name),
            })
            .collect();
        match &values[..] {
            [] => None,
            [only] => Some(only.clone()),
            _ => Some(format!("({})", values.join(", "))),
        }
    }
}

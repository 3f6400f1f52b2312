//! The phrase table, and how a text is read with it: from left to right, by the longest phrase.

mod file;
mod load;
mod slots;

use std::collections::{BTreeMap, HashMap};

pub(crate) use file::{Effect, Entry, Kind, Procedure};

use crate::library::{Library, Side};
use crate::pattern::{Found, Pattern};
use crate::text::{for_matching, squashed};

/// What may stand between two phrases. "Or" may not.
const PUNCTUATION: [char; 11] = [' ', '.', ',', ';', ':', '(', ')', '-', '·', '•', '*'];
const CONJUNCTIONS: [&str; 2] = ["and", "then"];

/// SST by name: the arguments of a template, and what the translation itself reads.
pub(crate) type Values = BTreeMap<String, String>;

pub struct PhraseTable {
    pub(crate) library: Library,
    pub(crate) procedures: Vec<Procedure>,
    phrases: Vec<Phrase>,
    aliases: HashMap<String, String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Group {
    #[default]
    Comment,
    Action,
    Initial,
    Ics,
    Requirement,
    Field,
    Prose,
}

struct Phrase {
    patterns: Vec<Pattern>,
    on: Option<Pattern>,
    slots: load::Slots,
    entry: Entry,
}

/// What a text is about, which limits the phrases that apply.
#[derive(Clone, Default)]
pub(crate) struct Subject {
    pub(crate) message: Option<String>,
    pub(crate) actor: Option<Side>,
}

#[derive(Default)]
pub(crate) struct Understanding {
    /// The phrases in order, each with its slots filled in.
    pub(crate) meanings: Vec<Entry>,
    /// The first words that no phrase accounts for, to the end of their sentence.
    pub(crate) unknown: Option<String>,
}

impl PhraseTable {
    /// Comment phrases apply as well, once there is a message for them to be about.
    pub(crate) fn read(&self, text: &str, group: Group, mut subject: Subject) -> Understanding {
        let text = for_matching(text);
        let mut understanding = Understanding::default();
        let mut rest = after_joints(&text);
        while !rest.is_empty() {
            let length = match self.longest(rest, group, &subject) {
                Some((meaning, length)) => {
                    subject.message = meaning.is.clone().or(subject.message);
                    understanding.meanings.push(meaning);
                    length
                }
                None => {
                    let length = rest.find(". ").unwrap_or(rest.len());
                    understanding.unknown.get_or_insert_with(|| rest[..length].to_owned());
                    length
                }
            };
            rest = after_joints(&rest[length..]);
        }
        understanding
    }

    /// Who the prose of a test procedure says sends a message.
    pub(crate) fn senders_in(&self, prose: &str, message: &str) -> Vec<Side> {
        let text = for_matching(prose);
        let starts = [0].into_iter().chain(text.match_indices(' ').map(|(index, _)| index + 1));
        let found =
            starts.filter_map(|it| self.longest(&text[it..], Group::Prose, &Subject::default()));
        found
            .filter(|(it, _)| it.is.as_deref() == Some(message))
            .filter_map(|(it, _)| it.from)
            .collect()
    }

    /// The message that a misprint or an older name stands for.
    pub(crate) fn alias(&self, text: &str) -> Option<&str> {
        self.aliases.get(&squashed(text)).map(String::as_str)
    }

    pub(crate) fn procedure(&self, request: &str, from: Side) -> Option<&Procedure> {
        self.procedures.iter().rfind(|it| it.request == request && it.from == from)
    }

    fn longest(&self, text: &str, group: Group, subject: &Subject) -> Option<(Entry, usize)> {
        let phrases = self.phrases.iter().filter(|phrase| phrase.applies(group, subject));
        let found = phrases.flat_map(|phrase| {
            phrase.patterns.iter().filter_map(move |it| Some((phrase, it.prefix(text)?)))
        });
        let (phrase, found) = found.filter(|(_, it)| it.end > 0).max_by_key(|(_, it)| it.end)?;
        Some((phrase.meaning(&found, &self.library)?, found.end))
    }
}

impl Phrase {
    fn applies(&self, group: Group, subject: &Subject) -> bool {
        let is_on =
            |message: &String| self.on.as_ref().is_none_or(|it| it.whole(message).is_some());
        match self.entry.group {
            Group::Comment => subject.message.as_ref().is_some_and(is_on),
            own => own == group && self.entry.by.zip(subject.actor).is_none_or(|(a, b)| a == b),
        }
    }

    /// A value whose slot stood in a part of the pattern that was left out is left out too.
    fn meaning(&self, found: &Found, library: &Library) -> Option<Entry> {
        let mut filled = Values::new();
        for (index, (name, slot)) in self.slots.iter().enumerate() {
            let Some(text) = found.group(&format!("s{index}")) else { continue };
            let value = slot.value(text, library)?;
            if filled.insert(format!("{{{name}}}"), value.clone()).is_some_and(|old| old != value) {
                return None;
            }
        }
        let fill = |text: &mut String| {
            *text = filled.iter().fold(text.clone(), |text, (name, it)| text.replace(name, it));
            placeholders(text).next().is_none()
        };
        let mut entry = self.entry.clone();
        entry.set.retain(|_, value| fill(value));
        entry.ask.retain(|_, value| fill(value));
        entry.is.take_if(|name| !fill(name));
        for text in entry.statement.iter_mut().chain(&mut entry.requires) {
            fill(text);
        }
        Some(entry)
    }
}

fn after_joints(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(PUNCTUATION);
        let word = text.split([' ', ',']).next().unwrap_or_default();
        if !CONJUNCTIONS.iter().any(|it| it.eq_ignore_ascii_case(word)) {
            return text;
        }
        text = &text[word.len()..];
    }
}

/// The names in `{name}`. Braces of SST have spaces inside.
fn placeholders(text: &str) -> impl Iterator<Item = &str> {
    let inner = text.split('{').skip(1).filter_map(|part| Some(part.split_once('}')?.0));
    inner.filter(|name| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|it| it.is_alphanumeric() || it == '_')
    })
}

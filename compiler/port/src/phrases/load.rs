//! Builds the phrase table from its files, and says what is wrong with one.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::rc::Rc;

use super::file::{Entry, File, Procedure};
use super::slots::{Choice, Slot};
use super::{Group, Phrase, PhraseTable, placeholders};
use crate::Fault;
use crate::library::Library;
use crate::pattern::Pattern;
use crate::text::squashed;

const BUILT_IN: [(&str, &str); 6] = [
    ("<built-in words>", include_str!("../../phrases/words.toml")),
    ("<built-in procedures>", include_str!("../../phrases/procedures.toml")),
    ("<built-in comments>", include_str!("../../phrases/comments.toml")),
    ("<built-in actions>", include_str!("../../phrases/actions.toml")),
    ("<built-in sections>", include_str!("../../phrases/sections.toml")),
    ("<built-in fields>", include_str!("../../phrases/fields.toml")),
];

/// Words that use words may go this deep, and make a pattern this long.
const DEEPEST_WORD: usize = 8;
const LONGEST_PATTERN: usize = 1 << 16;

/// What a `do` may name besides the slots of its phrase.
const OF_CONTEXT: [&str; 3] = ["cid", "nsapi", "ti"];

struct Source<'a> {
    name: &'a str,
    text: &'a str,
    file: File,
}

fn fault_at(name: &str, text: &str, span: Range<usize>, cause: &str) -> Fault {
    let line = text.bytes().take(span.start).filter(|byte| *byte == b'\n').count() + 1;
    format!("{name}:{line}: {cause}")
}

impl<'a> Source<'a> {
    fn parse(&(name, text): &(&'a str, &'a str)) -> Result<Self, Fault> {
        let file = toml::from_str(text).map_err(|error: toml::de::Error| {
            fault_at(name, text, error.span().unwrap_or_default(), error.message())
        })?;
        Ok(Self { name, text, file })
    }

    /// Otherwise the blame for a faulty word would fall on a phrase that uses it, in another file.
    fn check_words(&self) -> Result<(), Fault> {
        for (name, forms) in &self.file.words {
            let fault = match forms.get_ref().as_str() {
                "" => Some("it is empty".to_owned()),
                forms => Pattern::new(forms).err(),
            };
            if let Some(cause) = fault {
                return Err(self.at(forms.span())(format!("the word `{name}` is faulty: {cause}")));
            }
        }
        Ok(())
    }

    fn at(&self, span: Range<usize>) -> impl Fn(String) -> Fault + use<'a> {
        let (name, text) = (self.name, self.text);
        move |cause| fault_at(name, text, span.clone(), &cause)
    }
}

impl PhraseTable {
    /// The built-in table and the user's files, each with its name. A later phrase wins a tie.
    pub fn new(files: &[(&str, &str)]) -> Result<Self, Fault> {
        let sources = BUILT_IN.iter().chain(files).map(Source::parse);
        let sources = sources.collect::<Result<Vec<_>, _>>()?;
        let library = Library::read();
        let mut loader =
            Loader { library: &library, words: BTreeMap::new(), slots: HashMap::new() };
        sources[BUILT_IN.len()..].iter().try_for_each(Source::check_words)?;
        sources.iter().for_each(|source| loader.add_words(source));
        loader.add_choices(&sources)?;

        let (mut phrases, mut procedures, mut aliases) = (Vec::new(), Vec::new(), HashMap::new());
        for mut source in sources {
            loader.add_phrases(&source, &mut phrases)?;
            for (alias, name) in &source.file.aliases {
                let known = loader.message(name.get_ref()).map_err(source.at(name.span()))?;
                aliases.insert(squashed(alias), known);
            }
            for procedure in std::mem::take(&mut source.file.procedure) {
                let place = source.at(procedure.span());
                procedures.push(loader.procedure(procedure.into_inner()).map_err(place)?);
            }
        }
        Ok(Self { library, phrases, procedures, aliases })
    }
}

struct Loader<'a> {
    library: &'a Library,
    /// Each file may add to the forms of a word.
    words: BTreeMap<String, Vec<String>>,
    slots: HashMap<String, Rc<Slot>>,
}

impl Loader<'_> {
    fn add_words(&mut self, source: &Source) {
        for (name, forms) in &source.file.words {
            self.words.entry(name.clone()).or_default().push(forms.get_ref().clone());
        }
    }

    fn add_choices(&mut self, sources: &[Source]) -> Result<(), Fault> {
        let mut choices = HashMap::new();
        for source in sources {
            for (ty, wordings) in &source.file.wordings {
                for (value, wording) in wordings {
                    let place = source.at(wording.span());
                    let pattern = self.expand(wording.get_ref(), &mut Vec::new(), 0);
                    let pattern = pattern.map_err(&place)?;
                    if !choices.contains_key(ty) {
                        choices.insert(ty.clone(), self.choice(ty).map_err(&place)?);
                    }
                    if let Some(choice) = choices.get_mut(ty) {
                        choice.add_wording(value, pattern).map_err(&place)?;
                    }
                }
            }
        }
        self.slots.extend(choices.into_iter().map(|(ty, it)| (ty, Rc::new(Slot::Choice(it)))));
        Ok(())
    }

    fn choice(&self, ty: &str) -> Result<Choice, String> {
        let unknown = || format!("`{ty}` is no word, slot or enumeration of the standard library");
        Choice::new(self.library.enumerations.get(ty).ok_or_else(unknown)?)
    }

    fn add_phrases(&mut self, source: &Source, phrases: &mut Vec<Phrase>) -> Result<(), Fault> {
        let file = &source.file;
        for (group, entries) in [
            (Group::Action, &file.action),
            (Group::Comment, &file.comment),
            (Group::Initial, &file.initial),
            (Group::Ics, &file.ics),
            (Group::Requirement, &file.requirement),
            (Group::Field, &file.field),
            (Group::Prose, &file.prose),
        ] {
            for entry in entries {
                let phrase = self.phrase(group, entry.get_ref().clone());
                phrases.push(phrase.map_err(source.at(entry.span()))?);
            }
        }
        Ok(())
    }

    fn phrase(&mut self, group: Group, mut entry: Entry) -> Result<Phrase, String> {
        check_keys(group, &entry)?;
        for name in [&mut entry.is, &mut entry.starts].into_iter().flatten() {
            if !name.starts_with('{') {
                *name = self.message(name)?;
            }
        }
        let mut slots = Vec::new();
        let patterns = entry.says.iter().map(|it| self.compile(it, &mut slots));
        let patterns = patterns.collect::<Result<Vec<_>, _>>()?;
        let on = entry.on.as_ref().map(|it| self.compile(it, &mut Vec::new())).transpose()?;
        check_placeholders(&entry, &slots)?;
        Ok(Phrase { patterns, on, slots, entry: Entry { group, ..entry } })
    }

    fn compile(&mut self, source: &str, slots: &mut Slots) -> Result<Pattern, String> {
        let pattern = Pattern::new(&self.expand(source, slots, 0)?)
            .map_err(|cause| format!("the pattern `{source}` is faulty: {cause}"))?;
        match pattern.prefix("") {
            Some(_) => Err(format!("the pattern `{source}` matches an empty text")),
            None => Ok(pattern),
        }
    }

    /// Replaces each `<word>` and `<slot>`, and keeps plain parentheses from capturing.
    fn expand(&mut self, source: &str, slots: &mut Slots, depth: usize) -> Result<String, String> {
        let mut pattern = String::new();
        let mut characters = source.chars().peekable();
        let mut in_class = false;
        while let Some(character) = characters.next() {
            in_class = character == '[' || (in_class && character != ']');
            match character {
                '\\' => pattern.extend(['\\'].into_iter().chain(characters.next())),
                '(' if !in_class && characters.peek() != Some(&'?') => pattern.push_str("(?:"),
                '<' if !in_class => {
                    let name: String = characters.by_ref().take_while(|it| *it != '>').collect();
                    pattern += &self.reference(&name, slots, depth)?;
                }
                _ => pattern.push(character),
            }
            if pattern.len() > LONGEST_PATTERN {
                return Err("the words of this pattern make it too long".into());
            }
        }
        Ok(pattern)
    }

    /// What `<word>`, `<slot>` or `<slot:name>` stands for.
    fn reference(&mut self, text: &str, slots: &mut Slots, depth: usize) -> Result<String, String> {
        if let Some(forms) = self.words.get(text) {
            if depth == DEEPEST_WORD {
                return Err(format!("the word `<{text}>` uses itself, or too many others"));
            }
            return Ok(format!("(?:{})", self.expand(&forms.join("|"), slots, depth + 1)?));
        }
        let (kind, name) = text.split_once(':').unwrap_or((text, text));
        if !self.slots.contains_key(kind) {
            let slot =
                Slot::built_in(kind).map_or_else(|| self.choice(kind).map(Slot::Choice), Ok)?;
            self.slots.insert(kind.to_owned(), Rc::new(slot));
        }
        let slot = &self.slots[kind];
        // The group is named by its number, so that a slot may stand in several alternatives.
        let pattern = format!("(?<s{}>{})", slots.len(), slot.pattern(self.library));
        slots.push((name.to_owned(), slot.clone()));
        Ok(pattern)
    }

    fn message(&self, name: &str) -> Result<String, String> {
        let known = self.library.name_of(name).map(Into::into);
        known.ok_or(format!("the standard library has no message `{name}`"))
    }

    fn procedure(&self, mut procedure: Procedure) -> Result<Procedure, String> {
        let answers = procedure.accept.iter_mut().chain(&mut procedure.reject);
        for name in answers.chain([&mut procedure.request]) {
            *name = self.message(name)?;
        }
        Ok(procedure)
    }
}

pub(super) type Slots = Vec<(String, Rc<Slot>)>;

fn check_placeholders(entry: &Entry, slots: &Slots) -> Result<(), String> {
    let values = entry.set.values().chain(entry.ask.values()).chain(&entry.is);
    let in_values = values.chain(&entry.requires).flat_map(|it| placeholders(it));
    let in_statement = entry.statement.iter().flat_map(|it| placeholders(it));
    let mut named = in_values.chain(in_statement.filter(|it| !OF_CONTEXT.contains(it)));
    match named.find(|name| slots.iter().all(|(own, _)| own != name)) {
        Some(name) => Err(format!("`{{{name}}}` is not a slot of this phrase")),
        None => Ok(()),
    }
}

/// A key that its group never reads would drop the meaning of a phrase.
fn check_keys(group: Group, entry: &Entry) -> Result<(), String> {
    let allowed: &[&str] = match group {
        Group::Comment => &["on", "from", "is", "set", "ask"],
        Group::Action => &["by", "from", "is", "starts", "set", "do", "effect"],
        Group::Initial => &["set", "do", "requires"],
        Group::Ics => &["requires"],
        Group::Requirement => &["from", "is", "set", "requires"],
        Group::Field => &["set", "do"],
        Group::Prose => &["from", "is"],
    };
    let keys = [
        ("on", entry.on.is_some()),
        ("by", entry.by.is_some()),
        ("from", entry.from.is_some()),
        ("is", entry.is.is_some()),
        ("starts", entry.starts.is_some()),
        ("set", !entry.set.is_empty()),
        ("ask", !entry.ask.is_empty()),
        ("do", entry.statement.is_some()),
        ("effect", entry.effect.is_some()),
        ("requires", entry.requires.is_some()),
    ];
    match keys.iter().find(|(key, is_given)| *is_given && !allowed.contains(key)) {
        Some((key, _)) => {
            Err(format!("this kind of phrase takes no `{key}`: only {}", allowed.join(", ")))
        }
        None if entry.says.is_empty() => Err("`says` needs at least one pattern".into()),
        None => Ok(()),
    }
}

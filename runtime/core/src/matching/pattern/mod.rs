//! Character patterns, compiled to regular expressions.

mod alphabet;
mod translate;

use std::cell::RefCell;
use std::rc::Rc;

use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;

use alphabet::Alphabet;
pub(crate) use alphabet::LAST_CODE;
pub(crate) use translate::has_only_ascii;

use super::Bounds;
use crate::ops::operand;
use crate::value::Sequence;
use crate::{Error, Result, Value, bail, budget, show};

/// The characters that mean more than themselves outside a set.
pub(crate) const METACHARACTERS: &str = r"?*\[]{}()|#+";

/// How many compiled patterns a thread keeps.
const CACHE_SIZE: usize = 256;

thread_local! {
    static CACHE: RefCell<FxHashMap<(Value, bool), Rc<Pattern>>> = RefCell::default();
}

#[derive(Debug)]
pub(crate) struct Pattern {
    regex: Regex,
    alphabet: Alphabet,
    /// The lengths of the strings that it matches.
    pub(crate) lengths: Bounds,
}

impl Pattern {
    pub(crate) fn get(text: &Value, ignores_case: bool) -> Result<Rc<Self>> {
        Sequence::of_string(text)?;
        let key = (text.clone(), ignores_case);
        CACHE.with_borrow_mut(|cache| {
            if let Some(pattern) = cache.get(&key) {
                return Ok(pattern.clone());
            }
            let pattern = Self::compile(&source(text)?, ignores_case).map_err(|error| {
                Error::new(format!("the pattern {} is not valid: {error}", show::brief(text)))
            })?;
            if cache.len() == CACHE_SIZE {
                cache.clear();
            }
            Ok(cache.entry(key).or_insert(Rc::new(pattern)).clone())
        })
    }

    fn compile(text: &str, ignores_case: bool) -> Result<Self> {
        let (body, lengths, alphabet) = translate::translate(text)?;
        let flags = if ignores_case { "si" } else { "s" };
        match Regex::new(&format!("(?{flags})\\A(?:{body})\\z")) {
            Ok(regex) => Ok(Self { regex, alphabet, lengths }),
            Err(_) => bail!("it is too large"),
        }
    }

    pub(crate) fn is_match(&self, text: &Value) -> Result<bool> {
        Ok(match text.bytes().filter(|bytes| bytes.is_ascii()) {
            Some(ascii) => self.regex.is_match(ascii),
            None => self.regex.is_match(&self.alphabet.spell(text)?),
        })
    }

    /// What a group, counted from zero, matches. Empty if the text does not match.
    pub(crate) fn group(&self, string: &Value, group: usize) -> Result<Value> {
        let count = self.regex.captures_len() - 1;
        if group >= count {
            bail!("there is no group {group}: the pattern has {count}, counted from 0");
        }
        let mut slots: smallvec::SmallVec<[_; 16]> = smallvec::smallvec![None; 2 * (group + 2)];
        let is_ascii = string.bytes().is_some_and(<[u8]>::is_ascii);
        let text =
            if is_ascii { operand::text(string)? } else { self.alphabet.spell(string)?.into() };
        let found = self.regex.search_slots(&(&*text).into(), &mut slots);
        let index = |offset: usize| if is_ascii { offset } else { text[..offset].chars().count() };
        let section = match (found, &slots[..]) {
            (Some(_), [.., Some(start), Some(end)]) => index(start.get())..index(end.get()),
            _ => 0..0,
        };
        Ok(Sequence::of_string(string)?.slice(section).to_value())
    }
}

/// A pattern in the syntax of regular expressions, without anchors.
pub fn regular_expression(pattern: &str) -> Result<String> {
    Ok(translate::translate(pattern)?.0)
}

/// The text of a pattern, in which a character that Unicode lacks is written as `\q{..}`.
pub(crate) fn source(pattern: &Value) -> Result<String> {
    budget::spend(pattern.breadth())?;
    let (mut text, mut is_escaped) = (String::new(), false);
    for code in Sequence::of_string(pattern)?.units() {
        match char::from_u32(code) {
            Some(character) => text.push(character),
            None => text += &format!("{}q{{U{code:X}}}", if is_escaped { "" } else { "\\" }),
        }
        is_escaped = !is_escaped && code == u32::from('\\');
    }
    Ok(text)
}

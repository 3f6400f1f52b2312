//! Character patterns, compiled to regular expressions.

mod translate;

use std::cell::RefCell;
use std::rc::Rc;

use regex_automata::meta::Regex;
use rustc_hash::FxHashMap;

use super::Bounds;
use crate::ops::operand;
use crate::value::Sequence;
use crate::{Error, Result, Value, bail, show};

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
            let pattern = Self::compile(&operand::text(text)?, ignores_case).map_err(|error| {
                Error::new(format!("the pattern {} is not valid: {error}", show::brief(text)))
            })?;
            if cache.len() == CACHE_SIZE {
                cache.clear();
            }
            Ok(cache.entry(key).or_insert(Rc::new(pattern)).clone())
        })
    }

    fn compile(text: &str, ignores_case: bool) -> Result<Self> {
        let (body, lengths) = translate::translate(text)?;
        let flags = if ignores_case { "si" } else { "s" };
        match Regex::new(&format!("(?{flags})\\A(?:{body})\\z")) {
            Ok(regex) => Ok(Self { regex, lengths }),
            Err(_) => bail!("it is too large"),
        }
    }

    pub(crate) fn is_match(&self, text: &Value) -> Result<bool> {
        Ok(match text.bytes().filter(|bytes| bytes.is_ascii()) {
            Some(ascii) => self.regex.is_match(ascii),
            None => self.regex.is_match(&*operand::text(text)?),
        })
    }

    /// What a group, counted from zero, matches. Empty if the text does not match.
    pub(crate) fn group<'a>(&self, text: &'a str, group: usize) -> Result<&'a str> {
        let count = self.regex.captures_len() - 1;
        if group >= count {
            bail!("there is no group {group}: the pattern has {count}, counted from 0");
        }
        let mut slots: smallvec::SmallVec<[_; 16]> = smallvec::smallvec![None; 2 * (group + 2)];
        let found = self.regex.search_slots(&text.into(), &mut slots);
        Ok(match (found, &slots[..]) {
            (Some(_), [.., Some(start), Some(end)]) => &text[start.get()..end.get()],
            _ => "",
        })
    }
}

//! The TEXT attributes in force at one place in a type.

use std::sync::LazyLock;

use super::Pattern;
use crate::described;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Format {
    pub begin: Option<Token>,
    pub end: Option<Token>,
    pub separator: Option<Token>,
    pub encoding: Rules,
    pub decoding: Rules,
    /// What the text of a string or number matches.
    pub selection: Option<Pattern>,
    /// For the values of an enumerated type, or for `true` and `false`.
    pub spellings: Vec<Spelling>,
}

/// A text that encoding writes, and what decoding takes for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub text: String,
    pub pattern: Pattern,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Spelling {
    pub name: String,
    pub token: Token,
}

/// The rules of `TEXT_CODING` for one direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rules {
    pub length: Option<usize>,
    pub case: Option<Case>,
    pub justify: Justify,
    pub has_leading_zeros: bool,
    pub is_repeatable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Lower,
    Upper,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Justify {
    Left,
    Centre,
    #[default]
    Right,
}

impl Format {
    pub(super) fn spelling(&self, name: &str) -> Option<&Token> {
        self.spellings.iter().find(|it| it.name == name).map(|it| &it.token)
    }
}

impl described::Format for Format {
    fn plain() -> &'static Self {
        static PLAIN: LazyLock<Format> = LazyLock::new(Format::default);
        &PLAIN
    }
}

impl Rules {
    pub(super) fn convert(&self, text: &mut [u8]) {
        match self.case {
            Some(Case::Lower) => text.make_ascii_lowercase(),
            Some(Case::Upper) => text.make_ascii_uppercase(),
            None => {}
        }
    }
}

//! From text to the tokens that the grammar reads.
//!
//! [`lexer`] cuts the text up, [`braces`] makes the braces balance, and [`context`] settles what
//! depends on a token's neighbours or on the layout of lines.

mod braces;
mod context;
pub(crate) mod lexeme;
mod lexer;
pub(crate) mod literal;

use crate::keywords::Usage;
use crate::{Dialect, Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Keyword,
    /// `@lazy`
    Modifier,
    Punctuation,
    Integer,
    Float,
    Duration,
    Text,
    Binary,
    Macro,
    /// The `5A` of `step 5A`.
    Label,
    /// Its error has been reported.
    Invalid,
    End,
}

/// How the grammar spells the tokens that it does not tell apart.
pub(crate) mod spelling {
    pub(crate) const NAME: &str = "$";
    pub(crate) const LITERAL: &str = "0";
    pub(crate) const TEXT: &str = "T";
    pub(crate) const LABEL: &str = "L";
    pub(crate) const MISSING: &str = "_";
    pub(crate) const UNKNOWN: &str = "~";
    pub(crate) const END: &str = "END";
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// What stands for it in the grammar.
    pub(crate) spelling: &'static str,
    /// Empty for a token that is not in the text, but was put in to mend it.
    pub(crate) span: Span,
    pub(crate) starts_line: bool,
    /// The indentation of its line.
    pub(crate) indent: u16,
}

impl Token {
    pub(crate) fn is(&self, spelling: &str) -> bool {
        self.spelling == spelling
    }

    fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    /// A token to put in right after this one.
    fn followed_by(&self, spelling: &'static str) -> Token {
        let span = Span::new(self.span.end, self.span.end);
        Token { kind: Kind::Punctuation, spelling, span, starts_line: false, indent: self.indent }
    }
}

#[derive(Default)]
pub(crate) struct Tokens {
    /// The last is the only one of [`Kind::End`].
    pub(crate) tokens: Vec<Token>,
    pub(crate) comments: Vec<Span>,
    /// The lines of the C preprocessor.
    pub(crate) directives: Vec<Span>,
    /// The dots that end a line, where the next line is laid out as if it did not carry on.
    pub(crate) doubtful_dots: Vec<Span>,
    pub(crate) errors: Vec<SyntaxError>,
}

/// The tokens of `text`, with balanced braces and bounded nesting. `half_typed` are those of the
/// doubtful dots, in order, after which a name is to be taken for missing.
pub(crate) fn tokenize(text: &str, dialect: Dialect, half_typed: &[Span]) -> Tokens {
    let mut lexed = lexer::lex(text, dialect);
    let balanced = braces::balance(lexed.tokens, &mut lexed.errors);
    (lexed.tokens, lexed.doubtful_dots) =
        context::settle(&balanced, dialect, half_typed, &mut lexed.errors);
    lexed
}

pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether the word at `index` starts a definition that cannot stand in a block.
pub(crate) fn starts_global_definition(tokens: &[Token], index: usize) -> bool {
    let next = tokens.get(index + 1).map_or("", |token| token.spelling);
    match tokens[index].spelling {
        _ if tokens[index].kind != Kind::Keyword => false,
        "testcase" => next != ".",
        "control" => next == "{",
        word if Usage::Visibility.has(word) => !matches!(next, "var" | "timer" | "port"),
        word => Usage::GlobalOnly.has(word),
    }
}

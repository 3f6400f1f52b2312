//! The words and signs of a text as they stand, for an editor.

use super::{Kind, lexer, spelling};
use crate::{Dialect, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: LexemeKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    Name,
    /// A name that is a keyword in some places, such as `expect`.
    SoftKeyword,
    /// Also a modifier or a macro.
    Keyword,
    Punctuation,
    /// Also a duration or a binary string.
    Number,
    Text,
    /// The `5A` of `step 5A`.
    Label,
    Comment,
    Invalid,
}

/// Every token and comment, in order. Nothing is mended, so brackets need not balance.
pub fn lexemes(text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let lexed = lexer::lex(text, dialect);
    let tokens = lexed.tokens.iter().filter_map(|token| {
        let kind = match token.kind {
            Kind::Name if token.is(spelling::NAME) => LexemeKind::Name,
            Kind::Name => LexemeKind::SoftKeyword,
            Kind::Keyword | Kind::Modifier | Kind::Macro => LexemeKind::Keyword,
            Kind::Punctuation => LexemeKind::Punctuation,
            Kind::Integer | Kind::Float | Kind::Duration | Kind::Binary => LexemeKind::Number,
            Kind::Text => LexemeKind::Text,
            Kind::Label => LexemeKind::Label,
            Kind::Invalid => LexemeKind::Invalid,
            Kind::End => return None,
        };
        Some(Lexeme { kind, span: token.span })
    });
    let comments = lexed.comments.iter().map(|&span| Lexeme { kind: LexemeKind::Comment, span });
    let mut all: Vec<Lexeme> = tokens.chain(comments).collect();
    all.sort_by_key(|lexeme| lexeme.span);
    all
}

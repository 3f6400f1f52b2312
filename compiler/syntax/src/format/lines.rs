//! A file as lines of tokens and comments, and back.

use super::roles::Role;
use crate::Span;
use crate::tokens::{Kind, Tokens};

/// A token, a comment or a line of the preprocessor.
pub(super) struct Piece<'s> {
    pub(super) text: &'s str,
    pub(super) class: Class,
    pub(super) role: Role,
    /// The white space before it in the source.
    pub(super) gap: &'s str,
    /// How many spaces to write before it.
    pub(super) spaces: usize,
    /// Equal for the pieces that stand directly in the same brackets.
    pub(super) scope: usize,
    span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Token(Kind),
    Comment,
    Directive,
}

impl Piece<'_> {
    pub(super) fn is_token(&self) -> bool {
        matches!(self.class, Class::Token(_))
    }

    pub(super) fn opens(&self) -> bool {
        matches!(self.text, "{" | "(" | "[")
    }

    pub(super) fn closes(&self) -> bool {
        matches!(self.text, "}" | ")" | "]")
    }

    pub(super) fn spans_lines(&self) -> bool {
        self.text.contains(BREAKS)
    }
}

/// A text or a comment that spans lines counts as part of the line on which it starts.
pub(super) struct Line<'s> {
    /// Never empty.
    pub(super) pieces: Vec<Piece<'s>>,
    /// In levels.
    pub(super) indent: usize,
    /// The line break between it and the line before, or the end of the file for the first line.
    ending: &'static str,
    follows_blank: bool,
}

pub(super) const BREAKS: [char; 2] = ['\n', '\r'];
pub(super) const INDENT: &str = "  ";

/// All that is not white space, in order.
pub(super) fn pieces<'s>(text: &'s str, lexed: &Tokens, roles: &[Role]) -> Vec<Piece<'s>> {
    let piece = |span: Span, class, role| {
        let text = &text[span.range()];
        Piece { text, class, role, gap: "", spaces: 0, scope: 0, span }
    };
    let tokens = lexed.tokens.iter().zip(roles);
    let mut pieces: Vec<Piece> = tokens
        .map(|(token, role)| piece(token.span, Class::Token(token.kind), *role))
        .chain(lexed.comments.iter().map(|span| piece(*span, Class::Comment, Role::default())))
        .chain(lexed.directives.iter().map(|span| piece(*span, Class::Directive, Role::default())))
        .filter(|piece| !piece.text.is_empty())
        .collect();
    pieces.sort_by_key(|piece| piece.span);
    let mut end = 0;
    for piece in &mut pieces {
        piece.gap = &text[end..piece.span.start as usize];
        end = piece.span.end as usize;
    }
    pieces
}

pub(super) fn split<'s>(text: &str, pieces: Vec<Piece<'s>>) -> Vec<Line<'s>> {
    let mut lines: Vec<Line> = Vec::new();
    for piece in pieces {
        let (ending, follows_blank) = match (lines.last_mut(), first_break(piece.gap)) {
            (None, _) => (first_break(text).unwrap_or("\n"), false),
            (Some(line), None) => {
                line.pieces.push(piece);
                continue;
            }
            (Some(line), Some(ending)) => {
                let last_token = line.pieces.iter().rfind(|piece| piece.is_token());
                let is_at_edge = last_token.is_some_and(Piece::opens) || piece.closes();
                let has_blank = piece.gap.replacen(ending, "", 1).contains(BREAKS);
                (ending, has_blank && !is_at_edge)
            }
        };
        lines.push(Line { pieces: vec![piece], indent: 0, ending, follows_blank });
    }
    lines
}

fn first_break(text: &str) -> Option<&'static str> {
    let rest = &text[text.find(BREAKS)?..];
    ["\r\n", "\r", "\n"].into_iter().find(|ending| rest.starts_with(ending))
}

pub(super) fn join(lines: &[Line]) -> String {
    let mut text = String::new();
    for line in lines {
        if !text.is_empty() {
            text += &line.ending.repeat(1 + usize::from(line.follows_blank));
        }
        text += &line.margin();
        for piece in &line.pieces {
            text.extend(std::iter::repeat_n(' ', piece.spaces));
            text += piece.text;
        }
    }
    text + lines.first().map_or("", |line| line.ending)
}

impl Line<'_> {
    fn margin(&self) -> String {
        let first = &self.pieces[0];
        match first.class {
            Class::Directive => String::new(),
            // Its later lines may not change, so moving the first would tear it apart.
            Class::Comment if first.spans_lines() => {
                first.gap.rsplit(BREAKS).next().unwrap_or_default().replace('\u{FEFF}', "")
            }
            _ => INDENT.repeat(self.indent),
        }
    }

    /// Where the piece at `index` starts, in characters, unless a piece before it spans lines.
    pub(super) fn column_of(&self, index: usize) -> Option<usize> {
        let width = |piece: &Piece| {
            (!piece.spans_lines()).then(|| piece.spaces + piece.text.chars().count())
        };
        let before: Option<usize> = self.pieces[..index].iter().map(width).sum();
        Some(self.indent * INDENT.len() + before? + self.pieces[index].spaces)
    }
}

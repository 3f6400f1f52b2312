//! From the tokens of a value to an expression of the language, with Titan's own forms rewritten.

use super::lexer::{self, ConfigToken, Kind};
use super::{ConfigReader, Place};
use crate::ast::Expr;
use crate::{Dialect, parse_expression};

/// A token as source text of the language.
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) place: Place,
    /// No space may come before it, as inside `'AB'O` or `1.5`.
    pub(super) is_joined: bool,
}

impl ConfigReader<'_> {
    pub(super) fn pieces(&mut self, tokens: &[ConfigToken]) -> Option<Vec<Piece>> {
        let mut pieces = Vec::new();
        let mut previous: Option<&ConfigToken> = None;
        for token in tokens {
            let is_joined = previous.replace(token).is_some_and(|it| {
                it.touches(token) && ![it.kind, token.kind].contains(&Kind::Macro)
            });
            let text = self.expanded(token)?;
            match text.starts_with('{').then(|| of_text(&text, token.place)).flatten() {
                Some(inner) => pieces.extend(inner),
                None => pieces.push(Piece { text, place: token.place, is_joined }),
            }
        }
        rewrite(&mut pieces);
        Some(pieces)
    }
}

/// Whether the text of an environment variable is a value in braces, and not, say, JSON.
pub(super) fn is_structured(text: &str, place: Place) -> bool {
    let is_braced = text.trim().starts_with('{') && text.trim().ends_with('}');
    let Some(mut pieces) = is_braced.then(|| of_text(text, place)).flatten() else { return false };
    rewrite(&mut pieces);
    parsed(&pieces).is_some()
}

pub(super) fn parsed(pieces: &[Piece]) -> Option<Expr> {
    let spaced =
        |piece: &Piece| format!("{}{}", if piece.is_joined { "" } else { " " }, piece.text);
    parse_expression(&String::from_iter(pieces.iter().map(spaced)), Dialect::Ttcn).ok()
}

/// The value of the macro at `place`.
fn of_text(text: &str, place: Place) -> Option<Vec<Piece>> {
    let tokens = lexer::tokens(place.file, text).ok()?;
    let piece = |(index, token): (usize, &ConfigToken)| Piece {
        text: text[token.place.span.range()].to_owned(),
        place,
        is_joined: index > 0 && tokens[index - 1].touches(token),
    };
    Some(tokens.iter().enumerate().map(piece).collect())
}

fn rewrite(pieces: &mut [Piece]) {
    // For each open bracket: its index, and those of the commas directly in it.
    let mut open: Vec<(usize, Vec<usize>)> = Vec::new();
    for index in 0..pieces.len() {
        match pieces[index].text.as_str() {
            "=" => pieces[index].text = ":=".to_owned(),
            "(" | "[" | "{" => open.push((index, Vec::new())),
            "," => open.last_mut().into_iter().for_each(|(_, commas)| commas.push(index)),
            ")" | "]" | "}" => {
                if let Some((first @ 1.., commas)) = open.pop()
                    && let [a, b, c] = commas[..]
                {
                    compute_quadruple(pieces, [first, a, b, c, index]);
                }
            }
            _ => {}
        }
    }
}

/// The language has only numbers in `char(..)`, so one with expressions becomes a conversion, which
/// also checks their ranges. `signs` are its parentheses and commas.
fn compute_quadruple(pieces: &mut [Piece], signs: [usize; 5]) {
    let [open, .., close] = signs;
    let is_quadruple =
        [open - 1, open, close].map(|at| pieces[at].text.as_str()) == ["char", "(", ")"];
    let mut inside = pieces[open + 1..close].iter().map(|piece| piece.text.as_str());
    let is_code_point = |text: &str| {
        text.strip_prefix(['U', 'u']).is_some_and(|it| it.bytes().all(|it| it.is_ascii_hexdigit()))
    };
    if !is_quadruple
        || is_code_point(&pieces[open + 1].text)
        || inside.all(|text| text == "," || text.bytes().all(|byte| byte.is_ascii_digit()))
    {
        return;
    }
    pieces[open - 1].text = "int2unichar".to_owned();
    let between = ", 1) & int2oct(";
    for (index, text) in
        signs.into_iter().zip(["(oct2int(int2oct(", between, between, between, ", 1)))"])
    {
        pieces[index].text = text.to_owned();
    }
}

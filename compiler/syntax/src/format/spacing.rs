//! Whether a space stands between two neighbours on a line.

use super::lines::{Class, Line, Piece};
use crate::tokens::Kind;

pub(super) fn apply(line: &mut Line) {
    for index in 1..line.pieces.len() {
        let spaced = is_spaced(&line.pieces[index - 1], &line.pieces[index]);
        line.pieces[index].spaces = usize::from(spaced);
    }
}

fn is_spaced(left: &Piece, right: &Piece) -> bool {
    match (left.text, right.text) {
        (_, comment) if comment.starts_with("//") => true,
        ("(" | "[", _) | (_, ")" | "]" | "," | ";") | ("{", "}") => false,
        _ if !left.is_token() || !right.is_token() => true,
        ("." | ".." | ":", _) | (_, "." | ".." | ":") => false,
        ("{" | "," | ";" | ":=", _) | (_, "{" | "}" | ":=") => true,
        _ => right.role.spaced.unwrap_or(!is_ambiguous(left, right) || !right.gap.is_empty()),
    }
}

/// Whether only the grammar could tell. Where it does not, the author's choice stands.
fn is_ambiguous(left: &Piece, right: &Piece) -> bool {
    let has_two_uses = |piece: &Piece| matches!(piece.text, "+" | "-" | "!" | "<" | ">" | ">>");
    let may_be_applied = left.class != Class::Token(Kind::Keyword);
    has_two_uses(left) || has_two_uses(right) || may_be_applied && matches!(right.text, "(" | "[")
}

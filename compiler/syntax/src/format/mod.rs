//! The formatter. It changes only the white space between tokens and comments, and it neither
//! joins nor breaks lines.
//!
//! [`roles`] asks the grammar what each token is for, [`lines`] cuts the text up, and then
//! [`indent`], [`spacing`] and [`columns`] each settle one kind of white space.

mod columns;
mod indent;
mod lines;
mod preprocessed;
mod roles;
mod spacing;

pub use preprocessed::format_preprocessed;

use crate::tokens::tokenize;
use crate::{Dialect, Span, SyntaxError, parse};

const UNFORMATTABLE: &str = "this cannot be formatted without changing how it is read";

/// Lays a whole file out, or gives its syntax errors. Line endings and a byte-order mark are kept.
pub fn format(text: &str, dialect: Dialect) -> Result<String, Vec<SyntaxError>> {
    let (_, errors) = parse(text, dialect);
    if !errors.is_empty() {
        return Err(errors);
    }
    let formatted = lay_out(text, dialect);
    if formatted != text {
        check_unchanged(text, &formatted, dialect).map_err(|error| vec![error])?;
    }
    Ok(formatted)
}

fn lay_out(text: &str, dialect: Dialect) -> String {
    let lexed = tokenize(text, dialect, &[]);
    let mut lines = lines::split(text, lines::pieces(text, &lexed, &roles::assign(&lexed.tokens)));
    indent::apply(&mut lines);
    lines.iter_mut().for_each(spacing::apply);
    columns::align(&mut lines);
    let mark = if text.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" };
    mark.to_owned() + &lines::join(&lines)
}

/// Keeps a fault of the formatter from ever reaching a user's file.
fn check_unchanged(text: &str, formatted: &str, dialect: Dialect) -> Result<(), SyntaxError> {
    let (before, after) = (visible_spans(text, dialect), visible_spans(formatted, dialect));
    let differs = |(old, new): &(&Span, &Span)| text[old.range()] != formatted[new.range()];
    let place = match before.iter().zip(&after).find(differs) {
        Some((old, _)) => *old,
        None if before.len() == after.len() && parse(formatted, dialect).1.is_empty() => {
            return Ok(());
        }
        None => Span::default(),
    };
    Err(SyntaxError::new(place, UNFORMATTABLE))
}

fn visible_spans(text: &str, dialect: Dialect) -> Vec<Span> {
    let lexed = tokenize(text, dialect, &[]);
    let tokens = lexed.tokens.iter().map(|token| token.span).filter(|span| span.start < span.end);
    let mut spans: Vec<Span> = tokens.chain(lexed.comments).chain(lexed.directives).collect();
    spans.sort();
    spans
}

//! Lays out a file of the preprocessor, by laying out its expansion and copying the white space back.
//!
//! Directives, inactive lines and the uses of macros are not in the expansion as they are written,
//! so they stay as they are. So does every line break, and with it the value of `__LINE__`.

use std::ops::Range;

use super::lines::{BREAKS, INDENT};
use super::{UNFORMATTABLE, format, visible_spans};
use crate::preprocess::{Expansion, FaultKind, visible_texts};
use crate::{Dialect, Span, SyntaxError};

/// What makes a file of modules, of definitions and of statements into a whole file.
const FRAMES: [(&str, &str); 3] =
    [("", ""), ("module m {\n", "\n}"), ("module m {\nfunction f() {\n", "\n}\n}")];

/// `expansion` is that of `text`. A fragment that holds neither definitions nor statements is left
/// as it is. The spans of the errors count in the expansion.
pub fn format_preprocessed(
    text: &str,
    expansion: &Expansion,
    is_fragment: bool,
) -> Result<String, Vec<SyntaxError>> {
    let refusal = |message: &str| vec![SyntaxError::new(Span::default(), message)];
    let laid_out = match expansion.faults.iter().find(|fault| fault.kind != FaultKind::Warning) {
        Some(fault) => Err(refusal(&fault.message)),
        None if is_fragment => (0..FRAMES.len())
            .find_map(|level| changes(&expansion.text, level).ok())
            .ok_or_else(Vec::new),
        None => changes(&expansion.text, 0),
    };
    let changes = match laid_out {
        Err(_) if is_fragment => return Ok(text.to_owned()),
        other => other?,
    };
    let mut edits: Vec<_> = changes.iter().filter_map(|it| it.in_file(expansion)).collect();
    // The indentation of the first line of an included file is that of the `#include`.
    edits.retain(|(range, _)| !text[range.end..].starts_with('#'));
    edits.sort_by_key(|(range, _)| range.start);
    let (mut formatted, mut copied) = (String::new(), 0);
    for (range, space) in edits {
        // A file that includes itself has its lines in the expansion twice.
        let Some(kept) = text.get(copied..range.start) else { continue };
        formatted.extend([kept, space]);
        copied = range.end;
    }
    formatted += &text[copied..];
    match visible_texts(text).eq(visible_texts(&formatted)) {
        true => Ok(formatted),
        false => Err(refusal(UNFORMATTABLE)),
    }
}

/// White space within one line of the expansion, and what it is to be.
struct Change {
    old: Range<usize>,
    new: String,
    is_indentation: bool,
}

impl Change {
    /// Space beside a macro stays, unless it is indentation: it may be all that ends the name.
    fn in_file(&self, expansion: &Expansion) -> Option<(Range<usize>, &str)> {
        let Range { start, end } = self.old;
        let (copied, written) = expansion.map.copied_around(start.saturating_sub(1) as u32)?;
        let is_inside = end + usize::from(!self.is_indentation) <= copied.end as usize;
        let in_file = |offset: usize| offset - copied.start as usize + written as usize;
        (is_inside && (start > 0 || written == 0))
            .then(|| (in_file(start)..in_file(end), self.new.as_str()))
    }
}

/// What the formatter changes in `text`, when that is put into the frame of so many levels.
fn changes(text: &str, level: usize) -> Result<Vec<Change>, Vec<SyntaxError>> {
    let (head, tail) = FRAMES[level];
    let framed = format!("{head}{text}{tail}");
    let formatted = format(&framed, Dialect::Ttcn)?;
    let [old, new] = [&framed, &formatted].map(|text| visible_spans(text, Dialect::Ttcn));
    let (mut changes, mut ends) = (Vec::new(), (0, 0));
    for (old, new) in old.iter().zip(&new).map(|(old, new)| (old.range(), new.range())) {
        let (old_start, new_start) = std::mem::replace(&mut ends, (old.end, new.end));
        let Some(end) = old.start.checked_sub(head.len()).filter(|&end| end < text.len()) else {
            continue;
        };
        let mark = text.len() - text.trim_start_matches('\u{FEFF}').len();
        let start = old_start.saturating_sub(head.len()).max(mark);
        let (gap, wanted) = (&text[start..end], &formatted[new_start..new.start]);
        let mut change = |old, new: &str, is_indentation| {
            changes.push(Change { old, new: new.to_owned(), is_indentation });
        };
        let starts_text = start == mark;
        match gap.find(BREAKS) {
            Some(length) if !starts_text => change(start..start + length, "", false),
            None if !starts_text => {
                change(start..end, wanted, false);
                continue;
            }
            _ => {}
        }
        let is_long_comment = framed[old.clone()].starts_with("/*") && framed[old].contains(BREAKS);
        if !is_long_comment {
            let indentation = wanted.rsplit(['\n', '\r', '\u{FEFF}']).next().unwrap_or_default();
            let line = start + gap.rfind(BREAKS).map_or(0, |at| at + 1);
            change(line..end, indentation.get(level * INDENT.len()..).unwrap_or_default(), true);
        }
    }
    Ok(changes)
}

//! A value in SST notation, laid out a field to a line, with one field marked.

use maud::{Markup, html};

use crate::report::style::printable;

/// Deeper parts are indented no further.
const DEEPEST_INDENT: usize = 20;

/// `wrong` is a path such as `qos.rates[1]`. Where the value has no such part, the nearest one
/// around it is marked.
pub(super) fn fields(value: &str, wrong: Option<&str>) -> Markup {
    let lines = lines(value);
    let leads_to_it = |line: &&Line| {
        let rest = wrong.and_then(|wrong| wrong.strip_prefix(&line.path));
        !line.path.is_empty()
            && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    let marked =
        lines.iter().filter(leads_to_it).map(|line| &line.path).max_by_key(|path| path.len());
    html! {
        @for line in &lines {
            ("  ".repeat(line.depth.min(DEEPEST_INDENT)))
            @if Some(&line.path) == marked { mark { (printable(&line.text)) } } @else { (printable(&line.text)) }
            "\n"
        }
    }
}

struct Line {
    depth: usize,
    path: String,
    text: String,
}

fn lines(value: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    // The path of each open brace, and how many parts it has had.
    let mut open: Vec<(String, usize)> = Vec::new();
    for piece in pieces(value) {
        let path = match open.last_mut() {
            _ if piece.starts_with('}') => open.pop().unwrap_or_default().0,
            None => String::new(),
            Some((outer, count)) => {
                *count += 1;
                match piece.split_once(" := ").filter(|_| piece.starts_with(char::is_alphabetic)) {
                    Some((name, _)) if outer.is_empty() => name.to_owned(),
                    Some((name, _)) => format!("{outer}.{name}"),
                    None => format!("{outer}[{}]", *count - 1),
                }
            }
        };
        lines.push(Line { depth: open.len(), path: path.clone(), text: piece.to_owned() });
        open.extend(piece.ends_with('{').then_some((path, 0)));
    }
    lines
}

/// Cuts after `{` and `,` and before `}`, outside quotes and parentheses.
fn pieces(value: &str) -> impl Iterator<Item = &str> {
    let (mut cuts, mut in_text, mut parentheses) = (vec![0], false, 0_usize);
    for (at, character) in value.char_indices() {
        match character {
            '"' => in_text = !in_text,
            _ if in_text => {}
            '(' => parentheses += 1,
            ')' => parentheses = parentheses.saturating_sub(1),
            '{' | ',' if parentheses == 0 => cuts.push(at + 1),
            '}' if parentheses == 0 => cuts.push(at),
            _ => {}
        }
    }
    let ends = cuts.clone().into_iter().skip(1).chain([value.len()]);
    cuts.into_iter()
        .zip(ends)
        .map(|(start, end)| value[start..end].trim())
        .filter(|it| !it.is_empty())
}

//! Lines of source with marks under them.

use codespan_reporting::diagnostic::{self, Label, LabelStyle};
use codespan_reporting::term::termcolor::Ansi;
use codespan_reporting::term::{self, Config};
use sstc_check::{Diagnostic, Location, Severity};
use sstc_syntax::STRAY_BYTE;

use super::style;
use crate::sources::Sources;

pub(super) type Snippet = diagnostic::Diagnostic<u32>;

/// Always in colour, which [`Output`](crate::output::Output) takes out where it is not wanted.
pub(super) fn render(sources: &Sources<'_>, snippet: &Snippet) -> String {
    let mut text = Ansi::new(Vec::new());
    if term::emit_to_write_style(&mut text, &Config::default(), sources, snippet).is_err() {
        return snippet.message.clone();
    }
    let text = String::from_utf8_lossy(text.get_ref()).replace(STRAY_BYTE, "\u{FFFD}");
    // What follows the last visible line is blank lines and codes that reset the colour.
    let is_blank = |line: &&str| anstream::adapter::strip_str(line).all(|it| it.trim().is_empty());
    let blank_lines = text.lines().rev().take_while(is_blank).count();
    let lines: Vec<&str> = text.lines().collect();
    format!("{}{}\n", lines[..lines.len() - blank_lines].join("\n"), anstyle::Reset)
}

pub(super) fn diagnostic(sources: &Sources<'_>, diagnostic: &Diagnostic) -> String {
    let Diagnostic { severity, code, message, location, related, help } = diagnostic;
    let snippet = match severity {
        Severity::Error => Snippet::error(),
        Severity::Warning => Snippet::warning(),
    };
    let label = |style, location: &Location| {
        let (file, span) = sources.written(location.file.0, location.span);
        Label::new(style, file, span.range())
    };
    let primary = label(LabelStyle::Primary, location);
    let related =
        related.iter().map(|(at, note)| label(LabelStyle::Secondary, at).with_message(note));
    let snippet = snippet
        .with_code(code)
        .with_message(style::printable(message))
        .with_label(primary)
        .with_labels_iter(related)
        .with_notes_iter(help.iter().map(|help| style::printable(help)));
    render(sources, &snippet)
}

//! The headings that give a test clause its form.

use std::sync::LazyLock;

use crate::pattern::Pattern;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Section {
    /// Before the first heading of a section.
    #[default]
    Opening,
    /// The definition, the conformance requirement and the purpose, which are not read.
    Background,
    Initial,
    Ics,
    /// What stands under "Case 1".
    Applicability,
    Procedure,
    /// What stands between "Expected sequence" and its table.
    Sequence,
    /// All from the end of a table to the next heading.
    Contents,
    Requirements,
}

pub(super) enum Heading<'t> {
    Clause {
        number: &'t str,
        title: &'t str,
    },
    Section {
        number: Option<&'t str>,
        section: Section,
        rest: &'t str,
    },
    Case {
        name: &'t str,
        rest: &'t str,
    },
    /// As in `<End of modified section>`.
    ChangeMark,
    Caption,
}

const TITLES: [(Section, &str); 7] = [
    (
        Section::Background,
        "definitions?( and applicability)?|conformance requirements?|references?|test purposes?",
    ),
    (Section::Initial, "method of test(ing)?|(initial |pre-?(test )?)conditions?"),
    (Section::Ics, r"related p?ics ?(/|and) ?p?ixit( statement(s|\(s\))?)?"),
    (Section::Procedure, "(test )?procedures?( [0-9]+)?"),
    (Section::Sequence, "expected sequences?( [0-9]+)?"),
    (Section::Contents, "specific messages? contents?"),
    (Section::Requirements, r"test requirement(s|\(s\))?"),
];

static SECTIONS: LazyLock<[(Section, Pattern); 7]> = LazyLock::new(|| {
    TITLES.map(|(section, title)| {
        (section, Pattern::fixed(&format!(r"(?:{title})(?:\.?$| ?:(?<rest>.*))")))
    })
});

/// No part starts with 0, as one does in the number of a specification.
static NUMBER: LazyLock<Pattern> =
    LazyLock::new(|| Pattern::fixed(r"[1-9][0-9]?[a-z]?(\.(0|[1-9][0-9]?)[a-z]{0,2})+"));

static CASE: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::fixed(r"(test )?case (?<name>[0-9]{1,3}[a-z]?|[a-z])(\.?$| ?[:-](?<rest>.*))")
});

static CHANGE_MARK: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::fixed(concat!(
        r"[<*#= -]*((start|end|beginning) of )?(the )?((first|next|last|[0-9]+[a-z]{2}) )?",
        r"(modified (sections?|(sub)?clauses?)|changes?|modifications?)( [0-9]+)?[>*#= -]*",
    ))
});

static CAPTION: LazyLock<Pattern> = LazyLock::new(|| Pattern::fixed("table [0-9][^ ]*: .*"));

pub(super) fn is_number(text: &str) -> bool {
    NUMBER.whole(text).is_some()
}

/// Whether a line cannot be part of a table.
pub(crate) fn is_heading(text: &str) -> bool {
    is_number(text) || heading(text).is_some()
}

pub(super) fn heading(text: &str) -> Option<Heading<'_>> {
    let (number, title) = match text.split_once(' ') {
        Some((number, title)) if is_number(number) => (Some(number), title),
        _ => (None, text),
    };
    for (section, pattern) in &*SECTIONS {
        let Some(found) = pattern.whole(title) else { continue };
        let rest = found.group("rest").unwrap_or_default().trim();
        // A comment may start with "Reference:", and must not silence what follows it.
        if rest.is_empty() || !matches!(section, Section::Background | Section::Procedure) {
            return Some(Heading::Section { number, section: *section, rest });
        }
    }
    if let Some(found) = CASE.whole(title) {
        let rest = found.group("rest").unwrap_or_default().trim();
        return Some(Heading::Case { name: found.group("name")?, rest });
    }
    match number {
        Some(number) if !title.starts_with(char::is_lowercase) => {
            Some(Heading::Clause { number, title })
        }
        _ if CHANGE_MARK.whole(text).is_some() => Some(Heading::ChangeMark),
        _ => CAPTION.whole(text).map(|_| Heading::Caption),
    }
}

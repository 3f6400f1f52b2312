//! Layouts that read as one coding and give another.
//!
//! The parts of an element always go on the wire in one order, whatever the order of their clauses,
//! and of two clauses of one kind only the later counts.

use super::boundary::Boundary;
use super::notation::{Enclosure, Notation};

/// The parts of an element, in their order on the wire.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Leading,
    /// The IEI and the length.
    Format,
    Filler,
    Header,
    Announcement,
}

/// What would surprise the author of these attributes, which together are one layout.
pub fn surprise(texts: &[String]) -> Option<String> {
    texts.iter().find_map(|text| overridden_clause(text)).or_else(|| misplaced_clause(texts))
}

/// Each clause, with what it says by itself.
fn clauses(text: &str) -> impl Iterator<Item = (&str, Notation)> {
    let alone = |clause: &str| Notation::parse(&[clause.to_owned()]).ok();
    text.split(',').filter_map(move |clause| Some((clause.trim(), alone(clause)?)))
}

fn misplaced_clause(texts: &[String]) -> Option<String> {
    let mut earlier: Vec<(&str, Part)> = Vec::new();
    let mut follows_value = false;
    for (clause, says) in texts.iter().flat_map(|text| clauses(text)) {
        follows_value |= says.size.is_some() || says.coding.is_some();
        let Some(part) = part_of(&says) else { continue };
        // Fillers that are written after the value's size go after the value, and so after its header.
        let is_trailing = part == Part::Filler && follows_value;
        let comes_later = |other: Part| other > part && !(is_trailing && other == Part::Header);
        if let Some((first, _)) = earlier.iter().find(|(_, other)| comes_later(*other)) {
            return Some(format!(
                "`{first}` is written before `{clause}`, but comes after it on the wire"
            ));
        }
        earlier.push((clause, part));
    }
    None
}

fn part_of(clause: &Notation) -> Option<Part> {
    if !clause.leading.is_empty() {
        Some(Part::Leading)
    } else if matches!(clause.frame, Enclosure::Exact(Boundary::Terminator { .. })) {
        None
    } else if clause.tag.is_some()
        || matches!(clause.frame, Enclosure::Length(_) | Enclosure::Exact(_))
    {
        Some(Part::Format)
    } else if !clause.before.is_empty() {
        Some(Part::Filler)
    } else if clause.protocol.is_some() || clause.message_type.is_some() {
        Some(Part::Header)
    } else {
        (!clause.announcements.is_empty()).then_some(Part::Announcement)
    }
}

/// Another attribute may amend a layout on purpose, so this looks at one text only.
fn overridden_clause(text: &str) -> Option<String> {
    let kinds: [fn(&str, &Notation) -> bool; 8] = [
        |clause, says| clause == "V" || says.tag.is_some() || says.frame != Enclosure::Plain,
        |_, says| says.size.is_some(),
        |_, says| says.coding.is_some(),
        |_, says| says.condition.is_some(),
        |_, says| says.dissector.is_some(),
        |_, says| says.role.is_some(),
        |_, says| says.protocol.is_some(),
        |_, says| says.message_type.is_some(),
    ];
    kinds.into_iter().find_map(|is_of_kind| {
        let mut found = clauses(text).filter(|(clause, says)| is_of_kind(clause, says));
        let ((first, _), (second, _)) = (found.next()?, found.next()?);
        Some(format!("`{first}` has no effect, since `{second}` replaces it"))
    })
}

//! The rows of an expected sequence: which cell is what, and what the direction cell says.

use std::sync::LazyLock;

use crate::document::{Place, TableRow};
use crate::library::Side;
use crate::pattern::Pattern;
use crate::text::{joined, squashed};

/// The pattern of a step number, such as `5`, `5A` or `3a1`.
pub(crate) const STEP: &str = "[0-9]{1,4}(?:[a-z]{1,2}[0-9]{0,2})?";

/// As typed, in Unicode, and as Symbol and Wingdings come out where their font is lost.
const RIGHT_ARROWS: &str = "-> --> ---> => ==> > → ⇒ ⟶ ➔ ➝ 🡪 ® à è \u{F0AE} \u{F0E0} \u{F0E8}";
const LEFT_ARROWS: &str = "<- <-- <--- <= <== < ← ⇐ ⟵ 🡨 ¬ ß ç \u{F0AC} \u{F0DF} \u{F0E7}";

pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) step: String,
    pub(crate) direction: String,
    pub(crate) mark: Mark,
    pub(crate) message: String,
    pub(crate) comment: String,
}

impl Row {
    pub(crate) fn text(&self) -> String {
        joined([&self.message, &self.comment], ": ")
    }
}

/// What the direction cell says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Empty,
    /// `UE` or `SS`.
    Actor(Side),
    /// An arrow, by who sends.
    Arrow(Side),
    /// An arrow that the export has lost.
    LostArrow,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Step,
    Direction,
    Message,
    Comment,
}

fn role_of(title: &str) -> Option<Role> {
    // Most cells are prose, which need not be squashed to be told from a title.
    match squashed(title.get(..title.len().min(40))?).as_str() {
        "step" | "steps" | "st" | "stepno" => Some(Role::Step),
        "direction" | "dir" | "directionuess" | "uess" | "us" => Some(Role::Direction),
        "ue" | "ms" | "ss" => Some(Role::Direction),
        "message" | "messages" => Some(Role::Message),
        "" => None,
        _ => Some(Role::Comment),
    }
}

pub(crate) fn is_header(cells: &[impl AsRef<str>]) -> bool {
    let has = |role| cells.iter().any(|cell| role_of(cell.as_ref()) == Some(role));
    has(Role::Step) && has(Role::Message)
}

pub(crate) fn is_step(text: &str) -> bool {
    static PATTERN: LazyLock<Pattern> =
        LazyLock::new(|| Pattern::fixed(&format!(r"{STEP}(\.[0-9]{{1,2}})?")));
    PATTERN.whole(text).is_some()
}

pub(super) struct Columns {
    roles: Vec<Role>,
    /// Who stands at the tail of an arrow that points right.
    left: Side,
}

impl Columns {
    /// A column with no title is part of the one before it. An unknown one counts as comment.
    pub(super) fn of(header: &[String]) -> Self {
        let roles = header.iter().scan(Role::Comment, |role, title| {
            *role = role_of(title).unwrap_or(*role);
            Some(*role)
        });
        Self { roles: roles.collect(), left: Side::Ue }
    }

    /// Headers and empty rows give nothing.
    pub(super) fn row(&mut self, row: &TableRow) -> Option<Row> {
        let filled: Vec<&String> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
        let sides: Vec<Side> =
            filled.iter().flat_map(|it| it.split(' ')).map_while(side_named).collect();
        let names_sides = sides.len() == 2 && sides[0] != sides[1] && filled.len() <= 2;
        if is_header(&row.cells) || names_sides {
            self.left = filled.iter().find_map(|it| side_named(it)).unwrap_or(self.left);
            return None;
        }
        filled.first()?;
        let roles = self.roles_of(&row.cells);
        let text = |role| {
            let cells =
                row.cells.iter().zip(&roles).filter(|(it, own)| **own == role && *it != "-");
            joined(cells.map(|(cell, _)| cell), " ")
        };
        let direction = text(Role::Direction);
        Some(Row {
            place: row.place,
            step: text(Role::Step).trim_end_matches(['.', ')']).to_owned(),
            mark: self.mark(&direction),
            direction,
            message: text(Role::Message),
            comment: text(Role::Comment),
        })
    }

    /// A row with merged or split cells is read by what they hold.
    fn roles_of(&self, cells: &[String]) -> Vec<Role> {
        if cells.len() == self.roles.len() {
            return self.roles.clone();
        }
        let mut last = Role::Step;
        let role = |(index, cell): (usize, &String)| {
            last = match last {
                _ if index == 0 && (cell.is_empty() || is_step(cell)) => Role::Step,
                Role::Message | Role::Comment => Role::Comment,
                _ if self.mark(cell) == Mark::Unknown => Role::Message,
                _ => Role::Direction,
            };
            last
        };
        cells.iter().enumerate().map(role).collect()
    }

    fn mark(&self, direction: &str) -> Mark {
        let text = direction.replace(' ', "");
        let first = text.get(..2).and_then(side_named);
        let inner = &text[first.map_or(0, |_| 2)..];
        let last = inner.get(inner.len().saturating_sub(2)..).and_then(side_named);
        let arrow = &inner[..inner.len() - last.map_or(0, |_| 2)];
        let left = first.or(last.map(Side::other)).unwrap_or(self.left);
        let is_among = |arrows: &str| arrows.split(' ').any(|it| it == arrow);
        match (first, arrow, last) {
            (None, "", None) => Mark::Empty,
            (Some(side), "", None) => Mark::Actor(side),
            (Some(one), _, Some(other)) if one == other => Mark::Unknown,
            (Some(side), "to", Some(_)) => Mark::Arrow(side),
            (_, "(" | "?" | "\u{FFFD}", _) => Mark::LostArrow,
            _ if is_among(RIGHT_ARROWS) => Mark::Arrow(left),
            _ if is_among(LEFT_ARROWS) => Mark::Arrow(left.other()),
            _ => Mark::Unknown,
        }
    }
}

fn side_named(name: &str) -> Option<Side> {
    match name {
        "UE" | "MS" | "ue" => Some(Side::Ue),
        "SS" | "ss" => Some(Side::Ss),
        _ => None,
    }
}

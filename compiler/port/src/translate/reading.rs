//! What the phrase table makes of a row, before the exchange so far is taken into account.

use std::ops::Range;

use super::Gap;
use crate::clause::{Mark, Row, is_step};
use crate::library::Side;
use crate::phrases::{Entry, Group, PhraseTable, Subject, Values};
use crate::text::{joined, squashed};

pub(super) struct Reading<'a> {
    pub(super) row: &'a Row,
    /// A row with no number has that of the row above.
    pub(super) label: Option<String>,
    pub(super) message: Option<String>,
    /// Each sign of who sends the message.
    pub(super) senders: Vec<Side>,
    pub(super) values: Values,
    /// For the user's command that leads to the message.
    pub(super) asks: Values,
    /// The text that each value comes from, for a `todo` to quote.
    pub(super) origins: Values,
    pub(super) actions: Vec<Entry>,
    pub(super) actions_before_message: usize,
    pub(super) notes: Vec<String>,
    pub(super) gaps: Vec<Gap>,
}

/// Rows that are void give nothing.
pub(super) fn read<'a>(rows: &'a [Row], phrases: &PhraseTable) -> Vec<Reading<'a>> {
    // Word numbers a list by itself, and those numbers are not in the text.
    let is_unnumbered = rows.iter().all(|row| row.step.is_empty());
    let mut label = None;
    let mut readings = Vec::new();
    for (row, number) in rows.iter().zip(1_usize..) {
        if is_unnumbered || !row.step.is_empty() {
            let step = if is_unnumbered { number.to_string() } else { row.step.clone() };
            label = is_step(&step).then_some(step);
        }
        if !is_void(row) {
            let reading = Reading::new(row, label.clone(), readings.last(), phrases);
            readings.push(reading);
        }
    }
    if let Some(first) = readings.first_mut().filter(|_| is_unnumbered) {
        first.notes.push("The table has no step numbers, so its rows are counted.".into());
    }
    settle_announcements(&mut readings);
    readings
}

/// A row that only says that the SS starts a procedure is borne out by the next message.
fn settle_announcements(readings: &mut [Reading]) {
    for row in 0..readings.len() {
        let Some(announced) = readings[row].values.get("announces").cloned() else { continue };
        let next = readings[row..].iter_mut().find(|it| it.message.is_some());
        if let Some(next) = next.filter(|it| it.message == Some(announced)) {
            next.senders.push(Side::Ss);
            readings[row].values.remove("announces");
        }
    }
}

fn is_void(row: &Row) -> bool {
    let cells = [&row.message, &row.comment, &row.direction].map(|cell| squashed(cell));
    let says_void = cells.iter().any(|cell| cell == "void");
    let is_blank = |cell: &String| cell.is_empty() || cell == "void";
    match says_void {
        true => {
            cells[..2].iter().all(is_blank) && (is_blank(&cells[2]) || row.mark != Mark::Unknown)
        }
        false => row.text().is_empty() && row.mark == Mark::Empty && is_step(&row.step),
    }
}

/// The rows of one step.
pub(super) fn rows_of(readings: &[Reading], step: &str) -> Option<Range<usize>> {
    let with = |is_same: fn(&str, &str) -> bool| {
        readings.iter().position(|it| it.label.as_ref().is_some_and(|own| is_same(own, step)))
    };
    let start = with(str::eq).or_else(|| with(str::eq_ignore_ascii_case))?;
    let length =
        readings[start..].iter().take_while(|it| it.label == readings[start].label).count();
    Some(start..start + length)
}

impl<'a> Reading<'a> {
    fn new(
        row: &'a Row,
        label: Option<String>,
        above: Option<&Self>,
        phrases: &PhraseTable,
    ) -> Self {
        let mut reading = Self {
            row,
            label,
            message: None,
            senders: Vec::new(),
            values: Values::new(),
            asks: Values::new(),
            origins: Values::new(),
            actions: Vec::new(),
            actions_before_message: 0,
            notes: Vec::new(),
            gaps: Vec::new(),
        };
        let mut rest = reading.take_message(phrases).to_owned();
        let action = reading.take_action(above, phrases);
        rest.insert_str(0, &action.map(|it| format!("{it}. ")).unwrap_or_default());
        let fault = match row.mark {
            _ if reading.label.is_none() && !row.step.is_empty() => {
                Some(format!("\"{}\" is not a step number", row.step))
            }
            Mark::Unknown => Some(format!("\"{}\" is not a direction", row.direction)),
            Mark::Arrow(_) | Mark::LostArrow if reading.message.is_none() && action.is_none() => {
                Some("the standard library has no such message".into())
            }
            _ if row.text().is_empty() => Some("the row says nothing".into()),
            Mark::Arrow(side) | Mark::Actor(side) if reading.message.is_some() => {
                reading.senders.push(side);
                None
            }
            _ => None,
        };
        match fault {
            Some(reason) => reading.gaps.push(Gap::new(reason, reading.text())),
            None => reading.add(&format!("{rest}. {}", row.comment), &reading.text(), phrases),
        }
        reading
    }

    /// Gives what else the message cell holds.
    fn take_message(&mut self, phrases: &PhraseTable) -> &'a str {
        let cell = self.row.message.as_str();
        let (name, rest) = cell.split_at(cell.find('(').unwrap_or(cell.len()));
        if let Some(message) = phrases.library.name_of(name) {
            self.message = Some(message.into());
        } else if let Some(message) = phrases.alias(name) {
            self.notes.push(format!("{} is read as {message}.", name.trim()));
            self.message = Some(message.into());
        } else if squashed(cell) != "void" {
            return cell;
        }
        rest
    }

    /// Where one action is a whole exchange, gives its words for the request, and none for the accept.
    fn take_action<'p>(
        &mut self,
        above: Option<&Self>,
        phrases: &'p PhraseTable,
    ) -> Option<&'p str> {
        let name = self.message.as_deref()?;
        let of =
            |request: &str| phrases.procedure(request, Side::Ss).filter(|it| it.action.is_some());
        let answered = above.and_then(|it| of(phrases.library.name_of(&it.row.message)?));
        let (words, sender) = match (of(name), answered) {
            (Some(procedure), _) => (procedure.action.as_deref()?, Side::Ss),
            (_, Some(procedure)) if procedure.accept.as_deref() == Some(name) => ("", Side::Ue),
            _ => return None,
        };
        if self.row.mark == Mark::Arrow(sender.other()) {
            return None;
        }
        if sender == Side::Ue {
            self.notes.push(format!("The step above expects {name}."));
        }
        self.message = None;
        Some(words)
    }

    pub(super) fn text(&self) -> String {
        let Row { step, direction, mark, .. } = self.row;
        let odd = [(step, self.label.is_none()), (direction, *mark == Mark::Unknown)];
        let odd = odd.into_iter().filter(|(_, is_odd)| *is_odd).map(|(cell, _)| cell);
        joined(odd.chain([&self.row.text()]), " ")
    }

    /// Reads more words about this row. A `todo` for them quotes `original`.
    pub(super) fn add(&mut self, text: &str, original: &str, phrases: &PhraseTable) {
        let actor = if let Mark::Actor(side) = self.row.mark { Some(side) } else { None };
        let subject = Subject { message: self.message.clone(), actor };
        let understanding = phrases.read(text, Group::Action, subject);
        let mut gap = understanding.unknown.map(|words| Gap::unknown(&words, original));
        let mut follows_action = false;
        for meaning in understanding.meanings {
            if !self.absorb(meaning, &mut follows_action) {
                gap = Some(Gap::new("it disagrees with the rest of the row", original));
            }
        }
        self.gaps.extend(gap);
        for name in self.values.keys() {
            self.origins.entry(name.clone()).or_insert_with(|| original.to_owned());
        }
    }

    /// Says whether the meaning agrees with what is known.
    fn absorb(&mut self, meaning: Entry, follows_action: &mut bool) -> bool {
        self.senders.extend(meaning.from);
        if meaning.starts.is_some() && meaning.starts == self.message {
            // On the row of its own message, it tells what the UE does and not what its user does.
            self.senders.push(Side::Ue);
            return merge(&mut self.values, meaning.set);
        }
        if meaning.is_action() {
            self.actions.push(meaning);
            self.actions_before_message += usize::from(self.message.is_none());
            *follows_action = true;
            return true;
        }
        *follows_action &= meaning.group == Group::Action && meaning.is.is_none();
        if meaning.is.is_some_and(|name| *self.message.get_or_insert_with(|| name.clone()) != name)
        {
            return false;
        }
        match self.actions.last_mut().filter(|_| *follows_action) {
            Some(action) => merge(&mut action.set, meaning.set),
            None => merge(&mut self.values, meaning.set) && merge(&mut self.asks, meaning.ask),
        }
    }
}

/// Says whether no name has two values.
pub(super) fn merge(values: &mut Values, more: Values) -> bool {
    more.into_iter().all(|(name, value)| *values.entry(name).or_insert(value.clone()) == value)
}

//! Values and templates as text, in the notation of the language.

mod literal;
mod mechanism;
mod titan;

pub(crate) use titan::six_decimals;

use crate::limits::{MAX_LENGTH, MAX_NESTING};
use crate::types::{Field, Shape, TypeId, Types};
use crate::value::Map;
use crate::{Value, View};

const LONGEST_EXCERPT: usize = 120;

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// Breaks what is wider than this into indented lines. `None` gives one line.
    pub width: Option<usize>,
    /// Leaves omitted fields out.
    pub hide_omitted: bool,
    /// Follows the name of an enumerated value with its number, in a comment.
    pub enumerated_numbers: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Own,
    /// That of `any2unistr`: the same, with `-` for an unbound part.
    Standard,
    /// That of Titan's `log2str`.
    TitanLog,
    /// That of Titan's `ttcn2string`.
    TitanSource,
}

impl Notation {
    fn is_titans(self) -> bool {
        matches!(self, Self::TitanLog | Self::TitanSource)
    }
}

/// The value or template on one line.
pub fn line(types: &Types, ty: TypeId, value: &Value) -> String {
    styled(types, ty, value, Style::default())
}

pub fn styled(types: &Types, ty: TypeId, value: &Value, style: Style) -> String {
    Printer { style, ..Printer::new(types) }.print(Some(ty), value)
}

pub(crate) fn in_notation(types: &Types, ty: TypeId, value: &Value, notation: Notation) -> String {
    Printer { notation, ..Printer::new(types) }.print(Some(ty), value)
}

/// The start of a value whose type is not at hand, for a message.
pub fn brief(value: &Value) -> String {
    excerpt(&Types::default(), None, value)
}

/// The start of a value, for a message.
pub(crate) fn excerpt(types: &Types, ty: Option<TypeId>, value: &Value) -> String {
    Printer { limit: LONGEST_EXCERPT, ..Printer::new(types) }.print(ty, value)
}

struct Printer<'a> {
    types: &'a Types,
    style: Style,
    notation: Notation,
    out: String,
    /// Printing gives up once the text is longer than this.
    limit: usize,
    depth: u16,
    indent: usize,
}

/// One of the things between braces.
struct Entry<'a> {
    label: Label<'a>,
    ty: Option<TypeId>,
    value: &'a Value,
}

enum Label<'a> {
    None,
    Name(&'a str),
    Key(Option<TypeId>, &'a Value),
}

impl<'a> Entry<'a> {
    fn field(field: Option<&'a Field>, value: &'a Value) -> Self {
        let label = field.map_or(Label::None, |field| Label::Name(&field.name));
        Self { label, ty: field.map(|field| field.ty), value }
    }
}

impl<'a> Printer<'a> {
    fn new(types: &'a Types) -> Self {
        let (style, notation) = (Style::default(), Notation::Own);
        Self { types, style, notation, out: String::new(), limit: MAX_LENGTH, depth: 0, indent: 0 }
    }

    fn print(mut self, ty: Option<TypeId>, value: &Value) -> String {
        self.value(ty, value);
        if self.is_full() {
            self.out.truncate(self.out.floor_char_boundary(self.limit));
            self.put("...");
        }
        self.out
    }

    fn is_full(&self) -> bool {
        self.out.len() > self.limit
    }

    /// How many more bytes fill the text.
    fn room(&self) -> usize {
        (self.limit + 1).saturating_sub(self.out.len())
    }

    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn shape(&self, ty: Option<TypeId>) -> Option<&'a Shape> {
        Some(&self.types.0.get(ty?.0 as usize)?.shape)
    }

    fn value(&mut self, ty: Option<TypeId>, value: &Value) {
        if self.depth > MAX_NESTING {
            return self.put("...");
        }
        self.depth += 1;
        let shape = self.shape(ty);
        let fields = shape.map_or(&[][..], Shape::fields);
        match value.view() {
            View::Record(values) => self.record(fields, values),
            View::Union(index, value) => {
                self.group(["{ ", " }"], &|| {
                    Box::new([Entry::field(fields.get(index), value)].into_iter())
                });
            }
            View::List(items) | View::SetOf(items) => {
                self.list(["{ ", " }"], shape.and_then(Shape::element), items);
            }
            View::Map(map) => self.map(shape, map),
            View::Matcher(matcher) => self.mechanism(ty, matcher),
            _ if self.notation.is_titans() => self.titan_literal(shape, value),
            _ => self.literal(shape, value),
        }
        self.depth -= 1;
    }

    fn record(&mut self, fields: &[Field], values: &[Value]) {
        let hide = self.style.hide_omitted;
        self.group(["{ ", " }"], &|| {
            let entries = values.iter().enumerate().map(|(i, v)| Entry::field(fields.get(i), v));
            Box::new(entries.filter(move |entry| !(hide && entry.value.is_omit())))
        });
    }

    fn list(&mut self, brackets: [&str; 2], ty: Option<TypeId>, items: &[Value]) {
        let entry = move |value| Entry { label: Label::None, ty, value };
        self.group(brackets, &|| Box::new(items.iter().map(entry)));
    }

    fn map(&mut self, shape: Option<&Shape>, map: &Map) {
        let (key_type, ty) = match shape {
            Some(Shape::Map { key, value }) => (Some(*key), Some(*value)),
            _ => (None, None),
        };
        let entry = move |(key, value)| Entry { label: Label::Key(key_type, key), ty, value };
        self.group(["{ ", " }"], &|| Box::new(map.iter().map(entry)));
    }

    /// Writes the entries on this line if they fit, and otherwise one on each line.
    fn group<'e>(&mut self, brackets: [&str; 2], entries: &dyn Fn() -> Entries<'e>) {
        let Some(width) = self.style.width else { return self.flat(brackets, entries()) };
        let (start, limit) = (self.out.len(), self.limit);
        let line_start = self.out.rfind('\n').map_or(0, |newline| newline + 1);
        (self.style.width, self.limit) = (None, limit.min(line_start.saturating_add(width)));
        self.flat(brackets, entries());
        let fits = !self.is_full() || entries().next().is_none();
        (self.style.width, self.limit) = (Some(width), limit);
        if !fits {
            self.out.truncate(start);
            self.broken(brackets, entries());
        }
    }

    fn flat(&mut self, [open, close]: [&str; 2], entries: Entries<'_>) {
        let mut entries = entries.peekable();
        self.put(if entries.peek().is_some() { open } else { open.trim_end() });
        while let Some(entry) = entries.next().filter(|_| !self.is_full()) {
            self.entry(entry);
            self.put(if entries.peek().is_some() { ", " } else { "" });
        }
        self.put(close);
    }

    fn broken(&mut self, [open, close]: [&str; 2], entries: Entries<'_>) {
        let mut entries = entries.peekable();
        self.put(open.trim_end());
        self.indent += 2;
        while let Some(entry) = entries.next().filter(|_| !self.is_full()) {
            self.new_line();
            self.entry(entry);
            self.put(if entries.peek().is_some() { "," } else { "" });
        }
        self.indent -= 2;
        self.new_line();
        self.put(close.trim_start());
    }

    fn new_line(&mut self) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n(' ', self.indent));
    }

    fn entry(&mut self, entry: Entry<'_>) {
        match entry.label {
            Label::None => {}
            Label::Name(name) => self.out.extend([name, " := "]),
            Label::Key(ty, key) => {
                self.put("[");
                self.value(ty, key);
                self.put("] := ");
            }
        }
        self.value(entry.ty, entry.value);
    }
}

type Entries<'a> = Box<dyn Iterator<Item = Entry<'a>> + 'a>;

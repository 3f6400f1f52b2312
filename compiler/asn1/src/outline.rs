//! The modules of a file: their headers, their imports, and where each assignment lies.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ErrorKind;
use crate::cursor::{Cursor, Fault, Read};
use crate::tokens::{Kind, Token};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Tagging {
    #[default]
    Explicit,
    Implicit,
    Automatic,
}

/// Every `usize` here is the index of a token, unless it says otherwise.
#[derive(Default)]
pub(crate) struct Module<'a> {
    pub(crate) name: usize,
    pub(crate) last: usize,
    pub(crate) tagging: Tagging,
    pub(crate) implies_extensibility: bool,
    /// Absent if it exports everything.
    pub(crate) exports: Option<FxHashSet<&'a str>>,
    /// For each imported name, where it is listed and the name of its module.
    pub(crate) imports: FxHashMap<&'a str, Vec<(usize, usize)>>,
    pub(crate) assignments: Vec<Assignment<'a>>,
    /// Indices of `assignments`.
    pub(crate) by_name: FxHashMap<&'a str, usize>,
    /// A fault in its header, which is to blame for any name that seems to be unknown.
    pub(crate) damage: Option<Fault>,
}

pub(crate) struct Assignment<'a> {
    pub(crate) name: usize,
    pub(crate) parameters: Option<Cursor<'a>>,
    /// The type of a value or value set, or the class of an object or object set.
    pub(crate) governor: Option<Cursor<'a>>,
    pub(crate) body: Read<Cursor<'a>>,
}

pub(crate) fn modules<'a>(
    tokens: &'a [Token<'a>],
    extent: Range<usize>,
    faults: &mut Vec<Fault>,
) -> Vec<Module<'a>> {
    let mut cursor =
        Cursor { tokens, at: extent.start, end: extent.end, scope: 0, enclosure: None };
    let mut modules = Vec::new();
    while !cursor.is_empty() {
        let (mut text, mut module) = (cursor.until(&["END"]), Module::default());
        (module.name, module.last) = (text.at, cursor.at);
        let (is_named, ending) = (text.kind() == Kind::Upper, cursor.expect("END"));
        match module.header(&mut text) {
            Ok(()) => {
                module.damage = module.linkage(&mut text).err();
                if module.damage.is_some() {
                    recover(&mut text);
                }
                module.assignments(text, faults);
                faults.extend(ending.err());
            }
            Err(fault) => module.damage = Some(fault),
        }
        faults.extend(module.damage.clone());
        modules.extend(is_named.then_some(module));
    }
    modules
}

/// Goes to the start of the line that has the next `::=`.
fn recover(cursor: &mut Cursor<'_>) {
    let Cursor { tokens, at, end, .. } = *cursor;
    let start_of = |sign: usize| {
        let is_name =
            |it: &Token<'_>| it.starts_line && matches!(it.kind, Kind::Upper | Kind::Lower);
        (at..sign).rev().take_while(|&it| tokens[it].text != "::=").find(|&it| is_name(&tokens[it]))
    };
    cursor.at = (at..end).filter(|&it| tokens[it].text == "::=").find_map(start_of).unwrap_or(end);
}

impl<'a> Module<'a> {
    fn header(&mut self, cursor: &mut Cursor<'a>) -> Read<()> {
        cursor.take(&[Kind::Upper], "the name of a module")?;
        cursor.optional_group("{")?;
        cursor.at += usize::from(cursor.kind() == Kind::Text);
        cursor.expect("DEFINITIONS")?;
        if cursor.ahead(1) == "INSTRUCTIONS" {
            cursor.at += 2;
        }
        if cursor.ahead(1) == "TAGS" {
            self.tagging = match cursor.text() {
                "EXPLICIT" => Tagging::Explicit,
                "IMPLICIT" => Tagging::Implicit,
                "AUTOMATIC" => Tagging::Automatic,
                _ => return Err(cursor.expected("`EXPLICIT`, `IMPLICIT` or `AUTOMATIC`")),
            };
            cursor.at += 2;
        }
        if cursor.eat("EXTENSIBILITY") {
            cursor.expect("IMPLIED")?;
            self.implies_extensibility = true;
        }
        cursor.expect("::=")?;
        cursor.expect("BEGIN")
    }

    /// `EXPORTS` and `IMPORTS`.
    fn linkage(&mut self, cursor: &mut Cursor<'a>) -> Read<()> {
        let tokens = cursor.tokens;
        if cursor.eat("EXPORTS") {
            if !cursor.eat("ALL") {
                let names = if cursor.text() == ";" { Vec::new() } else { symbols(cursor)? };
                self.exports = Some(names.into_iter().map(|it| tokens[it].text).collect());
            }
            cursor.expect(";")?;
        }
        if !cursor.eat("IMPORTS") {
            return Ok(());
        }
        while !cursor.eat(";") {
            let names = symbols(cursor)?;
            cursor.expect("FROM")?;
            let from = cursor.take(&[Kind::Upper], "the name of a module")?;
            // A value that identifies the module, unless it starts the next list.
            if cursor.kind() == Kind::Lower && !matches!(cursor.ahead(1), "," | "FROM" | "{") {
                cursor.advance();
            }
            cursor.optional_group("{")?;
            if cursor.eat("WITH") && !cursor.eat("SUCCESSORS") {
                cursor.expect("DESCENDANTS")?;
            }
            for name in names {
                self.imports.entry(tokens[name].text).or_default().push((name, from));
            }
        }
        Ok(())
    }

    fn assignments(&mut self, mut cursor: Cursor<'a>, faults: &mut Vec<Fault>) {
        // What follows is for encodings that sstc does not have.
        while !cursor.is_empty() && cursor.text() != "ENCODING-CONTROL" {
            let (name, text) = (cursor.at, cursor.text());
            let is_name = matches!(cursor.kind(), Kind::Upper | Kind::Lower);
            let assignment = assignment(&mut cursor).unwrap_or_else(|fault| {
                faults.push(fault.clone());
                cursor.at = name + 1;
                recover(&mut cursor);
                Assignment { name, parameters: None, governor: None, body: Err(fault) }
            });
            if is_name && !self.by_name.contains_key(text) {
                self.by_name.insert(text, self.assignments.len());
                self.assignments.push(assignment);
            } else if assignment.body.is_ok() {
                faults.push(Fault::new(
                    ErrorKind::DuplicateName,
                    name,
                    format!("`{text}` is defined twice"),
                ));
            }
        }
    }
}

fn symbols(cursor: &mut Cursor<'_>) -> Read<Vec<usize>> {
    let mut names = Vec::new();
    loop {
        names.push(cursor.take(&[Kind::Upper, Kind::Lower], "a name")?);
        cursor.optional_group("{")?;
        if !cursor.eat(",") {
            return Ok(names);
        }
    }
}

fn assignment<'a>(cursor: &mut Cursor<'a>) -> Read<Assignment<'a>> {
    let is_value = cursor.kind() == Kind::Lower;
    let name = cursor.take(&[Kind::Upper, Kind::Lower], "an assignment")?;
    let parameters = cursor.optional_group("{")?;
    if cursor.text() == "MACRO" {
        return Err(Fault::syntax(cursor.at, "ASN.1 has had no macros since 1994: use a `CLASS`"));
    }
    let governor = (is_value || cursor.text() != "::=").then(|| cursor.skip_type()).transpose()?;
    cursor.expect("::=")?;
    let body = if governor.is_some() { cursor.skip_value()? } else { cursor.skip_type()? };
    Ok(Assignment { name, parameters, governor, body: Ok(body) })
}

//! The parameters of the call around the cursor. It is found among the words, since a call that is
//! being typed does not parse.

use std::ops::Range;

use sstc_syntax::ast::Name;

use super::hover::{doc, excerpt, type_text};
use super::occurrences::occurrence_at;
use super::words::Words;
use super::{Meaning, Symbol};
use crate::body::{Predefined, PredefinedParameter};
use crate::modules::declared;
use crate::{CallableKind, Database, Db, DefId, FileId, Passing, Shape, Ty};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Where each parameter is in the label.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
    pub doc: Option<String>,
    names: Vec<Name>,
}

/// A call whose `)` is not before the cursor.
pub(super) struct OpenCall<'a> {
    /// The index of the word before the `(`.
    pub(super) callee: usize,
    /// How many arguments are before that of the cursor.
    pub(super) position: usize,
    /// The names of the named arguments so far, with their positions.
    pub(super) named: Vec<(usize, &'a str)>,
}

impl Database {
    pub fn signature_help(&self, file: FileId, offset: u32) -> Option<SignatureHelp> {
        let file = self.file(file);
        let words = Words::of(self, file);
        open_calls(&words, offset).into_iter().find_map(|call| {
            // In `reference.apply(`, the reference has the header.
            let is_applied = words.spelling(call.callee) == "apply";
            let callee = words.all[call.callee.saturating_sub(if is_applied { 2 } else { 0 })];
            let help = match occurrence_at(self, file, callee.span.start) {
                Some(it) if it.is_declaration => return None,
                Some(it) if it.span == callee.span => signature(self, &it.symbol)?,
                _ => predefined_signature(self, words.spelling(call.callee))?,
            };
            let name = call.named.iter().find(|(position, _)| *position == call.position);
            let named = name.and_then(|(_, name)| help.names.iter().position(|it| it == name));
            Some(SignatureHelp { active: named.unwrap_or(call.position), ..help })
        })
    }
}

/// Innermost first.
pub(super) fn open_calls<'a>(words: &Words<'a>, offset: u32) -> Vec<OpenCall<'a>> {
    let (mut calls, mut depth) = (Vec::new(), 0);
    let (mut commas, mut named) = (0, Vec::new());
    for index in (1..words.count_before(offset)).rev() {
        match (words.spelling(index), depth) {
            (";", _) => break,
            (")" | "]" | "}", _) => depth += 1,
            ("(" | "[" | "{", 1..) => depth -= 1,
            (",", 0) => commas += 1,
            (":=", 0) => named.push((commas, words.before(index, 1))),
            (opener @ ("(" | "[" | "{"), _) => {
                let position = std::mem::take(&mut commas);
                let named = named.drain(..).map(|(after, name)| (position - after, name)).collect();
                calls.extend((opener == "(").then(|| OpenCall {
                    callee: index - 1,
                    position,
                    named,
                }));
            }
            _ => {}
        }
    }
    calls
}

impl SignatureHelp {
    fn new(
        name: &str,
        parameters: impl Iterator<Item = (Name, String)>,
        result: Option<String>,
    ) -> Self {
        let mut help = Self { label: format!("{name}("), ..Self::default() };
        for (name, text) in parameters {
            help.label += if help.names.is_empty() { "" } else { ", " };
            help.parameters.push(help.label.len()..help.label.len() + text.len());
            help.label += &text;
            help.names.push(name);
        }
        help.label += &result.map_or(")".to_owned(), |result| format!(") return {result}"));
        help
    }
}

fn signature(db: &dyn Db, symbol: &Symbol) -> Option<SignatureHelp> {
    let def = match (symbol.meaning, symbol.ty(db)?.shape(db)) {
        (Meaning::Definition(def), _) if def.callable(db).is_some() => def,
        (_, Shape::Behaviour(def)) => *def,
        _ => return None,
    };
    Some(SignatureHelp { doc: doc(db, symbol), ..definition_signature(db, def)? })
}

fn definition_signature(db: &dyn Db, def: DefId) -> Option<SignatureHelp> {
    let header = def.callable(db)?;
    let written = declared(db, def)?.parameters();
    let parameters = header.parameters.iter().enumerate().map(|(index, it)| {
        let passing = match it.passing {
            Passing::In => "",
            Passing::Out => "out ",
            Passing::InOut => "inout ",
        };
        let default = written.get(index).and_then(|it| it.default.as_ref()).map(|default| {
            let text = excerpt(db, def, default.span);
            format!(" := {}", text.split_whitespace().collect::<Vec<_>>().join(" "))
        });
        let (ty, default) = (type_text(db, it.ty, it.form), default.unwrap_or_default());
        (it.name.clone(), format!("{passing}{ty} {}{default}", it.name))
    });
    let has_result = header.result != Ty::Void && header.kind != CallableKind::Testcase;
    let result = has_result.then(|| type_text(db, header.result, header.result_form));
    Some(SignatureHelp::new(def.name(db), parameters, result))
}

pub(super) fn predefined_signature(db: &dyn Db, name: &str) -> Option<SignatureHelp> {
    let function = Predefined::named(name)?;
    let parameters =
        function.parameters().into_iter().map(|PredefinedParameter { name, ty, .. }| {
            (name.into(), ty.map_or(name.to_owned(), |ty| format!("{} {name}", ty.name(db))))
        });
    Some(SignatureHelp::new(name, parameters, function.result().map(|ty| ty.name(db).to_owned())))
}

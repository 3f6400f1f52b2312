//! The rules for what an import lists and leaves out (clauses 8.2.3.2 to 8.2.3.7).

use sstc_syntax::Span;
use sstc_syntax::ast::{Ident, ImportElement, ImportKind, ImportName, ImportSelection};

use super::damage::{damage, may_be_lost};
use super::imports::{is_of_kind, is_visible};
use super::summary::Index;
use crate::Db;
use crate::diagnostic::{Code, Problem};
use crate::suggest::did_you_mean;

pub(super) fn list_problems(
    db: &dyn Db,
    target: &Index,
    selection: &ImportSelection,
    as_friend: bool,
) -> Vec<Problem> {
    let mut lists = Lists { db, target, problems: Vec::new() };
    match selection {
        ImportSelection::All { except } => lists.exceptions(except, None),
        ImportSelection::Listed(elements) => {
            elements.iter().for_each(|element| lists.element(element, None, as_friend));
        }
    }
    lists.problems
}

struct Lists<'db> {
    db: &'db dyn Db,
    target: &'db Index,
    problems: Vec<Problem>,
}

impl Lists<'_> {
    /// `group` is the one that they are taken out of.
    fn exceptions(&mut self, elements: &[ImportElement], group: Option<usize>) {
        for (index, element) in elements.iter().enumerate() {
            if group.is_none() && elements[..index].iter().any(|it| it.kind == element.kind) {
                self.harmless(element.span, "an `except` list names each kind of definition once");
            }
            if element.kind == ImportKind::Import {
                self.harmless(
                    element.span,
                    "imports cannot be excepted, as they do not come along",
                );
            }
            let has_inner = element.names.iter().any(|name| !name.except.is_empty());
            if has_inner || element.all && !element.names.is_empty() {
                self.harmless(element.span, "an exception cannot have exceptions of its own");
            }
            self.element(element, group, true);
        }
    }

    fn element(&mut self, element: &ImportElement, group: Option<usize>, as_friend: bool) {
        if element.kind == ImportKind::Import && !element.names.is_empty() {
            let message = "imports come all together: write `import all`";
            return self.problems.push(Problem::liberty(
                self.db,
                Code::InvalidImport,
                element.span,
                message,
            ));
        }
        for name in &element.names {
            let Some(last) = name.path.last() else { continue };
            let inner = match element.kind {
                ImportKind::Group => self.group(name, last, group),
                kind => {
                    self.definition(name, last, kind, group, as_friend || element.all);
                    None
                }
            };
            if let Some(first) = name.except.first().filter(|_| element.kind != ImportKind::Group) {
                self.harmless(first.span, "only a group has exceptions");
            }
            self.exceptions(&name.except, inner);
        }
    }

    /// Gives the group that is meant, if there is just one.
    fn group(&mut self, name: &ImportName, last: &Ident, within: Option<usize>) -> Option<usize> {
        let (target, module) = (self.target, &self.target.name);
        let found = target.groups_named(&name.path);
        let path = name.path.iter().map(|it| it.name.as_str()).collect::<Vec<_>>().join(".");
        let inside: Vec<usize> = (found.iter().copied())
            .filter(|&it| within.is_none_or(|outer| target.nest(Some(it)).any(|it| it == outer)))
            .collect();
        match (&found[..], &inside[..]) {
            ([], _) if damage(self.db, target.module).has_gap => {}
            ([], _) => {
                let known = target.groups.iter().map(|(group, _)| group.as_str());
                let message = format!("`{module}` has no group `{path}`");
                let help = did_you_mean(&last.name, known.filter(|it| *it != last.name));
                self.problems
                    .push(Problem::error(Code::UnknownName, last.span, message).help(help));
            }
            (&[group], _) if !target.has_path(group, &name.path) => {
                self.risky(
                    last,
                    format!("`{module}` has a group `{}`, but no `{path}`", last.name),
                );
            }
            (_, &[group]) => return Some(group),
            (_, []) => self.risky(last, format!("`{path}` is not in the group that is imported")),
            _ => self.risky(
                last,
                format!("`{module}` has several groups `{path}`: write `outer.{path}`"),
            ),
        }
        None
    }

    fn definition(
        &mut self,
        name: &ImportName,
        last: &Ident,
        kind: ImportKind,
        group: Option<usize>,
        as_friend: bool,
    ) {
        let (target, module, word) = (self.target, &self.target.name, &last.name);
        let Some(entry) = target.get(word) else {
            if !damage(self.db, target.module).has_gap && !may_be_lost(self.db, target.module, word)
            {
                let known = target.entries.iter().map(|entry| entry.name.as_str());
                let message = format!("`{module}` does not define `{word}`");
                let problem = Problem::error(Code::UnknownName, last.span, message);
                self.problems.push(problem.help(did_you_mean(word, known)));
            }
            return;
        };
        let fault = if !is_of_kind(entry.kind, kind) {
            format!("`{word}` is {}", entry.kind.noun())
        } else if !is_visible(entry.visibility, as_friend) {
            format!("`{word}` is not public in `{module}`")
        } else {
            if group.is_some_and(|outer| !target.nest(entry.group).any(|it| it == outer)) {
                self.risky(last, format!("`{word}` is not in the group that is imported"));
            } else if name.path.len() > 1 + usize::from(name.path[0].name == *module) {
                self.risky(&name.path[0], format!("only `{module}.` may come before `{word}`"));
            }
            return;
        };
        self.problems.push(Problem::error(Code::InvalidImport, last.span, fault));
    }

    fn harmless(&mut self, span: Span, message: &str) {
        self.problems.extend(Problem::harmless_liberty(
            self.db,
            Code::InvalidImport,
            span,
            message,
        ));
    }

    /// The import may not do what its author thinks.
    fn risky(&mut self, name: &Ident, message: String) {
        self.problems.push(Problem::liberty(self.db, Code::InvalidImport, name.span, message));
    }
}

impl Index {
    /// A group and those around it, from the inside out.
    pub(super) fn nest(&self, group: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(group, |&group| self.groups[group].1)
    }

    fn has_path(&self, group: usize, path: &[Ident]) -> bool {
        let outwards = self.nest(Some(group)).map(|group| &self.groups[group].0);
        let names = outwards.chain([&self.name]).take(path.len());
        names.eq(path.iter().rev().map(|it| &it.name))
    }

    /// The groups that `outer.inner` may mean. Where none has that path, its last name decides.
    pub(super) fn groups_named(&self, path: &[Ident]) -> Vec<usize> {
        let with_path = |path| -> Vec<usize> {
            (0..self.groups.len()).filter(|&group| self.has_path(group, path)).collect()
        };
        let exact = with_path(path);
        if exact.is_empty() { with_path(&path[path.len().saturating_sub(1)..]) } else { exact }
    }
}

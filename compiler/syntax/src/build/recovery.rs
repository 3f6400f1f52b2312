//! Going on after an error: where broken text ends, and which names it seems to declare.

use super::Builder;
use crate::ast::{Ident, Stmt, StmtKind};
use crate::grammar::{Node, Rule, Tree};
use crate::keywords::Usage;
use crate::tokens::{Kind, spelling, starts_global_definition};
use crate::{MAX_ERRORS, Span};

/// An entry of a list in braces.
pub(super) enum Entry<'t> {
    Read(Node<'t>),
    /// Always a [`StmtKind::Invalid`].
    Broken(Stmt),
}

impl Builder<'_> {
    /// Matches `rule` at the token `first`, or reports why not and gives the token at fault.
    pub(super) fn parse(&mut self, rule: Rule, first: usize) -> Result<Tree, usize> {
        if self.has_given_up() {
            return Err(self.tokens.len() - 1);
        }
        self.outline.parse(rule, first).map_err(|mut failure| {
            self.failures += 1;
            failure.token = failure.token.min(self.tokens.len() - 1);
            if self.tokens[failure.token].kind != Kind::Invalid {
                self.errors.push(self.explain(first, &failure));
            }
            if rule == Rule::module_head && self.tokens[first].is("module") {
                self.hide_braces_in_head(first);
            }
            failure.token
        })
    }

    /// Braces that the module's own `{` follows are part of its broken head. Were they taken for
    /// its body, all of its definitions would be lost.
    fn hide_braces_in_head(&mut self, first: usize) {
        let is_brace = |index: usize| matches!(self.tokens[index].spelling, "{" | "}" | ";");
        let mut braces = (first..self.tokens.len()).filter(|&index| is_brace(index));
        let (Some(open), Some(close), Some(body)) = (braces.next(), braces.next(), braces.next())
        else {
            return;
        };
        let is_one_head = !(first + 1..body).any(|index| {
            starts_global_definition(&self.tokens, index)
                || matches!(self.tokens[index].spelling, "with" | "const" | "template")
        });
        if is_one_head && [open, close, body].map(|it| self.tokens[it].spelling) == ["{", "}", "{"]
        {
            self.tokens[open].spelling = spelling::UNKNOWN;
            self.tokens[close].spelling = spelling::UNKNOWN;
        }
    }

    /// The doubtful dots whose next line has an error. It most likely lacks a name after the dot.
    pub(super) fn half_typed_dots(&self) -> Vec<Span> {
        let mut faults: Vec<u32> = self.errors.iter().map(|error| error.span.start).collect();
        faults.sort_unstable();
        let is_half_typed = |dot: &&Span| {
            let next = self.tokens.partition_point(|token| token.span.start < dot.end);
            let after = self.tokens.iter().skip(next + 1).find(|token| token.starts_line);
            let fault = faults.get(faults.partition_point(|&start| start < dot.start));
            fault.is_some_and(|&fault| after.is_none_or(|after| fault < after.span.start))
        };
        self.doubtful_dots.iter().filter(is_half_typed).copied().collect()
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.failures > MAX_ERRORS
    }

    /// Visits each child of `list`, reading its `rest` as so many of `rule`.
    pub(super) fn entries(
        &mut self,
        list: Node,
        rule: Rule,
        mut visit: impl FnMut(&mut Self, Entry),
    ) {
        for child in list.children() {
            if child.rule() != Rule::rest {
                visit(self, Entry::Read(child));
                continue;
            }
            let mut next = child.first();
            while next < child.end() {
                next = self.entry(rule, next, child.end(), &mut visit);
            }
        }
    }

    /// Visits the entry at the token `first`, and gives the token after it.
    fn entry(
        &mut self,
        rule: Rule,
        first: usize,
        limit: usize,
        visit: &mut impl FnMut(&mut Self, Entry),
    ) -> usize {
        if self.tokens[first].is(";") {
            return first + 1;
        }
        match self.parse(rule, first) {
            Ok(tree) => tree.root().map_or(first + 1, |node| {
                visit(self, Entry::Read(node));
                node.end()
            }),
            Err(fault) => {
                let end = self
                    .swallowed_entry(rule, first, fault)
                    .unwrap_or_else(|| self.end_of_statement(first, fault))
                    .min(limit);
                let kind = StmtKind::Invalid(self.declared_names(first, end));
                visit(self, Entry::Broken(Stmt { span: self.span_of(first, end), kind }));
                end
            }
        }
    }

    /// The first token after `first` and outside braces that `is_boundary` picks, or else the `}`
    /// of the braces around `first`.
    pub(super) fn scan(&self, first: usize, mut is_boundary: impl FnMut(usize) -> bool) -> usize {
        let mut depth = 0;
        for (index, token) in self.tokens.iter().enumerate().skip(first) {
            let is_last = token.is("}") && index > first || token.kind == Kind::End;
            if depth <= 0 && (is_last || index > first && is_boundary(index)) {
                return index;
            }
            depth += i32::from(token.is("{")) - i32::from(token.is("}"));
        }
        self.tokens.len() - 1
    }

    /// The start of a sound entry that an unfinished one before it ran into.
    fn swallowed_entry(&self, rule: Rule, first: usize, fault: usize) -> Option<usize> {
        let next = self.scan(first, |index| index >= fault || self.starts_afresh(first, index));
        let tree = (next < fault && !self.has_given_up())
            .then(|| self.outline.parse(rule, next).ok())??;
        (tree.root()?.end() >= fault).then_some(next)
    }

    /// Whether the layout shows that the token at `index` is no part of the statement at `first`.
    pub(super) fn starts_afresh(&self, first: usize, index: usize) -> bool {
        let token = &self.tokens[index];
        let carries_on = token.is("else") || token.kind == Kind::Punctuation && !token.is("[");
        token.starts_line && token.indent <= self.tokens[first].indent && !carries_on
    }

    fn end_of_statement(&self, first: usize, fault: usize) -> usize {
        let mut in_loop_head = self.tokens[first].is("for");
        self.scan(first, |index| {
            let (before, token) = (&self.tokens[index - 1], &self.tokens[index]);
            in_loop_head &= !before.is("}");
            index >= fault
                && (self.starts_afresh(first, index)
                    || before.is(";") && !in_loop_head
                    || before.is("}") && token.is("["))
        })
    }

    pub(super) fn end_of_definition(&self, first: usize, fault: usize) -> usize {
        self.scan(first, |index| {
            let (before, token) = (&self.tokens[index - 1], &self.tokens[index]);
            let is_apart = token.starts_line || matches!(before.spelling, ";" | "}");
            let is_outdented = !token.starts_line || token.indent <= self.tokens[first].indent;
            let starts = starts_global_definition(&self.tokens, index)
                || matches!(token.spelling, "const" | "template" | "var" | "timer") && is_outdented;
            index >= fault && is_apart && starts
        })
    }

    /// The names that a broken statement seems to declare.
    pub(super) fn declared_names(&self, first: usize, end: usize) -> Vec<Ident> {
        let first = if self.tokens[first].is("step") { (first + 2).min(end) } else { first };
        let is_name = |index: &usize| self.tokens[*index].kind == Kind::Name;
        let outside_brackets = self.outside_brackets(first, end);
        let after = |spelling| {
            outside_brackets
                .iter()
                .map(|index| index + 1)
                .filter(move |next| *next < end && self.tokens[next - 1].is(spelling))
        };
        let names: Vec<usize> = match self.tokens[first].spelling {
            "$expect" => after("->").filter(is_name).collect(),
            "var" | "const" | "timer" | "port" | "template" | "modulepar" => self
                .name_after_type(&outside_brackets)
                .into_iter()
                .chain(after(",").filter(is_name))
                .collect(),
            // A declaration that lacks its `var`.
            _ if first + 2 < end && self.tokens[first + 2].is(":=") => {
                Some(first + 1).filter(is_name).into_iter().collect()
            }
            _ => Vec::new(),
        };
        names.into_iter().map(|index| self.ident_at(index)).collect()
    }

    /// The name that a broken definition seems to define.
    pub(super) fn defined_name(&self, first: usize, end: usize) -> Option<Ident> {
        let mut words = self.outside_brackets(first, end);
        words.retain(|index| {
            let word = self.tokens[*index].spelling;
            word != "external" && !Usage::Visibility.has(word)
        });
        let first_name =
            || words.iter().copied().take(4).find(|index| self.tokens[*index].kind == Kind::Name);
        let spelling =
            |index: usize| words.get(index).map_or("", |word| self.tokens[*word].spelling);
        let name = match (spelling(0), spelling(1)) {
            ("function" | "altstep" | "testcase" | "signature", _) => first_name(),
            (
                "type",
                "port" | "component" | "function" | "altstep" | "testcase" | "enumerated" | "union",
            ) => first_name(),
            ("type", "record" | "set") if !matches!(spelling(2), "of" | "length") => first_name(),
            ("type" | "const" | "template" | "modulepar" | "var" | "timer", _) => {
                self.name_after_type(&words)
            }
            _ => None,
        };
        name.map(|index| self.ident_at(index))
    }

    /// The tokens from `first` up to `end` that no bracket encloses. Closing brackets are among them.
    fn outside_brackets(&self, first: usize, end: usize) -> Vec<usize> {
        let mut depth = 0_usize;
        let outside = (first..end).filter(|index| {
            match self.tokens[*index].spelling {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        });
        outside.collect()
    }

    /// The first name that follows a type, or that a `:=` follows.
    fn name_after_type(&self, words: &[usize]) -> Option<usize> {
        let head = words.windows(2).take_while(|pair| !self.tokens[pair[0]].is(":="));
        head.map(|pair| (&self.tokens[pair[0]], pair[1])).find_map(|(before, index)| {
            let ends_type = before.kind == Kind::Name
                || matches!(before.spelling, "]" | "}" | "address")
                || super::types::builtin(before.spelling).is_some();
            let is_name = self.tokens[index].kind == Kind::Name;
            (is_name && (ends_type || self.tokens[index + 1].is(":="))).then_some(index)
        })
    }
}

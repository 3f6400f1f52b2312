//! Makes the braces of a file balance, so that a lost one costs only the block it belongs to.
//!
//! Indentation tells where a brace is missing or spare. It is asked only when the count is wrong.

use super::{Kind, Token, starts_global_definition};
use crate::SyntaxError;

pub(super) fn balance(tokens: Vec<Token>, errors: &mut Vec<SyntaxError>) -> Vec<Token> {
    let (mut depth, mut lowest) = (0_i64, 0);
    for token in &tokens {
        depth += i64::from(token.is("{")) - i64::from(token.is("}"));
        lowest = lowest.min(depth);
    }
    if depth == 0 && lowest == 0 {
        return tokens;
    }
    let mut mender =
        Mender { tokens: &tokens, out: Vec::new(), open: Vec::new(), missing: depth, errors };
    mender.run();
    mender.out
}

struct Mender<'a> {
    tokens: &'a [Token],
    out: Vec<Token>,
    open: Vec<Open>,
    /// How many `}` are lacking. Negative when there are too many.
    missing: i64,
    errors: &'a mut Vec<SyntaxError>,
}

struct Open {
    index: usize,
    /// The indentation of the statement or definition that it belongs to.
    indent: u16,
    /// A module, a group or an import list.
    holds_definitions: bool,
    /// Whether an unclosed text or comment may have swallowed its `}`.
    excused: bool,
}

impl Mender<'_> {
    fn run(&mut self) {
        let mut head = 0;
        for (index, token) in self.tokens.iter().enumerate() {
            while self.open.last().is_some_and(|open| self.ends_before(open, index)) {
                self.close();
            }
            match token.spelling {
                "{" => self.open(head, index),
                "}" if self.is_spare(index) => {
                    self.missing += 1;
                    self.errors.push(SyntaxError::new(token.span, "this `}` has no `{`"));
                    continue;
                }
                "}" => drop(self.open.pop()),
                _ => {}
            }
            if token.kind == Kind::Invalid && self.tokens[index + 1].starts_line {
                let at_end = self.tokens[index + 1].kind == Kind::End;
                let excused = self.open.iter_mut().rev().take(if at_end { usize::MAX } else { 1 });
                excused.for_each(|open| open.excused = true);
            }
            if matches!(token.spelling, "{" | "}" | ";") {
                head = index + 1;
            }
            self.out.push(*token);
        }
    }

    fn open(&mut self, head: usize, index: usize) {
        let is_container =
            |token: &Token| matches!(token.spelling, "module" | "group" | "from" | "except");
        self.open.push(Open {
            index,
            indent: self.tokens[head].indent.min(self.tokens[index].indent),
            holds_definitions: self.open.is_empty()
                || self.tokens[index.saturating_sub(2)..index].iter().any(is_container),
            excused: false,
        });
    }

    fn ends_before(&self, open: &Open, index: usize) -> bool {
        let token = &self.tokens[index];
        if token.kind == Kind::End {
            return true;
        }
        if self.missing <= 0 || !token.starts_line {
            return false;
        }
        if self.open.len() == 1 {
            return token.is("module");
        }
        let first = &self.tokens[open.index + 1];
        let is_indented = !first.starts_line || first.indent > open.indent;
        token.indent < open.indent && token.is("}")
            || token.indent <= open.indent && !token.is("}") && is_indented
            || !open.holds_definitions && starts_global_definition(self.tokens, index)
    }

    fn close(&mut self) {
        let (Some(open), Some(last)) = (self.open.pop(), self.out.last()) else { return };
        self.out.push(last.followed_by("}"));
        self.missing -= 1;
        if !open.excused {
            self.errors.push(SyntaxError::new(
                self.tokens[open.index].span,
                "this `{` is never closed: `}` is missing",
            ));
        }
    }

    fn is_spare(&self, index: usize) -> bool {
        let Some(open) = self.open.last() else { return true };
        let (token, next) = (&self.tokens[index], &self.tokens[index + 1]);
        let may_end_module =
            next.kind == Kind::End || matches!(next.spelling, "module" | "with" | ";");
        let too_deep = token.starts_line && token.indent > open.indent;
        self.missing < 0 && (too_deep || self.open.len() == 1 && !may_end_module)
    }
}

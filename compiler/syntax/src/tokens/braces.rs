//! Makes the braces of a file balance, so that a lost one costs only the block it belongs to.
//!
//! Indentation tells where a brace is missing or spare. It is asked only when the count is wrong.

use super::{Kind, Token, spelling, starts_global_definition};
use crate::SyntaxError;

pub(super) fn balance(tokens: Vec<Token>, errors: &mut Vec<SyntaxError>) -> Vec<Token> {
    let (mut depth, mut lowest) = (0_i64, 0);
    for token in &tokens {
        depth += step(token);
        lowest = lowest.min(depth);
    }
    if depth == 0 && lowest == 0 {
        return tokens;
    }
    let mut mender = Mender {
        tokens: &tokens,
        out: Vec::new(),
        open: Vec::new(),
        missing: depth,
        missing_here: 0,
        errors,
    };
    mender.run();
    mender.out
}

/// What `token` adds to the depth.
fn step(token: &Token) -> i64 {
    i64::from(token.is("{")) - i64::from(token.is("}"))
}

struct Mender<'a> {
    tokens: &'a [Token],
    out: Vec<Token>,
    open: Vec<OpenBrace>,
    /// How many `}` are lacking. Negative when there are too many.
    missing: i64,
    /// The same for the definition at hand. Sloppy indentation in any other proves nothing.
    missing_here: i64,
    errors: &'a mut Vec<SyntaxError>,
}

struct OpenBrace {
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
            if self.lacks_open_brace(head, index) {
                self.insert_open_brace(head, index);
                head = index;
            }
            if starts_global_definition(self.tokens, index) {
                self.start_definition(index);
            }
            match token.spelling {
                "{" => self.open(head, index),
                "}" if self.is_spare(index) => {
                    self.missing += 1;
                    self.missing_here += 1;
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

    /// Counts the braces from the token at `index` to the next definition.
    fn start_definition(&mut self, index: usize) {
        let ends = |next: &usize| {
            self.tokens[*next].kind == Kind::End || starts_global_definition(self.tokens, *next)
        };
        let end = (index + 1..self.tokens.len()).find(ends).unwrap_or(index);
        let opens_container = matches!(self.tokens[index].spelling, "module" | "group");
        let closes_module = matches!(self.tokens[end].spelling, "module" | spelling::END);
        let count: i64 = self.tokens[index..end].iter().map(step).sum();
        self.missing_here = count - i64::from(opens_container) + i64::from(closes_module);

        if let ([.., module, name], []) = (&self.out[..], &self.open[..])
            && module.is("module")
            && self.missing < 0
        {
            self.errors.push(SyntaxError::new(name.span, "expected `{` after the module's name"));
            self.out.push(name.followed_by("{"));
            self.open.push(OpenBrace {
                index: index - 1,
                indent: 0,
                holds_definitions: true,
                excused: false,
            });
            self.missing += 1;
        }
    }

    /// Whether the token at `index` starts the indented body of the statement at `head`: one that
    /// no `{` opens, but that a `}` on the statement's level closes.
    fn lacks_open_brace(&self, head: usize, index: usize) -> bool {
        if self.missing >= 0 || self.open.is_empty() || head == index {
            return false;
        }
        let (level, token) = (self.tokens[head].indent, &self.tokens[index]);
        let steps_in = token.indent > level && self.tokens[index - 1].indent == level;
        let carries_on = matches!(token.spelling, "runs" | "with")
            || token.kind == Kind::Punctuation && !matches!(token.spelling, "[" | "{");
        if !steps_in || carries_on {
            return false;
        }
        let length = self.tokens[index..].iter().take_while(|token| token.indent > level).count();
        let (body, closer) = (&self.tokens[index..][..length], &self.tokens[index + length]);
        closer.is("}") && closer.indent == level && body.iter().map(step).sum::<i64>() <= 0
    }

    fn insert_open_brace(&mut self, head: usize, index: usize) {
        let last = self.tokens[index - 1];
        self.errors.push(SyntaxError::new(last.span, "expected `{` at the end of this line"));
        self.out.push(last.followed_by("{"));
        self.open(head, index);
        self.missing += 1;
        self.missing_here += 1;
    }

    fn open(&mut self, head: usize, index: usize) {
        let is_container =
            |token: &Token| matches!(token.spelling, "module" | "group" | "from" | "except");
        self.open.push(OpenBrace {
            index,
            indent: self.tokens[head].indent.min(self.tokens[index].indent),
            holds_definitions: self.open.is_empty()
                || self.tokens[index.saturating_sub(2)..index].iter().any(is_container),
            excused: false,
        });
    }

    fn ends_before(&self, open: &OpenBrace, index: usize) -> bool {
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
        if !open.holds_definitions && starts_global_definition(self.tokens, index) {
            return true;
        }
        // Only another definition can follow the body of a definition.
        let is_body = self.open[self.open.len() - 2].holds_definitions && !open.holds_definitions;
        let may_follow = !is_body || matches!(token.spelling, "const" | "template" | "}");
        let first = &self.tokens[open.index + 1];
        let is_indented = !first.starts_line || first.indent > open.indent;
        let is_outdented = if token.is("}") {
            token.indent < open.indent
        } else {
            token.indent <= open.indent && is_indented
        };
        is_outdented && may_follow && (self.missing_here > 0 || open.holds_definitions)
    }

    fn close(&mut self) {
        let (Some(open), Some(last)) = (self.open.pop(), self.out.last()) else { return };
        self.out.push(last.followed_by("}"));
        self.missing -= 1;
        self.missing_here -= 1;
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
        let too_deep = self.missing_here < 0 && token.starts_line && token.indent > open.indent;
        self.missing < 0 && (too_deep || self.open.len() == 1 && !may_end_module)
    }
}

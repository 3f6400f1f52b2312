//! Settles what the grammar cannot see: the words that are names where they stand, the field
//! missing from a half-typed reference, and the `[` that starts a branch. Also bounds nesting.

use super::{Kind, Token, spelling};
use crate::keywords::Usage;
use crate::{Dialect, MAX_NESTING, Span, SyntaxError};

/// Also gives the doubtful dots.
pub(super) fn settle(
    tokens: &[Token],
    dialect: Dialect,
    half_typed: &[Span],
    errors: &mut Vec<SyntaxError>,
) -> (Vec<Token>, Vec<Span>) {
    let out = Vec::with_capacity(tokens.len());
    let mut context = Settler {
        tokens,
        dialect,
        half_typed,
        doubtful_dots: Vec::new(),
        errors,
        out,
        open: Vec::new(),
        altstep_depth: None,
    };
    let mut index = 0;
    while index < tokens.len() {
        index = context.settle(index);
    }
    (context.out, context.doubtful_dots)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OpenBracket {
    Brace,
    /// The braces of an `alt` or an altstep.
    Branches,
    Paren,
    /// The parenthesis after `if` or `while`.
    Condition,
    Bracket,
}

impl OpenBracket {
    fn is_brace(self) -> bool {
        matches!(self, OpenBracket::Brace | OpenBracket::Branches)
    }
}

struct Settler<'a> {
    tokens: &'a [Token],
    dialect: Dialect,
    half_typed: &'a [Span],
    doubtful_dots: Vec<Span>,
    errors: &'a mut Vec<SyntaxError>,
    out: Vec<Token>,
    open: Vec<OpenBracket>,
    /// The depth of an `altstep` whose body has not begun.
    altstep_depth: Option<usize>,
}

impl Settler<'_> {
    /// Passes on the token at `index`, and gives the index of the next.
    fn settle(&mut self, index: usize) -> usize {
        let mut token = self.tokens[index];
        match (token.kind, token.spelling) {
            (Kind::Name, spelling::NAME) => {}
            (Kind::Punctuation, "(" | "[" | "{") if self.open.len() == MAX_NESTING => {
                return self.too_deep(index);
            }
            (Kind::Punctuation, ".") => return self.dot(index),
            (Kind::Punctuation, _) => self.track_brackets(index),
            (Kind::Name, _) if self.is_plain_name(index) => token.spelling = spelling::NAME,
            (Kind::Keyword, "altstep") if self.starts_altstep(index) => {
                self.altstep_depth = Some(self.open.len())
            }
            _ => {}
        }
        self.out.push(token);
        index + 1
    }

    fn previous(&self) -> &'static str {
        self.out.last().map_or("", |token| token.spelling)
    }

    fn insert(&mut self, spelling: &'static str) {
        self.out.extend(self.out.last().map(|last| last.followed_by(spelling)));
    }

    fn track_brackets(&mut self, index: usize) {
        match self.tokens[index].spelling {
            "(" if matches!(self.previous(), "if" | "while") => {
                self.open.push(OpenBracket::Condition)
            }
            "(" => self.open.push(OpenBracket::Paren),
            "[" => {
                if self.starts_branch(index) {
                    self.insert(";");
                }
                self.open.push(OpenBracket::Bracket);
            }
            "{" => {
                let is_altstep =
                    self.altstep_depth.take_if(|depth| *depth == self.open.len()).is_some();
                let is_alt = matches!(self.previous(), "alt" | "interleave" | "@nodefault");
                self.open.push(if is_altstep || is_alt {
                    OpenBracket::Branches
                } else {
                    OpenBracket::Brace
                });
            }
            ")" => drop(
                self.open
                    .pop_if(|open| matches!(open, OpenBracket::Paren | OpenBracket::Condition)),
            ),
            "]" => drop(self.open.pop_if(|open| *open == OpenBracket::Bracket)),
            closer @ (";" | "}") => {
                while self.open.pop_if(|open| !open.is_brace()).is_some() {}
                if closer == "}" {
                    self.open.pop();
                }
            }
            _ => {}
        }
    }

    /// Whether the word `altstep` starts a definition, and not a type or an entry of an import.
    fn starts_altstep(&self, index: usize) -> bool {
        let mut head =
            self.tokens[index + 1..].iter().skip_while(|token| token.kind == Kind::Modifier);
        self.previous() != "type" && head.nth(1).is_some_and(|token| token.is("("))
    }

    /// Whether a `[` that looks like an index is the guard of the next branch: `[] a() [x] b()`.
    fn starts_branch(&self, index: usize) -> bool {
        if self.open.last() != Some(&OpenBracket::Branches) || matches!(self.previous(), "{" | ";")
        {
            return false;
        }
        if matches!(self.tokens[index + 1].spelling, "]" | "else") {
            return true;
        }
        let mut depth = 0;
        let length = self.tokens[index..].iter().position(|token| {
            depth += i32::from(matches!(token.spelling, "[" | "{"))
                - i32::from(matches!(token.spelling, "]" | "}"));
            depth == 0 || token.is(";")
        });
        let after = length.and_then(|length| self.tokens.get(index + length + 1));
        after.is_some_and(|after| {
            after.kind == Kind::Name
                && !matches!(after.spelling, "$verdict" | "$timestamp" | "$implies")
                || matches!(after.spelling, "any" | "all" | "self" | "mtc")
        })
    }

    /// Whether a word of the declarative layer is used as a variable or a function here.
    fn is_plain_name(&self, index: usize) -> bool {
        let (word, next) = (&self.tokens[index], &self.tokens[index + 1]);
        match (word.spelling, next.spelling) {
            ("$preamble" | "$postamble", next) => next != "{",
            (_, ":=" | "." | "[") => true,
            ("$expect" | "$quiet" | "$wait" | "$todo", "(") => {
                self.dialect == Dialect::Ttcn || word.touches(next)
            }
            _ => false,
        }
    }

    fn dot(&mut self, index: usize) -> usize {
        let (dot, mut next) = (self.tokens[index], self.tokens[index + 1]);
        let is_word = matches!(next.kind, Kind::Name | Kind::Keyword);
        let in_attribute =
            next.kind == Kind::Text && matches!(self.previous(), spelling::TEXT | "}");
        self.out.push(dot);
        if is_word && self.is_left_hanging(index) {
            self.doubtful_dots.push(dot.span);
        }
        if is_word && self.half_typed.binary_search(&dot.span).is_err() {
            if !Usage::SpecialAfterDot.has(next.spelling) {
                (next.kind, next.spelling) = (Kind::Name, spelling::NAME);
            }
            self.out.push(next);
            return index + 2;
        }
        if !in_attribute && (next.starts_line || next.kind == Kind::Punctuation) {
            self.errors.push(SyntaxError::new(dot.span, "expected a field's name after `.`"));
            self.insert(spelling::MISSING);
            if matches!(next.spelling, ";" | "}")
                || next.starts_line && next.kind != Kind::Punctuation
            {
                self.close_statement();
            }
        }
        index + 1
    }

    /// Whether the dot at `index` ends its line, and the next line is not indented to carry on.
    fn is_left_hanging(&self, index: usize) -> bool {
        let (dot, next) = (&self.tokens[index], &self.tokens[index + 1]);
        if !next.starts_line || index == 0 || !self.tokens[index - 1].touches(dot) {
            return false;
        }
        let mut line = self.out.iter().rev().skip_while(|token| !token.starts_line);
        let carries_on = line.nth(1).is_some_and(|before| before.is("."));
        next.indent < dot.indent || next.indent == dot.indent && !carries_on
    }

    /// Finishes a half-typed statement, so that the reference in it reaches the tree.
    fn close_statement(&mut self) {
        while let Some(open) = self.open.pop_if(|open| !open.is_brace()) {
            self.insert(if open == OpenBracket::Bracket { "]" } else { ")" });
            if open == OpenBracket::Condition {
                self.insert("{");
                self.insert("}");
            }
        }
    }

    /// Puts one invalid token in the place of the bracket at `index` and all that it holds.
    fn too_deep(&mut self, index: usize) -> usize {
        let token = self.tokens[index];
        let message = format!("brackets are nested more than {MAX_NESTING} deep");
        self.errors.push(SyntaxError::new(token.span, message));
        self.out.push(Token { kind: Kind::Invalid, spelling: spelling::UNKNOWN, ..token });
        let (mut braces, mut others) = (0, 0);
        for (index, token) in self.tokens.iter().enumerate().skip(index) {
            match token.spelling {
                "}" | ";" | spelling::END if braces == 0 => return index,
                "{" => braces += 1,
                "}" => braces -= 1,
                "(" | "[" if braces == 0 => others += 1,
                ")" | "]" if braces == 0 => others -= 1,
                _ => {}
            }
            if braces == 0 && others == 0 {
                return index + 1;
            }
        }
        self.tokens.len() - 1
    }
}

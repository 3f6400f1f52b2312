//! The wording of an error where the grammar failed.

use super::Builder;
use crate::grammar::Failure;
use crate::tokens::Kind;
use crate::{Dialect, Span, SyntaxError};

impl Builder<'_> {
    /// The error of a match that began at the token `first`.
    pub(super) fn explain(&self, first: usize, failure: &Failure) -> SyntaxError {
        let token = &self.tokens[failure.token];
        if let Some(error) = self.common_mistake(first, failure) {
            return error;
        }
        let found = self.describe(failure.token);
        let message = match failure.expected.as_slice() {
            [] => format!("did not expect {found} here"),
            [only] => format!("expected {only}, found {found}"),
            [others @ .., last] => {
                format!("expected {} or {last}, found {found}", others.join(", "))
            }
        };
        // What is lacking at the end of a line is best shown there.
        if token.starts_line && failure.token > first {
            return SyntaxError::new(self.tokens[failure.token - 1].span, message);
        }
        SyntaxError::new(token.span, message)
    }

    fn describe(&self, index: usize) -> String {
        let source = self.source(index);
        match self.tokens[index].kind {
            Kind::End => "the end of the text".to_owned(),
            _ if source.is_empty() => "nothing more".to_owned(),
            Kind::Text => "a text".to_owned(),
            _ if source.len() > 40 || source.contains(['\n', '\r']) => "a long word".to_owned(),
            _ => format!("`{source}`"),
        }
    }

    fn common_mistake(&self, first: usize, failure: &Failure) -> Option<SyntaxError> {
        let index = failure.token;
        let (token, word) = (&self.tokens[index], self.source(index));
        let next = self.tokens.get(index + 1)?;
        let at = |span: Span, message: String| Some(SyntaxError::new(span, message));
        let wanted = |what: &str| failure.expected.contains(&what);
        let stands_as_name = match failure.expected.as_slice() {
            ["a name"] => !token.starts_line || matches!(next.spelling, "," | "}"),
            ["an expression" | "a statement"] => {
                matches!(next.spelling, ":=" | "." | "," | ")" | ";") && !token.starts_line
                    || next.is(":=")
            }
            _ => false,
        };
        if token.kind == Kind::Keyword && stands_as_name {
            return at(token.span, format!("`{word}` is a keyword, so it cannot be a name"));
        }
        if token.is("=") {
            return at(
                token.span,
                "`=` is not an operator: `:=` assigns and `==` compares".to_owned(),
            );
        }
        if token.is("&") && index > first && self.tokens[index - 1].is("&") {
            return at(
                self.tokens[index - 1].span.to(token.span),
                "`&&` is not an operator: write `and`".to_owned(),
            );
        }
        if wanted("a definition") && matches!(word, "var" | "timer" | "port") {
            let place =
                if word == "port" { "a component type" } else { "a component type or a body" };
            return at(token.span, format!("`{word}` may stand only in {place}"));
        }
        if wanted("a statement")
            && matches!(word, "type" | "function" | "altstep" | "import" | "modulepar" | "group")
        {
            return at(token.span, format!("`{word}` may stand only at the top level of a module"));
        }
        let head = &self.tokens[first];
        if head.is("$step") && index == first + 1 && self.dialect == Dialect::Sst {
            return at(
                head.span,
                "`step` needs a label that starts with a digit, such as `1` or `5A`".to_owned(),
            );
        }
        let is_type = head.kind == Kind::Name && index == first + 1
            || index == first && super::types::builtin(word).is_some();
        let name = &self.tokens[first + 1];
        if is_type
            && name.kind == Kind::Name
            && !name.starts_line
            && self.tokens[first + 2].is(":=")
        {
            return at(head.span, "a declaration starts with `var` or `const`".to_owned());
        }
        None
    }
}

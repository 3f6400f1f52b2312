//! `[MODULE_PARAMETERS]`

use super::lexer::{ConfigToken, Kind};
use super::{ConfigReader, Place, values};
use crate::ast::Expr;
use crate::{Dialect, Span, parse_expression};

/// `target := value` or `target &= value`. Its spans count in a text whose macros are expanded;
/// [`Assignment::place`] leads back to the file.
#[derive(Debug)]
pub struct Assignment {
    /// The target follows `*.`, so its first name is not that of a module.
    pub in_every_module: bool,
    pub target: Expr,
    pub appends: bool,
    pub value: Expr,
    /// The value with each structured environment variable in it as a text, if it has any. It is
    /// for a parameter that `value` does not fit, and its spans mean nothing.
    pub value_with_texts: Option<Expr>,
    origins: Origins,
}

impl Assignment {
    pub fn place(&self, span: Span) -> Place {
        self.origins.place(span)
    }
}

/// For each token, where it starts in the expanded text and where it stands in its file.
#[derive(Debug, Default)]
struct Origins(Vec<(u32, Place)>);

impl Origins {
    fn place(&self, span: Span) -> Place {
        let at = |offset| self.0[self.0.partition_point(|it| it.0 <= offset).saturating_sub(1)].1;
        let (first, last) = (at(span.start), at(span.end.saturating_sub(1).max(span.start)));
        Place { span: first.span.to(last.span), ..first }
    }
}

impl ConfigReader<'_> {
    /// Semicolons are optional, so an entry ends where the target of the next one starts.
    pub(super) fn module_parameters(&mut self, tokens: &[ConfigToken]) {
        let mut entries: Vec<(usize, usize)> = Vec::new();
        let mut depth = 0usize;
        for (index, token) in tokens.iter().enumerate() {
            match self.text(token) {
                "{" | "(" | "[" => depth += 1,
                "}" | ")" | "]" => depth = depth.saturating_sub(1),
                ":=" | "=" | "&=" if depth == 0 => {
                    let free = entries.last().map_or(0, |(_, operator)| operator + 1);
                    entries.push((free + self.target_start(&tokens[free..index]), index));
                }
                _ => {}
            }
        }
        let start_of = |entry: usize| entries.get(entry).map_or(tokens.len(), |(start, _)| *start);
        if let Some(stray) = tokens[..start_of(0)].iter().find(|token| self.text(token) != ";") {
            self.fault::<()>(stray.place, "expected `name := value`");
        }
        for (entry, &(start, operator)) in entries.iter().enumerate() {
            let value = &tokens[operator + 1..start_of(entry + 1)];
            let assignment = self.assignment(&tokens[start..operator], &tokens[operator], value);
            self.config.assignments.extend(assignment);
        }
    }

    /// Where the reference starts that ends these tokens.
    fn target_start(&self, tokens: &[ConfigToken]) -> usize {
        let mut depth = 0usize;
        for (index, token) in tokens.iter().enumerate().rev() {
            match (token.kind, self.text(token)) {
                (_, "]") => depth += 1,
                (_, "[") => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                (_, ".") => {}
                (Kind::Word | Kind::Macro, _) if self.is(tokens[..index].last(), ".") => {}
                (Kind::Word | Kind::Macro, _) | (_, "*") => return index,
                _ => return index + 1,
            }
        }
        0
    }

    fn assignment(
        &mut self,
        target: &[ConfigToken],
        operator: &ConfigToken,
        mut value: &[ConfigToken],
    ) -> Option<Assignment> {
        let in_every_module = self.is(target.first(), "*") && self.is(target.get(1), ".");
        let target = &target[if in_every_module { 2 } else { 0 }..];
        while self.is(value.last(), ";") {
            value = &value[..value.len() - 1];
        }
        if target.is_empty() || value.is_empty() {
            return self.fault(operator.place, "expected a name before this, and a value after it");
        }
        let (mut text, mut origins) = (String::new(), Origins::default());
        let target = self.expression(target, &mut text, &mut origins)?;
        text = " ".repeat(text.len());
        let tokens = value;
        self.has_read_structured_variable = false;
        let value = self.expression(tokens, &mut text, &mut origins)?;
        let value_with_texts = self.has_read_structured_variable.then(|| self.with_texts(tokens));
        let appends = self.text(operator) == "&=";
        Some(Assignment {
            in_every_module,
            target,
            appends,
            value,
            value_with_texts: value_with_texts.flatten(),
            origins,
        })
    }

    fn with_texts(&mut self, tokens: &[ConfigToken]) -> Option<Expr> {
        self.variables_are_texts = true;
        let pieces = self.pieces(tokens);
        self.variables_are_texts = false;
        values::parsed(&pieces?)
    }

    /// Adds the tokens to a text that is blank so far, and parses it.
    fn expression(
        &mut self,
        tokens: &[ConfigToken],
        text: &mut String,
        origins: &mut Origins,
    ) -> Option<Expr> {
        for piece in self.pieces(tokens)? {
            if !piece.is_joined {
                text.push(' ');
            }
            origins.0.push((text.len() as u32, piece.place));
            *text += &piece.text;
        }
        match parse_expression(text, Dialect::Ttcn) {
            Ok(expression) => Some(expression),
            Err(error) => self.fault(origins.place(error.span), error.message),
        }
    }
}

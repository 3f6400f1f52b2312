//! Turns the grammar's matches into the syntax tree.

mod attribute;
mod behaviour;
mod declaration;
mod expr;
mod import;
mod members;
mod messages;
mod module;
mod operand;
mod operation;
mod recovery;
mod stmt;
mod types;
mod unsupported;

pub use unsupported::PREPROCESSOR;

use crate::ast::{Expr, File, Ident, Name};
use crate::grammar::{Node, Outline, Rule};
use crate::tokens::{self, Kind, Token, literal};
use crate::{Dialect, MAX_ERRORS, STRAY_BYTE, Span, SyntaxError};

pub(crate) fn file(text: &str, dialect: Dialect) -> (File, Vec<SyntaxError>) {
    let mut builder = Builder::new(text, dialect, &[]);
    let mut modules = builder.modules();
    let half_typed = builder.half_typed_dots();
    if !half_typed.is_empty() {
        builder = Builder::new(text, dialect, &half_typed);
        modules = builder.modules();
    }
    let errors = builder.take_errors();
    (File { modules, comments: builder.comments }, errors)
}

pub(crate) fn expression(text: &str, dialect: Dialect) -> Result<Expr, SyntaxError> {
    let mut builder = Builder::new(text, dialect, &[]);
    if let Some(&directive) = builder.directives.first() {
        return Err(SyntaxError::new(directive, "`#` has no meaning here"));
    }
    let tree = builder.parse(Rule::whole_expr, 0);
    let expr = tree.iter().find_map(|tree| Some(builder.expr(tree.root()?.child(0))));
    match builder.take_errors().into_iter().next() {
        Some(error) => Err(error),
        None => Ok(expr.expect("a failure is reported")),
    }
}

struct Builder<'s> {
    text: &'s str,
    dialect: Dialect,
    tokens: Vec<Token>,
    outline: Outline,
    comments: Vec<Span>,
    directives: Vec<Span>,
    doubtful_dots: Vec<Span>,
    errors: Vec<SyntaxError>,
    /// How many matches have failed.
    failures: usize,
    /// The place in the text from which the tree's spans count.
    origin: u32,
    /// How many operators and the like lie above the node being built.
    chain: usize,
}

impl<'s> Builder<'s> {
    fn new(text: &'s str, dialect: Dialect, half_typed: &[Span]) -> Self {
        let tokens::Tokens { tokens, comments, directives, doubtful_dots, errors } =
            tokens::tokenize(text, dialect, half_typed);
        let outline = Outline::new(&tokens);
        Self {
            text,
            dialect,
            tokens,
            outline,
            comments,
            directives,
            doubtful_dots,
            errors,
            failures: 0,
            origin: 0,
            chain: 0,
        }
    }

    /// In order, and one for each place.
    fn take_errors(&mut self) -> Vec<SyntaxError> {
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.span.start);
        errors.dedup_by_key(|error| error.span.start);
        if errors.len() > MAX_ERRORS {
            errors.truncate(MAX_ERRORS + 1);
            errors[MAX_ERRORS].message =
                "too many syntax errors: the rest are not shown".to_owned();
        }
        errors
    }

    /// Reports an error at a span of the tree.
    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.errors.push(SyntaxError::new(span.shifted(self.origin), message));
    }

    /// Reports the use of the declarative word that `node` starts with, outside an .sst file.
    fn require_sst(&mut self, node: Node) {
        if self.dialect == Dialect::Ttcn {
            let word = self.word(node);
            let message =
                format!("`{}` in this form is not TTCN-3: it needs an .sst file", word.name);
            self.error(word.span, message);
        }
    }

    /// The span of the tokens from `first` up to `end`.
    fn span_of(&self, first: usize, end: usize) -> Span {
        let start = self.tokens[first].span.start;
        let end = if end > first { self.tokens[end - 1].span.end.max(start) } else { start };
        Span::new(start - self.origin, end - self.origin)
    }

    fn span(&self, node: Node) -> Span {
        self.span_of(node.first(), node.end())
    }

    fn source(&self, token: usize) -> &'s str {
        &self.text[self.tokens[token].span.range()]
    }

    /// How the grammar spells the first token of `node`.
    fn keyword(&self, node: Node) -> &'static str {
        self.tokens[node.first()].spelling
    }

    fn ident_at(&self, token: usize) -> Ident {
        Ident { name: Name::new(self.source(token)), span: self.span_of(token, token + 1) }
    }

    /// The first token of `node`.
    fn word(&self, node: Node) -> Ident {
        self.ident_at(node.first())
    }

    /// Builds each child of `node` that matched `rule`. The list has no spare room, since trees are
    /// kept for long and most of their lists are short.
    fn each<T>(&mut self, node: Node, rule: Rule, build: impl Fn(&mut Self, Node) -> T) -> Vec<T> {
        let mut list = Vec::with_capacity(node.all(rule).count());
        list.extend(node.all(rule).map(|child| build(self, child)));
        list
    }

    fn words(&self, node: Node, rule: Rule) -> Vec<Ident> {
        node.all(rule).map(|word| self.word(word)).collect()
    }

    /// What stands between the quotes of a `text`.
    fn string(&self, node: Node) -> String {
        match self.tokens[node.first()].kind {
            Kind::Text => literal::unquote(self.source(node.first()), false),
            _ => String::new(),
        }
    }

    fn strings(&self, node: Node) -> Vec<String> {
        node.all(Rule::text).map(|text| self.string(text)).collect()
    }

    /// The last `/** */` comment between the token `first` and the one before it.
    fn doc(&self, first: usize) -> Option<String> {
        let gap_start = first.checked_sub(1).map_or(0, |before| self.tokens[before].span.end);
        let before =
            self.comments.partition_point(|comment| comment.end <= self.tokens[first].span.start);
        let in_gap =
            self.comments[..before].iter().rev().take_while(|comment| comment.start >= gap_start);
        let mut docs = in_gap.filter_map(|comment| {
            self.text[comment.range()].strip_prefix("/**")?.strip_suffix("*/")
        });
        let lines =
            docs.next()?.trim_matches('*').replace("\r\n", "\n").replace(STRAY_BYTE, "\u{FFFD}");
        let lines = lines.split(['\n', '\r']).map(|line| {
            let line = line.trim().trim_start_matches('*');
            line.strip_prefix(' ').unwrap_or(line)
        });
        let doc = lines.collect::<Vec<_>>().join("\n");
        Some(doc.trim().to_owned()).filter(|doc| !doc.is_empty())
    }
}

//! The pest grammar, and the flat tree that a match of one of its rules gives.

mod expected;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

use crate::tokens::Token;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/tokens.pest"]
#[grammar = "grammar/definitions.pest"]
#[grammar = "grammar/types.pest"]
#[grammar = "grammar/statements.pest"]
#[grammar = "grammar/expressions.pest"]
struct Grammar;

/// The text that the grammar reads: the spelling of each token, and a space.
pub(crate) struct Outline {
    text: String,
    /// Where each token starts in `text`, and then the length of `text`.
    starts: Vec<usize>,
}

/// Why a rule did not match.
pub(crate) struct Failure {
    /// The first token that could not be read.
    pub(crate) token: usize,
    /// What could have stood there, such as "a name".
    pub(crate) expected: Vec<&'static str>,
}

impl Outline {
    pub(crate) fn new(tokens: &[Token]) -> Self {
        let mut text = String::with_capacity(tokens.len() * 4);
        let mut starts = Vec::with_capacity(tokens.len() + 1);
        for token in tokens {
            starts.push(text.len());
            text.push_str(token.spelling);
            text.push(' ');
        }
        starts.push(text.len());
        Self { text, starts }
    }

    /// Matches `rule` from the token `first` on.
    pub(crate) fn parse(&self, rule: Rule, first: usize) -> Result<Tree, Failure> {
        let base = self.starts[first];
        let mut token = first;
        let mut token_at = |position: usize| {
            while self.starts[token] < base + position {
                token += 1;
            }
            token as u32
        };
        let pairs = Grammar::parse(rule, &self.text[base..]).map_err(|error| {
            let (InputLocation::Pos(position) | InputLocation::Span((position, _))) =
                error.location;
            let expected = match error.variant {
                ErrorVariant::ParsingError { positives, negatives } => {
                    expected::describe(&[positives, negatives].concat())
                }
                ErrorVariant::CustomError { .. } => vec!["less deeply nested code"],
            };
            Failure { token: token_at(position) as usize, expected }
        })?;
        let events = pairs.tokens();
        let mut entries = Vec::with_capacity(events.len() / 2);
        let mut open = Vec::new();
        for event in events {
            match event {
                pest::Token::Start { rule, pos } => {
                    open.push(entries.len());
                    entries.push(Entry { rule, first: token_at(pos.pos()), end: 0, size: 0 });
                }
                pest::Token::End { pos, .. } => {
                    let index = open.pop().expect("pest ends only what it started");
                    entries[index].end = token_at(pos.pos());
                    entries[index].size = (entries.len() - index) as u32;
                }
            }
        }
        Ok(Tree(entries))
    }
}

/// The pairs of one match in preorder, with token numbers for positions.
pub(crate) struct Tree(Vec<Entry>);

struct Entry {
    rule: Rule,
    first: u32,
    end: u32,
    /// How many entries this one and its descendants take.
    size: u32,
}

impl Tree {
    /// Absent where a silent rule matched, such as a lone `;`.
    pub(crate) fn root(&self) -> Option<Node<'_>> {
        Children(&self.0).next()
    }
}

/// An entry followed by its descendants.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t>(&'t [Entry]);

impl<'t> Node<'t> {
    pub(crate) fn rule(self) -> Rule {
        self.0[0].rule
    }

    /// The number of its first token.
    pub(crate) fn first(self) -> usize {
        self.0[0].first as usize
    }

    /// The number of the token after it.
    pub(crate) fn end(self) -> usize {
        self.0[0].end as usize
    }

    pub(crate) fn children(self) -> Children<'t> {
        Children(&self.0[1..])
    }

    /// Itself and all below it, in preorder.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Node<'t>> {
        (0..self.0.len()).filter_map(move |index| Children(&self.0[index..]).next())
    }

    pub(crate) fn all(self, rule: Rule) -> impl Iterator<Item = Node<'t>> {
        self.children().filter(move |child| child.rule() == rule)
    }

    pub(crate) fn find(self, rule: Rule) -> Option<Node<'t>> {
        self.all(rule).next()
    }

    pub(crate) fn has(self, rule: Rule) -> bool {
        self.find(rule).is_some()
    }

    /// A child that the grammar makes certain.
    pub(crate) fn get(self, rule: Rule) -> Node<'t> {
        self.find(rule).unwrap_or_else(|| unreachable!("{:?} has no {rule:?}", self.rule()))
    }

    /// The child at `index`, which the grammar makes certain.
    pub(crate) fn child(self, index: usize) -> Node<'t> {
        self.children().nth(index).unwrap_or_else(|| unreachable!("{:?} is short", self.rule()))
    }
}

#[derive(Clone)]
pub(crate) struct Children<'t>(&'t [Entry]);

impl<'t> Children<'t> {
    pub(crate) fn peek(&self) -> Option<Node<'t>> {
        self.clone().next()
    }

    pub(crate) fn next_if(&mut self, rule: Rule) -> Option<Node<'t>> {
        if self.0.first()?.rule == rule { self.next() } else { None }
    }
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        let (node, rest) = self.0.split_at(self.0.first()?.size as usize);
        self.0 = rest;
        Some(Node(node))
    }
}

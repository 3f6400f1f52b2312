//! What the grammar knows about each token that its spelling does not show: whether a `-` is a
//! sign, whether a `(` starts arguments, where a statement starts.
//!
//! The grammar passes over the features that sstc does not support, so their tokens get no role.

use crate::grammar::{Node, Outline, Rule};
use crate::keywords::Usage;
use crate::tokens::{Kind, Token};

#[derive(Clone, Copy, Default)]
pub(super) struct Role {
    /// Whether a space comes before it.
    pub(super) spaced: Option<bool>,
    pub(super) part: Part,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Part {
    #[default]
    Other,
    /// Starts a definition, a statement, or anything else that a `;` may end.
    Statement,
    /// Starts a field or an enumerator.
    Member,
    Infix,
    /// The `{` of a value or of attributes.
    InlineBrace,
    /// The `(` of a condition or of parameters, which a body follows.
    HeadParen,
    /// The word that starts a `send`, `expect`, `quiet`, `wait` or `todo`.
    Verb,
    /// The `as` of a field.
    Layout,
}

/// One role for each token of a file that parses.
pub(super) fn assign(tokens: &[Token]) -> Vec<Role> {
    let outline = Outline::new(tokens);
    let mut roles = Roles { tokens, roles: vec![Role::default(); tokens.len()] };
    let mut next = 0;
    while tokens[next].kind != Kind::End {
        let rule = match tokens[next].spelling {
            "module" => Rule::module_head,
            "}" => Rule::closing,
            _ => Rule::module_entry,
        };
        let tree = outline.parse(rule, next).ok();
        let root = tree.as_ref().and_then(|tree| tree.root());
        roles.set_part(next, Part::Statement);
        root.into_iter().flat_map(Node::descendants).for_each(|node| roles.visit(node));
        next = root.map_or(next + 1, Node::end);
    }
    roles.roles
}

/// Nodes come outermost first, and the first word on a token stands.
struct Roles<'t> {
    tokens: &'t [Token],
    roles: Vec<Role>,
}

impl Roles<'_> {
    fn visit(&mut self, node: Node) {
        self.note_spacing(node);
        self.note_parts(node);
    }

    fn set_spaced(&mut self, token: usize, spaced: bool) {
        self.roles[token].spaced.get_or_insert(spaced);
    }

    fn set_part(&mut self, token: usize, part: Part) {
        if self.roles[token].part == Part::Other {
            self.roles[token].part = part;
        }
    }

    fn note_spacing(&mut self, node: Node) {
        let first = node.first();
        let is_sign = |token: usize| matches!(self.tokens[token].spelling, "-" | "+" | "!");
        match node.rule() {
            Rule::expr | Rule::parenthesised | Rule::branch => self.set_spaced(first, true),
            Rule::infix => {
                self.set_spaced(first, true);
                self.set_spaced(first + 1, true);
            }
            Rule::prefix if is_sign(first) => self.set_spaced(first + 1, is_sign(first + 1)),
            Rule::arguments | Rule::parameters => {
                let before = self.tokens[first - 1].spelling;
                self.set_spaced(first, matches!(before, "param" | "@nocase"));
            }
            Rule::index => self.set_spaced(first, false),
            Rule::length
            | Rule::set
            | Rule::characters
            | Rule::enumerator
            | Rule::configure
            | Rule::decmatch
                if first + 1 < node.end() && self.tokens[first + 1].is("(") =>
            {
                self.set_spaced(first + 1, false);
            }
            Rule::check if node.has(Rule::checked) => self.set_spaced(first + 2, false),
            _ => {}
        }
    }

    fn note_parts(&mut self, node: Node) {
        let first = node.first();
        match node.rule() {
            Rule::block | Rule::branches | Rule::import_list => {
                node.children().for_each(|child| self.start_statement(child));
            }
            Rule::component_type | Rule::port_type => {
                node.all(Rule::local).for_each(|member| self.start_statement(member));
            }
            Rule::module_parameter if !self.tokens[first - 1].is("modulepar") => {
                self.start_statement(node);
            }
            Rule::case
            | Rule::attribute
            | Rule::message_list
            | Rule::port_address
            | Rule::map_parameters
            | Rule::unmap_parameters => self.start_statement(node),
            Rule::field_def | Rule::enumerator => self.set_part(first, Part::Member),
            Rule::infix => self.set_part(first, Part::Infix),
            Rule::compound => self.set_part(first, Part::InlineBrace),
            Rule::attributes => self.set_part(first + 1, Part::InlineBrace),
            Rule::parameters => self.set_part(first, Part::HeadParen),
            Rule::for_statement => self.set_part(first + 1, Part::HeadParen),
            Rule::if_statement | Rule::while_statement => {
                node.all(Rule::expr).for_each(|it| self.set_part(it.first() - 1, Part::HeadParen));
            }
            Rule::send | Rule::expect | Rule::quiet | Rule::wait | Rule::todo => {
                self.set_part(first, Part::Verb);
            }
            Rule::layout => self.set_part(first, Part::Layout),
            _ => {}
        }
    }

    fn start_statement(&mut self, node: Node) {
        let before = self.tokens[node.first() - 1].spelling;
        let has_visibility = Usage::Visibility.has(before);
        self.set_part(node.first() - usize::from(has_visibility), Part::Statement);
    }
}

//! Modules and groups, read one definition at a time.

use std::sync::Arc;

use super::Builder;
use super::unsupported::PREPROCESSOR;
use crate::Span;
use crate::ast::{
    Attribute, DeclarationKind, Definition, DefinitionKind, Group, Ident, Item, Module, Name,
    Unsupported, Visibility,
};
use crate::grammar::{Node, Rule};
use crate::tokens::{Kind, Token};

impl Builder<'_> {
    pub(super) fn modules(&mut self) -> Vec<Module> {
        let mut modules = Vec::new();
        let mut next = 0;
        while self.tokens[next].kind != Kind::End {
            let (module, body) = self.module_head(next);
            next = body;
            if let Some(mut module) = module {
                next = self.module_body(&mut module, body);
                self.note_directives(&mut module, self.tokens[next].kind == Kind::End);
                modules.push(module);
            }
        }
        modules
    }

    /// The module that starts at the token `first`, still empty, and the token to go on from.
    fn module_head(&mut self, first: usize) -> (Option<Module>, usize) {
        let (language, body) = match self.parse(Rule::module_head, first) {
            Ok(tree) => tree
                .root()
                .map_or((Vec::new(), first + 1), |head| (self.language(head), head.end())),
            Err(_) => {
                let is_module = self.tokens[first].is("module");
                let mut later = self.tokens.iter().enumerate().skip(first + 1);
                match later.find(|(_, token)| token.is("module") || token.is("{") && is_module) {
                    Some((brace, token)) if token.is("{") => (Vec::new(), brace + 1),
                    Some((module, _)) => return (None, module),
                    None => return (None, self.tokens.len() - 1),
                }
            }
        };
        let span = self.span_of(first, body);
        let name = self.container_name(first + 1, span);
        let (items, groups, attributes) = Default::default();
        (
            Some(Module { name, span, doc: self.doc(first), language, items, groups, attributes }),
            body,
        )
    }

    pub(super) fn language(&self, node: Node) -> Vec<String> {
        node.find(Rule::language).map(|language| self.strings(language)).unwrap_or_default()
    }

    /// Reads the definitions from the token `next` on, and gives the token after the module.
    fn module_body(&mut self, module: &mut Module, mut next: usize) -> usize {
        let mut group: Option<usize> = None;
        loop {
            if self.tokens[next].is(";") {
                next += 1;
            } else if !self.tokens[next].is("}") && self.tokens[next].kind != Kind::End {
                next = self.module_entry(module, &mut group, next);
            } else {
                let (attributes, end) = self.closing(next);
                let last = self.span_of(end - 1, end);
                let Some(closed) = group.map(|index| &mut module.groups[index]) else {
                    (module.span, module.attributes) = (module.span.to(last), attributes);
                    return end;
                };
                (closed.span, closed.attributes) = (closed.span.to(last), attributes);
                (group, next) = (closed.parent, end);
            }
        }
    }

    /// The attributes after the `}` at `brace`, and the token after them.
    fn closing(&mut self, brace: usize) -> (Vec<Attribute>, usize) {
        if self.tokens[brace].kind == Kind::End {
            return (Vec::new(), brace);
        }
        match self.parse(Rule::closing, brace) {
            Ok(tree) => tree
                .root()
                .map_or((Vec::new(), brace + 1), |node| (self.attributes(node), node.end())),
            Err(fault) if self.tokens[brace + 1].is("with") => {
                (Vec::new(), self.end_of_definition(brace + 1, fault))
            }
            Err(_) => (Vec::new(), brace + 1),
        }
    }

    /// Reads the definition or the head of a group at the token `first`, and gives the token after.
    fn module_entry(
        &mut self,
        module: &mut Module,
        group: &mut Option<usize>,
        first: usize,
    ) -> usize {
        let parsed = self.parse(Rule::module_entry, first);
        let end = match parsed.as_ref().map(|tree| tree.root()) {
            Ok(Some(node)) if node.rule() == Rule::group_head => {
                self.open_group(module, group, first, node.end())
            }
            Ok(Some(node)) => {
                self.items(node, *group, &mut module.items);
                node.end()
            }
            Ok(None) => first + 1,
            Err(_) if let Some(body) = self.body_of_broken_group(first) => {
                self.open_group(module, group, first, body)
            }
            Err(&fault) => {
                let end = self.end_of_definition(first, fault);
                self.origin = self.tokens[first].span.start;
                let kind = DefinitionKind::Invalid { name: self.defined_name(first, end) };
                module.items.push(item(self.origin, *group, bare(self.span_of(first, end), kind)));
                end
            }
        };
        self.origin = 0;
        end
    }

    /// Enters the group whose head is the tokens from `first` up to `body`, and gives `body`.
    fn open_group(
        &self,
        module: &mut Module,
        group: &mut Option<usize>,
        first: usize,
        body: usize,
    ) -> usize {
        let visibility = visibility(self.tokens[first].spelling);
        let span = self.span_of(first, body);
        let name = self.container_name(first + 1 + usize::from(visibility.is_some()), span);
        module.groups.push(Group {
            name,
            span,
            visibility,
            parent: *group,
            attributes: Vec::new(),
        });
        *group = Some(module.groups.len() - 1);
        body
    }

    /// The name of a module or a group. Where the token is no word, it is empty and spans the head.
    fn container_name(&self, token: usize, head: Span) -> Ident {
        match self.tokens[token].kind {
            Kind::Name | Kind::Keyword => self.ident_at(token),
            _ => Ident { name: Name::default(), span: head },
        }
    }

    /// The token after the `{`, if a group starts at the token `first` and has one on its line.
    fn body_of_broken_group(&self, first: usize) -> Option<usize> {
        let word = first + usize::from(visibility(self.tokens[first].spelling).is_some());
        let ends_head =
            |token: &Token| token.starts_line || matches!(token.spelling, "{" | "}" | ";");
        let end = word + 1 + self.tokens[word + 1..].iter().position(ends_head)?;
        (self.tokens[word].is("group") && self.tokens[end].is("{")).then_some(end + 1)
    }

    fn items(&mut self, definition: Node, group: Option<usize>, items: &mut Vec<Item>) {
        let body = definition.child(usize::from(definition.has(Rule::visibility)));
        let is_list =
            body.rule() == Rule::module_parameters && self.tokens[body.first() + 1].is("{");
        if is_list {
            items.extend(
                body.children().map(|parameter| self.item(definition, parameter, parameter, group)),
            );
        } else {
            let mut item = self.item(definition, definition, body, group);
            let nested = super::types::hoist_behaviour_types(&mut item);
            items.extend(std::iter::once(item).chain(nested));
        }
    }

    /// The item that spans `extent` and defines `body`.
    fn item(&mut self, definition: Node, extent: Node, body: Node, group: Option<usize>) -> Item {
        self.origin = self.tokens[extent.first()].span.start;
        let kind = match self.unsupported_part(body) {
            Some(what) => DefinitionKind::Unsupported {
                name: body.find(Rule::name).map(|name| self.word(name)),
                what,
            },
            None => self.definition_kind(body),
        };
        let definition = Definition {
            span: self.span(extent),
            doc: self.doc(extent.first()),
            visibility: definition
                .find(Rule::visibility)
                .and_then(|it| visibility(self.keyword(it))),
            kind,
            attributes: self.attributes(definition),
        };
        item(self.origin, group, definition)
    }

    fn definition_kind(&mut self, node: Node) -> DefinitionKind {
        match node.rule() {
            Rule::type_definition => DefinitionKind::Type(self.type_definition(node)),
            Rule::signature => DefinitionKind::Type(self.signature(node)),
            Rule::external_constant => {
                DefinitionKind::Declaration(self.declaration(node, DeclarationKind::ExternalConst))
            }
            Rule::template => DefinitionKind::Template(self.template(node)),
            Rule::behaviour => DefinitionKind::Behaviour(self.behaviour(node)),
            Rule::control => DefinitionKind::Behaviour(self.control(node)),
            Rule::import => DefinitionKind::Import(self.import(node)),
            Rule::friend => DefinitionKind::Friend(self.words(node, Rule::name)),
            Rule::constants => {
                DefinitionKind::Declaration(self.declaration(node, DeclarationKind::Const))
            }
            Rule::module_parameters => self.definition_kind(node.child(0)),
            _ => DefinitionKind::Declaration(self.declaration(node, DeclarationKind::ModulePar)),
        }
    }

    /// Gives `module` an item for the first line of the preprocessor in it or before it.
    fn note_directives(&mut self, module: &mut Module, is_last: bool) {
        let count = self.directives.partition_point(|line| is_last || line.start < module.span.end);
        if let Some(line) = self.directives.drain(..count).next() {
            let span = Span::new(0, line.end - line.start);
            let kind = DefinitionKind::Unsupported {
                name: None,
                what: Unsupported { feature: PREPROCESSOR, span },
            };
            let place = module.items.partition_point(|item| item.offset < line.start);
            module.items.insert(place, item(line.start, None, bare(span, kind)));
        }
    }
}

fn visibility(word: &str) -> Option<Visibility> {
    match word {
        "public" => Some(Visibility::Public),
        "friend" => Some(Visibility::Friend),
        "private" => Some(Visibility::Private),
        _ => None,
    }
}

fn item(offset: u32, group: Option<usize>, definition: Definition) -> Item {
    Item { offset, group, definition: Arc::new(definition) }
}

fn bare(span: Span, kind: DefinitionKind) -> Definition {
    Definition { span, doc: None, visibility: None, kind, attributes: Vec::new() }
}

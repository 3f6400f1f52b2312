//! Declarations, templates and parameters, which stand both in modules and in bodies.

use super::Builder;
use crate::ast::{
    Declaration, DeclarationKind, Declarator, Direction, Expr, Parameter, Restriction, StmtKind,
    Template,
};
use crate::grammar::{Node, Rule};

impl Builder<'_> {
    /// A declaration or a template in a body or a component type.
    pub(super) fn local(&mut self, node: Node) -> StmtKind {
        let inner = node.child(0);
        if let Some(unsupported) = self.unsupported_part(inner) {
            return StmtKind::Unsupported(unsupported);
        }
        match inner.rule() {
            Rule::template => {
                StmtKind::Template(Box::new(self.template(inner)), self.attributes(node))
            }
            _ => StmtKind::Declaration(self.local_declaration(inner), self.attributes(node)),
        }
    }

    pub(super) fn local_declaration(&mut self, node: Node) -> Box<Declaration> {
        let kind = match self.keyword(node) {
            "var" => DeclarationKind::Var,
            "const" => DeclarationKind::Const,
            "timer" => DeclarationKind::Timer,
            _ => DeclarationKind::Port,
        };
        Box::new(self.declaration(node, kind))
    }

    pub(super) fn declaration(&mut self, node: Node, kind: DeclarationKind) -> Declaration {
        if kind == DeclarationKind::Const {
            self.check_constants(node);
        }
        Declaration {
            kind,
            template: self.restriction(node),
            modifiers: self.words(node, Rule::modifier),
            ty: node.find(Rule::type_expr).map(|ty| self.type_expr(ty)),
            declarators: self.each(node, Rule::declarator, Self::declarator),
        }
    }

    fn check_constants(&mut self, node: Node) {
        if let Some(restriction) = node.find(Rule::restriction) {
            self.error(
                self.span(restriction),
                "a constant cannot be a template: leave out `const`",
            );
        }
        for declarator in
            node.all(Rule::declarator).filter(|declarator| !declarator.has(Rule::expr))
        {
            let name = self.word(declarator);
            self.error(name.span, format!("the constant `{}` needs `:=` and a value", name.name));
        }
    }

    fn declarator(&mut self, node: Node) -> Declarator {
        Declarator {
            name: self.word(node),
            dimensions: self.dimensions(node),
            value: self.optional_expr(node),
        }
    }

    pub(super) fn dimensions(&mut self, node: Node) -> Vec<Expr> {
        self.each(node, Rule::index, Self::inner_expr)
    }

    pub(super) fn restriction(&self, parent: Node) -> Option<Restriction> {
        let node = parent.find(Rule::restriction)?;
        let word = if node.end() - node.first() > 1 { node.first() + 2 } else { node.first() };
        Some(match self.source(word) {
            "omit" => Restriction::Omit,
            "value" => Restriction::Value,
            "present" => Restriction::Present,
            _ => Restriction::None,
        })
    }

    pub(super) fn template(&mut self, node: Node) -> Template {
        Template {
            restriction: self.restriction(node).unwrap_or(Restriction::None),
            modifiers: self.words(node, Rule::modifier),
            ty: self.type_expr(node.get(Rule::type_expr)),
            name: self.word(node.get(Rule::name)),
            parameters: self.parameters(node),
            modifies: node.find(Rule::base_template).map(|base| self.expr(base)),
            body: self.inner_expr(node),
        }
    }

    pub(super) fn parameters(&mut self, parent: Node) -> Vec<Parameter> {
        let list = parent.find(Rule::parameters);
        list.map(|list| self.each(list, Rule::parameter, Self::parameter)).unwrap_or_default()
    }

    fn parameter(&mut self, node: Node) -> Parameter {
        Parameter {
            span: self.span(node),
            direction: node.find(Rule::direction).map(|word| self.direction(word)),
            template: self.restriction(node),
            modifiers: self.words(node, Rule::modifier),
            ty: self.type_expr(node.get(Rule::type_expr)),
            name: self.word(node.get(Rule::name)),
            dimensions: self.dimensions(node),
            default: self.optional_expr(node),
        }
    }

    pub(super) fn direction(&self, node: Node) -> Direction {
        match self.keyword(node) {
            "in" => Direction::In,
            "out" => Direction::Out,
            _ => Direction::InOut,
        }
    }
}

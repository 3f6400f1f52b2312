//! Functions, altsteps, test cases and control parts.

use super::Builder;
use crate::ast::{
    Behaviour, BehaviourKind, Body, Expr, Header, Returns, Signature, TypeDefinition, TypeExpr,
    TypeKind,
};
use crate::grammar::{Node, Rule};

impl Builder<'_> {
    pub(super) fn behaviour(&mut self, node: Node) -> Behaviour {
        let name = self.word(node.find(Rule::name).unwrap_or_else(|| node.get(Rule::control_name)));
        let header = self.header(node);
        let requires = node.find(Rule::requires).map(|clause| self.requires(clause, header.kind));
        let body = if let Some(block) = node.find(Rule::block) {
            Body::Block(self.block(block))
        } else if let Some(branches) = node.find(Rule::branches) {
            let (locals, branches) = self.branches(branches);
            Body::Altstep { locals, branches }
        } else {
            Body::External
        };
        Behaviour { name, header, requires, body }
    }

    pub(super) fn control(&mut self, node: Node) -> Behaviour {
        let body = Body::Block(self.block(node.get(Rule::block)));
        Behaviour { name: self.word(node), header: self.header(node), requires: None, body }
    }

    pub(super) fn header(&mut self, node: Node) -> Header {
        let kind = match node.find(Rule::behaviour_word).map(|word| self.keyword(word)) {
            Some("function") => BehaviourKind::Function,
            Some("altstep") => BehaviourKind::Altstep,
            Some(_) => BehaviourKind::Testcase,
            None => BehaviourKind::Control,
        };
        Header {
            kind,
            modifiers: self.words(node, Rule::modifier),
            parameters: self.parameters(node),
            runs_on: self.component_clause(node, Rule::runs_on),
            mtc: self.component_clause(node, Rule::mtc_clause),
            system: self.component_clause(node, Rule::system_clause),
            returns: node.find(Rule::returns).map(|clause| self.returns(clause)),
            port: self.component_clause(node, Rule::port_clause),
        }
    }

    pub(super) fn signature(&mut self, node: Node) -> TypeDefinition {
        let exceptions = node.find(Rule::exception_list);
        let signature = Signature {
            parameters: self.parameters(node),
            no_block: node.has(Rule::no_block),
            returns: node.find(Rule::returns).map(|clause| self.returns(clause)),
            exceptions: (exceptions.map(|it| self.each(it, Rule::type_expr, Self::type_expr)))
                .unwrap_or_default(),
        };
        let ty = TypeExpr { span: self.span(node), kind: TypeKind::Signature(Box::new(signature)) };
        TypeDefinition { name: self.word(node.get(Rule::name)), ty, refinement: Default::default() }
    }

    fn component_clause(&mut self, header: Node, rule: Rule) -> Option<TypeExpr> {
        let ty = header.find(rule)?.child(0);
        Some(if ty.rule() == Rule::own_component {
            self.type_named_by(ty)
        } else {
            self.type_expr(ty)
        })
    }

    fn returns(&mut self, node: Node) -> Returns {
        let ty = self.type_expr(node.get(Rule::type_expr));
        Returns { template: self.restriction(node), ty, dimensions: self.dimensions(node) }
    }

    fn requires(&mut self, clause: Node, kind: BehaviourKind) -> (Expr, String) {
        self.require_sst(clause);
        if kind != BehaviourKind::Testcase {
            self.error(self.word(clause).span, "only a test case may have `requires`");
        }
        let condition = self.inner_expr(clause);
        let words: Vec<_> =
            self.text[condition.span.shifted(self.origin).range()].split_whitespace().collect();
        (condition, words.join(" "))
    }
}

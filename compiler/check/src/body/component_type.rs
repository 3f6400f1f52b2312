//! The definition of a component type: what it inherits and what it declares (clause 6.2.10).

use sstc_core::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DeclarationKind, DefinitionKind, StmtKind, TypeKind};

use super::Checker;
use super::names::{Binding, Stored};
use crate::diagnostic::{Code as Fault, Problem};
use crate::limits::LONGEST_DERIVATION;
use crate::modules::{declared, member_template};
use crate::signature::Deferral;
use crate::typed::{Code, Expr, Form, Link, Stmt, Variable};
use crate::types::{Member, MemberKind, Members, members};
use crate::{Db, DefId, Ty};

/// The members of a component type, or the variables of a port type.
///
/// Looks only at the values of constants: another member's value may call a function that runs on
/// this very type.
pub(crate) fn component_members(db: &dyn Db, def: DefId) -> Members {
    let Some(DefinitionKind::Type(definition)) = declared(db, def).map(|it| &it.definition.kind)
    else {
        return Members::default();
    };
    let (extends, members) = match &definition.ty.kind {
        TypeKind::Component { extends, members } => (&extends[..], members),
        TypeKind::Port(port) => (&[][..], &port.variables),
        _ => return Members::default(),
    };
    let mut checker = Checker::new(db, def);
    let mut all = checker.inherit(extends);
    for statement in members {
        for (name, member) in checker.member_headers(statement) {
            checker.bind(name, Binding::Stored(Stored::member(db, &member)));
            all.add(member);
        }
    }
    all
}

impl Checker<'_> {
    fn inherit(&mut self, parents: &[ast::TypeExpr]) -> Members {
        let mut all = Members::default();
        for syntax in parents {
            let Some(parent) = self.component_type(syntax).component(self.db) else {
                all.is_incomplete = true;
                continue;
            };
            let inherited = members(self.db, parent);
            all.is_incomplete |= inherited.is_incomplete;
            if inherited.ancestors.len() >= LONGEST_DERIVATION {
                let message =
                    format!("a component type extends at most {LONGEST_DERIVATION} others");
                self.error(Fault::LimitExceeded, syntax.span, message);
                all.is_incomplete = true;
                continue;
            }
            for &ancestor in inherited.ancestors.iter().chain([&parent]) {
                if !all.ancestors.contains(&ancestor) {
                    all.ancestors.push(ancestor);
                }
            }
            for member in &inherited.all {
                if all.get(&member.name).is_none_or(|earlier| earlier.owner != member.owner) {
                    let name = ast::Ident { name: member.name.clone(), span: syntax.span };
                    self.bind(&name, Binding::Stored(Stored::member(self.db, member)));
                    all.add(member.clone());
                }
            }
        }
        all
    }

    fn member_headers<'a>(&mut self, statement: &'a ast::Stmt) -> Vec<(&'a ast::Ident, Member)> {
        let owner = self.def;
        let member = |name: &'a ast::Ident, kind, ty, form, modifiers| {
            let deferral = Deferral::of(modifiers);
            (name, Member { name: name.name.clone(), kind, ty, form, deferral, owner })
        };
        match &statement.kind {
            StmtKind::Declaration(declaration, _) => {
                let each = declaration.declarators.iter().map(|declarator| {
                    let written = self.declared_type(declaration, declarator);
                    let (ty, value) = match written {
                        Some(ty) if declaration.kind != DeclarationKind::Const => (ty, None),
                        _ => self.declarator(declaration, declarator),
                    };
                    let kind = match declaration.kind {
                        DeclarationKind::Timer => MemberKind::Timer,
                        DeclarationKind::Port => MemberKind::Port,
                        DeclarationKind::Var => MemberKind::Variable,
                        _ => {
                            MemberKind::Constant(value.and_then(|value| value.constant().cloned()))
                        }
                    };
                    member(
                        &declarator.name,
                        kind,
                        ty,
                        Form::of(declaration.template),
                        &declaration.modifiers[..],
                    )
                });
                each.collect()
            }
            StmtKind::Template(template, _) => {
                let kind = if template.parameters.is_empty() {
                    MemberKind::Constant(None)
                } else {
                    let name = member_template(owner.name(self.db), &template.name.name);
                    MemberKind::Template(DefId::new(self.db, owner.module(self.db), name))
                };
                let ty = self.ty(&template.ty);
                vec![member(
                    &template.name,
                    kind,
                    ty,
                    Form::Template(template.restriction),
                    &template.modifiers,
                )]
            }
            StmtKind::Invalid(names) => names
                .iter()
                .map(|name| member(name, MemberKind::Variable, Ty::Error, Form::Value, &[]))
                .collect(),
            _ => Vec::new(),
        }
    }

    pub(super) fn component_definition(
        &mut self,
        name: Span,
        extends: &[ast::TypeExpr],
        body: &[ast::Stmt],
    ) -> Code {
        let own = members(self.db, self.def);
        if own.is_circular {
            self.report(Problem::circular(self.def.name(self.db), name));
            return Code::None;
        }
        self.inherit(extends);
        let (mut ports, mut others) = (Vec::new(), Vec::new());
        for statement in body {
            for (name, value) in self.member_values(statement) {
                let Some(member) = own.get(&name.name) else { continue };
                let stored = Stored::member(self.db, member);
                let out = if member.kind == MemberKind::Port { &mut ports } else { &mut others };
                out.extend(
                    value.map(|value| Stmt::set(Variable::Member(member.slot(self.db)), value)),
                );
                if member.kind == MemberKind::Port {
                    let operands = vec![
                        Expr::link(Link::Slot(member.slot(self.db)), name.span),
                        stored.read(name.span),
                    ];
                    out.push(
                        Expr::action(Action::PublishPort, operands, Ty::Void, name.span)
                            .statement(),
                    );
                }
                self.bind(name, Binding::Stored(stored));
            }
        }
        Code::Component { ports, others }
    }

    pub(super) fn member_values<'a>(
        &mut self,
        statement: &'a ast::Stmt,
    ) -> Vec<(&'a ast::Ident, Option<Expr>)> {
        match &statement.kind {
            StmtKind::Declaration(declaration, attributes) => {
                self.with_attributes(attributes, |checker| {
                    let each = declaration.declarators.iter();
                    each.map(|it| (&it.name, checker.variable(declaration, it, true).1)).collect()
                })
            }
            StmtKind::Template(template, _) if !template.parameters.is_empty() => {
                vec![(&template.name, None)]
            }
            StmtKind::Template(template, attributes) => {
                let body = self.with_attributes(attributes, |checker| {
                    checker.plain_template(template, true).1
                });
                vec![(&template.name, Some(body))]
            }
            StmtKind::Invalid(names) => names.iter().map(|name| (name, None)).collect(),
            StmtKind::Unsupported(it) => {
                self.unsupported(it.feature, it.span);
                Vec::new()
            }
            _ => {
                self.error(
                    Fault::Misplaced,
                    statement.span,
                    "a component type holds only declarations",
                );
                Vec::new()
            }
        }
    }
}

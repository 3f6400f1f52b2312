//! `connect`, `map` and their opposites (clause 21.1).

use sstc_core::Action;
use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ConfigureKind, ExprKind, PortEnd, Quantifier, Resource};

use super::search::every;
use crate::body::{Checker, Want};
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::suggest::nearest_or_all;
use crate::typed::{Expr, Link, Slot};
use crate::types::{MemberKind, members};
use crate::{Internal, Shape, Ty};

impl Checker<'_> {
    pub(in crate::body) fn configure(&mut self, syntax: &ast::Configure, span: Span) -> Expr {
        let (word, action) = match syntax.kind {
            ConfigureKind::Connect => ("connect", Action::Connect),
            ConfigureKind::Disconnect => ("disconnect", Action::Disconnect),
            ConfigureKind::Map => ("map", Action::Map),
            ConfigureKind::Unmap => ("unmap", Action::Unmap),
        };
        if let (
            Action::Unmap,
            [PortEnd { component: None, port: map }, PortEnd { component: None, port: key }],
        ) = (action, &syntax.ends[..])
        {
            return self.remove_entry(map, key, span);
        }
        self.require_component(span, word);
        self.outward_effect(span, "changes the connections of a port");

        let removes = matches!(action, Action::Disconnect | Action::Unmap);
        let operands = match &syntax.ends[..] {
            [PortEnd { component: Some(who), port }]
                if removes && port.kind == ExprKind::Every(Quantifier::All, Resource::Port) =>
            {
                let who = match who.kind {
                    ExprKind::Every(Quantifier::All, Resource::Component) => {
                        every(Quantifier::All, span)
                    }
                    _ => self.value(who, Ty::AnyComponent),
                };
                vec![every(Quantifier::All, span), who]
            }
            [] => vec![
                every(Quantifier::All, span),
                Expr::action(Action::SelfComponent, Vec::new(), Ty::AnyComponent, span),
            ],
            [end] if removes => vec![self.port_end(end)],
            [first, second] => {
                let mut ends = [self.port_end(first), self.port_end(second)];
                self.require_consistent(action, &ends, [first, second].map(is_of_system), span);
                if let Some(at) = [first, second].into_iter().position(is_of_system)
                    && matches!(action, Action::Map | Action::Unmap)
                    && let Some(port) =
                        self.undeclared_system_port(&[first, second][at].port, ends[1 - at].ty)
                {
                    ends[at] = port;
                }
                ends.into()
            }
            _ => {
                return self.error(
                    Code::InvalidArguments,
                    span,
                    format!("`{word}` needs two ports"),
                );
            }
        };
        if let Some(arguments) = &syntax.arguments {
            let of_system = syntax.ends.iter().position(is_of_system).unwrap_or(0);
            self.mapping_arguments(
                action,
                operands.get(of_system).map_or(Ty::Open, |end| end.ty),
                arguments,
                span,
            );
        }
        Expr::action(action, operands, Ty::Void, span)
    }

    /// They are for an adapter, so they are checked and no more.
    fn mapping_arguments(
        &mut self,
        action: Action,
        port: Ty,
        arguments: &[ast::Argument],
        span: Span,
    ) {
        self.placed(
            matches!(action, Action::Map | Action::Unmap),
            span,
            "only `map` and `unmap` take `param`",
        );
        if let Some(first) = arguments.first() {
            let message = "these arguments are ignored: no adapter of sstc takes any";
            self.report(Problem::warning(Code::IgnoredArgument, first.value.span, message));
        }
        if let Some(port) = self.port_type(port) {
            let parameters = &port.parameters[usize::from(action == Action::Unmap)];
            self.pass(
                "param",
                parameters,
                &|_| Some(crate::typed::ExprKind::Constant(sstc_core::Constant::UNBOUND)),
                arguments,
                false,
                span,
            );
        }
    }

    fn port_end(&mut self, end: &PortEnd) -> Expr {
        let Some(component) = &end.component else {
            return self.error(Code::InvalidArguments, end.port.span, "expected `component:port`");
        };
        let component = self.check(component, Want::VALUE);
        if !matches!(component.ty.shape(self.db), Shape::Component(_)) {
            return self.wrong_kind(&component, "a component");
        }
        let port = self.port_of(component, &end.port);
        match port.ty.shape(self.db) {
            Shape::Port(_) | Shape::Internal(Internal::AnyPort) => self.coerce(port, Want::VALUE),
            _ => self.wrong_kind(&port, "a port"),
        }
    }

    fn port_of(&mut self, component: Expr, syntax: &ast::Expr) -> Expr {
        let (span, unknown) = (syntax.span, Ty::internal(self.db, Internal::AnyPort));
        let name = match &syntax.kind {
            ExprKind::Name(name) => name,
            ExprKind::Index(array, index) => {
                let array = self.port_of(component, array);
                let array = if array.ty == unknown {
                    array.with_type(Ty::list_of(self.db, unknown))
                } else {
                    array
                };
                return self.indexed(array, index, span);
            }
            _ => return self.error(Code::InvalidArguments, span, "expected the name of a port"),
        };
        let mut ty = unknown;
        if let Some(def) = component.ty.component(self.db) {
            self.record_port(def, name, span);
            let ports = || {
                members(self.db, def).all.iter().filter(|member| member.kind == MemberKind::Port)
            };
            match ports().find(|port| port.name == *name) {
                Some(port) => ty = port.ty,
                None if members(self.db, def).is_incomplete => return Expr::invalid(span),
                None => {
                    return self.port_by_reference(name, syntax).unwrap_or_else(|| {
                        let help = nearest_or_all(name, ports().map(|port| port.name.as_str()));
                        let message =
                            format!("`{}` has no port `{name}`", component.ty.name(self.db));
                        self.report(Problem::error(Code::UnknownName, span, message).help(help))
                    });
                }
            }
        }
        let slot = Expr::link(Link::Slot(Slot { name: name.clone(), holds: None }), span);
        Expr::action(Action::PortOf, vec![component, slot], ty, span)
    }

    /// Where no clause gives the type of `system`, Titan lets a `map` name any port of it.
    fn undeclared_system_port(&mut self, syntax: &ast::Expr, other_end: Ty) -> Option<Expr> {
        self.port_type(other_end)
            .filter(|_| self.system_type() == Ty::AnyComponent && !is_strict(self.db))?;
        let (span, mut base, mut indices) = (syntax.span, syntax, Vec::new());
        while let ExprKind::Index(array, index) = &base.kind {
            indices.insert(0, self.value(index, Ty::Integer));
            base = array;
        }
        let ExprKind::Name(name) = &base.kind else { return None };
        let slot = Expr::link(Link::Slot(Slot { name: name.clone(), holds: None }), span);
        let operands = [slot, Expr::text(name, span), Expr::type_operand(other_end, span)];
        let ty = Ty::internal(self.db, Internal::AnyPort);
        Some(Expr::action(
            Action::SystemPort,
            operands.into_iter().chain(indices).collect(),
            ty,
            span,
        ))
    }

    /// A parameter or variable that refers to a port.
    fn port_by_reference(&mut self, name: &str, syntax: &ast::Expr) -> Option<Expr> {
        let crate::body::names::Binding::Stored(stored) = self.binding(name)? else { return None };
        (stored.read_only.is_none() && self.is_resource(stored.ty))
            .then(|| stored.read(syntax.span))
    }

    /// Whatever one end may send, the other must be able to take.
    fn require_consistent(
        &mut self,
        action: Action,
        ends: &[Expr; 2],
        of_system: [bool; 2],
        span: Span,
    ) {
        let maps = matches!(action, Action::Map | Action::Unmap);
        if maps && of_system == [true, true] {
            self.error(
                Code::PortMismatch,
                span,
                "one end of a mapping is a port of a test component",
            );
        } else if !maps && of_system.contains(&true) {
            self.error(Code::PortMismatch, span, "a port of `system` is mapped, not connected");
        }
        let (Some(first), Some(second)) = (self.port_type(ends[0].ty), self.port_type(ends[1].ty))
        else {
            return;
        };
        if first.mappings.or(second.mappings).is_some() {
            return;
        }
        let (own, other) = if of_system[0] { (second, first) } else { (first, second) };
        let flows = match action {
            Action::Connect => [
                (&own.outgoing, &other.incoming),
                (&other.outgoing, &own.incoming),
                (&own.called, &other.served),
                (&other.called, &own.served),
            ],
            Action::Map if of_system.contains(&true) => [
                (&own.outgoing, &other.outgoing),
                (&other.incoming, &own.incoming),
                (&own.called, &other.called),
                (&other.served, &own.served),
            ],
            _ => return,
        };
        let lost =
            flows.iter().find_map(|(sent, taken)| sent.iter().find(|ty| !taken.contains(ty)));
        // Coded ports exchange octets, and each end reads them in its own way.
        let are_coded = ends.iter().all(|end| end.ty.is_coded_port(self.db));
        if let Some(ty) =
            lost.filter(|_| !own.takes_any_type && !other.takes_any_type && !are_coded)
        {
            self.error(
                Code::PortMismatch,
                span,
                format!(
                    "one of these ports may pass on `{}`, which the other cannot take",
                    ty.name(self.db)
                ),
            );
        }
    }

    /// `unmap(a_map, key)`
    fn remove_entry(&mut self, map: &ast::Expr, key: &ast::Expr, span: Span) -> Expr {
        let Some(mut target) = self.target(map) else { return Expr::invalid(span) };
        let mut statements = Vec::new();
        self.pin(&mut target, &mut statements);
        let old = self.current(&target, target.place.path.len());
        let old = self.coerce(Expr { span: map.span, ..old }, Want::VALUE);
        if !matches!(target.ty.shape(self.db), Shape::Map { .. }) {
            return self.wrong_kind(&old, "a map");
        }
        let mut operands = vec![old];
        operands.extend(self.indices(target.ty, key));
        let new = self.op(Op::Unmap, operands, target.ty, span);
        self.store(target, new, &mut statements);
        Expr::absent(span).with_type(Ty::Void).after(statements)
    }
}

fn is_of_system(end: &PortEnd) -> bool {
    end.component.as_ref().is_some_and(|component| component.kind == ExprKind::System)
}

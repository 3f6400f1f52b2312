//! Object identifiers: `objid { itu_t identified_organization(4) 0 }`.

use sstc_core::Op;
use sstc_core::value::Kind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use crate::Ty;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::Expr;

/// The number that X.660 gives to a name under these arcs.
fn well_known(above: &[i64], name: &str) -> Option<i64> {
    let names: &[&str] = match (above, name.as_bytes()) {
        ([], b"ccitt" | b"itu_r") => return Some(0),
        ([], b"joint_iso_ccitt") => return Some(2),
        ([], _) => &["itu_t", "iso", "joint_iso_itu_t"],
        ([0], _) => &[
            "recommendation",
            "question",
            "administration",
            "network_operator",
            "identified_organization",
            "r_recommendation",
        ],
        ([1], _) => {
            &["standard", "registration_authority", "member_body", "identified_organization"]
        }
        ([0, 0], &[letter @ b'a'..=b'z']) => return Some(i64::from(letter - b'a') + 1),
        _ => &[],
    };
    names.iter().position(|it| *it == name).map(|number| number as i64)
}

impl Checker<'_> {
    /// A component may also be an object identifier, which stands for all its numbers.
    pub(super) fn objid(&mut self, components: &[ast::Expr], span: Span) -> Expr {
        let ty = Ty::objid(self.db);
        let (mut parts, mut above) = (Vec::new(), Vec::new());
        for syntax in components {
            let known = match &syntax.kind {
                ExprKind::Name(name) if !self.is_defined(name) => well_known(&above, name),
                _ => None,
            };
            let component = match known {
                Some(number) => Expr::integer(number, syntax.span),
                None => self.check(syntax, Want::VALUE),
            };
            above.push(component.small().unwrap_or(-1));
            parts.push(match component.small() {
                _ if component.ty.root(self.db) == ty => component,
                Some(..0) => self.error(Code::InvalidValue, syntax.span, "this cannot be negative"),
                _ => {
                    let number = self.convert(component, Ty::Integer);
                    self.construct(Kind::List, vec![number], ty, syntax.span)
                }
            });
        }
        self.op(Op::Concat, parts, ty, span)
    }
}

//! The arguments that name a host, for `create`, `execute` and `hostid`. Every component runs in
//! this process.

use sstc_core::value::MatcherKind;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast;

use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, Form, Stmt};

const NAMES_OF_THIS_HOST: [&str; 4] = ["", "localhost", "127.0.0.1", "::1"];

impl Checker<'_> {
    /// The host of `execute`: any other than this one is an error.
    pub(in crate::body) fn require_this_host(&mut self, syntax: &ast::Expr) -> Stmt {
        let (host, span) = (self.value(syntax, Ty::CHARS), syntax.span);
        let here = NAMES_OF_THIS_HOST.map(Constant::of);
        let here = Expr::of(Constant::Matcher(MatcherKind::OneOf, here.into()), Ty::CHARS, span);
        let is_here = self.matches(host, here, span);
        let is_elsewhere = self.not(is_here);
        self.fail_if(is_elsewhere, "sstc runs tests on this host only")
    }

    /// The host of `create`: a suite that spreads its components still runs, with a warning.
    pub(in crate::body) fn component_host(&mut self, syntax: &ast::Expr) -> Option<Stmt> {
        let message = "this host is ignored: every component runs in sstc's own process";
        self.ignored_argument(syntax, Ty::CHARS, &NAMES_OF_THIS_HOST, message)
    }

    pub(super) fn host_id(&mut self, kind: Option<&ast::Expr>, span: Span) -> Expr {
        let ipv4 = Expr::text("127.0.0.1", span);
        let Some(kind) = kind else { return ipv4 };
        let mut before = Vec::new();
        let kind = self.value(kind, Ty::CHARS);
        let kind = self.hoist(kind, &mut before);
        let is_known = self.is_like(&kind, "Ipv4orIPv6|Ipv4|Ipv6");
        let fault = r#"`hostid` takes "Ipv4orIPv6", "Ipv4" or "Ipv6""#;
        if is_known.small() == Some(0) {
            self.report(Problem::warning(Code::InvalidValue, kind.span, fault));
        }
        if is_known.small() != Some(1) {
            let is_unknown = self.not(is_known);
            before.push(self.fail_if(is_unknown, fault));
        }
        let address = self.is_like(&kind, "Ipv6").choose(Expr::text("::1", span), ipv4);
        Expr { span, ..address }.after(before)
    }

    /// Whether the text matches the pattern, in upper or lower case.
    fn is_like(&mut self, text: &Expr, pattern: &str) -> Expr {
        let operands = [Constant::of(pattern), Constant::of(true)];
        let pattern = Constant::Matcher(MatcherKind::TextPattern, operands.into());
        let pattern = Expr::of(pattern, Ty::CHARS, text.span).with_form(Form::TEMPLATE);
        self.op(Op::Match, vec![text.clone(), pattern], Ty::Boolean, text.span)
    }
}

//! `&` on strings, lists and their templates (clauses 7.1.2 and 15.11).

use sstc_core::{Constant, Op};
use sstc_syntax::ast::{self, ExprKind, InfixOp};

use super::operator::Infix;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};
use crate::{Shape, Ty};

impl Checker<'_> {
    /// A whole chain of `&` at once, so that it takes one allocation.
    pub(super) fn concatenation(&mut self, whole: Infix<'_>, want: Want) -> Expr {
        let (mut chain, mut rest) = (vec![whole.right], whole.left);
        while let ExprKind::Infix(InfixOp::Concat, left, right) = &rest.kind {
            chain.push(&**right);
            rest = left;
        }
        chain.push(rest);
        chain.reverse();
        self.refuse_wildcard_in_pattern(&chain);

        // Those with a type of their own come first, to lend it to the others.
        let form = if want.form.is_template() { Form::TEMPLATE } else { Form::Value };
        let mut own: Vec<Option<Expr>> = Vec::new();
        for syntax in &chain {
            own.push((!self.needs_context(syntax)).then(|| {
                let operand = self.concatenated(syntax, None, form);
                self.with_eight_bit_characters(operand, want.ty.unwrap_or(Ty::Open))
            }));
        }
        let types = || own.iter().flatten().map(|operand| operand.ty.unconstrained(self.db));
        let ty = match types().next().or(want.ty.map(|ty| ty.unconstrained(self.db))) {
            Some(Ty::CHARS) if types().any(|ty| ty == Ty::UNICODE) => Some(Ty::UNICODE),
            ty => ty,
        };
        let each = chain
            .iter()
            .zip(own)
            .map(|(syntax, own)| own.unwrap_or_else(|| self.concatenated(syntax, ty, form)));
        let operands: Vec<Expr> = each.collect();
        let ty = ty.unwrap_or(operands[0].ty);
        if !matches!(ty.shape(self.db), Shape::String(_) | Shape::List { .. }) {
            return self.wrong_kind(&operands[0].clone().with_type(ty), "a string or a list");
        }
        self.refuse_map_operand(ty, whole.span);
        let mut operands: Vec<Expr> =
            operands.into_iter().map(|operand| self.convert(operand, ty)).collect();
        if operands.iter().all(|operand| operand.form == Form::Value) {
            return self.op(Op::Concat, operands, ty, whole.span);
        }
        operands.push(Expr::type_operand(ty, whole.span));
        self.op(Op::ConcatTemplates, operands, ty, whole.span).with_form(Form::TEMPLATE)
    }

    fn concatenated(&mut self, syntax: &ast::Expr, ty: Option<Ty>, form: Form) -> Expr {
        let operand = self.infer(syntax, Want { ty, form });
        let is_template = operand.form.is_template() && operand.constant() != Some(&Constant::OMIT);
        let operand = self
            .coerce(operand, Want { ty: None, form: if is_template { form } else { Form::Value } });
        self.open_defaults(operand)
    }

    /// In the standard's grammar, what `&` joins to `pattern ".."` is a part of that pattern.
    fn refuse_wildcard_in_pattern(&mut self, chain: &[&ast::Expr]) {
        for pair in chain.windows(2) {
            if let (ExprKind::Pattern { .. }, ExprKind::Length(..)) = (&pair[0].kind, &pair[1].kind)
            {
                let message = "a part of a pattern cannot have a length; write `?#(n)` in its text";
                self.refuse_if_strict(Code::InvalidTemplate, pair[1].span, message);
            }
        }
    }
}

//! Everything that calls a codec: `encvalue` and `decvalue` in all their forms (annex C.5),
//! `decmatch` (B.1.2.9) and `=>` (clause 7.3).

use sstc_core::value::MatcherKind;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction};

use super::encoding_choice::Choice;
use super::{Checker, Want};
use crate::diagnostic::{Code, Problem, Severity};
use crate::typed::{self, Expr, Form, Stmt};
use crate::{Shape, Ty};

/// The parts of the result of decoding a string.
pub(super) struct Decoding {
    /// 0 for success, 1 for failure and 2 for a string that is too short.
    pub(super) status: Expr,
    pub(super) value: Expr,
    pub(super) rest: Expr,
    error: Expr,
}

impl Checker<'_> {
    /// A call of `encvalue`, `decvalue` or one of their kin, with an argument or none for each
    /// parameter. `string` is the type of the encoded form.
    pub(super) fn coding_call(
        &mut self,
        string: Ty,
        arguments: &[Option<&ast::Expr>],
        span: Span,
    ) -> Expr {
        let [main @ .., info, dynamic] = arguments else { return Expr::invalid(span) };
        let message = "this is ignored: sstc's codecs read only the attributes of the type";
        let info = info.and_then(|info| self.ignored_argument(info, Ty::UNICODE, &[""], message));
        let (main, serialization) = match main {
            [main @ .., serialization] if string == Ty::UNICODE => (main, *serialization),
            _ => (main, None),
        };
        let mut before = Vec::from_iter(info);
        let serialization = self.serialization(serialization, span);
        let serialization = self.hoist(serialization, &mut before);
        let call = match *main {
            [Some(value)] => {
                let form = Form::Template(Restriction::Value);
                let template = self.check(value, Want { ty: None, form });
                let ty = self.coded_type(value, template.ty);
                let choice = self.chosen_encoding(ty, *dynamic, value.span);
                let encoded = self.encode(template.with_type(ty), string, choice, span);
                let serialization = self.serialization_for(ty, serialization);
                self.octets_as(string, encoded, serialization)
            }
            [Some(encoded), Some(decoded)] => {
                self.decode_into([encoded, decoded], string, serialization, *dynamic, span)
            }
            _ => Expr::invalid(span),
        };
        call.after(before)
    }

    /// The name of the encoding of a character string.
    fn serialization(&mut self, syntax: Option<&ast::Expr>, span: Span) -> Expr {
        let Some(syntax) = syntax else { return Expr::text("UTF-8", span) };
        let name = self.value(syntax, Ty::CHARS);
        // Folding this refuses a name that is known to be wrong.
        let trial = vec![Expr::text("", syntax.span), name.clone()];
        match self.op(Op::UnicharToOct, trial, Ty::OCTETS, syntax.span) {
            refused if refused.is_invalid() => refused,
            _ => name,
        }
    }

    /// The type by which a value is coded. A local variable may add RAW variants to that of its own.
    fn coded_type(&mut self, syntax: &ast::Expr, ty: Ty) -> Ty {
        let ExprKind::Name(name) = &syntax.kind else { return ty };
        let Some((declared, attributes)) =
            self.declared_at(name).zip(self.local_attributes.get(name))
        else {
            return ty;
        };
        // Those of an earlier variable with this name stand before it.
        let own: Vec<_> = attributes.iter().filter(|it| it.span.start > declared.start).collect();
        ty.with_variants(self.db, &own).unwrap_or_else(|problem| self.report(problem).ty)
    }

    /// A serialization is for the octets of an encoding. A type with no attributes has none to
    /// speak of, so its characters stay as they are.
    fn serialization_for(&self, ty: Ty, serialization: Expr) -> Expr {
        let (span, is_plain) =
            (serialization.span, ty.has_no_coding(self.db) && !serialization.is_invalid());
        if is_plain { Expr::text("UTF-8", span) } else { serialization }
    }

    /// The encoding as a bit string, if `string` is one, and otherwise as octets.
    pub(super) fn encode(
        &mut self,
        template: Expr,
        string: Ty,
        choice: Choice,
        span: Span,
    ) -> Expr {
        let (ty, place) = (template.ty, template.span);
        let value =
            if template.form.is_template() { self.value_of(template, place) } else { template };
        let operands = [value, Expr::type_operand(ty, span)].into_iter().chain(choice).collect();
        match self.unit_bits(string) {
            Some(1) => self.op(Op::Encode, operands, Ty::BITS, span),
            _ => self.op(Op::EncodeOctets, operands, Ty::OCTETS, span),
        }
    }

    /// Reads octets as characters, if `string` is a character string.
    fn octets_as(&mut self, string: Ty, octets: Expr, serialization: Expr) -> Expr {
        let span = octets.span;
        match string.is_text(self.db) {
            true => {
                // What looks like a byte order mark is a part of the encoded value.
                let operands = vec![octets, serialization, Expr::boolean(true, span)];
                self.op(Op::OctToUnichar, operands, Ty::UNICODE, span)
            }
            false => octets,
        }
    }

    /// The octets of a character string, or any other string as it is.
    fn as_binary(&mut self, string: Expr, serialization: Expr) -> Expr {
        let span = string.span;
        match string.ty.is_text(self.db) {
            true => self.op(Op::UnicharToOct, vec![string, serialization], Ty::OCTETS, span),
            false => string,
        }
    }

    /// The input of a decoder as a binary string. Characters are taken in UTF-8.
    pub(super) fn coded_input(&mut self, string: Expr) -> Expr {
        let span = string.span;
        match string.ty.shape(self.db) == Ty::CHARS.shape(self.db) {
            // Joining nothing to it leaves its units, each of which is an octet.
            true => self.op(Op::Concat, vec![string], Ty::OCTETS, span),
            false => self.as_binary(string, Expr::text("UTF-8", span)),
        }
    }

    /// The reverse: a binary string from a codec as a value of the type `string`.
    pub(super) fn coded_output(&mut self, binary: Expr, string: Ty) -> Expr {
        let span = binary.span;
        match string.shape(self.db) == Ty::CHARS.shape(self.db) {
            true => self.op(Op::OctToChar, vec![binary], Ty::CHARS, span),
            false => self.octets_as(string, binary, Expr::text("UTF-8", span)),
        }
    }

    /// Decodes a binary string, in statements that go into `before`.
    pub(super) fn decode(
        &mut self,
        encoded: Expr,
        ty: Ty,
        choice: Choice,
        before: &mut Vec<Stmt>,
    ) -> Decoding {
        let (string, span) = (encoded.ty.root(self.db), encoded.span);
        let unit = Expr::integer(self.unit_bits(string).unwrap_or(8), span);
        let outcome =
            match choice.iter().chain([&encoded]).any(Expr::is_invalid) || ty.is_error(self.db) {
                true => Expr::invalid(span),
                false => {
                    let mut operands = vec![encoded, Expr::type_operand(ty, span), unit];
                    operands.extend(choice);
                    let decode = typed::ExprKind::Op(Op::Decode, operands);
                    let results = Ty::results(self.db, &[Ty::Integer, ty, string, Ty::CHARS]);
                    self.hoist(Expr::value(decode, results, span), before)
                }
            };
        let mut part = |index: usize, ty| self.item(outcome.clone(), index, ty, span);
        Decoding {
            status: part(0, Ty::Integer),
            value: part(1, ty),
            rest: part(2, string),
            error: part(3, Ty::CHARS),
        }
    }

    /// The same where a failure is an error.
    pub(super) fn decode_or_fail(&mut self, encoded: Expr, ty: Ty, choice: Choice) -> Expr {
        let (span, mut before) = (encoded.span, Vec::new());
        let Decoding { status, value, error, .. } = self.decode(encoded, ty, choice, &mut before);
        let zero = Expr::integer(0i64, span);
        let failed = self.op(Op::IntGreater, vec![status, zero], Ty::Boolean, span);
        let fail = self.op(Op::Fail, vec![error], Ty::Void, span).statement();
        before.push(Stmt::when(failed, vec![fail]));
        value.after(before)
    }

    /// Runs the statements if decoding gave this status for success.
    pub(super) fn on_success(&mut self, status: &Expr, statements: Vec<Stmt>) -> Stmt {
        let success = Expr::integer(0i64, status.span);
        Stmt::when(self.identical(status.clone(), success, status.span), statements)
    }

    fn decode_into(
        &mut self,
        [encoded, decoded]: [&ast::Expr; 2],
        string: Ty,
        serialization: Expr,
        dynamic: Option<&ast::Expr>,
        span: Span,
    ) -> Expr {
        let input = self.value(encoded, string);
        let Some(target) = self.target(decoded) else { return Expr::invalid(span) };
        self.refuse_write_if_deferred(decoded.span);
        let ty = self.coded_type(decoded, target.ty);
        let serialization = self.serialization_for(ty, serialization);
        let input = self.as_binary(input, serialization.clone());
        let choice = self.chosen_encoding(ty, dynamic, decoded.span);
        let (mut before, mut stores) = (Vec::new(), Vec::new());
        let Decoding { status, value, rest, .. } = self.decode(input, ty, choice, &mut before);
        self.store(target, value, &mut stores);
        let rest = self.octets_as(string, rest, serialization);
        self.redirect(encoded, rest, &mut stores);
        before.push(self.on_success(&status, stores));
        status.after(before)
    }

    /// `string => Type` or `string => (Type, "UTF-16")`
    pub(super) fn decoded(&mut self, encoded: &ast::Expr, clause: &ast::Expr, span: Span) -> Expr {
        let input = self.check(encoded, Want::VALUE);
        if !matches!(input.ty.shape(self.db), Shape::String(_)) {
            return self.wrong_kind(&input, "a string");
        }
        let (written, serialization) = match &clause.kind {
            ExprKind::Parenthesised(items) if matches!(items.len(), 1 | 2) => {
                (&items[0], items.get(1))
            }
            _ => (clause, None),
        };
        let Some(ty) = self.as_type(written) else {
            return self.error(Code::TypeMismatch, written.span, "expected a type after `=>`");
        };
        let choice = self.chosen_encoding(ty, None, written.span);
        let serialization = self.serialization_of(input.ty, serialization, span);
        let serialization = self.serialization_for(ty, serialization);
        let input = self.as_binary(input, serialization);
        self.decode_or_fail(input, ty, choice)
    }

    /// `-> value (target := @decoded part)`. `template` is what the part has matched.
    pub(super) fn decoded_for(
        &mut self,
        target: &ast::Expr,
        part: Expr,
        serialization: Option<&ast::Expr>,
        template: Option<&Expr>,
    ) -> Expr {
        let (span, mut before) = (part.span, Vec::new());
        if !matches!(part.ty.shape(self.db), Shape::String(_)) {
            return self.wrong_kind(&part, "a string");
        }
        let ty = self.during_snapshot(false, |checker| checker.probe(target)).ty;
        if let Some(typed::ExprKind::Op(Op::NewMatcher(MatcherKind::DecMatch), operands)) =
            template.map(|it| &it.kind)
            && operands[1].ty.root(self.db) != ty.root(self.db)
            && ty != Ty::Error
        {
            return self.mismatch(target.span, operands[1].ty, ty);
        }
        let ty = self.coded_type(target, ty);
        let choice = self.chosen_encoding(ty, None, target.span);
        let serialization = self.serialization_of(part.ty, serialization, span);
        let serialization = self.serialization_for(ty, serialization);
        let part = self.coerce(part, Want::VALUE);
        let part = self.as_binary(part, serialization);
        let Decoding { status, value, rest, error } = self.decode(part, ty, choice, &mut before);
        let left = self.op(Op::LengthOf, vec![rest], Ty::Integer, span);
        let faults =
            [(status, error), (left, Expr::text("decoding does not use all of this part", span))];
        for (number, text) in faults {
            let is_wrong =
                self.op(Op::IntGreater, vec![number, Expr::integer(0i64, span)], Ty::Boolean, span);
            before.push(Stmt::when(
                is_wrong,
                vec![self.op(Op::Fail, vec![text], Ty::Void, span).statement()],
            ));
        }
        value.after(before)
    }

    fn serialization_of(&mut self, string: Ty, syntax: Option<&ast::Expr>, span: Span) -> Expr {
        match syntax {
            Some(syntax) if string.shape(self.db) != Ty::UNICODE.shape(self.db) => {
                let message = "only a universal charstring has an encoding to name";
                self.error(Code::InvalidArguments, syntax.span, message)
            }
            _ => self.serialization(syntax, span),
        }
    }

    pub(super) fn decmatch(
        &mut self,
        serialization: Option<&ast::Expr>,
        template: &ast::Expr,
        ty: Option<Ty>,
        span: Span,
    ) -> Expr {
        let ty = ty.unwrap_or(if serialization.is_some() { Ty::UNICODE } else { Ty::OCTETS });
        match ty.shape(self.db) {
            Shape::String(_) => {}
            Shape::Error => return Expr::invalid(span),
            _ => return self.error(Code::InvalidTemplate, span, "`decmatch` is for a string"),
        }
        let serialization = self.serialization_of(ty, serialization, span);
        let inner = self.check(template, Want::TEMPLATE);
        if inner.is_invalid() || serialization.is_invalid() {
            return Expr::invalid(span);
        }
        let before = Vec::from_iter(self.lack_of_usual_codec(inner.ty, inner.span));
        let serialization = self.serialization_for(inner.ty, serialization);
        let unit = Expr::integer(self.unit_bits(ty).unwrap_or(8), span);
        let mut operands = vec![Expr::type_operand(inner.ty, span), inner, unit];
        operands.extend(ty.is_text(self.db).then_some(serialization));
        // Its operands number a type, so it is no constant.
        let kind = typed::ExprKind::Op(Op::NewMatcher(MatcherKind::DecMatch), operands);
        Expr { kind, ty, form: Form::TEMPLATE, span }.after(before)
    }

    /// The value of a constant expression that stands in the text of an attribute.
    pub(crate) fn constant_in_text(mut self, text: &str, ty: Ty) -> Result<Constant, String> {
        let syntax = sstc_syntax::parse_expression(text, self.dialect).map_err(|it| it.message)?;
        let value = self.value(&syntax, ty);
        let constant = self.require_constant(&value);
        match self.problems.into_iter().find(|it| it.severity == Severity::Error) {
            Some(Problem { message, .. }) => Err(message),
            // What makes it invalid has been reported elsewhere.
            None => Ok(constant.unwrap_or(Constant::UNBOUND)),
        }
    }
}

//! Character patterns, and the references in them (clause B.1.5).

use sstc_core::ops::StandardRule;
use sstc_core::value::MatcherKind;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Ident};

use super::literal::text;
use crate::Ty;
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::Expr;

impl Checker<'_> {
    pub(super) fn pattern(
        &mut self,
        parts: &[ast::Expr],
        nocase: bool,
        ty: Option<Ty>,
        span: Span,
    ) -> Expr {
        if let Some(ty) = ty.filter(|ty| *ty != Ty::Open && !ty.is_text(self.db)) {
            return self.mismatch(span, ty, Ty::CHARS);
        }
        let mut pieces = Vec::new();
        // Quoted parts are joined first, so a reference may start in one and end in the next.
        for run in parts.chunk_by(|a, b| quoted(a).and(quoted(b)).is_some()) {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            if quoted(first).is_none() {
                pieces.push(self.pattern_text(first, false));
                continue;
            }
            let characters: Vec<u32> = run.iter().filter_map(quoted).flatten().copied().collect();
            self.pattern_pieces(&characters, first.span.to(last.span), &mut pieces);
        }
        let own = if pieces.iter().any(|piece| piece.ty == Ty::UNICODE) {
            Ty::UNICODE
        } else {
            Ty::CHARS
        };
        let whole = self.op(Op::Concat, pieces, own, span);
        let is_typed = ty.is_some_and(|ty| ty != Ty::Open);
        let ty = ty.filter(|_| is_typed).map_or(own, |ty| ty.root(self.db));
        let operands = vec![whole, Expr::boolean(nocase, span)];
        let pattern = self.new_matcher(MatcherKind::TextPattern, operands, ty, span);
        if ty == Ty::CHARS && is_typed {
            return self.keeping(StandardRule::SevenBitPattern, pattern);
        }
        pattern
    }

    /// A pattern or its text, for `regexp`.
    pub(super) fn pattern_operand(&mut self, syntax: &ast::Expr) -> Expr {
        let ExprKind::Text(characters) = &syntax.kind else {
            return self.text_template(syntax);
        };
        let mut pieces = Vec::new();
        self.pattern_pieces(characters, syntax.span, &mut pieces);
        self.op(Op::Concat, pieces, Ty::UNICODE, syntax.span)
    }

    /// Splits a quoted part at `{name}`, `{\name}` and `\N{name}`.
    fn pattern_pieces(&mut self, characters: &[u32], span: Span, pieces: &mut Vec<Expr>) {
        let is = |at: usize, wanted: char| characters.get(at) == Some(&u32::from(wanted));
        let last = characters.iter().rposition(|&it| it == u32::from('}')).unwrap_or(0);
        let closing = |from: usize| (from..=last).find(|&at| is(at, '}'));
        let (mut copied, mut at, mut in_set) = (0, 0, false);
        while at < characters.len() {
            let brace = at + 2 + usize::from(is(at + 2, ' '));
            let is_set_reference = is(at, '\\') && is(at + 1, 'N') && is(brace, '{');
            let opening = if is_set_reference { brace } else { at };
            let may_be_reference = is_set_reference
                || (is(at, '{') && !in_set && starts_with_name(&characters[at + 1..]));
            let is_literal = is(opening + 1, '\\');
            if let Some(end) = may_be_reference.then(|| closing(opening)).flatten()
                && let name = &characters[opening + 1 + usize::from(is_literal)..end]
                && let Some(reference) = self.pattern_reference(name, span)
            {
                pieces.push(text(&characters[copied..at], span));
                pieces.push(match is_set_reference {
                    true => self.pattern_set(&reference),
                    false => self.pattern_text(&reference, is_literal),
                });
                (copied, at) = (end + 1, end + 1);
            } else if is(at, '\\') {
                at = if is(at + 1, 'q') { closing(at).unwrap_or(at) + 1 } else { at + 2 };
            } else if is(at, '[') && !in_set {
                (in_set, at) = (true, at + 1 + usize::from(is(at + 1, '^')));
                if is(at, ']') {
                    let message = "a `]` ends a set even where it comes first; write `\\]`";
                    self.refuse_if_strict(Code::InvalidTemplate, span, message);
                    at += 1;
                }
            } else {
                in_set &= !is(at, ']');
                at += 1;
            }
        }
        pieces.push(text(&characters[copied..], span));
    }

    /// What stands in braces. With an index it could be a set too, as in `{a[0-9]}`, and is a
    /// reference only if it starts with a name that is defined.
    fn pattern_reference(&mut self, characters: &[u32], span: Span) -> Option<ast::Expr> {
        let written: String = characters.iter().copied().filter_map(char::from_u32).collect();
        if !written.contains('[') {
            return Some(dotted_name(&written, span));
        }
        let reference = placed(sstc_syntax::parse_expression(&written, self.dialect).ok()?, span)?;
        let first = written.split(['.', '[']).next()?.trim();
        if self.is_defined(first) || self.scope.module_named(first).is_some() {
            return Some(reference);
        }
        let message = format!("`{first}` is not defined, so `{{{written}}}` is not a reference");
        let help = "write `\\{` for a brace that stands for itself".to_owned();
        self.report(Problem::warning(Code::InvalidTemplate, span, message).help(help));
        None
    }

    fn pattern_text(&mut self, syntax: &ast::Expr, is_literal: bool) -> Expr {
        let part = self.text_template(syntax);
        let (ty, span) = (part.ty.root(self.db), part.span);
        self.op(Op::PatternText, vec![part, Expr::boolean(is_literal, span)], ty, span)
    }

    fn pattern_set(&mut self, syntax: &ast::Expr) -> Expr {
        let span = syntax.span;
        let set = match self.as_type(syntax) {
            Some(ty) if ty.is_text(self.db) => Expr::of(self.characters_of(ty), ty, span),
            Some(_) => self.error(Code::InvalidTemplate, span, "`\\N` needs a type of characters"),
            None => self.text_template(syntax),
        };
        let ty = set.ty.root(self.db);
        self.op(Op::PatternSet, vec![set], ty, span)
    }

    /// The narrowest constraint that says which characters a type has. A length does not.
    fn characters_of(&self, ty: Ty) -> Constant {
        let is_length = |it: &&Constant| matches!(it, Constant::Matcher(MatcherKind::Length, _));
        match ty.constraints(self.db).find(|it| !is_length(it)) {
            Some(constraint) => constraint.clone(),
            None if ty.root(self.db) == Ty::UNICODE => Constant::ANY,
            None => {
                let ends = ["\0", "\x7F"].map(Constant::of);
                let operands = ends.into_iter().chain([false; 2].map(Constant::of));
                Constant::Matcher(MatcherKind::Range, operands.collect())
            }
        }
    }

    fn text_template(&mut self, syntax: &ast::Expr) -> Expr {
        let template = self.check(syntax, Want::TEMPLATE);
        let template = self.open_defaults(template);
        if template.ty.is_text(self.db) {
            template
        } else {
            self.wrong_kind(&template, "a character string")
        }
    }
}

fn quoted(part: &ast::Expr) -> Option<&[u32]> {
    if let ExprKind::Text(characters) = &part.kind { Some(characters) } else { None }
}

/// Whether a name and a `}` or `[` come next. Braces around anything else stand for themselves.
fn starts_with_name(characters: &[u32]) -> bool {
    let rest = characters.strip_prefix(&[u32::from('\\')]).unwrap_or(characters);
    let is_part = |character: char| character.is_ascii_alphanumeric() || "_. ".contains(character);
    let end = rest.iter().position(|&character| !char::from_u32(character).is_some_and(is_part));
    end.is_some_and(|end| end > 0 && ['}', '['].map(u32::from).contains(&rest[end]))
}

/// A reference that was parsed by itself, with every part at the place of its pattern.
fn placed(reference: ast::Expr, span: Span) -> Option<ast::Expr> {
    let inner = |part: Box<ast::Expr>| placed(*part, span).map(Box::new);
    let kind = match reference.kind {
        kind @ (ExprKind::Name(_) | ExprKind::Integer(_) | ExprKind::Text(_)) => kind,
        ExprKind::Field(base, name) => ExprKind::Field(inner(base)?, Ident { span, ..name }),
        ExprKind::Index(base, index) => ExprKind::Index(inner(base)?, inner(index)?),
        ExprKind::Unary(operator, operand) => ExprKind::Unary(operator, inner(operand)?),
        ExprKind::Infix(operator, left, right) => {
            ExprKind::Infix(operator, inner(left)?, inner(right)?)
        }
        ExprKind::Parenthesised(items) => ExprKind::Parenthesised(
            items.into_iter().map(|it| placed(it, span)).collect::<Option<_>>()?,
        ),
        ExprKind::Call(callee, arguments) => {
            let argument = |ast::Argument { name, value }| {
                let name = name.map(|name| Ident { span, ..name });
                Some(ast::Argument { name, value: placed(value, span)? })
            };
            ExprKind::Call(
                inner(callee)?,
                arguments.into_iter().map(argument).collect::<Option<_>>()?,
            )
        }
        _ => return None,
    };
    Some(ast::Expr { span, kind })
}

fn dotted_name(written: &str, span: Span) -> ast::Expr {
    let mut names = written.split('.').map(str::trim);
    let first = match names.next().unwrap_or_default() {
        "charstring" => ExprKind::Type(ast::BuiltinType::Charstring),
        "universal charstring" => ExprKind::Type(ast::BuiltinType::UniversalCharstring),
        "" => ExprKind::Name("{}".into()),
        name => ExprKind::Name(name.into()),
    };
    names.fold(ast::Expr { span, kind: first }, |base, name| ast::Expr {
        span,
        kind: ExprKind::Field(Box::new(base), Ident { name: name.into(), span }),
    })
}

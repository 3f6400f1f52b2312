//! Operands: literals, names and lists, and the fields, indices and arguments after them.

use super::Builder;
use crate::Span;
use crate::ast::{
    Argument, Element, Expr, ExprKind, Ident, Key, Name, Quantifier, Resource, SetKind,
    Unsupported, Verdict,
};
use crate::grammar::{Children, Node, Rule};
use crate::tokens::{Kind, literal};

fn is_suffix(part: &Node) -> bool {
    use Rule::*;
    matches!(
        part.rule(),
        field
            | arguments
            | index
            | check
            | alive
            | nocase
            | decoded
            | type_arguments
            | actual_types
    )
}

impl Builder<'_> {
    pub(super) fn operand(&mut self, parts: &mut Children) -> Expr {
        let first = parts.peek().expect("the grammar puts an operand here");
        let mut operand = if is_suffix(&first) {
            Expr { span: self.span_of(first.first(), first.first()), kind: ExprKind::Subject }
        } else {
            parts.next();
            self.primary(first)
        };
        while let Some(suffix) = parts.peek().filter(is_suffix) {
            parts.next();
            operand = Expr {
                span: operand.span.to(self.span(suffix)),
                kind: self.suffixed(operand, suffix),
            };
        }
        operand
    }

    fn primary(&mut self, node: Node) -> Expr {
        let kind = match node.rule() {
            Rule::atom => return self.atom(node),
            Rule::builtin => return self.builtin_type(node),
            Rule::any_from_operation => return self.operation(node),
            Rule::compound => ExprKind::Compound(self.elements(node)),
            Rule::parenthesised => ExprKind::Parenthesised(self.exprs(node)),
            Rule::set => ExprKind::Set(set_kind(self.keyword(node)), self.exprs(node)),
            Rule::every => self.every(node),
            Rule::pattern => self.pattern(node),
            Rule::characters => self.characters(node),
            Rule::objid_value => {
                ExprKind::Objid(self.each(node, Rule::objid_component, |builder, it| {
                    builder.expr(it.find(Rule::expr).unwrap_or_else(|| it.get(Rule::objid_number)))
                }))
            }
            _ => ExprKind::Unsupported(
                self.unsupported(node).expect("every other operand is listed"),
            ),
        };
        Expr { span: self.span(node), kind }
    }

    fn suffixed(&mut self, base: Expr, suffix: Node) -> ExprKind {
        let base = Box::new(base);
        match suffix.rule() {
            Rule::field => ExprKind::Field(base, self.field_name(suffix.first() + 1)),
            Rule::arguments => ExprKind::Call(base, self.arguments(suffix)),
            Rule::index => ExprKind::Index(base, Box::new(self.inner_expr(suffix))),
            Rule::alive => ExprKind::Alive(base),
            // A predefined function of its own, with a name that no user can define.
            Rule::nocase if matches!(&base.kind, ExprKind::Name(name) if name == "regexp") => {
                ExprKind::Name(Name::new_static("regexp @nocase"))
            }
            Rule::nocase => {
                self.error(self.span(suffix), "`@nocase` may follow only `regexp` or `pattern`");
                ExprKind::Invalid
            }
            Rule::decoded => ExprKind::Decoded(base, Box::new(self.primary(suffix.child(0)))),
            Rule::check => {
                let word = self.ident_at(suffix.first() + 1);
                let check =
                    Expr { span: base.span.to(word.span), kind: ExprKind::Field(base, word) };
                match suffix.find(Rule::checked) {
                    Some(checked) => ExprKind::Call(Box::new(check), self.checked(checked)),
                    None => check.kind,
                }
            }
            _ => ExprKind::Unsupported(
                self.unsupported(suffix).expect("every other suffix is listed"),
            ),
        }
    }

    /// The name of a field, which for `anytype` may be two words.
    pub(super) fn field_name(&self, token: usize) -> Ident {
        if self.tokens[token].is("universal") {
            return Ident {
                name: Name::new_static("universal charstring"),
                span: self.span_of(token, token + 2),
            };
        }
        self.ident_at(token)
    }

    pub(super) fn name_expr(&self, word: Node) -> Expr {
        let Ident { name, span } = self.word(word);
        Expr { span, kind: ExprKind::Name(name) }
    }

    /// An expression of one token.
    pub(super) fn atom(&self, node: Node) -> Expr {
        let source = self.source(node.first());
        let kind = match self.tokens[node.first()].kind {
            Kind::Name => ExprKind::Name(Name::new(source)),
            Kind::Integer => ExprKind::Integer(Name::new(source)),
            Kind::Float | Kind::Duration => {
                literal::float(source).map_or(ExprKind::Invalid, ExprKind::Float)
            }
            Kind::Text => text(source, false),
            Kind::Binary => literal::binary(source)
                .map_or(ExprKind::Invalid, |(radix, digits)| ExprKind::Binary(radix, digits)),
            Kind::Macro => ExprKind::Macro(Name::new(source)),
            Kind::Keyword | Kind::Punctuation => fixed_atom(source),
            Kind::Invalid | Kind::Modifier | Kind::Label | Kind::End => ExprKind::Invalid,
        };
        Expr { span: self.span(node), kind }
    }

    pub(super) fn arguments(&mut self, list: Node) -> Vec<Argument> {
        let mut arguments = Vec::with_capacity(list.all(Rule::expr).count());
        let mut name = None;
        for part in list.children() {
            match part.rule() {
                Rule::name | Rule::result => name = Some(self.word(part)),
                Rule::call_word => {
                    arguments.push(Argument { name: None, value: self.name_expr(part) })
                }
                _ => arguments.push(Argument { name: name.take(), value: self.expr(part) }),
            }
        }
        arguments
    }

    fn elements(&mut self, list: Node) -> Vec<Element> {
        let mut elements = Vec::with_capacity(list.all(Rule::expr).count());
        let mut key = None;
        for part in list.children() {
            match part.rule() {
                Rule::key => key = Some(Key::Field(self.key(part))),
                Rule::index => key = Some(Key::Index(Box::new(self.inner_expr(part)))),
                _ => elements.push(Element {
                    key: key.take().unwrap_or(Key::Position),
                    value: self.expr(part),
                }),
            }
        }
        elements
    }

    /// An alternative of `anytype` may be qualified by its module, and is then one name: `m.T`.
    fn key(&self, node: Node) -> Ident {
        if self.tokens[node.first() + 1].is(".") {
            return Ident { name: self.joined(node).into(), span: self.span(node) };
        }
        self.field_name(node.first())
    }

    /// The tokens of `node` with nothing between them.
    fn joined(&self, node: Node) -> String {
        (node.first()..node.end()).map(|token| self.source(token)).collect()
    }

    fn every(&self, node: Node) -> ExprKind {
        let quantifier =
            if self.keyword(node) == "any" { Quantifier::Any } else { Quantifier::All };
        let resource = match self.source(node.first() + 1) {
            "port" => Resource::Port,
            "timer" => Resource::Timer,
            _ => Resource::Component,
        };
        ExprKind::Every(quantifier, resource)
    }

    fn pattern(&mut self, node: Node) -> ExprKind {
        let parts =
            node.children().filter(|part| part.rule() != Rule::nocase).map(|part| {
                match part.rule() {
                    Rule::text if self.tokens[part.first()].kind == Kind::Text => {
                        Expr { span: self.span(part), kind: text(self.source(part.first()), true) }
                    }
                    Rule::characters => self.primary(part),
                    _ => self.expr(part),
                }
            });
        ExprKind::Pattern { parts: parts.collect(), nocase: node.has(Rule::nocase) }
    }

    /// `char(0, 0, 1, 113)` or `char(U0171, U+0172)`.
    fn characters(&mut self, node: Node) -> ExprKind {
        let parts: Vec<_> =
            node.children().map(|part| (self.joined(part), self.span(part))).collect();
        let is_short = short_identifier(&parts[0].0).is_some()
            || parts.len() != 4 && parts[0].0.starts_with(['U', 'u']);
        if !is_short && node.children().any(|part| self.tokens[part.first()].kind == Kind::Name) {
            return ExprKind::Unsupported(Unsupported {
                feature: "names in `char(..)`",
                span: self.span(node),
            });
        }
        let code_points = if is_short {
            parts
                .iter()
                .map(|(part, span)| short_identifier(part).ok_or((*span, SHORT_IDENTIFIER)))
                .collect()
        } else {
            quadruple(&parts, self.span(node)).map(|code_point| Box::from([code_point]))
        };
        code_points.map(ExprKind::Text).unwrap_or_else(|(span, message)| {
            self.error(span, message);
            ExprKind::Invalid
        })
    }
}

const SHORT_IDENTIFIER: &str = "expected `U` and one to eight hexadecimal digits, up to 7FFFFFFF";

fn short_identifier(written: &str) -> Option<u32> {
    let digits = written.strip_prefix(['U', 'u'])?.trim_start_matches('+');
    u32::from_str_radix(digits, 16)
        .ok()
        .filter(|code_point| digits.len() <= 8 && code_point >> 31 == 0)
}

fn quadruple(parts: &[(String, Span)], whole: Span) -> Result<u32, (Span, &'static str)> {
    if parts.len() != 4 {
        return Err((whole, "`char` takes four numbers: group, plane, row and cell"));
    }
    let code_point =
        parts.iter().try_fold(0, |code_point: u32, (part, span)| match part.parse::<u8>() {
            Ok(octet) => Ok(code_point << 8 | u32::from(octet)),
            Err(_) => Err((*span, "expected a number from 0 to 255")),
        })?;
    if code_point >> 31 == 0 {
        Ok(code_point)
    } else {
        Err((parts[0].1, "the group of a character is at most 127"))
    }
}

fn text(token: &str, in_pattern: bool) -> ExprKind {
    ExprKind::Text(literal::unquote(token, in_pattern).chars().map(u32::from).collect())
}

fn set_kind(keyword: &str) -> SetKind {
    match keyword {
        "complement" => SetKind::Complement,
        "superset" => SetKind::Superset,
        "subset" => SetKind::Subset,
        "permutation" => SetKind::Permutation,
        _ => SetKind::Conjunct,
    }
}

fn fixed_atom(word: &str) -> ExprKind {
    match word {
        "?" => ExprKind::Any,
        "*" => ExprKind::AnyOrNone,
        "-" => ExprKind::NotUsed,
        "true" => ExprKind::Boolean(true),
        "false" => ExprKind::Boolean(false),
        "omit" => ExprKind::Omit,
        "null" => ExprKind::Null,
        "none" => ExprKind::Verdict(Verdict::None),
        "pass" => ExprKind::Verdict(Verdict::Pass),
        "inconc" => ExprKind::Verdict(Verdict::Inconc),
        "fail" => ExprKind::Verdict(Verdict::Fail),
        "error" => ExprKind::Verdict(Verdict::Error),
        "infinity" => ExprKind::Float(f64::INFINITY),
        "not_a_number" => ExprKind::NotANumber,
        "self" => ExprKind::SelfComponent,
        "mtc" => ExprKind::Mtc,
        "system" => ExprKind::System,
        _ => ExprKind::Name(Name::new(word)),
    }
}

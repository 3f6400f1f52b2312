//! Gives precedence to the flat run of operands and operators that the grammar reads.

use super::Builder;
use super::types::as_type;
use super::unsupported::DYNAMIC;
use crate::ast::{Expr, ExprKind, InfixOp, Length, Range, UnaryOp, Unsupported};
use crate::grammar::{Children, Node, Rule};
use crate::{MAX_CHAIN, Span};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Whole,
    Range,
    Implies,
    Except,
    /// `length` and `ifpresent`
    Attribute,
    Or,
    Xor,
    And,
    Not,
    Equality,
    Relation,
    Shift,
    Or4b,
    Xor4b,
    And4b,
    Not4b,
    Sum,
    Product,
    Sign,
}

fn infix(spelling: &str) -> Option<(InfixOp, Level)> {
    Some(match spelling {
        "$implies" => (InfixOp::Implies, Level::Implies),
        "except" => (InfixOp::Except, Level::Except),
        "or" => (InfixOp::Or, Level::Or),
        "xor" => (InfixOp::Xor, Level::Xor),
        "and" => (InfixOp::And, Level::And),
        "==" => (InfixOp::Equal, Level::Equality),
        "!=" => (InfixOp::NotEqual, Level::Equality),
        "<" => (InfixOp::Less, Level::Relation),
        "<=" => (InfixOp::LessOrEqual, Level::Relation),
        ">" => (InfixOp::Greater, Level::Relation),
        ">=" => (InfixOp::GreaterOrEqual, Level::Relation),
        "<<" => (InfixOp::ShiftLeft, Level::Shift),
        ">>" => (InfixOp::ShiftRight, Level::Shift),
        "<@" => (InfixOp::RotateLeft, Level::Shift),
        "@>" => (InfixOp::RotateRight, Level::Shift),
        "or4b" => (InfixOp::Or4b, Level::Or4b),
        "xor4b" => (InfixOp::Xor4b, Level::Xor4b),
        "and4b" => (InfixOp::And4b, Level::And4b),
        "+" => (InfixOp::Add, Level::Sum),
        "-" => (InfixOp::Subtract, Level::Sum),
        "&" => (InfixOp::Concat, Level::Sum),
        "*" => (InfixOp::Multiply, Level::Product),
        "/" => (InfixOp::Divide, Level::Product),
        "mod" => (InfixOp::Mod, Level::Product),
        "rem" => (InfixOp::Rem, Level::Product),
        _ => return None,
    })
}

impl Builder<'_> {
    /// An expression, or any of the grammar's kinds of reference.
    pub(super) fn expr(&mut self, node: Node) -> Expr {
        let mut parts = node.children();
        let count = parts.clone().count();
        if count == 0 {
            return self.atom(node);
        }
        // An operand adds nothing to the depth that the operator before it did not.
        let links = count - 1 - node.all(Rule::infix).count();
        let built = self.chained(node, links, |builder| {
            let expr = builder.above(Level::Whole, &mut parts);
            if let Some(colon) = parts.next() {
                builder.error(builder.span(colon), "expected a type before `:`");
            }
            expr
        });
        built.unwrap_or_else(|invalid| invalid)
    }

    /// Runs `build`, which stacks up to `links` nodes, unless the tree would grow too deep.
    pub(super) fn chained<T>(
        &mut self,
        node: Node,
        links: usize,
        build: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, Expr> {
        if self.chain + links > MAX_CHAIN {
            let message =
                format!("this expression chains more than {MAX_CHAIN} operators, fields and calls");
            self.error(self.word(node).span, message);
            return Err(Expr { span: self.span(node), kind: ExprKind::Invalid });
        }
        self.chain += links;
        let built = build(self);
        self.chain -= links;
        Ok(built)
    }

    pub(super) fn inner_expr(&mut self, parent: Node) -> Expr {
        self.expr(parent.get(Rule::expr))
    }

    pub(super) fn optional_expr(&mut self, parent: Node) -> Option<Expr> {
        parent.find(Rule::expr).map(|expr| self.expr(expr))
    }

    pub(super) fn exprs(&mut self, parent: Node) -> Vec<Expr> {
        self.each(parent, Rule::expr, Self::expr)
    }

    /// Reads an operand and the operators after it that bind more tightly than `floor`.
    fn above(&mut self, floor: Level, parts: &mut Children) -> Expr {
        let excluded = self.exclusion(parts);
        let mut left = self.prefixed(floor, parts);
        let mut unused_exclusion = excluded;
        while let Some(part) = parts.peek() {
            let spelling = self.keyword(part);
            left = if let Some((operator, level)) =
                infix(spelling).filter(|(_, level)| *level > floor)
            {
                parts.next();
                let right = self.above(level, parts);
                join(
                    left.span,
                    right.span,
                    ExprKind::Infix(operator, Box::new(left), Box::new(right)),
                )
            } else if spelling == ".." && floor < Level::Range {
                parts.next();
                self.range(left, unused_exclusion.take(), parts)
            } else if part.rule() != Rule::infix && floor < Level::Attribute {
                parts.next();
                self.attributed(left, part)
            } else {
                break;
            };
        }
        if let Some(span) = unused_exclusion {
            self.error(
                span,
                "`!` may stand only before a bound of a range: for negation, write `not`",
            );
        }
        left
    }

    /// The span of a `!`, if one comes next.
    fn exclusion(&self, parts: &mut Children) -> Option<Span> {
        parts.peek().filter(|part| self.keyword(*part) == "!")?;
        parts.next().map(|mark| self.span(mark))
    }

    fn range(&mut self, low: Expr, low_mark: Option<Span>, parts: &mut Children) -> Expr {
        let high_excluded = self.exclusion(parts).is_some();
        let high = self.above(Level::Range, parts);
        let (first, last) = (low_mark.unwrap_or(low.span), high.span);
        let range = Range { low, low_excluded: low_mark.is_some(), high, high_excluded };
        join(first, last, ExprKind::Range(Box::new(range)))
    }

    fn attributed(&mut self, template: Expr, attribute: Node) -> Expr {
        let (first, template) = (template.span, Box::new(template));
        let kind = match attribute.rule() {
            Rule::length => ExprKind::Length(template, self.length(attribute)),
            _ => ExprKind::IfPresent(template),
        };
        join(first, self.span(attribute), kind)
    }

    pub(super) fn length(&mut self, node: Node) -> Box<Length> {
        let (min, max) = match self.inner_expr(node) {
            Expr { span, kind: ExprKind::Range(range) } => {
                if range.low_excluded || range.high_excluded {
                    self.error(span, "the bounds of a length cannot be excluded with `!`");
                }
                (range.low, Some(range.high))
            }
            exact => (exact, None),
        };
        Box::new(Length { span: self.span(node), min, max })
    }

    fn prefixed(&mut self, floor: Level, parts: &mut Children) -> Expr {
        let is_prefix =
            |part: &Node| matches!(part.rule(), Rule::prefix | Rule::modifies | Rule::decmatch);
        let Some(prefix) = parts.peek().filter(is_prefix) else { return self.piece(floor, parts) };
        let level = match self.keyword(prefix) {
            "!" => return self.above(Level::Sign, parts),
            "not" => Level::Not,
            "not4b" => Level::Not4b,
            "+" | "-" => Level::Sign,
            "all" | "decmatch" | "@dynamic" => Level::Attribute,
            _ => Level::Whole,
        };
        parts.next();
        // In `a * not4b b + c`, the operand must not reach past the `+`.
        let operand = Box::new(
            self.above(if level > Level::Attribute { level.max(floor) } else { level }, parts),
        );
        let (first, last) = (self.span(prefix), operand.span);
        let kind = match self.keyword(prefix) {
            "not" => ExprKind::Unary(UnaryOp::Not, operand),
            "not4b" => ExprKind::Unary(UnaryOp::Not4b, operand),
            "+" => ExprKind::Unary(UnaryOp::Plus, operand),
            "-" => ExprKind::Unary(UnaryOp::Minus, operand),
            "all" => ExprKind::AllFrom(operand),
            "decmatch" => ExprKind::DecMatch {
                encoding: self.optional_expr(prefix).map(Box::new),
                template: operand,
            },
            "modifies" => ExprKind::Modifies(Box::new(self.expr(prefix.child(0))), operand),
            _ => ExprKind::Unsupported(Unsupported { feature: DYNAMIC, span: first }),
        };
        join(first, last, kind)
    }

    /// An operand, with the template after it if it is a type, or with a length of its own.
    fn piece(&mut self, floor: Level, parts: &mut Children) -> Expr {
        let operand = self.operand(parts);
        let mut ahead = parts.clone();
        let Some(next) = ahead.next() else { return operand };
        if self.keyword(next) == ":" {
            parts.next();
            return self.typed(operand, parts);
        }
        // In a concatenation, `? length(2)` is one piece, and so is any operand that is not last.
        let is_wildcard = matches!(operand.kind, ExprKind::Any | ExprKind::AnyOrNone);
        let mut is_followed = || ahead.next().is_some_and(|after| self.keyword(after) == "&");
        if next.rule() == Rule::length && (floor == Level::Sum && is_wildcard || is_followed()) {
            parts.next();
            return self.attributed(operand, next);
        }
        operand
    }

    fn typed(&mut self, ty: Expr, parts: &mut Children) -> Expr {
        use ExprKind::{Field, Index, Invalid, Name, Type};
        if !matches!(
            ty.kind,
            Name(_) | Type(_) | Field(..) | Index(..) | Invalid | ExprKind::Unsupported(_)
        ) {
            self.error(ty.span, "expected a type before `:`");
        }
        let template = self.above(Level::Whole, parts);
        join(ty.span, template.span, ExprKind::Typed(Box::new(as_type(ty)), Box::new(template)))
    }
}

fn join(first: Span, last: Span, kind: ExprKind) -> Expr {
    Expr { span: first.to(last), kind }
}

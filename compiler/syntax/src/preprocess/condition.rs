//! The value of the condition of `#if`: an integer expression of C, in 64 bits.

use super::scanner::{Kind, Token};
use crate::MAX_NESTING;
use crate::tokens::literal;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

#[derive(Clone, Copy)]
struct Integer {
    bits: i64,
    is_unsigned: bool,
}

impl Integer {
    fn signed(value: impl Into<i64>) -> Self {
        Self { bits: value.into(), is_unsigned: false }
    }

    fn is_true(self) -> bool {
        self.bits != 0
    }

    fn value(self) -> i128 {
        if self.is_unsigned { (self.bits as u64).into() } else { self.bits.into() }
    }
}

/// `tokens` have had their macros and each `defined` replaced.
pub(super) fn evaluate(tokens: &[Token]) -> Result<bool, String> {
    let mut parser = Parser { tokens, depth: 0 };
    let value = parser.sequence(true)?;
    match parser.tokens {
        [] => Ok(value.is_true()),
        _ => Err(parser.expected("an operator of C")),
    }
}

/// In each method, `counts` is false in an operand that `&&`, `||` or `?:` passes over.
struct Parser<'t> {
    tokens: &'t [Token],
    depth: usize,
}

impl Parser<'_> {
    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.tokens.first().is_some_and(|token| token.is(sign));
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn expect(&mut self, sign: &str) -> Result<(), String> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.tokens.first() {
            Some(found) => format!("expected {what} in this condition, found `{}`", found.text),
            None => format!("expected {what} at the end of this condition"),
        }
    }

    fn nested(
        &mut self,
        parse: fn(&mut Self, bool) -> Result<Integer, String>,
        counts: bool,
    ) -> Result<Integer, String> {
        if self.depth == MAX_NESTING {
            return Err(format!("this condition nests more than {MAX_NESTING} deep"));
        }
        self.depth += 1;
        let value = parse(self, counts);
        self.depth -= 1;
        value
    }

    fn sequence(&mut self, counts: bool) -> Result<Integer, String> {
        let mut value = self.choice(counts)?;
        while self.eat(",") {
            value = self.choice(counts)?;
        }
        Ok(value)
    }

    fn choice(&mut self, counts: bool) -> Result<Integer, String> {
        let condition = self.binary(0, counts)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let yes = self.nested(Self::sequence, counts && condition.is_true())?;
        self.expect(":")?;
        let no = self.nested(Self::choice, counts && !condition.is_true())?;
        let bits = if condition.is_true() { yes.bits } else { no.bits };
        Ok(Integer { bits, is_unsigned: yes.is_unsigned || no.is_unsigned })
    }

    /// An expression whose operators are of the level `loosest` or tighter.
    fn binary(&mut self, loosest: usize, counts: bool) -> Result<Integer, String> {
        let mut left = self.unary(counts)?;
        while let [operator, rest @ ..] = self.tokens
            && let operator = operator.text.as_str()
            && let Some(level) = LEVELS.iter().position(|level| level.contains(&operator))
            && level >= loosest
        {
            self.tokens = rest;
            let is_decided = operator == if left.is_true() { "||" } else { "&&" };
            let right = self.binary(level + 1, counts && !is_decided)?;
            if counts && matches!(operator, "/" | "%") && !right.is_true() {
                return Err("this condition divides by zero".to_owned());
            }
            left = apply(left, operator, right);
        }
        Ok(left)
    }

    fn unary(&mut self, counts: bool) -> Result<Integer, String> {
        let [first, rest @ ..] = self.tokens else { return Err(self.expected("a number")) };
        if first.kind == Kind::Sign && !matches!(first.text.as_str(), "(" | "+" | "-" | "~" | "!") {
            return Err(self.expected("a number"));
        }
        self.tokens = rest;
        match (first.kind, first.text.as_str()) {
            (_, "defined") => Err("`defined` needs the name of a macro".to_owned()),
            (Kind::Name, _) => Ok(Integer::signed(0)),
            (_, "(") => {
                let value = self.nested(Self::sequence, counts)?;
                self.expect(")").map(|()| value)
            }
            (Kind::Sign, sign) => self.nested(Self::unary, counts).map(|operand| match sign {
                "-" => Integer { bits: operand.bits.wrapping_neg(), ..operand },
                "~" => Integer { bits: !operand.bits, ..operand },
                "!" => Integer::signed(!operand.is_true()),
                _ => operand,
            }),
            (_, text) => character(text)
                .or_else(|| number(text))
                .ok_or_else(|| format!("`{text}` is not an integer of C, in 64 bits")),
        }
    }
}

fn apply(left: Integer, operator: &str, right: Integer) -> Integer {
    let is_unsigned = left.is_unsigned || right.is_unsigned;
    let [a, b] = [left, right].map(|it| Integer { is_unsigned, ..it }.value());
    let result = match operator {
        "||" => return Integer::signed(a != 0 || b != 0),
        "&&" => return Integer::signed(a != 0 && b != 0),
        "==" => return Integer::signed(a == b),
        "!=" => return Integer::signed(a != b),
        "<" => return Integer::signed(a < b),
        ">" => return Integer::signed(a > b),
        "<=" => return Integer::signed(a <= b),
        ">=" => return Integer::signed(a >= b),
        "<<" => return shifted_left(left, right.value()),
        ">>" => return shifted_left(left, -right.value()),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b).unwrap_or(0),
        _ => a.checked_rem(b).unwrap_or(0),
    };
    Integer { bits: result as i64, is_unsigned }
}

fn shifted_left(operand: Integer, count: i128) -> Integer {
    let (value, distance) = (operand.value(), count.abs().min(64));
    let shifted = if count < 0 { value >> distance } else { value << distance };
    Integer { bits: shifted as i64, ..operand }
}

fn number(text: &str) -> Option<Integer> {
    let text = text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    let suffix = &text[digits.len()..];
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x', ..] => (&digits[2..], 16),
        [b'0', b'b', ..] => (&digits[2..], 2),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    let bits = u64::from_str_radix(digits, radix).ok()? as i64;
    let is_sound = ["", "u", "l", "ul", "lu", "ll", "ull", "llu"].contains(&suffix);
    is_sound.then_some(Integer { bits, is_unsigned: suffix.contains('u') || bits < 0 })
}

/// `'a'` or `'\n'`, which is a signed `char`.
fn character(text: &str) -> Option<Integer> {
    text.strip_prefix('\'')?.strip_suffix('\'')?;
    let meant = literal::unquote(text, false);
    let [only] = meant.chars().collect::<Vec<_>>()[..] else { return None };
    Some(Integer::signed(u8::try_from(only).ok()? as i8))
}

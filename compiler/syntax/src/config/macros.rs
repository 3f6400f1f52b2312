//! `[DEFINE]`, and what a reference to a macro or an environment variable stands for.

use super::ConfigReader;
use super::lexer::{ConfigToken, Kind, is_name, word_length};
use super::values::is_structured;
use crate::tokens::literal;

#[derive(Clone, Default)]
pub(super) struct Macro {
    value: String,
    /// It is written in braces, and stands for a value of the language, not for a text.
    is_structured: bool,
    /// It comes from the environment, where a text may have braces too.
    is_variable: bool,
}

impl ConfigReader<'_> {
    pub(super) fn define(&mut self, mut tokens: &[ConfigToken]) -> Option<()> {
        while let [first, rest @ ..] = tokens {
            let name = self.text(first).to_owned();
            tokens = match rest {
                _ if name == ";" => rest,
                [operator, value @ ..]
                    if is_name(&name) && matches!(self.text(operator), ":=" | "=") =>
                {
                    let (value, rest) = value.split_at(self.value_length(operator, value)?);
                    // A faulty macro is defined all the same, so that its uses are not unknown.
                    let defined = self.macro_of(value).unwrap_or_default();
                    self.macros.insert(name, defined);
                    rest
                }
                _ => return self.fault(first.place, "expected `NAME := value`"),
            };
        }
        Some(())
    }

    /// A value is a pair of braces, or else ends at the first space.
    fn value_length(&mut self, operator: &ConfigToken, tokens: &[ConfigToken]) -> Option<usize> {
        if self.is(tokens.first(), "{") {
            let mut depth = 0;
            let end = tokens.iter().position(|token| {
                depth += i32::from(self.text(token) == "{") - i32::from(self.text(token) == "}");
                depth == 0
            });
            return end
                .map(|end| end + 1)
                .or_else(|| self.fault(tokens[0].place, "no `}` ends this"));
        }
        let run = tokens.chunk_by(|one, next| one.touches(next) && self.text(next) != ";").next();
        match run.map(<[ConfigToken]>::len) {
            Some(length) if !self.is(tokens.get(length), ":=") => Some(length),
            _ => self.fault(operator.place, "expected a value after this"),
        }
    }

    fn macro_of(&mut self, tokens: &[ConfigToken]) -> Option<Macro> {
        let is_structured = self.is(tokens.first(), "{");
        let mut value = String::new();
        for (index, token) in tokens.iter().enumerate() {
            if index > 0 && !tokens[index - 1].touches(token) {
                value.push(' ');
            }
            match (token.kind, self.text(token)) {
                (Kind::Macro, _) => {
                    let referred = self.referred(token)?.0;
                    if tokens.len() == 1 {
                        return Some(referred);
                    }
                    value += &referred.value;
                }
                (Kind::Text, text) if !is_structured => value += &literal::unquote(text, false),
                (_, "\\\"") => value.push('"'),
                (_, text) => value += text,
            }
        }
        if let Some(star) = tokens.iter().find(|token| self.text(token) == "*") {
            match product(&value) {
                Ok(product) => value = product.unwrap_or(value),
                Err(cause) => return self.fault(star.place, cause),
            }
        }
        Some(Macro { value, is_structured, is_variable: false })
    }

    /// The macro that `$NAME`, `${NAME}` or `${NAME, type}` names, and the type.
    fn referred(&mut self, token: &ConfigToken) -> Option<(Macro, Option<String>)> {
        let inside = self.text(token).trim_matches(['$', '{', '}']);
        let (name, ty) =
            inside.split_once(',').map_or((inside, None), |(name, ty)| (name, Some(ty)));
        let (name, ty) = (name.trim().to_owned(), ty.map(|ty| ty.trim().to_owned()));
        if name.is_empty() || word_length(&name) < name.len() {
            return self.fault(token.place, "expected `$NAME`, `${NAME}` or `${NAME, type}`");
        }
        self.budget?;
        let variable = |value: String| Macro {
            is_structured: is_structured(&value, token.place),
            is_variable: true,
            value,
        };
        let defined = self.macros.get(&name).cloned();
        let Some(found) = defined.or_else(|| self.host.environment_variable(&name).map(variable))
        else {
            return self
                .fault(token.place, format!("there is no macro or environment variable `{name}`"));
        };
        self.spend(found.value.len(), token.place)?;
        Some((found, ty))
    }

    /// The token as source text of the language, which for a macro is a literal.
    pub(super) fn expanded(&mut self, token: &ConfigToken) -> Option<String> {
        if token.kind != Kind::Macro {
            return Some(self.text(token).to_owned());
        }
        match self.referred(token)? {
            (Macro { value, is_structured: true, is_variable }, None)
                if !(is_variable && self.variables_are_texts) =>
            {
                self.has_read_structured_variable |= is_variable;
                Some(value.trim().to_owned())
            }
            (Macro { value, .. }, ty) => match literal_of(&value, ty.as_deref()) {
                Ok(literal) => Some(literal),
                Err(message) => self.fault(token.place, message),
            },
        }
    }
}

fn literal_of(value: &str, ty: Option<&str>) -> Result<String, String> {
    let ty = ty.unwrap_or("charstring");
    let has_digits = |base| value.chars().all(|digit| digit.is_digit(base));
    let literal = match ty {
        "charstring" | "hostname" => {
            Some(format!("\"{}\"", value.replace('\\', "\\\\").replace('"', "\"\"")))
        }
        "integer" => integer(value),
        "float" => value.parse().ok().filter(|it: &f64| it.is_finite()).map(|it| format!("{it:?}")),
        "boolean" => matches!(value, "true" | "false").then(|| value.to_owned()),
        "identifier" => is_name(value).then(|| value.to_owned()),
        "bitstring" => has_digits(2).then(|| format!("'{value}'B")),
        "hexstring" => has_digits(16).then(|| format!("'{value}'H")),
        "octetstring" => {
            (has_digits(16) && value.len().is_multiple_of(2)).then(|| format!("'{value}'O"))
        }
        "binaryoctet" => {
            Some(format!("'{}'O", String::from_iter(value.bytes().map(|it| format!("{it:02X}")))))
        }
        _ => return Err(format!("`{ty}` is not a type that a macro can have")),
    };
    let start = || String::from_iter(value.chars().take(60));
    literal.ok_or_else(|| format!("this macro is {:?}, which is no {ty}", start()))
}

/// Gives nothing unless each factor is a number. A product of integers is exact.
fn product(text: &str) -> Result<Option<String>, &'static str> {
    let mut factors = text.split('*');
    if factors.clone().all(|factor| integer(factor).is_some()) {
        let exact = factors.try_fold(1_i128, |product, it| product.checked_mul(it.parse().ok()?));
        return exact.map(|it| Some(it.to_string())).ok_or("this product has more than 127 bits");
    }
    Ok(factors.map(str::parse::<f64>).product::<Result<f64, _>>().ok().map(|it| it.to_string()))
}

fn integer(value: &str) -> Option<String> {
    let digits = value.strip_prefix(['-', '+']).unwrap_or(value);
    let sign = &value[..value.len() - digits.len()];
    let significant = Some(digits.trim_start_matches('0')).filter(|it| !it.is_empty());
    (!digits.is_empty() && digits.bytes().all(|it| it.is_ascii_digit()))
        .then(|| format!("{sign}{}", significant.unwrap_or("0")))
}

//! The definition of a macro.

use rustc_hash::FxHashMap;

use super::Place;
use super::scanner::{Kind, Text, Token};

pub(super) struct Macro {
    /// Absent for a macro that is used without parentheses.
    pub(super) parameters: Option<Parameters>,
    pub(super) body: Body,
    pub(super) place: Option<Place>,
}

#[derive(Default, PartialEq)]
pub(super) struct Parameters {
    pub(super) positions: FxHashMap<Text, usize>,
    /// The last takes all the remaining arguments.
    pub(super) is_variadic: bool,
}

pub(super) enum Body {
    Tokens(Vec<Token>),
    BuiltIn(BuiltIn),
}

#[derive(Clone, Copy)]
pub(super) enum BuiltIn {
    Line,
    LineText,
    Path,
    FileName,
    Counter,
    IncludeLevel,
}

/// Its text stands only if there are variable arguments.
pub(super) const OPTIONAL: &str = "__VA_OPT__";

impl Macro {
    pub(super) fn built_in() -> impl Iterator<Item = (Text, Macro)> {
        let all = [
            ("__LINE__", BuiltIn::Line),
            ("%lineNumber", BuiltIn::LineText),
            ("__FILE__", BuiltIn::Path),
            ("__BFILE__", BuiltIn::FileName),
            ("%fileName", BuiltIn::FileName),
            ("__COUNTER__", BuiltIn::Counter),
            ("__INCLUDE_LEVEL__", BuiltIn::IncludeLevel),
        ];
        let of = |which| Macro { parameters: None, body: Body::BuiltIn(which), place: None };
        all.into_iter().map(move |(name, which)| (name.into(), of(which)))
    }

    /// From what follows `#define`.
    pub(super) fn parse(tokens: &[Token], place: Option<Place>) -> Result<(Text, Macro), String> {
        let name = macro_name(tokens.first())?;
        let (parameters, body) = match &tokens[1..] {
            [open, rest @ ..] if open.is("(") && !open.is_spaced => {
                let close = rest.iter().position(|token| token.is(")"));
                let close = close.ok_or("the `)` after this macro's parameters is missing")?;
                (Some(Parameters::parse(&rest[..close])?), &rest[close + 1..])
            }
            body => (None, body),
        };
        check_body(body, parameters.as_ref())?;
        let mut body = body.to_vec();
        body.iter_mut().take(1).for_each(|first| first.is_spaced = false);
        Ok((name, Macro { parameters, body: Body::Tokens(body), place }))
    }

    pub(super) fn is_same_as(&self, other: &Macro) -> bool {
        let (Body::Tokens(ours), Body::Tokens(theirs)) = (&self.body, &other.body) else {
            return false;
        };
        let spelling = |token: &Token| (token.text.clone(), token.is_spaced);
        self.parameters == other.parameters
            && ours.iter().map(spelling).eq(theirs.iter().map(spelling))
    }
}

pub(super) fn macro_name(token: Option<&Token>) -> Result<Text, String> {
    match token {
        Some(token) if token.kind == Kind::Name && !token.is("defined") => Ok(token.text.clone()),
        Some(token) => Err(format!("`{}` cannot be the name of a macro", token.text)),
        None => Err("expected the name of a macro".to_owned()),
    }
}

impl Parameters {
    fn parse(tokens: &[Token]) -> Result<Self, String> {
        let mut parameters = Self::default();
        for written in tokens.split(|token| token.is(",")).filter(|_| !tokens.is_empty()) {
            let name = match written {
                _ if parameters.is_variadic => return Err("`...` must come last".to_owned()),
                [dots] if dots.is("...") => "__VA_ARGS__".into(),
                [name] if name.kind == Kind::Name => name.text.clone(),
                [name, dots] if name.kind == Kind::Name && dots.is("...") => name.text.clone(),
                _ => return Err("a macro's parameters are names, with commas between".to_owned()),
            };
            parameters.is_variadic = written.iter().any(|token| token.is("..."));
            let position = parameters.positions.len();
            if parameters.positions.insert(name.clone(), position).is_some() {
                return Err(format!("this macro has two parameters `{name}`"));
            }
        }
        Ok(parameters)
    }
}

fn check_body(body: &[Token], parameters: Option<&Parameters>) -> Result<(), String> {
    if body.first().into_iter().chain(body.last()).any(|token| token.is("##")) {
        return Err("`##` needs a token on either side".to_owned());
    }
    let Some(Parameters { positions, is_variadic }) = parameters else { return Ok(()) };
    let mut optional_end = 0;
    for (index, token) in body.iter().enumerate() {
        let rest = &body[index + 1..];
        if token.is("#") && !rest.first().is_some_and(|it| positions.contains_key(&it.text)) {
            return Err("`#` must be followed by a parameter of the macro".to_owned());
        }
        if token.is(OPTIONAL) && *is_variadic {
            let length = parenthesised_length(rest).filter(|_| index >= optional_end);
            let fault = || format!("`{OPTIONAL}` needs parentheses, and cannot be nested");
            optional_end = index + length.ok_or_else(fault)?;
        }
    }
    Ok(())
}

/// How many tokens the parentheses that `tokens` start with take up.
pub(super) fn parenthesised_length(tokens: &[Token]) -> Option<usize> {
    tokens.first().filter(|first| first.is("("))?;
    let mut depth = 0;
    let last = tokens.iter().position(|token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth == 0
    });
    last.map(|last| last + 1)
}

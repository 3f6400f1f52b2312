//! Puts a macro's arguments into its body, and carries out `#` and `##`.

use super::Place;
use super::expand::Context;
use super::macros::{OPTIONAL, Parameters, parenthesised_length};
use super::reader::{GivenUp, Preprocessor, TOKEN_COST};
use super::scanner::{self, Kind, Token};

pub(super) struct Arguments<'m> {
    parameters: Option<&'m Parameters>,
    written: Vec<Vec<Token>>,
    /// With their own macros replaced, once the body has asked for that.
    expanded: Vec<Option<Vec<Token>>>,
}

impl<'m> Arguments<'m> {
    pub(super) fn new(parameters: Option<&'m Parameters>, written: Vec<Vec<Token>>) -> Self {
        Self { parameters, expanded: vec![None; written.len()], written }
    }

    fn position(&self, token: &Token) -> Option<usize> {
        self.parameters?.positions.get(&token.text).copied()
    }

    /// The position of the variable arguments.
    fn variadic(&self) -> Option<usize> {
        self.parameters.filter(|it| it.is_variadic).map(|_| self.written.len() - 1)
    }
}

impl Preprocessor<'_, '_> {
    pub(super) fn substitute(
        &mut self,
        mut body: &[Token],
        arguments: &mut Arguments<'_>,
        context: Context,
    ) -> Result<Vec<Token>, GivenUp> {
        let mut out: Vec<Token> = Vec::new();
        // Whether a `##` has just been read, and whether its left side came to any token.
        let (mut is_pasted, mut has_left) = (false, false);
        // The space before an empty argument goes to the token after it.
        let mut owes_space = false;
        while let [first, rest @ ..] = body {
            if first.is("##") {
                (is_pasted, body) = (true, rest);
                continue;
            }
            let (mut tokens, length) = self.operand(body, is_pasted, arguments, context)?;
            let size: usize = tokens.iter().map(|token| TOKEN_COST + token.text.len()).sum();
            self.spend(TOKEN_COST.max(size), context.place)?;
            owes_space |= first.is_spaced && !is_pasted;
            if let Some(token) = tokens.first_mut() {
                token.is_spaced = std::mem::take(&mut owes_space);
            }
            let is_variadic =
                arguments.position(first).is_some_and(|it| Some(it) == arguments.variadic());
            let is_empty = tokens.is_empty();
            match out.pop_if(|_| is_pasted && has_left) {
                // In `, ## __VA_ARGS__` the comma goes if no argument follows it.
                Some(left) if left.is(",") && is_variadic => {
                    tokens.iter_mut().take(1).for_each(|it| it.is_spaced = first.is_spaced);
                    out.extend((!is_empty).then_some(left))
                }
                Some(left) if !is_empty => {
                    tokens[0] = self.paste(left, &tokens[0], context.place)?
                }
                left => out.extend(left),
            }
            out.extend(tokens);
            has_left = !is_empty || is_pasted && has_left;
            (is_pasted, body) = (false, &body[length..]);
        }
        Ok(out)
    }

    /// What the start of `body` stands for, and how many of its tokens that takes.
    fn operand(
        &mut self,
        body: &[Token],
        follows_paste: bool,
        arguments: &mut Arguments<'_>,
        context: Context,
    ) -> Result<(Vec<Token>, usize), GivenUp> {
        let (first, next) = (&body[0], body.get(1));
        if let Some(position) = arguments.position(first) {
            let is_raw = follows_paste || next.is_some_and(|next| next.is("##"));
            return Ok(match is_raw {
                true => (arguments.written[position].clone(), 1),
                false => (self.argument(position, arguments, context)?, 1),
            });
        }
        if first.is("#")
            && let Some(position) = next.and_then(|next| arguments.position(next))
        {
            self.spend(arguments.written[position].len() * TOKEN_COST, context.place)?;
            return Ok((vec![stringified(&arguments.written[position])], 2));
        }
        if first.is(OPTIONAL)
            && let Some(position) = arguments.variadic()
            && let Some(length) = parenthesised_length(&body[1..])
        {
            self.spend(length * TOKEN_COST, context.place)?;
            let has_any = !self.argument(position, arguments, context)?.is_empty();
            let inside = if has_any { &body[2..length] } else { &[] };
            return Ok((self.substitute(inside, arguments, context)?, length + 1));
        }
        Ok((vec![first.clone()], 1))
    }

    fn argument(
        &mut self,
        position: usize,
        arguments: &mut Arguments<'_>,
        mut context: Context,
    ) -> Result<Vec<Token>, GivenUp> {
        context.depth += 1;
        let tokens = match arguments.expanded[position].take() {
            Some(tokens) => tokens,
            None => self.expand(&arguments.written[position], context)?,
        };
        self.spend(tokens.len(), context.place)?;
        Ok(arguments.expanded[position].insert(tokens).clone())
    }

    fn paste(&mut self, left: Token, right: &Token, place: Place) -> Result<Token, GivenUp> {
        let text = format!("{}{}", left.text, right.text);
        self.spend(text.len(), place)?;
        let kind = match scanner::scan(&text, false) {
            Some((kind, length)) if kind.is_token() && length == text.len() => kind,
            // C takes `1.` for the start of a number.
            _ if left.kind == Kind::Number && right.is(".") => Kind::Number,
            _ => {
                let (left, right) = (&left.text, &right.text);
                self.spoil(place, format!("`##` cannot make one token of `{left}` and `{right}`"));
                Kind::Sign
            }
        };
        Ok(Token { is_spaced: left.is_spaced, ..Token::new(kind, text) })
    }
}

fn stringified(argument: &[Token]) -> Token {
    Token::quoting(&scanner::spelled(argument))
}

//! Reading the attributes of the TEXT codec (`docs/text.md`).

use sstc_codec::text::{Case, Format, Justify, Pattern, Rules, Spelling, Token};
use sstc_core::types::StringKind;
use sstc_syntax::ast::ExprKind;
use sstc_syntax::{Dialect, parse_expression};

use super::scanner::{Read, Scanner};
use super::{Notation, Refusal, Site};
use crate::types::Shape;

const NAMES: [&str; 4] = ["BEGIN", "END", "SEPARATOR", "TEXT_CODING"];
const LONGEST: usize = 1 << 20;
const TRUTHS: &[(&str, bool)] = &[("true", true), ("false", false)];
const CASES: &[(&str, Case)] = &[("lower_case", Case::Lower), ("upper_case", Case::Upper)];
const SIDES: &[(&str, Justify)] =
    &[("left", Justify::Left), ("right", Justify::Right), ("center", Justify::Centre)];

pub(super) struct Text;

impl Notation for Text {
    const ENCODING: &str = sstc_codec::TEXT;
    type Format = Format;

    fn recognises(variant: &str) -> bool {
        NAMES.contains(&Scanner::new(variant).word())
    }

    fn read(variant: &str, site: &Site, format: &mut Format) -> Read<()> {
        let mut scanner = Scanner::new(variant);
        while !scanner.rest.trim().is_empty() {
            let name = scanner.one_of(&NAMES.map(|name| (name, name)))?;
            scanner.require('(')?;
            // An empty token is found everywhere, so it can end nothing.
            let delimiter = |token: Token| Some(token).filter(|it| !it.pattern.is_empty());
            match name {
                "BEGIN" => format.begin = Some(token(&mut scanner)?),
                "END" => format.end = delimiter(token(&mut scanner)?),
                "SEPARATOR" => format.separator = delimiter(token(&mut scanner)?),
                _ => coding(&mut scanner, site, format)?,
            }
            scanner.require(')')?;
            scanner.take(',');
        }
        let is_sized = [format.encoding, format.decoding].iter().any(|it| it.length.is_some());
        if is_sized && !matches!(site.shape(), Shape::Integer | Shape::String(StringKind::Char)) {
            (format.encoding.length, format.decoding.length) = (None, None);
            return Err(Refusal::Misplaced("`length` is for an integer or a charstring".into()));
        }
        Ok(())
    }
}

/// `'text', 'pattern', modifier`
fn token(scanner: &mut Scanner) -> Read<Token> {
    let text = unescaped(&scanner.quoted()?)?;
    let (pattern, ignores_case) =
        if scanner.take(',') { matching(scanner)? } else { (None, false) };
    Ok(Token { pattern: pattern.unwrap_or_else(|| Pattern::fixed(&text, ignores_case)), text })
}

/// `'pattern', modifier`, where either may be missing. Also says whether case is ignored.
fn matching(scanner: &mut Scanner) -> Read<(Option<Pattern>, bool)> {
    let written = scanner.sees('\'').then(|| scanner.quoted()).transpose()?;
    let ignores_case = scanner.take(',')
        && !scanner.sees(')')
        && scanner.one_of(&[("case_sensitive", false), ("case_insensitive", true)])?;
    let compile = |text: String| {
        Pattern::new(&text, ignores_case).map_err(|why| format!("in the pattern '{text}': {why}"))
    };
    Ok((written.filter(|it| !it.is_empty()).map(compile).transpose()?, ignores_case))
}

/// A token has the escapes of a character string.
fn unescaped(token: &str) -> Read<String> {
    let literal = format!("\"{}\"", token.replace('"', "\"\""));
    match parse_expression(&literal, Dialect::Ttcn).map(|it| it.kind) {
        Ok(ExprKind::Text(text)) => Ok(text.iter().filter_map(|&it| char::from_u32(it)).collect()),
        _ => Err(format!("'{token}' is not a valid token").into()),
    }
}

/// `encoding rules, decoding rules, 'pattern', modifier`
fn coding(scanner: &mut Scanner, site: &Site, format: &mut Format) -> Read<()> {
    each_rule(scanner, |scanner, name| {
        if scanner.take(':') {
            let text = unescaped(&scanner.quoted()?)?;
            *spelling(name, site, format)? = Token { pattern: Pattern::fixed(&text, false), text };
            return Ok(());
        }
        // Decoding follows the rules for encoding, unless it has its own.
        setting(&mut Scanner::new(scanner.rest), name, &mut format.decoding)?;
        setting(scanner, name, &mut format.encoding)
    })?;
    if scanner.take(',') {
        each_rule(scanner, |scanner, name| {
            if !scanner.take(':') {
                return setting(scanner, name, &mut format.decoding);
            }
            scanner.require('{')?;
            let ((pattern, ignores_case), token) =
                (matching(scanner)?, spelling(name, site, format)?);
            token.pattern = pattern.unwrap_or_else(|| Pattern::fixed(&token.text, ignores_case));
            scanner.require('}')
        })?;
    }
    if scanner.take(',') {
        format.selection = matching(scanner)?.0.or(format.selection.take());
    }
    Ok(())
}

/// Reads any number of rules, with semicolons between them. Each starts with a name.
fn each_rule(
    scanner: &mut Scanner,
    mut rule: impl FnMut(&mut Scanner, &str) -> Read<()>,
) -> Read<()> {
    while !scanner.sees(',') && !scanner.sees(')') {
        match scanner.word() {
            "" => return Err(scanner.expected("a rule such as `length=4`")),
            name => rule(scanner, name)?,
        }
        if !scanner.take(';') {
            break;
        }
    }
    Ok(())
}

/// The `=value` after a name.
fn setting(scanner: &mut Scanner, name: &str, rules: &mut Rules) -> Read<()> {
    scanner.require('=')?;
    match name {
        "length" => {
            let length = scanner.word().parse().ok().filter(|&it| it <= LONGEST);
            rules.length = Some(length.ok_or(format!("a length is a number up to {LONGEST}"))?);
        }
        "convert" => rules.case = Some(scanner.one_of(CASES)?),
        "just" => rules.justify = scanner.one_of(SIDES)?,
        "leading0" => rules.has_leading_zeros = scanner.one_of(TRUTHS)?,
        "repeatable" => rules.is_repeatable = scanner.one_of(TRUTHS)?,
        _ => return Err(format!("`{name}` is not a rule of TEXT_CODING").into()),
    }
    Ok(())
}

/// The token of a boolean or enumerated value, which is its name at first.
fn spelling<'f>(name: &str, site: &Site, format: &'f mut Format) -> Read<&'f mut Token> {
    let is_value = match site.shape() {
        Shape::Boolean => TRUTHS.iter().any(|(truth, _)| *truth == name),
        Shape::Enumerated(all) => all.iter().any(|it| it.name == name),
        shape => *shape == Shape::Error,
    };
    if !is_value {
        return Err(format!("`{name}` is not a value of `{}`", site.ty.name(site.db)).into());
    }
    let spellings = &mut format.spellings;
    let index = spellings.iter().position(|it| it.name == name).unwrap_or_else(|| {
        let token = Token { text: name.to_owned(), pattern: Pattern::fixed(name, false) };
        spellings.push(Spelling { name: name.to_owned(), token });
        spellings.len() - 1
    });
    Ok(&mut spellings[index].token)
}

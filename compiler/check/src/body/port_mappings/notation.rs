//! Reads `extension "user Provider out(A -> B: method, C: method; ..) in(..)"`.

use sstc_syntax::ast::{self, Attribute, AttributeKind};
use sstc_syntax::{Dialect, Span, parse_expression};

use crate::body::codec_request;
use crate::diagnostic::{Code, Problem};

/// What becomes of the messages of one type.
pub(super) struct Mapping {
    pub(super) is_outgoing: bool,
    pub(super) source: ast::TypeExpr,
    /// They are tried in order.
    pub(super) targets: Vec<MappingTarget>,
}

pub(super) enum MappingTarget {
    Discard,
    As(ast::TypeExpr, Method),
}

pub(super) enum Method {
    Simple,
    Function(ast::Expr),
    /// A function that tells by `setstate` what it has done.
    Translation(ast::Expr),
    /// With the name of the codec.
    Encode(String),
    Decode(String),
}

pub(super) fn is_user(attribute: &Attribute) -> bool {
    attribute.kind == AttributeKind::Extension
        && attribute.text.split_whitespace().take(2).any(|word| word == "user")
}

pub(super) fn mappings(attribute: &Attribute) -> Result<Vec<Mapping>, Problem> {
    let reader = MappingReader(attribute);
    let mut mappings = Vec::new();
    let mut rest = attribute.text.as_str();
    while let Some((head, inside, after)) = call(rest) {
        let is_outgoing = match head.split_whitespace().last() {
            Some("out") => true,
            Some("in") => false,
            _ => return Err(reader.expected("`in(..)` or `out(..)`", head)),
        };
        for text in inside.split(';').filter(|text| !text.trim().is_empty()) {
            mappings.push(reader.mapping(text, is_outgoing)?);
        }
        rest = after;
    }
    match rest.find(['(', ')']) {
        Some(at) => Err(reader.expected("parentheses in pairs", &rest[at..=at])),
        None => Ok(mappings),
    }
}

/// What stands before the first parentheses, in them, and after them.
fn call(text: &str) -> Option<(&str, &str, &str)> {
    let (head, rest) = text.split_once('(')?;
    let mut depth = 1;
    let end = rest.find(|character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    })?;
    Some((head, &rest[..end], &rest[end + 1..]))
}

struct MappingReader<'a>(&'a Attribute);

impl MappingReader<'_> {
    fn mapping(&self, text: &str, is_outgoing: bool) -> Result<Mapping, Problem> {
        let (source, targets) =
            text.split_once("->").ok_or_else(|| self.expected("`Type -> Type: method`", text))?;
        let mut depth = 0;
        let targets = targets.split(|character: char| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ',' && depth == 0
        });
        let targets = targets.map(|text| self.target(text)).collect::<Result<_, _>>()?;
        Ok(Mapping { is_outgoing, source: self.type_name(source)?, targets })
    }

    fn target(&self, text: &str) -> Result<MappingTarget, Problem> {
        let (ty, how) =
            text.split_once(':').ok_or_else(|| self.expected("`Type: method`", text))?;
        let (word, argument, options) = call(how).unwrap_or((how, "", ""));
        let codec = || codec_request::encoding(argument, &[options]).to_owned();
        let method = match word.trim() {
            "discard" => return Ok(MappingTarget::Discard),
            "simple" => Method::Simple,
            "function" if !argument.is_empty() => Method::Function(self.name(argument)?),
            "encode" => Method::Encode(codec()),
            "decode" => Method::Decode(codec()),
            _ => {
                let methods = "`simple`, `discard`, `function(..)`, `encode(..)` or `decode(..)`";
                return Err(self.expected(methods, how));
            }
        };
        Ok(MappingTarget::As(self.type_name(ty)?, method))
    }

    fn type_name(&self, part: &str) -> Result<ast::TypeExpr, Problem> {
        let name = self.name(part)?;
        Ok(ast::TypeExpr { span: name.span, kind: ast::TypeKind::Named(Box::new(name)) })
    }

    fn name(&self, part: &str) -> Result<ast::Expr, Problem> {
        let in_place = " ".repeat(self.span(part).start as usize) + part.trim();
        parse_expression(&in_place, Dialect::Ttcn).map_err(|_| self.expected("a name", part))
    }

    /// Where a part of the attribute's text is. The text ends just before the closing quote.
    fn span(&self, part: &str) -> Span {
        let (text, part) = (&self.0.text, part.trim());
        let from_end = text.len() - (part.as_ptr().addr() - text.as_ptr().addr());
        let start = self.0.span.end.saturating_sub(from_end as u32 + 1);
        Span::new(start, start + part.len() as u32)
    }

    fn expected(&self, what: &str, found: &str) -> Problem {
        Problem::error(Code::InvalidAttribute, self.span(found), format!("expected {what}"))
    }
}

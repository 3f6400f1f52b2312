//! The bodies of external functions: the runtime's natives, and the encoders and decoders that
//! Titan's `extension` attributes ask for. Any other is an error only when it is called.

use sstc_codec::{RAW, is_known, is_textual, layout};
use sstc_core::types::StringKind;
use sstc_core::{Action, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Ident};

use super::codec_request::{self, argument};
use super::coding::Decoding;
use super::encoding_choice::Choice;
use super::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::effects::Influence;
use crate::modules::declared;
use crate::typed::{Expr, LocalId, Stmt, StmtKind, Variable};
use crate::{Callable, Passing, Shape, Ty};

/// How a function takes its input and gives its output.
#[derive(Clone, Copy, PartialEq)]
enum Prototype {
    Convert,
    Fast,
    Backtrack,
    Sliding,
}

const PROTOTYPES: [(&str, Prototype, &str); 4] = [
    ("convert", Prototype::Convert, "(in A a) return B"),
    ("fast", Prototype::Fast, "(in A a, out B b)"),
    ("backtrack", Prototype::Backtrack, "(in A a, out B b) return integer"),
    ("sliding", Prototype::Sliding, "(inout A a, out B b) return integer"),
];

fn returning(value: Expr) -> Stmt {
    Stmt { span: value.span, kind: StmtKind::Return(Some(value)) }
}

impl Checker<'_> {
    pub(super) fn external(&mut self, syntax: &ast::Behaviour, header: &Callable) -> Vec<Stmt> {
        let Ident { name, span } = &syntax.name;
        let own = declared(self.db, self.def).map_or(&[][..], |it| &it.definition.attributes);
        let attributes = self.def.entry(self.db).map(|entry| entry.inherited.within(own));
        let extensions = attributes.map(|it| it.extensions).unwrap_or_default();
        let requested =
            |word| Some(codec_request::encoding(argument(&extensions, word)?, &extensions));
        let why = match (requested("encode"), requested("decode")) {
            (Some(_), Some(_)) => {
                let message = "a function cannot both encode and decode";
                return vec![self.error(Code::InvalidAttribute, *span, message).statement()];
            }
            (encodes @ Some(encoding), _) | (encodes, Some(encoding)) if is_known(encoding) => {
                let prototype = argument(&extensions, "prototype");
                return self
                    .codec_function(prototype, encoding, encodes.is_some(), header, *span)
                    .unwrap_or_else(|why| vec![self.faulty_codec_function(encoding, why, *span)]);
            }
            (Some(other), _) | (_, Some(other)) => {
                format!("needs the {other} codec, which sstc lacks")
            }
            (None, None) if self.def.module(self.db).file(self.db).in_stdlib(self.db) => {
                return vec![self.native(&syntax.name, header, &extensions)];
            }
            (None, None) => "is an external function, and sstc has no code for it".to_owned(),
        };
        // Nothing tells what the missing code would do.
        if !syntax.header.modifiers.iter().any(|it| it.name == "@deterministic") {
            self.effects.note_doubt("is an external function without `@deterministic`");
        }
        self.effects.note_influence(Influence::Acts);
        vec![self.lack(&format!("`{name}` {why}"), *span).statement()]
    }

    /// A suite may declare a function for TEXT, JSON or another codec wrongly and never call it,
    /// so only one for RAW or a layout is refused.
    fn faulty_codec_function(&mut self, encoding: &str, why: String, span: Span) -> Stmt {
        if encoding == RAW || layout::has_layouts(encoding) {
            return self.error(Code::InvalidAttribute, span, why).statement();
        }
        let help = "a test that calls this function ends in `error`".to_owned();
        self.problems.push(Problem::warning(Code::InvalidAttribute, span, &why).help(help));
        self.effects.note_influence(Influence::Acts);
        self.lack(&why, span).statement()
    }

    /// A run-time error for something that sstc lacks. No `@try` takes it.
    pub(super) fn lack(&mut self, fault: &str, span: Span) -> Expr {
        let forbid = Expr::action(Action::ForbidCatch, Vec::new(), Ty::Void, span).statement();
        self.op(Op::Fail, vec![Expr::text(fault, span).after(vec![forbid])], Ty::Void, span)
    }

    /// The runtime finds its code by the name. An attribute says if it does less than act.
    fn native(&mut self, name: &Ident, header: &Callable, extensions: &[String]) -> Stmt {
        self.effects.note_influence(match extensions.last().map(String::as_str) {
            Some("pure") => Influence::Nothing,
            Some("bookkeeping") => Influence::Changes,
            _ => Influence::Acts,
        });
        let locals = (0..header.parameters.len() as u32).map(LocalId);
        let mut operands = vec![Expr::text(&name.name, name.span)];
        operands.extend(locals.map(|local| self.read_local(local, name.span)));
        let call = Expr::action(Action::Native, operands, header.result, name.span);
        if header.result == Ty::Void { call.statement() } else { returning(call) }
    }

    fn codec_function(
        &mut self,
        prototype: Option<&str>,
        encoding: &str,
        encodes: bool,
        header: &Callable,
        span: Span,
    ) -> Result<Vec<Stmt>, String> {
        let (prototype, from, to) = signature(prototype, header)?;
        if from.is_error(self.db) || to.is_error(self.db) {
            return Ok(Vec::new());
        }
        let (string, message) = if encodes { (to, from) } else { (from, to) };
        let is_binary =
            matches!(string.shape(self.db), Shape::String(StringKind::Octet | StringKind::Bit));
        if !(is_binary || is_textual(encoding) && string.is_text(self.db)) {
            let first = if is_textual(encoding) { "a character string, an" } else { "an" };
            let found = string.name(self.db);
            return Err(format!(
                "a {encoding} encoding is {first} octetstring or a bitstring, not `{found}`"
            ));
        }
        let choice = self.named_encoding(message, encoding, span)?;
        let input = self.read_local(LocalId(0), span);
        let output = match (prototype, encodes) {
            (Prototype::Backtrack | Prototype::Sliding, true) => {
                return Err("an encoder has `prototype(convert)` or `prototype(fast)`".to_owned());
            }
            (Prototype::Backtrack | Prototype::Sliding, false) => {
                return Ok(self.try_decoding(input, to, choice, prototype == Prototype::Sliding));
            }
            (_, true) => {
                let encoded = self.encode(input, string, choice, span);
                let encoded = self.coded_output(encoded, string);
                self.coerce(encoded, Want::value(to))
            }
            (_, false) => {
                let input = self.coded_input(input);
                self.decode_or_fail(input, to, choice)
            }
        };
        Ok(vec![match prototype {
            Prototype::Convert => returning(output),
            _ => Stmt::set(Variable::Local(LocalId(1)), output),
        }])
    }

    /// A decoder that returns a status. One that `slides` takes the message off its input.
    fn try_decoding(&mut self, input: Expr, ty: Ty, choice: Choice, slides: bool) -> Vec<Stmt> {
        let (span, mut body) = (input.span, Vec::new());
        let (string, input) = (input.ty, self.coded_input(input));
        let Decoding { status, value, rest, .. } = self.decode(input, ty, choice, &mut body);
        let rest = self.coded_output(rest, string);
        let mut stores = vec![Stmt::set(Variable::Local(LocalId(1)), value)];
        stores.extend(slides.then(|| Stmt::set(Variable::Local(LocalId(0)), rest)));
        if slides {
            body.extend([self.on_success(&status, stores), returning(status)]);
        } else {
            stores.push(returning(Expr::integer(0i64, span)));
            body.extend([self.on_success(&status, stores), returning(Expr::integer(1i64, span))]);
        }
        body
    }
}

/// The prototype of a header, and the types of its input and output.
fn signature(name: Option<&str>, header: &Callable) -> Result<(Prototype, Ty, Ty), String> {
    use {Passing::*, Prototype::*};
    let Some(&(name, prototype, form)) = PROTOTYPES.iter().find(|it| Some(it.0) == name) else {
        return Err(
            "a codec function needs `prototype(convert)`, `fast`, `backtrack` or `sliding`".into(),
        );
    };
    let parameters: Vec<_> = header.parameters.iter().map(|it| (it.passing, it.ty)).collect();
    match (prototype, &parameters[..], header.result) {
        (Convert, &[(In, from)], to) if to != Ty::Void => Ok((prototype, from, to)),
        (Fast, &[(In, from), (Out, to)], Ty::Void)
        | (Backtrack, &[(In, from), (Out, to)], Ty::Integer)
        | (Sliding, &[(InOut, from), (Out, to)], Ty::Integer) => Ok((prototype, from, to)),
        _ => Err(format!("a function with `prototype({name})` has the form `{form}`")),
    }
}

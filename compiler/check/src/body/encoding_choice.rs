//! Which of its encodings a value is coded in. One that sstc lacks refuses no suite: it is a
//! warning, and an error when the coding is reached.

use sstc_codec::{RAW, are_akin, asn1, is_known, is_textual};
use sstc_core::{Action, Op};
use sstc_syntax::{Span, ast};

use super::Checker;
use crate::Ty;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, Stmt};

/// The name of one of a type's encodings, unless its usual one is meant.
pub(super) type Choice = Option<Expr>;

impl Checker<'_> {
    /// Reads a `dynamic_encoding`. Refuses an encoding that the type is known to lack.
    pub(super) fn chosen_encoding(
        &mut self,
        ty: Ty,
        dynamic: Option<&ast::Expr>,
        span: Span,
    ) -> Choice {
        let chosen = dynamic.map(|dynamic| self.value(dynamic, Ty::UNICODE));
        let name = match &chosen {
            None if let Some(name) = self.encoding_of_own_import(ty) => Some(name),
            None if self.header.is_some() && self.has_choice_of_codec(ty) => {
                let operands = vec![Expr::type_operand(ty, span)];
                let set = Expr::action(Action::EncodingOf, operands, Ty::UNICODE, span);
                return Some(self.with_codec(ty, set));
            }
            Some(it) if it.constant().is_none() => return Some(self.with_codec(ty, it.clone())),
            _ => chosen.as_ref().and_then(|it| it.constant()?.value().text()),
        };
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| self.usual_encoding(ty));
        let place = chosen.map_or(span, |chosen| chosen.span);
        match self.named_encoding(ty, &name, place) {
            Err(why) => Some(self.error(Code::InvalidArguments, place, why)),
            Ok(choice) if is_known(&name) => choice,
            Ok(_) => Some(Expr::text(&name, span).after(vec![self.lack_of_codec(ty, &name, span)])),
        }
    }

    /// Whether `setencode` can make a difference.
    fn has_choice_of_codec(&self, ty: Ty) -> bool {
        !ty.other_encodings(self.db).is_empty() || ty.asn1_module(self.db).is_some()
    }

    /// Where modules import an ASN.1 type with different encodings, each means its own.
    fn encoding_of_own_import(&self, ty: Ty) -> Option<String> {
        let own = ty.asn1_encoding_in(self.db, self.def.module(self.db))?;
        (self.usual_encoding(ty) == asn1::UNSTATED).then_some(own)
    }

    /// Fails if the type does not have this encoding.
    pub(super) fn named_encoding(&self, ty: Ty, name: &str, span: Span) -> Result<Choice, String> {
        let usual = self.usual_encoding(ty);
        if name == usual || ty.is_error(self.db) {
            return Ok(None);
        }
        let has_it =
            ty.other_encodings(self.db).iter().chain([&usual]).any(|it| are_akin(it, name))
                || ty.encoding(self.db).is_none() && is_textual(name);
        match has_it {
            true => Ok(Some(Expr::text(name, span))),
            false => Err(format!("`{}` has the encoding {usual:?}, not {name}", ty.name(self.db))),
        }
    }

    /// The error to run before a type is coded, if sstc lacks its usual encoding.
    pub(super) fn lack_of_usual_codec(&mut self, ty: Ty, span: Span) -> Option<Stmt> {
        let usual = self.usual_encoding(ty);
        (!is_known(&usual)).then(|| self.lack_of_codec(ty, &usual, span))
    }

    fn usual_encoding(&self, ty: Ty) -> String {
        ty.encoding(self.db).unwrap_or_else(|| RAW.to_owned())
    }

    fn lack_of_codec(&mut self, ty: Ty, name: &str, span: Span) -> Stmt {
        let (fault, help) = (self.no_codec(ty, name), "a test that comes here ends in `error`");
        self.problems.push(Problem::warning(Code::Unsupported, span, &fault).help(help.to_owned()));
        self.lack(&fault, span).statement()
    }

    fn no_codec(&self, ty: Ty, name: &str) -> String {
        if name == asn1::UNSTATED {
            return format!("`{}` {}", ty.name(self.db), asn1::HOW_TO_STATE);
        }
        format!("`{}` has the encoding {name:?}, for which sstc has no codec", ty.name(self.db))
    }

    /// A name that is known only at run time, with the test that sstc has its codec.
    fn with_codec(&mut self, ty: Ty, name: Expr) -> Expr {
        let (span, usual, mut before) = (name.span, self.usual_encoding(ty), Vec::new());
        // An empty name stands for the usual encoding.
        let others = ty.other_encodings(self.db).into_iter().map(|it| (it.clone(), it));
        let all = others.chain([(usual.clone(), usual.clone()), (String::new(), usual)]);
        let lacking: Vec<_> = all.filter(|(_, meant)| !is_known(meant)).collect();
        if lacking.is_empty() {
            return name;
        }
        let name = self.hoist(name, &mut before);
        for (written, meant) in lacking {
            let operands = vec![name.clone(), Expr::text(&written, span).with_type(Ty::UNICODE)];
            let is_meant = self.op(Op::Equal, operands, Ty::Boolean, span);
            let fault = self.no_codec(ty, &meant);
            before.push(Stmt::when(is_meant, vec![self.lack(&fault, span).statement()]));
        }
        name.after(before)
    }
}

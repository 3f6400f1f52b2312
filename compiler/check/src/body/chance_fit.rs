//! Types that the standard calls compatible, though their author would not (clause 6.3.2).

use sstc_syntax::Span;

use super::Checker;
use crate::Ty;
use crate::diagnostic::{Code, Problem};
use crate::types::{mixed_enumerations, swapped_fields};

impl Checker<'_> {
    /// A value of type `from` stands for one of the compatible type `to`, or is compared with one.
    pub(super) fn warn_of_chance_fit(&mut self, from: Ty, to: Ty, span: Span) {
        let db = self.db;
        if from == to || from.root(db) == to.root(db) {
            return;
        }
        if let Some((from, to)) = mixed_enumerations(db, from, to) {
            let (from, to) = (from.name(db), to.name(db));
            let message =
                format!("`{from}` is mixed with `{to}`, which is another enumerated type");
            let help = "only a value with the same name and number in both types carries over";
            self.report(
                Problem::warning(Code::MixedEnumerations, span, message).help(help.to_owned()),
            );
        }
        if let Some((old, new)) = swapped_fields(db, from, to) {
            let (from, to) = (from.name(db), to.name(db));
            let message = format!("the field `{old}` in `{from}` is taken for `{new}` in `{to}`");
            let help = "fields correspond by position, not by name".to_owned();
            self.report(Problem::warning(Code::SwappedFields, span, message).help(help));
        }
    }
}

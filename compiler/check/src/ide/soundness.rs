//! Asking the runtime whether a constant of a coded type makes sense.
//!
//! A type opts in with `extension "rule NAME"`, where NAME is one of the runtime's rules.

use sstc_codec::layout;
use sstc_core::Constant;
use sstc_syntax::ast::AttributeKind;

use crate::modules::declared;
use crate::{Db, Describer, Ty};

pub(crate) fn objection(db: &dyn Db, ty: Ty, constant: &Constant) -> Option<String> {
    let rule = ty.lineage(db).find_map(|ty| {
        let (def, []) = ty.declaration(db)? else { return None };
        let attributes = declared(db, def)?.definition.attributes.iter();
        let mut extensions = attributes.filter(|it| it.kind == AttributeKind::Extension);
        extensions.find_map(|it| sstc_tft::rule(it.text.strip_prefix("rule ")?))
    })?;
    rule(&encoded(db, ty, constant)?)
}

/// The octets of a constant, if it is one complete value of a coded type.
pub(super) fn encoded(db: &dyn Db, ty: Ty, constant: &Constant) -> Option<Vec<u8>> {
    ty.encoding(db).filter(|encoding| layout::has_layouts(encoding))?;
    let mut describer = Describer::default();
    let id = describer.id(db, ty);
    layout::encode(describer.types(), id, &constant.value()).ok()
}

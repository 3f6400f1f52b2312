//! The standard library's declarations, for commands that use them without a program.

use sstc_core::Constant;
use sstc_syntax::Dialect;

use crate::body::check_value;
use crate::database::Workspace;
use crate::modules::{file_modules, index};
use crate::settings::with_hint;
use crate::{Database, DefId, Ty};

/// A type, constant or module parameter of the standard library.
#[derive(Clone, Copy, Debug)]
pub struct LibraryItem {
    pub id: DefId,
    /// The type that it is, or has.
    pub ty: Ty,
}

/// Why a text is not a value.
#[derive(Debug)]
pub struct ValueError {
    /// In bytes of the text.
    pub offset: usize,
    pub message: String,
}

impl Database {
    /// Reads only as much of the library as it must.
    pub fn library(&self, module: &str, name: &str) -> Option<LibraryItem> {
        let file = *Workspace::get(self).stdlib(self).get(module)?;
        let entry = index(self, *file_modules(self, file).first()?).get(name)?;
        Some(LibraryItem { id: entry.def, ty: entry.def.ty(self)? })
    }

    /// Reads `Type:{ .. }`, with the names that `scope` can see. An optional field that is left out
    /// is omitted.
    pub fn read_value(&self, scope: DefId, text: &str) -> Result<(Ty, Constant), ValueError> {
        let syntax = sstc_syntax::parse_expression(text, Dialect::Sst)
            .map_err(|it| ValueError { offset: it.span.start as usize, message: it.message })?;
        check_value(self, scope, &syntax).map_err(|problem| ValueError {
            offset: problem.span.start as usize,
            message: with_hint(problem.message, problem.help),
        })
    }
}

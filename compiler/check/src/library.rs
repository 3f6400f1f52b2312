//! Declarations by their names, for commands that use them without a program.

use sstc_core::Constant;
use sstc_syntax::Dialect;

use crate::body::check_value;
use crate::database::Workspace;
use crate::modules::{DefKind, file_modules, index, user_modules};
use crate::settings::with_hint;
use crate::suggest::did_you_mean;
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

    /// A type of a user's module, or else of the library. An ASN.1 name may have its hyphens.
    pub fn named_type(&self, module: &str, name: &str) -> Result<(DefId, Ty), String> {
        let is_named = |it: &str, wanted: &str| it == wanted || it == sstc_asn1::ttcn_name(wanted);
        let in_library = Workspace::get(self).stdlib(self).get(module).into_iter();
        let modules: Vec<_> = user_modules(self)
            .chain(in_library.flat_map(|&it| file_modules(self, it)).copied())
            .collect();
        let Some(&found) = modules.iter().find(|it| is_named(it.name(self), module)) else {
            let help = did_you_mean(
                &sstc_asn1::ttcn_name(module),
                modules.iter().map(|it| it.name(self).as_str()),
            );
            let help = help.or_else(|| Some("name its file or folder with --from".to_owned()));
            return Err(with_hint(format!("there is no module `{module}`"), help));
        };
        let types = || {
            index(self, found).entries.iter().filter(|it| matches!(it.kind, DefKind::Type { .. }))
        };
        let Some(entry) = types().find(|it| is_named(&it.name, name)) else {
            let help =
                did_you_mean(&sstc_asn1::ttcn_name(name), types().map(|it| it.name.as_str()));
            return Err(with_hint(format!("`{module}` has no type `{name}`"), help));
        };
        Ok((entry.def, Ty::of_definition(self, entry.def)))
    }

    /// Reads a value of the type, with or without `Type:` before it.
    pub fn read_value_of(&self, scope: DefId, ty: Ty, text: &str) -> Result<Constant, ValueError> {
        Ok(self.read(scope, Some(ty), text)?.1)
    }

    /// Reads `Type:{ .. }`, with the names that `scope` can see. An optional field that is left out
    /// is omitted.
    pub fn read_value(&self, scope: DefId, text: &str) -> Result<(Ty, Constant), ValueError> {
        self.read(scope, None, text)
    }

    fn read(&self, scope: DefId, ty: Option<Ty>, text: &str) -> Result<(Ty, Constant), ValueError> {
        let syntax = sstc_syntax::parse_expression(text, Dialect::Sst)
            .map_err(|it| ValueError { offset: it.span.start as usize, message: it.message })?;
        check_value(self, scope, ty, &syntax).map_err(|problem| ValueError {
            offset: problem.span.start as usize,
            message: with_hint(problem.message, problem.help),
        })
    }
}

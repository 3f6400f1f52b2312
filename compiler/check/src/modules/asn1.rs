//! ASN.1 files. They are translated all together, since a module's meaning depends on those that it
//! imports, and then stand among the other files as trees of TTCN-3.

use rustc_hash::FxHashMap;
use sstc_asn1::{Compiled, ErrorKind};
use sstc_codec::asn1::{self, Described};
use sstc_syntax::ast::{AttributeKind, DefinitionKind};

use super::{find_module, module_syntax, scope, user_modules};
use crate::database::{SourceFile, Workspace};
use crate::diagnostic::{Code, Problem};
use crate::graph::reach;
use crate::ids::ModuleId;
use crate::limits::with_stack;
use crate::{Db, DefId, Diagnostic};

pub(crate) fn is_asn1(path: &str) -> bool {
    let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
    extension.eq_ignore_ascii_case("asn") || extension.eq_ignore_ascii_case("asn1")
}

#[salsa::tracked(returns(deref))]
fn files(db: &dyn Db) -> Vec<SourceFile> {
    let all = Workspace::get(db).user_files(db).iter().copied();
    all.filter(|file| is_asn1(file.path(db))).collect()
}

#[salsa::tracked(no_eq)]
fn compiled(db: &dyn Db) -> Compiled {
    let source = |file: &SourceFile| sstc_asn1::Source { path: file.path(db), text: file.text(db) };
    let sources: Vec<_> = files(db).iter().map(source).collect();
    with_stack(|| sstc_asn1::compile(&sources))
}

/// `None` for a file that is not ASN.1.
pub(crate) fn translated(db: &dyn Db, file: SourceFile) -> Option<&sstc_asn1::File> {
    let all = is_asn1(file.path(db)).then(|| files(db))?;
    compiled(db).files.get(all.iter().position(|&it| it == file)?)
}

pub(crate) fn diagnostics(db: &dyn Db, file: SourceFile) -> impl Iterator<Item = Diagnostic> {
    translated(db, file).into_iter().flat_map(|it| &it.errors).map(move |error| {
        let code = match error.kind {
            ErrorKind::Syntax => Code::Syntax,
            ErrorKind::UnknownModule => Code::UnknownModule,
            ErrorKind::UnknownName => Code::UnknownName,
            ErrorKind::DuplicateName => Code::DuplicateName,
            ErrorKind::InvalidType => Code::InvalidType,
            ErrorKind::InvalidValue => Code::InvalidValue,
            ErrorKind::Cycle => Code::Cycle,
            ErrorKind::LimitExceeded => Code::LimitExceeded,
        };
        Problem::error(code, error.span, &error.message).placed(file.id(db), 0)
    })
}

/// The type that an ASN.1 module defines, as the codecs see it.
pub(crate) fn described(db: &dyn Db, def: DefId) -> Option<Described> {
    let module = def.module(db);
    let types = &translated(db, module.file(db))?.types;
    let ty = *types.get(&(module.name(db).clone(), def.name(db).clone()))?;
    Some(Described { schema: compiled(db).schema.clone(), ty })
}

/// For each ASN.1 module, the encoding that the imports of it agree on.
#[salsa::tracked]
pub(crate) fn stated_encodings(db: &dyn Db) -> FxHashMap<ModuleId, String> {
    let mut stated = FxHashMap::default();
    user_modules(db).for_each(|importer| state_all(&mut stated, encodings_in(db, importer)));
    stated
}

/// The encodings that one module's imports name. Each is also that of the modules behind the
/// imported one, unless they have their own.
#[salsa::tracked]
pub(crate) fn encodings_in(db: &dyn Db, importer: ModuleId) -> FxHashMap<ModuleId, String> {
    let (mut direct, mut behind) = (FxHashMap::default(), FxHashMap::default());
    for item in module_syntax(db, importer).into_iter().flat_map(|it| &it.items) {
        let mut attributes = item.definition.attributes.iter();
        if let DefinitionKind::Import(import) = &item.definition.kind
            && let Some(attribute) = attributes.rfind(|it| it.kind == AttributeKind::Encode)
            && let Some(target) = find_module(db, importer, &import.module.name)
            && is_asn1(target.file(db).path(db))
        {
            direct.insert(target, attribute.text.clone());
            let reached =
                reach(std::iter::once(target), move |it| scope(db, it).imported_modules());
            state_all(&mut behind, &reached.map(|it| (it, attribute.text.clone())).collect());
        }
    }
    behind.extend(direct);
    behind
}

/// A module that is given two different encodings has none.
fn state_all(stated: &mut FxHashMap<ModuleId, String>, more: &FxHashMap<ModuleId, String>) {
    for (&module, name) in more {
        let known = stated.entry(module).or_insert_with(|| name.clone());
        if known != name {
            *known = asn1::UNSTATED.to_owned();
        }
    }
}

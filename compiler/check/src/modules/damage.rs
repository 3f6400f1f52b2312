//! What a module might define if it were not for its errors, so that no error follows from those.

use std::path::Path;

use rustc_hash::FxHashSet;
use sstc_syntax::ast::{DefinitionKind, Name};
use sstc_syntax::{LexemeKind, MAX_ERRORS, lexemes};

use super::asn1::translated;
use super::{module_syntax, scope};
use crate::Db;
use crate::database::{SourceFile, Workspace, parse};
use crate::ids::ModuleId;
use crate::preprocessing::expansion_of;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Damage {
    /// Text is lost, so it could define any name.
    pub(super) has_gap: bool,
    /// An import does not parse, so the module could see any name.
    pub(super) has_broken_import: bool,
    /// What its broken definitions may define besides their own names, such as enumerated values.
    names: FxHashSet<Name>,
}

#[salsa::tracked]
pub(super) fn damage(db: &dyn Db, module: ModuleId) -> Damage {
    let file = module.file(db);
    let mut damage = Damage { has_gap: has_gap(db, file), ..Damage::default() };
    for item in module_syntax(db, module).into_iter().flat_map(|syntax| &syntax.items) {
        let DefinitionKind::Invalid { name } = &item.definition.kind else { continue };
        let text = &file.text(db)[item.definition.span.shifted(item.offset).range()];
        let all = lexemes(text, file.dialect(db));
        let words = all.iter().filter(|lexeme| lexeme.kind != LexemeKind::Comment);
        let words: Vec<&str> = words.map(|lexeme| &text[lexeme.span.range()]).collect();
        let starts_with = |wanted: &[&str]| words.iter().take(2).any(|word| wanted.contains(word));
        damage.has_broken_import |= starts_with(&["import", "from"]);
        let has_list = starts_with(&["const", "modulepar"]) || words.contains(&"enumerated");
        let pairs = words.windows(2);
        let defined = pairs.filter(|it| name.is_none() || has_list && matches!(it[0], "{" | ","));
        damage.names.extend(defined.map(|pair| Name::new(pair[1])));
    }
    damage
}

fn has_gap(db: &dyn Db, file: SourceFile) -> bool {
    let parsed = parse(db, file);
    // A comment that is never closed is the only one that has an error at its start.
    let last_comment = parsed.tree.comments.last().map(|comment| comment.start);
    // What follows an error between modules is passed over, and may be the rest of one of them.
    let is_outside = |at: u32| {
        let mut modules = parsed.tree.modules.iter();
        !modules.any(|module| (module.span.start..=module.span.end).contains(&at))
    };
    let is_loss = |at: u32| Some(at) == last_comment || is_outside(at);
    let mut asn1_errors = translated(db, file).into_iter().flat_map(|it| &it.errors);
    file.is_unreadable(db)
        || asn1_errors.any(|error| error.kind == sstc_asn1::ErrorKind::Syntax)
        || expansion_of(db, file).is_some_and(|expansion| expansion.doubtful_from.is_some())
        || parsed.errors.len() > MAX_ERRORS
        || parsed.errors.iter().any(|error| is_loss(error.span.start))
}

/// Whether a broken definition that `module` would see may have this name.
pub(crate) fn may_be_lost(db: &dyn Db, module: ModuleId, name: &str) -> bool {
    let scope = scope(db, module);
    let mut seen = scope.imported_modules().chain([module]);
    seen.any(|module| damage(db, module).names.contains(name))
}

/// Whether the module may be in a file that has an error: one named like it, or whose text has
/// the name outside any module that could be read.
pub(super) fn may_be_lost_module(db: &dyn Db, name: &str) -> bool {
    Workspace::get(db).user_files(db).iter().any(|&file| {
        let parsed = parse(db, file);
        let is_damaged = !parsed.errors.is_empty() || has_gap(db, file);
        let is_namesake = Path::new(file.path(db)).file_stem().is_some_and(|stem| stem == name);
        let first_words = || {
            let text = file.text(db);
            let all = lexemes(text, file.dialect(db)).into_iter();
            let words = all.filter(|lexeme| lexeme.kind != LexemeKind::Comment);
            words.take(2).any(|lexeme| &text[lexeme.span.range()] == name)
        };
        is_damaged && (is_namesake || parsed.tree.modules.is_empty() && first_words())
    })
}

//! ASN.1 files beside a suite. sstc reads only the names of their modules, so that it can say why
//! they cannot be imported, and their words, so that it can tell which names they cannot define.

use rustc_hash::FxHashSet;

use crate::Db;
use crate::database::Workspace;

pub(crate) fn is_asn1(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    path.ends_with(".asn") || path.ends_with(".asn1")
}

/// As TTCN-3 spells them, with underscores for hyphens.
#[salsa::tracked]
pub(super) fn asn1_modules(db: &dyn Db) -> FxHashSet<String> {
    let files = Workspace::get(db).user_files(db).iter().filter(|file| is_asn1(file.path(db)));
    files.flat_map(|file| module_names(file.text(db))).collect()
}

/// Whether some ASN.1 file has this name. TTCN-3 adds `_` to one that is a keyword.
pub(super) fn is_asn1_word(db: &dyn Db, name: &str) -> bool {
    asn1_words(db).contains(name.trim_end_matches('_'))
}

#[salsa::tracked]
fn asn1_words(db: &dyn Db) -> FxHashSet<String> {
    let files = Workspace::get(db).user_files(db).iter().filter(|file| is_asn1(file.path(db)));
    let texts = files.flat_map(|file| file.text(db).split("--"));
    let words =
        texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)));
    words.map(|word| word.replace('-', "_")).collect()
}

/// A module's name is the first word of the file, or the first after an `END`.
fn module_names(text: &str) -> Vec<String> {
    let (first, commented) = text.split_once("/*").unwrap_or((text, ""));
    let after_comments = commented.split("/*").filter_map(|part| Some(part.split_once("*/")?.1));
    let lines = [first].into_iter().chain(after_comments).flat_map(str::lines);
    let code = lines.flat_map(|line| line.split("--").step_by(2));
    let words = code.flat_map(|part| part.split(|c: char| !c.is_alphanumeric() && c != '-'));
    let mut previous = "END";
    words
        .filter(|word| !word.is_empty() && std::mem::replace(&mut previous, *word) == "END")
        .map(|name| name.replace('-', "_"))
        .collect()
}

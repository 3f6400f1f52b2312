//! The identities of modules, definitions and types. They hold no position, so they outlast edits.
#![allow(unsafe_code)]

use sstc_syntax::ast::Name;

use crate::database::SourceFile;
use crate::types::Origin;

// SAFETY (all three): with `revisions = usize::MAX` salsa never reuses a slot, so an identity stays
// valid for as long as its database and needs no lifetime.

#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct ModuleId {
    #[returns(copy)]
    pub(crate) file: SourceFile,
    pub(crate) name: Name,
}

/// A definition at the top of a module, or its control part.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct DefId {
    #[returns(copy)]
    pub(crate) module: ModuleId,
    pub name: Name,
}

#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct TypeKey {
    pub(crate) origin: Origin,
}

//! How TTCN-3 spells the names of ASN.1 (ES 201 873-7 clause 8.2).

use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use sstc_syntax::ast::Name;
use sstc_syntax::keywords::is_reserved;

/// The alternative or enumerated value that holds what a module does not define. No name of ASN.1
/// ends in a hyphen, so none is spelt like it.
pub const UNKNOWN: &str = "unknown_";

/// What Titan reserves besides the keywords: mostly the predefined functions.
static ALSO_RESERVED: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    "apply bit2hex bit2int bit2oct bit2str char2int char2oct decomp derefers float2int float2str \
    hex2bit hex2int hex2oct hex2str hostid int2bit int2char int2float int2hex int2oct int2str \
    int2unichar ischosen ispresent istemplatekind isvalue lengthof log2str objid oct2bit \
    oct2char oct2hex oct2int oct2str oct2unichar present refers regexp replace rnd setstate \
    sizeof str2bit str2float str2hex str2int str2oct string2ttcn substr ttcn2string \
    unichar2char unichar2int unichar2oct"
        .split(' ')
        .collect()
});

/// Hyphens become underscores, and a reserved word gets one at its end.
pub fn ttcn_name(name: &str) -> Name {
    match is_reserved(name) || ALSO_RESERVED.contains(name) {
        true => format!("{name}_").into(),
        false if name.contains('-') => name.replace('-', "_").into(),
        false => name.into(),
    }
}

/// The alternative of an open type that holds the type of this name.
pub fn alternative_name(type_name: &str) -> Name {
    let (first, rest) = type_name.split_at(type_name.ceil_char_boundary(1));
    ttcn_name(&format!("{}{rest}", first.to_ascii_lowercase()))
}

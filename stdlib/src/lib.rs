//! The SST modules that come with sstc, embedded so that the binary needs no files.

/// A module of the standard library. Its file is `NAME.sst` and holds that module alone.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
}

pub const MODULES: &[Module] = &[];

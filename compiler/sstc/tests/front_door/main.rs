//! Tests of the real binary: source in, diagnostics and verdicts out.
//!
//! To add a case, put a file under `tests/programs` or `tests/diagnostics`, run
//! `INSTA_UPDATE=always cargo test -p sstc`, and read the `.snap` file that appears beside it.
//! `SSTC_CASE=text` runs only the cases whose path holds that text.

mod asn1;
mod capture;
mod cases;
mod codes;
mod command_line;
mod engines;
mod files;
mod fmt;
mod harness;
mod imports;
mod init;
mod layers;
mod limits;
mod link;
mod lsp;
mod manual;
mod mutants;
mod nas_codec;
mod nas_commands;
mod obstacles;
mod port;
mod preprocessor;
mod reports;
mod specs;
mod timing;
mod titan;
mod warnings;

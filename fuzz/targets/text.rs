//! Octets through the TEXT decoder.

#![no_main]

mod textual;

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sstc_runtime::types::Types;

const MODULE: &str = include_str!("../../compiler/sstc/tests/programs/text/text_messages.ttcn");
static TYPES: LazyLock<Types> = LazyLock::new(|| textual::types_of(MODULE));

fuzz_target!(|bytes: &[u8]| textual::decode(&TYPES, "TEXT", bytes));

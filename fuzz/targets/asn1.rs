//! ASN.1 text through its translation and the checker.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sstc_check::{Database, Source};

fuzz_target!(|text: &str| {
    let db = Database::new(vec![Source { path: "a.asn".into(), text: text.into() }]);
    sstc_fuzz::assert_placed(&db, &db.diagnostics());
});

//! A `.cfg` file through its reader, and then applied to a module.

#![no_main]

use std::path::{Path, PathBuf};

use libfuzzer_sys::fuzz_target;
use sstc_syntax::config::{Config, File, Host};

const MODULE: &str = include_str!("config.ttcn");

/// A form feed ends the main file. What follows it is every other file, and every variable.
struct Included<'a>(&'a str);

impl Host for Included<'_> {
    fn read(&self, _: &Path) -> Result<String, String> {
        Ok(self.0.into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.into()
    }

    fn environment_variable(&self, name: &str) -> Option<String> {
        (name.len() > 3).then(|| self.0.into())
    }
}

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (main, included) = text.split_once('\u{C}').unwrap_or((&text, ""));
    let config =
        Config::read(File { path: "a.cfg".into(), text: main.into() }, &Included(included));
    let mut db = sstc_fuzz::checked(&[("m.ttcn", MODULE)]);
    let configured = db.configure(&config, true);
    sstc_fuzz::assert_placed(&db, &configured.diagnostics);
});

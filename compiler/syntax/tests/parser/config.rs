//! The reader of configuration files, on any text.

use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sstc_syntax::Span;
use sstc_syntax::config::{Config, File, Host};

const PIECES: &str = "[MODULE_PARAMETERS] [DEFINE] [EXECUTE] [ORDERED_INCLUDE] [LOGGING] a a b := \
    := &= = ; . * { } ( ) [ ] , $a ${a} ${a,integer} $ ${ \"a\" \" \\\" '0'B 1 é # /* */";

/// Every file has this text.
struct Everywhere<'a>(&'a str);

impl Host for Everywhere<'_> {
    fn read(&self, _: &Path) -> Result<String, String> {
        Ok(self.0.to_owned())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    fn environment_variable(&self, _: &str) -> Option<String> {
        Some("é\"".to_owned())
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn every_place_is_in_its_file(
        header in 0..3usize,
        pieces in prop::collection::vec((any::<prop::sample::Index>(), "[ \n]?"), 0..24),
    ) {
        let known: Vec<&str> = PIECES.split(' ').collect();
        let pieces = pieces.iter().flat_map(|(piece, gap)| [*piece.get(&known), gap.as_str()]);
        let text: String = [known[header]].into_iter().chain(pieces).collect();
        let config = Config::read(File { path: "m".into(), text: text.clone() }, &Everywhere(&text));
        let values = config.assignments.iter().map(|it| it.place(it.value.span));
        let starts = config.assignments.iter().map(|it| it.place(Span::default()));
        for place in config.errors.iter().map(|it| it.place).chain(values).chain(starts) {
            prop_assert!(config.files[place.file].text.get(place.span.range()).is_some());
        }
    }
}

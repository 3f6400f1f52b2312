//! What is easier to test here than through the front door: mostly properties, against naive models.

mod user_plane;
mod values;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(34123),
        failure_persistence: None,
        ..Config::default()
    }
}

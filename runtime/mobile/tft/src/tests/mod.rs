//! Tests of the TFT engine.

mod operations;
mod routing;
mod support;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(34123), None);
    Config { cases, rng_seed, failure_persistence, ..Config::default() }
}

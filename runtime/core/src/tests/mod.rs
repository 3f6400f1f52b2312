//! What is easier to test here than through the front door: mostly properties, against naive models.

mod explain;
mod limits;
mod lists;
mod memory;
mod numbers;
mod patterns;
mod read;
mod show;
mod strings;
mod support;
mod templates;
mod typing;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(34123), None);
    Config { cases, rng_seed, failure_persistence, ..Config::default() }
}

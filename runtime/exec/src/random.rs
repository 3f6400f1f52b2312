//! `rnd`. Each component has a sequence of its own, which is the same in every run.

use sstc_core::{Value, View, bail};

use super::{Context, Performed};

impl Context<'_> {
    pub(super) fn random(&self, seed: &Value) -> Performed<Value> {
        let state = &mut self.world().components[self.me].random_state;
        match seed.view() {
            View::Float(seed) if !seed.is_finite() => bail!("the seed of `rnd` must be finite"),
            View::Float(seed) => *state = Some(seed.to_bits()),
            _ => {}
        }
        let bits = split_mix(state.get_or_insert(self.me.index() as u64));
        Ok(((bits >> 11) as f64 / (1u64 << 53) as f64).into())
    }
}

/// SplitMix64, by Steele, Lea and Flood.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let bits = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}

//! The public items of `sstc_specs` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_specs::FILES as _;
}

fn FILES() {
    let _: &&[(&str, &str)] = &sstc_specs::FILES;
}

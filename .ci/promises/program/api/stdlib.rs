//! The public items of `sstc_stdlib` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_stdlib::MODULES as _;
    use sstc_stdlib::Module as _;
}

fn MODULES() {
    let _: &&[sstc_stdlib::Module] = &sstc_stdlib::MODULES;
}

fn Module() {
    let _: &&'static str = &any::<&sstc_stdlib::Module>().name;
    let _: &&'static str = &any::<&sstc_stdlib::Module>().text;
    implements!(sstc_stdlib::Module: Clone, Copy, Send, Sync, std::fmt::Debug);
}

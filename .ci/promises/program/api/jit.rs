//! The public items of `sstc_jit` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_jit::Error as _;
    use sstc_jit::Jit as _;
    use sstc_jit::listing as _;
}

fn Error() {
    implements!(sstc_jit::Error: Send, Sync, std::error::Error, std::fmt::Debug, std::fmt::Display);
}

fn Jit() {
    let _: Result<sstc_jit::Jit, sstc_jit::Error> =
        sstc_jit::Jit::compile(any::<&sstc_ir::Program>());
    implements!(sstc_jit::Jit: Send, Sync, sstc_runtime::exec::Engine);
}

fn listing() {
    let _: Result<String, sstc_jit::Error> = sstc_jit::listing(any::<&sstc_ir::Program>());
}

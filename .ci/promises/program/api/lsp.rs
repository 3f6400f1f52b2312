//! The public items of `sstc_lsp` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_lsp::Host as _;
    use sstc_lsp::serve as _;
}

fn Host() {
    let _: &std::path::PathBuf = &any::<&sstc_lsp::Host>().executable;
    let _: &fn(&std::path::Path) -> bool = &any::<&sstc_lsp::Host>().is_source;
    let _: &fn(&std::path::Path) -> Result<String, String> = &any::<&sstc_lsp::Host>().read;
    implements!(sstc_lsp::Host: Clone, Send, Sync);
}

fn serve() {
    let _: bool = sstc_lsp::serve(any::<sstc_lsp::Host>());
}

//! `sstc lsp`, driven over standard input and output as an editor would.

mod client;
mod code_actions;
mod completion;
mod diagnostics;
mod information;
mod navigation;
mod preprocessor;
mod protocol;
mod robustness;
mod run;
mod structure;

/// The module `m` for the System Simulator, with one test case made of `steps`.
fn spec(steps: &str) -> String {
    format!(
        "module m {{\n  import from ss all;\n  testcase tc() runs on SS {{\n    {steps}\n  }}\n}}\n"
    )
}

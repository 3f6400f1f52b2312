# The fuzz targets are a workspace of their own. Linting them keeps them compiling.
cp Cargo.lock fuzz/
cargo fmt --manifest-path fuzz/Cargo.toml --check
cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --no-default-features -- -D warnings

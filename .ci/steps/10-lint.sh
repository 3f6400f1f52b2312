# Formatting and lints, for every language in the project.
cargo fmt --all --check
# Optimised macros and build scripts would not earn back their compile time here.
cargo clippy --locked --workspace --all-targets --config 'profile.dev.package."*".opt-level=0' -- -D warnings
# These stand alone, outside the workspace.
for program in bench/plain/*.rs; do
  rustfmt --edition 2024 --check "$program"
  clippy-driver --edition 2024 --emit metadata --out-dir target/plain -D warnings "$program"
done

# The fixtures in .ci/promises are frozen, and repeat the names of modules.
apt_install shellcheck
git ls-files -z '*.sh' .ci/run ':!.ci/promises' | xargs -0 shellcheck --shell=bash

# mypy reads the types of the packages that the scripts import.
pip_install ruff==0.17.8 mypy==2.5.0 playwright
ruff check --extend-exclude .ci/promises .
git ls-files -z '*.py' ':!.ci/promises' | xargs -0 -r mypy --strict --cache-dir target/mypy

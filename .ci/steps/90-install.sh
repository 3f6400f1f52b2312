# Installs from packages, and uses the binary far from the checkout. A checkout has every file that
# the packages have, so this also stands for an install from a git URL.
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The release build's dependencies serve again. Optimising our own crates again would prove nothing.
options=(--quiet --target-dir "$checkout/target")
while read -r crate; do
  options+=(--config "profile.release.package.$crate.opt-level=0")
done < <(sed -n 's/^name = "\(sstc.*\)"$/\1/p' Cargo.lock)

# The install overwrites the release binary, which other steps may yet want.
cp target/release/sstc "$work/kept"

try_installed() {
  local sstc="$work/$1/bin/sstc"
  mkdir "$work/$1-project"
  (cd "$work/$1-project" && "$sstc" --version && "$sstc" init && "$sstc" run && "$sstc" init --specs && "$sstc" run)
}

cargo package --quiet --workspace --no-verify --allow-dirty --target-dir "$work/packaged"
mkdir "$work/crates"
for package in "$work"/packaged/package/*.crate; do tar -xzf "$package" -C "$work/crates"; done
# No registry has the packages, so they are told where to find each other.
{
  printf '[workspace]\nresolver = "3"\nmembers = ["sstc-*"]\n[patch.crates-io]\n'
  for folder in "$work"/crates/sstc-[a-z]*; do
    name=$(basename "$folder")
    echo "${name%-*} = { path = \"$name\" }"
  done
  sed -n '/^\[profile/,$p' Cargo.toml
} >"$work/crates/Cargo.toml"
cp Cargo.lock "$work/crates"
cargo install --locked --path "$work"/crates/sstc-[0-9]* --root "$work/packages" "${options[@]}"
try_installed packages

cp "$work/kept" target/release/sstc

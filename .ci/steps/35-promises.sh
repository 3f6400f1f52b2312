# What worked with the first release still works: see .ci/promises/README.md.
# PROFILE names the cargo profile whose crates the Rust program is linked with.
apt_install jq
pip_install pycrate
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The workspace has been built, so cargo only says where each library is.
cargo build --locked --quiet --profile "${PROFILE:-release}" --message-format json >"$work/artifacts"
libraries=()
while read -r crate file; do
  libraries+=(--extern "$crate=$file" -L "dependency=$(dirname "$file")/deps" -L "dependency=$(dirname "$file")")
done < <(jq -r 'select(.reason == "compiler-artifact" and (.target.name | test("^(sstc_|num_bigint$)")))
  | "\(.target.name) \(.filenames[] | select(endswith(".rlib")))"' "$work/artifacts")

cd .ci/promises || exit
rustc --edition 2024 --cap-lints allow "${libraries[@]}" -o "$work/program" program/main.rs
"$work/program"

python3 -B ../checks/promises.py "$SSTC"
"$SSTC" port examples/clauses/*.txt --phrases examples/clauses/phrases.toml --out "$work/ported" | tail -n 1
"$SSTC" run "$work/ported" | grep '^3 tests: 3 passed'

passes_with() (
  exec {announcements}< <(exec python3 -B examples/python_ue/ue.py "$@")
  ue=$!
  trap 'kill "$ue"' EXIT
  read -r -t 60 -u "$announcements" _ _ url
  "$SSTC" run specs --test tc_11_3_1 --test tc_11_3_2 --ue "$url" | tail -n 1
)

passes_with
passes_with --real-time

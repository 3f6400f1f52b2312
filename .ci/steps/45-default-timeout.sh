# Without --timeout an endless loop takes a minute to end, which is too long for `cargo test`.
ulimit -v 2000000
output=$(timeout 90 "$SSTC" run compiler/sstc/tests/limits/time.ttcn --test looping || true)
grep 'still running after 60 s' <<<"$output"

# Native code makes no invalid access and loses no memory: on the specs, the examples, and the
# programs that are written or generated to be hard on it.
apt_install valgrind
generated=$(mktemp --suffix .ttcn)
trap 'rm "$generated"' EXIT
SSTC_KEEP=$generated cargo test --locked --release --quiet --test front_door random_programs >/dev/null

memcheck() {
  # A switch of coroutines moves the stack pointer by more than any frame does.
  valgrind --quiet --error-exitcode=99 --leak-check=full --max-stackframe=500000 \
    --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect \
    "$SSTC" run --engine jit "$@" | tail -n 1
}

# Some tests of a stress program end in an error on purpose, which is status 1.
stress() {
  memcheck "$@" || [ $? -eq 1 ]
}

# valgrind has one core for all the threads of a process.
stress "$generated" &
background=$!
memcheck specs
memcheck examples/*.sst
stress --loopback compiler/sstc/tests/programs/engines
wait "$background"

# Native code makes no invalid access and loses no memory, on the specs and the examples.
apt_install valgrind

memcheck() {
  # A switch of coroutines moves the stack pointer by more than any frame does.
  valgrind --quiet --error-exitcode=99 --leak-check=full --max-stackframe=500000 \
    --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect \
    "$SSTC" run --engine jit "$@" | tail -n 1
}

# valgrind has one core for all the threads of a process.
memcheck specs &
specs=$!
memcheck examples/*.sst
wait "$specs"

# The specs catch every fault of the reference UE.
"$SSTC" run specs --mutants | tail -n 3

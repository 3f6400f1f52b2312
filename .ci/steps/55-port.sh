# The standard's own clauses, unedited, port to tests that pass and that catch their faults.
require_shared ts34123
python3 .ci/checks/port.py "$SSTC" "$SHARED/ts34123"

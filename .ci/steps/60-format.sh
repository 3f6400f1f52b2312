# On every ETSI case that parses, formatting is idempotent and changes no token or comment.
require_shared etsi/cases
python3 .ci/checks/format_conformance.py "$SSTC" "$SHARED/etsi/cases"

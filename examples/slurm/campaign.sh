#!/usr/bin/env bash
# Runs a suite as a Slurm job array, one shard for each task, and merges the results.
#
#   campaign.sh SHARDS FOLDER PATH... [OPTION...]
#   campaign.sh 8 out specs --set pdp_type=ipv6
#
# The nodes must see the sources and FOLDER, which gets results.jsonl, junit.xml and report.html.
# SSTC names the binary if it is not on PATH. The exit status is that of `sstc report`.
set -euo pipefail
export SSTC="${SSTC:-sstc}"
[ $# -ge 3 ] || { sed -n '2,8s/^# \?//p' "$0" >&2; exit 2; }
shards=$1 folder=$2
shift 2

# A folder of its own, so that no shard of an earlier campaign can stand in for a lost one.
mkdir -p "$folder"
parts=$(mktemp -d "$folder/shards.XXXXXX")

# A task ends with status 1 when a test fails. The report is what judges the campaign.
sbatch --wait --job-name=sstc --array="1-$shards" --output="$parts/%a.log" /dev/stdin "$parts" "$@" <<'TASK' || true
#!/usr/bin/env bash
parts=$1
shift
exec "$SSTC" run "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --results "$parts/$SLURM_ARRAY_TASK_ID.jsonl"
TASK

exec "$SSTC" report "$parts"/*.jsonl \
  --results "$folder/results.jsonl" --junit "$folder/junit.xml" --html "$folder/report.html"

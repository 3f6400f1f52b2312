# The job array on a one-node Slurm gives the same files as one unsharded run.
apt_install slurmctld slurmd slurm-client munge

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait; rm -rf "$work"' EXIT

export SLURM_CONF="$work/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=ci
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=$(id -un)
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=node Default=YES State=UP
CONF

head -c 64 /dev/urandom >"$work/munge.key"
chmod 600 "$work/munge.key"
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >>"$work/log" 2>&1 &
daemons+=($!)
for _ in $(seq 50); do [ -S "$work/munge.socket" ] || sleep 0.1; done
slurmctld -D >>"$work/log" 2>&1 &
daemons+=($!)
slurmd -D -N node >>"$work/log" 2>&1 &
daemons+=($!)

is_idle() { [ "$(timeout 5 sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
for _ in $(seq 30); do is_idle || sleep 0.5; done
is_idle || { cat "$work/log" >&2; echo "Slurm did not start" >&2; exit 1; }

suite=(specs --set fault=ignores_tft)
timeout 120 examples/slurm/campaign.sh 3 "$work/sharded" "${suite[@]}" || [ $? -eq 1 ]
mkdir "$work/whole"
"$SSTC" run "${suite[@]}" --results "$work/whole/results.jsonl" --junit "$work/whole/junit.xml" \
  --html "$work/whole/report.html" >/dev/null || [ $? -eq 1 ]
for file in results.jsonl junit.xml report.html; do
  cmp "$work/sharded/$file" "$work/whole/$file"
done

#!/usr/bin/env bash
# Tries submit.sh on a real one-node Slurm, and compares its answer with a direct count.
#
#   sudo TETRA=target/release/tetra examples/slurm/try-on-one-node.sh
#
# For Debian, as root; it installs slurm-wlm if that is missing. The daemons run in namespaces of
# their own, where loopback is the only network, and they end with this script.
set -euo pipefail

if [[ ${1:-} != --inside ]]; then
  if ! command -v slurmctld >/dev/null || ! command -v ip >/dev/null; then
    echo "Installing with apt-get: slurm-wlm, munge and iproute2"
    apt-get update && apt-get install -y --no-install-recommends slurm-wlm munge iproute2
  fi
  exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" --inside
fi

work=$(mktemp -d)
trap 'status=$?; ((status == 0)) || tail -n 20 "$work"/*.log "$work"/job/*.log >&2; rm -rf "$work"' EXIT
chmod 755 "$work"
mkdir "$work/state" "$work/spool"
hostname localhost
ip link set lo up
# Slurm looks up IPv4 names only if some address other than 127.0.0.1 is configured.
ip address add 127.0.0.2/8 dev lo

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=tetra
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
CONF

mungekey --create --keyfile="$work/munge.key"
munged --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --log-file="$work/munged.log" --seed-file="$work/munged.seed"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
slurmd -D >"$work/slurmd.log" 2>&1 &

wait_for() {
  for _ in $(seq 120); do
    if "$@" >/dev/null 2>&1; then return; fi
    sleep 1
  done
  echo "timed out waiting for: $*" >&2
  return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }

wait_for node_is_idle
"$(dirname "$0")/submit.sh" 4 "$work/job" diameter 100..400:100
squeue
wait_for test -f "$work/job/result.csv"
cat "$work/job/result.csv"
"${TETRA:-tetra}" diameter 100..400:100 --format csv | diff - "$work/job/result.csv"
echo "Slurm's answer matches a direct count."

#!/usr/bin/env bash
#SBATCH --job-name=tetra-shard
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
# One task of the array that submit.sh makes. Arguments: TETRA SHARDS COMMAND...
set -euo pipefail
tetra=$1 shards=$2
shift 2
exec "$tetra" "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --checkpoint "shard-$SLURM_ARRAY_TASK_ID.tetra"

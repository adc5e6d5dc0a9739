#!/usr/bin/env bash
# Counts on a Slurm cluster: a job array with one shard a task, then a merge once all have succeeded.
#
#   submit.sh SHARDS FOLDER COMMAND...        submit.sh 64 d3000 diameter 3000
#
# The answer appears in FOLDER/result.csv; every node must see FOLDER. After a time limit or a
# failure, run the same line again: each shard resumes from its checkpoint.
#
# TETRA names the binary, if it is not on PATH. CPUS is the cores for each shard (default 1).
# sbatch's own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, work as usual.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS FOLDER COMMAND..." >&2
  exit 2
fi
shards=$1 folder=$2
shift 2
scripts=$(dirname "$(realpath "$0")")
tetra=$(command -v "${TETRA:-tetra}") || { echo "cannot find tetra: put it on PATH, or set TETRA" >&2; exit 2; }
tetra=$(realpath "$tetra")
mkdir -p "$folder"
cd "$folder"

array=$(sbatch --parsable --array="1-$shards" --cpus-per-task="${CPUS:-1}" "$scripts/shard.sbatch" "$tetra" "$shards" "$@")
array=${array%%;*}
merge=$(sbatch --parsable --dependency="afterok:$array" --kill-on-invalid-dep=yes "$scripts/merge.sbatch" "$tetra")
echo "shards: job $array; merge: job ${merge%%;*}; answer: $PWD/result.csv"

#!/usr/bin/env bash
#SBATCH --job-name=tetra-merge
#SBATCH --output=merge.log
# Adds up the shards in this folder. result.csv appears only when it is complete. Argument: TETRA
set -euo pipefail
"$1" merge --format csv shard-*.tetra >result.partial
mv result.partial result.csv

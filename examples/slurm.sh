#!/bin/sh
# Counts a language as a Slurm job array, one shard for each task. Number the tasks from 1.
#
#   sbatch --wait --array=1-64 examples/slurm.sh pnw66 64 pnw -n 66
#   bubble merge pnw66/*.shard
#
# The arguments are a directory that all nodes share, the number of shards, and those of `count`.
# A task that is requeued, or submitted again, resumes from its checkpoint.
#
#SBATCH --job-name=bubble
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -eu

directory=$1 shards=$2 task=$SLURM_ARRAY_TASK_ID
shift 2
mkdir -p "$directory"

exec bubble count "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$task/$shards" \
    --checkpoint "$directory/$task.checkpoint" -o "$directory/$task.shard"

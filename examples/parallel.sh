#!/bin/sh
# Counts a language in shards with GNU parallel, and adds the results up.
#
#   examples/parallel.sh DIRECTORY SHARDS ARGUMENT-OF-COUNT...
#   examples/parallel.sh pnw60 16 pnw -n 60
#
# Run it again after an interruption: each shard resumes from its checkpoint in DIRECTORY.
# For other machines that have `bubble` and share DIRECTORY, set PARALLEL='--workdir . -S HOST,HOST'.
set -eu

if [ "$#" -lt 3 ]; then
    echo "usage: $0 DIRECTORY SHARDS ARGUMENT-OF-COUNT..." >&2
    exit 2
fi
directory=$1 shards=$2
shift 2
mkdir -p "$directory"

seq "$shards" | parallel --quote --halt soon,fail=1 \
    bubble count "$@" --threads 1 --shard "{}/$shards" \
    --checkpoint "$directory/{}.checkpoint" -o "$directory/{}.shard"
bubble merge "$directory"/*.shard

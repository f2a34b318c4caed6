#!/usr/bin/env bash
# Solves a list of files in N parts, one for each task:
#
#   sbatch --array=1-N batch.sbatch N LIST FOLDER [options of LKH batch]
#
# A task that is requeued, or submitted again, skips the files that it has finished.
#SBATCH --job-name=lkh-batch
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
parts=$1 list=$2 folder=$3
shift 3

mkdir -p -- "$folder"
exec "${LKH:-LKH}" batch --list "$list" --part "$SLURM_ARRAY_TASK_ID/$parts" \
	--output "$folder/part-$SLURM_ARRAY_TASK_ID.jsonl" "$@"

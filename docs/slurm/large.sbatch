#!/usr/bin/env bash
# One stage of large.sh. Any stage may be run again.
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
shopt -s nullglob
stage=$1 problem=$2 folder=$3 round=$4 seconds=$5
shift 5
lkh=${LKH:-LKH}
best=$folder/best.tour here=$folder/round-$round

# The ascent is most of the preprocessing, and PI_FILE spares every later job from it.
options=(--set "PI_FILE=$folder/penalties" "$@")

prepare() {
	[[ -e $folder/penalties ]] || exec "$lkh" solve "$problem" --output "$here.tour" "${options[@]}" --set MAX_TRIALS=1
}

search() {
	local task=$here/$SLURM_ARRAY_TASK_ID start=$best attempt=0 spent=0 began
	mkdir -p "$here"
	if [[ -s $task.state ]]; then
		read -r attempt spent began <"$task.state"
	fi
	if [[ -s $task.tour ]]; then
		# The time up to the last saved tour is not spent again.
		local saved
		saved=$(date -r "$task.tour" +%s)
		start=$task.tour spent=$((spent + (saved > ${began:-saved} ? saved - began : 0)))
		echo "Resuming from $start after $spent s"
	fi
	if [[ -s $start ]]; then
		options+=(--set "INITIAL_TOUR_FILE=$start")
	fi
	echo "$((attempt + 1)) $spent $(date +%s)" >"$task.state"
	exec "$lkh" solve "$problem" --time "$((seconds > spent ? seconds - spent : 1))" \
		--seed "$(((SLURM_ARRAY_TASK_ID + 100003 * round + 100000007 * attempt) % 2 ** 31))" \
		--set "OUTPUT_TOUR_FILE=$task.tour" --output "$task.tour" "${options[@]}"
}

merge() {
	local tours=("$here"/*.tour "$folder"/round-0.tou[r] "$folder"/best.tou[r])
	exec "$lkh" merge "$problem" "${tours[@]}" --output "$best" "${options[@]}"
}

case $stage in
prepare | search | merge) "$stage" ;;
*) echo "Unknown stage: $stage" >&2 && exit 1 ;;
esac

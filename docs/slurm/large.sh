#!/usr/bin/env bash
# Submits the jobs for one large problem, and prints their ids. The result is FOLDER/best.tour.
# Options for sbatch go in SBATCH_* variables, and CPUS is the number of cores for each job.
# Each job asks for its own time limit, unless SBATCH_TIMELIMIT sets one for all.
set -euo pipefail

if (($# < 5)) || ! [[ "$3 $4 $5" =~ ^[1-9][0-9]*\ [1-9][0-9]*\ [1-9][0-9]*$ ]]; then
	echo "Usage: $0 PROBLEM FOLDER TASKS ROUNDS SECONDS [options of LKH solve]" >&2
	exit 1
fi
problem=$(realpath -e -- "$1") folder=$(realpath -m -- "$2") tasks=$3 rounds=$4 seconds=$5
shift 5
options=("$@")
mkdir -p "$folder/logs"

# Generous limits, in minutes. Work without a budget grows with the problem, for which the file's size stands.
bytes=$(wc -c <"$problem")
declare -A minutes=(
	[prepare]=$((15 + bytes / 100000))
	[search]=$(((seconds + 59) / 60 + 5 + bytes / 2000000))
	[merge]=$((15 + bytes / 100000 + tasks * (1 + bytes / 1000000) / 30))
)

# submit STAGE ROUND [options of sbatch]
submit() {
	local id limit=${SBATCH_TIMELIMIT:-${minutes[$1]}}
	id=$(sbatch --parsable --job-name="lkh-$1" --cpus-per-task="${CPUS:-1}" --output="${folder//%/%%}/logs/$1-$2-%j.log" \
		--time="$limit" --kill-on-invalid-dep=yes "${@:3}" \
		"$(dirname "$0")/large.sbatch" "$1" "$problem" "$folder" "$2" "$seconds" "${options[@]}")
	last=${id%%;*}
	echo "$1 $2 $last"
}

submit prepare 0
for ((round = 1; round <= rounds; round++)); do
	submit search "$round" --dependency="afterok:$last" --array="1-$tasks"
	# A task that was cancelled still adds the tour that it had saved.
	submit merge "$round" --dependency="afterany:$last"
done

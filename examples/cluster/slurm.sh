#!/usr/bin/env bash
# Submits a Slurm job array that enumerates or counts a formula's models in shards,
# and a job that then verifies the shards together. With indices, it runs only those
# shards before verifying all. It does not wait for the jobs.
# docs/reference/cluster.md lists the SATCERT_ settings.
set -euo pipefail

if [[ $# -lt 3 || ! $3 =~ ^[1-9][0-9]*$ ]]; then
	echo "usage: $0 FORMULA DIRECTORY SHARDS [INDEX...]" >&2
	exit 2
fi
[[ -r $1 ]] || { echo "$0: cannot read $1" >&2; exit 2; }
mkdir -p "$2"
formula=$(realpath "$1") directory=$(realpath "$2") shards=$3
shift 3
indices=$(IFS=,; echo "${*:-0-$((shards - 1))}")
here=$(dirname "$(realpath "$0")")

# --parsable prints the job's ID, and on some sites a semicolon and the cluster.
submit() { sbatch --parsable --chdir="$directory" "$@" "$formula" "$shards" | cut -d';' -f1; }

array=$(submit --array="$indices" "$here/shard.sbatch")
# An earlier report must not pass for this run's while the jobs wait.
rm -f "$directory/verify.log"
# afterany, so that the verifier also runs after a failed shard, and names it.
verify=$(submit --dependency="afterany:$array" "$here/verify.sbatch")
echo "job $array makes the shards, then job $verify writes $directory/verify.log"

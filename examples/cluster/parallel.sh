#!/usr/bin/env bash
# Enumerates or counts a formula's models in shards with GNU parallel, then verifies
# the shards together. With indices, it runs only those shards before verifying all.
# The exit code is the verifier's. docs/reference/cluster.md lists the SATCERT_ settings.
set -euo pipefail

if [[ $# -lt 3 || ! $3 =~ ^[1-9][0-9]*$ ]]; then
	echo "usage: $0 FORMULA DIRECTORY SHARDS [INDEX...]" >&2
	exit 2
fi
formula=$1 directory=$2 shards=$3
shift 3
for program in parallel satcert satcert-verify; do
	command -v "$program" >/dev/null || { echo "$0: $program is not on the PATH" >&2; exit 2; }
done
[[ -r $formula ]] || { echo "$0: cannot read $formula" >&2; exit 2; }
indices=${*:-$(seq 0 $((shards - 1)))}
mkdir -p "$directory"

# The paths go in as arguments, because parallel quotes those for the shell.
# A failed shard does not stop the script: the verifier names it.
printf '%s\n' $indices |
	parallel --joblog "$directory/jobs.log" \
		satcert "${SATCERT_COMMAND:-enumerate}" {1} ${SATCERT_METHOD:+--method "$SATCERT_METHOD"} ${SATCERT_FLAGS:-} \
		--quiet --shard {3}/"$shards" -o {2}/shard-{3}-of-"$shards".jsonl.zst \
		::: "$formula" ::: "$directory" :::: - >/dev/null ||
	echo "$0: some shards failed; see $directory/jobs.log" >&2

exec satcert-verify ${SATCERT_VERIFY_FLAGS:-} "$formula" "$directory"/shard-*-of-"$shards".jsonl.zst

#!/bin/sh
# Usage: is-minimal.sh CORE.cnf
#
# Has cake_lpr check that a core is satisfiable without each of its clauses in turn.
set -eu
rest=$(mktemp)
trap 'rm "$rest"' EXIT

clauses=$(awk '$1 == "p" { print $4 }' "$1")
for clause in $(seq "$clauses"); do
	awk -v out="$clause" '$1 == "p" { print $1, $2, $3, $4 - 1 } $1 ~ /^-?[0-9]/ && ++id != out' "$1" > "$rest"
	if ! "$(dirname "$0")/has-model.sh" "$rest" > /dev/null; then
		echo "no model is verified without clause $clause" >&2
		exit 1
	fi
done
echo "verified: it has a model without any one of its $clauses clauses"

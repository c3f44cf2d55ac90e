#!/bin/sh
# Usage: has-model.sh FORMULA.cnf
#
# Has cake_lpr check that a formula is satisfiable. The formula has one clause on each
# line. The proof starts from no clause at all, adds each literal of satcert's model as a
# unit, and then derives each clause from one of those.
set -eu
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

awk '$1 == "p" { print "p cnf", $3, 0 }' "$1" > "$work/empty.cnf"
satcert solve -q "$1" | awk '
	$1 == "v" { for (i = 2; i <= NF; i++) if ($i != 0) { unit[$i] = ++id; print id, $i, 0, 0 } }
	$1 ~ /^-?[0-9]/ { for (i = 1; i < NF; i++) if ($i in unit) { id++; print id, $0, unit[$i], 0; next } }
' - "$1" > "$work/model.lpr"
cake_lpr "$work/empty.cnf" "$work/model.lpr" "$1" | grep -x 's VERIFIED TRANSFORMATION'

package main

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// A completeRow is a formula whose models are all listed.
type completeRow struct {
	input
	models int
	goal   target
}

var completeEnumerations = []completeRow{
	{"queens 12", 14_200, noSlower},
	{"latin 5", 161_280, noSlower},
	{"satlib/flat30-2.cnf", 3636, noTarget},
	{"satlib/jnh1.cnf", 11_711, noTarget},
	{"satlib/jnh201.cnf", 64_976_258, noTarget},
	{"model-counting/blasted_case110.cnf", 16_384, noTarget},
	{"feature-models/FinancialServices01-Nieke2018-2017-05-22.dimacs", 430, noTarget},
}

func completeRows(b *bench) error {
	b.page.paragraph("`enumerate` writes every model with its proof, and `clasp -q` prints nothing. " +
		"The verifier and clasp must count the same number of models.")
	return tabulate(b, comparisonHeader, completeEnumerations, func(row completeRow, path string) ([]line, error) {
		enumerate := b.enumerate(path, 0)
		if _, err := b.expectModels(b.verifyStream(path, enumerate), row.models); err != nil {
			return nil, err
		}
		if err := b.sameCount(path, 0, row.models); err != nil {
			return nil, err
		}
		work := fmt.Sprintf("`enumerate` all %s models of %v", grouped(row.models), row.input)
		return b.duel(work, enumerate, "clasp -q", clasp(path, 0, "-q"), row.goal)
	})
}

func cubeRows(b *bench) error {
	const formula input = "matched 30"
	path, err := b.file(formula)
	if err != nil {
		return err
	}
	ours, theirs := b.enumerate(path, 0).with("--cubes", "--search"), peer("tabularallsat", "-q", path).exiting(unsatisfiable)
	checked, err := b.report(b.verifyStream(path, ours))
	if err != nil {
		return err
	}
	work := "`enumerate --cubes --search` of " + formula.String()
	lines, err := b.duel(work, ours, theirs.Words[0], theirs, noSlower)
	b.page.table(comparisonHeader, lines)
	if err != nil || !theirs.installed() {
		return err
	}
	certificate, err := ours.output(b.ctx)
	listing, theirError := theirs.output(b.ctx)
	if err := cmp.Or(err, theirError); err != nil {
		return err
	}
	ourCubes := strings.Count(certificate, `"cube":`) + strings.Count(certificate, `"model":`)
	listed, total, _ := strings.Cut(listing, "s MODEL COUNT")
	theirCubes := strings.Count(strings.TrimSpace(listed), "\n") + 1
	b.page.table(line{"Work", "Cubes", "`tabularallsat`", "Target", "Result"}, []line{
		{work, grouped(ourCubes), grouped(theirCubes), "no more", b.page.judge(ourCubes <= theirCubes)},
	})
	return agree("the number of models", strconv.Itoa(checked.Models), theirs.Words[0], strings.TrimSpace(total))
}

// startRows times a formula so small that only starting and ending count.
func startRows(b *bench) error {
	const triangle = "p cnf 3 3\n1 2 0\n2 3 0\n1 3 0\n"
	path := b.path("triangle.cnf")
	if err := os.WriteFile(path, []byte(triangle), 0o666); err != nil {
		return err
	}
	lines, err := b.duel("`count` of three clauses", b.satcert("count", path), "clasp -q", clasp(path, 1, "-q"), slower(2))
	b.page.table(comparisonHeader, lines)
	return err
}

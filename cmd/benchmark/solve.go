package main

import (
	"fmt"
	"os"
	"regexp"
)

func solvingRows(b *bench) error {
	const folder input = "satlib/*.cnf"
	inputs, err := b.files(folder)
	if len(inputs) == 0 {
		return err
	}
	b.page.paragraph("satcert's time includes checking its proof. CaDiCaL rejects the `%%` line that ends some SATLIB files, so it " +
		"reads copies without it. The statuses must agree. The time is the sum of the files' medians, and the memory is the largest.")
	var ours, theirs, oursSlowest, theirsOnIt figure
	var slowest input
	for _, each := range inputs {
		figures, err := b.raceSolvers(each)
		if err != nil {
			return fmt.Errorf("%v: %w", each, err)
		}
		ours, theirs = ours.then(figures[0]), theirs.then(figures[1])
		if figures[0].time > oursSlowest.time {
			slowest, oursSlowest, theirsOnIt = each, figures[0], figures[1]
		}
	}
	b.page.table(comparisonHeader, []line{
		b.page.compare(fmt.Sprintf("`solve`, the %d files %v", len(inputs), folder), ours, "cadical -q -n", theirs, slower(3)),
		b.page.compare(fmt.Sprintf("the slowest of them, %v", slowest), oursSlowest, "cadical -q -n", theirsOnIt, noTarget),
	})
	return nil
}

func (b *bench) raceSolvers(formula input) ([]figure, error) {
	path, err := b.file(formula)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	cleaned := b.path("cleaned.cnf")
	if err := os.WriteFile(cleaned, withoutTrailer(text), 0o666); err != nil {
		return nil, err
	}
	if err := b.sameStatus(b.solve(path), cadical(cleaned)); err != nil {
		return nil, err
	}
	return b.race(b.solve(path), cadical(cleaned))
}

var trailer = regexp.MustCompile(`(?ms)^%.*`)

func withoutTrailer(text []byte) []byte { return trailer.ReplaceAll(text, nil) }

package main

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

type classificationRow struct {
	input
	class  string
	goal   target
	memory float64 // the most memory, as a multiple of the file's size, if there is a target
}

var classifications = []classificationRow{
	{"horn 1000000 3000000", "horn", faster(5), 4},
	{"matched 1000000", "matched", slower(2), 0},
}

func classificationRows(b *bench) error {
	b.page.paragraph("`classify` finds the witness and checks it. The verdict must be yes, and `solve` must give CaDiCaL's status.")
	var memoryLines []line
	err := tabulate(b, comparisonHeader, classifications, func(row classificationRow, path string) ([]line, error) {
		if err := b.expectVerdict(path, row.class, certificate.Yes); err != nil {
			return nil, err
		}
		if err := b.sameStatus(b.solve(path), cadical(path)); err != nil {
			return nil, err
		}
		figures, err := b.race(b.classify(path, row.class), cadical(path))
		if err != nil {
			return nil, err
		}
		work := fmt.Sprintf("`classify --class %s`, %v", row.class, row.input)
		size, err := fileSize(path)
		if peak := figures[0].peak; row.memory > 0 {
			memoryLines = append(memoryLines, append(line{work, memory(peak), memory(size)}, b.page.bound(float64(peak), float64(size), row.memory)...))
		}
		return []line{b.page.compare(work, figures[0], "cadical -q -n", figures[1], row.goal)}, err
	})
	b.page.table(line{"Work", "Memory", "File", "Ratio", "Target", "Result"}, memoryLines)
	return err
}

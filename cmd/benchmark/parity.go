package main

import (
	"fmt"
	"time"
)

const firstParityModel = 100 * time.Millisecond

func parityRows(b *bench) error {
	b.page.paragraph("The whole process, up to its first model. `solve` checks that model, and tries a short search first.")
	header := line{"Work", "Time", "Target", "Result"}
	return tabulate(b, header, []input{"parity 300 290"}, func(formula input, path string) ([]line, error) {
		enumerate := b.enumerate(path, 1)
		if _, err := b.expectModels(b.verifyStream(path, enumerate), 1); err != nil {
			return nil, err
		}
		figures, err := b.race(enumerate, b.solve(path))
		if err != nil {
			return nil, err
		}
		var lines []line
		for index, work := range []string{"`enumerate --limit 1`", "`solve`"} {
			taken := figures[index].time
			lines = append(lines, line{fmt.Sprintf("%s, %v", work, formula), duration(taken), duration(firstParityModel), b.page.judge(taken <= firstParityModel)})
		}
		return lines, nil
	})
}

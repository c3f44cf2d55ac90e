package main

import (
	"fmt"
	"regexp"
)

const choiceSamples = 20

var (
	choicesLine = regexp.MustCompile(`(?m)^c choices (\d+)`)

	// Densities are in hundredths of a clause for each variable.
	choiceDensities = []int{200, 210, 220, 230, 240, 250, 260, 280, 300}
	choiceSizes     = []int{1000, 2000, 20_000}
)

func choiceRows(b *bench) error {
	b.page.paragraph("`solve --method davis-putnam` on `renamed-horn n m`, seeds 1 to %d. Rauzy reports that such formulas of 1,000 and "+
		"2,000 variables need no choice below 2.3 clauses a variable. Each cell gives how many needed none, then the median "+
		"number of choices.", choiceSamples)
	header := line{"m/n"}
	for _, size := range choiceSizes {
		header = append(header, "n = "+grouped(size))
	}
	var lines []line
	for _, density := range choiceDensities {
		cells := line{fmt.Sprintf("%.1f", float64(density)/100)}
		for _, size := range choiceSizes {
			choices, err := sample(b, generated("renamed-horn", size, size*density/100), choiceSamples, func(path string) (int, error) {
				// Setting every variable of the unrenamed formula true satisfies it.
				return b.number(b.solve(path, "--method", "davis-putnam").exiting(satisfiable), choicesLine)
			})
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%d of %d; %s", occurrences(choices, 0), choiceSamples, grouped(median(choices))))
		}
		lines = append(lines, cells)
	}
	b.page.table(header, lines)
	return nil
}

func occurrences[T comparable](values []T, wanted T) (count int) {
	for _, value := range values {
		if value == wanted {
			count++
		}
	}
	return count
}

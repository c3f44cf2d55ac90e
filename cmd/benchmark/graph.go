package main

import (
	"fmt"
	"strings"
	"time"
)

const (
	graphSamples    = "1000"
	mostBeyondCount = time.Second
)

var sampledFormulas = []input{"feature-models/automotive01-Kowal2016.dimacs", "feature-models/BusyBox-Berger2013-1.18.0.dimacs"}

func graphRows(b *bench) error {
	b.page.paragraph("Each is a count and then more, all of it checked. The time beyond is that over a plain `count`.")
	return tabulate(b, line{"Work", "Formula", "Time", "Memory", "Count's time", "Beyond", "Target", "Result"}, sampledFormulas, b.timeBeyondCount)
}

func (b *bench) timeBeyondCount(formula input, path string) (lines []line, err error) {
	works := [][]string{{"count"}, {"count", "--each"}, {"sample", "--samples", graphSamples}}
	var commands []command
	for _, work := range works {
		commands = append(commands, b.satcert(work...).with(path))
	}
	figures, err := b.race(commands...)
	if err != nil {
		return nil, err
	}
	for index, ours := range figures[1:] {
		beyond := max(ours.time-figures[0].time, 0)
		lines = append(lines, line{
			fmt.Sprintf("`%s`", strings.Join(works[index+1], " ")), formula.String(), duration(ours.time), memory(ours.peak),
			duration(figures[0].time), duration(beyond), "at most " + duration(mostBeyondCount), b.page.judge(beyond <= mostBeyondCount),
		})
	}
	return lines, nil
}

package main

import (
	"fmt"
	"strings"
	"time"
)

const (
	provedFormula input = "matched 100"
	provedModels        = 1_000_000
	provedWithin        = time.Minute
)

// provedRows measures the checker that proofs/formal builds, as it reads a list from a pipe.
func provedRows(b *bench) error {
	if !peer("satcert-proved").installed() {
		b.page.paragraph("Left out, because it is not on the PATH: `satcert-proved`.")
		return nil
	}
	b.page.paragraph("The time is for %s models. The memory is for %s models and for those.", grouped(provedModels), grouped(fewModels))
	header := line{"Work", "Time", "Target", "Result", "Memory", "Ratio", "Target", "Result"}
	return tabulate(b, header, []input{provedFormula}, b.raceProved)
}

func (b *bench) raceProved(formula input, path string) ([]line, error) {
	check := func(models int) command {
		return command{Words: []string{"satcert-proved", path, "-"}, Feed: b.enumerate(path, models).Words}
	}
	answer, err := check(provedModels).output(b.ctx)
	if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(answer, fmt.Sprintf("accepted: %d models", provedModels)) {
		return nil, fmt.Errorf("satcert-proved says %q", answer)
	}
	figures, err := b.race(check(fewModels), check(provedModels))
	if err != nil {
		return nil, err
	}
	few, many := figures[0], figures[1]
	timing := line{"`satcert-proved`, " + formula.String(), duration(many.time), "at most " + duration(provedWithin), b.page.judge(many.time <= provedWithin)}
	return []line{append(timing, b.page.memoryGrowth(few, many, sameMemory)...)}, nil
}

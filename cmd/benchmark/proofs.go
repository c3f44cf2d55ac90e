package main

import (
	"fmt"
	"os"
	"regexp"
	"time"
)

// A proofRow is a format that CaDiCaL writes, and the checker to race on it.
type proofRow struct {
	input
	format  string
	flags   []string
	checker command
	goal    target
}

var proofRows = []proofRow{
	{"satlib/hole9.cnf", "DRAT", nil, peer("drat-trim"), noSlower},
	{"satlib/hole9.cnf", "LRAT", []string{"--lrat"}, peer("lrat-trim").exiting(unsatisfiable), slower(1.5)},
}

func auditRows(b *bench) error {
	b.page.paragraph("The proofs are CaDiCaL's, in binary. `audit` checks every step, and the peers those that the empty clause needs.")
	return tabulate(b, comparisonHeader, proofRows, b.raceCheckers)
}

var verified = regexp.MustCompile(`(?m)^\r?s VERIFIED`)

func (b *bench) raceCheckers(row proofRow, path string) ([]line, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	formula, proof := b.path("cleaned.cnf"), b.path("proof")
	if err := os.WriteFile(formula, withoutTrailer(text), 0o666); err != nil {
		return nil, err
	}
	defer os.Remove(proof)
	prove := peer("cadical", "-q").with(row.flags...).with(formula, proof).exiting(unsatisfiable)
	if _, err := prove.execute(b.ctx, nil); err != nil {
		b.page.paragraph("Left out, because no `cadical` that writes %s is installed: %v.", row.format, row.input)
		return nil, b.ctx.Err()
	}
	theirs := row.checker.with(formula, proof)
	if theirs.installed() {
		if said, err := theirs.output(b.ctx); err != nil {
			return nil, err
		} else if !verified.MatchString(said) {
			return nil, fmt.Errorf("%s does not verify the proof", theirs.Words[0])
		}
	}
	work := fmt.Sprintf("`audit` of the %s proof of %v", row.format, row.input)
	return b.duel(work, b.satcert("audit", formula, "--proof", proof), theirs.Words[0], theirs, row.goal)
}

// memoryRows stops a search that is far from its end, early and late.
func memoryRows(b *bench) error {
	const (
		formula     input = "pigeonhole 14"
		early, late       = 5 * time.Second, 20 * time.Second
		mostBytes         = 100e6
		mostGrowth        = 1.5
	)
	path, err := b.file(formula)
	if err != nil {
		return err
	}
	b.page.paragraph("Each search is stopped by its time limit, and is run once.")
	seconds := func(limit time.Duration) string { return fmt.Sprint(limit.Seconds()) }
	searches := []command{
		b.solve(path, "--timeout", seconds(early)).exiting(undecided),
		b.solve(path, "--timeout", seconds(late)).exiting(undecided),
		peer("kissat", "-q", "--time="+seconds(late), path).exiting(0, unsatisfiable),
	}
	peaks := make([]int64, len(searches))
	for index, search := range searches {
		if !search.installed() {
			continue
		}
		used, err := search.measure(b.ctx)
		if err != nil {
			return err
		}
		peaks[index] = used.Peak
	}
	work := fmt.Sprintf("`solve` of %v for %s s", formula, seconds(late))
	result := "not measured"
	if peaks[1] > 0 {
		result = b.page.judge(peaks[1] <= mostBytes)
	}
	b.page.table(line{"Work", "Memory", "`kissat`", "Target", "Result"}, []line{
		{work, memory(peaks[1]), memory(peaks[2]), memory(mostBytes), result},
	})
	b.page.table(line{"Work", "Memory", "Growth since", "Target", "Result"}, []line{
		append(line{"the same for " + seconds(early) + " s", memory(peaks[0])}, b.page.bound(float64(peaks[1]), float64(peaks[0]), mostGrowth)...),
	})
	return nil
}

package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// The sizes that a family is compared at, and how much more the larger may take.
const (
	smallSize, largeSize = 100_000, 1_000_000
	mostTime, mostMemory = 20, 12

	fewModels, manyModels = 100_000, 10_000_000
	// sameMemory leaves room for when the garbage collector happens to run.
	sameMemory = 1.25
)

// A growthRow's family is enumerated, or classified if the row names a class.
type growthRow struct {
	family        string
	limit, models int
	class         string
}

func (r growthRow) source() input { return generated(r.family, smallSize) }

var growths = []growthRow{
	{family: "horn-ladder", models: 2},
	{family: "horn-dead-chain", models: 1},
	{family: "matched", limit: 10, models: 10},
	{family: "horn-mu-chain", class: "minimally-unsatisfiable"},
}

// The last of these is in no class, so it goes by search.
var streams = []input{"matched 100", "uniform 100 140 3", "horn 100 600", "uniform 200 700 3"}

func scaleRows(b *bench) error {
	b.page.paragraph("From n = %s to n = %s variables. `enumerate` lists every model, but only the first 10 of `matched`.", grouped(smallSize), grouped(largeSize))
	header := line{"Work", "Time", "Ratio", "Target", "Result", "Memory", "Ratio", "Target", "Result"}
	err := tabulate(b, header, growths, func(row growthRow, _ string) ([]line, error) { return b.raceSizes(row) })
	if err != nil {
		return err
	}
	b.page.paragraph("From %s to %s models. `verify` reads them from a pipe, and its memory is measured alone.", grouped(fewModels), grouped(manyModels))
	return tabulate(b, line{"Work", "Memory", "Ratio", "Target", "Result"}, streams, b.raceLengths)
}

func (b *bench) raceSizes(row growthRow) ([]line, error) {
	var provers, verifiers []command
	for _, size := range []int{smallSize, largeSize} {
		path, err := b.file(generated(row.family, size))
		if err != nil {
			return nil, err
		}
		proof := path + ".certificate"
		defer os.Remove(proof)
		prove, err := b.proveOnce(row, path, proof)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", generated(row.family, size), err)
		}
		provers, verifiers = append(provers, prove), append(verifiers, b.verify(path, proof))
	}
	figures, err := b.race(slices.Concat(provers, verifiers)...)
	if err != nil {
		return nil, err
	}
	work := "`enumerate`"
	if row.class != "" {
		work = "`classify --class " + row.class + "`"
	}
	growth := func(work string, small, large figure) line {
		return slices.Concat(
			line{work + ", `" + row.family + " n`", duration(small.time) + " to " + duration(large.time)},
			b.page.bound(float64(large.time), float64(small.time), mostTime),
			b.page.memoryGrowth(small, large, mostMemory))
	}
	return []line{growth(work, figures[0], figures[1]), growth("`verify`", figures[2], figures[3])}, nil
}

// proveOnce writes the certificate, checks its answer, and returns the command to time.
func (b *bench) proveOnce(row growthRow, formula, proof string) (command, error) {
	prove := b.enumerate(formula, row.limit)
	if row.class != "" {
		prove = b.classify(formula, row.class)
	}
	if _, err := prove.with("-o", proof).output(b.ctx); err != nil {
		return command{}, err
	}
	checked, err := b.expectModels(b.verify(formula, proof), row.models)
	if err == nil && row.class != "" && !slices.Contains(checked.Verdicts, verdict{row.class, certificate.Yes}) {
		err = fmt.Errorf("the verdicts are %v, not %s", checked.Verdicts, row.class)
	}
	return prove, err
}

func (b *bench) raceLengths(formula input, path string) ([]line, error) {
	few, many := b.enumerate(path, fewModels), b.enumerate(path, manyModels)
	if _, err := b.expectModels(b.verifyStream(path, many), manyModels); err != nil {
		return nil, err
	}
	figures, err := b.race(few, many, b.verifyStream(path, few), b.verifyStream(path, many))
	if err != nil {
		return nil, err
	}
	return []line{
		append(line{"`enumerate`, " + formula.String()}, b.page.memoryGrowth(figures[0], figures[1], sameMemory)...),
		append(line{"`verify`, " + formula.String()}, b.page.memoryGrowth(figures[2], figures[3], sameMemory)...),
	}, nil
}

func (p *page) memoryGrowth(small, large figure, most float64) line {
	return append(line{memory(small.peak) + " to " + memory(large.peak)}, p.bound(float64(large.peak), float64(small.peak), most)...)
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
)

const (
	shardCount    = 8
	mostImbalance = 2
)

// Each of these has a few million models.
var shardedFormulas = []input{"matched 27", "uniform 30 42 3", "horn 48 288"}

func shardRows(b *bench) error {
	b.page.paragraph("Every model, in %d shards that are verified together. The total must be clasp's.", shardCount)
	header := line{"Formula", "Models", "Smallest shard", "Largest shard", "Largest over mean", "Target", "Result"}
	return tabulate(b, header, shardedFormulas, b.balance)
}

func (b *bench) balance(formula input, path string) ([]line, error) {
	var certificates []string
	var counts []int
	for index := range shardCount {
		certificate := b.path(fmt.Sprintf("shard-%d.jsonl", index))
		defer os.Remove(certificate)
		if _, err := b.enumerate(path, 0).with("--shard", fmt.Sprintf("%d/%d", index, shardCount), "-o", certificate).output(b.ctx); err != nil {
			return nil, err
		}
		// One shard alone is sound but leaves the others missing.
		alone, err := b.report(b.verify(path, certificate).exiting(undecided))
		if err != nil {
			return nil, err
		}
		certificates, counts = append(certificates, certificate), append(counts, alone.Models)
	}
	total := 0
	for _, count := range counts {
		total += count
	}
	together, err := b.report(b.verify(path, certificates...))
	if err == nil && !together.Complete {
		err = errors.New("the shards together are not complete")
	}
	if err = cmp.Or(err, agree("the number of models", together.Models, "the sum of its shards", total), b.sameCount(path, 0, total)); err != nil {
		return nil, err
	}
	cells := line{formula.String(), grouped(total), grouped(slices.Min(counts)), grouped(slices.Max(counts))}
	return []line{append(cells, b.page.bound(float64(slices.Max(counts)), float64(total)/shardCount, mostImbalance)...)}, nil
}

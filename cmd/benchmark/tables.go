package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"time"
)

const linux input = "feature-models/Linux-2.6.33.3.dimacs"

// tablesRows counts Linux whole and in shards. Each run is long, so each is made once.
func tablesRows(b *bench) error {
	const mostTime, mostMemory = 20 * time.Minute, 8e9
	const shards, mostOverhead = 4, 1.5
	if !b.has(linux) {
		return nil
	}
	path, _ := b.file(linux) // it is in the corpus
	whole, counted, err := b.countInto(path, "whole")
	if err != nil {
		return err
	}
	defer os.Remove(whole)
	models, checked, err := b.checkTables(path, whole)
	if err != nil {
		return err
	}
	b.page.paragraph("%v has a count of %d digits. Every figure is of one run.", linux, len(models))
	b.page.table(line{"Work", "Time", "Memory", "Target", "Result"}, []line{
		{"`count`, with its certificate", duration(counted.Time), memory(counted.Peak), "20 minutes and 8 GB", b.page.judge(counted.Time <= mostTime && counted.Peak <= mostMemory)},
		{"`verify`", duration(checked), unknown, "", ""},
	})

	var certificates []string
	var times []time.Duration
	var total time.Duration
	for index := range shards {
		certificate, used, err := b.countInto(path, fmt.Sprint(index), "--shard", fmt.Sprintf("%d/%d", index, shards))
		if err != nil {
			return err
		}
		defer os.Remove(certificate)
		certificates, times, total = append(certificates, certificate), append(times, used.Time), total+used.Time
	}
	sum, _, err := b.checkTables(path, certificates...)
	if err != nil {
		return err
	}
	longest, shortest := slices.Max(times), slices.Min(times)
	b.page.table(line{"In 4 shards", "Time", "Ratio", "Target", "Result"}, []line{
		append(line{"All, over the whole", duration(total)}, b.page.bound(float64(total), float64(counted.Time), mostOverhead)...),
		append(line{"The longest, over the shortest", duration(longest)}, b.page.bound(float64(longest), float64(shortest), mostImbalance)...),
	})
	return agree("the sum of the shards", sum, "the whole count", models)
}

func (b *bench) countInto(formula, name string, flags ...string) (certificate string, used usage, err error) {
	certificate = b.path("count-" + name + ".jsonl.zst")
	used, err = b.satcert("count", formula, "-o", certificate).with(flags...).measure(b.ctx)
	return certificate, used, err
}

// checkTables returns the count that the certificates prove.
func (b *bench) checkTables(formula string, certificates ...string) (models string, elapsed time.Duration, err error) {
	start := time.Now()
	text, err := b.verify(formula, certificates...).with("--max-work", "10T", "--expect", "complete").output(b.ctx)
	var report struct {
		Models string `json:"models"`
	}
	if err == nil {
		err = json.Unmarshal([]byte(text), &report)
	}
	return report.Models, time.Since(start), err
}

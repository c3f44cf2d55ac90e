package main

import (
	"fmt"
	"slices"
	"strings"
)

const (
	fewRecords, manyRecords = 100, 1000
	// mostRecordsTime allows a fifth more than time in proportion.
	mostRecordsTime = 1.2 * manyRecords / fewRecords
)

func archiveRows(b *bench) error {
	const formula input = "uniform 40 100 3"
	var checks []command
	for _, records := range []int{fewRecords, manyRecords} {
		folder := b.path(fmt.Sprint("archive-", records))
		_, err := sample(b, formula, records, func(path string) (string, error) { return b.satcert("count", path, "--archive", folder).output(b.ctx) })
		if err != nil {
			return err
		}
		check := b.verify(folder)
		if report, err := check.output(b.ctx); err != nil || !strings.Contains(report, fmt.Sprintf(`"records":%d,`, records)) {
			return fmt.Errorf("the archive of %d runs does not pass with as many records: %v", records, err)
		}
		checks = append(checks, check)
	}
	figures, err := b.race(checks...)
	if err != nil {
		return err
	}
	few, many := figures[0].time, figures[1].time
	b.page.paragraph("From %s to %s records, each the count of %v with a seed of its own.", grouped(fewRecords), grouped(manyRecords), formula)
	cells := slices.Concat(line{"`satcert-verify DIR`", duration(few) + " to " + duration(many)}, b.page.bound(float64(many), float64(few), mostRecordsTime))
	b.page.table(line{"Work", "Time", "Ratio", "Target", "Result"}, []line{cells})
	return nil
}

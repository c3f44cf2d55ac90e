package main

import (
	"bytes"
	"slices"
	"time"
)

const delayModels = 1000

var delays = []input{
	"matched 100", "matched 1000", "matched 10000", "matched 100000",
	"uniform 100 140 3", "uniform 1000 1400 3", "uniform 10000 14000 3", "uniform 100000 140000 3",
	"horn 100 600", "horn 1000 6000", "horn 10000 60000", "horn 100000 600000",
}

func delayRows(b *bench) error {
	b.page.paragraph("The first %s models, as a reader of the pipe sees them. The first model's time includes starting the process "+
		"and reading the formula. Output is buffered in 64 KB blocks, and the models of one block arrive together. So on small "+
		"formulas the median gap is 0, and the longest is the time to fill a block. Gaps in time also include the scheduler's "+
		"pauses. The gap in steps is the verifier's `longest_gap`, which depends on neither and "+
		"also counts the steps before the first model.", grouped(delayModels))
	header := line{"Formula", "Guarantee", "First model", "Median gap", "Mean gap", "Longest gap", "Longest gap in steps"}
	return tabulate(b, header, delays, b.watchDelay)
}

func (b *bench) watchDelay(formula input, path string) ([]line, error) {
	enumerate := b.enumerate(path, delayModels)
	checked, err := b.expectModels(b.verifyStream(path, enumerate), delayModels)
	if err != nil {
		return nil, err
	}
	var columns [4][]time.Duration
	for range b.runs {
		start := time.Now()
		watcher := &modelWatcher{now: func() time.Duration { return time.Since(start) }}
		if _, err := enumerate.execute(b.ctx, watcher); err != nil {
			return nil, err
		}
		if err := agree("the number of model lines", len(watcher.arrivals), "the verifier", checked.Models); err != nil {
			return nil, err
		}
		for column, value := range summarizeArrivals(watcher.arrivals) {
			columns[column] = append(columns[column], value)
		}
	}
	cells := line{formula.String(), checked.Guarantee}
	for _, values := range columns {
		cells = append(cells, duration(median(values)))
	}
	return []line{append(cells, grouped(checked.LongestGap))}, nil
}

// A modelWatcher notes when each line that holds a model has arrived whole.
type modelWatcher struct {
	now      func() time.Duration
	pending  []byte
	arrivals []time.Duration
}

func (w *modelWatcher) Write(block []byte) (int, error) {
	arrival := w.now()
	for piece := range bytes.Lines(block) {
		w.pending = append(w.pending, piece...)
		if piece[len(piece)-1] != '\n' {
			break
		}
		if bytes.Contains(w.pending, []byte(`"model":`)) {
			w.arrivals = append(w.arrivals, arrival)
		}
		w.pending = w.pending[:0]
	}
	return len(block), nil
}

// summarizeArrivals gives the first of two or more arrivals, then the median, the
// mean and the longest of the gaps between them.
func summarizeArrivals(arrivals []time.Duration) [4]time.Duration {
	gaps := make([]time.Duration, len(arrivals)-1)
	for index := range gaps {
		gaps[index] = arrivals[index+1] - arrivals[index]
	}
	mean := (arrivals[len(gaps)] - arrivals[0]) / time.Duration(len(gaps))
	return [4]time.Duration{arrivals[0], median(gaps), mean, slices.Max(gaps)}
}

package main

import (
	"cmp"
	"slices"
	"time"
)

// A figure is the median time and the median peak memory of a command's runs.
// The zero figure is that of a program that is not installed.
type figure struct {
	time time.Duration
	peak int64
}

// race runs the commands in turn, round after round, so that a change in the
// machine's load falls on all of them alike.
func (b *bench) race(commands ...command) ([]figure, error) {
	times, peaks := make([][]time.Duration, len(commands)), make([][]int64, len(commands))
	for range b.runs {
		for index, each := range commands {
			if !each.installed() {
				continue
			}
			used, err := each.measure(b.ctx)
			if err != nil {
				return nil, err
			}
			times[index], peaks[index] = append(times[index], used.Time), append(peaks[index], used.Peak)
		}
	}
	figures := make([]figure, len(commands))
	for index := range figures {
		figures[index] = figure{median(times[index]), median(peaks[index])}
	}
	return figures, nil
}

// median is the upper one for an even count, and zero for no values.
func median[T cmp.Ordered](values []T) (middle T) {
	if len(values) == 0 {
		return middle
	}
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

// then is the figure of doing one thing after the other.
func (f figure) then(next figure) figure { return figure{f.time + next.time, max(f.peak, next.peak)} }

// duel races satcert and a peer, and returns the row that compares them.
func (b *bench) duel(work string, ours command, peerName string, theirs command, goal target) ([]line, error) {
	figures, err := b.race(ours, theirs)
	if err != nil {
		return nil, err
	}
	return []line{b.page.compare(work, figures[0], peerName, figures[1], goal)}, nil
}

package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A page prints Markdown, and counts the targets that it has judged.
type page struct {
	output      io.Writer
	met, missed int
	// noTargets leaves the columns Target and Result out of the tables.
	noTargets bool
}

// A line is the cells of one row of a table.
type line []string

const unknown = "–"

func (p *page) paragraph(format string, arguments ...any) {
	fmt.Fprintf(p.output, format+"\n\n", arguments...)
}

func (p *page) table(header line, lines []line) {
	if len(lines) == 0 {
		return
	}
	for _, cells := range slices.Concat([]line{header, slices.Repeat(line{"---"}, len(header))}, lines) {
		var shown line
		for column, cell := range cells {
			if !p.noTargets || header[column] != "Target" && header[column] != "Result" {
				shown = append(shown, cell)
			}
		}
		fmt.Fprintf(p.output, "| %s |\n", strings.Join(shown, " | "))
	}
	fmt.Fprintln(p.output)
}

func (p *page) judge(met bool) string {
	if met {
		p.met++
		return "met"
	}
	p.missed++
	return "**missed**"
}

// A target is the most that satcert's time may be, as a multiple of the peer's.
type target float64

const (
	noTarget target = 0
	noSlower target = 1
)

func faster(times float64) target { return target(1 / times) }
func slower(times float64) target { return target(times) }

func (t target) String() string {
	switch {
	case t == noTarget:
		return "none"
	case t < noSlower:
		return fmt.Sprintf("%.3g× faster", 1/float64(t))
	case t > noSlower:
		return fmt.Sprintf("at most %.3g× slower", float64(t))
	}
	return "no slower"
}

var comparisonHeader = line{"Work", "Time", "Memory", "Peer", "Peer's time", "Peer's memory", "Ratio", "Target", "Result"}

func (p *page) compare(work string, ours figure, peerName string, theirs figure, goal target) line {
	cells := line{work, duration(ours.time), memory(ours.peak), "`" + peerName + "`"}
	if theirs == (figure{}) {
		return append(cells, unknown, unknown, unknown, goal.String(), "the peer is not installed")
	}
	ratio := float64(ours.time) / float64(theirs.time)
	return append(cells, duration(theirs.time), memory(theirs.peak), timesInWords(ratio), goal.String(), p.reaches(ratio, goal))
}

func timesInWords(ratio float64) string {
	if ratio <= 1 {
		return digits(1/ratio) + "× faster"
	}
	return digits(ratio) + "× slower"
}

func (p *page) reaches(ratio float64, goal target) string {
	if goal == noTarget {
		return unknown
	}
	return p.judge(ratio <= float64(goal))
}

// bound gives the cells of a ratio, its target and the result. A ratio with a
// side that could not be measured is not judged.
func (p *page) bound(value, base, most float64) line {
	goal := fmt.Sprintf("at most %v×", most)
	if value == 0 || base == 0 {
		return line{unknown, goal, "not measured"}
	}
	return line{digits(value/base) + "×", goal, p.judge(value/base <= most)}
}

// digits gives about three significant digits, and never an exponent.
func digits(value float64) string {
	switch {
	case value >= 100:
		return fmt.Sprintf("%.0f", value)
	case value >= 10:
		return fmt.Sprintf("%.1f", value)
	}
	return fmt.Sprintf("%.2f", value)
}

func duration(elapsed time.Duration) string {
	switch {
	case elapsed == 0:
		return "0"
	case elapsed < time.Millisecond:
		return digits(elapsed.Seconds()*1e6) + " µs"
	case elapsed < time.Second:
		return digits(elapsed.Seconds()*1e3) + " ms"
	}
	return digits(elapsed.Seconds()) + " s"
}

func memory(bytes int64) string {
	if bytes == 0 {
		return unknown
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

// grouped writes a count with commas between thousands.
func grouped(count int) string {
	text := strconv.Itoa(count)
	for end := len(text) - 3; end > 0; end -= 3 {
		text = text[:end] + "," + text[end:]
	}
	return text
}

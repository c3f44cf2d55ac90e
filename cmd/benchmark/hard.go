package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/satcert/satcert/certify"
)

// released is the name under which that release of satcert is sought as a peer.
const released = "satcert-35e905d"

// The places of the hard files' peers in a countRow.
const (
	byGanak = iota
	byRelease
)

// ownCounter is a satcert, which prints only its answer.
func ownCounter(name, program string, isWeighted bool) counter {
	words := []string{program, "count"}
	if isWeighted {
		words = append(words, "--weighted")
	}
	return counter{name, []string{program}, words, regexp.MustCompile(`^([-\d/]+)\n$`)}
}

func hardPeers(isWeighted bool) []counter {
	ganak := ganak
	if isWeighted {
		ganak.words = slices.Concat(ganak.words, []string{"--mode", "1"})
	}
	return []counter{byGanak: ganak, byRelease: ownCounter("35e905d", released, isWeighted)}
}

// hardRows counts projected, weighted and plain files that are hard for some counter.
func hardRows(b *bench) error {
	const limit = 15 * time.Second
	if !b.has("../counting/hard/expected.tsv") {
		return nil
	}
	folder := filepath.Join(b.corpus, "..", "counting", "hard")
	records, err := readTable(folder, "file", "question", "answer")
	if err != nil {
		return err
	}
	b.page.paragraph("`count` writes its proof and checks it, and its answers must be the known ones. "+
		"A dash is no answer within %v. A run that takes over %v is not repeated.", countLimit, longestRepeated)
	header := line{"File", "Question", "`count`"}
	for _, each := range hardPeers(false) {
		if program := each.missing(); program != "" {
			b.page.paragraph("Left out, because `%s` is not installed: %s.", program, each.name)
		}
		header = append(header, each.name)
	}
	var lines []line
	var finished []countRow
	for _, record := range records {
		if record["answer"] == "-" {
			continue
		}
		row := countRow{path: filepath.Join(folder, record["file"]), models: record["answer"]}
		if err := b.raceOnHard(&row, strings.Contains(record["question"], "w")); err != nil {
			return fmt.Errorf("%s: %w", row.path, err)
		}
		for _, name := range row.dissenters {
			b.page.paragraph("%s printed an answer for %s that is not the known one.", name, row.name())
		}
		lines = append(lines, line{
			row.name(), record["question"], timeOrDash(row.count.time), timeOrDash(row.peers[byGanak]), timeOrDash(row.peers[byRelease]),
			duration(limit), b.page.judge(row.count.time != 0 && row.count.time <= limit),
		})
		if row.count.time != 0 {
			finished = append(finished, row)
		}
	}
	b.page.table(append(header, "Target", "Result"), lines)
	lines = nil
	for index, each := range hardPeers(false) {
		if cells := b.page.meanRatio(finished, each.name, noSlower, func(r countRow) time.Duration { return r.peers[index] }); cells != nil {
			lines = append(lines, cells)
		}
	}
	b.page.table(meanRatioHeader, lines)
	return nil
}

func (b *bench) raceOnHard(row *countRow, isWeighted bool) error {
	formula, err := b.competitionCopy(row.path)
	if err != nil {
		return err
	}
	racers := append([]counter{ownCounter("satcert", b.path("satcert"), isWeighted)}, hardPeers(isWeighted)...)
	times := make([]time.Duration, len(racers))
	var repeated []command
	var places []int
	for index, each := range racers {
		if each.missing() != "" {
			continue
		}
		run, elapsed, answer := b.try(each, formula)
		switch {
		case elapsed == 0 || answer == row.models:
		case index == 0:
			return agree("the answer", answer, "the benchmark's table", row.models)
		default:
			row.dissenters = append(row.dissenters, each.name)
		}
		times[index] = elapsed
		if elapsed != 0 && elapsed <= longestRepeated {
			repeated, places = append(repeated, run), append(places, index)
		}
	}
	figures, err := b.race(repeated...)
	for index, each := range figures {
		times[places[index]] = each.time
	}
	row.count.time, row.peers = times[0], times[1:]
	return err
}

// competitionCopy unpacks a file, spells its projection as the competition does, and keeps
// one header, since Ganak reads neither c ind nor a second. Every counter reads this copy.
func (b *bench) competitionCopy(path string) (string, error) {
	file, err := certify.Open(path, certify.OpenOptions{})
	if err != nil {
		return "", err
	}
	defer file.Close()
	text, err := io.ReadAll(file)
	if err != nil {
		return "", err
	}
	var copied strings.Builder
	hasHeader := false
	for row := range strings.Lines(string(text)) {
		isHeader := strings.HasPrefix(row, "p cnf")
		if shown, isProjection := strings.CutPrefix(row, "c ind "); isProjection {
			row = "c p show " + shown
		}
		if !isHeader || !hasHeader {
			copied.WriteString(row)
		}
		hasHeader = hasHeader || isHeader
	}
	return b.path("hard.cnf"), os.WriteFile(b.path("hard.cnf"), []byte(copied.String()), 0o666)
}

package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/satcert/satcert/proofs/cnf"
)

// A countRow is a real file whose count is known, and what was measured on it.
type countRow struct {
	path, models  string
	count, verify figure
	peers         []time.Duration // by counter; 0 for no count within the limit
	dissenters    []string        // the counters that printed another count
}

func countingRows(b *bench) error {
	if err := chainRow(b); err != nil || !b.has("../counting/expected.tsv") {
		return err
	}
	rows, err := knownCounts(filepath.Join(b.corpus, "..", "counting"))
	if err != nil {
		return err
	}
	if err := b.linkDecomposer(); err != nil {
		return err
	}
	b.page.paragraph("`count` writes its proof and checks it, on two threads. `verify` reads the certificate from a file. "+
		"satcert's counts must be the known ones. A dash is no count within %v. A peer that takes over %v is run once.", countLimit, longestRepeated)
	header := line{"File", "`count`", "Memory", "`verify`"}
	for _, each := range counters {
		if program := each.missing(); program != "" {
			b.page.paragraph("Left out, because `%s` is not installed: %s.", program, each.name)
		}
		header = append(header, each.name)
	}
	var lines []line
	for index := range rows {
		if err := b.raceCounters(&rows[index]); err != nil {
			b.page.table(header, lines)
			return fmt.Errorf("%s: %w", rows[index].path, err)
		}
		lines = append(lines, rows[index].cells())
	}
	b.page.table(header, lines)
	for _, row := range rows {
		for _, name := range row.dissenters {
			if name == certifying {
				// Its count is read only after its proof has held, so the graph is right.
				b.page.paragraph("%s printed a wrong count for %s, by a fault in cpog-check's own arithmetic.", name, row.name())
			} else {
				b.page.paragraph("%s printed a count for %s that is not the known one.", name, row.name())
			}
		}
	}
	b.page.summariseCounts(rows)
	return nil
}

// knownCounts reads the rows of the folder's expected.tsv that have a count.
func knownCounts(folder string) (rows []countRow, err error) {
	records, err := readTable(folder, "file", "models")
	for _, record := range records {
		if record["models"] != "" {
			rows = append(rows, countRow{path: filepath.Join(folder, record["file"]), models: record["models"]})
		}
	}
	return rows, err
}

// readTable returns these columns of each row of the folder's expected.tsv.
func readTable(folder string, columns ...string) (rows []map[string]string, err error) {
	file, err := os.Open(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil || len(records) == 0 || slices.ContainsFunc(columns, func(name string) bool { return !slices.Contains(records[0], name) }) {
		return nil, fmt.Errorf("%s is no table with the columns %s", file.Name(), strings.Join(columns, ", "))
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for _, name := range columns {
			row[name] = record[slices.Index(records[0], name)]
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// provedCount returns the commands that count and verify, once both have given that count.
func (b *bench) provedCount(formula, models string) (count, verify command, err error) {
	proof := formula + ".jsonl"
	count, verify = b.satcert("count", formula), b.verify(formula, proof)
	if _, err := count.with("-o", proof).execute(b.ctx, nil); err != nil {
		return count, verify, err
	}
	var checked struct {
		Models string `json:"models"`
	}
	text, err := verify.output(b.ctx)
	if err == nil {
		err = json.Unmarshal([]byte(text), &checked)
	}
	// A count in closed form is a classification, whose report has the number in its witness.
	if err == nil && checked.Models != models && !strings.Contains(text, `"`+models+`"`) {
		err = agree("the number of models", checked.Models, "the benchmark's table", models)
	}
	return count, verify, err
}

func (b *bench) raceCounters(row *countRow) error {
	formula, err := b.plainCopy(row.path)
	if err != nil {
		return err
	}
	count, verify, err := b.provedCount(formula, row.models)
	if err != nil {
		return err
	}
	row.peers = make([]time.Duration, len(counters))
	racers, repeated := []command{count, verify}, []int{}
	for index, each := range counters {
		if isHopeless := index > 0 && slices.Contains(each.needs, "d4") && row.peers[0] == 0; isHopeless || each.missing() != "" {
			continue
		}
		run, elapsed, models := b.try(each, formula)
		// The count is known and verified by now, so the fault is not satcert's.
		if elapsed != 0 && models != row.models {
			row.dissenters = append(row.dissenters, each.name)
		}
		row.peers[index] = elapsed
		if elapsed != 0 && elapsed <= longestRepeated {
			racers, repeated = append(racers, run), append(repeated, index)
		}
	}
	figures, err := b.race(racers...)
	if err != nil {
		return err
	}
	row.count, row.verify = figures[0], figures[1]
	for place, index := range repeated {
		row.peers[index] = figures[2+place].time
	}
	return nil
}

func (r countRow) name() string {
	return "`" + strings.TrimSuffix(filepath.Base(r.path), filepath.Ext(r.path)) + "`"
}

func (r countRow) cells() line {
	cells := line{r.name(), duration(r.count.time), memory(r.count.peak), duration(r.verify.time)}
	for _, elapsed := range r.peers {
		cells = append(cells, timeOrDash(elapsed))
	}
	return cells
}

func timeOrDash(elapsed time.Duration) string {
	if elapsed == 0 {
		return unknown
	}
	return duration(elapsed)
}

// fastestUncertified returns the best time of the counters that prove nothing, or 0.
func (r countRow) fastestUncertified() (best time.Duration) {
	for _, elapsed := range r.peers[:len(r.peers)-1] {
		if elapsed != 0 && (best == 0 || elapsed < best) {
			best = elapsed
		}
	}
	return best
}

func (p *page) summariseCounts(rows []countRow) {
	const mostMemory = 4e9
	var lines []line
	against := func(name string, goal target, theirs func(countRow) time.Duration) {
		if cells := p.meanRatio(rows, name, goal, theirs); cells != nil {
			lines = append(lines, cells)
		}
	}
	for index, goal := range []target{noSlower, noTarget, noTarget, noSlower, faster(5)} {
		against(counters[index].name, goal, func(r countRow) time.Duration { return r.peers[index] })
	}
	against("the fastest that proves nothing, on each file", slower(3), countRow.fastestUncertified)
	against("`verify`", noTarget, func(r countRow) time.Duration { return r.verify.time })
	p.table(meanRatioHeader, lines)

	var most figure
	slowerToVerify := 0
	for _, row := range rows {
		most = figure{max(most.time, row.count.time), max(most.peak, row.count.peak)}
		if row.verify.time > row.count.time {
			slowerToVerify++
		}
	}
	p.table(line{"Over all files", "Value", "Target", "Result"}, []line{
		{"Longest `count`", duration(most.time), duration(countLimit), p.judge(most.time <= countLimit)},
		{"Most memory", memory(most.peak), memory(mostMemory), p.judge(most.peak <= mostMemory)},
		{"Files where `verify` is slower than `count`", grouped(slowerToVerify), "0", p.judge(slowerToVerify == 0)},
	})
}

var meanRatioHeader = line{"`count` beside", "Files that both finish", "Geometric mean", "Worst file", "Target", "Result"}

// meanRatio holds the counts against other times, where there are any.
func (p *page) meanRatio(rows []countRow, name string, goal target, theirs func(countRow) time.Duration) line {
	var logarithms, worst float64
	var files int
	var worstName string
	for _, row := range rows {
		if theirs(row) == 0 {
			continue
		}
		ratio := float64(row.count.time) / float64(theirs(row))
		logarithms, files = logarithms+math.Log(ratio), files+1
		if ratio > worst {
			worst, worstName = ratio, row.name()
		}
	}
	if files == 0 {
		return nil
	}
	mean := math.Exp(logarithms / float64(files))
	return line{name, grouped(files), timesInWords(mean), timesInWords(worst) + ", " + worstName, goal.String(), p.reaches(mean, goal)}
}

func chainRow(b *bench) error {
	const short, long = 10_000, 100_000
	var counts []command
	for _, length := range []int{short, long} {
		var chain [][]cnf.Literal
		for l := cnf.Literal(1); int(l) < length; l++ {
			chain = append(chain, []cnf.Literal{-l, l + 1})
		}
		path, err := b.writeFormula(fmt.Sprintf("chain-%d.cnf", length), length, chain)
		if err != nil {
			return err
		}
		count, _, err := b.provedCount(path, fmt.Sprint(length+1))
		if err != nil {
			return err
		}
		counts = append(counts, count)
	}
	figures, err := b.race(counts...)
	if err != nil {
		return err
	}
	work := fmt.Sprintf("`count`, a chain of implications, %s to %s variables", grouped(short), grouped(long))
	cells := line{work, duration(figures[0].time) + " to " + duration(figures[1].time)}
	b.page.table(line{"Work", "Time", "Ratio", "Target", "Result"}, []line{append(cells, b.page.bound(float64(figures[1].time), float64(figures[0].time), mostTime)...)})
	return nil
}

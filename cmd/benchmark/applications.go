package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// applicationLimit is the time in which every application formula is to be finished.
const applicationLimit = 20 * time.Second

// A contest is one of satcert's commands beside the best peer for it.
type contest struct {
	command, peer string
	goal          target // for the geometric mean
	// check returns satcert's command, and sees to it that its answer is the known one.
	check func(b *bench, formula, known string) (command, error)
}

var contests = []contest{
	{"solve", "kissat", slower(1.5), (*bench).checkStatus},
	{"backbone", "cadiback", noSlower, (*bench).checkBackbone},
}

// applicationRows solves hard formulas from model checking, planning and the like, and finds their backbones.
func applicationRows(b *bench) error {
	if !b.has("../solving/expected.tsv") {
		return nil
	}
	folder := filepath.Join(b.corpus, "..", "solving")
	records, err := readTable(folder, "file", "command", "answer")
	if err != nil {
		return err
	}
	b.page.paragraph("satcert's time includes checking its proof, and its answers must be the known ones. Every program reads an unpacked copy.")
	for _, each := range contests {
		if err := b.runContest(each, folder, records); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) runContest(c contest, folder string, records []map[string]string) error {
	var lines []line
	var longest time.Duration
	var logarithms float64
	for _, record := range records {
		if record["command"] != c.command {
			continue
		}
		figures, err := b.raceOnApplication(c, filepath.Join(folder, record["file"]), record["answer"])
		if err != nil {
			return fmt.Errorf("%s: %w", record["file"], err)
		}
		name, _, _ := strings.Cut(record["file"], ".cnf")
		lines = append(lines, b.page.compare(fmt.Sprintf("`%s` of `%s`", c.command, name), figures[0], c.peer, figures[1], noTarget))
		longest = max(longest, figures[0].time)
		logarithms += math.Log(float64(figures[0].time) / float64(figures[1].time))
	}
	if len(lines) == 0 {
		return nil
	}
	b.page.table(comparisonHeader, lines)
	summary := []line{{"Longest `" + c.command + "`", duration(longest), duration(applicationLimit), b.page.judge(longest <= applicationLimit)}}
	if peer(c.peer).installed() {
		mean := math.Exp(logarithms / float64(len(lines)))
		summary = append(summary, line{"Geometric mean beside `" + c.peer + "`", timesInWords(mean), c.goal.String(), b.page.reaches(mean, c.goal)})
	}
	b.page.table(line{"Over all files", "Value", "Target", "Result"}, summary)
	return nil
}

func (b *bench) raceOnApplication(c contest, path, known string) ([]figure, error) {
	formula, err := b.competitionCopy(path)
	if err != nil {
		return nil, err
	}
	ours, err := c.check(b, formula, known)
	if err != nil {
		return nil, err
	}
	return b.race(ours, peer(c.peer, "-q", "-n", formula).exiting(satisfiable, unsatisfiable))
}

// checkStatus leaves the check to the race, in which any other exit code is a failure.
func (b *bench) checkStatus(formula, known string) (command, error) {
	exit, isKnown := map[string]int{"satisfiable": satisfiable, "unsatisfiable": unsatisfiable}[known]
	if !isKnown {
		return command{}, fmt.Errorf("the answer %q is neither satisfiable nor unsatisfiable", known)
	}
	return b.solve(formula).exiting(exit), nil
}

func (b *bench) checkBackbone(formula, known string) (command, error) {
	run := b.satcert("backbone", formula, "--json")
	var found struct {
		Backbone []int `json:"backbone"`
	}
	text, err := run.output(b.ctx)
	if err == nil {
		err = json.Unmarshal([]byte(text), &found)
	}
	return run, cmp.Or(err, agree("the size of the backbone", strconv.Itoa(len(found.Backbone)), "the benchmark's table", known))
}

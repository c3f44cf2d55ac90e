package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	firstCores         = 100
	longestForCores    = 10 * time.Second
	firstMinimalModels = 1000
)

func minimalSetRows(b *bench) error {
	formulas, err := b.files("mus/*.cnf")
	if len(formulas) == 0 {
		return err
	}
	b.page.paragraph("The times include checking every proof. `mus --all --limit %d` comes first.", firstCores)
	if err := tabulate(b, line{"Formula", "Cores", "Correction sets", "End", "Time", "Memory", "Target", "Result"}, formulas, b.timeCores); err != nil {
		return err
	}
	if formulas, err = b.files("feature-models/*.dimacs"); err != nil {
		return err
	}
	b.page.paragraph("clasp lists minimal models with its domain heuristic, and with no proof. The counts must agree.")
	return tabulate(b, comparisonHeader, formulas, b.raceMinimalModels)
}

func (b *bench) timeCores(formula input, path string) ([]line, error) {
	list := b.satcert("mus", path, "--all", "--json", "--limit", strconv.Itoa(firstCores))
	text, err := list.output(b.ctx)
	if err != nil {
		return nil, err
	}
	var answer struct {
		Cores       [][]cnf.ClauseID `json:"cores"`
		Corrections [][]cnf.ClauseID `json:"corrections"`
		End         string           `json:"end"`
	}
	if err := json.Unmarshal([]byte(text), &answer); err != nil {
		return nil, err
	}
	figures, err := b.race(list)
	if err != nil {
		return nil, err
	}
	ours := figures[0]
	return []line{{
		formula.String(), grouped(len(answer.Cores)), grouped(len(answer.Corrections)), answer.End,
		duration(ours.time), memory(ours.peak), "at most " + duration(longestForCores), b.page.judge(ours.time <= longestForCores),
	}}, nil
}

func (b *bench) raceMinimalModels(formula input, path string) ([]line, error) {
	ours := b.enumerate(path, firstMinimalModels).with("--minimal")
	theirs := peer("clasp", path, "--heuristic=Domain", "--dom-mod=false,all", "--enum-mode=domRec", "--models", strconv.Itoa(firstMinimalModels)).exiting(10, 30)
	text, err := ours.output(b.ctx)
	if err != nil {
		return nil, err
	}
	models := strings.Count(text, `{"model":`)
	if theirs.installed() {
		if text, err = theirs.output(b.ctx); err != nil {
			return nil, err
		}
		if err := agree("the number of minimal models", models, "clasp", strings.Count(text, "c Answer:")); err != nil {
			return nil, err
		}
	}
	work := fmt.Sprintf("`enumerate --minimal`, %v (%s)", formula, grouped(models))
	return b.duel(work, ours, "clasp --enum-mode=domRec", theirs, noTarget)
}

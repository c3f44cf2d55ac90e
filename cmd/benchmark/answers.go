package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
)

// The exit codes of solvers. clasp adds the two when it has found every model.
const (
	satisfiable   = 10
	unsatisfiable = 20
	exhausted     = 30
	undecided     = 3 // satcert's alone
)

func (b *bench) solve(formula string, flags ...string) command {
	return b.satcert("solve", formula).with(flags...).exiting(satisfiable, unsatisfiable)
}

func cadical(formula string) command {
	return peer("cadical", "-q", "-n", formula).exiting(satisfiable, unsatisfiable)
}

// clasp lists that many models, or all for 0.
func clasp(formula string, models int, verbosity string) command {
	return peer("clasp", "-n", strconv.Itoa(models), verbosity, formula).exiting(satisfiable, unsatisfiable, exhausted)
}

func agree[T comparable](what string, ours T, source string, theirs T) error {
	if ours != theirs {
		return fmt.Errorf("the answers differ: for %s satcert gives %v, and %s gives %v", what, ours, source, theirs)
	}
	return nil
}

// A report is what the verifier says of a certificate that it accepts.
type report struct {
	Complete   bool      `json:"complete"`
	Models     int       `json:"models,string"`
	Guarantee  string    `json:"guarantee"`
	LongestGap int       `json:"longest_gap"`
	Verdicts   []verdict `json:"verdicts"`
}

type verdict struct {
	Class   string             `json:"class"`
	Verdict certificate.Answer `json:"verdict"`
}

// report reads the JSON of verify, or of classify, which has the same verdicts.
func (b *bench) report(ask command) (parsed report, err error) {
	text, err := ask.output(b.ctx)
	if err != nil {
		return report{}, fmt.Errorf("%w%.500s", err, text)
	}
	err = json.Unmarshal([]byte(text), &parsed)
	return parsed, err
}

// expectModels runs the verifier, which must accept that many models.
func (b *bench) expectModels(verify command, models int) (report, error) {
	checked, err := b.report(verify)
	if err != nil {
		return report{}, err
	}
	return checked, agree("the number of models", checked.Models, "the benchmark's table", models)
}

func (b *bench) classify(formula, class string) command {
	return b.satcert("classify", formula, "--class", class)
}

func (b *bench) verdict(formula, class string) (certificate.Answer, error) {
	classified, err := b.report(b.classify(formula, class).with("--json").exiting(0, undecided))
	for _, each := range classified.Verdicts {
		if each.Class == class {
			return each.Verdict, err
		}
	}
	return "", cmp.Or(err, fmt.Errorf("classify gave no verdict on %s", class))
}

func (b *bench) expectVerdict(formula, class string, expected certificate.Answer) error {
	answer, err := b.verdict(formula, class)
	return cmp.Or(err, agree("the class "+class, answer, "the benchmark's table", expected))
}

// sameStatus checks that two solvers exit alike.
func (b *bench) sameStatus(ours, theirs command) error {
	if !theirs.installed() {
		return nil
	}
	first, err := ours.execute(b.ctx, nil)
	if err != nil {
		return err
	}
	second, err := theirs.execute(b.ctx, nil)
	return cmp.Or(err, agree("the exit code", first.Exit, theirs.Words[0], second.Exit))
}

var claspModels = regexp.MustCompile(`(?m)^c Models\s*: (\d+)`)

// sameCount checks that clasp, under the same limit, finds as many models.
func (b *bench) sameCount(formula string, limit, ours int) error {
	count := clasp(formula, limit, "-q")
	if !count.installed() {
		return nil
	}
	theirs, err := b.number(count, claspModels)
	return cmp.Or(err, agree("the number of models", ours, "clasp", theirs))
}

// number runs a command, and reads the pattern's group in its output.
func (b *bench) number(ask command, pattern *regexp.Regexp) (int, error) {
	text, err := ask.output(b.ctx)
	if err != nil {
		return 0, err
	}
	match := pattern.FindStringSubmatch(text)
	if match == nil {
		return 0, fmt.Errorf("%s printed no line like %v", ask.Words[0], pattern)
	}
	return strconv.Atoi(match[1])
}

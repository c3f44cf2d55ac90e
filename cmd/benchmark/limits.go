package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/satcert/satcert/proofs/certificate"
)

// A limitRow is a job with no peer, and the time that it may take, if any.
type limitRow struct {
	input
	limit time.Duration
	job   job
}

// A job checks satcert's answer on a formula, and returns the work in words and
// the command to time.
type job func(b *bench, path string) (work string, timed command, err error)

var limits = []limitRow{
	{"rauzy-exponential 1000", time.Second, refuteByDavisPutnam("bimo")},
	{"rauzy-exponential 1000", time.Second, refuteByDavisPutnam("ffis")},
	{"padded-pigeonhole 11", 0, streamUnderGuarantee},
	{"satlib/hole7.cnf", 0, proveMinimal},
	{"satlib/dubois20.cnf", 0, proveMinimal},
	{"feature-models/Linux-2.6.33.3.dimacs", 5 * time.Second, findBackbone},
}

const (
	coreLimit     = 30 * time.Second
	classifyLimit = 5 * time.Second
)

func limitRows(b *bench) error {
	b.page.paragraph("The time of every command but `enumerate` includes checking its certificate.")
	rows := slices.Clone(limits)
	cores, err := b.files("mus/*.cnf")
	if err != nil {
		return err
	}
	for _, each := range cores {
		rows = append(rows, limitRow{each, coreLimit, findCore})
	}
	slowest, count, err := b.slowestToClassify()
	if err != nil {
		return err
	} else if count > 0 {
		rows = append(rows, limitRow{slowest, classifyLimit, func(b *bench, path string) (string, command, error) {
			return fmt.Sprintf("`classify`, the slowest of %d corpus files", count), b.classifyPlainly(path), nil
		}})
	}
	return tabulate(b, line{"Work", "Formula", "Time", "Memory", "Target", "Result"}, rows, b.timeJob)
}

func (b *bench) timeJob(row limitRow, path string) ([]line, error) {
	work, timed, err := row.job(b, path)
	if err != nil {
		return nil, err
	}
	figures, err := b.race(timed)
	if err != nil {
		return nil, err
	}
	goal, result := "none", unknown
	if row.limit > 0 {
		goal, result = fmt.Sprintf("%v s", row.limit.Seconds()), b.page.judge(figures[0].time <= row.limit)
	}
	return []line{{work, row.input.String(), duration(figures[0].time), memory(figures[0].peak), goal, result}}, nil
}

func refuteByDavisPutnam(heuristic string) job {
	return func(b *bench, path string) (string, command, error) {
		refute := b.solve(path, "--method", "davis-putnam", "--heuristic", heuristic).exiting(unsatisfiable)
		choices, err := b.number(refute, choicesLine)
		work := fmt.Sprintf("`solve --method davis-putnam --heuristic %s`: refuted, choices %s", heuristic, grouped(choices))
		return work, refute, cmp.Or(err, b.sameStatus(refute, cadical(path)))
	}
}

func streamUnderGuarantee(b *bench, path string) (string, command, error) {
	const models = 100_000
	enumerate := b.enumerate(path, models)
	checked, err := b.expectModels(b.verifyStream(path, enumerate), models)
	if err == nil && checked.Guarantee == "none" {
		err = errors.New("the models came under no guarantee")
	}
	return fmt.Sprintf("`enumerate` %s models, with the guarantee of %s", grouped(models), checked.Guarantee), enumerate, err
}

func proveMinimal(b *bench, path string) (string, command, error) {
	const class = "minimally-unsatisfiable"
	return "`classify --class " + class + "`: yes", b.classify(path, class), b.expectVerdict(path, class, certificate.Yes)
}

var coreSize = regexp.MustCompile(`^a minimal unsatisfiable subset.* has (\d+) of`)

func findCore(b *bench, path string) (string, command, error) {
	find, core := b.satcert("mus", path), b.path("core.cnf")
	clauses, err := b.number(find.with("--core", core), coreSize)
	if err == nil {
		err = b.sameStatus(b.solve(core).exiting(unsatisfiable), cadical(core))
	}
	return fmt.Sprintf("`mus`: a core of %s clauses", grouped(clauses)), find, err
}

func (b *bench) classifyPlainly(path string) command {
	return b.satcert("classify", path).exiting(0, undecided)
}

// slowestToClassify runs once over the corpus. It leaves out the folders of
// files that are there to be refused.
func (b *bench) slowestToClassify() (slowest input, count int, err error) {
	inputs, err := b.files("*/*")
	var longest time.Duration
	for _, each := range inputs {
		if folder, _, _ := strings.Cut(string(each), "/"); folder == "dialects" || folder == "qdimacs" {
			continue
		}
		file, err := b.file(each)
		if err != nil {
			return "", 0, err
		}
		used, err := b.classifyPlainly(file).execute(b.ctx, nil)
		if err != nil {
			return "", 0, err
		}
		count++
		if used.Time > longest {
			slowest, longest = each, used.Time
		}
	}
	return slowest, count, err
}

var (
	mandatoryVariables = regexp.MustCompile(`^\d+ variables: (\d+) mandatory`)
	deadVariables      = regexp.MustCompile(`^\d+ variables: \d+ mandatory, (\d+) dead`)
)

func findBackbone(b *bench, path string) (string, command, error) {
	find := b.satcert("backbone", path)
	mandatory, err := b.number(find, mandatoryVariables)
	if err != nil {
		return "", find, err
	}
	dead, err := b.number(find, deadVariables)
	return fmt.Sprintf("`backbone`: %s mandatory and %s dead", grouped(mandatory), grouped(dead)), find, err
}

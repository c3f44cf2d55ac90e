package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"
)

// A bench is the state of one run: a scratch directory with the programs and
// the inputs, and the page being printed.
type bench struct {
	options
	ctx       context.Context
	directory string
	page      page
}

func (b *bench) path(name string) string { return filepath.Join(b.directory, name) }

func (b *bench) build() error {
	const commands = "github.com/satcert/satcert/cmd/"
	build := exec.CommandContext(b.ctx, "go", "build", "-o", b.directory, commands+"satcert", commands+"satcert-verify")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the programs, which works only inside the checkout: %w\n%s", err, output)
	}
	return nil
}

func (b *bench) satcert(arguments ...string) command {
	return command{Words: append([]string{b.path("satcert")}, arguments...)}
}

func (b *bench) verify(formula string, certificates ...string) command {
	return command{Words: append([]string{b.path("satcert-verify"), "--json", formula}, certificates...)}
}

// enumerate lists that many models, or all for 0.
func (b *bench) enumerate(formula string, models int) command {
	return b.satcert("enumerate", formula, "--limit", strconv.Itoa(models))
}

// verifyStream checks what the producer writes, without a file between them.
func (b *bench) verifyStream(formula string, producer command) command {
	verify := b.verify(formula, "-")
	verify.Feed = producer.Words
	return verify
}

// An input is the arguments of satcert generate, as in "matched 100", or the
// path of a file in the corpus, as in "satlib/hole7.cnf".
type input string

func (i input) inCorpus() bool { return strings.Contains(string(i), "/") }
func (i input) String() string { return "`" + string(i) + "`" }

func generated(family string, arguments ...int) input {
	for _, argument := range arguments {
		family += " " + strconv.Itoa(argument)
	}
	return input(family)
}

// has reports whether the input is at hand, and says so on the page if not.
func (b *bench) has(formula input) bool {
	if formula.inCorpus() && b.corpus == "" {
		b.page.paragraph("Left out, because SATCERT_CORPUS is not set: %v.", formula)
		return false
	}
	return true
}

func (b *bench) file(formula input) (string, error) {
	if formula.inCorpus() {
		return filepath.Join(b.corpus, string(formula)), nil
	}
	return b.generate(formula, 1)
}

func (b *bench) generate(formula input, seed int) (string, error) {
	words := strings.Fields(string(formula))
	path := b.path(fmt.Sprintf("%s-seed-%d.cnf", strings.Join(words, "-"), seed))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	_, err := b.satcert("generate").with(words...).with("--seed", strconv.Itoa(seed), "-o", path).output(b.ctx)
	return path, err
}

// files lists the corpus files that match a pattern.
func (b *bench) files(pattern input) ([]input, error) {
	if !b.has(pattern) {
		return nil, nil
	}
	names, err := fs.Glob(os.DirFS(b.corpus), string(pattern))
	if err == nil && len(names) == 0 {
		err = fmt.Errorf("SATCERT_CORPUS: %s has no file %v", b.corpus, pattern)
	}
	var inputs []input
	for _, name := range names {
		inputs = append(inputs, input(name))
	}
	return inputs, err
}

// sample asks a question of the formulas of seeds 1 to count. Nothing is timed,
// so it uses every core.
func sample[Answer any](b *bench, formula input, count int, ask func(path string) (Answer, error)) ([]Answer, error) {
	answers := make([]Answer, count)
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for index := range answers {
		workers.Go(func() error {
			path, err := b.generate(formula, index+1)
			if err == nil {
				defer os.Remove(path)
				answers[index], err = ask(path)
			}
			return err
		})
	}
	return answers, workers.Wait()
}

// tabulate prints a table with the lines that measure gives for each row whose
// input is at hand. What was measured before a failure is still printed.
func tabulate[Row interface{ source() input }](b *bench, header line, rows []Row, measure func(row Row, path string) ([]line, error)) error {
	var lines []line
	defer func() { b.page.table(header, lines) }()
	for _, row := range rows {
		if !b.has(row.source()) {
			continue
		}
		path, err := b.file(row.source())
		if err != nil {
			return err
		}
		measured, err := measure(row, path)
		if err != nil {
			return fmt.Errorf("%v: %w", row.source(), err)
		}
		lines = append(lines, measured...)
	}
	return nil
}

func (i input) source() input { return i }

package main

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	countLimit = 20 * time.Second
	// A peer's run that takes longer than this is not repeated, as the noise is small beside it.
	longestRepeated = 2 * time.Second
)

// A counter is a peer that counts models.
type counter struct {
	name string
	// needs lists the programs that it runs.
	needs []string
	// words takes the formula last, and runs in the bench's folder.
	words []string
	count *regexp.Regexp
}

const certifying = "d4 + CPOG"

var ganak = counter{"Ganak", []string{"ganak"}, strings.Fields("ganak --prob 0 --fast"), regexp.MustCompile(`(?m)^c [so] exact arb (?:int|frac) (\S+)`)}

// counters ends in the one that certifies its count. The first is d4.
var counters = []counter{
	{"d4", []string{"d4"}, []string{"d4", "-mc"}, regexp.MustCompile(`(?m)^s (\d+)`)},
	{"sharpSAT", []string{"sharpSAT"}, []string{"sharpSAT"}, regexp.MustCompile(`# solutions\s+(\d+)`)},
	{
		"sharpSAT-TD", []string{"sharpsat-td", decomposer}, strings.Fields("sharpsat-td -decot 0.1 -decow 100 -tmpdir . -cs 3500"),
		regexp.MustCompile(`c s exact arb int (\d+)`),
	},
	ganak,
	{
		certifying, []string{"d4", "cpog-gen", "cpog-check", "cadical", "drat-trim"},
		[]string{"sh", "-c", `d4 "$0" -dDNNF -out=graph.nnf && cpog-gen "$0" graph.nnf proof.cpog && cpog-check "$0" proof.cpog`},
		regexp.MustCompile(`(?s)FULL-PROOF SUCCESS.*Regular model count = (\d+)`),
	},
}

// decomposer is the program that sharpSAT-TD looks for in its current folder.
const decomposer = "flow_cutter_pace17"

// missing returns a program that the counter needs and that is not on the PATH, or "".
func (c counter) missing() string {
	for _, program := range append([]string{"timeout"}, c.needs...) {
		if !peer(program).installed() {
			return program
		}
	}
	return ""
}

func (b *bench) linkDecomposer() error {
	path, err := exec.LookPath(decomposer)
	if err != nil {
		return nil // its counter is left out
	}
	return os.Symlink(path, b.path(decomposer))
}

// try runs the counter once, under the limit. The time is 0 if it gives no count.
func (b *bench) try(c counter, formula string) (run command, elapsed time.Duration, models string) {
	run = command{Words: c.words, Folder: b.directory}.with(formula)
	limited := command{Words: []string{"timeout", strconv.Itoa(int(countLimit.Seconds()))}, Folder: b.directory}.with(run.Words...)
	var said bytes.Buffer
	used, err := limited.execute(b.ctx, &said)
	match := c.count.FindSubmatch(said.Bytes())
	if err != nil || match == nil {
		return run, 0, ""
	}
	return run, used.Time, string(match[1])
}

// plainCopy writes the formula with no comments, tautologies or repeated literals,
// which the counters misread. satcert reads the same copy.
func (b *bench) plainCopy(path string) (string, error) {
	formula, err := readFormula(path)
	if err != nil {
		return "", err
	}
	return b.writeFormula("plain.cnf", formula.Variables(), lists.Clauses(formula))
}

func readFormula(path string) (*cnf.Formula, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return cnf.Read(bytes.NewReader(text), cnf.ReadOptions{Name: path})
}

func (b *bench) writeFormula(name string, variables int, clauses [][]cnf.Literal) (path string, err error) {
	var text bytes.Buffer
	_ = dimacs.Write(&text, variables, clauses) // a buffer cannot fail
	return b.path(name), os.WriteFile(b.path(name), text.Bytes(), 0o666)
}

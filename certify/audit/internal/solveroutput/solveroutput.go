// Package solveroutput reads what solvers, enumerators, counters, samplers and the tools
// for cores and backbones print. It says what the text claims, and judges none of it.
package solveroutput

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/scan"
)

// A Summary is all that an output claims beside its models. Each field that names a
// line is 0 if there is no such line.
type Summary struct {
	SatisfiableLine   int
	UnsatisfiableLine int
	// NoMoreLine is the s UNSATISFIABLE with which CryptoMiniSat ends a list, to say
	// that there is no further model.
	NoMoreLine  int
	UnknownLine int
	// MayListEmptyCube is set if a blank line stands where TabularAllSAT lists its cubes.
	MayListEmptyCube bool

	Counts  []Count
	Problem Problem
	// Tolerance is nil unless the output says how far off an approximate count may be.
	Tolerance *Tolerance
	// Result is nil unless the output has the result line of QDIMACS.
	Result *Result
	Sets   []Set
	// Backbone is nil unless the output has one.
	Backbone *Backbone
	// Doubts name the first few lines that cannot be judged, or that are at odds with others.
	Doubts []string
}

type reader struct {
	*scan.Scanner
	name    string
	summary Summary
	modelReader
	counters

	tool tool
	// stray is the first line of no known form, of so many.
	stray  error
	strays int
	// isStopped is set once minibones says that a signal has ended its run.
	isStopped bool

	sort    Sort // of the sets to come
	isInSet bool // no 0 has ended the last one

	previousLine int
	// gaveUpLine is an unknown status that does more than stop a list.
	gaveUpLine int
}

// Read calls visit with each model, which is valid during the call, and stops at
// its first error. Text that is not a solver's output gives a *cnf.Defect.
func Read(input io.Reader, name string, variables int, visit func(Model) error) (Summary, error) {
	r := reader{Scanner: scan.NewScanner(input, name), name: name}
	// A model that is only a little too long is for visit to refute.
	r.modelReader = modelReader{variables: variables, longest: 2*variables + 1<<16, visit: visit}
	for r.NextLine() {
		if err := r.readLine(); err != nil {
			return Summary{}, cmp.Or(r.stray, err)
		}
		r.previousLine = r.Line()
	}
	if err := cmp.Or(r.stray, r.Err()); err != nil {
		return Summary{}, err
	}
	if err := r.endModels(false); err != nil {
		return Summary{}, err
	}
	r.reconcileCounts()
	if s := r.summary; r.gaveUpLine != 0 && (s.Counts != nil || r.models > 0 || s.SatisfiableLine+s.UnsatisfiableLine != 0) {
		r.doubt(r.gaveUpLine, "says that the solver found no answer, and other lines give one")
	}
	return r.summary, nil
}

func (r *reader) readLine() error {
	initial := r.Initial()
	if initial == '-' || initial == '+' || initial-'0' <= 9 {
		return r.readNumbers()
	}
	if initial == 'c' || initial == 'C' {
		return r.readComment(r.words())
	}
	word := string(r.Word())
	switch word {
	case "v", "V":
		return r.readValueLine()
	case "b":
		return r.readBackbone()
	}
	words := append([]string{word}, r.words()...)
	switch {
	case r.readLettered(word, words[1:]):
		return nil
	case word == "s" || word == "S":
		return r.readAnswer(words[1:])
	case word == "o" && len(words) > 1 && strings.Trim(words[1], "-0123456789") == "":
		return r.optimises()
	case word == "p" && len(words) == 4 && words[1] == "cnf" && r.tool == noTool && !r.hasModel() && r.summary.Sets == nil:
		r.sort = Clause
		return nil
	case initial == 'v':
		return r.readUniGenSample(words)
	}
	return r.readOtherLine(words)
}

// readNumbers reads a line that starts with one.
func (r *reader) readNumbers() error {
	switch {
	case r.tool == noTool && r.listsSets():
		return r.readSets()
	case r.tool == noTool:
		return r.readLiterals(false)
	case r.tool == spur:
		return r.readSPURSample()
	}
	r.readStatistic()
	return nil
}

// readValueLine reads what follows a v, which the lines before it give a meaning.
func (r *reader) readValueLine() error {
	switch {
	case r.summary.Result != nil:
		return r.readValues()
	case r.tool == minibones:
		return r.readBackbone()
	case r.listsSets():
		return r.readSets()
	}
	return r.readLiterals(true)
}

// An Optimisation is the error that ends the reading of a MaxSAT solver's output. Its
// assignment need not be a model, and its status is about the hard clauses alone.
type Optimisation struct{ Line int }

func (o *Optimisation) Error() string {
	return fmt.Sprintf("line %d gives a cost or an optimum, as MaxSAT solvers do, and satcert judges no optimisation", o.Line)
}

func (r *reader) optimises() error { return &Optimisation{r.Line()} }

// words returns the rest of the line, split at spaces of any kind. One that is too long ends in a word that is no number.
func (r *reader) words() []string {
	const longestLine = 4 << 20
	rest, isWhole := r.Rest(longestLine)
	if !isWhole {
		rest += "…"
	}
	return strings.Fields(rest)
}

type status int

const (
	satisfiable status = iota
	unsatisfiable
	unknown
)

var statuses = map[string]status{
	"SATISFIABLE": satisfiable, "SAT": satisfiable,
	"UNSATISFIABLE": unsatisfiable, "UNSAT": unsatisfiable,
	"UNKNOWN": unknown, "INDETERMINATE": unknown, "INDET": unknown, "TIMEOUT": unknown,
}

// readAnswer reads what follows an s.
func (r *reader) readAnswer(words []string) error {
	if len(words) == 0 {
		return r.Defect("the s line is empty")
	}
	keyword := strings.ToUpper(words[0])
	if r.tool == minibones {
		return r.noteStatus(r.minibonesStatus(keyword))
	} else if keyword == "OPTIMUM" {
		return r.optimises()
	}
	if status, isStatus := statuses[keyword]; isStatus {
		if len(words) > 1 {
			r.doubt(r.Line(), "goes on after its status")
		}
		return r.noteStatus(status)
	}
	isCubeCount := strings.EqualFold(strings.Join(words, " "), "MODEL COUNT")
	if err := r.endModels(isCubeCount); err != nil {
		return err
	}
	if isCubeCount {
		r.summary.MayListEmptyCube = r.models == 0 && r.Line() > r.previousLine+1
		return r.readCountBelow(Count{IsTally: true})
	} else if keyword == "CNF" {
		return r.readResult(words[1:])
	}
	return r.readCountLine(words)
}

func (r *reader) noteStatus(status status) error {
	if err := r.endModels(false); err != nil {
		return err
	}
	// An enumerator that calls a solver in a loop prints a status for each call.
	endsList := r.followsModel && (status == unknown || r.summary.SatisfiableLine != 0)
	r.reopenList()
	r.followsModel = false
	switch summary := &r.summary; {
	case status == satisfiable:
		r.note(&summary.SatisfiableLine)
	case status == unsatisfiable && endsList:
		r.note(&summary.NoMoreLine)
	case status == unsatisfiable:
		r.note(&summary.UnsatisfiableLine)
	case endsList:
		r.note(&summary.UnknownLine)
	default:
		r.note(&summary.UnknownLine)
		r.note(&r.gaveUpLine)
	}
	return nil
}

// reopenList is for an output that goes on after what seemed the end of its list.
// That line then says what it says anywhere else.
func (r *reader) reopenList() {
	if summary := &r.summary; summary.NoMoreLine != 0 {
		summary.UnsatisfiableLine, summary.NoMoreLine = summary.NoMoreLine, 0
	}
}

func (r *reader) note(firstLine *int) {
	if *firstLine == 0 {
		*firstLine = r.Line()
	}
}

func (r *reader) doubt(line int, format string, arguments ...any) {
	const mostDoubts = 5
	if len(r.summary.Doubts) < mostDoubts {
		r.summary.Doubts = append(r.summary.Doubts, fmt.Sprintf("line %d %s", line, fmt.Sprintf(format, arguments...)))
	}
}

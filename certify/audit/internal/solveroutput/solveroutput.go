// Package solveroutput reads what SAT solvers, enumerators, model counters and QBF
// solvers print. It says what the text claims, and judges none of it.
package solveroutput

import (
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/scan"
	"github.com/satcert/satcert/internal/formats/lazy"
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
	// Doubts name the first few lines that cannot be judged, or that are at odds with others.
	Doubts []string
}

type reader struct {
	*scan.Scanner
	name    string
	summary Summary
	modelReader
	counters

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
			return Summary{}, err
		}
		r.previousLine = r.Line()
	}
	if err := r.Err(); err != nil {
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
	if initial == 'c' || initial == 'C' {
		return r.readComment(r.words())
	}
	if initial == '-' || initial == '+' || initial-'0' <= 9 {
		if r.isSharpSAT {
			r.readStatistic()
			return nil
		}
		return r.readLiterals(false)
	}
	word := r.Word()
	switch string(word) {
	case "v", "V":
		if r.summary.Result != nil {
			return r.readValues()
		}
		return r.readLiterals(true)
	case "s", "S":
		return r.readAnswer()
	}
	return r.readOtherLine(append([]string{string(word)}, r.words()...))
}

// readOtherLine takes what the tools print outside the competitions' formats.
func (r *reader) readOtherLine(words []string) error {
	word := words[0]
	if status, isStatus := statuses[strings.ToUpper(word)]; isStatus && (len(words) == 1 || r.isSharpSAT) {
		return r.noteStatus(status)
	}
	line := strings.Join(words, " ")
	switch {
	case line == "# solutions":
		r.startSharpSAT()
		return r.readCountBelow(Count{})
	case word == "Solving" || strings.HasPrefix(line, "Maximum cache size"):
		r.startSharpSAT()
	case r.isSharpSAT && strings.HasPrefix(line, "FOUND UNSAT"):
		return r.noteStatus(unsatisfiable)
	case r.isSharpSAT || word[0] == 'c' || word[0] == '*': // clasp starts its notices with ***
		r.readRemark(line)
	default:
		return r.Defect("the line starts with %.40q, and a solver's lines start with c, s or v", word)
	}
	return nil
}

// startSharpSAT is for sharpSAT, whose statistics are not marked as comments. One of
// them is a line of two numbers, which may have been taken for the start of a model.
func (r *reader) startSharpSAT() {
	if !r.isSharpSAT && !r.isMarked && len(r.lines) == 1 && len(r.literals) == 2 && min(r.literals[0], r.literals[1]) > 0 {
		r.literals, r.lines = r.literals[:0], r.lines[:0]
	}
	r.isSharpSAT = true
}

var twoSizes = lazy.Regexp(`^\d+ \d+$`)

// readStatistic lets no other line of numbers pass for that one of sharpSAT's.
func (r *reader) readStatistic() {
	if line := strings.Join(r.words(), " "); !twoSizes().MatchString(line) {
		r.doubt(r.Line(), "was not judged: %.60q is none of sharpSAT's lines", line)
	}
}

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

// readAnswer reads a line that starts with s.
func (r *reader) readAnswer() error {
	words := r.words()
	if len(words) == 0 {
		return r.Defect("the s line is empty")
	}
	keyword := strings.ToUpper(words[0])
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

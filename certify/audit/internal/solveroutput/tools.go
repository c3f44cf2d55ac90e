package solveroutput

import (
	"regexp"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/internal/running/lazy"
)

// A tool is one that prints its statistics without marking them as comments. Such lines
// are an error unless some line of the output shows that it comes from one of these.
type tool int

const (
	noTool   tool = iota
	sharpSAT      // and the other counters: dsharp, c2d, ExactMC, Cachet
	minibones
	spur
)

// openings are the starts of lines by which a tool is known before it answers.
var openings = []struct {
	start string
	tool  tool
}{
	{"Solving", sharpSAT}, {"Maximum cache size", sharpSAT}, {"cachesize Max:", sharpSAT}, {"#Vars:", sharpSAT},
	{"range: ", minibones}, {"i range: ", minibones},
	{"#START_HEADER", spur}, {"#START_SAMPLES", spur},
}

// countLines have the count as their group.
var countLines = []func() *regexp.Regexp{
	lazy.Regexp(`^Number of (?:models:|solutions:?) ?(\S+)$`), // ExactMC; Cachet and relsat
	lazy.Regexp(`^(?:#SAT \(full\)|# of solutions): ?(\S+)$`), // dsharp
	lazy.Regexp(`^Counting\.\.\. ?(\d+) models\b`),            // c2d
	lazy.Regexp(`^tot_num_models,(\d+)$`),                     // SPUR
}

// readOtherLine takes what the tools print outside the competitions' formats.
func (r *reader) readOtherLine(words []string) error {
	word, line := words[0], strings.Join(words, " ")
	if status, isStatus := statuses[strings.ToUpper(word)]; isStatus && (len(words) == 1 || r.tool != noTool) {
		return r.noteStatus(status)
	}
	for _, opening := range openings {
		if strings.HasPrefix(line, opening.start) {
			r.recognise(opening.tool)
			return nil
		}
	}
	if count, isCount := countIn(line); isCount {
		r.recognise(sharpSAT)
		return r.addCount(Count{}, count)
	}
	switch {
	case line == "# solutions":
		r.recognise(sharpSAT)
		return r.readCountBelow(Count{})
	case r.tool == minibones:
		r.readMinibonesRemark(line)
	case r.tool != noTool && (strings.HasPrefix(line, "FOUND UNSAT") || strings.HasPrefix(line, "Theory is unsat")):
		return r.noteStatus(unsatisfiable)
	case namesApproxMC(word):
		return r.readComment(append([]string{"c"}, words...))
	case r.tool != noTool || word[0] == 'c' || word[0] == '*': // clasp starts its notices with ***
		r.readRemark(line)
	default:
		return r.holdStray(word)
	}
	return nil
}

func countIn(line string) (count string, isCount bool) {
	for _, pattern := range countLines {
		if parts := pattern().FindStringSubmatch(line); parts != nil {
			_, isCount = numeral.Parse(parts[1])
			return parts[1], isCount
		}
	}
	return "", false
}

// holdStray puts off the error for a line of no known form, as ExactMC and c2d are known
// only by their last lines.
func (r *reader) holdStray(word string) error {
	const mostStrays = 10_000
	if r.stray == nil {
		r.stray = r.Defect("the line starts with %.40q, and a solver's lines start with c, s or v", word)
	}
	r.strays++
	if r.strays > mostStrays {
		return r.stray
	}
	return nil
}

// recognise drops what was made of the tool's statistics so far. One of sharpSAT's is a
// line of two numbers, which may have been taken for the start of a model.
func (r *reader) recognise(tool tool) {
	if r.tool != noTool {
		return
	}
	if !r.isMarked && len(r.lines) == 1 && len(r.literals) == 2 && min(r.literals[0], r.literals[1]) > 0 {
		r.literals, r.lines = r.literals[:0], r.lines[:0]
	}
	r.tool, r.stray = tool, nil
}

var twoSizes = lazy.Regexp(`^\d+ \d+$`)

// readStatistic lets no other line of numbers pass for that one of sharpSAT's.
func (r *reader) readStatistic() {
	if line := strings.Join(r.words(), " "); !twoSizes().MatchString(line) {
		r.doubt(r.Line(), "was not judged: %.60q is none of a counter's lines", line)
	}
}

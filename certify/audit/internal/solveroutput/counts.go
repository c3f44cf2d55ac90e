package solveroutput

import (
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/internal/running/lazy"
)

// A Count is one line's number of models, or their weight.
type Count struct {
	Line   int
	Text   string
	Number numeral.Numeral
	Sense  Sense
	// IsTally is set for an enumerator's count, which is never weighted or multiplied.
	IsTally bool
	// MayCountLines is set if a partial model may have been counted as one.
	MayCountLines bool
	// StatesPrecision is set if the line names its arithmetic. Otherwise only its text tells.
	StatesPrecision bool

	isEstimate bool // the competition's logarithm, which restates another line
}

// A Sense is what a count says of the true number.
type Sense int

// The senses.
const (
	Exactly Sense = iota
	AtLeast
	About
	// Perhaps is for a comment that reads like a count, in the form of no known tool.
	Perhaps
)

// A Problem is what a counter says that it counted. If Line is 0, it does not say.
type Problem struct {
	Line                    int
	IsProjected, IsWeighted bool
	// OmitsProjection is set for "s mc" and "s wmc", which tools also print for projected counts.
	OmitsProjection bool
}

// A Tolerance is the guarantee that comes with an approximate count.
type Tolerance struct {
	// Factor is 1 + epsilon.
	Factor *big.Rat
	// IsCertain is set if delta, the chance to miss by more, is 0.
	IsCertain bool
}

// problemNamed reads one of the counting competition's names: mc, pmc, wmc or pwmc.
func problemNamed(name string) (_ Problem, isKnown bool) {
	name, isProjected := strings.CutPrefix(name, "p")
	name, isWeighted := strings.CutPrefix(name, "w")
	return Problem{IsProjected: isProjected, IsWeighted: isWeighted}, name == "mc"
}

// counters holds what the lines so far show of the tool.
type counters struct {
	isApproxMC bool
	// approxMCLine is ApproxMC's comment with its count, which "s mc" restates.
	approxMCLine int
	// hasUnknownProblem is set once the counts are of a type that is not judged.
	hasUnknownProblem bool
	// commentedUnknownLine is CaDiCaL's "c UNKNOWN".
	commentedUnknownLine int
}

// readCountLine reads "s mc N" and its like, PicoSAT's "s SOLUTIONS N" and d4's "s N".
func (r *reader) readCountLine(words []string) error {
	keyword := strings.ToLower(words[0])
	problem, isProblem := problemNamed(keyword)
	_, isNumber := numeral.Parse(words[0])
	switch {
	case len(words) == 1 && isNumber:
		return r.addCount(Count{}, words[0])
	case len(words) == 2 && keyword == "solutions":
		return r.addCount(Count{IsTally: true, MayCountLines: true}, words[1])
	case len(words) == 2 && isProblem:
		problem.OmitsProjection = !problem.IsProjected
		r.noteProblem(problem)
		if r.isApproxMC {
			return r.addCount(Count{Sense: About}, words[1])
		}
		return r.addCount(Count{}, words[1])
	}
	return r.Defect("%.40q is neither a status, such as SATISFIABLE, nor a count, such as mc 12", strings.Join(words, " "))
}

// readCountBelow reads a count that stands alone on the line after its heading.
func (r *reader) readCountBelow(count Count) error {
	heading := r.Line()
	if !r.NextLine() {
		return r.Defect("no number follows the heading on line %d; the output may be cut short", heading)
	}
	return r.addCount(count, strings.Join(r.words(), " "))
}

func (r *reader) addCount(count Count, text string) error {
	number, isNumber := numeral.Parse(text)
	if !isNumber {
		return r.Defect("%.40q is not a count", text)
	}
	count.Number, count.Text = number, text
	r.keep(count)
	return nil
}

func (r *reader) keep(count Count) {
	const mostCounts = 100
	count.Line = r.Line()
	if len(r.summary.Counts) == mostCounts {
		r.doubt(count.Line, "is a count past the first %d, and was not judged", mostCounts)
		return
	}
	r.summary.Counts = append(r.summary.Counts, count)
}

func (r *reader) noteProblem(problem Problem) {
	earlier := r.summary.Problem
	agreesOnProjection := earlier.OmitsProjection || problem.OmitsProjection || earlier.IsProjected == problem.IsProjected
	if earlier.Line != 0 && (earlier.IsWeighted != problem.IsWeighted || !agreesOnProjection) {
		r.doubt(r.Line(), "names another type of count than line %d", earlier.Line)
		r.summary.Problem.OmitsProjection = true
	} else if earlier.Line == 0 || earlier.OmitsProjection {
		problem.Line = r.Line()
		r.summary.Problem = problem
	}
}

// readComment takes the words of a line that starts with c, the first included.
func (r *reader) readComment(words []string) error {
	if r.readLettered(words[0], words[1:]) {
		return nil
	} else if !strings.EqualFold(words[0], "c") {
		return r.readOtherLine(words)
	}
	if slices.ContainsFunc(words, namesApproxMC) && strings.Contains(strings.Join(words, " "), "Number of solutions is") {
		r.note(&r.approxMCLine)
	}
	words = words[1:]
	switch {
	case len(words) == 0, words[0] == "Answer:": // clasp has one for each model
	case words[0] == "o": // the competition's mark for output that is no answer
		r.isApproxMC = r.isApproxMC || len(words) > 1 && namesApproxMC(words[1])
	case strings.EqualFold(words[0], "s"):
		r.readCompetitionLine(words[1:])
	case words[0] == "UNKNOWN":
		r.note(&r.commentedUnknownLine)
	case namesApproxMC(words[0]):
		r.isApproxMC = true
	default:
		r.noteSort(words)
		r.readRemark(strings.Join(words, " "))
	}
	return nil
}

func namesApproxMC(word string) bool { return word == "[appmc]" || word == "ApproxMC" }

var (
	claspCount    = lazy.Regexp(`^Models : (\d+)(\+?)$`)
	remarkedCount = lazy.Regexp(`(?i)^(?:the |total |exact |final |projected |# ?)*(?:number of )?` +
		`(?:models|solutions|(?:model |solution )?count|#sat)(?: found| is)? ?[:=]? ?(\d+)\.?$`)
	countedModels = lazy.Regexp(`(?i)^(?:found |counted |there are )?(\d+) (?:models|solutions)(?: found)?\.?$`)
)

func (r *reader) readRemark(text string) {
	var count Count
	if parts := claspCount().FindStringSubmatch(text); parts != nil {
		count = Count{Text: parts[1], IsTally: true}
		if parts[2] == "+" {
			count.Sense = AtLeast
		}
	} else if parts := remarkedCount().FindStringSubmatch(text); parts != nil {
		count = Count{Text: parts[1], Sense: Perhaps}
	} else if parts := countedModels().FindStringSubmatch(text); parts != nil {
		count = Count{Text: parts[1], Sense: Perhaps}
	} else {
		return
	}
	count.Number, _ = numeral.Parse(count.Text) // it is all digits
	if count.Sense != AtLeast || count.Number.Value().Sign() > 0 {
		r.keep(count)
	}
}

// reconcileCounts lets a logarithm stand or fall with the count that it restates.
func (r *reader) reconcileCounts() {
	summary := &r.summary
	if summary.UnknownLine == 0 {
		summary.UnknownLine = r.commentedUnknownLine
	}
	if r.approxMCLine != 0 && len(summary.Counts) == 0 {
		r.doubt(r.approxMCLine, `gives a count that was not judged, as no line "s mc" restates it`)
	}
	var approximate *Count
	hasExact := false
	for _, count := range summary.Counts {
		if count.Sense == About && !count.isEstimate && approximate == nil && count.Number.Value() != nil {
			approximate = &count
		}
		hasExact = hasExact || count.Sense == Exactly
	}
	summary.Counts = slices.DeleteFunc(summary.Counts, func(count Count) bool {
		if approximate == nil || count.Sense != About || count.Line == approximate.Line {
			return false
		}
		if count.Number.Compare(approximate.Number.Value()) > numeral.Rounded {
			r.doubt(count.Line, "does not agree with line %d", approximate.Line)
		}
		return true
	})
	var plain, estimates []Count
	for _, count := range summary.Counts {
		if count.isEstimate && hasExact {
			count.Sense = Exactly
			estimates = append(estimates, count)
		} else {
			plain = append(plain, count)
		}
	}
	// Where both are wrong, the count is the one to name.
	summary.Counts = append(plain, estimates...)
}

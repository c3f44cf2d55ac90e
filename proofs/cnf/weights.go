package cnf

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/proofs/internal/remarks"
)

// A Weight is what one line "c p weight LITERAL VALUE 0" says.
type Weight struct {
	Line    int
	Literal Literal
	Value   *big.Rat
}

// Weighted reports whether the file has weight lines, of any tool's format.
func (f *Formula) Weighted() bool { return f.weightLines() != nil }

func (f *Formula) weightLines() []Directive {
	return f.directivesOf("c p weight", "w", "c w", "c weights")
}

// Weights returns the "c p weight" lines in the file's order, with nothing added,
// merged or rounded. A malformed line is a *Defect here and not in Read. So is a
// weight in another format, as tools disagree on what those leave unsaid.
func (f *Formula) Weights() ([]Weight, error) {
	var weights []Weight
	for weight, err := range f.EachWeight() {
		if err != nil {
			return nil, err
		}
		weights = append(weights, weight)
	}
	return weights, nil
}

// EachWeight is Weights a line at a time, for a short line can stand for a long number.
func (f *Formula) EachWeight() iter.Seq2[Weight, error] {
	return func(yield func(Weight, error) bool) {
		for _, line := range f.weightLines() {
			if !yield(f.weightIn(line)) {
				return
			}
		}
	}
}

func (f *Formula) weightIn(line Directive) (Weight, error) {
	if line.Keyword != "c p weight" {
		return Weight{}, f.defect(line, `tools read %q lines in different ways; write "c p weight LITERAL WEIGHT 0" for each literal`, line.Keyword)
	}
	words := line.words(2)
	if len(words) != 2 {
		return Weight{}, f.defect(line, `a weight line must read "c p weight LITERAL WEIGHT 0"`)
	}
	number, err := strconv.ParseInt(words[0], 10, 32)
	if err != nil || !f.HasLiteral(Literal(number)) {
		return Weight{}, f.defect(line, "the weight is for %s, which is not a literal of the formula", quote(words[0]))
	}
	value := remarks.Number(words[1])
	if value == nil {
		return Weight{}, f.defect(line, "the weight %s is not a number such as 0.25, 1/4 or 2.5e-1", quote(words[1]))
	}
	return Weight{line.Line, Literal(number), value}, nil
}

// Multiplier returns the number in the line "c MUST MULTIPLY BY", or nil if there is
// none. A preprocessor writes it: the formula that it was given has that many times
// the count of this one. A malformed line is a *Defect here and not in Read.
func (f *Formula) Multiplier() (*big.Rat, error) {
	lines := f.directivesOf("c MUST MULTIPLY BY")
	if len(lines) == 0 {
		return nil, nil
	}
	if len(lines) > 1 {
		return nil, f.defect(lines[1], "a second multiplier; the first is on line %d", lines[0].Line)
	}
	text := strings.Join(lines[0].words(1), " ")
	value := remarks.Multiplier(text)
	if value == nil {
		return nil, f.defect(lines[0], "the multiplier %s is not a number such as 8 or 2**3", quote(text))
	}
	return value, nil
}

func (f *Formula) directivesOf(keywords ...string) []Directive {
	var found []Directive
	for _, directive := range f.comments.directives {
		if slices.Contains(keywords, directive.Keyword) {
			found = append(found, directive)
		}
	}
	return found
}

// words drops a final 0 that follows the expected words. A line that was cut has none.
func (d Directive) words(expected int) []string {
	if len(d.Text) == longestDirective {
		return nil
	}
	words := strings.Fields(d.Text)
	if len(words) == expected+1 && words[expected] == "0" {
		return words[:expected]
	}
	return words
}

func (f *Formula) defect(line Directive, format string, arguments ...any) error {
	return &Defect{f.comments.file, line.Line, fmt.Sprintf(format, arguments...)}
}

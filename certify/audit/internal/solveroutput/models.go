package solveroutput

import (
	"cmp"
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Model is some literals as the solver wrote them, so any of them may be repeated
// or out of range.
type Model struct {
	Literals []int64
	// Line is where the model starts.
	Line   int
	Ending Ending
	// IsSample is set if its form shows that a sampler drew it.
	IsSample bool
}

// An Ending says how sure it is that a model is all there.
type Ending int

// The endings.
const (
	// Closed is for a final 0, or a whole line of a list that has none.
	Closed Ending = iota
	// Unclosed is for a model with no final 0, which may have had more literals.
	Unclosed
	// Torn is for an unclosed model in the middle of whose line the text ends.
	Torn
)

// A style is how an output ends its models. Most end in 0 and may wrap, but z3 and
// TabularAllSAT print each on one line with no 0. Lines are held until it is plain which.
type style int

const (
	unsettled style = iota
	byZero
	byLine
)

type modelReader struct {
	variables int
	longest   int
	visit     func(Model) error

	style    style
	literals []int64    // read and not yet visited
	lines    []heldLine // that they are on
	isMarked bool       // those lines start with v
	isTorn   bool       // no line break follows the last

	models       int
	followsModel bool // no status has come since the last model
}

type heldLine struct{ number, start int }

func (r *reader) readLiterals(isMarked bool) error {
	isHeld := false
	for r.HasWord() {
		if !isHeld {
			r.lines = append(r.lines, heldLine{r.Line(), len(r.literals)})
			r.isMarked, isHeld = isMarked, true
		}
		isPadded := r.Initial() == '0'
		number, err := r.Number()
		switch {
		case err != nil:
			return err
		case number != 0 && isPadded && isMarked && len(r.literals) == 0 && !r.HasWord():
			return r.Defect("the model looks like a string of bits, as MaxSAT solvers print; give it as literals")
		case number != 0 && len(r.literals)-r.lines[len(r.lines)-1].start == r.longest:
			return r.tooLong()
		case number != 0:
			r.literals = append(r.literals, number)
		case r.style == unsettled && !isMarked && len(r.literals) == 0 && r.summary.SatisfiableLine == 0 && r.variables > 0:
			return r.loneNumber(r.Line(), 0)
		case r.style == byLine:
			return r.Defect("this model ends in 0 and an earlier one does not; the output may be damaged")
		default:
			r.style, isHeld = byZero, false
			if err := r.passWhole(Closed); err != nil {
				return err
			}
		}
	}
	r.isTorn = r.AtEnd()
	if len(r.literals) > r.longest && r.style == byZero {
		return r.tooLong()
	} else if len(r.literals) > r.longest || r.style == byLine {
		return r.passEachLine(false)
	}
	return nil
}

func (r *reader) tooLong() error {
	return r.Defect("the model that starts on line %d has far more literals than the formula has variables", r.lines[0].number)
}

// loneNumber is for an output that may be a count as well as a model.
func (r *reader) loneNumber(line int, number int64) error {
	cause := fmt.Sprintf(`the number %d alone may be a count or a model; write "s mc %[1]d" for a count, or start a model with v`, number)
	return cmp.Or[error](r.Err(), &cnf.Defect{File: r.name, Line: line, Cause: cause})
}

// endModels deals with literals that no 0 has followed.
func (r *reader) endModels(areCubes bool) error {
	if len(r.lines) == 0 {
		return nil
	}
	seen := map[int64]bool{}
	for _, number := range r.literals {
		seen[max(number, -number)] = true
	}
	repeatsVariable := len(seen) < len(r.literals)
	isTotal := len(seen) == r.variables && !repeatsVariable
	switch {
	case r.style == unsettled && !areCubes && !r.isMarked && len(r.literals) == 1 && r.literals[0] > 0:
		return r.loneNumber(r.lines[0].number, r.literals[0])
	case r.style == unsettled && (areCubes || len(r.lines) > 1 && repeatsVariable):
		return r.passEachLine(areCubes)
	case isTotal && (r.isMarked || len(r.lines) == 1):
		return r.passWhole(Unclosed)
	case r.style == unsettled && len(r.lines) == 1:
		// Any 0 that follows is then an error, as it might end this very model.
		r.style = byLine
		return r.passWhole(r.unclosed())
	}
	return r.Defect("the model that starts on line %d has no final 0; the output may be cut short", r.lines[0].number)
}

func (r *reader) unclosed() Ending {
	if r.isTorn {
		return Torn
	}
	return Unclosed
}

func (r *reader) passWhole(ending Ending) error {
	model := Model{Literals: r.literals, Line: r.lines[0].number, Ending: ending}
	r.literals, r.lines = r.literals[:0], r.lines[:0]
	return r.pass(model)
}

// passEachLine takes each line for a model. Unless they are known to be cubes, lines
// that start with v might yet be parts of wrapped ones.
func (r *reader) passEachLine(areCubes bool) error {
	r.style = byLine
	for index, line := range r.lines {
		model := Model{Literals: r.literals[line.start:], Line: line.number}
		if r.isMarked && !areCubes {
			model.Ending = Unclosed
		}
		if index+1 < len(r.lines) {
			model.Literals = r.literals[line.start:r.lines[index+1].start]
		} else if r.isTorn {
			model.Ending = Torn
		}
		if err := r.pass(model); err != nil {
			return err
		}
	}
	r.literals, r.lines = r.literals[:0], r.lines[:0]
	return nil
}

func (r *reader) pass(model Model) error {
	if r.stray != nil {
		return r.stray
	}
	r.reopenList()
	r.models++
	r.followsModel = true
	return r.visit(model)
}

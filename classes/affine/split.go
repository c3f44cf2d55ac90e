package affine

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// wordSize is how many of the deepest splits one back substitution serves.
const wordSize = 64

// Split splits on the variables that are no pivots, and each leaf supplies the pivots.
// The witness has no rows, so it eliminates again, in the same order as Prove.
func Split(walk *tree.Walk, problem *plugin.Problem, _ certificate.Witness) error {
	constraints, _ := findConstraints(problem.Formula)
	solved, err := eliminate(problem, constraints)
	if err != nil {
		return err
	}
	if !solved.consistent {
		walk.Dead()
		return nil
	}
	s := &splitter{system: solved, walk: walk, values: make([]value, len(solved.variables)), stale: true}
	occurs := make([]bool, problem.Formula.Variables()+1)
	for column, variable := range solved.variables {
		occurs[variable] = true
		if !solved.isPivot(column) && walk.IsShown(variable) {
			s.independent = append(s.independent, column)
		}
	}
	for variable := cnf.Variable(1); int(variable) < len(occurs); variable++ {
		if !occurs[variable] && walk.IsShown(variable) && !walk.IsAssigned(variable) {
			walk.Defer(variable, certificate.ByIndependent)
		}
	}
	return walk.Run(s)
}

// A value is the sum modulo 2 of a constant and some of the deepest splits' variables.
type value struct {
	deepest uint64 // bit i is for the split with i others below it
	odd     bool
}

type splitter struct {
	*system
	walk        *tree.Walk
	independent []int // the columns that are split on, from the root down
	depth       int
	saved       []int

	deepest   uint64  // which of the deepest splits' variables are true
	values    []value // by column; a hidden variable that is no pivot stays false
	stale     bool    // a split above the deepest has changed since the pivots got their values
	extension []cnf.Literal
}

func (s *splitter) Advance() (tree.Split, error) {
	if s.depth < len(s.independent) {
		variable := s.variables[s.independent[s.depth]]
		return tree.Split{Literal: variable.Literal(false), Rule: certificate.ByIndependent}, nil
	}
	if s.stale {
		s.substitute()
	}
	s.extension = s.extension[:0]
	for column, variable := range s.variables {
		sum := s.values[column]
		l := variable.Literal(sum.odd != (bits.OnesCount64(sum.deepest&s.deepest)%2 == 1))
		if !s.walk.IsShown(variable) {
			s.extension = append(s.extension, l)
		} else if s.isPivot(column) {
			s.walk.Assign(l)
		}
	}
	return tree.Split{}, s.walk.Satisfied(s.extension)
}

// substitute gives each pivot its value, from the last row up.
func (s *splitter) substitute() {
	for column, row := range slices.Backward(s.leading) {
		if !s.isPivot(column) {
			continue
		}
		sum := value{odd: row.odd}
		for _, other := range row.columns[1:] {
			sum = value{sum.deepest ^ s.values[other].deepest, sum.odd != s.values[other].odd}
		}
		s.values[column] = sum
	}
	s.stale = false
}

func (s *splitter) First(l cnf.Literal) {
	s.saved = append(s.saved, s.depth)
	s.decide(l)
}

func (s *splitter) Second(l cnf.Literal) {
	s.depth, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	s.decide(l)
}

func (s *splitter) decide(l cnf.Literal) {
	column := s.independent[s.depth]
	s.depth++
	below := len(s.independent) - s.depth
	if below >= wordSize {
		s.values[column], s.stale = value{odd: l > 0}, true
		return
	}
	bit := uint64(1) << below
	s.values[column] = value{deepest: bit}
	s.deepest &^= bit
	if l > 0 {
		s.deepest |= bit
	}
}

package counting

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// A layout holds the members as the search for parts reads them.
type layout struct {
	literals   []learning.Literal // those of the long clauses, by bounds
	bounds     []int32
	ids        []cnf.ClauseID     // by long clause
	partners   []learning.Literal // the other literals of the binary clauses, by starts
	starts     []int32
	neighbours [][]block // by variable: those that it shares a binary clause with
	whole      part      // what the root takes apart
}

// A longClause is a member that is not binary, by its place among those.
type longClause int32

// newLayout leaves out the clauses that the root satisfies, and false literals.
func newLayout(variables int, members *learning.Clauses, values []int8) *layout {
	l := &layout{bounds: []int32{0}, neighbours: make([][]block, variables+1)}
	starts := make([]int32, 2*variables+4)
	var binaries [][2]learning.Literal
	for id, literals := range members.All() {
		switch {
		case slices.ContainsFunc(literals, func(each learning.Literal) bool { return values[each] > 0 }):
		case len(literals) == 2:
			binaries = append(binaries, [2]learning.Literal(literals))
			starts[literals[0]+2]++
			starts[literals[1]+2]++
		default:
			l.whole.clauses = append(l.whole.clauses, longClause(len(l.whole.clauses)))
			for _, each := range literals {
				if values[each] == 0 {
					l.literals = append(l.literals, each)
				}
			}
			l.bounds, l.ids = append(l.bounds, int32(len(l.literals))), append(l.ids, id)
		}
	}
	for index := 1; index < len(starts); index++ {
		starts[index] += starts[index-1]
	}
	l.partners, l.starts = make([]learning.Literal, 2*len(binaries)), starts
	for _, pair := range binaries {
		for side, each := range pair {
			l.partners[starts[each+1]] = pair[1-side]
			starts[each+1]++
		}
	}
	l.findNeighbours(variables)
	return l
}

func (l *layout) findNeighbours(variables int) {
	blocks := make([]block, 0, min(len(l.partners), 2*variables))
	l.whole.variables = make([]cnf.Variable, 0, variables)
	row := newVariableSet(variables)
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		l.whole.variables = append(l.whole.variables, variable)
		own, first := l.partnersOfBoth(variable), len(blocks)
		for _, partner := range own {
			row.add(partner.Variable())
		}
		for _, partner := range own {
			if word := row.takeWordOf(partner.Variable()); !word.isEmpty() {
				blocks = append(blocks, word)
			}
		}
		l.neighbours[variable] = blocks[first:]
	}
}

func (l *layout) literalsOf(clause longClause) []learning.Literal {
	return l.literals[l.bounds[clause]:l.bounds[clause+1]]
}

// partnersOf returns the other literals of the binary clauses that hold this one.
func (l *layout) partnersOf(literal learning.Literal) []learning.Literal {
	return l.partners[l.starts[literal]:l.starts[literal+1]]
}

// partnersOfBoth returns the partners of the variable's two literals.
func (l *layout) partnersOfBoth(variable cnf.Variable) []learning.Literal {
	return l.partners[l.starts[2*variable]:l.starts[2*variable+2]]
}

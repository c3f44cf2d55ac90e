package counting

import (
	"slices"

	"github.com/satcert/satcert/internal/counting/oracle"
	"github.com/satcert/satcert/proofs/cnf"
)

// A layout holds the members as the search for parts reads them.
type layout struct {
	literals   []oracle.Literal // each long clause: its length, and then its literals
	partners   []oracle.Literal // the other literals of the binary clauses, by starts
	starts     []int32
	neighbours [][]block // by variable: those that it shares a binary clause with
	whole      part      // what the root takes apart
}

// A block has a bit for each of the 64 variables from 64 times its index.
type block struct {
	index int32
	bits  uint64
}

// newLayout leaves out the clauses that the root satisfies, and false literals.
func newLayout(variables int, members *oracle.Clauses, values []int8) *layout {
	l := &layout{literals: make([]oracle.Literal, 1), neighbours: make([][]block, variables+1)}
	starts := make([]int32, 2*variables+4)
	var binaries [][2]oracle.Literal
	for _, literals := range members.All() {
		switch {
		case slices.ContainsFunc(literals, func(each oracle.Literal) bool { return values[each] > 0 }):
		case len(literals) == 2:
			binaries = append(binaries, [2]oracle.Literal(literals))
			starts[literals[0]+2]++
			starts[literals[1]+2]++
		default:
			start := len(l.literals)
			l.whole.clauses, l.literals = append(l.whole.clauses, longClause(start)), append(l.literals, 0)
			for _, each := range literals {
				if values[each] == 0 {
					l.literals = append(l.literals, each)
				}
			}
			l.literals[start] = oracle.Literal(len(l.literals) - start - 1)
		}
	}
	for index := 1; index < len(starts); index++ {
		starts[index] += starts[index-1]
	}
	l.partners, l.starts = make([]oracle.Literal, 2*len(binaries)), starts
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
	var blocks []block
	row := make([]uint64, variables/64+1)
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		l.whole.variables = append(l.whole.variables, variable)
		own, first := l.partners[l.starts[2*variable]:l.starts[2*variable+2]], len(blocks)
		for _, partner := range own {
			row[partner.Variable()>>6] |= 1 << (partner.Variable() & 63)
		}
		for _, partner := range own {
			if index := int32(partner.Variable() >> 6); row[index] != 0 {
				blocks, row[index] = append(blocks, block{index, row[index]}), 0
			}
		}
		l.neighbours[variable] = blocks[first:]
	}
}

func (l *layout) literalsOf(clause longClause) []oracle.Literal {
	return l.literals[clause+1:][:l.literals[clause]]
}

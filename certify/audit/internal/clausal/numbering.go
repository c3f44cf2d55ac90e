package clausal

import (
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostVariables keeps the index of every literal within 31 bits.
const mostVariables = 1<<30 - 1

// A numbering gives the proof's own variables the numbers after the formula's, in
// the order in which they first enter a clause.
type numbering struct {
	given  int64
	fresh  map[int64]cnf.Variable
	newest []int64 // those that the latest step brought in
	seen   []bool  // by literal index, false between calls
	clause []cnf.Literal
}

func newNumbering(variables int) numbering {
	return numbering{given: int64(variables), fresh: map[int64]cnf.Variable{}, seen: make([]bool, 2*variables+1)}
}

func (n *numbering) variables() int { return len(n.seen) / 2 }

// normalize returns a step's literals in these numbers, each once and in their order.
// They are valid until the next call. A step that adds no clause uses up no number.
func (n *numbering) normalize(s *step) (clause []cnf.Literal, isTautology bool, err error) {
	if n.variables()+len(s.literals) > mostVariables {
		return nil, false, errTooLarge
	}
	clause, n.newest = n.clause[:0], n.newest[:0]
	for _, number := range s.literals {
		l := cnf.Literal(number)
		if uint64(number+n.given) > uint64(2*n.given) {
			l = n.own(max(number, -number)).Literal(number > 0)
		}
		if n.seen[(-l).Index()] {
			isTautology = true
		}
		if !n.seen[l.Index()] {
			n.seen[l.Index()], clause = true, append(clause, l)
		}
	}
	lists.Mark(n.seen, clause, false)
	n.clause = clause
	if isTautology || s.action != adds {
		n.withdraw()
	}
	return clause, isTautology, nil
}

func (n *numbering) own(number int64) cnf.Variable {
	if n.fresh[number] == 0 {
		n.seen, n.newest = append(n.seen, false, false), append(n.newest, number)
		n.fresh[number] = cnf.Variable(n.variables())
	}
	return n.fresh[number]
}

func (n *numbering) withdraw() {
	for _, number := range n.newest {
		delete(n.fresh, number)
	}
	n.seen = n.seen[:len(n.seen)-2*len(n.newest)]
}

// isAllKnown reports whether the latest step had no variable that was new.
func (n *numbering) isAllKnown() bool { return len(n.newest) == 0 }

package counts

import "github.com/satcert/satcert/proofs/cnf"

// A longClause is a member that is not binary, by its place among those, from 1.
type longClause int32

// A memberIndex lays out the members for a partFinder. Real formulas are mostly
// binary clauses, often in cliques, so those are kept as rows of bits.
type memberIndex struct {
	partners   [][]cnf.Literal // by literal: the other literals of its binary members
	neighbours [][]block       // by variable: the variables of those

	literals []cnf.Literal
	ends     []int32 // long clause i is literals[ends[i-1]:ends[i]]
	ids      []cnf.ClauseID
}

// A block has a bit for each of the 64 variables from 64 times its index.
type block struct {
	index cnf.Variable
	bits  uint64
}

func (x *memberIndex) literalsOf(clause longClause) []cnf.Literal {
	return x.literals[x.ends[clause-1]:x.ends[clause]]
}

func newMemberIndex(m *members, variables int) memberIndex {
	meter := m.known.View.Meter
	meter.Charge(16 * variables)
	x := memberIndex{
		partners: make([][]cnf.Literal, 2*variables+1), neighbours: make([][]block, variables+1),
		ends: []int32{0}, ids: []cnf.ClauseID{0},
	}
	for id, clause := range m.all() {
		meter.Charge(16 + 4*len(clause))
		if len(clause) != 2 {
			x.literals = append(x.literals, clause...)
			x.ends, x.ids = append(x.ends, int32(len(x.literals))), append(x.ids, id)
			continue
		}
		a, b := clause[0], clause[1]
		x.partners[a.Index()] = append(x.partners[a.Index()], b)
		x.partners[b.Index()] = append(x.partners[b.Index()], a)
	}
	// Neighbours are added in increasing order, so only the last block can be theirs.
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		for _, l := range [2]cnf.Literal{variable.Literal(false), variable.Literal(true)} {
			for _, partner := range x.partners[l.Index()] {
				row := &x.neighbours[partner.Variable()]
				if len(*row) == 0 || (*row)[len(*row)-1].index != variable/64 {
					*row = append(*row, block{index: variable / 64})
				}
				(*row)[len(*row)-1].bits |= 1 << (variable & 63)
			}
		}
	}
	return x
}

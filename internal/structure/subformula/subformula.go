// Package subformula copies some clauses into a formula of their own, numbered
// without gaps, so that work on a small part costs nothing for the size of the whole.
package subformula

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Part is a formula that remembers the numbers that its clauses and variables had.
type Part struct {
	*cnf.Formula
	whole     *cnf.Formula
	clauses   []cnf.ClauseID
	variables []cnf.Variable
}

// A Copier makes parts of one formula.
type Copier struct {
	whole   *cnf.Formula
	numbers []cnf.Variable // zero between calls
}

// NewCopier returns a copier for clauses over the formula's variables.
func NewCopier(whole *cnf.Formula) *Copier {
	return &Copier{whole: whole, numbers: make([]cnf.Variable, whole.Variables()+1)}
}

// Copy returns the part whose clause i is literals(ids[i-1]), for increasing ids. It
// keeps ids, but not the slices of literals.
func (c *Copier) Copy(ids []cnf.ClauseID, literals func(cnf.ClauseID) []cnf.Literal) (Part, error) {
	part := Part{whole: c.whole, clauses: ids}
	clauses := make([][]cnf.Literal, len(ids))
	var all []cnf.Literal
	for index, id := range ids {
		start := len(all)
		for _, l := range literals(id) {
			v := l.Variable()
			if c.numbers[v] == 0 {
				part.variables = append(part.variables, v)
				c.numbers[v] = cnf.Variable(len(part.variables))
			}
			all = append(all, c.numbers[v].Literal(l > 0))
		}
		clauses[index] = all[start:]
	}
	for _, v := range part.variables {
		c.numbers[v] = 0
	}
	var err error
	part.Formula, err = cnf.New(len(part.variables), clauses)
	return part, err
}

// WholeClause returns the ID that one of the part's clauses has in the whole.
// Lemmas are numbered on from the last clause in both.
func (p Part) WholeClause(id cnf.ClauseID) cnf.ClauseID {
	if int(id) > len(p.clauses) {
		return id + cnf.ClauseID(p.whole.Clauses()-len(p.clauses))
	}
	return p.clauses[id-1]
}

// PartClause is the inverse of WholeClause, for a clause of the whole that was copied.
func (p Part) PartClause(id cnf.ClauseID) cnf.ClauseID {
	index, _ := slices.BinarySearch(p.clauses, id)
	return cnf.ClauseID(index + 1)
}

// WholeVariable returns the number that one of the part's variables has in the whole.
func (p Part) WholeVariable(v cnf.Variable) cnf.Variable { return p.variables[v-1] }

// WholeLiteral returns one of the part's literals as the whole writes it.
func (p Part) WholeLiteral(l cnf.Literal) cnf.Literal {
	return p.WholeVariable(l.Variable()).Literal(l > 0)
}

// IDs returns the clauses that are part of a formula, in order.
func IDs(formula *cnf.Formula) []cnf.ClauseID {
	ids := make([]cnf.ClauseID, 0, formula.Clauses())
	for id := range formula.All() {
		ids = append(ids, id)
	}
	return ids
}

// Keeping returns the formula with only these clauses, all numbers unchanged.
func Keeping(formula *cnf.Formula, ids []cnf.ClauseID) *cnf.Formula {
	kept := make([]bool, formula.Clauses()+1)
	for _, id := range ids {
		kept[id] = true
	}
	return formula.Derive(func(id cnf.ClauseID) bool { return kept[id] }, nil)
}

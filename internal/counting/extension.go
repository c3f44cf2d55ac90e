package counting

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// extend writes literals of the model that satisfy the part, and returns in how many
// ways they can be filled in.
func (t *traversal) extend(p *part) *big.Int {
	extension, free := t.smallExtension(p)
	list(t.writer, "extension", extension)
	return new(big.Int).Lsh(big.NewInt(1), uint(free))
}

// smallExtension takes from the model a true literal for each clause that lacks one.
func (t *traversal) smallExtension(p *part) (extension []cnf.Literal, free int) {
	for clause := range t.clausesOf(p) {
		if slices.ContainsFunc(clause, func(l learning.Literal) bool { return t.isChosen[l] }) {
			continue
		}
		l := clause[slices.IndexFunc(clause, func(l learning.Literal) bool { return t.oracle.InModel(l.Variable()) == l.Unpack() })]
		t.isChosen[l] = true
	}
	for _, variable := range p.variables {
		if l := t.oracle.InModel(variable); t.isChosen[learning.Pack(l)] {
			extension, t.isChosen[learning.Pack(l)] = append(extension, l), false
		} else if t.isShown[variable] {
			free++
		}
	}
	return extension, free
}

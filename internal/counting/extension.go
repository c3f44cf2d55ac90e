package counting

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// extend writes literals of the model that satisfy the part, and returns in how many
// ways they can be filled in.
func (w *walk) extend(p *part) *big.Int {
	extension, free := w.smallExtension(p)
	list(w.writer, "extension", extension)
	return new(big.Int).Lsh(big.NewInt(1), uint(free))
}

// smallExtension takes from the model a true literal for each clause that lacks one.
func (w *walk) smallExtension(p *part) (extension []cnf.Literal, free int) {
	for clause := range w.clausesOf(p) {
		if slices.ContainsFunc(clause, func(l learning.Literal) bool { return w.isChosen[l] }) {
			continue
		}
		l := clause[slices.IndexFunc(clause, func(l learning.Literal) bool { return w.oracle.InModel(l.Variable()) == l.Unpack() })]
		w.isChosen[l] = true
	}
	for _, variable := range p.variables {
		if l := w.oracle.InModel(variable); w.isChosen[learning.Pack(l)] {
			extension, w.isChosen[learning.Pack(l)] = append(extension, l), false
		} else if w.isShown[variable] {
			free++
		}
	}
	return extension, free
}

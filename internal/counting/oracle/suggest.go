package oracle

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// Suggest has Start try these literals first. If they are a model, it meets no conflict.
func (o *Oracle) Suggest(literals []cnf.Literal) {
	for _, l := range literals {
		o.model[learning.Pack(l)], o.model[learning.Pack(-l)] = 1, 0
	}
}

package counting

import (
	"github.com/satcert/satcert/internal/counting/shrinking"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// purity is the memory that assignPure reuses.
type purity struct {
	hidden  []cnf.Variable
	autarky []cnf.Literal
}

// assignPure sets the hidden literals that are pure at this node, and adds them to its
// line. The clauses that they satisfy would only hold parts together, and tell equal ones apart.
func (w *walk) assignPure(p *part) {
	if w.options.Projection == nil {
		return
	}
	w.hidden = w.hidden[:0]
	for _, variable := range p.variables {
		if w.roles[variable] == shrinking.Hidden {
			w.hidden = append(w.hidden, variable)
		}
	}
	w.autarky = learning.AppendUnpacked(w.autarky[:0], w.oracle.AssignPure(w.hidden))
	if len(w.autarky) > 0 {
		list(w.writer, "autarky", w.autarky)
	}
}

package counting

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/cnf"
)

// purity is the memory that assignPure reuses.
type purity struct {
	hidden  []cnf.Variable
	autarky []cnf.Literal
}

// assignPure sets the hidden literals that are pure at this node, and adds them to its
// line. The clauses that they satisfy would only hold parts together, and tell equal ones apart.
func (t *traversal) assignPure(p *part) {
	if t.options.Projection == nil {
		return
	}
	t.hidden = t.hidden[:0]
	for _, variable := range p.variables {
		if t.roles[variable] == preprocessing.Hidden {
			t.hidden = append(t.hidden, variable)
		}
	}
	t.autarky = learning.AppendUnpacked(t.autarky[:0], t.oracle.AssignPure(t.hidden))
	if len(t.autarky) > 0 {
		list(t.writer, "autarky", t.autarky)
	}
}

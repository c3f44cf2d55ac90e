package verification

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (s *statement) OnBackbone(d *certificate.Backbone) {
	s.status = certificate.StatusSatisfiable
	s.say("the backbone of %s", words.Backbone(s.formula, d.Backbone, d.Undecided))
	setDetails(s, struct {
		Complete  bool           `json:"complete"`
		Backbone  []cnf.Literal  `json:"backbone"`
		Undecided []cnf.Variable `json:"undecided,omitzero"`
	}{d.Undecided == nil, d.Backbone, d.Undecided})
}

// printFlips prints the models that a backbone's proof gives.
func (p *modelPrinter) printFlips(flips [][]cnf.Variable) {
	model := make([]cnf.Literal, p.variables)
	for place := range model {
		model[place] = cnf.Variable(place + 1).Literal(false)
	}
	for _, variables := range flips {
		for _, variable := range variables {
			model[variable-1] = -model[variable-1]
		}
		if p.print(model) != nil {
			return // Flush reports it
		}
	}
}

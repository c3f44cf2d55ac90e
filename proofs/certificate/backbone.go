package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Backbone lists the literals that hold in every model of a satisfiable formula.
// Each is one of the lemmas, and the models give every other variable both values,
// but for those that a stopped run has left undecided.
//
//satcert:kind backbone
type Backbone struct {
	Header
	Backbone  []cnf.Literal  `json:"backbone"`
	Undecided []cnf.Variable `json:"undecided,omitzero"`
	// Lemmas are numbered on from the formula's last clause ID.
	Lemmas []Lemma `json:"lemmas"`
	// Flips gives each model as the variables in which it differs from the one before
	// it. The first model starts from all variables false.
	Flips [][]cnf.Variable `json:"flips"`
}

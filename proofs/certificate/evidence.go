package certificate

import "github.com/satcert/satcert/proofs/cnf"

// Evidence shows of sets of literals that they can hold together, by a model that has
// them, or that they cannot, by the lemma of their negations.
type Evidence struct {
	// Lemmas are numbered on from the formula's last clause ID.
	Lemmas []Lemma `json:"lemmas"`
	// Flips gives each model as the variables in which it differs from the one before
	// it. The first model starts from all variables false.
	Flips [][]cnf.Variable `json:"flips"`
}

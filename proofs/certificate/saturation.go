package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Saturation is a minimal unsatisfiable subset, and literals to add to its clauses
// after which it is in the class saturated-mu.
//
//satcert:kind saturation
type Saturation struct {
	Header
	Core []cnf.ClauseID `json:"core"`
	// Rotations are of the core as the formula has it.
	Rotations []Rotation `json:"rotations"`
	Additions []Pair     `json:"additions"`
	// Refutation and Variations are of the core with the additions.
	Refutation []Lemma    `json:"refutation"`
	Variations []Rotation `json:"variations"`
}

// A Splitting has a minimal unsatisfiable subset under each value of a variable.
//
//satcert:kind splitting
type Splitting struct {
	Header
	Grouping  *Grouping    `json:"grouping,omitzero"`
	Variable  cnf.Variable `json:"variable"`
	WhenTrue  Half         `json:"when-true"`
	WhenFalse Half         `json:"when-false"`
}

// A Half is a minimal unsatisfiable subset of what one value of a variable leaves of a
// formula, with its proof. The clauses keep their IDs.
type Half struct {
	Core       []cnf.ClauseID `json:"core"`
	Refutation []Lemma        `json:"refutation"`
	Rotations  []Rotation     `json:"rotations"`
}

package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Shortening shows that a formula does not need the clause Spare once Literal is
// deleted from Clause, by a refutation of what is left.
type Shortening struct {
	Clause     cnf.ClauseID `json:"clause"`
	Literal    cnf.Literal  `json:"literal"`
	Spare      cnf.ClauseID `json:"spare"`
	Refutation []Lemma      `json:"refutation"`
}

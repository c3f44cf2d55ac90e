package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Group is some clauses, and the variables that are set aside to satisfy them.
type Group struct {
	Clauses   []cnf.ClauseID `json:"clauses"`
	Variables []cnf.Variable `json:"variables"`
}

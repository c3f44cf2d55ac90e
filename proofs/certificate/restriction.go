package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Restriction is one assignment to a backdoor, with the pairs in which a matching of
// the clauses that it leaves differs from the matching of the whole formula.
type Restriction struct {
	Assignment []cnf.Literal `json:"assignment"`
	Matching   []Pair        `json:"matching"`
}

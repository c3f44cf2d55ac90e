package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Grouping says which clauses make up each rule. A clause of no rule is fixed: it is
// in force whichever rules are. In a certificate that has a grouping, the members of cores
// and corrections are rules, counted from 1. Hints still name clauses.
type Grouping struct {
	Rules [][]cnf.ClauseID `json:"rules"`
}

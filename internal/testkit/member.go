package testkit

import (
	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Member decides by brute force, from the definition in the class's folder, whether
// the formula is in the class.
func Member(class certificate.ClassName, formula *cnf.Formula) bool {
	var clauses brute.Clauses
	for _, clause := range formula.All() {
		clauses = append(clauses, clause)
	}
	for seesTautologies[class] && len(clauses) < formula.Clauses() {
		clauses = append(clauses, []cnf.Literal{1, -1})
	}
	return definitions[class](formula.Variables(), clauses)
}

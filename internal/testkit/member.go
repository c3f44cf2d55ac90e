package testkit

import (
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Member decides by brute force, from the definition in the class's folder, whether
// the formula is in the class.
func Member(class certificate.ClassName, formula *cnf.Formula) bool {
	clauses := lists.Clauses(formula)
	for seesTautologies[class] && len(clauses) < formula.Clauses() {
		clauses = append(clauses, []cnf.Literal{1, -1})
	}
	return definitions[class](formula.Variables(), clauses)
}

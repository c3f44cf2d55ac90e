package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Shape defines a class by a bound on each clause, such as at most one
// positive literal. It belongs to a class's declaration, never to a certificate.
type Shape struct {
	// Positive and Negative say which literals count towards the bound.
	Positive, Negative bool
	AtMost             int
}

// Counts reports whether the literal counts towards the bound.
func (s Shape) Counts(l cnf.Literal) bool {
	return l > 0 && s.Positive || l < 0 && s.Negative
}

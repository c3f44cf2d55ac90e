package golden

import "github.com/satcert/satcert/proofs/certificate"

// OnRefutation has the fact of a solution, so either may be stored for that question.
func (f *factFinder) OnRefutation(*certificate.Refutation) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
}

package plugin

import (
	"errors"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
)

// SearchUnless runs a search that this answer on another class would make needless. It
// tries the search briefly, then asks that class, and searches in full only if its
// answer is the opposite. If that class runs out of steps, this one does not spend as
// many again on a formula so like it.
func (p *Problem) SearchUnless(other certificate.ClassName, settling certificate.Answer, search func(*budget.Budget) (certificate.Witness, error)) (certificate.Witness, error) {
	witness, err := budget.Briefly(p.Budget, search)
	if !errors.Is(err, budget.ErrExhausted) {
		return witness, err
	}
	if witness, err = p.Decide(other); err != nil {
		return nil, err
	}
	if _, answer := witness.Shows(); answer == settling {
		return witness, nil
	}
	return search(p.Budget)
}

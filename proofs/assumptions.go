package proofs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// endsInAssumptions checks that what a certificate calls its assumptions are the last
// clauses of the formula. No proof rests on this, as the digest covers those clauses
// like any others. It keeps the certificate from misleading a reader.
func endsInAssumptions(v *base.View, given certificate.Identity) error {
	assumed, err := given.Assumptions.Literals()
	if err != nil {
		return err
	}
	if given.SHA256 != v.Formula.Digest() {
		return otherAssumptions(v, given, assumed)
	}
	if own := v.Formula.Assumptions(); own != nil && !slices.Equal(own, assumed) {
		return errors.New("the certificate does not record the assumptions that are given")
	}
	first := v.Formula.Clauses() - len(assumed) + 1
	for index, l := range assumed {
		clause, _ := v.Clause(cnf.ClauseID(first + index))
		if !slices.Equal(clause, []cnf.Literal{l}) {
			return fmt.Errorf("the assumptions are not the formula's last clauses: there is no unit clause %d in its place", l)
		}
	}
	return nil
}

// otherAssumptions returns an error if other assumptions are all that parts the
// certificate's formula from this one. Any other difference is left to isAbout.
func otherAssumptions(v *base.View, given certificate.Identity, assumed []cnf.Literal) error {
	meant, err := v.Formula.WithAssumptions(assumed...)
	if err != nil || meant.Digest() != given.SHA256 {
		return nil
	}
	if assumed == nil {
		return errors.New("the certificate was made without assumptions; assume nothing")
	}
	return fmt.Errorf("the certificate was made under assumptions; assume exactly %s", given.Assumptions)
}

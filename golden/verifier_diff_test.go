package golden_test

import (
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestCheckRefusesADiffAsItHasNoOldVersion(t *testing.T) {
	formula, _ := cnf.New(1, nil)
	header := certificate.NewHeader(certificate.KindDiff, formula)
	if proofs.Check(t.Context(), formula, &certificate.Diff{Header: header, Against: header.Formula}) == nil {
		t.Error("it is accepted")
	}
}

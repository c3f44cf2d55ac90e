package verdicts

import (
	"errors"
	"math/big"
	"testing"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Each class is asked alone, so that whatever else the facts hold was inferred.
func TestWhatIsInferredFromAVerdictIsTrue(t *testing.T) {
	statuses := map[certificate.ClassName]int{}
	for seed := range uint64(120) {
		formula := testkit.Random(seed, 3)
		models, isMember := big.NewInt(int64(len(testkit.Models(formula)))), map[certificate.ClassName]bool{}
		for _, class := range classes.All() {
			isMember[class.Name] = testkit.Member(class.Name, formula)
		}
		for _, class := range classes.All() {
			proved := provedBy(formula, proofs.Report{Document: classify(t, formula, class.Name)}, nil, nil)
			for other, verdict := range proved.Classes {
				if (verdict == certificate.Yes) != isMember[other] {
					t.Errorf("%s gives %s %s for\n%s", class.Name, other, verdict, testkit.Text(formula))
				}
			}
			if proved.IsExact && proved.Models.Cmp(models) != 0 {
				t.Errorf("%s gives %v models, not %v, for\n%s", class.Name, proved.Models, models, testkit.Text(formula))
			}
			if proved.Classes[certificate.ClassSatisfiable] != "" {
				statuses[class.Name]++
			} else if proved.Classes[certificate.ClassQHorn] == certificate.Yes {
				t.Errorf("the witness of %s decides the formula, and no status is inferred for\n%s", class.Name, testkit.Text(formula))
			}
		}
	}
	if statuses[certificate.ClassHorn] == 0 || statuses[certificate.ClassHitting] == 0 {
		t.Errorf("too little is inferred: %v", statuses)
	}
}

// classify does as package certify does, which imports this one.
func classify(t *testing.T, formula *cnf.Formula, class certificate.ClassName) *certificate.Classification {
	chosen, err := engine.Chosen([]certificate.ClassName{class}, false)
	if err != nil {
		t.Fatal(err)
	}
	document := &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula)}
	document.Verdicts, err = engine.Decide(t.Context(), formula, chosen, 0)
	if err := errors.Join(err, proofs.Check(t.Context(), formula, document)); err != nil {
		t.Fatal(err)
	}
	return document
}

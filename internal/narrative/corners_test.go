package narrative

import (
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
)

// These certificates are true, but no prover here would write most of them.
func TestOddCertificatesGetNoUnsupportedSentence(t *testing.T) {
	for name, test := range map[string]struct {
		formula      string
		kind         certificate.Kind
		rest         string
		says, avoids string
	}{
		"a tautology": {"p cnf 1 1\n1 -1 0\n", "classification",
			`,"verdicts":[{"class":"irredundant","verdict":"no","witness":{"tautology":1}}]}`,
			"It contains both a literal and its negation", "It is empty."},
		"a replaced move": {"p cnf 2 1\na 1 0\ne 2 0\n2 0\n", "quantified",
			`,"status":"satisfiable","conjunctions":[{"literal":-2,"of":[]},{"literal":2,"of":[]}]}`,
			"this strategy of 1 move ", "Make -2"},
		"a replaced change": {"p cnf 1 2\ne 1 0\n1 0\n-1 0\n", "quantified-core",
			`,"core":[1,2],"plays":{"trace":[{"clause":1,"literal":1}],"conflict":2},` +
				`"strategies":[{"clause":1,"changes":[]},{"clause":2,"changes":[{"literal":-1,"of":[]},{"literal":1,"of":[]}]}]}`,
			"x1 always", "¬x1 always"},
		"one model thrice": {"p cnf 1 1\n1 0\n", "backbone",
			`,"backbone":[1],"lemmas":[{"literals":[1],"hints":[1]}],"flips":[[1],[],[]]}`,
			"3 models, which need not all be different", "gives 3 models"},
		"an unused variable": {"p cnf 2 2\n1 0\n-1 0\n", "classification",
			`,"verdicts":[{"class":"almost-unique-mu","verdict":"yes","witness":{"refutation":[{"literals":[],"hints":[1,2]}],` +
				`"rotations":[{"clause":1,"flip":[]},{"clause":2,"flip":[1]}],"refutations":[[{"literals":[],"hints":[1,2]}]]}}]}`,
			"several models on the variables that occur.", "several models."},
	} {
		t.Run(name, func(t *testing.T) {
			formula := parse(test.formula)
			page := written(explain(formula, byHand(formula, test.kind, test.rest)).WriteHTML)
			expect(t, page, test.says)
			if strings.Contains(page, test.avoids) {
				t.Errorf("the page says %q", test.avoids)
			}
		})
	}
}

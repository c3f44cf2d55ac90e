package satisfiable

import (
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestAgreesWithCaDiCaL(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	statuses := map[certificate.Answer]int{certificate.Yes: 10, certificate.No: 20}
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 20 {
		clauses := make([][]cnf.Literal, 640)
		for index := range clauses {
			for _, v := range random.Perm(150)[:3] {
				clauses[index] = append(clauses[index], cnf.Variable(v+1).Literal(random.IntN(2) == 0))
			}
		}
		formula := testkit.Formula(150, clauses...)
		peer := exec.CommandContext(t.Context(), "cadical", "-q", "-n")
		peer.Stdin = strings.NewReader(testkit.Text(formula))
		output, err := peer.CombinedOutput()
		if got := prove(t, formula, budget.Unlimited).Verdict; peer.ProcessState.ExitCode() != statuses[got] {
			t.Errorf("round %d: %s, but cadical says %s (%v)", round, got, output, err)
		}
	}
}

package biclique_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/biclique"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// isCovered has the verifier check any cover that it finds.
func isCovered(t *testing.T, formula *cnf.Formula) bool {
	t.Helper()
	groups, parts, err := biclique.Parts(formula)
	if err != nil {
		t.Fatal(err)
	}
	work := budget.New(t.Context(), 1_000_000_000)
	for _, part := range parts {
		cover, err := biclique.Cover(part, work)
		if err != nil {
			t.Fatal(err)
		} else if cover == nil {
			return false
		}
		groups = append(groups, cover...)
	}
	verdict := certificate.NewVerdict(certificate.ClassBicliqueSatisfiable, certificate.BicliqueSatisfiableCover{Groups: groups})
	header := certificate.NewHeader(certificate.KindClassification, formula)
	if err := proofs.Check(t.Context(), formula, &certificate.Classification{Header: header, Verdicts: []certificate.Verdict{verdict}}); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return true
}

func TestTheSearchIsExhaustive(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 1))
		clauses := make([][]cnf.Literal, 7+random.IntN(9))
		for index := range clauses {
			for _, variable := range random.Perm(6)[:2+random.IntN(4)] {
				clauses[index] = append(clauses[index], cnf.Variable(variable+1).Literal(random.IntN(2) == 0))
			}
		}
		formula := testkit.Formula(0, clauses...)
		got := isCovered(t, formula)
		if answers[got]++; got != testkit.Member(certificate.ClassBicliqueSatisfiable, formula) {
			t.Fatalf("%t for\n%s", got, testkit.Text(formula))
		}
	}
	if min(answers[true], answers[false]) < 100 {
		t.Errorf("too few formulas fall on one side: %v", answers)
	}
}

func TestFindsFullBicliquesAmongOtherLiterals(t *testing.T) {
	const groups = 100
	random := rand.New(rand.NewPCG(1, 1))
	var clauses [][]cnf.Literal
	for index := range cnf.Literal(7 * groups) {
		first := 1 + 3*(index/7)
		clause := []cnf.Literal{first, first + 1, first + 2, cnf.Literal(1 + random.IntN(3*groups))}
		clauses = append(clauses, slices.Compact(slices.Sorted(slices.Values(clause))))
	}
	if !isCovered(t, testkit.Formula(0, clauses...)) {
		t.Error("no cover is found")
	}
}

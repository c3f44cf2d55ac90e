package classes_test

import (
	"context"
	"errors"
	"testing"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// inconsistent returns parity constraints in which each variable is in two, and whose
// constants have an odd sum. They lie on a graph that is hard for resolution.
func inconsistent(vertices int) *cnf.Formula {
	var clauses [][]cnf.Literal
	edge := func(vertex, kind int) cnf.Literal { return cnf.Literal(1 + 2*(vertex%vertices) + kind) }
	for vertex := range vertices {
		first := edge(vertex, 0)
		if vertex == 0 && vertices%2 == 0 {
			first = -first
		}
		clauses = append(clauses, testkit.Parity(first, edge(vertex+1, 0), edge(vertex, 1), edge(13*vertex+5, 1))...)
	}
	return testkit.Formula(0, clauses...)
}

func solveAndCheck(t *testing.T, formula *cnf.Formula, options classes.SolveOptions) *certificate.Solution {
	t.Helper()
	solution, err := engine.Solve(t.Context(), formula, options)
	if err == nil {
		err = proofs.Check(t.Context(), formula, solution)
	}
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func accept(certificate.ClassName) bool { return true }

func TestSolveTurnsToEliminationWhenTheSearchDrags(t *testing.T) {
	if solution := solveAndCheck(t, testkit.Formula(0, testkit.PlantedParities(1, 600, 590)...), classes.SolveOptions{}); solution.Model == nil {
		t.Error("planted parities have no model")
	}
	solution := solveAndCheck(t, inconsistent(200), classes.SolveOptions{OnMembership: accept})
	if solution.Membership == nil || solution.Membership.Class != certificate.ClassAffine {
		t.Errorf("the solution is %s with the membership %v", solution.Status, solution.Membership)
	}
}

func TestAShortSearchStillGivesLemmas(t *testing.T) {
	if solution := solveAndCheck(t, inconsistent(6), classes.SolveOptions{OnMembership: accept}); solution.Refutation == nil {
		t.Error("there is no refutation")
	}
}

func TestACallerWhoNeedsLemmasGetsThem(t *testing.T) {
	asked := false
	refuse := func(certificate.ClassName) bool { asked = true; return false }
	for _, options := range []classes.SolveOptions{{}, {OnMembership: refuse}} {
		if solution := solveAndCheck(t, inconsistent(18), options); solution.Refutation == nil || solution.Membership != nil {
			t.Errorf("the solution is %s with the membership %v", solution.Status, solution.Membership)
		}
	}
	if !asked {
		t.Error("the search ended before the classes were tried; take a larger formula")
	}
}

func TestASearchThatGoesOnCanBeStopped(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	refuse := func(certificate.ClassName) bool { stop(); return false }
	if _, err := engine.Solve(ctx, inconsistent(200), classes.SolveOptions{OnMembership: refuse}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

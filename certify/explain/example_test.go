package explain_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/certify/explain"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleRead() {
	ctx := context.Background()
	formula, err := cnf.Read(strings.NewReader("p cnf 1 1\n1 0\n"), cnf.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	var archive bytes.Buffer
	if _, err := certify.Enumerate(ctx, formula, &archive, certify.EnumerateOptions{}); err != nil {
		log.Fatal(err)
	}
	explanation, err := explain.Read(ctx, formula, &archive, explain.Options{FormulaName: "unit.cnf"})
	if err != nil {
		log.Fatal(err)
	}
	var page, graph strings.Builder
	err = errors.Join(explanation.Verdict(), explanation.WriteText(os.Stdout), explanation.WriteHTML(&page), explanation.WriteDOT(&graph))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.15s\n%.7s\n", page.String(), graph.String())
	// Output:
	// unit.cnf has 1 variable and 1 clause.
	// The certificate is accepted: the verifier has checked every step against the formula.
	//
	// The formula has exactly 1 model.
	// The certificate lists them all: each one is valid, none is repeated, and none is missing.
	// The formula is in the class pure-literal-satisfiable, and the verifier has checked the witness for that.
	// The longest stretch of the proof without a new model has 2 steps.
	// (A witness is evidence, quick to check, that the formula is or is not in a class.)
	// (A class is a family of formulas that share some structure, which often makes them easy to solve.)
	// (A model is an assignment of true or false to the variables that satisfies the formula.)
	//
	// The models
	//   The first model is 1.
	//
	// The splitting tree
	//   This tree has 0 splits, and its depth is 0. Between splits, a clause may force a value.
	//   (A split tries a variable both ways, true and false, and treats the two cases separately.)
	//   (A clause is a list of literals, of which at least one must be true.)
	//   (A literal is a variable or its negation, which is written with - or ¬.)
	//
	//   at the root: enter the class pure-literal-satisfiable; force 1 by clause 1; model 1
	// <!DOCTYPE html>
	// digraph
}

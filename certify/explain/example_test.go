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
	// Each model satisfies every clause, none is repeated, and none is missing.
	// The formula is pure-literal-satisfiable: the verifier has checked the witness at the root.
	// The longest gap without a model is 2 steps.
	//
	// The models
	//   The first model is 1.
	//
	// The splitting tree
	//   It has 0 splits, and its depth is 0.
	//
	//   at the root: enter pure-literal-satisfiable; force 1 by clause 1; model 1
	// <!DOCTYPE html>
	// digraph
}

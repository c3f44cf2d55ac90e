package certify_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func read(dimacs string) *cnf.Formula {
	formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return formula
}

func ExampleClassify() {
	formula := read("p cnf 2 3\n1 2 0\n-1 2 0\n1 -2 0\n")
	options := certify.ClassifyOptions{Classes: []certificate.ClassName{certificate.ClassMatched}}
	classification, err := certify.Classify(context.Background(), formula, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, verdict := range classification.Verdicts {
		fmt.Printf("%s: %s, as %s\n", verdict.Class, verdict.Verdict, classes.Describe(formula, verdict.Witness))
	}
	// Output: matched: no, as clauses 1, 2 and 3 use only the variables 1 and 2; the maximum deficiency is 1; assigning this backdoor leaves a matched formula or an empty clause: variables 1 and 2
}

func ExampleEnumerate() {
	formula := read("p cnf 3 3\n1 2 0\n1 3 0\n2 3 0\n")
	var archive bytes.Buffer
	if _, err := certify.Enumerate(context.Background(), formula, &archive, certify.EnumerateOptions{}); err != nil {
		log.Fatal(err)
	}
	report, err := proofs.Verify(context.Background(), formula, &archive, proofs.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Tree.Models, report.Tree.End, report.Tree.Guarantee)
	// Output: 4 complete pure-literal-satisfiable
}

func ExampleModels() {
	formula := read("p cnf 3 3\n1 2 0\n1 3 0\n2 3 0\n")
	for model, err := range certify.Models(context.Background(), formula, certify.EnumerateOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(model)
	}
	// Unordered output:
	// [1 2 3]
	// [-1 2 3]
	// [1 -2 3]
	// [1 2 -3]
}

func ExampleCount() {
	total, err := certify.Count(context.Background(), read("p cnf 100 2\n1 2 0\n2 3 0\n"), certify.CountOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(total.Models, total.End)
	// Output: 792281625142643375935439503360 complete
}

func ExampleSolve() {
	solution, err := certify.Solve(context.Background(), read("p cnf 2 3\n1 0\n-1 2 0\n-2 0\n"), certify.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Status)
	// Output: unsatisfiable
}

func ExampleReduce() {
	formula := read("p cnf 3 3\n1 -2 0\n-1 2 0\n1 3 0\n")
	reduction, err := certify.Reduce(context.Background(), formula, certificate.SystemPure, certify.ReduceOptions{})
	if err == nil {
		err = certify.WriteClauses(os.Stdout, formula, reduction.Kernel)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// p cnf 3 2
	// 1 -2 0
	// -1 2 0
}

func ExampleMinimalCore() {
	document, err := certify.MinimalCore(context.Background(), read("p cnf 2 3\n1 0\n1 2 0\n-1 0\n"))
	if err != nil {
		log.Fatal(err)
	}
	if core, unsatisfiable := document.(*certificate.Core); unsatisfiable {
		fmt.Println(core.Core)
	}
	// Output: [1 3]
}

package certify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satcert/satcert/certify"
)

func ExampleCores() {
	formula := read("p cnf 2 4\n1 0\n-1 0\n-1 2 0\n-2 0\n")
	for subset, err := range certify.Cores(context.Background(), formula, certify.CoresOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		if subset.IsCorrection {
			fmt.Println("satisfiable without", subset.Clauses)
		} else {
			fmt.Println("unsatisfiable:", subset.Clauses)
		}
	}
	// Unordered output:
	// unsatisfiable: [1 2]
	// unsatisfiable: [1 3 4]
	// satisfiable without [1]
	// satisfiable without [2 3]
	// satisfiable without [2 4]
}

func ExampleMinimalModels() {
	formula := read("p cnf 3 2\n1 2 0\n1 3 0\n")
	for model, err := range certify.MinimalModels(context.Background(), formula, certify.MinimalOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(model)
	}
	// Unordered output:
	// [1 -2 -3]
	// [-1 2 3]
}

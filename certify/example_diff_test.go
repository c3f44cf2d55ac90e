package certify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleDiff() {
	read := func(dimacs string) *cnf.Formula {
		formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
		if err != nil {
			log.Fatal(err)
		}
		return formula
	}
	older := read("c 1 Lamp\nc 2 Horn\np cnf 2 1\n1 2 0\n")
	newer := read("c 1 Horn\nc 2 Lamp\np cnf 2 1\n2 0\n")
	result, err := certify.Diff(context.Background(), older, newer, certify.DiffOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Relation(), "with", result.Old.More, "lost and", result.Kept, "kept")
	fmt.Println("lost:", result.Old.Example.Names)
	// Output:
	// narrower with 1 lost and 2 kept
	// lost: [Horn]
}

package certify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleTally() {
	formula, err := cnf.Read(strings.NewReader("p cnf 2 1\n1 2 0\nc p weight 1 0.25 0\n"), cnf.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	tallies, err := certify.Tally(context.Background(), formula, certify.TallyOptions{Each: true, Weighted: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tallies.Models, "models weigh", tallies.Weight)
	fmt.Println("variable 1 is true in", tallies.Each[0].Models)
	// Output:
	// 3 models weigh 5/4
	// variable 1 is true in 2
}

func ExampleSample() {
	formula, err := cnf.New(2, [][]cnf.Literal{{1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	times := map[string]int{}
	picked, err := certify.Sample(context.Background(), formula, 100, 7, certify.PickOptions{OnModel: func(model []cnf.Literal) error {
		times[fmt.Sprint(model)]++
		return nil
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picked.Models, "samples hold", len(times), "of the", picked.Total, "models")
	// Output: 100 samples hold 3 of the 3 models
}

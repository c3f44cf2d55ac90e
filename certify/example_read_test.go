package certify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satcert/satcert/certify"
)

func ExampleReadFormula() {
	formula, err := certify.ReadFormula("../examples/espresso.uvl", certify.ReadOptions{Show: []string{"*Boiler,Compact"}})
	if err != nil {
		log.Fatal(err)
	}
	shown, err := formula.Projection()
	if err != nil {
		log.Fatal(err)
	}
	total, err := certify.Count(context.Background(), formula, certify.CountOptions{Projection: shown})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(total.Models, "ways to choose", formula.Name(shown[0]), "and", len(shown)-1, "more")
	// Output: 3 ways to choose SingleBoiler and 2 more
}

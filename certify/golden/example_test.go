package golden_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleCompare() {
	compare := func(dimacs string, stored []byte) golden.Comparison {
		formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
		if err != nil {
			log.Fatal(err)
		}
		comparison, err := golden.Compare(context.Background(), formula, "enumeration", bytes.NewReader(stored))
		if err != nil {
			log.Fatal(err)
		}
		return comparison
	}
	stored := compare("p cnf 2 1\n1 2 0\n", nil).Fresh
	fmt.Println(compare("p cnf 2 1\n1 2 0\n", stored).State)
	changed := compare("p cnf 2 1\n1 0\n", stored)
	fmt.Printf("%s: %s\n", changed.State, changed.Reason)
	// Output:
	// same
	// answer changed: the count was 3 and is 2
}

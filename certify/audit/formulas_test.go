package audit_test

import (
	"log"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
)

func read(dimacs string) *cnf.Formula {
	formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return formula
}

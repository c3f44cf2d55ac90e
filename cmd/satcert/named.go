package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
)

// printClauses prints each clause with its ID and its names, and marks assumptions.
// It prints nothing if there are neither, as the IDs then say as much.
func printClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	isNamed := func(l cnf.Literal) bool { return formula.Name(l.Variable()) != "" }
	hasName := func(id cnf.ClauseID) bool { return slices.ContainsFunc(formula.Clause(id), isNamed) }
	if formula.Assumptions() == nil && !slices.ContainsFunc(ids, hasName) {
		return nil
	}
	buffered, width := bufio.NewWriter(output), len(fmt.Sprint(formula.Clauses()))
	for _, id := range ids {
		fmt.Fprintf(buffered, "  %*d: %s\n", width, id, names.Clause(formula, id))
	}
	return buffered.Flush()
}

// noteAssumedProof says what another checker needs beside the file, as a clausal
// proof has no place for assumptions.
func noteAssumedProof(session *cli.Session, formula *cnf.Formula) {
	var units []string
	for _, l := range formula.Assumptions() {
		units = append(units, fmt.Sprintf(`"%d 0"`, l))
	}
	if units != nil {
		session.Note(fmt.Sprintf("the proof refutes the file with its assumptions; for another checker, append %s and make the header's count of clauses %d",
			strings.Join(units, ", "), formula.Clauses()))
	}
}

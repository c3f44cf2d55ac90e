package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// printQuantifiedProof prints the strategy, or why there is none, as c lines.
func printQuantifiedProof(output io.Writer, formula *cnf.Formula, answer *certificate.Quantified) error {
	comments := bufio.NewWriter(output)
	word := func(l cnf.Literal) string { return words.Literal(formula, l) }
	for _, move := range answer.Strategy {
		if move.Copies == 0 {
			fmt.Fprintf(comments, "c %s is true\n", word(move.Literal))
		} else {
			fmt.Fprintf(comments, "c %s equals %s\n", word(move.Literal), word(move.Copies))
		}
	}
	for _, conjunction := range answer.Conjunctions {
		conjuncts := lists.Map(conjunction.Of, word)
		if conjuncts == nil {
			fmt.Fprintf(comments, "c %s is true\n", word(conjunction.Literal))
		} else {
			fmt.Fprintf(comments, "c %s equals %s\n", word(conjunction.Literal), strings.Join(conjuncts, " and "))
		}
	}
	if answer.Conjunctions != nil {
		fmt.Fprintln(comments, "c an existential variable that is not listed is false")
	}
	for _, path := range answer.Paths {
		fmt.Fprintf(comments, "c %s implies %s\n", word(path.From), word(path.Links[len(path.Links)-1].Literal))
	}
	if answer.Conflict != 0 {
		fmt.Fprintf(comments, "c clause %d is empty\n", answer.Conflict)
	}
	if answer.Plays != nil {
		printPlays(comments, formula, answer.Plays)
	}
	return comments.Flush()
}

func printPlays(comments io.Writer, formula *cnf.Formula, plays *certificate.Plays) {
	printTrace := func(trace []certificate.Pair) {
		for _, step := range trace {
			fmt.Fprintf(comments, "c   clause %d forces %s\n", step.Clause, words.Literal(formula, step.Literal))
		}
	}
	if len(plays.Trace) > 0 || plays.Replay == nil {
		fmt.Fprintln(comments, "c with every universal variable true:")
		printTrace(plays.Trace)
	}
	if plays.Replay != nil {
		kept := ""
		if len(plays.Trace) > 0 {
			kept = ", and the same moves before it"
		}
		fmt.Fprintf(comments, "c with only the universal variable %s false%s:\n", words.Literal(formula, plays.Replay.Universal.Literal(true)), kept)
		printTrace(plays.Replay.Trace)
	}
	fmt.Fprintf(comments, "c   clause %d is false\n", plays.Conflict)
}

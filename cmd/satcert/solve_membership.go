package main

import (
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
)

// takesMembership lets a class's witness stand for a refutation unless LRAT is wanted,
// and says so either way.
func (c *solveCommand) takesMembership(session *cli.Session) func(certificate.ClassName) bool {
	return func(class certificate.ClassName) bool {
		if c.LRAT != "" {
			session.Note(fmt.Sprintf("the prover for the class %s finds no model, for a reason that LRAT cannot express; "+
				"searching on for lemmas, which may take very long: leave out --lrat for an answer at once", class))
			return false
		}
		session.Note(fmt.Sprintf("a short search has found no refutation, so the proof is a witness of the class %s, not lemmas", class))
		return true
	}
}

package main

import (
	"fmt"
	"os"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// screenColumns returns 0 unless standard output is a terminal.
func screenColumns() int {
	columns, _ := cli.ScreenSize(os.Stdout)
	return columns
}

// limitToScreen sets the limit of a list that would pour over a terminal, unless the user has
// said how much or where. The function that it returns is told how the list has ended.
func (c *enumerateCommand) limitToScreen(session *cli.Session, formula *cnf.Formula) (noteEnd func(certificate.Ending)) {
	columns, rows := cli.ScreenSize(os.Stdout)
	if columns == 0 || session.Given("limit") || session.Given("output") {
		return func(certificate.Ending) {}
	}
	const (
		otherRows  = 10 // the header, the end line and the notes
		stepsWidth = 45 // a line has about one step beside its model
	)
	width := stepsWidth + formula.Variables()*len(fmt.Sprint(-formula.Variables(), ","))
	c.Limit = cli.Amount(max((rows-otherRows)/(1+width/columns), 1))
	return func(end certificate.Ending) {
		if end != certificate.EndLimit {
			return
		}
		noun := "model"
		if c.Cubes {
			noun = "cube"
		}
		session.Warn(fmt.Sprintf("stopped after %s, as this is a terminal; for all of them add --limit 0, or -o FILE, or pipe the output", words.Count(c.Limit, noun)))
	}
}

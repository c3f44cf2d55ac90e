package main

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// reviewWeights refuses weights that have no one meaning, before any counting, and says
// where those used are not just those written.
func (c *countCommand) reviewWeights(session *cli.Session, formula *cnf.Formula, projection []cnf.Variable) error {
	if !c.Weighted {
		if weightKeyword(formula) == "c p weight" {
			session.Note("--weighted adds up the weights")
		}
		return nil
	}
	file := files.Name(c.Input.File)
	table, err := weights.Read(formula, projection)
	if err == nil && c.Format == "competition" {
		err = table.Unpaired
	}
	if conflict, isConflict := errors.AsType[*weights.Conflict](err); isConflict {
		return &cnf.Defect{File: file, Line: conflict.Line, Cause: conflict.Cause}
	} else if err != nil {
		return err
	}
	if !formula.Weighted() && session.Given("weighted") {
		return session.WarnOfInput(file + ": there are no weights (c p weight), so each model weighs 1")
	}
	if table.Completed != nil {
		session.Note(fmt.Sprintf("a weight is missing for %s, first for %s; each is taken as 1 less that of its negation",
			words.Count(len(table.Completed), "literal"), words.Literal(formula, table.Completed[0])))
	}
	if table.Hidden != nil {
		return session.WarnOfInput(fmt.Sprintf("%s: weights outside the projection are ignored, those of %s", file, words.Variables(formula, table.Hidden)))
	}
	return nil
}

package main

import (
	"context"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// A statusLine lends the session's line to a prover, whose progress is no single count.
type statusLine struct {
	// context carries the prover's words to the line.
	context context.Context
	line    *cli.StatusLine
}

func newStatusLine(session *cli.Session) *statusLine {
	return &statusLine{session.Context(), session.Status}
}

// close takes the prover's words off the line.
func (s *statusLine) close() { s.line.Say("") }

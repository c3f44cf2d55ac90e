package main

import "github.com/satcert/satcert/cmd/internal/cli"

// A progress is a running count on the session's status line.
type progress struct{ line *cli.StatusLine }

// newProgress shows nothing if the job's own output is scrolling by.
func newProgress(session *cli.Session, unit string, streamsToStdout bool) progress {
	if streamsToStdout && screenColumns() > 0 {
		return progress{}
	}
	session.Status.CountIn(unit)
	return progress{session.Status}
}

func (p progress) show(count uint64) { p.line.Count(count) }

func (p progress) clear() { p.line.CountIn("") }

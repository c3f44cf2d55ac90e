package verification

import (
	"time"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/forecast"
	"github.com/satcert/satcert/proofs/certificate"
)

// showTables puts the progress of a count's tables on the status line, and never stops them.
func showTables(session *cli.Session) func(certificate.TablesProgress) bool {
	var clock forecast.Clock
	return func(progress certificate.TablesProgress) bool {
		session.Status.Say(clock.Words(progress, time.Now()))
		return true
	}
}

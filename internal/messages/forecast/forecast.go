// Package forecast says how far a count's tables have got, and how long they still need.
package forecast

import (
	"fmt"
	"time"

	"github.com/satcert/satcert/proofs/certificate"
)

// A Clock times the tables of one part after another. The zero value is ready to use.
type Clock struct {
	started time.Time
	before  int64 // the work that was done by then
}

// Words returns the words for a status line, which are none once the tables are done.
func (c *Clock) Words(progress certificate.TablesProgress, now time.Time) string {
	if progress.Models != nil {
		*c = Clock{}
		return ""
	}
	if c.started.IsZero() {
		c.started, c.before = now, progress.Done
	}
	text := fmt.Sprintf("tables, %d%% done", int(100*float64(progress.Done)/float64(progress.Work)))
	elapsed, timed := now.Sub(c.started), progress.Done-c.before
	if elapsed < time.Second || timed <= 0 {
		return text
	}
	const century = 100 * 365 * 24 * 3600
	left := min(elapsed.Seconds()*float64(progress.Work-progress.Done)/float64(timed), century)
	return fmt.Sprintf("%s, about %v left", text, time.Duration(left+1)*time.Second)
}

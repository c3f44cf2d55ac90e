// Package forecast says how far a job has got, and how long it still needs.
package forecast

import (
	"fmt"
	"time"

	"github.com/satcert/satcert/proofs/certificate"
)

// A Clock times one stage after another. The zero value is ready to use.
type Clock struct {
	stage   string
	started time.Time
	before  int64 // the work that was done by then
}

// Words returns the words for a status line, which are none once the tables are done.
func (c *Clock) Words(progress certificate.TablesProgress, now time.Time) string {
	if progress.Models != nil {
		*c = Clock{}
		return ""
	}
	return c.Stage("tables", progress.Done, progress.Work, now)
}

// Stage is as in "dead, 40% done, about 12s left". A stage of another name starts the clock again.
func (c *Clock) Stage(name string, done, work int64, now time.Time) string {
	if c.stage != name {
		*c = Clock{stage: name, started: now, before: done}
	}
	text := fmt.Sprintf("%s, %d%% done", name, int(100*float64(done)/float64(max(work, 1))))
	elapsed, timed := now.Sub(c.started), done-c.before
	if elapsed < time.Second || timed <= 0 {
		return text
	}
	const century = 100 * 365 * 24 * 3600
	left := min(elapsed.Seconds()*float64(work-done)/float64(timed), century)
	return fmt.Sprintf("%s, about %v left", text, time.Duration(left+1)*time.Second)
}

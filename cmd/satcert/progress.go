package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// A progress shows a running count on a terminal, once a job has taken a while.
type progress struct {
	terminal io.Writer // nil if nothing is to be shown
	unit     string
	started  time.Time
	bar      *progressbar.ProgressBar
}

// newProgress shows nothing if the job's own output is scrolling by.
func newProgress(session *cli.Session, unit string, streamsToStdout bool) *progress {
	p := &progress{unit: unit, started: time.Now()}
	if !session.Quiet && isTerminal(os.Stderr) && !(streamsToStdout && isTerminal(os.Stdout)) {
		p.terminal = session.Stderr
	}
	return p
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// show ignores a failure to draw, which is no reason to stop the job.
func (p *progress) show(count uint64) {
	if p.terminal == nil || time.Since(p.started) < 300*time.Millisecond {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(-1, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(p.unit),
			progressbar.OptionShowCount(), progressbar.OptionShowIts(), progressbar.OptionSetItsString(p.unit),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(int64(count))
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
	}
}

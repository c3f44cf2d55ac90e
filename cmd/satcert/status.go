package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/budget"
)

// statusInterval is also how long a job may take without any status.
const statusInterval = 300 * time.Millisecond

// A statusLine shows on a terminal what a prover last said of its work, and the time
// so far. It is for jobs whose progress is no single count.
type statusLine struct {
	// context is the session's, and carries a prover's words to the line.
	context context.Context

	mutex    sync.Mutex
	terminal io.Writer // nil if nothing is to be shown
	text     string
	drawn    int // columns
}

func newStatusLine(session *cli.Session) *statusLine {
	s := &statusLine{context: session.Context(), text: "searching"}
	if !session.Quiet && isTerminal(os.Stderr) {
		s.terminal = session.Stderr
		s.context = budget.WithStatus(s.context, s.set)
		go s.keepDrawing(time.Now())
	}
	return s
}

func (s *statusLine) set(text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.text = text
}

func (s *statusLine) keepDrawing(started time.Time) {
	for open := true; open; {
		time.Sleep(statusInterval)
		s.mutex.Lock()
		if open = s.terminal != nil; open {
			line := fmt.Sprintf("%s [%v]", s.text, time.Since(started).Truncate(time.Second))
			s.drawn = max(s.drawn, len(line))
			fmt.Fprintf(s.terminal, "\r%-*s", s.drawn, line)
		}
		s.mutex.Unlock()
	}
}

// aside takes the line off the screen while a result is printed.
func (s *statusLine) aside(print func() error) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	return print()
}

// close takes the line off the screen for good.
func (s *statusLine) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	s.terminal = nil
}

func (s *statusLine) erase() {
	if s.drawn > 0 {
		fmt.Fprintf(s.terminal, "\r%s\r", strings.Repeat(" ", s.drawn))
		s.drawn = 0
	}
}

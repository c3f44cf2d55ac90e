package cli

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// echoTime is how long a repeated signal is taken for the same one. The program timeout
// signals a command and then its whole group, so the command gets it twice.
const echoTime = 250 * time.Millisecond

// An interruption is the context that Ctrl-C and SIGTERM end.
type interruption struct {
	ctx context.Context
	// isHeeded is set once the command watches the context.
	isHeeded atomic.Bool
}

// watchSignals lets the first signal stop a command that heeds it. Any other ends the
// process, after tidying.
func watchSignals(tidy func()) *interruption {
	ctx, cancel := context.WithCancel(inCommand)
	i, signals := &interruption{ctx: ctx}, make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		defer cancel()
		received := <-signals
		if i.isHeeded.Load() {
			cancel()
			for first := time.Now(); time.Since(first) < echoTime; {
				received = <-signals
			}
		}
		signal.Stop(signals)
		tidy()
		dieOf(received)
	}()
	return i
}

// dieOf lets the shell see the signal. Where it cannot be sent, or is ignored, the exit
// code is the one that a shell would report.
func dieOf(received os.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(128 + int(received.(syscall.Signal)))
}

package verification

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"time"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/memory"
)

// Limits are the flags that bound the verifier.
type Limits struct {
	MaxLine   cli.Amount `placeholder:"BYTES" help:"Accept a line of the certificate of up to this size (default: 64 MiB plus a multiple of the sizes of the formula and the certificate)."`
	MaxWork   cli.Amount `placeholder:"STEPS" help:"Give up after this many steps of checking (default: 10G). A long certificate is allowed more, in proportion to its length."`
	MaxMemory cli.Amount `placeholder:"BYTES" help:"Give up if the check needs more memory than this (default: 3G plus a multiple of the formula's size, or less under ulimit -v)."`
}

// Options returns the verifier's options for these certificate files.
func (l Limits) Options(formula *cnf.Formula, paths ...string) proofs.Options {
	var largest int64
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			largest = max(largest, info.Size())
		}
	}
	return l.optionsFor(formula, largest)
}

// optionsFor takes the size of the largest file. A long refutation is one value, and a file that is large vouches for it.
func (l Limits) optionsFor(formula *cnf.Formula, size int64) proofs.Options {
	options := proofs.Options{MaxLine: int(l.MaxLine), MaxWork: int64(l.MaxWork), MaxMemory: int64(l.memoryFor(formula))}
	if l.MaxLine == 0 && size > 0 {
		options.MaxLine = proofs.DefaultMaxLine(formula) + 16*int(size)
	}
	return options
}

// ceiling returns the cap that holds before the formula is read, which may be none.
func (l Limits) ceiling() memory.Cap { return cmp.Or(memory.Cap(l.MaxMemory), capUnderUlimit()) }

// memoryFor grows with the formula, so that none is refused for its size alone.
func (l Limits) memoryFor(formula *cnf.Formula) memory.Cap {
	const forCertificate, perNumber = 3_000_000_000, 128
	usual := forCertificate + perNumber*memory.Cap(formula.Size()+formula.Variables()+formula.Clauses())
	return cmp.Or(memory.Cap(l.MaxMemory), min(usual, cmp.Or(capUnderUlimit(), usual)))
}

const (
	// graceTime lets a check that heeds its context say how far it has come.
	graceTime = 500 * time.Millisecond
	// lookTime is how often the memory is looked at.
	lookTime = 10 * time.Millisecond
)

// watch waits for the work to be done, or returns the cause for giving up on it. The rules
// stop by themselves, but reading a formula, waiting on a pipe or decoding one long value
// does not. The work is then left running, so the process must end.
func (l Limits) watch(ctx context.Context, work func()) error {
	done := make(chan struct{})
	go func() {
		work()
		close(done)
	}()
	ceiling := l.ceiling()
	ceiling += ceiling / 8 // the rules notice first, and then report more
	ended, looks := ctx.Done(), time.Tick(lookTime)
	var deadline <-chan time.Time
	for {
		select {
		case <-done:
			return nil
		case <-ended:
			ended, deadline = nil, time.After(graceTime)
		case <-deadline:
			return fmt.Errorf("%w: %w", proofs.ErrUnfinished, ctx.Err())
		case <-looks:
			if !ceiling.Admits(0) {
				return fmt.Errorf("%w: %w", proofs.ErrUnfinished, memory.ErrTooMuch)
			}
		}
	}
}

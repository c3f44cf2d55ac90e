package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// patience ends a process that would otherwise hold up the whole run.
const patience = 5 * time.Minute

// A command is a process to run.
type command struct {
	Words  []string
	Exits  []int    // the exit codes that mean success; none means 0 alone
	Feed   []string // a process whose output is piped in, and which is not measured
	Folder string   // to run in, if not the current one
}

func peer(words ...string) command { return command{Words: words} }

func (c command) with(arguments ...string) command {
	c.Words = slices.Concat(c.Words, arguments)
	return c
}

func (c command) exiting(codes ...int) command {
	c.Exits = codes
	return c
}

func (c command) installed() bool {
	_, err := exec.LookPath(c.Words[0])
	return err == nil
}

// A usage is what one process took. Peak is 0 where the system does not tell.
type usage struct {
	Time time.Duration
	Peak int64
	Exit int
}

// execute runs the command to its end. A nil output is the null device.
func (c command) execute(ctx context.Context, output io.Writer) (usage, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("no answer within %v", patience))
	defer cancel()
	var messages bytes.Buffer
	process := exec.CommandContext(ctx, c.Words[0], c.Words[1:]...)
	process.Stdout, process.Stderr, process.Dir = output, &messages, c.Folder
	// A wrapper such as timeout passes a signal on, but killing it would leave its child running.
	process.Cancel, process.WaitDelay = func() error { return process.Process.Signal(os.Interrupt) }, time.Second
	finishFeed, err := c.startFeed(ctx, process)
	if err != nil {
		return usage{}, err
	}
	start := time.Now()
	err = process.Run()
	elapsed := time.Since(start)
	feedError := finishFeed()

	exit := process.ProcessState.ExitCode()
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case slices.Contains(c.Exits, exit):
		err = nil
	case err == nil && c.Exits != nil:
		err = fmt.Errorf("exit status 0, not one of %v", c.Exits)
	}
	if err = errors.Join(err, feedError); err != nil {
		return usage{}, fmt.Errorf("%s: %w\n%s", strings.Join(c.Words, " "), err, bytes.TrimSpace(messages.Bytes()))
	}
	return usage{elapsed, peakMemory(process.ProcessState), exit}, nil
}

func (c command) startFeed(ctx context.Context, consumer *exec.Cmd) (finish func() error, err error) {
	if c.Feed == nil {
		return func() error { return nil }, nil
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	consumer.Stdin = reader
	fed := make(chan error, 1)
	go func() {
		defer writer.Close()
		_, err := command{Words: c.Feed}.execute(ctx, writer)
		fed <- err
	}()
	return func() error {
		reader.Close()
		return <-fed
	}, nil
}

func (c command) output(ctx context.Context) (string, error) {
	var text strings.Builder
	_, err := c.execute(ctx, &text)
	return text.String(), err
}

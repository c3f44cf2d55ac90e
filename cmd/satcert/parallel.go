package main

import (
	"iter"
	"runtime"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// inOrder does the work for each item on all cores, and yields the results in the
// items' order. It runs only so far ahead, which bounds the results held.
func inOrder[Item, Result any](items []Item, work func(Item) Result) iter.Seq[Result] {
	const lookahead = 256
	return func(yield func(Result) bool) {
		slots, promises, stop := make(chan struct{}, runtime.GOMAXPROCS(0)), make(chan chan Result, lookahead), make(chan struct{})
		defer close(stop)
		go func() {
			defer close(promises)
			for _, item := range items {
				promise := make(chan Result, 1)
				select {
				case promises <- promise:
				case <-stop:
					return
				}
				slots <- struct{}{}
				go func() {
					promise <- work(item)
					<-slots
				}()
			}
		}()
		for promise := range promises {
			if !yield(<-promise) {
				return
			}
		}
	}
}

// worseExit ranks a failure over an error, and an error over a stop.
func worseExit(a, b cli.Exit) cli.Exit {
	if a == cli.ExitAnswered || b == cli.ExitAnswered {
		return max(a, b)
	}
	return min(a, b)
}

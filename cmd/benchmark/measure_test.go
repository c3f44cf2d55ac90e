package main

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

func TestPeakMemoryIsTheChildsOwn(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows gives no peak memory")
	}
	occupy(200)
	small, err := pretend(0, 0, "").measure(t.Context())
	if err != nil || small.Peak == 0 || small.Peak > 100e6 {
		t.Errorf("a small child of a 200 MB parent took %d bytes: %v", small.Peak, err)
	}
	large, err := pretend(0, 100, "").measure(t.Context())
	if err != nil || large.Peak < 100e6 {
		t.Errorf("a child of 100 MB took %d bytes: %v", large.Peak, err)
	}
}

func TestOnlyTheExpectedExitCodesPass(t *testing.T) {
	if used, err := pretend(30, 0, "").exiting(10, 30).measure(t.Context()); err != nil || used.Exit != 30 {
		t.Errorf("got %+v, %v", used, err)
	}
	_, err := pretend(1, 0, "").measure(t.Context())
	expectError(t, err, "exit status 1")
	_, err = pretend(0, 0, "").exiting(10, 20).measure(t.Context())
	expectError(t, err, "not one of [10 20]")
}

func TestFeed(t *testing.T) {
	copier := pretend(0, 0, "-")
	copier.Feed = pretend(0, 0, "models").Words
	if text, err := copier.output(t.Context()); err != nil || text != "models" {
		t.Errorf("got %q, %v", text, err)
	}
	copier.Feed = pretend(2, 0, "mod").Words
	_, err := copier.output(t.Context())
	expectError(t, err, "exit status 2")
}

func TestRaceLeavesOutAMissingPeer(t *testing.T) {
	b := &bench{ctx: t.Context(), options: options{runs: 1}}
	figures, err := b.race(peer("no-such-solver"), pretend(0, 0, ""))
	if err != nil || figures[0] != (figure{}) || figures[1] == (figure{}) {
		t.Errorf("got %v, %v", figures, err)
	}
}

func TestDisagreementFails(t *testing.T) {
	b := &bench{ctx: t.Context()}
	solver := func(exit int) command { return pretend(exit, 0, "").exiting(satisfiable, unsatisfiable) }
	if err := b.sameStatus(solver(satisfiable), solver(satisfiable)); err != nil {
		t.Error(err)
	}
	expectError(t, b.sameStatus(solver(satisfiable), solver(unsatisfiable)), "the answers differ")
	_, err := b.expectModels(pretend(0, 0, `{"models":"7"}`), 8)
	expectError(t, err, "the answers differ")
}

func TestAModelArrivesWithTheEndOfItsLine(t *testing.T) {
	var clock time.Duration
	watcher := &modelWatcher{now: func() time.Duration { clock += 10; return clock }}
	for _, block := range []string{
		`{"kind":"enumeration"}` + "\n" + `{"mod`,
		`el":[1]}` + "\n" + `{"steps":[],"model":[-1]}` + "\n" + `{"model":[`,
		`2`,
		`]}` + "\n",
		`{"model":[-2]}` + "\n" + `{"end":"limit","models":"4"}` + "\n",
	} {
		watcher.Write([]byte(block))
	}
	if want := []time.Duration{20, 20, 40, 50}; !slices.Equal(watcher.arrivals, want) {
		t.Errorf("got the arrivals %v, want %v", watcher.arrivals, want)
	}
	if got, want := summarizeArrivals([]time.Duration{5, 5, 65, 68}), [4]time.Duration{5, 3, 21, 60}; got != want {
		t.Errorf("got the summary %v, want %v", got, want)
	}
}

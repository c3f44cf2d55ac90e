package main

import (
	"errors"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"satcert": main})
}

func TestScripts(t *testing.T) {
	scripts := testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	}
	if testing.Short() {
		// These start the most goroutines, which is what the race detector needs.
		scripts.Dir = ""
		for _, name := range []string{"audit", "classify_folders", "count_graph", "diff", "lint", "shards"} {
			scripts.Files = append(scripts.Files, "testdata/script/"+name+".txtar")
		}
	}
	testscript.Run(t, scripts)
}

// exits is "exits CODE PROGRAM ARGUMENT...": exec, with the exit code that it must give.
func exits(script *testscript.TestScript, negated bool, arguments []string) {
	if negated || len(arguments) < 2 {
		script.Fatalf("usage: exits CODE PROGRAM ARGUMENT...")
	}
	err, code := script.Exec(arguments[1], arguments[2:]...), 0
	if failure, hasCode := errors.AsType[*exec.ExitError](err); hasCode {
		code = failure.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(code) != arguments[0] {
		script.Fatalf("the exit code is %d, not %s", code, arguments[0])
	}
}

//go:build unix

// These tests run the scripts on the real engines, and skip without them.
package cluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func need(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(program, "is not installed")
		}
	}
}

func run(t *testing.T, program string, arguments ...string) (output string, exit int) {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, arguments...)
	text, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(text), command.ProcessState.ExitCode()
}

func succeed(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	output, exit := run(t, program, arguments...)
	if exit != 0 {
		t.Fatalf("%s %q exited with %d:\n%s", program, arguments, exit, output)
	}
	return output
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		t.Fatal(err)
	}
}

func install(t *testing.T, directory string) {
	t.Setenv("PATH", directory+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func buildPrograms(t *testing.T) {
	directory := t.TempDir()
	succeed(t, "go", "build", "-o", directory, "../../cmd/satcert", "../../cmd/satcert-verify")
	install(t, directory)
}

// breakShard has shard 2 of 4 die as if its node had, until repair is called.
func breakShard(t *testing.T) (repair func()) {
	real, err := exec.LookPath("satcert")
	if err != nil {
		t.Fatal(err)
	}
	directory := t.TempDir()
	wrapper := filepath.Join(directory, "satcert")
	write(t, wrapper, "#!/bin/sh\ncase \"$*\" in *'--shard 2/4'*) kill -KILL $$;; esac\nexec '"+real+"' \"$@\"\n")
	install(t, directory)
	return func() { os.Remove(wrapper) }
}

// An engine runs a script to the end, and returns the verifier's report and exit code.
type engine func(formula, directory string, shardsAndIndices ...string) (report string, exit int)

func loseAShardAndRerunIt(t *testing.T, enumerate engine) {
	scratch := t.TempDir()
	formula, directory := filepath.Join(scratch, "it's a {} formula.cnf"), filepath.Join(scratch, "the shards")
	// Five clauses on variables of their own have 7^5 models, which weigh 5 × 7^4.
	write(t, formula, "p cnf 15 5\nc p weight 1 1/2 0\nc p weight -1 1 0\n1 2 3 0\n-4 5 6 0\n7 -8 9 0\n10 11 -12 0\n-13 -14 15 0\n")

	repair := breakShard(t)
	if report, exit := enumerate(formula, directory, "4"); exit != 3 || !strings.Contains(report, "undecided: shard 2 of 4 is missing\n") {
		t.Fatalf("with a dead shard, the exit code is %d:\n%s", exit, report)
	}
	finished := filepath.Join(directory, "shard-0-of-4.jsonl.zst")
	before, err := os.Stat(finished)
	if err != nil {
		t.Fatal(err)
	}
	repair()
	if report, exit := enumerate(formula, directory, "4", "2"); exit != 0 || !strings.Contains(report, "accepted: 16807 models, complete") {
		t.Fatalf("after the rerun, the exit code is %d:\n%s", exit, report)
	}
	if after, err := os.Stat(finished); err != nil || !os.SameFile(before, after) {
		t.Errorf("the rerun replaced a finished shard: %v", err)
	}
}

// countInShards has the scripts count, with flags for both programs.
func countInShards(t *testing.T, count engine) {
	t.Setenv("SATCERT_METHOD", "")
	t.Setenv("SATCERT_COMMAND", "count")
	t.Setenv("SATCERT_FLAGS", "--weighted --timeout 1m")
	t.Setenv("SATCERT_VERIFY_FLAGS", "--max-work 1G")
	var report string
	loseAShardAndRerunIt(t, func(formula, directory string, rest ...string) (_ string, exit int) {
		report, exit = count(formula, directory, rest...)
		return report, exit
	})
	if !strings.Contains(report, "\nweight 12005\n") {
		t.Errorf("the shards do not add up to the weight:\n%s", report)
	}
}

func TestParallel(t *testing.T) {
	need(t, "bash", "parallel")
	if version, _ := run(t, "parallel", "--version"); !strings.Contains(version, "GNU parallel") {
		t.Skip("this parallel is not GNU's")
	}
	buildPrograms(t)
	t.Setenv("PARALLEL_HOME", t.TempDir())
	t.Setenv("PARALLEL", "")
	for method, hasGuarantee := range map[string]bool{"": true, "graph": false} {
		t.Setenv("SATCERT_METHOD", method)
		var report string
		loseAShardAndRerunIt(t, func(formula, directory string, rest ...string) (_ string, exit int) {
			report, exit = run(t, "./parallel.sh", append([]string{formula, directory}, rest...)...)
			return report, exit
		})
		if strings.Contains(report, "guarantee:") != hasGuarantee {
			t.Errorf("the shards are not those of the method %q:\n%s", method, report)
		}
	}
	countInShards(t, func(formula, directory string, rest ...string) (string, int) {
		return run(t, "./parallel.sh", append([]string{formula, directory}, rest...)...)
	})
}

func TestUsage(t *testing.T) {
	need(t, "bash")
	for _, script := range []string{"./parallel.sh", "./slurm.sh"} {
		for _, arguments := range [][]string{{}, {"formula.cnf", t.TempDir(), "0"}} {
			if output, exit := run(t, script, arguments...); exit != 2 || !strings.HasPrefix(output, "usage:") {
				t.Errorf("%s %q exited with %d:\n%s", script, arguments, exit, output)
			}
		}
	}
}

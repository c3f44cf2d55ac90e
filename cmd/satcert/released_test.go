package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Each folder in golden/frozen holds what the release of that name wrote.
func TestWhatAReleaseWroteStillOpens(t *testing.T) {
	suites := matching(t, goldenDirectory, "frozen", "*", "suite")
	for _, suite := range suites {
		release := filepath.Dir(suite)
		mustPass(t, "golden", suite)
		mustPass(t, "audit", filepath.Join(release, "claims", "claims.yaml"))

		// Each line of verify.txt, if there is one, has the arguments of a check that must pass.
		commands, _ := os.ReadFile(filepath.Join(release, "verify.txt"))
		for line := range strings.Lines(string(commands)) {
			mustPass(t, strings.Fields("verify --strict "+strings.ReplaceAll(line, "./", filepath.ToSlash(release)+"/"))...)
		}
		if commands != nil {
			continue
		}

		// Otherwise a loose file is FORMULA.KIND.json, and the shards of one list are FORMULA.KIND-INDEX.jsonl.
		sets := map[string][]string{}
		for _, path := range matching(t, release, "loose", "*") {
			set, _, _ := strings.Cut(filepath.Base(path), "-")
			sets[set] = append(sets[set], path)
		}
		for set, paths := range sets {
			formula, _, _ := strings.Cut(set, ".")
			mustPass(t, append([]string{"verify", "--strict", filepath.Join(suite, formula+".cnf")}, paths...)...)
		}
	}
}

func matching(t *testing.T, pattern ...string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(pattern...))
	if len(paths) == 0 {
		t.Fatalf("nothing matches %v: %v", pattern, err)
	}
	return paths
}

func mustPass(t *testing.T, arguments ...string) {
	t.Helper()
	if output, err := exec.Command("satcert", arguments...).CombinedOutput(); err != nil {
		t.Errorf("satcert %s: %v\n%s", strings.Join(arguments, " "), err, output)
	}
}

package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestNoProverIsLinked(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	allowed := regexp.MustCompile(`^(proofs(/.*)?|cmd/satcert-verify|cmd/internal/(cli|verification)|internal/(archive|files|verdicts|formats/.*|messages/.*|reports/(changes|defects|results|sheet)|running/(budget|declared|lazy)))$`)
	ours := 0
	for path := range strings.FieldsSeq(string(listed)) {
		if path == "os/exec" {
			t.Error("satcert-verify links os/exec, and so could run git")
		}
		folder, isOurs := strings.CutPrefix(path, "github.com/satcert/satcert/")
		if !isOurs {
			continue
		}
		if ours++; !allowed.MatchString(folder) {
			t.Errorf("satcert-verify links %s; allow it here only if it holds no prover and no search", folder)
		}
	}
	if ours == 0 {
		t.Error("no package of the module is listed")
	}
}

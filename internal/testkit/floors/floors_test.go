package floors

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/satcert/satcert/"

// floors has the groups of internal/ from the lowest up. docs/development.md lists them too.
var floors = []string{
	"messages", "running", "files", "formats", "structure", "solving", "enumerating", "classifying", "counting", "comparing",
	"reports", "verdicts", "archive", "narrative", "testkit",
}

func groupOf(path string) (group string, isInternal bool) {
	rest, isInternal := strings.CutPrefix(path, module+"internal/")
	group, _, _ = strings.Cut(rest, "/")
	return group, isInternal
}

// If each group imports only those below it, no two import each other, directly or by way of others.
func TestTheGroupsImportOneWay(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"internal/...").Output()
	if err != nil || len(listed) == 0 {
		t.Fatalf("go list: %v", err)
	}
	for line := range strings.Lines(string(listed)) {
		paths := strings.Fields(line)
		own, _ := groupOf(paths[0])
		if !slices.Contains(floors, own) {
			t.Errorf("%s is in a group that has no place among the floors", paths[0])
		}
		for _, imported := range paths[1:] {
			if other, isInternal := groupOf(imported); isInternal && slices.Index(floors, other) > slices.Index(floors, own) {
				t.Errorf("%s imports %s, which is on a higher floor", paths[0], imported)
			}
		}
	}
}

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xeipuuv/gojsonschema"
)

const sarifModel = `features
	Shop
		optional
			"Fax [old](1)"
			Gift
			Pay
constraints
	Gift => Pay
	Pay | !Gift
`

// sarifLogs runs lint and diff on a change that kills a feature, and returns the folder and the logs.
func sarifLogs(t *testing.T) (directory string, logs map[string][]byte) {
	directory, logs = t.TempDir(), map[string][]byte{}
	const change = "\t!\"Fax [old](1)\"\n"
	for name, text := range map[string]string{"old.uvl": sarifModel, "my shop.uvl": sarifModel + change, "moved/my shop.uvl": "\n\n" + sarifModel + change} {
		os.MkdirAll(filepath.Join(directory, "moved"), 0o777)
		if err := os.WriteFile(filepath.Join(directory, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for name, arguments := range map[string][]string{
		"lint":    {"lint", "my shop.uvl"},
		"against": {"lint", "my shop.uvl", "--against", "old.uvl"},
		"clean":   {"lint", "old.uvl", "--only", "dead"},
		"error":   {"lint", "missing.uvl"},
		"diff":    {"diff", "old.uvl", "my shop.uvl"},
	} {
		runIn(t, directory, append(arguments, "--sarif", "out.sarif")...)
		logs[name] = contentsOf(t, directory, "out.sarif")
		os.Remove(filepath.Join(directory, "out.sarif"))
	}
	return directory, logs
}

func TestSARIFFingerprintsSurviveMovedLines(t *testing.T) {
	directory, logs := sarifLogs(t)
	moved, _ := runIn(t, filepath.Join(directory, "moved"), "lint", "my shop.uvl", "--sarif", "-")
	fingerprint := regexp.MustCompile(`"finding/v1":"[^"]+"`)
	before, after := fingerprint.FindAllString(string(logs["lint"]), -1), fingerprint.FindAllString(moved, -1)
	if !slices.Equal(before, after) || len(slices.Compact(slices.Clone(before))) != 3 || !strings.Contains(moved, `"startLine":6`) {
		t.Errorf("%s\n%s", logs["lint"], moved)
	}
}

func TestSARIFMeetsTheSchemaOfOASIS(t *testing.T) {
	path := filepath.Join(root, "../shared/specs/sarif-schema-2.1.0.json")
	text, err := os.ReadFile(path)
	if err != nil {
		t.Skip(err)
	}
	schema, err := gojsonschema.NewSchema(gojsonschema.NewBytesLoader(text))
	if err != nil {
		t.Fatal(err)
	}
	_, logs := sarifLogs(t)
	logs["spoilt"] = bytes.ReplaceAll(logs["lint"], []byte(`"startLine":4`), []byte(`"startLine":0`))
	for name, log := range logs {
		if result, err := schema.Validate(gojsonschema.NewBytesLoader(log)); err != nil || result.Valid() == (name == "spoilt") {
			t.Errorf("%s: %v, %v\n%s", name, result, err, log)
		}
	}
}

// reviewdog keeps a result only if it is on a line that the change adds, so it must have understood the file and the line.
func TestReviewdogFindsEachResultAtItsLine(t *testing.T) {
	if _, err := exec.LookPath("reviewdog"); err != nil {
		t.Skip(err)
	}
	directory, logs := sarifLogs(t)
	for _, test := range []struct {
		log  string
		line int
		want string // the start of the one message, if any
	}{
		{"lint", 4, "dead: Fax"}, {"lint", 8, "redundant: "}, {"lint", 5, ""}, {"against", 4, "new dead: Fax"}, {"against", 8, ""},
		{"clean", 4, ""}, {"diff", 10, "products are lost"}, {"diff", 4, "newly-dead: Fax"},
	} {
		change := fmt.Sprintf("diff --git a/my shop.uvl b/my shop.uvl\n--- a/my shop.uvl\t\n+++ b/my shop.uvl\t\n@@ -%d,0 +%d @@\n+added\n", test.line-1, test.line)
		if err := os.WriteFile(filepath.Join(directory, "change.diff"), []byte(change), 0o666); err != nil {
			t.Fatal(err)
		}
		command := exec.CommandContext(t.Context(), "reviewdog", "-f=sarif", "-reporter=local", "-diff=cat change.diff")
		command.Dir, command.Stdin = directory, bytes.NewReader(logs[test.log])
		shown, err := command.CombinedOutput()
		if err != nil || bytes.Count(shown, []byte("\n")) != min(len(test.want), 1) || !bytes.Contains(shown, []byte(test.want)) {
			t.Errorf("%+v: %v\n%s", test, err, shown)
		}
	}
}

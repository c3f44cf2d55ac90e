package archive

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Most facts are fields of another report, whose renaming would otherwise drop them from new records in silence.
func TestEveryFactIsFrozenAndSpecified(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/archive.md")
	if err != nil {
		t.Fatal(err)
	}
	var frozen []string
	paths, _ := filepath.Glob("../../golden/frozen/archive/records/*")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		run, err := parseRecord(text)
		if err != nil {
			t.Fatal(path, err)
		}
		for _, entry := range run.Entries {
			for fact := range entry.Answer {
				frozen = append(frozen, fact)
			}
		}
	}
	for _, fact := range slices.Concat(reportedFacts, frozen) {
		if !slices.Contains(frozen, fact) || !strings.Contains(string(page), "`"+fact+"`") {
			t.Errorf("the fact %s must be in the frozen archive and in the page on the format", fact)
		}
	}
}

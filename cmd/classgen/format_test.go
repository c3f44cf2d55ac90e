package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnIncompleteSplitRuleOrSystemIsRefused(t *testing.T) {
	const lastRule, lastSystem = `ByLast SplitRule = "last"`, "`json:\"full,omitzero\"`"
	for _, defect := range []struct{ file, after, added, message string }{
		{"tree.go", lastRule, `ByLuck SplitRule = "luck"`, "luck needs a comment"},
		{"tree.go", lastRule, `ByChance SplitRule = "luck"`, "a split rule is declared as"},
		{"tree.go", lastRule, "// ByLuck hopes.\nByLuck SplitRule = \"luck\"", "the method splitByLuck of trees.Tree"},
		{"tree.go", lastRule, "// ByLuck hopes.\n//satcert:owner\nByLuck SplitRule = \"luck\"", `unknown directive "owner"`},
		{"reduction.go", lastSystem, "Lucky *LuckyReduction `json:\"lucky,omitzero\"`", "the method removeByLucky of witnesses.View"},
		{"reduction.go", lastSystem, "Lucky *LuckyReduction `json:\"luck\"`", "lucky is declared as"},
	} {
		t.Run(defect.message, func(t *testing.T) {
			proofs := t.TempDir()
			if err := os.CopyFS(proofs, os.DirFS(filepath.Join(root, "proofs"))); err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(proofs, "certificate", defect.file)
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			writeFile(t, path, strings.Replace(string(text), defect.after, defect.after+"\n"+defect.added, 1))
			err = new(declarations).readFormat(proofs)
			if err == nil || !strings.Contains(err.Error(), defect.message) || !strings.Contains(err.Error(), defect.file+":") {
				t.Errorf("got %v", err)
			}
		})
	}
}

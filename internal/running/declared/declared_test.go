package declared_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/declared"
)

// Package golden holds the verifier to each vector. This holds the vectors to the declarations.
func TestEverySplitRuleAndSystemHasItsVectors(t *testing.T) {
	var wanted []string
	for rule := range declared.SplitMeanings {
		wanted = append(wanted, fmt.Sprintf(`"by":%q`, rule))
	}
	for _, system := range declared.Systems {
		wanted = append(wanted, fmt.Sprintf(`"system":%q`, system))
	}
	for _, folder := range []string{"frozen", "forged"} {
		paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "golden", folder, "*.txtar"))
		missing := slices.Clone(wanted)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			missing = slices.DeleteFunc(missing, func(field string) bool { return bytes.Contains(text, []byte(field)) })
		}
		for _, field := range missing {
			t.Errorf("no certificate in golden/%s has %s", folder, field)
		}
	}
}

package proofs_test

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A rule that could read a clause by itself could forget to charge for it.
func TestRulesReadClausesOnlyThroughTheMeter(t *testing.T) {
	// These methods of a formula hand out no clause and no occurrence list.
	harmless := []string{"Variables", "Clauses", "Size", "HasClause", "HasLiteral", "Prefix", "Digest", "Assumptions", "WithAssumptions"}
	// Derived clauses are stored by one more file each.
	keepers := map[string]string{"lemmas": "base/lemmas.go", "derived": "witnesses/resolution.go"}
	reads := 0
	typeCheck(t, "./internal/...", func(p checkedPackage) {
		for expression, selection := range p.info.Selections {
			position := p.positions.Position(expression.Pos())
			file, name := placeOf(position), expression.Sel.Name
			switch {
			case isOfFormula(selection) && slices.Contains(harmless, name):
			case isOfFormula(selection) && (file == "base/reading.go" || file == "base/truecounts.go"):
				reads++
			case isOfFormula(selection), path.Dir(keepers[name]) == path.Dir(file) && file != keepers[name] && file != "base/reading.go":
				t.Errorf("%s: %s goes round the accessors of reading.go", position, types.ExprString(expression))
			}
		}
		for _, file := range p.files {
			ast.Inspect(file, func(node ast.Node) bool {
				if word, is := node.(*ast.Ident); is && word.Name == "recover" {
					if position := p.positions.Position(word.Pos()); placeOf(position) != "base/meter.go" {
						t.Errorf("%s: recover could swallow the meter's stop", position)
					}
				}
				return true
			})
		}
	})
	if reads == 0 {
		t.Error("the test sees no reading at all")
	}
}

func isOfFormula(selection *types.Selection) bool {
	method, is := selection.Obj().(*types.Func)
	if !is {
		return false
	}
	receiver := method.Signature().Recv().Type().String()
	return strings.HasSuffix(receiver, "/cnf.Formula") || strings.HasSuffix(receiver, "/cnf.Occurrences")
}

// placeOf returns the names of the folder and the file.
func placeOf(position token.Position) string {
	return filepath.Base(filepath.Dir(position.Filename)) + "/" + filepath.Base(position.Filename)
}

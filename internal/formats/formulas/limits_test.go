package formulas_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/layer"
)

// nested returns a file for each way of nesting, to this depth.
func nested(depth int) map[string]string {
	around := func(opening, core, closing string) string {
		return strings.Repeat(opening, depth) + core + strings.Repeat(closing, depth)
	}
	const uvl = "features\n A\nconstraints\n "
	const xml = `<featureModel><struct><or name="A"/></struct><constraints><rule>%s</rule></constraints></featureModel>`
	var tree strings.Builder
	for level := range depth + 1 {
		fmt.Fprintf(&tree, `<or name="%d">`, level)
	}
	return map[string]string{
		"negations.uvl":    uvl + around("!", "A", ""),
		"implications.uvl": uvl + around("A=>", "A", ""),
		"equivalences.uvl": uvl + around("A<=>(", "A", ")"),
		"vectors.uvl":      "features\n A {a " + around("[", "", "]") + "}",
		"attributes.uvl":   "features\n A " + around("{a ", "1", "}"),
		"brackets.boole":   around("(", "a", ")"),
		"chain.boole":      around("a<->", "a", ""),
		"operators.boole":  around("a&(", "a", ")"),
		"features.xml":     "<featureModel><struct>" + tree.String() + around("", "</or>", "</or>") + "</struct></featureModel>",
		"equivalences.xml": fmt.Sprintf(xml, around("<eq><var>A</var>", "<var>A</var>", "</eq>")),
	}
}

func TestNestingHasALimit(t *testing.T) {
	for name, text := range nested(logic.DeepestNesting + 1) {
		if _, err := read(name, text); err == nil || !strings.HasSuffix(err.Error(), logic.ErrTooDeep.Error()) {
			t.Errorf("%s: %.200v", name, err)
		}
	}
}

// The stack grows in proportion to the depth, so a part of the limit shows what the whole needs.
func TestNestingTakesLittleStack(t *testing.T) {
	const part, stackAtLimit = 16, 64 << 20
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // the collector would shrink the stack
	stacks := func() int {
		var statistics runtime.MemStats
		runtime.ReadMemStats(&statistics)
		return int(statistics.StackInuse)
	}
	for name, text := range nested(logic.DeepestNesting / part) {
		t.Run(name, func(t *testing.T) {
			before := stacks()
			mustRead(t, name, text)
			if used := stacks() - before; used > stackAtLimit/part*3/2 {
				t.Errorf("the stack has %d bytes", used)
			}
		})
	}
}

func TestARunOfOneOperatorIsNoNesting(t *testing.T) {
	for name, start := range map[string]string{"m.uvl": "features\n A\nconstraints\n ", "m.boole": ""} {
		mustRead(t, name, start+strings.Repeat("A|", logic.DeepestNesting+5)+"A")
	}
}

func TestTheTextsOfRulesStayInProportion(t *testing.T) {
	text := "features\n " + strings.Repeat("é", logic.LongestName/2) + "\n"
	for child := range 500 {
		text += fmt.Sprintf("  or\n   a%d\n  mandatory\n   b%[1]d\n", child)
	}
	rules, length := mustRead(t, "m.uvl", text).Layer(), 0
	for id := range layer.RuleID(rules.Rules()) {
		length += len(rules.Rule(id + 1).Text)
	}
	if length > 20*len(text) {
		t.Errorf("a file of %d bytes has rules of %d", len(text), length)
	}
}

package subformulas_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/formats/boole"
	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/internal/formats/subformulas"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/proofs/cnf"
)

// A tree is a formula in negation normal form as the Handbook has it, with binary operators.
type tree struct {
	operator    string // empty at a leaf
	left, right *tree
	variable    int
	isPositive  bool
}

func grow(random *rand.Rand, leaves, variables int) *tree {
	if leaves == 1 {
		return &tree{variable: random.IntN(variables), isPositive: random.IntN(2) == 0}
	}
	left := 1 + random.IntN(leaves-1)
	return &tree{operator: []string{"&", "&", "|"}[random.IntN(3)], left: grow(random, left, variables), right: grow(random, leaves-left, variables)}
}

// text writes the tree or its negation, and now and then moves a negation outwards.
func (n *tree) text(random *rand.Rand, value bool) string {
	switch {
	case n.operator == "" && n.isPositive == value:
		return fmt.Sprint("x", n.variable)
	case n.operator == "":
		return fmt.Sprint("!x", n.variable)
	case random.IntN(4) == 0:
		return "!(" + n.text(random, !value) + ")"
	case (n.operator == "&") == value:
		return "(" + n.left.text(random, value) + " & " + n.right.text(random, value) + ")"
	case random.IntN(2) == 0:
		return "(" + n.left.text(random, !value) + " -> " + n.right.text(random, value) + ")"
	}
	return "(" + n.left.text(random, value) + " | " + n.right.text(random, value) + ")"
}

func (n *tree) holds(values int, eliminated *tree) bool {
	switch {
	case n == eliminated:
		return true
	case n.operator == "&":
		return n.left.holds(values, eliminated) && n.right.holds(values, eliminated)
	case n.operator == "|":
		return n.left.holds(values, eliminated) || n.right.holds(values, eliminated)
	}
	return (values>>n.variable&1 == 1) == n.isPositive
}

func (n *tree) walk(above string, visit func(node *tree, above string)) {
	if visit(n, above); n.operator != "" {
		n.left.walk(n.operator, visit)
		n.right.walk(n.operator, visit)
	}
}

func translate(t *testing.T, text string) (*cnf.Formula, error) {
	model, err := boole.Parse(logic.Source{File: "f.boole", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return subformulas.Translate(model, "boole", "f.boole")
}

func TestMinimalityAndCohesionAreAsDefined(t *testing.T) {
	const variables = 3
	minimal, nested := 0, 0
	for seed := range uint64(60000) {
		random := rand.New(rand.NewPCG(seed, 11))
		whole := grow(random, 2+random.IntN(8), 1+random.IntN(variables))
		hasModel := func(eliminated *tree) bool {
			return slices.ContainsFunc([]int{0, 1, 2, 3, 4, 5, 6, 7}, func(values int) bool { return whole.holds(values, eliminated) })
		}
		isMinimal, conjunctions, parts, occurs := !hasModel(nil), 0, 0, map[int]bool{}
		whole.walk("&", func(node *tree, above string) {
			if node.operator == "&" {
				conjunctions++
			} else if above == "&" {
				parts, isMinimal = parts+1, isMinimal && hasModel(node)
			}
			if node.operator == "" {
				occurs[node.variable] = true
			}
		})
		if !isMinimal && seed%20 != 0 {
			continue // few are minimal
		}
		text := whole.text(random, true)
		formula, err := translate(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if got := subformulas.Cohesion(formula); got != 1+conjunctions-len(occurs) || formula.Clauses() != parts {
			t.Fatalf("%s has the cohesion %d and %d or-subformulas", text, got, formula.Clauses())
		}
		core, _, err := cores.Minimal(formula, nil, budget.New(t.Context(), budget.Unlimited))
		if err != nil || (core == nil) != hasModel(nil) || isMinimal != (core != nil && subformulas.Outside(formula, core.Clauses) == nil) {
			t.Fatalf("%s is minimal: %t, and has the core %v (%v)", text, isMinimal, core, err)
		}
		if isMinimal {
			minimal, nested = minimal+1, nested+min(1, len(formula.Layer().Marked))
		}
	}
	if minimal < 100 || nested < 10 {
		t.Errorf("only %d formulas are minimal, and %d of those are no CNF", minimal, nested)
	}
}

// Certificates depend on these clauses, so they never change.
func TestTheTranslationIsFrozen(t *testing.T) {
	for text, want := range map[string]string{
		"!y & (((x | y) & a) | !z)": "[-1] [-5 -4] [5 2 1] [5 3]",
		"(a <-> b) & !(a <-> c)":    "[-1 2] [-2 1] [-4 -5] [4 1] [4 -3] [5 3] [5 -1]",
		"(a & (b | c & d)) | e & a": "[-6 -7] [6 1] [6 2 -8] [8 3] [8 4] [7 5] [7 1]",
	} {
		formula, _ := translate(t, text)
		var clauses []string
		for _, clause := range formula.All() {
			clauses = append(clauses, fmt.Sprint(clause))
		}
		if got := strings.Join(clauses, " "); got != want {
			t.Errorf("%s gives %s", text, got)
		}
	}
}

func TestNestedEquivalencesAreRefusedAtTheLimit(t *testing.T) {
	_, err := translate(t, strings.Repeat("(a <-> ", 40)+"b"+strings.Repeat(")", 40))
	if err == nil || !strings.Contains(err.Error(), "which is the limit") {
		t.Errorf("got %v", err)
	}
}

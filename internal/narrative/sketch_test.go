package narrative

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func randomFormula(random *rand.Rand, variables, clauses, widest int) *cnf.Formula {
	lists := make([][]cnf.Literal, clauses)
	for index := range lists {
		for range 1 + max(random.IntN(widest), random.IntN(widest)) {
			lists[index] = append(lists[index], cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
	}
	return must(cnf.New(variables, lists))
}

// modelsUnder counts by brute force the models that agree with the path.
func modelsUnder(formula *cnf.Formula, path []cnf.Literal) (count int64) {
	for bits := range 1 << formula.Variables() {
		isTrue := func(l cnf.Literal) bool { return (bits>>(l.Variable()-1)&1 == 1) == (l > 0) }
		holds := true
		for _, l := range path {
			holds = holds && isTrue(l)
		}
		for _, clause := range formula.All() {
			satisfied := !holds
			for _, l := range clause {
				satisfied = satisfied || isTrue(l)
			}
			holds = holds && satisfied
		}
		if holds {
			count++
		}
	}
	return count
}

func TestEveryDrawnNodeCountsItsModels(t *testing.T) {
	random, cut := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 60 {
		formula := randomFormula(random, 10, 2+random.IntN(20), 4)
		text := enumerate(formula, certify.EnumerateOptions{Cubes: round%2 == 0})
		_, tree, err := verifyAndSketch(t.Context(), formula, strings.NewReader(text), proofs.Options{})
		if err != nil || tree == nil || tree.root.splits != strings.Count(text, `"split"`) {
			t.Fatalf("round %d: error %v, sketch %+v", round, err, tree)
		}
		var visit func(at *node, path []cnf.Literal)
		visit = func(at *node, path []cnf.Literal) {
			if want := modelsUnder(formula, path); at.models.total().Cmp(big.NewInt(want)) != 0 {
				t.Fatalf("round %d: %v models under %v, not %d", round, at.models.total(), path, want)
			}
			if at.kind == cutSubtree {
				cut++
			} else if at.kind == splitNode {
				visit(at.branches[0], append(path, at.literal))
				visit(at.branches[1], append(path, -at.literal))
			}
		}
		visit(tree.root, nil)
	}
	if cut == 0 {
		t.Error("no tree was large enough to be cut")
	}
}

// addFull adds a complete tree of that depth.
func addFull(tree *sketch, depth int, split, leaf *certificate.TreeLine) {
	if depth == 0 {
		tree.add(leaf)
		return
	}
	tree.add(split)
	addFull(tree, depth-1, split, leaf)
	addFull(tree, depth-1, split, leaf)
}

func countNodes(at *node) int {
	if at == nil {
		return 0
	}
	return 1 + countNodes(at.branches[0]) + countNodes(at.branches[1])
}

func TestMemoryDoesNotGrowWithTheTree(t *testing.T) {
	const depth = 18
	tree := newSketch(depth)
	addFull(tree, depth, &certificate.TreeLine{Steps: []certificate.Step{{Split: 1}}}, &certificate.TreeLine{Model: []byte("[]")})
	if held := countNodes(tree.root) + len(tree.spare); held > 10*mostSplits*depth || len(tree.firstModels) != mostModels {
		t.Errorf("the sketch holds %d nodes and %d models", held, len(tree.firstModels))
	}
	if tree.finish(); tree.root.splits != 1<<depth-1 || countNodes(tree.root) != 2*mostSplits+1 {
		t.Errorf("%d splits, and %d nodes kept", tree.root.splits, countNodes(tree.root))
	}
}

func TestAStoppedRunIsFoldedDownToItsModels(t *testing.T) {
	formula := parse("p cnf 5000 0\n")
	text := written(explain(formula, enumerate(formula, certify.EnumerateOptions{Limit: 3})).WriteText)
	expect(t, text, "at least 3 models", "stopped early (limit)", "4998 splits not shown", ": model 3\n", "Of the 5001 splits, only the 3 nearest")
}

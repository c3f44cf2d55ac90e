package classes_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/cnf"
)

// queens has a clause for each row and for each attacking pair, and spare variables.
func queens(n, spare int) *cnf.Formula {
	clauses := make([][]cnf.Literal, n)
	for first := range n * n {
		clauses[first/n] = append(clauses[first/n], cnf.Literal(first+1))
		for second := range first {
			if down, across := first/n-second/n, first%n-second%n; down == 0 || across == 0 || down == across || down == -across {
				clauses = append(clauses, []cnf.Literal{cnf.Literal(-first - 1), cnf.Literal(-second - 1)})
			}
		}
	}
	formula, _ := cnf.New(n*n+spare, clauses)
	return formula
}

func TestShortDeadBranchesAreWalkedWithoutTheSearch(t *testing.T) {
	const solutions = 724
	for _, mode := range []struct {
		options       classes.EnumerateOptions
		spare, shards int
	}{{}, {spare: 2}, {shards: 2}, {options: classes.EnumerateOptions{Cubes: true}, spare: 1}} {
		result, err := enumerate(t, queens(10, mode.spare), mode.options, mode.shards)
		if err != nil || len(result.models) != solutions<<mode.spare {
			t.Fatalf("%+v: %d models, %v", mode, len(result.models), err)
		}
		if lemmas, conflicts := strings.Count(result.text, `"lemma"`), strings.Count(result.text, `"conflict"`); mode.shards == 0 && lemmas > conflicts/4 {
			t.Errorf("%+v: %d lemmas for %d dead branches", mode, lemmas, conflicts)
		}
	}
}

func TestCubesStayInTheClassUnlessTheSearchIsAskedFor(t *testing.T) {
	const variables = 17
	random := rand.New(rand.NewPCG(3, 4))
	var clauses [][]cnf.Literal
	for range 30 {
		picks := random.Perm(variables)
		clauses = append(clauses, []cnf.Literal{cnf.Literal(picks[0] + 1), cnf.Literal(picks[1] + 1), cnf.Literal(picks[2] + 1)})
	}
	formula, _ := cnf.New(variables, clauses)
	var cubes []int
	for _, options := range []classes.EnumerateOptions{{Cubes: true, Search: true}, {Cubes: true}} {
		result, err := enumerate(t, formula, options, 0)
		if err != nil {
			t.Fatal(err)
		}
		expectAllModels(t, formula, options, result)
		if isEntered := strings.Contains(result.text, `"enter"`); isEntered == options.Search || strings.Contains(result.text, `"search"`) != options.Search {
			t.Errorf("%+v: a class is entered: %v", options, isEntered)
		}
		cubes = append(cubes, strings.Count(result.text, `"cube"`)+strings.Count(result.text, `"model"`))
	}
	if 3*cubes[0] > 2*cubes[1] {
		t.Errorf("the search writes %d cubes, and the class %d", cubes[0], cubes[1])
	}
}

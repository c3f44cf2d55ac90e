package testkit

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type clauseList = [][]cnf.Literal

// definitions decide each class straight from its definition, on a few variables.
// A class that its shape defines needs no entry.
var definitions = map[certificate.ClassName]func(n int, clauses clauseList) bool{
	"matched":                  func(_ int, clauses clauseList) bool { return isMatched(clauses) },
	"pure-literal-satisfiable": func(_ int, clauses clauseList) bool { return len(withoutPure(clauses)) == 0 },
	"pure-literal-matched":     func(_ int, clauses clauseList) bool { return isMatched(withoutPure(clauses)) },
	"renamable-horn":           func(n int, clauses clauseList) bool { return hasValuation(n, clauses, 0, 2) },
	"q-horn":                   func(n int, clauses clauseList) bool { return hasValuation(n, clauses, 0, 1, 2) },
	"linearly-satisfiable":     isLinearlySatisfiable,
	"affine":                   isAffine,
	"hitting":                  isHitting,
	"satisfiable":              func(n int, clauses clauseList) bool { return countModels(n, clauses) > 0 },
	"uniquely-satisfiable":     func(n int, clauses clauseList) bool { return countModels(n, clauses) == 1 },
	"minimally-unsatisfiable":  isMinimallyUnsatisfiable,
	"lean":                     isLean,
}

// Member decides by brute force whether the formula is in the class. It panics
// for a class that it has no definition of.
func Member(class certificate.ClassName, formula *cnf.Formula) bool {
	var clauses clauseList
	for _, clause := range formula.All() {
		clauses = append(clauses, clause)
	}
	if definition := definitions[class]; definition != nil {
		return definition(formula.Variables(), clauses)
	}
	shape := declaredShapes()[class]
	if shape == nil {
		panic(fmt.Sprintf("add the definition of %s to classes/internal/testkit/member.go", class))
	}
	return !slices.ContainsFunc(clauses, func(clause []cnf.Literal) bool {
		return sum(clause, func(l cnf.Literal) int {
			if shape.Of == "any" || (shape.Of == "positive") == (l > 0) {
				return 1
			}
			return 0
		}) > shape.AtMost
	})
}

type declaredShape struct {
	AtMost int    `yaml:"at-most"`
	Of     string `yaml:"of"`
}

var declaredShapes = sync.OnceValue(func() map[certificate.ClassName]*declaredShape {
	_, here, _, _ := runtime.Caller(0)
	paths, _ := filepath.Glob(filepath.Join(filepath.Dir(here), "..", "..", "classes", "*", "class.yaml"))
	shapes := map[certificate.ClassName]*declaredShape{}
	for _, path := range paths {
		var class struct {
			Name  certificate.ClassName
			Shape *declaredShape
		}
		if text, err := os.ReadFile(path); err == nil && yaml.Unmarshal(text, &class) == nil {
			shapes[class.Name] = class.Shape
		}
	}
	return shapes
})

func sum(clause []cnf.Literal, value func(cnf.Literal) int) (total int) {
	for _, l := range clause {
		total += value(l)
	}
	return total
}

func countModels(n int, clauses clauseList) int { return len(Models(Formula(n, clauses...))) }

func isMatched(clauses clauseList) bool {
	var taken []cnf.Variable
	var match func(clauseList) bool
	match = func(rest clauseList) bool {
		return len(rest) == 0 || slices.ContainsFunc(rest[0], func(l cnf.Literal) bool {
			if slices.Contains(taken, l.Variable()) {
				return false
			}
			taken = append(taken, l.Variable())
			defer func() { taken = taken[:len(taken)-1] }()
			return match(rest[1:])
		})
	}
	return match(clauses)
}

func withoutPure(clauses clauseList) clauseList {
	literals := slices.Concat(clauses...)
	for _, l := range literals {
		if !slices.Contains(literals, -l) {
			return withoutPure(slices.DeleteFunc(slices.Clone(clauses), func(clause []cnf.Literal) bool { return slices.Contains(clause, l) }))
		}
	}
	return clauses
}

// anyChoice tries each way to give the variables 1..n one of the values.
func anyChoice(n int, values []int, works func(choice []int) bool) bool {
	choice := make([]int, n+1)
	var choose func(variable int) bool
	choose = func(variable int) bool {
		if variable > n {
			return works(choice)
		}
		return slices.ContainsFunc(values, func(value int) bool {
			choice[variable] = value
			return choose(variable + 1)
		})
	}
	return choose(1)
}

// hasValuation seeks values, in halves, under which no clause sums to more than 1.
func hasValuation(n int, clauses clauseList, halves ...int) bool {
	return anyChoice(n, halves, func(choice []int) bool {
		return !slices.ContainsFunc(clauses, func(clause []cnf.Literal) bool {
			return sum(clause, func(l cnf.Literal) int {
				if l < 0 {
					return 2 - choice[-l]
				}
				return choice[l]
			}) > 2
		})
	})
}

func isHitting(_ int, clauses clauseList) bool {
	for index, clause := range clauses {
		for _, other := range clauses[:index] {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return slices.Contains(other, -l) }) {
				return false
			}
		}
	}
	return true
}

// isAffine seeks each clause with each two of its literals negated.
func isAffine(_ int, clauses clauseList) bool {
	for _, clause := range clauses {
		for second := 1; second < len(clause); second++ {
			for first := range second {
				partner := slices.Clone(clause)
				partner[first], partner[second] = -partner[first], -partner[second]
				slices.Sort(partner)
				if !slices.ContainsFunc(clauses, func(other []cnf.Literal) bool { return slices.Equal(slices.Sorted(slices.Values(other)), partner) }) {
					return false
				}
			}
		}
	}
	return true
}

func isMinimallyUnsatisfiable(n int, clauses clauseList) bool {
	if countModels(n, clauses) > 0 {
		return false
	}
	for index := range clauses {
		if countModels(n, slices.Concat(clauses[:index], clauses[index+1:])) == 0 {
			return false
		}
	}
	return true
}

func isLean(n int, clauses clauseList) bool {
	return !anyChoice(n, []int{-1, 0, 1}, func(choice []int) (touches bool) {
		for _, clause := range clauses {
			if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return choice[l.Variable()]*int(l) > 0 }) {
				touches = true
			} else if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return choice[l.Variable()] != 0 }) {
				return false
			}
		}
		return touches
	})
}

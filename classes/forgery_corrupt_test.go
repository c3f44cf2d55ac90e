package classes_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

const randomCorruptions = 100

// corruptions yields the specimen with each single change in turn, and then with a
// few random changes to it and to its formula.
func corruptions(original specimen, random *rand.Rand) iter.Seq[specimen] {
	return func(yield func(specimen) bool) {
		files := decodeFiles(original.files)
		single := variantsOf(files)
		for _, variant := range single {
			if !yield(specimen{original.formula, encodeFiles(variant())}) {
				return
			}
		}
		for range randomCorruptions {
			formula, changed, variants := original.formula, files, single
			for changes := 1 + random.IntN(3); changes > 0; changes-- {
				if random.IntN(3) > 0 || len(variants) == 0 {
					formula = corruptFormula(formula, random)
				} else if changed = variants[random.IntN(len(variants))](); changes > 1 {
					variants = variantsOf(changed)
				}
			}
			if !yield(specimen{formula, encodeFiles(changed)}) {
				return
			}
		}
	}
}

// decodeFiles returns a list of files, each a list of JSON values.
func decodeFiles(texts [][]byte) any {
	var files []any
	for _, text := range texts {
		var lines []any
		for line := range bytes.Lines(text) {
			var value any
			if err := json.Unmarshal(line, &value); err != nil {
				panic(err)
			}
			lines = append(lines, value)
		}
		files = append(files, lines)
	}
	return files
}

func encodeFiles(files any) (texts [][]byte) {
	for _, lines := range files.([]any) {
		var text bytes.Buffer
		for _, line := range lines.([]any) {
			json.NewEncoder(&text).Encode(line) // what was decoded can be encoded
		}
		texts = append(texts, text.Bytes())
	}
	return texts
}

// variantsOf returns each way to change a JSON value in one place. They leave the
// value as it is.
func variantsOf(value any) (variants []func() any) {
	add := func(variant any) { variants = append(variants, func() any { return variant }) }
	switch value := value.(type) {
	case float64:
		for _, other := range []float64{value + 1, value - 1, 0 - value, math.MinInt32} {
			add(other)
		}
	case string:
		for _, other := range wordsLike(value) {
			add(other)
		}
	case []any:
		for at := range value {
			splice := func(end int, elements ...any) any {
				return append(append(append([]any{}, value[:at]...), elements...), value[end:]...)
			}
			variants = append(variants, func() any { return splice(at + 1) }, func() any { return splice(at, value[at]) })
			if at+1 < len(value) {
				variants = append(variants, func() any { return splice(at+2, value[at+1], value[at]) })
			}
			for _, inner := range variantsOf(value[at]) {
				variants = append(variants, func() any { return splice(at+1, inner()) })
			}
		}
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			if name == "formula" || name == "format" || name == "kind" {
				continue
			}
			for _, inner := range append(variantsOf(value[name]), nil) {
				variants = append(variants, func() any {
					changed := maps.Clone(value)
					if delete(changed, name); inner != nil {
						changed[name] = inner()
					}
					return changed
				})
			}
		}
	}
	return variants
}

// wordsLike returns the other words that could stand in a word's place.
func wordsLike(word string) []string {
	if number, err := strconv.Atoi(word); err == nil {
		return []string{strconv.Itoa(number + 1), strconv.Itoa(number - 1)}
	}
	groups := [][]string{
		{"yes", "no"}, {"satisfiable", "unsatisfiable"}, {"complete", "limit"},
		{"search", "closed", "free", "cycle", "last"}, {"pure", "matching", "balanced-linear", "linear", "balanced", "full"}, nil,
	}
	for _, class := range classes.All() {
		groups[len(groups)-1] = append(groups[len(groups)-1], string(class.Name))
	}
	groups = slices.DeleteFunc(groups, func(group []string) bool { return !slices.Contains(group, word) })
	return slices.DeleteFunc(slices.Concat(groups...), func(other string) bool { return other == word })
}

func corruptFormula(formula *cnf.Formula, random *rand.Rand) *cnf.Formula {
	if formula.Prefix() != nil && random.IntN(2) == 0 {
		return requantified(formula, random)
	}
	var clauses [][]cnf.Literal
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		if clauses = append(clauses, slices.Clone(formula.Clause(id))); !formula.HasClause(id) {
			clauses[id-1] = []cnf.Literal{1, -1}
		}
	}
	variables := formula.Variables()
	literal := func() cnf.Literal { return cnf.Variable(1 + random.IntN(variables)).Literal(random.IntN(2) == 0) }
	at := random.IntN(max(len(clauses), 1))
	switch change := random.IntN(10); {
	case change == 0 || len(clauses) == 0:
		clauses = append(clauses, []cnf.Literal{literal(), literal()})
	case change == 1:
		clauses = append(clauses, clauses[at])
	case change == 2:
		clauses = slices.Delete(clauses, at, at+1)
	case change == 3:
		clauses[0], clauses[at] = clauses[at], clauses[0]
	case change == 4:
		variables = min(variables+1, specimenVariables)
	case change == 5 || len(clauses[at]) == 0:
		clauses[at] = append(clauses[at], literal())
	case change == 6:
		l, other := literal(), random.IntN(len(clauses)) // which leaves the sum of the rows as it was
		clauses[at] = append(clauses[at], l)
		clauses[other] = append(clauses[other], -l)
	case change == 7:
		clauses[at] = clauses[at][1:]
	case change == 8:
		clauses[at][random.IntN(len(clauses[at]))] = literal()
	default:
		clauses[at][random.IntN(len(clauses[at]))] *= -1
	}
	return withPrefix(testkit.Formula(variables, clauses...), formula.Prefix())
}

// requantified binds most of the variables, in a random order.
func requantified(formula *cnf.Formula, random *rand.Rand) *cnf.Formula {
	var prefix []cnf.Quantifier
	for _, index := range random.Perm(formula.Variables()) {
		if prefix == nil || random.IntN(5) > 0 {
			prefix = append(prefix, cnf.Quantifier{Variable: cnf.Variable(index + 1), Universal: random.IntN(3) == 0})
		}
	}
	return withPrefix(formula, prefix)
}

func quantifiedText(formula *cnf.Formula, prefix []cnf.Quantifier) string {
	lines := "\n"
	for _, quantifier := range prefix {
		lines += fmt.Sprintf("%s %d 0\n", map[bool]string{true: "a", false: "e"}[quantifier.Universal], quantifier.Variable)
	}
	return strings.Replace(testkit.Text(formula), "\n", lines, 1)
}

func withPrefix(formula *cnf.Formula, prefix []cnf.Quantifier) *cnf.Formula {
	if prefix == nil {
		return formula
	}
	quantified, err := cnf.Read(strings.NewReader(quantifiedText(formula, prefix)), cnf.ReadOptions{})
	if err != nil {
		panic(err)
	}
	return quantified
}

package defects_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/solving/lint"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const letters = "ABCDE"

// A model is clauses over the letters: 1 is A, and -2 is not B.
type model [][]int

func randomClause(random *rand.Rand) (clause []int) {
	for _, letter := range random.Perm(len(letters))[:1+random.IntN(2)] {
		clause = append(clause, (letter+1)*(1-2*random.IntN(2)))
	}
	return clause
}

// allows reports whether some assignment satisfies the clauses.
func (m model) allows(further ...[]int) bool {
	for bits := range 1 << len(letters) {
		isTrue := func(l int) bool { return (bits>>(max(l, -l)-1)&1 == 1) == (l > 0) }
		if !slices.ContainsFunc(slices.Concat(m, further), func(clause []int) bool { return !slices.ContainsFunc(clause, isTrue) }) {
			return true
		}
	}
	return false
}

// truth counts the findings of each name by brute force.
func (m model) truth() map[string]int {
	found := map[string]int{}
	for index, letter := range letters {
		if !m.allows([]int{index + 1}) {
			found["dead "+string(letter)]++
		}
	}
	for index, clause := range m {
		var negated model
		var labels []string
		for _, l := range clause {
			negated = append(negated, []int{-l})
			labels = append(labels, strings.Repeat("-", max(-l, 0)/max(l, -l))+string(letters[max(l, -l)-1]))
		}
		if slices.Sort(labels); !slices.Delete(slices.Clone(m), index, index+1).allows(negated...) {
			found["redundant "+strings.Join(labels, " or ")]++
		}
	}
	return found
}

// version numbers the letters at random, and adds a dead variable with no name and two copies of its clause.
func (m model) version(t *testing.T, random *rand.Rand) defects.Version {
	numbers := random.Perm(len(letters) + 1)
	var text strings.Builder
	for index, letter := range letters {
		fmt.Fprintf(&text, "c %d %c\n", numbers[index]+1, letter)
	}
	unnamed := numbers[len(letters)] + 1
	fmt.Fprintf(&text, "p cnf %d %d\n-%d 0\n-%[3]d 0\n", len(numbers), len(m)+2, unnamed)
	for _, clause := range m {
		for _, l := range clause {
			fmt.Fprint(&text, (numbers[max(l, -l)-1]+1)*l/max(l, -l), " ")
		}
		text.WriteString("0\n")
	}
	formula, err := cnf.Read(strings.NewReader(text.String()), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := lint.Find(t.Context(), formula, lint.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return defects.Version{Formula: formula, Lint: found}
}

// stopped leaves a random part of the questions undecided.
func stopped(version defects.Version, random *rand.Rand) defects.Version {
	found := *version.Lint
	isOpen := func() bool { return random.IntN(3) == 0 }
	found.Undecided.Dead = slices.DeleteFunc(slices.Clone(found.Scope.Features), func(cnf.Variable) bool { return !isOpen() })
	found.Undecided.Redundant = slices.DeleteFunc(slices.Clone(found.Scope.Constraints), func(cnf.ClauseID) bool { return !isOpen() })
	found.Dead = slices.DeleteFunc(slices.Clone(found.Dead), func(f certificate.FeatureFinding) bool { return slices.Contains(found.Undecided.Dead, f.Feature) })
	found.Redundant = slices.DeleteFunc(slices.Clone(found.Redundant), func(f certificate.RuleFinding) bool { return slices.Contains(found.Undecided.Redundant, f.Rule) })
	return defects.Version{Formula: version.Formula, Lint: &found}
}

func counted(entries ...[]defects.Entry) map[string]int {
	counts := map[string]int{}
	for _, entry := range slices.Concat(entries...) {
		counts[entry.KindName+" "+entry.Name]++
	}
	return counts
}

func minus(a, b map[string]int) map[string]int {
	left := map[string]int{}
	for name, count := range a {
		if count > b[name] {
			left[name] = count - b[name]
		}
	}
	return left
}

func TestComparisonsAgreeWithBruteForce(t *testing.T) {
	random, changes := rand.New(rand.NewPCG(1, 2)), 0
	for range 400 {
		var before model
		for range 5 {
			before = append(before, randomClause(random))
		}
		after := append(slices.Clone(before[random.IntN(2):]), randomClause(random), before[random.IntN(5)])[:4+random.IntN(3)]
		if !before.allows() || !after.allows() {
			continue
		}
		added, mended := minus(after.truth(), before.truth()), minus(before.truth(), after.truth())
		changes += min(len(added), len(mended))
		older, newer := before.version(t, random), after.version(t, random)
		// No proof rests on the stated names, so they must not count where the formula is at hand.
		for index := range newer.Lint.Dead {
			forged := *newer.Lint
			forged.Dead = slices.Clone(forged.Dead)
			forged.Dead[index].Name = "A"
			newer.Lint = &forged
		}
		for _, older := range []defects.Version{older, {Lint: older.Lint}} {
			c, err := defects.Compare(older, newer, defects.Kinds())
			if err != nil || !maps.Equal(counted(c.New), added) || !maps.Equal(counted(c.Mended), mended) || !c.IsComplete || len(c.NotCompared) != 3 {
				t.Fatalf("%v to %v: %+v, %v; want new %v and mended %v", before, after, c, err, added, mended)
			}
		}
		c, _ := defects.Compare(stopped(older, random), stopped(newer, random), defects.Kinds())
		if len(minus(counted(c.New), added))+len(minus(counted(c.Mended), mended)) > 0 {
			t.Fatalf("%v to %v: a stopped run claims too much: %+v", before, after, c)
		}
		if len(minus(added, counted(c.New, c.PerhapsNew)))+len(minus(mended, counted(c.Mended, c.PerhapsMended))) > 0 {
			t.Fatalf("%v to %v: a stopped run is silent on a change: %+v", before, after, c)
		}
	}
	if changes < 20 {
		t.Errorf("only %d cases have both a new finding and a mended one", changes)
	}
}

package tables

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

func newMeter() *base.Meter { return base.NewMeter(context.Background(), base.Endless) }

// partOf numbers the variables 2, 4, 6, …, as a part's are seldom the first ones.
func partOf(variables int, clauses ...[]cnf.Literal) (p Part) {
	for variable := range cnf.Variable(variables) {
		p.Variables = append(p.Variables, 2*variable+2)
	}
	for index, literals := range clauses {
		var clause Clause
		if len(literals) > 2 {
			clause.ID = cnf.ClauseID(index + 1)
		}
		for _, l := range literals {
			clause.Literals = append(clause.Literals, 2*l)
		}
		p.Clauses = append(p.Clauses, clause)
	}
	return p
}

func sum(t *testing.T, p Part, slices ...certificate.Slice) *big.Int {
	t.Helper()
	plan, err := NewPlan(p, slices, newMeter())
	if err != nil {
		t.Fatal(err)
	}
	var done int64
	total := plan.Sum(context.Background(), 3, func(work int64) bool {
		if work < 0 {
			t.Errorf("a slice took %d more than its bound", -work)
		}
		done += work
		return true
	})
	if done != plan.Work {
		t.Errorf("the progress adds up to %d of %d", done, plan.Work)
	}
	return total
}

func bruteForce(p Part) *big.Int {
	total := new(big.Int)
assignments:
	for bits := range 1 << len(p.Variables) {
		isTrue := func(l cnf.Literal) bool { return bits>>(l.Variable()/2-1)&1 == base.OneIf(l > 0) }
		for _, clause := range p.Clauses {
			if base.CountLiterals(clause.Literals, isTrue) == 0 {
				continue assignments
			}
		}
		product := big.NewInt(1)
		for l, weight := range p.Weights {
			if isTrue(l) {
				product.Mul(product, weight)
			}
		}
		total.Add(total, product)
	}
	return total
}

func randomPart(random *rand.Rand) Part {
	variables := 1 + random.IntN(11)
	clauses := make([][]cnf.Literal, random.IntN(3*variables))
	for index := range clauses {
		length := min(variables, []int{2, 2, 2, 3, 3, 5, 11}[random.IntN(7)])
		for _, variable := range random.Perm(variables)[:length] {
			clauses[index] = append(clauses[index], cnf.Variable(variable+1).Literal(random.IntN(2) == 0))
		}
	}
	p := partOf(variables, clauses...)
	p.Weights = map[cnf.Literal]*big.Int{}
	for range random.IntN(2) * variables {
		l := p.Variables[random.IntN(variables)].Literal(random.IntN(2) == 0)
		weight := big.NewInt(random.Int64N(7) - 3)
		p.Weights[l] = weight.Lsh(weight, uint(63*random.IntN(3)))
	}
	return p
}

// randomSlices may cut on one variable twice, which leaves a slice with no model.
func randomSlices(random *rand.Rand, p Part, cube []cnf.Literal) []certificate.Slice {
	if random.IntN(len(cube)+2) == 0 {
		l := cnf.Literal(p.Variables[random.IntN(len(p.Variables))])
		cube = cube[:len(cube):len(cube)]
		return append(randomSlices(random, p, append(cube, l)), randomSlices(random, p, append(cube, -l))...)
	}
	var order []certificate.Summand
	for _, variable := range p.Variables {
		order = append(order, certificate.Summand(variable))
	}
	for _, clause := range p.Clauses {
		if clause.ID != 0 && random.IntN(4) == 0 {
			order = append(order, -certificate.Summand(clause.ID))
		}
	}
	random.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
	return []certificate.Slice{{Cube: cube, Order: order}}
}

func TestEveryOrderGivesWhatBruteForceDoes(t *testing.T) {
	signs := map[int]int{}
	for seed := range uint64(1200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := randomPart(random)
		got, want := sum(t, p, randomSlices(random, p, nil)...), bruteForce(p)
		if got.Cmp(want) != 0 {
			t.Fatalf("seed %d: the sum is %v, not %v", seed, got, want)
		}
		signs[got.Sign()]++
	}
	if len(signs) != 3 {
		t.Errorf("the sums have only the signs %v", signs)
	}
}

// One clause has 2^n − 1 models, and a star 2^(n−1) + 1.
func TestCountsAtTheEdgeOfAWord(t *testing.T) {
	for _, variables := range []int{63, 64, 65, 127, 128, 129, 4096} {
		var clause []cnf.Literal
		var star [][]cnf.Literal
		var order []certificate.Summand
		for l := cnf.Literal(1); int(l) <= variables; l++ {
			clause, order = append(clause, l), append(order, certificate.Summand(2*l))
			star = append(star, []cnf.Literal{l, cnf.Literal(variables)})
		}
		power := new(big.Int).Lsh(one, uint(variables-1))
		if got := sum(t, partOf(variables, star[:variables-1]...), certificate.Slice{}); got.Sub(got, one).Cmp(power) != 0 {
			t.Errorf("a star of %d variables: %v is not %v", variables, got, power)
		}
		power.Lsh(power, 1)
		if got := sum(t, partOf(variables, clause), certificate.Slice{Order: append(order, -1)}); got.Add(got, one).Cmp(power) != 0 {
			t.Errorf("a clause of %d variables: %v is not %v", variables, got, power)
		}
	}
}

// Variable 1 is in a clause with 24 others, of which at most one is true. Its table has
// more rows than places, and its scope lacks the last variable, so rows come again.
func TestATableWithFewerPlacesThanRows(t *testing.T) {
	const group = mostIndexBits + 4
	clauses := [][]cnf.Literal{{1}, {2, group + 2}}
	for a := cnf.Literal(2); a < group+2; a++ {
		clauses[0] = append(clauses[0], a)
		for b := cnf.Literal(2); b < a; b++ {
			clauses = append(clauses, []cnf.Literal{-a, -b})
		}
	}
	if got, want := sum(t, partOf(group+2, clauses...), certificate.Slice{}), int64(1+2*group+2); got.Int64() != want {
		t.Errorf("the count is %v, not %d", got, want)
	}
}

func TestForgedSlicesAreRejected(t *testing.T) {
	type order = []certificate.Summand
	type cube = []cnf.Literal
	p := partOf(3, cube{1, 2}, cube{1, -2, 3})
	for name, forged := range map[string]struct {
		slices []certificate.Slice
		reason string
	}{
		"a variable left out":    {[]certificate.Slice{{Order: order{2, 4}}}, "lacks variable 6"},
		"a variable twice":       {[]certificate.Slice{{Order: order{2, 4, 6, 4}}}, "repeats"},
		"a stranger":             {[]certificate.Slice{{Order: order{2, 4, 6, 3}}}, "neither"},
		"zero":                   {[]certificate.Slice{{Order: order{2, 4, 6, 0}}}, "neither"},
		"a binary clause":        {[]certificate.Slice{{Order: order{2, 4, 6, -1}}}, "neither"},
		"a clause twice":         {[]certificate.Slice{{Order: order{-2, 2, 4, 6, -2}}}, "repeats"},
		"too long an order":      {[]certificate.Slice{{Order: make(order, mostSummands+1)}}, "limit"},
		"no slice":               {nil, "leave some"},
		"a slice left out":       {[]certificate.Slice{{Cube: cube{2}}, {Cube: cube{-2, 4}}}, "leave some"},
		"a slice twice":          {[]certificate.Slice{{Cube: cube{2}}, {Cube: cube{2}}}, "share"},
		"a slice inside another": {[]certificate.Slice{{Cube: cube{2}}, {Cube: cube{2, 4}}, {Cube: cube{-2, 4}}}, "share"},
		"two variables":          {[]certificate.Slice{{Cube: cube{2}}, {Cube: cube{-4}}}, "share"},
		"a cut on a stranger":    {[]certificate.Slice{{Cube: cube{1}}, {Cube: cube{-1}}}, "outside"},
	} {
		if _, err := NewPlan(p, forged.slices, newMeter()); err == nil || !strings.Contains(err.Error(), forged.reason) {
			t.Errorf("%s: the verdict is %v", name, err)
		}
	}
}

func TestTheWidestTableIsPricedAndCanBeStopped(t *testing.T) {
	var clause []cnf.Literal
	for l := range cnf.Literal(widestScope + 1) {
		clause = append(clause, l+1)
	}
	plan, err := NewPlan(partOf(len(clause), clause), []certificate.Slice{{}}, newMeter())
	if err != nil || plan.Work != base.Endless {
		t.Fatalf("the plan is %+v, with the error %v", plan, err)
	}
	if total := plan.Sum(context.Background(), 2, func(int64) bool { return false }); total != nil {
		t.Errorf("a sum that was stopped gives %v", total)
	}
	clause = append(clause, widestScope+2)
	if _, err := NewPlan(partOf(len(clause), clause), []certificate.Slice{{}}, newMeter()); err == nil {
		t.Error("a table that is wider than a row is accepted")
	}
}

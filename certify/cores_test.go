package certify_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// conflicting returns up to 13 short clauses over a few variables, which mostly have
// several cores. Now and then one is empty, a tautology or a repeat.
func conflicting(seed uint64) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 7))
	variables := 1 + random.IntN(5)
	clauses := make([][]cnf.Literal, random.IntN(14))
	for index := range clauses {
		for range min(random.IntN(60), 1+random.IntN(2)+random.IntN(2)) {
			clauses[index] = append(clauses[index], cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
	}
	return testkit.Formula(variables, clauses...)
}

// A conflicts is what the definitions say of a formula, found by trying every subset.
type conflicts struct {
	cores, corrections     [][]cnf.ClauseID // in lexical order
	smallest               int
	necessary, potentially []cnf.ClauseID
}

func conflictsOf(formula *cnf.Formula) (c conflicts) {
	whole := 1<<formula.Clauses() - 1
	isSatisfiable := make([]bool, whole+1)
	for _, values := range testkit.Assignments(formula.Variables()) {
		satisfied := whole
		for id, clause := range formula.All() {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return values[l.Variable()-1] == l }) {
				satisfied &^= 1 << (id - 1)
			}
		}
		for set := satisfied; set > 0; set = (set - 1) & satisfied {
			isSatisfiable[set] = true
		}
	}
	isSatisfiable[0] = true
	inAll, inSome := whole, 0
	for set := range whole + 1 {
		isCore, isCorrection := !isSatisfiable[set], isSatisfiable[whole&^set]
		for rest := set; rest > 0; rest &= rest - 1 {
			one := rest & -rest
			isCore, isCorrection = isCore && isSatisfiable[set&^one], isCorrection && !isSatisfiable[whole&^set|one]
		}
		if isCorrection {
			c.corrections = append(c.corrections, idsIn(set))
		}
		if size := bits.OnesCount(uint(set)); isCore {
			c.cores, inAll, inSome = append(c.cores, idsIn(set)), inAll&set, inSome|set
			if c.smallest == 0 || size < c.smallest {
				c.smallest = size
			}
		}
	}
	slices.SortFunc(c.cores, slices.Compare)
	slices.SortFunc(c.corrections, slices.Compare)
	c.necessary, c.potentially = idsIn(inAll&inSome), idsIn(inSome)
	return c
}

func idsIn(set int) (ids []cnf.ClauseID) {
	for ; set > 0; set &= set - 1 {
		ids = append(ids, cnf.ClauseID(bits.TrailingZeros(uint(set))+1))
	}
	return ids
}

// listIsTrue returns an error unless the sets are distinct, among the true ones, and
// all of them if the list claims that.
func listIsTrue[Member ~int32](listed, actual [][]Member, isComplete bool) error {
	listed = slices.SortedFunc(slices.Values(listed), slices.Compare)
	for index, set := range listed {
		if _, isActual := slices.BinarySearchFunc(actual, set, slices.Compare); !isActual || index > 0 && slices.Equal(set, listed[index-1]) {
			return fmt.Errorf("%v is repeated or not among %v", set, actual)
		}
	}
	if isComplete && len(listed) != len(actual) {
		return fmt.Errorf("%v is not all of %v", listed, actual)
	}
	return nil
}

// judge returns an error unless an accepted document tells the truth.
func (c conflicts) judge(formula *cnf.Formula, document certificate.Document) error {
	switch d := document.(type) {
	case *certificate.SmallestCore:
		if d.Bound > c.smallest {
			return fmt.Errorf("the bound is %d, and a core has %d clauses", d.Bound, c.smallest)
		}
		return listIsTrue([][]cnf.ClauseID{d.Core.Clauses}, c.cores, false)
	case *certificate.Roles:
		inSome := slices.DeleteFunc(slices.Clone(c.potentially), func(id cnf.ClauseID) bool { return slices.Contains(d.Undecided, id) })
		if !slices.Equal(d.Necessary, c.necessary) || !slices.Equal(d.PotentiallyNecessary, inSome) || !slices.Equal(d.Usable, unsatkit.Kernel(formula)) {
			return fmt.Errorf("got %v, %v, %v and %v; want %v and %v", d.Necessary, d.PotentiallyNecessary, d.Usable, d.Undecided, c.necessary, c.potentially)
		}
	case *certificate.Solution:
		if c.cores != nil {
			return errors.New("the formula has no model")
		}
	}
	return nil
}

func listCores(ctx context.Context, formula *cnf.Formula, options certify.CoresOptions) (cores, corrections [][]cnf.ClauseID, err error) {
	for subset, err := range certify.Cores(ctx, formula, options) {
		if err != nil {
			return cores, corrections, err
		}
		if subset.IsCorrection {
			corrections = append(corrections, subset.Clauses)
		} else {
			cores = append(cores, subset.Clauses)
		}
	}
	return cores, corrections, nil
}

func TestCoresAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(700) {
		formula := conflicting(seed)
		truth, limit := conflictsOf(formula), seed%2*(seed%5)
		cores, corrections, err := listCores(t.Context(), formula, certify.CoresOptions{Limit: limit})
		isComplete := limit == 0 || uint64(len(cores)) < limit
		if err = errors.Join(err, listIsTrue(cores, truth.cores, isComplete), listIsTrue(corrections, truth.corrections, isComplete)); err != nil || limit > 0 && uint64(len(cores)) > limit {
			t.Fatalf("limit %d: %v\n%s", limit, err, testkit.Text(formula))
		}
	}
}

func TestSmallestCoresAndRolesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(700) {
		formula := conflicting(seed)
		truth := conflictsOf(formula)
		smallest, smallestErr := certify.SmallestCore(t.Context(), formula)
		roles, rolesErr := certify.Roles(t.Context(), formula, certify.RolesOptions{})
		if err := errors.Join(smallestErr, rolesErr, truth.judge(formula, smallest), truth.judge(formula, roles)); err != nil {
			t.Fatalf("%v\n%s", err, testkit.Text(formula))
		}
		if found, hasCore := smallest.(*certificate.SmallestCore); hasCore && (found.Bound != len(found.Core.Clauses) || roles.(*certificate.Roles).Undecided != nil) {
			t.Fatalf("an answer is partial\n%s", testkit.Text(formula))
		}
	}
}

// A fuse is a context that ends once it has been asked so many times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func redundantFormula(seed uint64, variables, count int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 9))
	clauses := make([][]cnf.Literal, count)
	for index := range clauses {
		for _, variable := range random.Perm(variables)[:3] {
			clauses[index] = append(clauses[index], cnf.Variable(variable+1).Literal(random.IntN(2) == 0))
		}
	}
	return testkit.Formula(variables, clauses...)
}

// Each function runs the verifier, so a partial answer without an error is a true one.
func TestStoppedRunsProveWhatTheyHave(t *testing.T) {
	formula := redundantFormula(1, 25, 150)
	var bounded, undecided int
	for polls := 1; polls < 200; polls += 1 + polls/4 {
		smallest, err := certify.SmallestCore(&fuse{t.Context(), polls}, formula)
		if err == nil && smallest.(*certificate.SmallestCore).Bound < len(smallest.(*certificate.SmallestCore).Core.Clauses) {
			bounded++
		} else if !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("smallest, after %d polls: %v", polls, err)
		}
		roles, err := certify.Roles(t.Context(), formula, certify.RolesOptions{Budget: int64(polls) << 14})
		if err != nil {
			t.Fatalf("roles, with %d units of budget: %v", polls, err)
		}
		undecided += len(roles.(*certificate.Roles).Undecided)
	}
	if bounded == 0 || undecided == 0 {
		t.Errorf("%d runs had only a bound, and %d clauses were undecided", bounded, undecided)
	}
}

func TestInterruptedListOfCoresVerifies(t *testing.T) {
	formula := redundantFormula(1, 25, 150)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var text bytes.Buffer
	var stop error
	sets := 0
	for _, stop = range certify.Cores(ctx, formula, certify.CoresOptions{Certificate: &text}) {
		if interrupt(); stop == nil {
			sets++
		}
	}
	report, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{})
	if tally, _ := report.Result.(certificate.CoreTally); err != nil || stop != context.Canceled || tally.End != certificate.EndInterrupted || tally.Cores+tally.Corrections != sets {
		t.Errorf("%d sets and %v; the verifier has %+v and %v", sets, stop, tally, err)
	}
}

// Each link of a chain of implications is a correction. Reading the core for each of
// them would take more work than is allowed here.
func TestALongCoreIsNotReadForEachCorrection(t *testing.T) {
	const length = 5000
	clauses := [][]cnf.Literal{{1}, {-length}, {-10, 20}}
	for from := cnf.Literal(1); from < length; from++ {
		clauses = append(clauses, []cnf.Literal{-from, from + 1})
	}
	formula := testkit.Formula(length, clauses...)
	var text bytes.Buffer
	cores, corrections, err := listCores(t.Context(), formula, certify.CoresOptions{Certificate: &text})
	if err != nil || len(cores) != 2 || len(corrections) != length+1 {
		t.Fatalf("%d cores, %d corrections and %v", len(cores), len(corrections), err)
	}
	if _, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{MaxWork: length * length / 4}); err != nil {
		t.Error(err)
	}
}

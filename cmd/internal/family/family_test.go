package family_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/cmd/internal/family"
	"github.com/satcert/satcert/proofs/cnf"
)

func lookup(t *testing.T, name string) family.Family {
	t.Helper()
	found, err := family.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// parse fails on a warning too, so every test checks the header's counts.
func parse(t *testing.T, text string) *cnf.Formula {
	t.Helper()
	formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{Warn: func(d *cnf.Defect) { t.Error(d) }})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func write(t *testing.T, name string, request family.Request) string {
	t.Helper()
	var text strings.Builder
	if err := writeTo(&text, lookup(t, name), request); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func generate(t *testing.T, name string, seed uint64, arguments ...int) *cnf.Formula {
	t.Helper()
	return parse(t, write(t, name, family.Request{Arguments: arguments, Seed: seed}))
}

func countModels(formula *cnf.Formula) (models int) {
assignments:
	for bits := range 1 << formula.Variables() {
		for _, clause := range formula.All() {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return bits>>(l.Variable()-1)&1 == 1 == (l > 0) }) {
				continue assignments
			}
		}
		models++
	}
	return models
}

func positives(clause []cnf.Literal) (count int) {
	for _, l := range clause {
		if l > 0 {
			count++
		}
	}
	return count
}

func TestStatedModelCounts(t *testing.T) {
	for _, test := range []struct {
		name   string
		models map[int]int // by argument
	}{
		{"horn-ladder", map[int]int{2: 2, 3: 2, 4: 2, 11: 2}},
		{"horn-dead-chain", map[int]int{2: 1, 3: 1, 11: 1}},
		{"horn-mu-chain", map[int]int{1: 0, 2: 0, 11: 0}},
		{"pigeonhole", map[int]int{1: 0, 2: 0, 3: 0}},
		{"padded-pigeonhole", map[int]int{1: 4 * 7, 2: 64 * 511}},
		{"queens", map[int]int{1: 1, 2: 0, 3: 0, 4: 2}},
		{"latin", map[int]int{1: 1, 2: 2}},
		{"rauzy-quadratic", map[int]int{1: 2, 2: 4}},
		{"rauzy-exponential", map[int]int{1: 0, 5: 0}},
	} {
		for argument, want := range test.models {
			if got := countModels(generate(t, test.name, 7, argument)); got != want {
				t.Errorf("%s %d has %d models, want %d", test.name, argument, got, want)
			}
		}
	}
}

func TestEveryClauseOfTheUnsatisfiableFamiliesIsNeeded(t *testing.T) {
	for _, formula := range []*cnf.Formula{generate(t, "horn-mu-chain", 0, 6), generate(t, "pigeonhole", 0, 3)} {
		for dropped := range formula.All() {
			if countModels(formula.Derive(func(id cnf.ClauseID) bool { return id != dropped }, nil)) == 0 {
				t.Errorf("clause %d of %d is not needed", dropped, formula.Clauses())
			}
		}
	}
}

func TestReductionsChangeTheCountAsStated(t *testing.T) {
	inputs := []*cnf.Formula{parse(t, "p cnf 2 0\n"), parse(t, "p cnf 3 3\n1 -1 0\n0\n2 2 0\n")}
	for seed := range 30 {
		inputs = append(inputs, generate(t, "uniform", uint64(seed), 4, 1+seed%7, 1+seed%3))
	}
	for index, input := range inputs {
		n, m, models := input.Variables(), 0, countModels(input)
		for range input.All() {
			m++
		}
		matched := parse(t, write(t, "matched-reduction", family.Request{Formula: input}))
		if got, want := countModels(matched), 1<<n*(1<<m-1)+models; got != want {
			t.Errorf("input %d: matched-reduction has %d models, want %d", index, got, want)
		}
		linear := parse(t, write(t, "linear-reduction", family.Request{Formula: input}))
		if got := countModels(linear); got != models+1 {
			t.Errorf("input %d: linear-reduction has %d models, want %d", index, got, models+1)
		}
		for _, clause := range linear.All() {
			if 2*positives(clause) < len(clause) {
				t.Errorf("input %d: equal weights are no linear autarky for %v", index, clause)
			}
		}
	}
}

func TestRandomClausesHaveDistinctVariables(t *testing.T) {
	for seed := range uint64(20) {
		for _, formula := range []*cnf.Formula{
			generate(t, "matched", seed, 3), generate(t, "uniform", seed, 3, 9, 3), generate(t, "renamed-horn", seed, 3, 9),
		} {
			if formula.Size() != 3*formula.Clauses() {
				t.Errorf("seed %d: %d clauses have %d literals", seed, formula.Clauses(), formula.Size())
			}
		}
	}
}

func TestMatchedMeetsHallsCondition(t *testing.T) {
	const n = 9
	for seed := range uint64(40) {
		formula := generate(t, "matched", seed, n)
		for subset := range 1 << n {
			clauses, variables := 0, map[cnf.Variable]bool{}
			for id, clause := range formula.All() {
				if subset>>(id-1)&1 == 1 {
					clauses++
					variables[clause[0].Variable()], variables[clause[1].Variable()], variables[clause[2].Variable()] = true, true, true
				}
			}
			if len(variables) < clauses {
				t.Fatalf("seed %d: %d clauses have %d variables", seed, clauses, len(variables))
			}
		}
	}
}

func TestRenamedHornIsHornWithVariablesFlipped(t *testing.T) {
	horn, renamed := generate(t, "horn", 3, 40, 400), generate(t, "renamed-horn", 3, 40, 400)
	names, flipped := map[cnf.Literal]cnf.Literal{}, 0
	for id, clause := range horn.All() {
		if positives(clause) != 1 {
			t.Fatalf("horn has the clause %v", clause)
		}
		for index, l := range clause {
			name := renamed.Clause(id)[index]
			if names[l] == 0 && name == -l {
				flipped++
			}
			if name.Variable() != l.Variable() || names[l] == -name {
				t.Fatalf("clause %d: %d became %d", id, l, name)
			}
			names[l], names[-l] = name, -name
		}
	}
	if flipped < 10 || flipped > 30 {
		t.Errorf("%d of 40 variables are flipped", flipped)
	}
}

func TestUniformDrawsEveryLiteralEquallyOften(t *testing.T) {
	formula := generate(t, "uniform", 0, 5, 10_000, 2)
	for l := cnf.Literal(-5); l <= 5; l++ {
		// The mean is 2,000 and the standard deviation 40.
		if count := len(formula.Occurrences().Of(l)); l != 0 && (count < 1840 || count > 2160) {
			t.Errorf("%d occurs %d times", l, count)
		}
	}
}

func sample(t *testing.T, f family.Family, size int) family.Request {
	request := family.Request{Arguments: []int{size, 4 * size, 3}[:len(f.Parameters)], Seed: 1}
	switch {
	case f.Name == "polya":
		request.Formula = parse(t, "p cnf 3 3\n1 2 0\n1 2 3 0\n2 3 0\n")
	case len(f.Inputs) == 2 || f.Name == "read-once" || f.Name == "mu-extension":
		request.Formula, request.Second = generate(t, "mu2", 0, 3), generate(t, "horn-mu-chain", 0, 3)
	case f.Inputs != nil:
		request.Formula = generate(t, "uniform", 1, size*size, 4*size*size, 3)
	}
	return request
}

// Published benchmarks name formulas by family and seed, so these must never change.
var pinned = map[string]string{
	"matched":              "c2a578a34c66cc3f",
	"uniform":              "e8c7421b30028f4e",
	"horn":                 "2a302f9e62db5102",
	"renamed-horn":         "4a223907f4a14d74",
	"parity":               "2effb83d35ba0ab0",
	"horn-ladder":          "9b5f39190a1fe889",
	"horn-dead-chain":      "096673706cb199b1",
	"horn-mu-chain":        "67de6857db622ea5",
	"pigeonhole":           "96a0361b658e6066",
	"padded-pigeonhole":    "c69b730bb59f7d1a",
	"queens":               "918e60188f6a1623",
	"latin":                "e0f2f090de7ec522",
	"rauzy-quadratic":      "31a313d7059708d5",
	"rauzy-exponential":    "28788681b9737f5c",
	"matched-reduction":    "a2896546d937cc4c",
	"linear-reduction":     "e6fa0a5dffd81d60",
	"mu2":                  "48a72ea55a2d588b",
	"mu-2cnf":              "0d38ac0803ca6a6b",
	"autarkies":            "a4fdffa752659d3b",
	"unsat-to-mu":          "1eb53515cbb77c38",
	"sat-to-mu":            "1489e28b612660b2",
	"unsat-sat-to-mu":      "18f3305e89c88eb3",
	"mu-extension":         "353c57f3f66deb34",
	"homomorphisms":        "4a7347802775633c",
	"representations":      "3768b4673df8856d",
	"read-once":            "77f2e59839fc485f",
	"nontrivial-autarkies": "1b890816f7a7d0d5",
	"polya":                "a4bf9cc23887ecbb",
}

func TestBytesArePinned(t *testing.T) {
	for _, f := range family.All() {
		request := sample(t, f, 6)
		text := write(t, f.Name, request)
		if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))); got != pinned[f.Name] {
			t.Errorf("%q: %q, want %q", f.Name, got, pinned[f.Name])
		}
		request.Seed++
		if changed := parse(t, write(t, f.Name, request)).Digest() != parse(t, text).Digest(); changed != f.Seeded {
			t.Errorf("%s: another seed changes the formula: %t", f.Name, changed)
		}
	}
}

type fullDisk struct{ writes int }

var errFull = errors.New("no space left")

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errFull
}

func TestAFailedWriteStopsTheFamily(t *testing.T) {
	for _, f := range family.All() {
		size := 40
		if f.Inputs == nil {
			size = min(20_000, f.Parameters[0].Most)
		}
		var disk fullDisk
		if err := writeTo(&disk, f, sample(t, f, size)); !errors.Is(err, errFull) || disk.writes != 1 {
			t.Errorf("%s: %v after %d writes", f.Name, err, disk.writes)
		}
	}
}

func TestBadRequests(t *testing.T) {
	numbers := func(arguments ...int) family.Request { return family.Request{Arguments: arguments} }
	for _, test := range []struct {
		name    string
		request family.Request
		want    string
	}{
		{"matched", numbers(), "matched n: expected 1 argument (the number of variables), got 0"},
		{"horn", numbers(5), "horn n m: expected 2 arguments (the number of variables, the number of clauses), got 1"},
		{"matched", numbers(2), "n, the number of variables, must be from 3 to 100000000, not 2"},
		{"horn", numbers(5, -1), "m, the number of clauses, must be from 0 to 500000000, not -1"},
		{"padded-pigeonhole", numbers(45), "must be from 1 to 44, not 45"},
		{"uniform", numbers(3, 1, 4), "cannot have k = 4 distinct variables out of n = 3"},
		{"uniform", numbers(1e6, 1e6, 1e6), "would have 1000001000000 literals and clauses"},
		{"matched", family.Request{Arguments: []int{3}, Formula: parse(t, "p cnf 0 0\n")}, "takes no input formula"},
		{"matched-reduction", numbers(), "needs an input formula"},
		{"matched-reduction", numbers(1), "expected no argument, got 1"},
		{"matched-reduction", family.Request{Formula: generate(t, "horn-mu-chain", 0, 50_000)}, "the limit is 2000000000"},
		{"matched-reduction", family.Request{Formula: parse(t, "p cnf 1 1\na 1 0\n1 0\n")}, "the input has quantifiers"},
		{"homomorphisms", family.Request{Formula: parse(t, "p cnf 0 0\n")}, "homomorphisms H F: this reduction needs a second input"},
		{"read-once", family.Request{Formula: generate(t, "horn-mu-chain", 0, 1000)}, "could have more than 2000000000"},
		{"polya", family.Request{Formula: parse(t, "p cnf 2 1\n1 2 0\n")}, "must be a square matrix"},
		{"polya", family.Request{Formula: parse(t, "p cnf 2 2\n1 0\n1 0\n")}, "the permanent is 0"},
		{"linear-reduction", family.Request{Formula: parse(t, "p cnf 4 2\n1 0\n1 2 3 4 0\n")}, "clause 2 of the input has 4 literals"},
	} {
		var output bytes.Buffer
		f := lookup(t, test.name)
		_, refusal := f.Prepare(test.request)
		for _, err := range []error{refusal, writeTo(&output, f, test.request)} {
			if err == nil || !strings.Contains(err.Error(), test.want) || output.Len() > 0 {
				t.Errorf("%s: got %v and %d bytes, want %q", test.name, err, output.Len(), test.want)
			}
		}
	}
	if _, err := family.Lookup("hron"); err == nil || !strings.Contains(err.Error(), `no family "hron"; the families are matched, uniform`) {
		t.Errorf("got %v", err)
	}
}

func TestPlantedParitiesHaveAPowerOfTwoModels(t *testing.T) {
	for seed := range uint64(20) {
		if models := countModels(generate(t, "parity", seed, 8, int(seed))); models == 0 || models&(models-1) != 0 {
			t.Errorf("seed %d gives %d models", seed, models)
		}
	}
}

// writeTo writes the formula as DIMACS, or nothing if the request is bad.
func writeTo(output io.Writer, f family.Family, request family.Request) error {
	write, err := f.Prepare(request)
	if err != nil {
		return err
	}
	return write(output)
}

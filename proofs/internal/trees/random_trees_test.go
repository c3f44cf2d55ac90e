package trees_test

import (
	"bytes"
	"errors"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/trees"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

const variables = 4

// An assignment has a bit for each variable.
type assignment uint

func (a assignment) has(l cnf.Literal) bool { return (a>>(l.Variable()-1)&1 == 1) == (l > 0) }

func (a assignment) hasAll(literals []cnf.Literal) bool {
	return !slices.ContainsFunc(literals, func(l cnf.Literal) bool { return a.has(-l) })
}

// A trial is a random formula with the files of one random enumeration of it.
type trial struct {
	class      certificate.ClassName
	clauses    [][]cnf.Literal
	formula    *cnf.Formula
	models     []assignment // by brute force
	projection []cnf.Variable
	shown      assignment
	files      [][]byte
	uses       map[string]bool
}

// A family has formulas that are often in its class, and the things that its trials must reach.
type family struct {
	class   certificate.ClassName
	trials  uint64
	clauses func(*rand.Rand) [][]cnf.Literal
	reaches []string
}

func TestRandomTreesThatAreAcceptedAgreeWithBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow under the race detector, and runs on one goroutine")
	}
	for _, f := range []family{
		{certificate.ClassTwoCNF, effort.Of[uint64](625, 2500), shortClauses, []string{
			"force", "split", "merge", "lemma", "cited lemma", "forget", "enter", "conflict", "cube",
			"projection", "extension", "piece", "skip", "together", "shards that do not fit",
		}},
		{certificate.ClassAffine, 400, parityClauses, []string{"enter", "dead", "lemma", "cube", "projection", "extension", "skip"}},
		{certificate.ClassHitting, 400, clashingClauses, []string{"enter", "dead", "lemma", "cube", "projection", "extension", "skip"}},
		{certificate.ClassSLUR, 200, shortClauses, []string{"enter", "merge", "projection"}},
	} {
		t.Run(string(f.class), f.try)
	}
}

func (f family) try(t *testing.T) {
	reached := map[string]int{}
	for seed := range f.trials {
		random := rand.New(rand.NewPCG(seed, 0))
		r := newTrial(t, random, f)
		r.grow(t, random)
		report, listed, err := r.verify(t)
		_, rejected := errors.AsType[*proofs.Rejection](err)
		switch {
		case len(r.files) > 1 && rejected:
			reached["shards that do not fit"]++
			continue
		case len(r.files) > 1 && errors.Is(err, proofs.ErrUnfinished):
			continue
		case err != nil:
			t.Fatalf("seed %d: %v", seed, err)
		}
		if fault := r.compare(report.Tree, listed); fault != "" {
			t.Fatalf("seed %d: %s\n%v\n%s", seed, fault, r.clauses, bytes.Join(r.files, nil))
		}
		if report.Tree.End == certificate.EndComplete {
			r.uses["together"] = r.uses["merge"] && r.uses["lemma"] && r.uses["projection"] && r.uses["skip"]
			for name, used := range r.uses {
				if used {
					reached[name]++
				}
			}
		}
	}
	t.Log(reached)
	for _, name := range f.reaches {
		if reached[name] < 10 {
			t.Errorf("only %d trials reach %q", reached[name], name)
		}
	}
}

func randomClause(random *rand.Rand, length int) (literals []cnf.Literal) {
	for _, index := range random.Perm(variables)[:length] {
		literals = append(literals, cnf.Variable(index+1).Literal(random.IntN(2) == 0))
	}
	return literals
}

func shortClauses(random *rand.Rand) (clauses [][]cnf.Literal) {
	for range random.IntN(3) { // equivalences, so that there is something to merge
		pair := randomClause(random, 2)
		clauses = append(clauses, pair, []cnf.Literal{-pair[0], -pair[1]})
	}
	for range 1 + random.IntN(3) {
		clauses = append(clauses, randomClause(random, []int{1, 2, 2, 2, 2, 3, 3}[random.IntN(7)]))
	}
	return clauses
}

// parityClauses gives a few parity constraints, each a clause with every even set of its
// signs changed.
func parityClauses(random *rand.Rand) (clauses [][]cnf.Literal) {
	for range 1 + random.IntN(4) {
		first := randomClause(random, 1+random.IntN(3))
		for changed := range uint(1) << len(first) {
			clause := slices.Clone(first)
			for place := range clause {
				clause[place] *= cnf.Literal(1 - 2*int(changed>>place&1))
			}
			if bits.OnesCount(changed)%2 == 0 {
				clauses = append(clauses, clause)
			}
		}
	}
	return clauses
}

// clashingClauses gives most of the paths of a random decision tree.
func clashingClauses(random *rand.Rand) (clauses [][]cnf.Literal) {
	var visit func(path []cnf.Literal)
	visit = func(path []cnf.Literal) {
		l := randomClause(random, 1)[0]
		if !slices.Contains(path, l) && !slices.Contains(path, -l) {
			visit(append(slices.Clip(path), l))
			visit(append(slices.Clip(path), -l))
		} else if clauses == nil || random.IntN(3) > 0 {
			clauses = append(clauses, path)
		}
	}
	visit(nil)
	return clauses
}

func newTrial(t *testing.T, random *rand.Rand, f family) *trial {
	r := &trial{class: f.class, clauses: f.clauses(random), shown: 1<<variables - 1}
	var err error
	if r.formula, err = cnf.New(variables, r.clauses); err != nil {
		t.Fatal(err)
	}
	for a := range assignment(1 << variables) {
		isFalse := func(clause []cnf.Literal) bool { return !slices.ContainsFunc(clause, a.has) }
		if !slices.ContainsFunc(r.clauses, isFalse) {
			r.models = append(r.models, a)
		}
	}
	if random.IntN(2) == 0 {
		r.shown = assignment(random.IntN(1 << variables))
		r.projection = []cnf.Variable{}
		for l := cnf.Literal(1); l <= variables; l++ {
			if r.shown.has(l) {
				r.projection = append(r.projection, l.Variable())
			}
		}
	}
	r.uses = map[string]bool{"projection": r.projection != nil}
	return r
}

func (r *trial) grow(t *testing.T, random *rand.Rand) {
	count := 1 + random.IntN(2)
	depth := 1 + random.IntN(2)
	for index := range count {
		header := &certificate.Enumeration{Header: certificate.NewHeader(certificate.KindEnumeration, r.formula), Projection: r.projection}
		if count > 1 {
			header.Shard = &certificate.Shard{Index: index, Count: count}
		}
		disagrees := random.IntN(10) == 0
		owner := func(path []cnf.Literal) int {
			first := slices.IndexFunc(r.models, func(a assignment) bool { return a.hasAll(path) })
			switch {
			case len(path) < depth || first < 0:
				return -1
			case disagrees:
				return index
			}
			return first % count
		}
		var file bytes.Buffer
		if err := certificate.Write(&file, header); err != nil {
			t.Fatal(err)
		}
		grower := trees.Grower{Start: witnesses.Enumeration, Random: random, Formula: r.formula, Header: header, Owner: owner, Class: r.class}
		for _, line := range grower.Grow() {
			r.note(line)
			if err := json.MarshalWrite(&file, line); err != nil {
				t.Fatal(err)
			}
			file.WriteByte('\n')
		}
		r.files = append(r.files, file.Bytes())
	}
}

func (r *trial) note(line certificate.TreeLine) {
	var s certificate.Step
	if line.Steps != nil {
		s = line.Steps[0]
	}
	for name, used := range map[string]bool{
		"force": s.Force != 0, "split": s.Split != 0, "merge": s.Merge != nil, "lemma": s.Lemma != nil,
		"forget": s.Forget != nil, "enter": s.Enter != "", "piece": s.Piece, "skip": line.Skip != nil,
		"conflict": line.Conflict != 0, "dead": line.Dead, "cube": line.Cube != nil, "extension": line.Extension != nil,
		"cited lemma": int(max(s.Clause, line.Conflict)) > len(r.clauses),
	} {
		r.uses[name] = r.uses[name] || used
	}
}

// verify also returns the models that the leaves list, with hidden variables false.
func (r *trial) verify(t *testing.T) (report proofs.Report, listed []assignment, err error) {
	var sources []proofs.Source
	for _, file := range r.files {
		sources = append(sources, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(file)), nil }})
	}
	report, err = proofs.VerifyShards(t.Context(), r.formula, sources, proofs.Options{OnModel: func(cube []cnf.Literal) error {
		for a := range assignment(1 << variables) {
			if a&^r.shown == 0 && a.hasAll(cube) {
				listed = append(listed, a)
			}
		}
		return nil
	}})
	return report, listed, err
}

// compare says how the report differs from brute force, if it does.
func (r *trial) compare(report *proofs.TreeReport, listed []assignment) string {
	unlisted := map[assignment]bool{}
	for _, model := range r.models {
		unlisted[model&r.shown] = true
	}
	for _, a := range listed {
		if !unlisted[a] {
			return "a listed assignment is no model, or comes twice"
		}
		delete(unlisted, a)
	}
	isLong := func(clause []cnf.Literal) bool { return len(clause) > 2 }
	switch {
	case report.End == certificate.EndComplete && len(unlisted) > 0:
		return "a model is left out"
	case report.Models.Int64() != int64(len(listed)):
		return "the count is not that of the listed models"
	case report.Guarantee == certificate.ClassTwoCNF && slices.ContainsFunc(r.clauses, isLong):
		return "the formula is not in the class of the guarantee"
	}
	return ""
}

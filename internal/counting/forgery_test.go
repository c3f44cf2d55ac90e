package counting

import (
	"bytes"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func headerFor(formula *cnf.Formula, projection []cnf.Variable) []byte {
	var text bytes.Buffer
	certificate.Write(&text, &certificate.Count{Header: certificate.NewHeader(certificate.KindCount, formula), Projection: projection})
	return text.Bytes()
}

// provesNoOtherCount gives the lines whatever end line suits them, and reports
// whether they then prove a complete count, which must be the true one.
func provesNoOtherCount(t *testing.T, formula *cnf.Formula, projection []cnf.Variable, lines []byte) bool {
	text := append(headerFor(formula, projection), lines...)
	soFar, _ := verify(formula, text, 0)
	if soFar == nil {
		return false
	}
	_, err := verify(formula, fmt.Appendf(text, `{"end":"complete","models":"%v"}`, soFar.Models), 0)
	if expected := bruteForce(formula, projection); soFar.Models.Int64() > expected || err == nil && soFar.Models.Int64() != expected {
		t.Fatalf("A FALSE COUNT IS ACCEPTED: %v, not %d\n%s%s", soFar.Models, expected, testkit.Text(formula), text)
	}
	return err == nil
}

func TestNoSpoiltCertificateProvesAnotherCount(t *testing.T) {
	numbers := regexp.MustCompile(`-?\d+`)
	survivors, tried := 0, 0
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 9))
		formula, projection := recurring(seed, 9)
		lines := slices.Collect(bytes.Lines(write(t, formula, eager(seed, Options{Projection: projection, ClosedForms: true}))))
		lines = lines[1 : len(lines)-1]
		whole := bytes.Join(lines, nil)
		try := func(formula *cnf.Formula, projection []cnf.Variable, text []byte) {
			if tried++; provesNoOtherCount(t, formula, projection, text) {
				survivors++
			}
		}
		for _, place := range numbers.FindAllIndex(whole, -1) {
			old, _ := strconv.Atoi(string(whole[place[0]:place[1]]))
			spoilt := []int{-old, old + 1, old - 1, 1 + random.IntN(formula.Clauses()+3)}[random.IntN(4)]
			try(formula, projection, slices.Concat(whole[:place[0]], []byte(strconv.Itoa(spoilt)), whole[place[1]:]))
		}
		for index := range lines {
			other := lines[random.IntN(len(lines))]
			try(formula, projection, bytes.Join(slices.Delete(slices.Clone(lines), index, index+1), nil))
			try(formula, projection, bytes.Join(slices.Replace(slices.Clone(lines), index, index+1, other), nil))
		}
		for range 12 {
			try(withOneLiteralChanged(formula, random), projection, whole)
		}
		_, otherProjection := recurring(seed^1, 9)
		try(formula, slices.DeleteFunc(otherProjection, func(v cnf.Variable) bool { return int(v) > formula.Variables() }), whole)
	}
	if survivors < 100 || survivors > tried/2 {
		t.Errorf("%d of %d spoilt certificates are accepted, which tests little", survivors, tried)
	}
}

func withOneLiteralChanged(formula *cnf.Formula, random *rand.Rand) *cnf.Formula {
	clauses := slices.Repeat([][]cnf.Literal{{1, -1}}, formula.Clauses()+1)
	for id, clause := range formula.All() {
		clauses[id] = slices.Clone(clause)
	}
	clause := slices.Clone(clauses[random.IntN(len(clauses))])
	clause[random.IntN(len(clause))] = cnf.Variable(1 + random.IntN(formula.Variables())).Literal(random.IntN(2) == 0)
	clauses[random.IntN(len(clauses))] = clause
	return testkit.Formula(formula.Variables(), clauses[1:]...)
}

// A reckless prover forces any literal that the formula implies, and takes a node apart
// whether or not it has a model. Every step of it is right by itself.
type reckless struct {
	*writer
	formula *cnf.Formula
	random  *rand.Rand
	lemmas  cnf.ClauseID
	cached  map[string]certificate.PartID
	counts  []int64
}

// left returns the unsatisfied clauses without their false literals.
func (r *reckless) left(values []cnf.Literal) map[cnf.ClauseID][]cnf.Literal {
	left := map[cnf.ClauseID][]cnf.Literal{}
	for id, clause := range r.formula.All() {
		if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return slices.Contains(values, l) }) {
			left[id] = slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return slices.Contains(values, -l) })
		}
	}
	return left
}

// refute writes the lemma that no model has these values, or returns 0 if one has.
func (r *reckless) refute(values []cnf.Literal) cnf.ClauseID {
	left := r.left(values)
	if len(left) == 0 {
		return 0
	}
	id := slices.MinFunc(slices.Sorted(maps.Keys(left)), func(a, b cnf.ClauseID) int { return len(left[a]) - len(left[b]) })
	var hints, lemma = []cnf.ClauseID{}, []cnf.Literal{}
	for _, l := range left[id] {
		hint := r.refute(append(slices.Clone(values), l))
		if hints = append(hints, hint); hint == 0 {
			return 0
		}
	}
	for _, l := range values {
		lemma = append(lemma, -l)
	}
	r.lemmas++
	r.Lemma(r.lemmas, lemma, append(hints, id))
	return r.lemmas
}

func (r *reckless) node(values []cnf.Literal, variables []cnf.Variable) int64 {
	var forces []cnf.ClauseID
	isAssigned := func(v cnf.Variable) bool {
		return slices.Contains(values, v.Literal(true)) || slices.Contains(values, v.Literal(false))
	}
	// Forcing where a large node has no model ends it in a conflict, before it can do harm.
	isSmall := len(variables) <= 5
	for _, variable := range variables {
		if l := variable.Literal(r.random.IntN(2) == 0); isSmall && !isAssigned(variable) && r.random.IntN(2) == 0 {
			if id := r.refute(append(slices.Clone(values), -l)); id != 0 {
				forces, values = append(forces, id), append(slices.Clone(values), l)
			}
		}
	}
	left := r.left(values)
	for ids := slices.Sorted(maps.Keys(left)); len(ids) > 0; {
		switch id := ids[0]; len(left[id]) {
		case 0:
			r.forces(slices.Values(forces))
			number(r.writer, "conflict", id)
			r.EndLine()
			return 0
		case 1:
			forces, values = append(forces, id), append(slices.Clone(values), left[id][0])
			left = r.left(values)
			ids = slices.Sorted(maps.Keys(left))
		default:
			ids = ids[1:]
		}
	}
	models := int64(1)
	var reused []certificate.PartID
	var fresh []func()
	for open := slices.DeleteFunc(slices.Clone(variables), isAssigned); len(open) > 0; {
		own, key := connected(open[0], left)
		open = slices.DeleteFunc(open, func(v cnf.Variable) bool { return slices.Contains(own, v) })
		if id := r.cached[key]; id != 0 {
			reused, models = append(reused, id), models*r.counts[id-1]
		} else if len(own) > 1 {
			fresh = append(fresh, func() { models *= r.part(values, own, key) })
		} else {
			models *= 2
		}
	}
	r.forces(slices.Values(forces))
	if number(r.writer, "parts", len(reused)+len(fresh)); reused != nil {
		list(r.writer, "reuse", reused)
	}
	r.EndLine()
	for _, count := range fresh {
		count()
	}
	return models
}

func connected(first cnf.Variable, left map[cnf.ClauseID][]cnf.Literal) (variables []cnf.Variable, key string) {
	variables = []cnf.Variable{first}
	ids := map[cnf.ClauseID]bool{}
	for index := 0; index < len(variables); index++ {
		for id, clause := range left {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return l.Variable() == variables[index] }) {
				continue
			}
			ids[id] = true
			for _, l := range clause {
				if !slices.Contains(variables, l.Variable()) {
					variables = append(variables, l.Variable())
				}
			}
		}
	}
	slices.Sort(variables)
	return variables, fmt.Sprint(variables, ids)
}

func (r *reckless) part(values []cnf.Literal, variables []cnf.Variable, key string) (models int64) {
	r.counts = append(r.counts, 0)
	id := certificate.PartID(len(r.counts))
	l := variables[r.random.IntN(len(variables))].Literal(r.random.IntN(2) == 0)
	number(r.writer, "part", variables[0])
	number(r.writer, "split", l)
	r.endPart(id)
	models = r.node(append(slices.Clone(values), l), variables) + r.node(append(slices.Clone(values), -l), variables)
	r.cached[key], r.counts[id-1] = id, models
	return models
}

// withBarrenSibling has a block that is a part beside one with no model where 1 is true,
// and the same part again where 1 is false and 2 is true.
func withBarrenSibling(seed uint64) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 11))
	literal := func(variable cnf.Variable) cnf.Literal { return variable.Literal(random.IntN(2) == 0) }
	return testkit.Formula(7, [][]cnf.Literal{
		{-1, 3, 4}, {-1, 3, -4}, {-1, -3, 4}, {-1, -3, -4},
		{1, 2, literal(5)}, {literal(5), literal(6), literal(7)}, {literal(6), literal(7)},
	}...)
}

func TestLemmasCannotPoisonTheCache(t *testing.T) {
	right, wrong := 0, 0
	for seed := range uint64(4000) {
		formula, _ := recurring(seed, 9)
		if seed%4 > 0 {
			formula = withBarrenSibling(seed)
		}
		var text bytes.Buffer
		r := &reckless{
			writer: newWriter(&text), formula: formula, random: rand.New(rand.NewPCG(seed, 10)),
			lemmas: cnf.ClauseID(formula.Clauses()), cached: map[string]certificate.PartID{},
		}
		var variables []cnf.Variable
		for variable := range formula.Variables() {
			variables = append(variables, cnf.Variable(variable+1))
		}
		claimed := r.node(nil, variables)
		r.End(certificate.EndComplete, big.NewInt(claimed))
		_, err := verify(formula, append(headerFor(formula, nil), text.Bytes()...), 0)
		isTrue := claimed == bruteForce(formula, nil)
		switch {
		case err == nil && !isTrue:
			t.Fatalf("A FALSE COUNT IS ACCEPTED\n%s%s", testkit.Text(formula), &text)
		case err == nil:
			right++
		case !strings.Contains(err.Error(), "has no model"):
			t.Fatalf("%v\n%s%s", err, testkit.Text(formula), &text)
		case !isTrue:
			wrong++
		}
	}
	if right < 1000 || wrong == 0 {
		t.Errorf("%d counts are accepted, and the rule on parts with no model stops %d wrong ones", right, wrong)
	}
}

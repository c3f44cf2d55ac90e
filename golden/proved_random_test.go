package golden_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestProvedCheckerAgreesOnRandomCertificatesAndMutants(t *testing.T) {
	checker := newProvedChecker(t)
	var all bytes.Buffer
	honest, mutated := map[int]int{}, map[int]int{}
	for seed := range uint64(effort.Of(20, 150)) {
		random := rand.New(rand.NewPCG(seed, 33))
		formula := randomFormula(seed, random)
		dimacs := []byte(testkit.Text(formula))
		formula, err := cnf.Read(bytes.NewReader(dimacs), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for index, text := range certificatesOf(t, formula, random) {
			title := fmt.Sprintf("seed %d, certificate %d", seed, index)
			all.Write(text)
			honest[checker.holdToTheTruth(t, title, dimacs, text).exit]++
			mutated[checker.holdToTheTruth(t, title+", mutated", dimacs, withOneChange(t, text, random)).exit]++
			otherDimacs, restamped := withOtherFormula(t, formula, text, random)
			mutated[checker.holdToTheTruth(t, title+", for another formula", otherDimacs, restamped).exit]++
		}
		if t.Failed() {
			return
		}
	}
	t.Logf("by exit code: certificates %v, mutants %v", honest, mutated)
	for _, word := range strings.Fields(`"force" "lemma" "merge" "pure" "free" "last" "cycle" "closed" "search" "cube" "extension"
		"conflict" "dead" "autarkies" "multipliers" "violator" "chains" "refutation" "flips"`) {
		if !bytes.Contains(all.Bytes(), []byte(word)) {
			t.Errorf("no random certificate has %s", word)
		}
	}
	if mutated[0] == 0 || mutated[1] < mutated[0] {
		t.Errorf("some mutants should stay true and most should not, but the exit codes are %v", mutated)
	}
}

// holdToTheTruth also compares what the checker says of classes with brute force, which
// shows that Spec.v defines the same classes as the rest of satcert does.
func (p provedChecker) holdToTheTruth(t *testing.T, title string, dimacs, text []byte) provedAnswer {
	answer := p.compare(t, title, dimacs, text)
	formula, _ := cnf.Read(bytes.NewReader(dimacs), cnf.ReadOptions{}) // compare has read it
	for _, verdict := range regexp.MustCompile(`[:,] ([a-z2-]+) (yes|no)\b`).FindAllStringSubmatch(answer.report, -1) {
		class := certificate.ClassName(verdict[1])
		if answer.exit != 1 && slices.Contains(provedClasses, class) && testkit.Member(class, formula) != (verdict[2] == "yes") {
			t.Errorf("%s: brute force contradicts%s of\n%s", title, verdict[0][1:], dimacs)
		}
	}
	return answer
}

func randomFormula(seed uint64, random *rand.Rand) *cnf.Formula {
	const mostVariables = 6
	switch seed % 10 {
	case 0:
		return testkit.Hitting(seed, mostVariables)
	case 1:
		return testkit.Parities(seed, mostVariables)
	case 2, 3:
		// Matched, with few pure literals and many cycles of implications.
		var clauses [][]cnf.Literal
		for own := range mostVariables {
			var clause []cnf.Literal
			for _, step := range []int{0, 1, 2 + random.IntN(3)}[:2+random.IntN(2)] {
				clause = append(clause, cnf.Variable(1+(own+step)%mostVariables).Literal(step == 0 || random.IntN(6) == 0))
			}
			clauses = append(clauses, clause)
		}
		return testkit.Formula(mostVariables, clauses...)
	}
	return testkit.Random(seed, mostVariables)
}

// certificatesOf returns a solution, a backbone, a verdict for each class, and trees of all sorts.
func certificatesOf(t *testing.T, formula *cnf.Formula, random *rand.Rand) (texts [][]byte) {
	add := func(document certificate.Document, err error) {
		var text bytes.Buffer
		if err != nil || certificate.Write(&text, document) != nil {
			t.Fatal(err)
		}
		texts = append(texts, text.Bytes())
	}
	add(certify.Solve(t.Context(), formula, certify.SolveOptions{}))
	add(certify.Backbone(t.Context(), formula))
	for some := range slices.Chunk(provedClasses, 2) {
		add(certify.Classify(t.Context(), formula, certify.ClassifyOptions{Classes: some}))
	}
	ways := []certify.EnumerateOptions{{}, {Search: true}, {Backdoor: []cnf.Variable{1}}}
	for _, class := range strings.Fields("matched pure-literal-satisfiable pure-literal-matched horn dual-horn 2cnf renamable-horn q-horn hitting slur") {
		ways = append(ways, certify.EnumerateOptions{Class: certificate.ClassName(class)})
	}
	for _, options := range ways {
		options.Cubes = random.IntN(3) == 0
		if random.IntN(8) == 0 {
			options.Limit = 2
		}
		if options.Backdoor == nil && random.IntN(4) == 0 {
			options.Projection = []cnf.Variable{}
			for variable := range cnf.Variable(formula.Variables()) {
				if random.IntN(3) > 0 {
					options.Projection = append(options.Projection, variable+1)
				}
			}
		}
		var text bytes.Buffer
		_, err := certify.Enumerate(t.Context(), formula, &text, options)
		if _, isOutside := errors.AsType[*classes.NotInClass](err); err == nil {
			texts = append(texts, text.Bytes())
		} else if !isOutside && options.Projection == nil {
			t.Fatal(err)
		}
	}
	return texts
}

// A slot is a place in a JSON value.
type slot struct {
	value any
	set   func(any)
}

func slotsIn(value any, set func(any)) []slot {
	slots := []slot{{value, set}}
	switch value := value.(type) {
	case []any:
		for index, element := range value {
			slots = append(slots, slotsIn(element, func(changed any) { value[index] = changed })...)
		}
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			within := slotsIn(value[name], func(changed any) { value[name] = changed })
			switch name {
			case "format", "kind", "formula": // other tests spoil the header
			case "model", "cube": // these would take most of the mutations of a tree
				slots = append(slots, within[0], within[len(within)-1])
			default:
				slots = append(slots, within...)
			}
		}
	}
	return slots
}

// withOneChange changes one number, word or list of a certificate, where the lines count as a list.
func withOneChange(t *testing.T, text []byte, random *rand.Rand) []byte {
	original := encodeValues(decodeValues(t, text))
	for {
		if changed := perhapsChanged(decodeValues(t, text), random); !bytes.Equal(changed, original) {
			return changed
		}
	}
}

func perhapsChanged(lines []any, random *rand.Rand) []byte {
	slots := slotsIn(lines, func(changed any) { lines = changed.([]any) })
	slots = slices.DeleteFunc(slots, func(s slot) bool { _, isObject := s.value.(map[string]any); return isObject })
	switch chosen := slots[random.IntN(len(slots))]; value := chosen.value.(type) {
	case float64:
		chosen.set([]float64{-value, value + 1, value - 1, float64(1 + random.IntN(6))}[random.IntN(4)])
	case string:
		for _, words := range []string{
			"free last cycle closed search", "yes no", "complete limit", "satisfiable unsatisfiable", "0 1 2 3 4",
			"matched pure-literal-matched pure-literal-satisfiable linearly-satisfiable", "horn dual-horn 2cnf renamable-horn q-horn",
		} {
			if others := strings.Fields(words); slices.Contains(others, value) {
				chosen.set(others[random.IntN(len(others))])
			}
		}
	case []any:
		if len(value) > 0 {
			i, j := random.IntN(len(value)), random.IntN(len(value))
			without := slices.Delete(slices.Clone(value), i, i+1)
			chosen.set([][]any{without, slices.Insert(slices.Clone(value), i, value[j]), slices.Insert(slices.Clone(without), j, value[i])}[random.IntN(3)])
		}
	}
	return encodeValues(lines)
}

// withOtherFormula changes one clause, and has the certificate name the result.
func withOtherFormula(t *testing.T, formula *cnf.Formula, text []byte, random *rand.Rand) (dimacs, restamped []byte) {
	lines := strings.Split(strings.TrimSpace(testkit.Text(formula)), "\n")
	if len(lines) > 1 {
		line := &lines[1+random.IntN(len(lines)-1)]
		words := strings.Fields(*line)
		at := random.IntN(len(words))
		end := min(at+random.IntN(2), len(words)-1)
		other := []string{fmt.Sprint(cnf.Variable(1 + random.IntN(formula.Variables())).Literal(random.IntN(2) == 0))}
		*line = strings.Join(slices.Replace(words, at, end, other[:min(1, random.IntN(3))]...), " ")
	}
	dimacs = []byte(strings.Join(lines, "\n") + "\n")
	changed, err := cnf.Read(bytes.NewReader(dimacs), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return dimacs, bytes.Replace(text, []byte(formula.Digest()), []byte(changed.Digest()), 1)
}

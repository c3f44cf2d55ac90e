package certify_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var (
	numberInList = regexp.MustCompile(`[\[,:] ?-?\d+`)
	wholeLine    = regexp.MustCompile(`(?m)^.*\n`)
	innerObject  = regexp.MustCompile(`,\{[^{}]*\}`)
)

// corrupt changes, drops or repeats one number, line or object.
func corrupt(random *rand.Rand, text []byte) []byte {
	pattern := []*regexp.Regexp{numberInList, numberInList, numberInList, wholeLine, innerObject}[random.IntN(5)]
	places := pattern.FindAllIndex(text, -1)
	if len(places) == 0 {
		return text
	}
	place := places[random.IntN(len(places))]
	piece := text[place[0]:place[1]]
	choices := [][]byte{nil, slices.Concat(piece, piece)}
	if pattern == numberInList {
		choices = append(choices, fmt.Appendf(nil, "%c%d", piece[0], random.IntN(10)), fmt.Appendf(nil, "%c%d", piece[0], random.IntN(20)-6))
	}
	return slices.Concat(text[:place[0]], choices[random.IntN(len(choices))], text[place[1]:])
}

// changed returns the formula with one clause's first literal dropped or negated, or
// with one more literal.
func changed(random *rand.Rand, formula *cnf.Formula) *cnf.Formula {
	clauses := slices.Repeat([][]cnf.Literal{{1, -1}}, formula.Clauses())
	for id, clause := range formula.All() {
		clauses[id-1] = slices.Clone(clause)
	}
	if len(clauses) > 0 {
		clause := &clauses[random.IntN(len(clauses))]
		*clause = (*clause)[min(len(*clause), random.IntN(2)):]
		if random.IntN(2) == 0 {
			*clause = append(*clause, cnf.Variable(1+random.IntN(formula.Variables())).Literal(random.IntN(2) == 0))
		}
	}
	return testkit.Formula(formula.Variables(), clauses...)
}

// judgeText reports whether the verifier accepts the text, and then whether it is true.
func judgeText(t *testing.T, formula *cnf.Formula, text []byte) (isAccepted bool, falsehood error) {
	var cores, corrections [][]cnf.ClauseID
	var models [][]cnf.Literal
	report, err := proofs.Verify(t.Context(), formula, bytes.NewReader(text), proofs.Options{
		OnModel: func(model []cnf.Literal) error {
			models = append(models, truesIn(model))
			return nil
		},
		OnLine: func(line certificate.Line) error {
			if line, isOfCores := line.(*certificate.CoreLine); isOfCores && line.Core != nil {
				cores = append(cores, line.Core.Clauses)
			} else if isOfCores && line.Correction != nil {
				corrections = append(corrections, line.Correction.Clauses)
			}
			return nil
		},
	})
	if err != nil && !errors.Is(err, proofs.ErrUnfinished) {
		return false, nil
	}
	isComplete := report.Result != nil && report.Result.Ending() == certificate.EndComplete
	if header, isOfModels := report.Document.(*certificate.MinimalModels); isOfModels {
		return true, listIsTrue(models, minimalModelsOf(formula, header.Projection), isComplete)
	}
	truth := conflictsOf(formula)
	return true, errors.Join(listIsTrue(cores, truth.cores, isComplete), listIsTrue(corrections, truth.corrections, isComplete), truth.judge(formula, report.Document))
}

func certificatesOfMinimalSets(t *testing.T, seed uint64, formula *cnf.Formula) [][]byte {
	var list, models, smallest, roles bytes.Buffer
	listMinimal(t, formula, certify.MinimalOptions{Projection: someVariables(seed, formula), Certificate: &models})
	_, _, listErr := listCores(t.Context(), formula, certify.CoresOptions{Certificate: &list})
	smallestCore, smallestErr := certify.SmallestCore(t.Context(), formula)
	cast, rolesErr := certify.Roles(t.Context(), formula, certify.RolesOptions{})
	if err := errors.Join(listErr, smallestErr, rolesErr, certificate.Write(&smallest, smallestCore), certificate.Write(&roles, cast)); err != nil {
		t.Fatal(err)
	}
	return [][]byte{list.Bytes(), models.Bytes(), smallest.Bytes(), roles.Bytes()}
}

// A certificate is corrupted, or is passed off as one of a nearby formula.
func TestCorruptedMinimalSetsAreRejectedOrTrue(t *testing.T) {
	accepted, rejected := map[int]int{}, map[int]int{}
	for seed := range uint64(120) {
		random, original := rand.New(rand.NewPCG(seed, 11)), conflicting(seed)
		for kind, honest := range certificatesOfMinimalSets(t, seed, original) {
			for round := range 16 {
				formula, text := original, corrupt(random, honest)
				if round%2 == 0 {
					formula = changed(random, original)
					text = bytes.Replace(honest, []byte(original.Digest()), []byte(formula.Digest()), 1)
				}
				switch isAccepted, falsehood := judgeText(t, formula, text); {
				case falsehood != nil:
					t.Fatalf("a false certificate is accepted: %v\n%s%s", falsehood, testkit.Text(formula), text)
				case isAccepted:
					accepted[kind]++
				default:
					rejected[kind]++
				}
			}
		}
	}
	if len(accepted) != 4 || len(rejected) != 4 {
		t.Errorf("by kind, %v were accepted and %v rejected", accepted, rejected)
	}
}

package narrative

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

func chartOf(t *testing.T, formula *cnf.Formula, write func(*bytes.Buffer) error) []figure {
	t.Helper()
	var text bytes.Buffer
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	for _, s := range must(Read(t.Context(), verdicts.Request{Formula: formula}, &text, Names{}, proofs.Options{})).Sections {
		if s.Title == "How common each variable is" {
			return s.Figures
		}
	}
	return nil
}

func TestChartsAgainstBruteForce(t *testing.T) {
	for seed := range uint64(40) {
		formula := testkit.Random(seed, 7)
		models, want := testkit.Models(formula), map[string]string{}
		if len(models) < 2 {
			continue
		}
		for variable := range formula.Variables() {
			holding := slices.DeleteFunc(slices.Clone(models), func(model []cnf.Literal) bool { return model[variable] < 0 })
			want[fmt.Sprint("x", variable+1)] = words.Percent(big.NewInt(int64(len(holding))), big.NewInt(int64(len(models))))
		}
		for kind, write := range map[string]func(*bytes.Buffer) error{
			"count": func(text *bytes.Buffer) error {
				_, err := certify.Tally(t.Context(), formula, certify.TallyOptions{CountOptions: certify.CountOptions{Certificate: text}, Each: true})
				return err
			},
			"cubes": func(text *bytes.Buffer) error {
				_, err := certify.Enumerate(t.Context(), formula, text, certify.EnumerateOptions{Cubes: true})
				return err
			},
			"listing": func(text *bytes.Buffer) error {
				_, err := certify.List(t.Context(), formula, certify.ListOptions{PickOptions: certify.PickOptions{Certificate: text}})
				return err
			},
		} {
			got := map[string]string{}
			for _, b := range chartOf(t, formula, write)[0].Bars {
				got[b.Label] = b.Value
			}
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("seed %d, %s: %v, want %v", seed, kind, got, want)
			}
		}
	}
}

// Variable 1 is true in all models but one, 2 to 200 need it, 201 is mandatory and 202 dead.
func TestALargeChartTellsNearlyAllFromAll(t *testing.T) {
	clauses := [][]cnf.Literal{{201}, {-202}}
	for l := cnf.Literal(2); l <= 200; l++ {
		clauses = append(clauses, []cnf.Literal{-l, 1})
	}
	formula := testkit.Formula(202, clauses...)
	figures := chartOf(t, formula, func(text *bytes.Buffer) error {
		_, err := certify.Count(t.Context(), formula, certify.CountOptions{Certificate: text})
		return err
	})
	row := func(b bar) string { return b.Label + ": " + b.Value }
	spread := slices.DeleteFunc(figures[0].Bars, func(b bar) bool { return b.Value == "0" })
	got := append(each(spread, row), each(figures[1].Bars, row)...)
	want := []string{"100%: 1", "99% to under 100%: 1", "45% to under 55%: 199", "0%: 1", "x1: all but 1 in 8.03e59", "x2 and 198 more: 50.00%"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

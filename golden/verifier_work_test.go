package golden_test

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// rereadings are true certificates that each read 2,000 literals 300 times, and do
// less than 100,000 of other work.
func rereadings(t *testing.T) map[string]vector {
	const stop = `{"end":"limit","models":"0"}`
	// Clause i makes variable i true, and clause 2001 is then false.
	clauses := numbered("# 0", 1, 2000, " ") + " " + numbered("-#", 1, 2000, " ") + " 0 5000 -5000 0"
	forces := `}{"steps":[` + numbered(`{"force":#,"clause":#}`, 1, 2000, ",") + `]}`
	lemma := `{"steps":[{"lemma":[` + numbered("-#", 1, 2000, ",") + `],"id":2003,"hints":[2001]}]}`
	leaves := func(id string) string {
		return numbered(`{"steps":[{"split":#,"by":"search"}],"conflict":`+id+`}`, 4001, 4300, "")
	}
	trace := numbered(`{"clause":#,"literal":#}`, 1, 2000, ",") + "," + numbered(`{"clause":2001,"literal":#}`, 4001, 4300, ",")
	return map[string]vector{
		"a trace":           speltVerdict(t, clauses, "horn", "yes", `"trace":[`+trace+`],"conflict":2001`),
		"leaves":            spelt(t, clauses, certificate.KindEnumeration, forces+leaves("2001")+stop),
		"leaves on a lemma": spelt(t, clauses, certificate.KindEnumeration, forces+lemma+leaves("2003")+stop),
	}
}

func TestLimitOnWorkCoversEachReadingOfAClause(t *testing.T) {
	for name, v := range rereadings(t) {
		_, err := v.verify(proofs.Options{MaxWork: 300_000})
		if !errors.Is(err, proofs.ErrUnfinished) || !strings.Contains(err.Error(), "proofs.Options.MaxWork") {
			t.Errorf("%s: got %v under a low limit", name, err)
		}
		if _, err := v.verify(proofs.Options{MaxWork: 700_000}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestLimitOnTimeIsLookedAtWhileClausesAreRead(t *testing.T) {
	for name, v := range rereadings(t) {
		ctx := &countdown{t.Context(), 4}
		_, err := proofs.Verify(ctx, v.formula, bytes.NewReader(v.certificates[0]), proofs.Options{})
		if !errors.Is(err, proofs.ErrUnfinished) || !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// A witness that reads each clause a few times passes however large the formula is.
func TestLimitOnWorkSparesAPassOverTheFormula(t *testing.T) {
	trace := numbered(`{"clause":#,"literal":#}`, 1, 2000, ",")
	v := speltVerdict(t, numbered("# 0", 1, 2000, " "), "horn", "yes", `"trace":[`+trace+`]`)
	if _, err := v.verify(proofs.Options{MaxWork: 1}); err != nil {
		t.Error(err)
	}
}

func TestVerifyPassesOnAPanicOfACallback(t *testing.T) {
	defer func() {
		if caught := recover(); caught != "from the callback" {
			t.Errorf("got %v", caught)
		}
	}()
	v := spelt(t, "1 0", certificate.KindEnumeration, `}{"steps":[{"force":1,"clause":1}],"model":[1]}`)
	_, _ = v.verify(proofs.Options{OnModel: func([]cnf.Literal) error { panic("from the callback") }})
}

func TestVerifyStopsWhenOnLineFails(t *testing.T) {
	failure := errors.New("the disk is full")
	v := spelt(t, "0", certificate.KindEnumeration, `}{"conflict":1}{"end":"complete","models":"0"}`)
	if _, err := v.verify(proofs.Options{OnLine: func(certificate.Line) error { return failure }}); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

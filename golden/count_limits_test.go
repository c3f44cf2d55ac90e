package golden_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
)

// The first listing holds every model. The second uses up its work before its false lines.
func TestAListingThatIsLeftUnreadIsNotAccepted(t *testing.T) {
	const clauses, start, root = "1 0 1000 -1000 0", `,"projection":[1]}`, `{"force":[1],"parts":0}`
	v := spelt(t, clauses, certificate.KindListing, start+root+`{"model":[1]}{"end":"complete","models":"1"}`)
	wide := spelt(t, clauses, certificate.KindListing, start+strings.Repeat(`{"restart":true}`, 20_000)+root+`{"model":[-1]}`)
	low := proofs.Options{MaxWork: 300_000}
	if _, err := v.verify(low); err != nil {
		t.Fatal(err)
	}
	v.certificates = append(v.certificates, wide.certificates[0])
	if report, err := v.verify(low); !errors.Is(err, proofs.ErrUnfinished) || report.Result.Ending() != "" {
		t.Errorf("got %v under a low limit", err)
	}
	if outcome := v.judge(); !strings.Contains(outcome, "not the model that is due") {
		t.Errorf("got %s under the default limit", outcome)
	}
}

// Every variable's weight has the one long denominator of the header, and the end line spells none of them.
func TestLimitOnWorkCoversEachVariablesWeight(t *testing.T) {
	weight := `"1/1` + strings.Repeat("0", 2000) + `"`
	v := spelt(t, numbered("# 0", 1, 2000, " "), certificate.KindCount,
		`,"each":true,"weights":[{"variable":1,"true":`+weight+`,"false":`+weight+`}]}{"force":[`+numbered("#", 1, 2000, ",")+`],"parts":0}`+
			`{"end":"complete","models":"1","weight":`+weight+`,"each":[`+numbered(`{"variable":#,"models":"1","weight":"1"}`, 1, 2000, ",")+`]}`)
	if _, err := v.verify(proofs.Options{MaxWork: 10_000_000}); !errors.Is(err, proofs.ErrUnfinished) {
		t.Errorf("got %v under a limit that does not pay for the fractions", err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	outcome := v.judge()
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 16<<20 || !strings.Contains(outcome, "entry 1 of each") {
		t.Errorf("%d bytes are allocated for: %.100s", after.TotalAlloc-before.TotalAlloc, outcome)
	}
}

// Each claims the 1 that stands in for the count of tables that are not filled.
func TestLimitsOnTablesLetNoStandInPass(t *testing.T) {
	var chain strings.Builder
	for variable := 1; variable < 16_000; variable++ {
		fmt.Fprintln(&chain, variable, variable+1, 0)
	}
	for _, each := range []struct{ clauses, order, want string }{
		{chain.String(), "", "unfinished: the tables need a limit on memory of"},
		{numbered("#", 1, 62, " ") + " 0", "", "unfinished: the tables need more than any limit allows"},
		{"1 2 0", strings.Repeat("1,", 1<<18) + "2", "more than the limit of 262144 entries"},
	} {
		v := spelt(t, each.clauses, certificate.KindCount,
			`}{"parts":1}{"part":1,"slices":[{"cube":[],"order":[`+each.order+`]}]}{"end":"complete","models":"1"}`)
		if _, err := v.verify(roomFor(48 << 20)); err == nil || !strings.Contains(err.Error(), each.want) {
			t.Errorf("got %v, want %s", err, each.want)
		}
	}
}

func TestCheckOfADiffLacksTheOldVersion(t *testing.T) {
	formula := spelt(t, "1 0", certificate.KindDiff, "").formula
	diff := &certificate.Diff{Header: certificate.NewHeader(certificate.KindDiff, formula)}
	if err := proofs.Check(t.Context(), formula, diff); err == nil || !strings.Contains(err.Error(), "the old one is not given") {
		t.Errorf("got %v", err)
	}
}

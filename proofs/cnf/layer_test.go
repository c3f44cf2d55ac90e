package cnf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

func TestEachClauseIsARuleWithItsLineAndComment(t *testing.T) {
	text := "c a title\np cnf 3 6\n1 0\nc Two or\nc -----\nc three.\n2 3 0\n-2 -3 0\n\n1\n2 0 3 0\nc 2 Lamp\n1 -1 0\n"
	formula, err := mustRead(t, text).WithAssumptions(1)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for id := range layer.RuleID(formula.Layer().Rules()) {
		rule := formula.Layer().Rule(id + 1)
		got = append(got, fmt.Sprint(rule.Line, ":", rule.Text))
	}
	if want := "3:|7:Two or three.|8:Two or three.|10:|11:|13:"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %s", got, want)
	}
	if formula.Layer().RuleOf(6) != 6 || formula.Layer().RuleOf(7) != 0 || formula.Layer().IsFixed(7) {
		t.Error("an assumption is neither a rule nor fixed")
	}
}

func TestAHeadingSpeaksOnlyOfTheFirstClause(t *testing.T) {
	rules := mustRead(t, "p cnf 1 13\nc a heading\n"+strings.Repeat("1 0\n", 13)).Layer()
	if rules.Rule(1).Text != "a heading" || rules.Rule(2).Text != "" || rules.Rule(13).Line != 15 {
		t.Errorf("got %v, %v and %v", rules.Rule(1), rules.Rule(2), rules.Rule(13))
	}
}

func TestMarkedHelpers(t *testing.T) {
	rules := mustRead(t, "c 1 k!\nc 2$ x\nc 3 k!0\nc 4 __fresh12\nc 5 k!1a\np cnf 5 0\n").Layer()
	for index, want := range []bool{false, true, true, true, false} {
		if variable := cnf.Variable(index + 1); rules.IsHelper(variable) != want || rules.IsDefined(variable) {
			t.Errorf("variable %d: a helper should be %t, and none is defined", variable, want)
		}
	}
}

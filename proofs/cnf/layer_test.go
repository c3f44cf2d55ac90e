package cnf_test

import (
	"fmt"
	"slices"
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

func TestNumbersInTheCommentsOfConvertHaveALimit(t *testing.T) {
	digest := mustRead(t, "p cnf 1 1\n1 0\n").Digest()
	const form = "c satcert/1 source uvl \"m\" variables %s helpers %s rules %s digest %s\n" +
		"c satcert/1 feature 1 line %s parent 0 group 0 mandatory true abstract false\np cnf 1 1\n" +
		"c satcert/1 rule 1 root line %s number %s helpers %s clauses %s \"R\"\n1 0\n"
	sound := []any{"1", "0", "1", digest, "2", "2", "0", "0", "1"}
	if mustRead(t, fmt.Sprintf(form, sound...)).Layer().Features == nil {
		t.Fatal("the sound comments are not believed")
	}
	for place := range sound {
		for _, number := range []string{"9223372036854775807", "-9223372036854775808", "2147483648", "-1", strings.Repeat("9", 30)} {
			fields := slices.Clone(sound)
			fields[place] = number
			warnings := 0
			formula, err := cnf.Read(strings.NewReader(fmt.Sprintf(form, fields...)), cnf.ReadOptions{Warn: func(*cnf.Defect) { warnings++ }})
			if err != nil || warnings != 1 || formula.Layer().IsConverted || len(formula.Layer().Marked) != 0 {
				t.Errorf("%s in place %d: %d warnings, and the error %v", number, place, warnings, err)
			}
		}
	}
}

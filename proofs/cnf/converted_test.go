package cnf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// converted has a rule with a helper, which is the conjunction of the two features.
const converted = `source uvl "m.uvl" variables 2 helpers 1 rules 2 digest DIGEST
name 1 "A b"
alias -2 "dry"
helper 2
file "n.uvl"
feature 1 line 2 parent 0 group 0 mandatory true abstract false
feature 2 line 4 parent 1 group 2 mandatory false abstract true hidden true
p cnf 3 5
rule 1 root line 2 number 0 helpers 0 clauses 1 "first"
1 0
rule 2 or line 3 number 0 helpers 0 clauses 1 "second"
3 0
of 0
-3 1 0
-3 2 0
3 -1 -2 0
`

// readConverted edits the text, and gives it its keywords and its digest. It also returns the line of any warning.
func readConverted(t *testing.T, edits ...string) (_ *layer.Layer[cnf.Variable, cnf.ClauseID], blamed int) {
	var text string
	for line := range strings.Lines(strings.NewReplacer(edits...).Replace(converted)) {
		if line[0] > '9' && line[0] != 'p' {
			text += layer.Keyword
		}
		text += line
	}
	text = strings.Replace(text, "DIGEST", mustRead(t, strings.ReplaceAll(text, layer.Keyword, "c was ")).Digest(), 1)
	formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{Warn: func(d *cnf.Defect) { blamed = d.Line }})
	if err != nil {
		t.Fatal(err)
	}
	return formula.Layer(), blamed
}

func TestTheCommentsOfConvertRestoreTheLayer(t *testing.T) {
	l, blamed := readConverted(t, "helper 2\n", "helper 2\nalias -2 \"dry\"\nalias 1 \"dry\"\nalias 2 \"dry\"\nalias 1 \"A b\"\n")
	got := fmt.Sprint(blamed, l.IsConverted, l.Own, l.Names, l.Aliases, l.Marked, l.Features, l.Rule(2), l.IsDefinition(3))
	const want = "0 true 2 map[1:A b] map[dry:[-2 1]] map[2:true] [{0 0 true false false n.uvl 2} {1 2 false true true n.uvl 4}] {or second n.uvl 3 0 0} true"
	if got != want {
		t.Errorf("got %s", got)
	}
}

func TestCommentsOfConvertThatDoNotFitAreNotBelieved(t *testing.T) {
	type edit struct {
		from, to string
		blamed   int
	}
	edits := []edit{
		{"DIGEST", "00", 1}, {" digest DIGEST", "", 1}, {"helpers 1 rules", "helpers 2 rules", 1}, {"rules 2", "rules 3", 1},
		{`name 1 "A b"`, `name 1 ""`, 2}, {"name 1", "name 3", 2}, {"name 1", "name 0", 2}, {`name 1 "A b"`, `name 1 "A`, 2},
		{"alias -2", "alias x", 3}, {"helper 2", "helper 3", 4}, {"helper 2", "helper", 4}, {"helper 2", "unknown 2", 4}, {`"n.uvl"`, "n.uvl", 5},
		{"feature 2", "feature 3", 7}, {"parent 1", "parent 2", 7}, {"parent 1", "parent 0", 7}, {" abstract true hidden true", "", 7},
		{"group 2", "group 3", 1}, {"group 2", "group -1", 7}, {"feature 2 line 4 parent 1 group 2 mandatory false abstract true hidden true\n", "", 1},
		{"rule 2", "rule 1", 11}, {` "second"`, "", 11}, {`clauses 1 "second"`, `clauses 2 "second"`, 1},
		{"of 0", "of 3", 13}, {"of 0", "of -1", 13}, {"of 0", "of", 13},
		{"-3 2 0", "-1 2 0", 1}, {"-3 2 0", "-3 -2 0", 1}, {"3 -1 -2 0", "3 -1 0", 1},
	}
	for _, number := range []string{"9223372036854775807", "-9223372036854775808", "2147483648", "-1", strings.Repeat("9", 30)} {
		edits = append(edits,
			edit{"variables 2", "variables " + number, 1}, edit{"helpers 1 rules", "helpers " + number + " rules", 1},
			edit{"line 4", "line " + number, 7}, edit{"line 3", "line " + number, 11},
			edit{"3 number 0", "3 number " + number, 11}, edit{`0 clauses 1 "second"`, number + ` clauses 1 "second"`, 11})
	}
	for _, each := range edits {
		if l, blamed := readConverted(t, each.from, each.to); blamed != each.blamed || l.IsConverted || !l.IsPlain() {
			t.Errorf("%q for %q: line %d is blamed", each.to, each.from, blamed)
		}
	}
}

func TestAConvertedFileIsPlainOnlyIfEachRuleIsItsOwnClause(t *testing.T) {
	rule := func(number int, sort string, clauses int) string {
		return fmt.Sprintf("rule %d %s line 1 number 0 helpers 0 clauses %d \"\"\n", number, sort, clauses)
	}
	for body, isPlain := range map[string]bool{
		"p cnf 1 2\n" + rule(1, "clause", 1) + "1 0\n" + rule(2, "clause", 1) + "-1 0\n":       true,
		"p cnf 1 2\n" + rule(1, "clause", 1) + "1 0\n" + rule(2, "xor", 1) + "-1 0\n":          false,
		"p cnf 1 1\n" + rule(1, "clause", 1) + "1 0\n" + rule(2, "clause", 0):                  false,
		"p cnf 1 2\n" + rule(1, "clause", 1) + rule(2, "clause", 1) + "1 0\nof 1\n" + "-1 0\n": false,
	} {
		l, blamed := readConverted(t, converted, `source dimacs "m.cnf" variables 1 helpers 0 rules 2 digest DIGEST`+"\n"+body)
		if blamed != 0 || l.IsPlain() != isPlain {
			t.Errorf("plain is %t, and line %d is blamed, in\n%s", l.IsPlain(), blamed, body)
		}
	}
}

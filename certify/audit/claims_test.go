package audit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/audit"
)

const entry = "claims:\n  - formula: f.cnf\n"

var claimsExamples = []struct{ name, text, want string }{
	{
		"every key",
		entry + "    classes: {matched: false, horn: Yes}\n    witnesses: {horn: w}\n    status: UNSAT\n    proof: p\n    count: \"12\"\n    solver-output: o\n    all-models: true\n    no-projection: true\n",
		"[{f.cnf [{matched false c:3: } {horn true c:3: }] [{horn w c:4: }] unsatisfiable p 12 o true true []  false []}]",
	},
	{"JSON", `{"claims": [{"formula": "12", "count": 123456789012345678901234567890}]}`, "[{12 [] []   123456789012345678901234567890  false false []  false []}]"},
	{"a merge", "claims:\n- &a {formula: f, status: sat}\n- {<<: *a, formula: g}\n", "{g [] [] satisfiable"},
	{"as saved", "# caf\xe9\r\n---\r\nclaims:\r  - formula: no\r\n---\r\n", "[{no "},
	{"empty", "# nothing\n", "c:1: the claims file is empty"},
	{"no list", "claims: 3\n", `c:1: "claims" must be a list`},
	{"a formula", "p cnf 1 1\n1 0\n", "c:1: the file must hold keys with values"},
	{"a wrong key", entry + "    clases: {}\n", `c:3: unknown key "clases"; the keys are`},
	{"a wrong key at the top", entry + "other: 1\n", `c:3: unknown key "other"; the only key`},
	{"no formula", entry + "  - status: sat\n", `c:3: an entry needs the key "formula"`},
	{"no path", entry + "    proof:\n", `c:3: "proof" must be a file's path`},
	{"two mistakes", entry + "    status: maybe\n    classes:\n      horn: 1\n", "c:3: \"status\" must be sat or unsat\nc:5: \"horn\" must be true or false"},
	{"a rounded count", entry + "    count: 1.2e+30\n", `c:3: "count" must be a whole number`},
	{"a count with a line break", entry + "    count: \"12\\n\"\n", `c:3: "count" must be a whole number`},
	{"a repeated key", entry + "    formula: g\n", `c:3: the key "formula" is given twice`},
	{"a repeated key, spelt otherwise", entry + "    solver-output: o\n    Solver_Output: p\n", `c:4: the key "Solver_Output" is given twice`},
	{"a repeated key in a merge", entry + "    <<: {count: 9, count: 3}\n", `c:3: the key "count" is given twice`},
	{"a class on both sides", entry + "    classes: [horn, not horn]\n", `c:3: the key "horn" is given twice`},
	{"no models", entry + "    all-models: true\n", "c:3: all-models needs a solver-output"},
	{"not YAML", entry + "    status: sat: 1\n", "c:3: this is not YAML"},
	{"tabs", entry + "\tstatus: sat\n", "c:3: this is not YAML, which is indented with spaces"},
	{"a code page", entry + "    proof: caf\xe9\n", "c:3: the line has a control character, or is not UTF-8"},
	{"two documents", entry + "---\n" + entry, "c:3: a second YAML document"},
	{"an alias inside itself", "claims: &a [*a]\n", "c:1: the values are nested more than"},
	{"aliases that multiply", "a: &a [" + strings.Repeat("x,", 99) + "]\nb: &b [" + strings.Repeat("*a,", 99) + "]\nc: [" + strings.Repeat("*b,", 99) + "]\n", "the aliases expand to too much"},
}

func TestReadClaims(t *testing.T) {
	for _, example := range claimsExamples {
		claims, err := audit.ReadClaims(strings.NewReader(example.text), "c")
		got := fmt.Sprint(claims)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, example.want) {
			t.Errorf("%s: got %q, want %q", example.name, got, example.want)
		}
	}
}

func FuzzReadClaims(f *testing.F) {
	for _, example := range claimsExamples[:len(claimsExamples)-1] {
		f.Add(example.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		claims, err := audit.ReadClaims(strings.NewReader(text), "c")
		var line int
		if err != nil {
			if _, failure := fmt.Sscanf(err.Error(), "c:%d:", &line); failure != nil || line < 1 {
				t.Errorf("the mistake has no line: %v", err)
			}
		}
		for _, each := range claims {
			if each.Formula == "" || each.Count != nil && each.Count.Sign() < 0 {
				t.Errorf("the schema lets %v through", each)
			}
		}
	})
}

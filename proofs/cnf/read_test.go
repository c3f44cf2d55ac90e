package cnf_test

import (
	"errors"
	"io"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// read returns the formula and the warnings, with the input named f.cnf.
func read(text string) (formula *cnf.Formula, warnings []string, err error) {
	return readFrom(strings.NewReader(text), 0)
}

func readFrom(input io.Reader, maxVariables int) (formula *cnf.Formula, warnings []string, err error) {
	formula, err = cnf.Read(input, cnf.ReadOptions{
		Name: "f.cnf", MaxVariables: maxVariables,
		Warn: func(defect *cnf.Defect) { warnings = append(warnings, defect.Error()) },
	})
	return formula, warnings, err
}

func mustRead(t *testing.T, text string) *cnf.Formula {
	t.Helper()
	formula, warnings, err := read(text)
	if err != nil || warnings != nil {
		t.Fatalf("error %v, warnings %q", err, warnings)
	}
	return formula
}

const (
	notDIMACS = `this is not DIMACS CNF: expected a comment, a header "p cnf" or a clause, found `
	isEmpty   = `the file is empty: it has no header "p cnf" and no clause`
	mustRun   = `; it must read "p cnf VARIABLES CLAUSES"`
	theLimit  = ` (the limit is 1000000000)`
	anXOR     = `an XOR line; XOR constraints are not supported, so encode them as clauses`
)

var defects = []struct {
	name, text string
	line       int
	cause      string
}{
	{"empty-file", "", 1, isEmpty},
	{"only-comments", "c a\nc b", 2, isEmpty},
	{"only-byte-order-mark", "\xef\xbb\xbf", 1, isEmpty},
	{"only-trailer", "%\n0", 2, isEmpty},
	{"html", "<!DOCTYPE html>\n", 1, notDIMACS + `"<!DOCTYPE"`},
	{"json", "c x\n{\"format\": 1}\n", 2, notDIMACS + `"{\"format\":"`},
	{"gzip", "\x1f\x8b\x08\x00", 1, notDIMACS + `"\x1f\x8b\b\x00"`},
	{"utf-16", "\xff\xfep\x00 \x00", 1, notDIMACS + `"\xff\xfep\x00"`},
	{"lfs-pointer", "version https://example.org/spec\n", 1, notDIMACS + `"version"`},
	{"header-without-space", "pcnf 1 1\n", 1, notDIMACS + `"pcnf"`},
	{"header-without-format", "p\n", 1, `the header names the format ""; only "p cnf" is supported, with its dialects GCNF and WCNF`},
	{"header-of-graph", "p edge 3 3\n", 1, `the header names the format "edge"; only "p cnf" is supported, with its dialects GCNF and WCNF`},
	{"header-of-maxsat", "c\np wcnf 1 1 9\n", 2, `the header "p wcnf" marks a WCNF file, which certify.ReadFormula reads and cnf.Read does not`},
	{"header-without-counts", "p cnf\n1 0\n", 1, "the header lacks a count of variables" + mustRun},
	{"header-without-clause-count", "p cnf 1\n1 0\n", 1, "the header lacks a count of clauses" + mustRun},
	{"header-negative-variables", "p cnf -1 1\n", 1, "the header lacks a count of variables" + mustRun},
	{"header-negative-clauses", "p cnf 1 -1\n", 1, "the header lacks a count of clauses" + mustRun},
	{"header-word-for-variables", "p cnf n 1\n", 1, `expected a count of variables, found "n"`},
	{"header-float-for-clauses", "p cnf 1 1e3\n", 1, `expected a count of clauses, found "1e3"`},
	{"header-third-count", "p cnf 1 1 1\n", 1, `"1" follows the header's two counts`},
	{"header-fourth-count", "p cnf 1 1 1 1\nc p show 1 0\n", 1, `"1" follows the header's two counts`},
	{"header-third-count-overflow", "p cnf 1 1 99999999999999999999\nc p show 1 0\n", 1, `"99999999999999999999" follows the header's two counts`},
	{"header-variables-overflow", "p cnf 4294967297 1\n", 1, `"4294967297" overflows: it is too large for a count of variables` + theLimit},
	{"header-clauses-overflow", "p cnf 1 99999999999999999999\n", 1, `"99999999999999999999" overflows: it is too large for a count of clauses` + theLimit},
	{"header-twice", "c\np cnf 1 1\n1 0\np cnf 1 1\n", 4, "a second header; the first is on line 2"},
	{"headers-differ", "p cnf 1 1\np cnf 1 2\n1 0\n", 2, "a second header, which differs from the one on line 1"},
	{"headers-differ-in-variables", "p cnf 1 1\np cnf 2 1\n1 0\n", 2, "a second header, which differs from the one on line 1"},
	{"header-after-clause", "1 0\np cnf 1 1\n", 2, "the header must come before the clauses"},
	{"header-too-many-variables", "c\np cnf 2000001 0\n", 2, "2000001 variables are more than the limit of 2000000; raise it with cnf.ReadOptions.MaxVariables"},
	{"variable-too-large", "p cnf 1 2\n1 0\n999999999 0\n1 0\n", 3, "999999999 variables are more than the limit of 2000000; raise it with cnf.ReadOptions.MaxVariables"},
	{"literal-word", "p cnf 2 1\n1 two 0\n", 2, `expected a literal, found "two"`},
	{"literal-word-without-header", "1 two 0\n", 1, `expected a literal, found "two"`},
	{"literal-float", "p cnf 2 1\n1.0 0\n", 2, `expected a literal, found "1.0"`},
	{"literal-hexadecimal", "p cnf 2 1\n0x1 0\n", 2, `expected a literal, found "0x1"`},
	{"literal-underscore", "p cnf 2 1\n1_0 0\n", 2, `expected a literal, found "1_0"`},
	{"literal-comma", "p cnf 2 1\n1,2 0\n", 2, `expected a literal, found "1,2"`},
	{"literal-lone-minus", "p cnf 2 1\n- 1 0\n", 2, `expected a literal, found "-"`},
	{"literal-double-minus", "p cnf 2 1\n--1 0\n", 2, `expected a literal, found "--1"`},
	{"literal-minus-zero", "p cnf 2 1\n1 -0\n\n", 2, `expected a literal, found "-0"`},
	{"literal-unicode-minus", "p cnf 2 1\n\u22121 0\n", 2, `expected a literal, found "\u22121"`},
	{"literals-run-together", "p cnf 2 1\n1-2 0\n", 2, `expected a literal, found "1-2"`},
	{"literal-nul", "p cnf 2 1\n1 0\n\x00\n", 3, `expected a literal, found "\x00"`},
	{"literal-escape-sequence", "p cnf 2 1\n\x1b[2J 0\n", 2, `expected a literal, found "\x1b[2J"`},
	{"literal-long-word", "p cnf 2 1\n" + strings.Repeat("z", 1e5), 2, `expected a literal, found "` + strings.Repeat("z", 40) + `..."`},
	{"literal-past-limit", "p cnf 2 1\n1000000001 0\n", 2, `"1000000001" overflows: it is too large for a literal` + theLimit},
	{"literal-least-int32", "p cnf 2 1\n-2147483648 0\n", 2, `"-2147483648" overflows: it is too large for a literal` + theLimit},
	{"literal-wraps-to-one", "p cnf 2 1\n4294967297 0\n\n", 2, `"4294967297" overflows: it is too large for a literal` + theLimit},
	{"literal-cut-to-zeros", "p cnf 2 1\n" + strings.Repeat("0", 300) + "1 0\n", 2, `"` + strings.Repeat("0", 40) + `..." overflows: it is too large for a literal` + theLimit},
	{"byte-order-mark-inside", "p cnf 1 1\n\xef\xbb\xbf1 0\n", 2, `expected a literal, found "\ufeff1"`},
	{"line-after-capital-comment", "p cnf 1 1\n1 0 C note\n?\n", 3, `expected a literal, found "?"`},
	{"hash-comment", "p cnf 1 1\n# note\n", 2, `expected a literal, found "#"`},
	{"cut-after-minus", "p cnf 2 2\n1 2 0\n-", 3, `expected a literal, found "-"`},
	{"line-counted-by-cr", "p cnf 1 1\r1 0\r\r?\r", 4, `expected a literal, found "?"`},
	{"line-counted-by-crlf", "p cnf 1 1\r\n1 0\r\n\r\n?\r\n", 4, `expected a literal, found "?"`},
	{"line-past-the-buffer", "p cnf 1 1\n" + strings.Repeat("1 0\r\n", 1e5) + "?", 100_002, `expected a literal, found "?"`},
	{"clause-after-trailer", "p cnf 1 1\n%\n0\n1 0\n", 4, `"1" follows the end marker %; remove the marker if the formula goes on`},
	{"text-beside-trailer", "p cnf 1 1\n% note\n", 2, `"note" follows the end marker %; remove the marker if the formula goes on`},
	{"maxsat-hard-clause", "c\nh 1 2 0\n", 2, "a hard clause of a WCNF (MaxSAT) file, in one that is read as DIMACS CNF"},
	{"maxsat-capital", "H 1 2 0\n", 1, "a hard clause of a WCNF (MaxSAT) file, in one that is read as DIMACS CNF"},
	{"xor-capital", "p cnf 2 1\nX 1 2 0\n", 2, anXOR},
	{"xor-joined", "p cnf 2 1\nx-1 2 0\n", 2, anXOR},
	{"xor-apart", "p cnf 2 1\nx 1 2 0\n", 2, anXOR},
	{"quantifier-without-header", "a 1 0\n1 0\n", 1, notDIMACS + `"a"`},
	{"quantifier-after-clause", "p cnf 1 1\n1 0\ne 1 0\n", 3, "a quantifier line must come before the clauses"},
	{"quantifier-without-zero", "p cnf 2 1\na 1 2\n1 0\n", 2, "the quantifier line has no final 0"},
	{"quantifier-negative", "p cnf 2 1\na -1 0\n", 2, `expected a variable, found "-1"`},
	{"quantifier-word", "p cnf 2 1\na y 0\n", 2, `expected a variable, found "y"`},
	{"quantifier-overflow", "p cnf 2 1\ne 2147483648 0\n", 2, `"2147483648" overflows: it is too large for a variable` + theLimit},
	{"quantified-twice", "p cnf 2 1\na 1 0\ne 2 1 0\n", 3, "variable 1 is quantified twice"},
	{"quantifier-surplus", "p cnf 2 1\na 1 0 2\n", 2, `"2" follows the 0 that ends the quantifier line`},
	{"quantifier-of-dqbf", "p cnf 2 1\na 1 0\nd 2 1 0\n", 3, `expected a literal, found "d"`},
}

func TestDefects(t *testing.T) {
	for _, test := range defects {
		t.Run(test.name, func(t *testing.T) {
			formula, _, err := read(test.text)
			want := cnf.Defect{File: "f.cnf", Line: test.line, Cause: test.cause}
			var defect *cnf.Defect
			if formula != nil || !errors.As(err, &defect) || *defect != want {
				t.Errorf("got  %v\nwant %v", err, &want)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	for _, test := range []struct {
		name, text, meaning string
		want                []string
	}{
		{"no-header", "1 -3 0\n2 0\n", "p cnf 3 2\n1 -3 0\n2 0\n", []string{`f.cnf:1: no header "p cnf"; found 3 variables and 2 clauses`}},
		{"header-repeated", "p cnf 1 1\nc\np cnf 1 1\n1 0\n", "p cnf 1 1\n1 0\n", []string{"f.cnf:3: the header of line 1 is repeated"}},
		{"too-few-clauses", "c\np cnf 1 2\n1 0\n", "p cnf 1 1\n1 0\n", []string{"f.cnf:2: the header declares 2 clauses, but the file has 1"}},
		{"too-many-clauses", "p cnf 1 1\n1 0\n0\n", "p cnf 1 2\n1 0\n0\n", []string{"f.cnf:1: the header declares 1 clauses, but the file has 2"}},
		{"huge-clause-count", "p cnf 1 1000000000\n", "p cnf 1 0\n", []string{"f.cnf:1: the header declares 1000000000 clauses, but the file has 0"}},
		{"undeclared-variable", "p cnf 2 2\n1 0\n-4 0\n", "p cnf 4 2\n1 0\n-4 0\n", []string{"f.cnf:1: the header declares 2 variables, but line 3 uses variable 4"}},
		{"undeclared-quantified", "p cnf 2 0\na 3 0\n", "p cnf 3 0\na 3 0\n", []string{"f.cnf:1: the header declares 2 variables, but line 2 uses variable 3"}},
		{"no-final-zero", "p cnf 2 2\n1 0\n1 2\n\nc\n", "p cnf 2 2\n1 0\n1 2 0\n", []string{"f.cnf:3: clause 2, the last, has no final 0"}},
		{"no-zero-before-trailer", "p cnf 2 1\n1 2\n%\n0\n", "p cnf 2 1\n1 2 0\n", []string{"f.cnf:2: clause 1, the last, has no final 0"}},
		{"cut-short", "p cnf 2 5\n1 0\n2", "p cnf 2 2\n1 0\n2 0\n", []string{
			"f.cnf:3: clause 2, the last, has no final 0", "f.cnf:1: the header declares 5 clauses, but the file has 2",
		}},
	} {
		t.Run(test.name, func(t *testing.T) {
			formula, warnings, err := read(test.text)
			if err != nil || !slices.Equal(warnings, test.want) {
				t.Fatalf("got %v and %q, want %q", err, warnings, test.want)
			}
			if formula.Digest() != mustRead(t, test.meaning).Digest() {
				t.Errorf("it is not read as %q", test.meaning)
			}
		})
	}
}

const plain = "p cnf 4 3\n1 -2 0\n2 3 -4 0\n-1 0\n"

var variants = map[string]string{
	"byte-order-mark":         "\xef\xbb\xbf" + plain,
	"mark-before-comment":     "\xef\xbb\xbfc note\n" + plain,
	"mark-before-blank":       "\xef\xbb\xbf " + plain,
	"mark-alone-on-line":      "\xef\xbb\xbf\n" + plain,
	"cr":                      strings.ReplaceAll(plain, "\n", "\r"),
	"crlf":                    strings.ReplaceAll(plain, "\n", "\r\n"),
	"cr-cr-lf":                strings.ReplaceAll(plain, "\n", "\r\r\n"),
	"tabs":                    strings.ReplaceAll(plain, " ", "\t"),
	"aligned":                 strings.ReplaceAll(plain, " ", "   "),
	"indented-and-trailing":   strings.ReplaceAll(plain, "\n", " \n "),
	"blank-lines":             "\n\n" + strings.ReplaceAll(plain, "\n", "\n\n\f\n"),
	"upper-case":              "C note\n" + strings.ToUpper(plain),
	"plus-signs":              "p cnf 4 3\n+1 -2 0\n+2 +3 -4 0\n-1 0\n",
	"leading-zeros":           "p cnf 04 03\n01 -002 0\n2 3 -00000000004 00\n-1 0\n",
	"one-line":                "p cnf 4 3\n1 -2 0 2 3 -4 0 -1 0\n",
	"wrapped":                 "p cnf 4 3\n1\n-2\n0 2\n3 -4\n0\n-1\n0\n",
	"comment-inside-clause":   "p cnf 4 3\n1\nc 9 0\n-2 0\n2 3 -4 0\n-1 0\n",
	"comments-end-lines":      strings.ReplaceAll(plain, "\n", " c 9 0\n"),
	"comment-without-space":   "ccomment 9 0\nc-----\n" + plain,
	"comment-in-latin-1":      "c Savick\xfd\n" + plain,
	"long-comment":            "c " + strings.Repeat("9 ", 1e5) + "\n" + plain,
	"long-comment-word":       strings.Repeat("c", 2e5) + "\n" + plain,
	"long-blank":              strings.Replace(plain, "3 -4", "3"+strings.Repeat(" ", 2e5)+"-4", 1),
	"no-final-newline":        strings.TrimSuffix(plain, "\n"),
	"comment-ends-file":       plain + "c",
	"satlib-trailer":          plain + "%\n0\n\n",
	"trailer-and-comment":     plain + "%\nc done\n",
	"dos-end-of-file":         plain + "\x1a",
	"no-break-spaces":         strings.ReplaceAll(plain, " ", "\u00a0"),
	"latin-1-no-break-spaces": strings.ReplaceAll(plain, " ", "\xa0"),
	"projection-and-names":    "c p show 1 2 0\nc 1 Root\nc p weight 1 0.5 0\n" + plain,
}

func TestSavedVariantsHaveTheSameDigest(t *testing.T) {
	want := mustRead(t, plain).Digest()
	for name, text := range variants {
		t.Run(name, func(t *testing.T) {
			if got := mustRead(t, text).Digest(); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestMaxVariables(t *testing.T) {
	if _, _, err := readFrom(strings.NewReader(plain), 4); err != nil {
		t.Error(err)
	}
	const want = "f.cnf:1: 4 variables are more than the limit of 3; raise it with cnf.ReadOptions.MaxVariables"
	if _, _, err := readFrom(strings.NewReader(plain), 3); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestAFailedReadIsNeverTheEndOfTheFile(t *testing.T) {
	broken := errors.New("the disk is gone")
	for length := range len(plain) + 1 {
		_, _, err := readFrom(io.MultiReader(strings.NewReader(plain[:length]), iotest.ErrReader(broken)), 0)
		if !errors.Is(err, broken) || !strings.HasPrefix(err.Error(), "f.cnf:") {
			t.Errorf("after %d bytes: %v", length, err)
		}
	}
	if _, _, err := readFrom(iotest.TimeoutReader(strings.NewReader(plain)), 0); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("a read that fails only once: %v", err)
	}
}

func TestZeroOptions(t *testing.T) {
	if formula, err := cnf.Read(strings.NewReader("1 2"), cnf.ReadOptions{}); err != nil || formula.Clauses() != 1 {
		t.Errorf("got %v", err)
	}
	if _, err := cnf.Read(strings.NewReader(""), cnf.ReadOptions{}); err == nil || err.Error() != "input:1: "+isEmpty {
		t.Errorf("got %v", err)
	}
}

func TestALongTrailerNeedsNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	if mustRead(t, plain+"%"+strings.Repeat(" 0", 100_000)).Clauses() != 3 {
		t.Error("the trailer is read as clauses")
	}
}

func TestATagNeedsAClauseOfItsOwn(t *testing.T) {
	for text, cause := range map[string]string{"p cnf 2 1\n1\nx 2 0\n": "XOR", "p cnf 2 1\n1 0\nx\n": "ends before the literals of clause 2"} {
		_, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{Name: "file", Dialect: &layer.Dialect{Format: "dimacs"}})
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

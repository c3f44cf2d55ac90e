package clausal

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// cube has all eight clauses over three variables, then a tautology.
const cube = "p cnf 4 9\n1 2 3 0\n1 2 -3 0\n1 -2 3 0\n1 -2 -3 0\n-1 2 3 0\n-1 2 -3 0\n-1 -2 3 0\n-1 -2 -3 0\n4 -4 0\n"

const (
	drupEnd = "1 0\n2 0\n0\n"
	frat    = "o 1 1 2 3 0\no 2 1 2 -3 0\na 10 1 2 0 l 1 2 0\nr 1 20 0\nd 20 1 2 3 0\nt 1 0\na 11 1 0\na 12 2 0\na 13 0\nf 13 0\n"
	lratEnd = "21 1 0 20 3 4 0\n22 2 0 21 5 6 0\n23 0 21 22 7 8 0\n"
)

var examples = []struct{ name, proof, want string }{
	{"DRUP", "1 2 0\n" + drupEnd, "holds: DRUP"},
	{"comments, wrapping and CR", "\ufeffc caf\xe9\r1 +2 0\rc x\r1\r\t0 2 0\r\n0", "holds: DRUP"},
	{"no final empty clause", "1 2 0\n1 0\n2 0\n", "holds"},
	{"repeats and a tautology", "1 2 1 0\n3 -3 0\n" + drupEnd, "holds"},
	{"a variable of its own", "1 2 999999999999 0\n1 2 -999999999999 0\nd 1 2 3 0\n1 2 0\n" + drupEnd, "holds"},
	{"deletion of an absent clause", "d 1 4 0\n1 2 0\n" + drupEnd, "holds"},
	{"deletion of one of two copies", "1 2 0\n2 1 0\nd 1 2 3 0\nd 1 2 0\n" + drupEnd, "holds"},
	{"deletion of a unit", "1 2 0\n1 0\nd 1 0\n2 0\n0\n", "holds"},
	{"a missing lemma", "0\n", "broken: line 1: the empty clause does not follow by unit propagation"},
	{"a deleted clause", "1 2 0\nd 3 -2 1 0\nd -3 -2 1 0\n1 0\n", "broken: line 4: the clause [1] does not follow"},
	{"nothing", "", "broken: the proof ends without deriving the empty clause"},
	{"a cut step", "1 2 0\n1", "broken: line 2: the proof ends in the middle"},
	{"RAT on a new variable", "7 0\n1 2 0\n" + drupEnd, "holds: DRAT"},
	{"RAT by resolvents", drupEnd, "holds: DRAT"},
	{"RAT on the second literal", "-7 4 0\n7 8 0\n1 2 0\n" + drupEnd, "holds: DRAT"},
	{"no RAT", "7 0\n-7 0\n", "broken: line 2: the clause [-7] does not follow by unit propagation, and is no RAT"},
	{"RAT once a unit is deleted", "7 0\nd 7 0\n-7 0\n1 2 0\n" + drupEnd, "holds: DRAT"},
	{"RAT once a reason is deleted", "7 0\n8 -7 0\nd 8 -7 0\n-8 0\n1 2 0\n" + drupEnd, "holds: DRAT"},
	{"new variables in no clause", "d 50 51 0\n52 -52 53 54 0\n55 0\n1 2 0\n" + drupEnd, "holds: DRAT"},
	{"a comment after a step", "1 2 0 c binary\n" + drupEnd, "holds: DRUP"},
	{"all on one line", "1 2 0 1 0 2 0 0\n", "holds: DRUP; it also looks like LRAT"},
	{"a wrong step after RAT", "7 0\n0\n", "broken: line 2"},
	{"text", "1 2 0\nhello\n", `error: p:2: "hello" is not a number`},
	{"text after the contradiction", "1 2 0\n1 0\n2 0\nhello\n", "error: p:4"},
	{"overflow", "1 99999999999999999999 0\n", "error: p:1"},

	{"FRAT", frat, "holds: FRAT; its IDs, hints"},
	{"FRAT of another formula", "o 1 1 2 4 0\n" + frat, "broken: line 1: the clause [1 2 4] is given as the formula's, and is not"},
	{"FRAT with a wrong step", "o 1 1 2 3 0\na 10 0 l 1 0\n", "broken: line 2: the empty clause"},
	{"FRAT with parities", "o 1 1 2 3 0\no x 2 1 2 0\n", "unsupported: the proof has steps on XOR"},
	{"damaged FRAT", "o 1 1 2 3 0\nq 1 0\n", "error: p:2: a step of FRAT starts with"},
	{"binary FRAT", "o\x01\x02\x04\x06\x00chi\x00a\x0a\x02\x04\x00l\x02\x04\x00r\x01\x14\x00d\x14\x02\x04\x06\x00a\x0b\x02\x00a\x0c\x04\x00a\x0d\x00f\x0d\x00", "holds: binary FRAT"},

	{"LRAT with a gap", "20 1 2 0 1 2 0\n" + lratEnd, "holds: LRAT"},
	{"idle hints", "9 d 0\n20 1 2 0 9 5 1 1 2 3 77 0\n20 d 1 2 0\n" + lratEnd, "holds: LRAT"},
	{"an ID used again", "20 1 -2 0 3 4 0\n20 d 20 0\n20 1 2 0 1 2 0\n" + lratEnd, "holds"},
	{"an ID in use", "20 1 2 0 1 2 0\n20 1 2 0 1 2 0\n", "broken: line 2: the new clause's ID 20 is already in use"},
	{"a missing LRAT lemma", lratEnd, "broken: line 1: the clause [1] has the hint 20, and no clause"},
	{"a deleted hint", "9 d 2 0\n20 1 2 0 1 2 0\n" + lratEnd, "broken: line 2: the clause [1 2] has the hint 2"},
	{"a hint that is no unit", "20 1 0 1 2 0\n", "broken: line 1: the hints for the clause [1] lead to no conflict; hint 1 is not a unit"},
	{"no hints", "20 0 0\n", "broken: line 1: the hints for the empty clause lead to no conflict"},
	{"negative hints", "20 1 2 0 -5 -6 -7 -8 0\n", "broken: line 1: the clause [1 2] is no RAT on 1: the hints for its resolvent with clause 5"},
	{"RAT with cases", "21 1 0 -5 1 -6 2 -7 3 -8 4 0\n22 2 0 21 5 6 0\n23 0 21 22 7 8 0\n", "holds: LRAT"},
	{"RAT with a case left out", "21 1 0 -5 1 -6 2 -8 4 0\n", "broken: line 1: the clause [1] is no RAT on 1: the hints for its resolvent with clause 7"},
	{"RAT with shared hints", "20 1 2 0 1 -5 2 -6 2 0\n" + lratEnd, "holds: LRAT"},
	{"IDs that share their low bits", "65556 1 -2 0 3 4 0\n20 1 2 0 1 2 0\n21 1 0 20 65556 0\n21 d 65556 0\n22 2 0 21 5 6 0\n23 0 65556 0\n", "broken: line 6: the empty clause has the hint 65556"},
	{"RAT with no hints", "19 7 1 0 0\n20 1 2 0 1 2 0\n" + lratEnd, "holds: LRAT"},

	{"binary DRUP", inBinary("d 1 4 0\n1 2 0\n"+drupEnd, format{}), "holds: binary DRUP"},
	{"binary LRAT", inBinary("9 d 9 0\n20 1 2 0 1 2 0\n"+lratEnd, format{family: lratFamily}), "holds: binary LRAT"},
	{"binary LRAT with plain IDs", inBinary("20 1 2 0 1 2 0\n"+lratEnd, format{family: lratFamily, plainIDs: true}), "holds: binary LRAT"},
	{"binary DRUP that reads as LRAT", inBinary("-7 0\n0\n", format{}), "broken: step 2 (byte 3): the empty clause does not follow"},
	{"cut binary", inBinary("1 2 0\n1 0\n", format{})[:6], "broken: step 2 (byte 4): the proof ends in the middle"},
	{"damaged binary", "a\x02\x04\x00x\x00", "error: p: step 2 (byte 4): a step of binary DRAT starts with a or d"},
	{"binary overflow", "a\x02\x04\x00a" + strings.Repeat("\xff", 11), "error: p: step 2 (byte 4): a number does not fit"},
}

func inBinary(text string, f format) string {
	var encoded []byte
	for line := range strings.Lines(text) {
		_, deleted, deletes := strings.Cut(line, "d")
		if encoded = append(encoded, 'a'); deletes {
			encoded[len(encoded)-1], line = 'd', deleted
		}
		for index, word := range strings.Fields(line) {
			number, _ := strconv.Atoi(word)
			if number = max(2*number, 1-2*number) * min(1, number*number); f.plainIDs && index == 0 && !deletes {
				number /= 2
			}
			encoded = binary.AppendUvarint(encoded, uint64(number))
		}
	}
	return string(encoded)
}

func mustRead(t testing.TB, dimacs string) *cnf.Formula {
	formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

// judge words the outcome, and has the verifier read whatever is converted.
func judge(t *testing.T, formula *cnf.Formula, proof string) string {
	return judgeAs(t, formula, proof, "")
}

func judgeAs(t *testing.T, formula *cnf.Formula, proof, format string) string {
	var saved bytes.Buffer
	save := func(write func(io.Writer) error) error {
		saved.Reset()
		return write(&saved)
	}
	conversion, err := Convert(t.Context(), Proof{formula, iotest.HalfReader(strings.NewReader(proof)), "p", format, save})
	switch err.(type) {
	case nil:
	case *Broken:
		return "broken: " + err.Error()
	case *Unsupported:
		return "unsupported: " + err.Error()
	default:
		if isRejection(err) {
			t.Fatalf("%q: %v", proof, err)
		}
		return "error: " + err.Error()
	}
	if _, err := proofs.Verify(t.Context(), formula, &saved, proofs.Options{}); err != nil {
		t.Fatalf("the conversion of %q is rejected: %v", proof, err)
	}
	return "holds: " + conversion.Format + conversion.Remark
}

func TestExamples(t *testing.T) {
	for _, example := range examples {
		if got := judge(t, mustRead(t, cube), example.proof); !strings.HasPrefix(got, example.want) {
			t.Errorf("%s: got %q, want %q", example.name, got, example.want)
		}
	}
	for dimacs, deletion := range map[string]string{"p cnf 1 2\n1 0\n-1 0\n": "d\x02\x00", "p cnf 0 2\n0\n0\n": "d\x00"} {
		if got := judge(t, mustRead(t, dimacs), deletion); got != "holds: binary DRUP" {
			t.Errorf("only a deletion, for %q: %s", dimacs, got)
		}
	}
	for _, dimacs := range []string{"p cnf 1 2\n1 0\n0\n", "p cnf 0 1\n0\n", "p cnf 2 3\n1 0\n-1 2 0\n-2 -1 0\n"} {
		if got := judge(t, mustRead(t, dimacs), "0\n"); got != "holds: DRUP" {
			t.Errorf("%q: %s", dimacs, got)
		}
	}
}

func TestAFailureToReadIsNoRefutation(t *testing.T) {
	failure := errors.New("the disk is gone")
	_, err := Convert(t.Context(), Proof{Formula: mustRead(t, cube), Input: iotest.ErrReader(failure)})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestAFormatMayBeNamed(t *testing.T) {
	for format, want := range map[string]string{
		"drat": "holds: DRUP", "lrat": "broken: line 1: the new clause's ID 1", "frat": "error: p:1: a step of FRAT", "pr": "error: there is no proof format",
	} {
		if got := judgeAs(t, mustRead(t, cube), "1 2 0 1 0 2 0 0\n", format); !strings.HasPrefix(got, want) || strings.Contains(got, "also") {
			t.Errorf("%s: got %q, want %q", format, got, want)
		}
	}
}

func TestProofsThatAreLongerThanTheirStart(t *testing.T) {
	many := func(step string) string { return strings.Repeat(step, shortestStart) }
	comments := many("c\n")
	for _, example := range []struct{ name, proof, want string }{
		{"deletions, then DRAT", many("d\x08\x02\x00") + inBinary("1 2 0\n"+drupEnd, format{}), "holds: binary DRUP"},
		{"deletions, then LRAT", many("d\x12\x00") + inBinary("20 1 2 0 1 2 0\n"+lratEnd, format{family: lratFamily}), "holds: binary LRAT"},
		{"comments, then LRAT", comments + "20 1 2 0 1 2 0\n" + lratEnd, "holds: LRAT"},
		{"the second reading goes on", "1 2 0 1 0\n" + comments + "2 0\n0\n", "holds: DRUP; it also looks like LRAT"},
		{"the second reading fails early", "9 d 0\n" + comments + "20 0 0\n", "broken: line"},
		{"the second reading cannot finish", "20 1 2 0 1 2 0\n" + comments + "0\n", "unsupported: as LRAT, line"},
	} {
		if got := judge(t, mustRead(t, cube), example.proof); !strings.HasPrefix(got, example.want) {
			t.Errorf("%s: got %q, want %q", example.name, got, example.want)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, example := range examples {
		f.Add(example.proof)
	}
	unsatisfiable, satisfiable := mustRead(f, cube), mustRead(f, strings.Replace(cube, "-1 -2 -3 0", "-1 -2 -3 4 0", 1))
	f.Fuzz(func(t *testing.T, proof string) {
		judge(t, unsatisfiable, proof)
		if got := judge(t, satisfiable, proof); strings.HasPrefix(got, "holds") {
			t.Errorf("a satisfiable formula is refuted by %q", proof)
		}
	})
}

package clausal

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// cube has all eight clauses over three variables, then a tautology.
const cube = "p cnf 4 9\n1 2 3 0\n1 2 -3 0\n1 -2 3 0\n1 -2 -3 0\n-1 2 3 0\n-1 2 -3 0\n-1 -2 3 0\n-1 -2 -3 0\n4 -4 0\n"

const (
	drupEnd = "1 0\n2 0\n0\n"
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
	{"RAT on a new variable", "7 0\n1 2 0\n" + drupEnd, "unsupported: line 1 is a RAT step"},
	{"RAT by resolvents", drupEnd, "unsupported: line 1 is a RAT step"},
	{"a wrong step after RAT", "7 0\n0\n", "broken: line 2"},
	{"text", "1 2 0\nhello\n", `error: p:2: "hello" is not a number`},
	{"text after the contradiction", "1 2 0\n1 0\n2 0\nhello\n", "error: p:4"},
	{"overflow", "1 99999999999999999999 0\n", "error: p:1"},
	{"FRAT", "o 1 1 2 3 0\n", "unsupported: the proof is in the FRAT format"},

	{"LRAT with a gap", "20 1 2 0 1 2 0\n" + lratEnd, "holds: LRAT"},
	{"idle hints", "9 d 0\n20 1 2 0 9 5 1 1 2 3 77 0\n20 d 1 2 0\n" + lratEnd, "holds: LRAT"},
	{"an ID used again", "20 1 -2 0 3 4 0\n20 d 20 0\n20 1 2 0 1 2 0\n" + lratEnd, "holds"},
	{"an ID in use", "20 1 2 0 1 2 0\n20 1 2 0 1 2 0\n", "broken: line 2: the new clause's ID 20 is already in use"},
	{"a missing LRAT lemma", lratEnd, "broken: line 1: the clause [1] has the hint 20, and no clause"},
	{"a deleted hint", "9 d 2 0\n20 1 2 0 1 2 0\n" + lratEnd, "broken: line 2: the clause [1 2] has the hint 2"},
	{"a hint that is no unit", "20 1 0 1 2 0\n", "broken: line 1: the hints for the clause [1] lead to no conflict; hint 1 is not a unit"},
	{"no hints", "20 0 0\n", "broken: line 1: the hints for the empty clause lead to no conflict"},
	{"negative hints", "20 1 2 0 -5 1 0\n" + lratEnd, "unsupported: line 1 is a RAT step"},
	{"RAT with no hints", "19 7 1 0 0\n20 1 2 0 1 2 0\n" + lratEnd, "unsupported: line 1 is a RAT step"},

	{"binary DRUP", inBinary("d 1 4 0\n1 2 0\n"+drupEnd, format{}), "holds: binary DRUP"},
	{"binary LRAT", inBinary("9 d 9 0\n20 1 2 0 1 2 0\n"+lratEnd, format{hinted: true}), "holds: binary LRAT"},
	{"binary LRAT with plain IDs", inBinary("20 1 2 0 1 2 0\n"+lratEnd, format{hinted: true, plainIDs: true}), "holds: binary LRAT"},
	{"binary DRUP that reads as LRAT", inBinary("-7 0\n0\n", format{}), "broken: step 2 (byte 3): the empty clause does not follow"},
	{"cut binary", inBinary("1 2 0\n1 0\n", format{})[:6], "broken: step 2 (byte 4): the proof ends in the middle"},
	{"damaged binary", "a\x02\x04\x00x\x00", "error: p: step 2 (byte 4): a step of binary DRUP starts with a or d"},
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

// judge words the outcome, and has the verifier check whatever is converted.
func judge(t *testing.T, formula *cnf.Formula, proof string) string {
	conversion, err := Convert(t.Context(), formula, iotest.OneByteReader(strings.NewReader(proof)), "p")
	switch err.(type) {
	case nil:
	case *Broken:
		return "broken: " + err.Error()
	case *Unsupported:
		return "unsupported: " + err.Error()
	default:
		return "error: " + err.Error()
	}
	header := certificate.NewHeader(certificate.KindSolution, formula)
	if err := proofs.Check(t.Context(), formula, &certificate.Solution{Header: header, Status: certificate.StatusUnsatisfiable, Refutation: conversion.Refutation}); err != nil {
		t.Fatalf("the conversion of %q is rejected: %v", proof, err)
	}
	return "holds: " + conversion.Format
}

func TestExamples(t *testing.T) {
	for _, example := range examples {
		if got := judge(t, mustRead(t, cube), example.proof); !strings.HasPrefix(got, example.want) {
			t.Errorf("%s: got %q, want %q", example.name, got, example.want)
		}
	}
	for _, dimacs := range []string{"p cnf 1 2\n1 0\n0\n", "p cnf 2 3\n1 0\n-1 2 0\n-2 -1 0\n"} {
		if got := judge(t, mustRead(t, dimacs), "0\n"); got != "holds: DRUP" {
			t.Errorf("%q: %s", dimacs, got)
		}
	}
}

func TestAFailureToReadIsNoRefutation(t *testing.T) {
	failure := errors.New("the disk is gone")
	_, err := Convert(t.Context(), mustRead(t, cube), iotest.ErrReader(failure), "p")
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

// naivelyFollows is unit propagation with no data structure.
func naivelyFollows(clauses [][]cnf.Literal, lemma []cnf.Literal) bool {
	isFalse := map[cnf.Literal]bool{}
	for _, l := range lemma {
		if isFalse[l] = true; isFalse[-l] {
			return true
		}
	}
	for before := -1; before != len(isFalse); {
		before = len(isFalse)
		for _, clause := range clauses {
			left := slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return isFalse[l] }))))
			if len(left) == 0 {
				return true
			} else if len(left) == 1 {
				isFalse[-left[0]] = true
			}
		}
	}
	return false
}

func TestDRUPAgreesWithNaivePropagation(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(7, 1)), map[bool]int{}
	clause := func(variables, length int) (literals []cnf.Literal) {
		for range length {
			literals = append(literals, cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
		return literals
	}
	for round := range 300 {
		var clauses [][]cnf.Literal
		for range 40 {
			clauses = append(clauses, clause(7, 3))
		}
		formula, _ := cnf.New(7, clauses)
		var proof bytes.Buffer
		want := "broken: the proof ends"
		for line, tries := 1, 0; tries < 150 && !naivelyFollows(clauses, nil); tries++ {
			// Variables 8 and 9 are the proof's own.
			lemma := clause(9, 1+random.IntN(3))
			follows := naivelyFollows(clauses, lemma)
			if follows || round%3 == 0 && tries > 8 {
				fmt.Fprintln(&proof, strings.Trim(fmt.Sprint(lemma), "[]"), 0)
				if !follows {
					want = fmt.Sprintf("broken: line %d:", line)
					break
				}
				clauses, line = append(clauses, lemma), line+1
			}
		}
		if naivelyFollows(clauses, nil) {
			want = "holds"
		}
		got := judge(t, formula, proof.String())
		// A step that does not follow may still be RAT, and then the proof goes on.
		isRAT := strings.Contains(want, "line") && (strings.HasPrefix(got, "unsupported") || strings.HasPrefix(got, "broken: the proof ends"))
		if !strings.HasPrefix(got, want) && !isRAT {
			t.Fatalf("round %d: got %q, want %q", round, got, want)
		}
		outcomes[want == "holds"]++
	}
	if outcomes[true] < 50 || outcomes[false] < 50 {
		t.Errorf("the rounds are one-sided: %v", outcomes)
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

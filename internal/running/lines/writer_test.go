package lines

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestNumbersAreSpelledAsByStrconv(t *testing.T) {
	for _, around := range []int{0, math.MaxInt32 - 1100} {
		for number := around; number < around+1100; number++ {
			for _, signed := range []int{number, -number} {
				if got := string(AppendNumber(nil, int32(signed))); got != strconv.Itoa(signed) {
					t.Fatalf("%d is spelled %s", signed, got)
				}
			}
		}
	}
}

func TestOnlyWholeLinesArePassedOn(t *testing.T) {
	const lemma = `{"lemma":[1,-2],"id":7,"hints":[]}` + "\n"
	var text strings.Builder
	w := &Writer{Output: &text}
	w.Lemma(7, []cnf.Literal{1, -2}, nil)
	Number(w, "part", 1)
	w.Flush()
	if text.String() != lemma {
		t.Errorf("wrote %s", &text)
	}
	List(w, "reuse", []int32{3, 4})
	w.EndLine()
	err := w.End(certificate.EndLimit, big.NewInt(5))
	if err != nil || text.String() != lemma+`{"part":1,"reuse":[3,4]}`+"\n"+`{"end":"limit","models":"5"}`+"\n" {
		t.Errorf("wrote %s, with the error %v", &text, err)
	}
}

var errFull = errors.New("the disk is full")

type failingOutput struct{ writes int }

func (f *failingOutput) Write([]byte) (int, error) {
	f.writes++
	return 0, errFull
}

func TestNothingFollowsAFailedWrite(t *testing.T) {
	output := &failingOutput{}
	w := &Writer{Output: output}
	w.Lemma(1, nil, nil)
	w.Flush()
	if err := w.End(certificate.EndComplete, new(big.Int)); err != errFull || output.writes != 1 {
		t.Errorf("got %v after %d writes", err, output.writes)
	}
}

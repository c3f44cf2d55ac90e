package golden_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/memory"
)

// An endless input repeats a text.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(buffer []byte) (int, error) {
	count := copy(buffer, e.text[e.at:])
	e.at = (e.at + count) % len(e.text)
	return count, nil
}

func lineOf(document certificate.Document) string {
	var text bytes.Buffer
	_ = certificate.Write(&text, document) // a buffer cannot fail
	return text.String()
}

// roomFor returns options with no limit on work, and a cap that far above what is in use.
func roomFor(more int64) proofs.Options {
	var use runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&use)
	return proofs.Options{MaxWork: 1 << 62, MaxMemory: 2*int64(use.HeapAlloc) + more}
}

func TestLimitOnMemoryCannotBeBoughtOff(t *testing.T) {
	wide, _ := cnf.New(60_000, nil)
	shares := lineOf(&certificate.Count{Header: certificate.NewHeader(certificate.KindCount, wide), Each: true}) + `{"parts":0}`
	blanks := &endless{text: strings.Repeat(" ", 1<<12)}
	for name, input := range map[string]io.Reader{
		"derived numbers": strings.NewReader(shares),
		"one long value":  io.MultiReader(strings.NewReader("{"), blanks),
		"many objects":    strings.NewReader(`{"verdicts":[` + strings.Repeat("{},", 500_000) + "{}]}"),
	} {
		_, err := proofs.Verify(t.Context(), wide, input, roomFor(16<<20))
		if !errors.Is(err, proofs.ErrUnfinished) || !errors.Is(err, memory.ErrTooMuch) {
			t.Errorf("%s: got %.200v", name, err)
		}
	}
}

func TestLimitOnTimeIsLookedAtWhileTextIsRead(t *testing.T) {
	formula, _ := cnf.New(1, nil)
	header := lineOf(&certificate.Refutation{Header: certificate.NewHeader(certificate.KindRefutation, formula)})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{strings.Repeat("\n", 1<<12), `{"delete":[]}`} {
		_, err := proofs.Verify(ended, formula, io.MultiReader(strings.NewReader(header), &endless{text: text}), proofs.Options{})
		if !errors.Is(err, proofs.ErrUnfinished) || !errors.Is(err, context.Canceled) {
			t.Errorf("%.20q: got %v", text, err)
		}
	}
	// Files that are stopped before they are known are not rejected for being no shards.
	unread := proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(&endless{text: "    "}), nil }}
	if _, err := proofs.VerifyShards(ended, formula, []proofs.Source{unread, unread}, proofs.Options{}); !errors.Is(err, proofs.ErrUnfinished) {
		t.Errorf("two files: got %v", err)
	}
}

func TestLimitOnWorkCoversPairsOfImplicates(t *testing.T) {
	formula, _ := cnf.New(2, [][]cnf.Literal{{2}})
	var implicates []certificate.Lemma
	for _, literals := range slices.Repeat([][]cnf.Literal{{2}, {1, 2}, {-1, 2}}, 300) {
		implicates = append(implicates, certificate.Lemma{Literals: literals, Hints: []cnf.ClauseID{1}})
	}
	verdict := certificate.NewVerdict(certificate.ClassSLUR, certificate.SLURImplicates{Implicates: implicates})
	text := lineOf(&certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: []certificate.Verdict{verdict}})
	for work, expected := range map[int64]error{1_000_000: proofs.ErrUnfinished, 10_000_000: nil} {
		if _, err := proofs.Verify(t.Context(), formula, strings.NewReader(text), proofs.Options{MaxWork: work}); !errors.Is(err, expected) {
			t.Errorf("with the work %d: got %v", work, err)
		}
	}
}

package refutation

import (
	"encoding/binary"
	"slices"

	"github.com/satcert/satcert/internal/running/spool"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// blockBytes is about how much of a journal is read back at a time.
const blockBytes = 1 << 20

// A Journal collects the lemmas of a search that may run for long. They wait in a
// temporary file, so memory does not grow with them. An ID may be used again, and
// then means the later lemma. A journal must be closed.
type Journal struct {
	first, largest cnf.ClauseID
	// A block is a run of records in 32-bit words: the literals, the hints, how many
	// there are of each, and the ID. So it reads from its end.
	block   []byte
	earlier spool.Spool
	starts  []int64 // of the earlier blocks
}

// NewJournal returns an empty journal for lemmas of the formula.
func NewJournal(formula *cnf.Formula) *Journal {
	first := cnf.ClauseID(formula.Clauses() + 1)
	return &Journal{first: first, largest: first}
}

// Close removes the temporary file.
func (j *Journal) Close() { j.earlier.Close() }

// Lemma copies a lemma, whose ID is past the formula's.
func (j *Journal) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	if len(j.block) >= blockBytes {
		j.starts = append(j.starts, j.earlier.Size())
		j.earlier.Append(j.block)
		j.block = j.block[:0]
	}
	j.largest = max(j.largest, id)
	j.block = appendWords(j.block, literals...)
	j.block = appendWords(j.block, hints...)
	j.block = appendWords(j.block, int32(len(literals)), int32(len(hints)), int32(id))
}

// Forget keeps the lemmas, since later ones may rest on them.
func (j *Journal) Forget([]cnf.ClauseID) {}

func appendWords[T ~int32](block []byte, words ...T) []byte {
	for _, word := range words {
		block = binary.LittleEndian.AppendUint32(block, uint32(word))
	}
	return block
}

func readWords[T ~int32](into []T, words []byte) []T {
	for ; len(words) > 0; words = words[4:] {
		into = append(into, T(binary.LittleEndian.Uint32(words)))
	}
	return into
}

// Finish is as for a Log. The journal is used up.
func (j *Journal) Finish(empty cnf.ClauseID) ([]certificate.Lemma, error) {
	if empty < j.first {
		return []certificate.Lemma{{Literals: []cnf.Literal{}, Hints: []cnf.ClauseID{empty}}}, nil
	}
	t := newTrimmer(j.first, j.largest, empty)
	t.takeFrom(j.block)
	end := j.earlier.Size()
	for _, start := range slices.Backward(j.starts) {
		j.block = slices.Grow(j.block[:0], int(end-start))[:end-start]
		if _, err := j.earlier.ReadAt(j.block, start); err != nil {
			return nil, err
		}
		t.takeFrom(j.block)
		end = start
	}
	return t.inOrder(), nil
}

// A trimmer meets the lemmas from last to first, and keeps those that are needed.
type trimmer struct {
	first    cnf.ClauseID
	isNeeded []bool // by ID from first on, of the next lemma that it meets with that ID
	lemmas   []certificate.Lemma
	ids      []cnf.ClauseID
	literals pool[cnf.Literal]
	hints    pool[cnf.ClauseID]
}

func newTrimmer(first, largest, empty cnf.ClauseID) *trimmer {
	t := &trimmer{first: first, isNeeded: make([]bool, largest-first+1)}
	t.isNeeded[empty-first] = true
	return t
}

func (t *trimmer) takeFrom(block []byte) {
	takeWords := func(count int32) (words []byte) {
		start := len(block) - 4*int(count)
		block, words = block[:start], block[start:]
		return words
	}
	var trailer []int32
	var literals []cnf.Literal
	var hints []cnf.ClauseID
	for len(block) > 0 {
		trailer = readWords(trailer[:0], takeWords(3))
		hintWords, literalWords, id := takeWords(trailer[1]), takeWords(trailer[0]), cnf.ClauseID(trailer[2])
		if t.isNeeded[id-t.first] {
			literals, hints = readWords(literals[:0], literalWords), readWords(hints[:0], hintWords)
			t.keep(id, certificate.Lemma{Literals: t.literals.keep(literals), Hints: t.hints.keep(hints)})
		}
	}
}

func (t *trimmer) keep(id cnf.ClauseID, lemma certificate.Lemma) {
	t.isNeeded[id-t.first] = false
	for _, hint := range lemma.Hints {
		if hint >= t.first {
			t.isNeeded[hint-t.first] = true
		}
	}
	t.lemmas = append(t.lemmas, lemma)
	t.ids = append(t.ids, id)
}

// inOrder numbers the kept lemmas on from the formula's last clause.
func (t *trimmer) inOrder() []certificate.Lemma {
	slices.Reverse(t.lemmas)
	slices.Reverse(t.ids)
	numbers := make([]cnf.ClauseID, len(t.isNeeded))
	for index, lemma := range t.lemmas {
		for at, hint := range lemma.Hints {
			if hint >= t.first {
				lemma.Hints[at] = numbers[hint-t.first]
			}
		}
		numbers[t.ids[index]-t.first] = t.first + cnf.ClauseID(index)
	}
	return t.lemmas
}

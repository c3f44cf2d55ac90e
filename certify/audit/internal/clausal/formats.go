package clausal

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/scan"
)

// A family is a proof system, by the name that Proof.Format gives it.
type family string

const (
	dratFamily family = "drat"
	lratFamily family = "lrat"
	fratFamily family = "frat"
)

// A format is how a proof is written.
type format struct {
	family family
	binary bool
	// plainIDs marks the binary LRAT of CaDiCaL's first versions to write it, in
	// which a new clause's ID has no sign bit.
	plainIDs bool
}

func (f format) String() string {
	name := strings.ToUpper(string(f.family))
	if f.binary {
		return "binary " + name
	}
	return name
}

func (f format) open(input io.Reader, name string) source {
	if f.binary {
		return newBinarySource(input, name, f)
	}
	return &textSource{Scanner: scan.NewScanner(input, name), family: f.family}
}

// The start of a proof is kept, to tell its format and to read it again. It grows
// while it adds no clause, as deletions look the same in several formats.
const (
	shortestStart = 1 << 18
	longestStart  = 1 << 28
)

// A proofFile can be read again as long as no reading has gone past its start.
type proofFile struct {
	start   []byte
	rest    io.Reader // nil if the start is the whole file
	isSpent bool
	formats []format // those that it could be in, the likeliest first
}

var errSpent = errors.New("the proof cannot be read again")

func readStart(proof Proof) (*proofFile, error) {
	wanted := family(proof.Format)
	if !slices.Contains([]family{"", dratFamily, lratFamily, fratFamily}, wanted) {
		return nil, fmt.Errorf("there is no proof format %.40q; the formats are drat, lrat and frat", wanted)
	}
	file := &proofFile{rest: proof.Input}
	var start bytes.Buffer
	for length, isTold := shortestStart, false; !isTold && file.rest != nil && length <= longestStart; length *= 2 {
		if _, err := io.CopyN(&start, file.rest, int64(length-start.Len())); err == io.EOF {
			file.rest = nil
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", proof.Name, err)
		}
		file.start = start.Bytes()
		file.formats, isTold = formatsOf(file.start, proof.Formula.Clauses())
	}
	if wanted != "" {
		only := format{family: wanted, binary: file.formats[0].binary}
		file.formats = slices.DeleteFunc(file.formats, func(f format) bool { return f.family != wanted })
		if len(file.formats) == 0 {
			file.formats = []format{only}
		}
	}
	return file, nil
}

// reader reads the file from its first byte. Past the start it fails with errSpent,
// if an earlier reader has been there.
func (p *proofFile) reader() io.Reader {
	if p.rest == nil {
		return bytes.NewReader(p.start)
	} else if p.isSpent {
		return io.MultiReader(bytes.NewReader(p.start), readerFunc(func([]byte) (int, error) { return 0, errSpent }))
	}
	return io.MultiReader(bytes.NewReader(p.start), readerFunc(func(buffer []byte) (int, error) {
		p.isSpent = true
		return p.rest.Read(buffer)
	}))
}

type readerFunc func([]byte) (int, error)

func (r readerFunc) Read(buffer []byte) (int, error) { return r(buffer) }

// formatsOf also reports whether more of the proof could not change the order.
func formatsOf(start []byte, clauses int) (formats []format, isTold bool) {
	if len(start) == 0 || !strings.Contains("ado", string(start[:1])) {
		return textFormats(start)
	}
	// Text has no zero byte, and every binary step ends in one.
	if bytes.IndexByte(start, 0) >= 0 {
		return binaryFormats(start, clauses)
	}
	formats, isTold = textFormats(start)
	isBeyondText := func(b byte) bool { return b >= 0x80 }
	return formats, isTold && !slices.ContainsFunc(start[:min(len(start), 1<<10)], isBeyondText)
}

// textFormats looks at the first step: in LRAT it is "ID d …" or has two lists.
func textFormats(start []byte) (formats []format, isTold bool) {
	drat, lrat, frat := format{family: dratFamily}, format{family: lratFamily}, format{family: fratFamily}
	text := textSource{Scanner: scan.NewScanner(bytes.NewReader(start), "")}
	if !text.seek() {
		return []format{drat, lrat}, false
	}
	switch string(text.Word()) {
	case "o", "a":
		return []format{frat}, true
	case "d", "0":
		return []format{drat}, true
	}
	for text.HasWord() {
		word := string(text.Word())
		if word == "d" || word == "0" && text.HasWord() && text.Initial() != 'c' {
			return []format{lrat, drat}, true
		} else if word == "0" {
			break
		}
	}
	return []format{drat, lrat}, text.NextLine()
}

// binaryFormats orders the readings by how far they get, as nothing marks the format.
// A wrong reading soon meets a step with no mark, or with an ID that the formula has
// taken. Of equals, the more demanding one is first, unless it has negative hints:
// that is what DRAT's mark a looks like when read as LRAT.
func binaryFormats(start []byte, clauses int) (formats []format, isTold bool) {
	if start[0] == 'o' {
		return []format{{family: fratFamily, binary: true}}, true
	}
	formats = []format{{lratFamily, true, false}, {lratFamily, true, true}, {dratFamily, true, false}}
	reach, hasAddition := map[format]int64{}, false
	for _, f := range formats {
		trial := newBinarySource(bytes.NewReader(start), "", f)
		var s step
		var doubt int64
		for trial.next(&s) == nil && (f.family == dratFamily || s.action == deletes || s.id > int64(clauses)) {
			if len(s.hints) > 0 && s.hints[0] < 0 {
				doubt = 1
			}
			reach[f], hasAddition = trial.offset()-doubt, hasAddition || s.action == adds
			// A lone addition at the very end may be cut short in another reading.
			isTold = isTold || s.action == adds && 2*trial.offset() < int64(len(start))
		}
	}
	if !hasAddition {
		slices.Reverse(formats) // only DRAT may leave out its empty clause
	}
	slices.SortStableFunc(formats, func(a, b format) int { return cmp.Compare(reach[b], reach[a]) })
	return formats, isTold
}

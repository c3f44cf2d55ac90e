package verification

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"os"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
)

// An opening is what a certificate's first object says of its place among other files.
// Nothing rests on it, as the verifier reads the object again.
type opening struct {
	Kind  certificate.Kind
	Shard *struct{}
	Skip  string
}

// A run is files of one kind that may be parts of one answer.
type run struct {
	kind    certificate.Kind
	sources []proofs.Source
	isCut   bool // some file is a shard, or goes on from another
}

// groups yields the files that are checked together: each that stands alone, and then the
// shards of each kind.
func groups(set *files.Set, paths []string) iter.Seq[[]proofs.Source] {
	return func(yield func([]proofs.Source) bool) {
		if len(paths) == 1 {
			yield(sourcesOf(set, paths))
			return
		}
		var runs []run
		for index, path := range paths {
			source, first := peek(set, path)
			if first.Shard == nil && first.Kind != certificate.KindListing {
				if !yield([]proofs.Source{source}) {
					return
				}
				continue
			}
			place := slices.IndexFunc(runs, func(r run) bool { return r.kind == first.Kind })
			if place < 0 {
				place, runs = len(runs), append(runs, run{kind: first.Kind})
			}
			r := &runs[place]
			r.sources = append(r.sources, source)
			r.isCut = r.isCut || first.Shard != nil || first.Skip != ""
			// The writer of a pipe may wait for it to be read before it starts on the next file.
			if rest := paths[index+1:]; !isRegular(path) && len(rest) > 0 {
				r.sources, r.isCut = append(r.sources, sourcesOf(set, rest)...), true
				break
			}
		}
		yieldRuns(runs, yield)
	}
}

func yieldRuns(runs []run, yield func([]proofs.Source) bool) {
	for _, r := range runs {
		size := 1
		if r.isCut {
			size = len(r.sources)
		}
		for sources := range slices.Chunk(r.sources, size) {
			if !yield(sources) {
				return
			}
		}
	}
}

func sourcesOf(set *files.Set, paths []string) (sources []proofs.Source) {
	for _, path := range paths {
		sources = append(sources, proofs.Source{Name: files.Name(path), Open: func() (io.ReadCloser, error) { return set.OpenStream(path) }})
	}
	return sources
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return path != files.Standard && err == nil && info.Mode().IsRegular()
}

// longestOpening is far above the header of any shard.
const longestOpening = 64 << 20

// peek reads a file's opening, and returns a source that still has all of the file. A file
// that cannot be read stands alone, and its check then says why.
func peek(set *files.Set, path string) (proofs.Source, opening) {
	source := sourcesOf(set, []string{path})[0]
	input, err := source.Open()
	if err != nil {
		source.Open = func() (io.ReadCloser, error) { return nil, err }
		return source, opening{}
	}
	var seen bytes.Buffer
	text := bufio.NewReader(io.TeeReader(io.LimitReader(input, longestOpening), &seen))
	_, _ = text.ReadString('{') // which passes a byte order mark, and fails again below if there is no object
	_ = text.UnreadByte()
	var first opening
	if json.UnmarshalDecode(jsontext.NewDecoder(text), &first, json.MatchCaseInsensitiveNames(true)) != nil {
		first = opening{}
	}
	if isRegular(path) {
		input.Close() // there may be more shards than can be open at once
		return source, first
	}
	source.Open = func() (io.ReadCloser, error) {
		return struct {
			io.Reader
			io.Closer
		}{io.MultiReader(&seen, input), input}, nil
	}
	return source, first
}

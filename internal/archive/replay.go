package archive

import (
	"fmt"
	"io"
	"os"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs"
)

// The paths at which a Case has its formulas.
const (
	FormulaPath = "the formula"
	AgainstPath = "the old version"
)

// A Case is an entry as it is put to the verifier.
type Case struct {
	// Files holds the entry's stored inputs, and opens nothing else.
	Files      *files.Set
	HasAgainst bool
	Flags      []string
	// Certificates has one certificate, or the shards of one run.
	Certificates       []proofs.Source
	AgainstCertificate []proofs.Source
	// IsWholeRun is set if the certificates must hold every shard. A shard is otherwise judged alone.
	IsWholeRun bool
	// Size is that of the largest certificate, in bytes.
	Size int64
}

// A Proof is what the certificates of a Case establish.
type Proof struct {
	Answer Answer
	// Summary is the answer in a line of today's words. It is never stored.
	Summary string
	// Share is set for a shard that is checked without the others.
	Share *Share
}

// A Checker verifies a Case. Its error wraps proofs.ErrUnfinished if a limit has stopped it.
type Checker func(Case) (Proof, error)

// A store is the folder of an archive or of a draft. No link leads out of it.
type store struct{ *os.Root }

// caseOf takes the entry's own certificate, unless it is given the shards of a run.
func (s store) caseOf(entry Entry, shards ...Digest) Case {
	if shards == nil {
		shards = []Digest{entry.Certificate}
	}
	posed := Case{Files: &files.Set{Intercept: s.inputsOf(entry)}, HasAgainst: entry.Against != nil, Flags: entry.Flags}
	source := func(digest Digest) proofs.Source {
		posed.Size = max(posed.Size, s.sizeOf(digest))
		return proofs.Source{Name: digest.path(), Open: func() (io.ReadCloser, error) { return s.Open(digest.path()) }}
	}
	for _, digest := range shards {
		posed.Certificates = append(posed.Certificates, source(digest))
	}
	if entry.AgainstCertificate != "" {
		posed.AgainstCertificate = []proofs.Source{source(entry.AgainstCertificate)}
	}
	return posed
}

func (s store) sizeOf(digest Digest) int64 {
	info, err := s.Stat(digest.path())
	if err != nil {
		return 0 // opening it says why
	}
	return info.Size()
}

func (s store) inputsOf(entry Entry) files.Interceptor {
	return func(place files.Place, _ func() (*files.Raw, error)) (*files.Raw, error) {
		input, isStored := entry.Formula, true
		if place.Path == AgainstPath {
			input = *entry.Against
		}
		if place.Import != "" {
			input, isStored = input.Imports[place.Import]
		}
		if !isStored {
			return nil, fmt.Errorf("the record has no import %s", place.Import)
		}
		file, err := s.Open(input.SHA256.path())
		if err != nil {
			return nil, err
		}
		return &files.Raw{Reader: file, Closer: file, Name: input.Name}, nil
	}
}

package archive

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"os"
	"path/filepath"
)

// A draft is the folder in which a run works, inside the archive and laid out like it.
type draft string

func newDraft(archive string) draft {
	return draft(filepath.Join(archive, draftPrefix+rand.Text()[:12]))
}

func (d draft) at(path string) string { return filepath.Join(string(d), filepath.FromSlash(path)) }

// A spool is a file that is named by its digest once it is whole.
type spool struct {
	draft draft
	file  *os.File
	hash  hash.Hash
}

func (d draft) newSpool() (*spool, error) {
	file, err := os.Create(d.at(rand.Text()))
	return &spool{d, file, sha256.New()}, err
}

func (s *spool) Write(text []byte) (int, error) {
	s.hash.Write(text)
	return s.file.Write(text)
}

func (s *spool) finish() (Digest, error) {
	digest := Digest(hex.EncodeToString(s.hash.Sum(nil)))
	if err := cmp.Or(s.file.Sync(), s.file.Close()); err != nil {
		return "", err
	}
	return digest, place(s.file.Name(), s.draft.at(digest.path()), digest)
}

// keep stores all that the input has.
func (d draft) keep(input io.Reader) (Digest, error) {
	kept, err := d.newSpool()
	if err != nil {
		return "", err
	}
	if _, err := io.Copy(kept, input); err != nil {
		kept.file.Close()
		return "", err
	}
	return kept.finish()
}

// place moves a file to the name that its digest gives it. Whoever else puts a file there puts
// the same bytes, so runs need no lock. A damaged file is replaced, and a sound one is left
// alone, as another run may have it open.
func place(from, to string, digest Digest) error {
	if info, err := os.Lstat(to); err == nil && info.Mode().IsRegular() {
		if found, _ := hashFile(os.Open(to)); found == digest {
			return nil
		}
	}
	return os.Rename(from, to)
}

// hashFile closes the file that has just been opened.
func hashFile(file *os.File, err error) (Digest, error) {
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return "", err
	}
	return Digest(hex.EncodeToString(sum.Sum(nil))), nil
}

// A move is one step of publishing.
type move struct {
	from, to string
	digest   Digest
}

// prepare writes the record into the draft, and returns the moves that publish it. The record
// goes last. Until then it waits in the draft, where it accounts for the files that have gone
// ahead, should the run be killed.
func (d draft) prepare(run predicate) (moves []move, err error) {
	text, err := run.text()
	if err != nil {
		return nil, err
	}
	record, err := d.newSpool()
	if err != nil {
		return nil, err
	}
	_, err = record.Write(text)
	if err = cmp.Or(err, record.file.Sync(), record.file.Close()); err != nil {
		return nil, err
	}
	archive := filepath.Dir(string(d))
	for _, needed := range run.parts() {
		moves = append(moves, move{d.at(needed.digest.path()), filepath.Join(archive, needed.digest.path()), needed.digest})
	}
	moves = append(moves, move{d.at(draftRecord), filepath.Join(archive, recordName(run.Command, text)), digestOf(text)})
	return moves, os.Rename(record.file.Name(), d.at(draftRecord))
}

func (m move) make() error {
	if err := os.MkdirAll(filepath.Dir(m.to), 0o777); err != nil {
		return err
	}
	return place(m.from, m.to, m.digest)
}

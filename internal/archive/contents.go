package archive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/satcert/satcert/internal/files"
)

// contents is what an archive's folder holds.
type contents struct {
	store
	// stored has a function for each regular file with the name of a digest. It says what is wrong with the file.
	stored  map[Digest]func() error
	records []string
	drafts  []string
	// strangers are whatever has no place in an archive, each with the reason.
	strangers []Result
}

func isDraft(entry fs.DirEntry) bool {
	return entry.IsDir() && strings.HasPrefix(entry.Name(), draftPrefix)
}

// list follows no link. It reads files/ first, then the drafts, and records/ last, which is the
// way that a record travels. So every file that it sees has its record in one of the two, even
// while other runs are adding theirs.
func (s store) list() (found *contents, waiting map[Digest]bool) {
	found, waiting = &contents{store: s, stored: map[Digest]func() error{}}, map[Digest]bool{}
	found.walk(filesFolder)
	top, err := fs.ReadDir(s.FS(), ".")
	if err != nil {
		found.refuse(".", cannotRead(err))
	}
	for _, entry := range top {
		switch name := entry.Name(); {
		case isDraft(entry):
			found.drafts = append(found.drafts, name)
			for _, needed := range s.draftParts(name) {
				waiting[needed.digest] = true
			}
		case name != filesFolder && name != recordsFolder:
			found.walk(name)
		}
	}
	found.walk(recordsFolder)
	return found, waiting
}

// draftParts returns nothing for a run that had not begun to publish.
func (s store) draftParts(draft string) []part {
	text, _ := s.readRecord(path.Join(draft, draftRecord))
	run, err := parseRecord(text)
	if err != nil {
		return nil
	}
	return run.parts()
}

func (c *contents) walk(top string) {
	info, err := c.Lstat(top)
	if errors.Is(err, fs.ErrNotExist) {
		return
	} else if err == nil && !info.IsDir() {
		c.sort(top, info.Mode())
		return
	}
	_ = fs.WalkDir(c.FS(), top, func(name string, entry fs.DirEntry, err error) error { // each failure is noted
		if err != nil {
			c.refuse(name, cannotRead(err))
		} else if !entry.IsDir() {
			c.sort(name, entry.Type())
		}
		return nil
	})
}

func (c *contents) sort(name string, mode fs.FileMode) {
	folder, base := path.Dir(name), path.Base(name)
	switch digest := Digest(base); {
	case !mode.IsRegular():
		c.refuse(name, errNotRegular)
	case folder == filesFolder && digest.isValid():
		c.stored[digest] = sync.OnceValue(func() error { return c.compare(digest) })
	case folder == recordsFolder && path.Ext(base) == ".json":
		c.records = append(c.records, name)
	default:
		c.refuse(name, errInNoRecord)
	}
}

var errNotRegular = errors.New("this is a link or a special file, and an archive holds only regular files")

func cannotRead(err error) error { return fmt.Errorf("cannot read it: %w", files.Cause(err)) }

func (c *contents) refuse(name string, reason error) {
	c.strangers = append(c.strangers, Result{Outcome: Rejected, Path: name, Reason: reason})
}

func (s store) compare(digest Digest) error {
	found, err := hashFile(s.Open(digest.path()))
	if err != nil {
		return fmt.Errorf("cannot be read: %w", files.Cause(err))
	}
	if found != digest {
		return errors.New("has been changed")
	}
	return nil
}

// faults names each file of a record that is missing or changed.
func (c *contents) faults(run *predicate) (faults []string) {
	for _, needed := range run.parts() {
		if err := c.check(needed.digest); err != nil {
			faults = append(faults, fmt.Sprintf("%s (%s) %v", needed.digest.path(), needed.label, err))
		}
	}
	return faults
}

func (c *contents) check(digest Digest) error {
	if check, isListed := c.stored[digest]; isListed {
		return check()
	}
	if info, err := c.Lstat(digest.path()); err != nil || !info.Mode().IsRegular() {
		return errors.New("is missing")
	}
	return c.compare(digest) // a run has added it since the list was made
}

// readRecord opens only a regular file, as a pipe would make it wait.
func (s store) readRecord(name string) ([]byte, error) {
	info, err := s.Lstat(name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errNotRegular
	case info.Size() > longestRecord:
		return nil, errLongRecord
	}
	file, err := s.Open(name)
	if err != nil {
		return nil, cannotRead(err)
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, longestRecord))
}

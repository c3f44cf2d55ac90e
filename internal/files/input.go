// Package files opens inputs however they were saved, and writes outputs whole
// or not at all.
package files

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"

	"github.com/satcert/satcert/internal/running/lazy"
)

// Standard is the path that means standard input or standard output.
const Standard = "-"

// A Set is the files of one command. It knows its inputs, so that no output
// replaces one. It is safe for concurrent use.
type Set struct {
	Stdin  io.Reader
	Stdout io.Writer
	// MaxUnpacked, if positive, replaces the default bound on an archive's contents.
	MaxUnpacked int64
	// Stopped, if set, reports whether the run has been cut short, so that its outputs may be partial.
	Stopped func() bool
	// Warn, if set, is told of each earlier file that is kept under another name, and of a doubtful path.
	Warn func(text string)
	// OnRead, if set, is told how many bytes of an input have been read. A pipe's size is 0.
	OnRead func(name string, done, size int64)
	// Revisions, if set, reads the formulas that are named as REV:PATH.
	Revisions Revisions
	// Intercept, if set, stands between the set and every input.
	Intercept Interceptor

	mutex     sync.Mutex
	inputs    []fs.FileInfo
	outputs   []*Output
	stdinUsed bool

	hasWarnedOfBackslash atomic.Bool
}

// An Input is the text of a file: unpacked, and in an encoding that extends ASCII.
type Input struct {
	io.Reader
	// Name is what messages call the input.
	Name    string
	closers []io.Closer
	archive *archive // the innermost, or nil
}

// Name returns what messages call the file at this path.
func Name(path string) string {
	if path == Standard {
		return "standard input"
	}
	return path
}

var formulaName = lazy.Regexp(`(?i)\.(cnf|dimacs|qdimacs)(\.(gz|bz2|xz|lzma|zst))?$`)

// IsFormulaName reports whether a file of this name is taken for a formula.
func IsFormulaName(name string) bool { return formulaName().MatchString(name) }

// A Place says which input is meant: the file at Path or, if Import is set, the file that
// it imports by that path from its own folder.
type Place struct{ Path, Import string }

// An Interceptor gives the bytes of an input. It may call open for those that are at the place now.
type Interceptor func(place Place, open func() (*Raw, error)) (*Raw, error)

// A Raw is the bytes of an input as they were saved.
type Raw struct {
	io.Reader
	// Closer is nil for what needs no closing.
	Closer io.Closer
	// Name is what messages call the input.
	Name string
	// Commit is set for a file that comes from git.
	Commit string
}

// Open opens a file that will be held in memory.
func (s *Set) Open(path string) (*Input, error) {
	return s.open(Place{Path: path}, heldRatio, s.openFile)
}

// OpenStream opens a file that is read in one pass, such as a certificate. Lists
// of models pack very well, so it may unpack to much more.
func (s *Set) OpenStream(path string) (*Input, error) {
	return s.open(Place{Path: path}, streamRatio, s.openFile)
}

// OpenFormula is Open for a path that may also be REV:PATH.
func (s *Set) OpenFormula(path string) (*Input, error) {
	if _, _, is := InRevision(path); is {
		return s.open(Place{Path: path}, heldRatio, s.openInRevision)
	}
	return s.Open(path)
}

// OpenImport is Open for a file that a model names by a path with slashes. It opens only a
// regular file within the model's folder, whatever links lie on the way, and in the model's revision.
func (s *Set) OpenImport(model, path string) (*Input, error) {
	if _, _, is := InRevision(model); is {
		return s.open(Place{model, path}, heldRatio, s.openInRevision)
	}
	return s.open(Place{model, path}, heldRatio, s.openWithin)
}

func (s *Set) openFile(place Place) (*Raw, error) {
	if place.Path == Standard {
		if err := s.takeStdin(); err != nil {
			return nil, err
		}
		return s.noteInput(&Raw{Reader: s.Stdin, Name: Name(place.Path)})
	}
	file, err := os.Open(Locate(place.Path))
	if err != nil {
		return nil, CannotOpen(place.Path, err)
	}
	return s.noteInput(&Raw{Reader: file, Closer: file, Name: place.Path})
}

func (s *Set) open(place Place, ratio int64, openRaw func(Place) (*Raw, error)) (_ *Input, err error) {
	var raw *Raw
	if s.Intercept == nil {
		raw, err = openRaw(place)
	} else {
		raw, err = s.Intercept(place, func() (*Raw, error) { return openRaw(place) })
	}
	if err != nil {
		return nil, err
	}
	input := &Input{Reader: raw.Reader, Name: raw.Name, closers: []io.Closer{raw}}
	s.watch(input)
	if err := input.unpack(s.MaxUnpacked, ratio); err != nil {
		input.Close()
		return nil, fmt.Errorf("%s: %w", input.Name, err)
	}
	input.Reader = decode(bufio.NewReader(input.Reader), ratio == streamRatio)
	return input, nil
}

// Close releases the file.
func (r *Raw) Close() error {
	if r.Closer == nil {
		return nil
	}
	return r.Closer.Close()
}

func (s *Set) takeStdin() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.stdinUsed {
		return errors.New("standard input can be given only once")
	}
	s.stdinUsed = true
	return nil
}

// noteInput keeps outputs off the file, and refuses a directory.
func (s *Set) noteInput(raw *Raw) (*Raw, error) {
	file, isFile := raw.Reader.(*os.File)
	if !isFile {
		return raw, nil
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = errors.New("this is a directory, not a file")
	}
	if err != nil {
		raw.Close()
		return nil, fmt.Errorf("%s: %w", raw.Name, err)
	}
	if info.Mode().IsRegular() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.inputs = append(s.inputs, info)
	}
	return raw, nil
}

func (s *Set) watch(input *Input) {
	if s.OnRead == nil {
		return
	}
	var done, size int64
	if file, isFile := input.Reader.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	source := input.Reader
	input.Reader = readerFunc(func(buffer []byte) (int, error) {
		count, err := source.Read(buffer)
		done += int64(count)
		s.OnRead(input.Name, done, size)
		return count, err
	})
}

type readerFunc func([]byte) (int, error)

func (r readerFunc) Read(buffer []byte) (int, error) { return r(buffer) }

// Close releases the file. A failure to read has shown before this.
func (i *Input) Close() error {
	for _, closer := range i.closers {
		closer.Close()
	}
	return nil
}

// describe words a failure with the user's path, not that of a temporary file.
func describe(path, action string, err error) error {
	return fmt.Errorf("%s: cannot %s: %w", path, action, Cause(err))
}

// Cause strips a failure of the system call's name and paths.
func Cause(err error) error {
	if pathError, isPathError := errors.AsType[*fs.PathError](err); isPathError {
		return pathError.Err
	} else if linkError, isLinkError := errors.AsType[*os.LinkError](err); isLinkError {
		return linkError.Err
	}
	return err
}

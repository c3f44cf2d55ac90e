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

// Open opens a file that will be held in memory, such as a formula.
func (s *Set) Open(path string) (*Input, error) { return s.open(path, heldRatio) }

// OpenStream opens a file that is read in one pass, such as a certificate. Lists
// of models pack very well, so it may unpack to much more.
func (s *Set) OpenStream(path string) (*Input, error) { return s.open(path, streamRatio) }

func (s *Set) open(path string, ratio int64) (*Input, error) {
	input := &Input{Reader: s.Stdin, Name: Name(path)}
	if path == Standard {
		if err := s.takeStdin(); err != nil {
			return nil, err
		}
	} else {
		file, err := os.Open(Locate(path))
		if err != nil {
			return nil, CannotOpen(path, err)
		}
		input.Reader, input.closers = file, []io.Closer{file}
	}
	return s.prepare(input, ratio)
}

func (s *Set) prepare(input *Input, ratio int64) (*Input, error) {
	err := s.noteInput(input)
	if err == nil {
		s.watch(input)
		err = input.unpack(s.MaxUnpacked, ratio)
	}
	if err != nil {
		input.Close()
		return nil, fmt.Errorf("%s: %w", input.Name, err)
	}
	input.Reader = decode(bufio.NewReader(input.Reader), ratio == streamRatio)
	return input, nil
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

func (s *Set) noteInput(input *Input) error {
	file, isFile := input.Reader.(*os.File)
	if !isFile {
		return nil
	}
	info, err := file.Stat()
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("this is a directory, not a file")
	case !info.Mode().IsRegular():
		return nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.inputs = append(s.inputs, info)
	return nil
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
	return fmt.Errorf("%s: cannot %s: %w", path, action, cause(err))
}

// cause strips a failure of the system call's name and paths.
func cause(err error) error {
	if pathError, isPathError := errors.AsType[*fs.PathError](err); isPathError {
		return pathError.Err
	} else if linkError, isLinkError := errors.AsType[*os.LinkError](err); isLinkError {
		return linkError.Err
	}
	return err
}

package files

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// An Output is a file that takes its place only on Commit. Until then it is
// written beside it under a temporary name. A device or a pipe is written directly.
type Output struct {
	set     *Set
	path    string
	target  string // the path with its links followed
	writer  io.Writer
	packer  io.WriteCloser
	file    *os.File
	copy    Copy
	direct  bool
	partial bool
	done    atomic.Bool
}

// Create starts the output at the path, packed if the name ends in .gz or .zst.
// Open the inputs first. For the empty path it returns nil, which discards.
func (s *Set) Create(path string) (*Output, error) {
	if path == "" {
		return nil, nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	o := &Output{path: "standard output", target: Standard, writer: s.Stdout, direct: true}
	var existing fs.FileInfo
	if path != Standard {
		existing, _ = os.Stat(path) // if it cannot be seen, creating it says why
		o = &Output{path: path, target: resolve(path), direct: existing != nil && !existing.Mode().IsRegular()}
	}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case existing != nil && slices.ContainsFunc(s.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, existing) }):
		return nil, fmt.Errorf("%s: this is an input, and is never overwritten; name another output", path)
	case (!o.direct || path == Standard) && slices.ContainsFunc(s.outputs, func(other *Output) bool { return other.target == o.target && !other.done.Load() }):
		return nil, fmt.Errorf("%s: two outputs cannot go to the same place", o.path)
	case extension == ".xz" || extension == ".bz2":
		return nil, fmt.Errorf("%s: outputs are packed only as .gz or .zst", path)
	case path != Standard:
		if err := o.open(existing, extension); err != nil {
			o.discard()
			return nil, describe(path, "write", err)
		}
		s.WarnOfBackslash(path)
	}
	o.set = s
	s.outputs = append(slices.DeleteFunc(s.outputs, func(other *Output) bool { return other.done.Load() }), o)
	return o, nil
}

// A Copy is a second place for an output's content, which it gets unpacked.
type Copy interface {
	io.Writer
	Commit() error
}

// CreateCopied is Create for an output that also goes to the copy, unless that is nil.
func (s *Set) CreateCopied(path string, copy Copy) (*Output, error) {
	o, err := s.Create(path)
	if err != nil || copy == nil {
		return o, err
	}
	if o == nil {
		o = &Output{writer: io.Discard}
	}
	o.copy = copy
	return o, nil
}

// resolve follows links, so that a link stays a link, even one whose file was set aside.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if target, err := os.Readlink(path); err == nil && filepath.IsAbs(target) {
		path = target
	} else if err == nil {
		path = filepath.Join(resolve(filepath.Dir(path)), target)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (o *Output) open(existing fs.FileInfo, extension string) (err error) {
	if o.direct {
		o.file, err = os.OpenFile(o.path, os.O_WRONLY, 0)
	} else {
		temporary := filepath.Join(filepath.Dir(o.target), ".satcert-"+rand.Text()[:10]+".partial")
		if o.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && existing != nil {
			err = o.file.Chmod(existing.Mode().Perm())
		}
	}
	if o.writer = o.file; err != nil {
		return err
	}
	switch extension {
	case ".gz":
		o.packer = gzip.NewWriter(o.file)
	case ".zst":
		o.packer, err = zstd.NewWriter(o.file)
	default:
		return nil
	}
	o.writer = o.packer
	return err
}

// IsStandard reports whether the output goes to standard output.
func (o *Output) IsStandard() bool { return o != nil && o.target == Standard }

func (o *Output) Write(text []byte) (int, error) {
	if o == nil {
		return len(text), nil
	}
	if o.copy != nil {
		if _, err := o.copy.Write(text); err != nil {
			return 0, err
		}
	}
	count, err := o.writer.Write(text)
	if err != nil && !o.IsStandard() {
		err = describe(o.path, "write", err)
	}
	return count, err
}

// Commit puts the file in its place. A partial one first keeps the file that was there.
func (o *Output) Commit() error {
	if o == nil {
		return nil
	}
	err := o.commitFile()
	if err == nil && o.copy != nil {
		err = o.copy.Commit()
	}
	return err
}

func (o *Output) commitFile() (err error) {
	if o.file == nil {
		return nil
	}
	if o.packer != nil {
		err = o.packer.Close()
	}
	if err == nil && !o.direct {
		err = o.file.Sync()
	}
	if err = cmp.Or(err, o.file.Close()); err == nil && !o.direct {
		err = o.keepReplaced()
	}
	if err == nil && !o.direct {
		err = os.Rename(o.file.Name(), o.target)
	}
	if o.done.Store(err == nil); err != nil {
		return describe(o.path, "write", err)
	}
	return nil
}

// Fill has write give the whole content, and commits it. It does nothing for nil.
func (o *Output) Fill(write func(io.Writer) error) error {
	if o == nil {
		return nil
	}
	var failure error
	// Whatever write wraps round a failure of the file, the plain failure is clearer.
	err := write(writerFunc(func(text []byte) (count int, err error) {
		count, err = o.Write(text)
		failure = cmp.Or(failure, err)
		return count, err
	}))
	if err = cmp.Or(failure, err); err != nil {
		return err
	}
	return o.Commit()
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(text []byte) (int, error) { return w(text) }

func (o *Output) discard() {
	if o.file != nil && !o.done.Load() {
		if o.file.Close(); !o.direct {
			os.Remove(o.file.Name())
		}
	}
}

// Discard removes what is left of the outputs that were not committed.
func (s *Set) Discard() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, o := range s.outputs {
		o.discard()
	}
}

// Abandon removes the temporary files for a process that is about to die. It leaves them
// open, so that no writer fails first, and does not wait for a Create, which a pipe may block.
func (s *Set) Abandon() {
	if !s.mutex.TryLock() {
		return
	}
	defer s.mutex.Unlock()
	for _, o := range s.outputs {
		if o.file != nil && !o.direct && !o.done.Load() {
			os.Remove(o.file.Name())
		}
	}
}

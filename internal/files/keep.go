package files

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MarkPartial says that the output holds less than was asked for, as when a budget has
// run out. Commit then keeps the file that it replaces, as it does once the set is Stopped.
func (o *Output) MarkPartial() {
	if o != nil {
		o.partial = true
	}
}

// keepReplaced saves a whole answer from being replaced by a part of one.
func (o *Output) keepReplaced() error {
	isPartial := o.partial || o.set.Stopped != nil && o.set.Stopped()
	if !isPartial || !o.hasEarlier() || sameContent(o.target, o.file.Name()) {
		return nil
	}
	kept, err := o.moveEarlier()
	if err != nil {
		return fmt.Errorf("the earlier file could not be kept, so it is not replaced: %w", Cause(err))
	}
	o.set.warn("%s: this run was stopped early, so the earlier file is kept as %s", o.path, kept)
	return nil
}

// SetAsideUnmade moves away the earlier file at each output that was created and not
// committed, where it would pass for this run's.
func (s *Set) SetAsideUnmade() (failure error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, o := range s.outputs {
		if !o.done.Load() {
			failure = cmp.Or(o.setAside(), failure)
		}
	}
	return failure
}

// SetAside does so for one output that this run will not write, though it goes on.
func (s *Set) SetAside(path string) error {
	return (&Output{set: s, path: path, target: resolve(path)}).setAside()
}

func (o *Output) setAside() error {
	if !o.hasEarlier() {
		return nil
	}
	kept, err := o.moveEarlier()
	if err != nil {
		return describe(o.path, "move away the earlier file, which this run has not written", err)
	}
	o.set.warn("%s: this run has not written it, so the earlier file is moved to %s", o.path, kept)
	return nil
}

func (s *Set) warn(format string, arguments ...any) {
	if s.Warn != nil {
		s.Warn(fmt.Sprintf(format, arguments...))
	}
}

// hasEarlier passes over an empty file, which holds no answer and is how a script reserves
// a name, and over the file that the shell has opened for this run, as /dev/stdout may be.
func (o *Output) hasEarlier() bool {
	if o.direct {
		return false
	}
	earlier, err := os.Stat(o.target)
	if err != nil || !earlier.Mode().IsRegular() || earlier.Size() == 0 {
		return false
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, earlier) {
			return false
		}
	}
	return true
}

// moveEarlier gives the file the first free name of NAME.1, NAME.2 and so on. The number
// comes last, so that a pattern such as *.json does not take the file for a fresh one.
func (o *Output) moveEarlier() (kept string, err error) {
	name := o.path
	if info, err := os.Lstat(name); err != nil || info.Mode()&fs.ModeSymlink != 0 {
		name = o.target
	}
	for number := 1; ; number++ {
		kept = fmt.Sprint(name, ".", number)
		// Creating the name first reserves it against another run.
		reserved, err := os.OpenFile(kept, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return "", err
		}
		reserved.Close()
		if err = os.Rename(name, kept); err != nil {
			os.Remove(kept)
		}
		return kept, err
	}
}

func sameContent(path, otherPath string) bool {
	info, err := os.Stat(path)
	otherInfo, otherErr := os.Stat(otherPath)
	if err != nil || otherErr != nil || info.Size() != otherInfo.Size() {
		return false
	}
	digest := digestOf(path)
	return digest != "" && digest == digestOf(otherPath)
}

// digestOf returns nothing for a file that cannot be read.
func digestOf(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return string(hash.Sum(nil))
}

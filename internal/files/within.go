package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// OpenWithin is Open for a path that a file has named. It opens only a regular file within
// the folder, whatever links lie on the way.
func (s *Set) OpenWithin(folder, path string) (*Input, error) {
	name := filepath.Join(folder, path)
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, describe(folder, "open", err)
	}
	defer root.Close()
	info, err := root.Stat(path)
	_, isOfSystem := errors.AsType[syscall.Errno](err)
	switch {
	case err != nil && !isOfSystem && !errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s leads out of the model's folder, or through a link by an absolute path", name)
	case err != nil:
		return nil, describe(name, "open", err)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a regular file", name)
	}
	file, err := root.Open(path)
	if err != nil {
		return nil, describe(name, "open", err)
	}
	return s.prepare(&Input{Reader: file, Name: name, closers: []io.Closer{file}}, heldRatio)
}

package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// openWithin opens an import on the disk.
func (s *Set) openWithin(place Place) (*Raw, error) {
	folder, path := filepath.Dir(Locate(place.Path)), filepath.FromSlash(place.Import)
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
	return s.noteInput(&Raw{Reader: file, Closer: file, Name: name})
}

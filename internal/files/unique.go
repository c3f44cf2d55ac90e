package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteUnique writes a file whole or not at all, and replaces none. It returns the first
// of STEM.EXT, STEM-2.EXT and so on that was free or already had the same content.
func WriteUnique(stem, extension string, write func(io.Writer) error) (string, error) {
	var set Set
	defer set.Discard()
	// The content decides the name, so it is first written under one of its own.
	draft := filepath.Join(filepath.Dir(stem), ".satcert-"+rand.Text()[:10]+".partial")
	output, err := set.Create(draft)
	if err != nil {
		return "", err
	}
	if err := output.Fill(write); err != nil {
		return "", err
	}
	defer os.Remove(draft)
	for number, path := 1, stem+extension; ; number, path = number+1, fmt.Sprint(stem, "-", number+1, extension) {
		// Creating the name first reserves it against another run.
		reserved, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			if sameContent(path, draft) {
				return path, nil
			}
			continue
		} else if err != nil {
			return "", describe(path, "write", err)
		}
		reserved.Close()
		if err := os.Rename(draft, path); err != nil {
			os.Remove(path)
			return "", describe(path, "write", err)
		}
		return path, nil
	}
}

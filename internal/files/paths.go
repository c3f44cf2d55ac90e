package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/running/lazy"
)

// Locate returns the path of an input as this system spells it. Backslashes are taken for
// separators, as on Windows, only if nothing has the name as written and that finds something.
func Locate(path string) string {
	if !strings.Contains(path, `\`) || exists(path) {
		return path
	}
	if slashed := strings.ReplaceAll(path, `\`, "/"); exists(slashed) {
		return slashed
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// A drive or a server may follow the directory of the file that names the path.
var windowsRoot = lazy.Regexp(`(^|/)([A-Za-z]:[\\/]|\\\\)`)

// CannotOpen words the failure to open an input, with the cause if its spelling is one.
func CannotOpen(path string, err error) error {
	isMissing := errors.Is(err, fs.ErrNotExist)
	err = describe(path, "open", err)
	switch isForeign := filepath.Separator != '\\'; {
	case !isMissing:
	case strings.ContainsFunc(path, func(r rune) bool { return !unicode.IsPrint(r) }):
		return fmt.Errorf(`%w; the path holds an unprintable character, which is what a backslash makes between double quotes; write it with "/"`, err)
	case isForeign && windowsRoot().MatchString(path):
		return fmt.Errorf("%w; the path starts at a Windows drive or server, so no reading of backslashes finds it here; use a relative path", err)
	case isForeign && strings.Contains(path, `\`):
		return fmt.Errorf(`%w, even with "/" for each backslash`, err)
	}
	return err
}

// MakeFolderFor makes the folders that lead to an output.
func MakeFolderFor(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return describe(path, "write", err)
	}
	return nil
}

// WarnOfBackslash tells once of an output that is not in the folder which Windows would
// take it for. The name stands, since it is a lawful one.
func (s *Set) WarnOfBackslash(path string) {
	if filepath.Separator != '\\' && strings.Contains(path, `\`) && !s.hasWarnedOfBackslash.Swap(true) {
		s.warn(`%s: a backslash in an output's path is part of a name here; write "/" after a folder`, path)
	}
}

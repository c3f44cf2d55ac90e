package formulas

import (
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/satcert/satcert/internal/files"
)

// A Found is a formula to read, or a place that could not be searched for any.
type Found struct {
	Path string
	Err  error
}

// KeptFor returns the formula of which a golden suite keeps an earlier version at this path, or "".
func KeptFor(path string) string {
	for _, suffix := range []string{".products.cnf", ".earlier.cnf"} {
		if formula, isKept := strings.CutSuffix(path, suffix); isKept && HasFormulaName(formula) {
			return formula
		}
	}
	return ""
}

// In returns the formulas under a folder, in the order of their paths, and the number
// of other files. It leaves out what is hidden or kept, and follows no link to a folder below the top.
// A file that is named as WCNF counts as another unless it is asked for.
func In(folder string, withSoftClauses bool) (found []Found, passedOver int) {
	top := folder + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error { // each failure is in the list
		format, _ := byExtension(path)
		switch isHidden := path != top && strings.HasPrefix(filepath.Base(path), "."); {
		case err != nil:
			path = filepath.Clean(path)
			found = append(found, Found{path, files.CannotOpen(path, err)})
		case isHidden && entry.IsDir():
			return fs.SkipDir
		case isHidden || entry.IsDir():
		case KeptFor(path) != "":
		case isReadInFolder(path) && (withSoftClauses || !format.traits().HasSoftClauses):
			found = append(found, Found{Path: path})
		default:
			passedOver++
		}
		return nil
	})
	return found, passedOver
}

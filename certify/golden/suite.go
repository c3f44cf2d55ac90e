// Package golden keeps a directory of formulas with their certificates, and tells
// a changed answer from a changed proof.
package golden

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/formats/lazy"
)

// A Case is a formula and the certificates stored beside it.
type Case struct {
	Formula string
	Stored  []File
}

// A File is the place of one certificate: FORMULA.QUESTION.json, possibly packed.
type File struct {
	Question Question
	Path     string
}

var certificateName = lazy.Regexp(`^(.+)\.([a-z-]+)\.jsonl?(\.gz|\.zst)?$`)

// Find returns the cases under a directory, in the order of their paths. A case
// whose formula is gone is listed too, so that its certificates do not pass unseen.
// A file .goldenignore at the top lists patterns of paths to leave out.
func Find(directory string) ([]Case, error) {
	if info, err := os.Stat(directory); err != nil {
		return nil, files.CannotOpen(directory, err)
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s: this is not a directory", directory)
	}
	ignored, err := readIgnored(filepath.Join(directory, ignoreFile))
	if err != nil {
		return nil, err
	}
	stored := map[string][]File{}
	var formulas []string
	// The separator has a link to the directory followed.
	err = filepath.WalkDir(directory+string(filepath.Separator), func(found string, entry fs.DirEntry, err error) error {
		relative, _ := filepath.Rel(directory, found)
		switch parts := certificateName().FindStringSubmatch(found); {
		case err != nil || relative == ".":
			return err
		case strings.HasPrefix(entry.Name(), ".") || ignored(filepath.ToSlash(relative)):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir():
		case files.IsFormulaName(found):
			formulas = append(formulas, found)
		case parts != nil && files.IsFormulaName(parts[1]):
			formulas, stored[parts[1]] = append(formulas, parts[1]), append(stored[parts[1]], File{Question(parts[2]), found})
		}
		return nil
	})
	slices.Sort(formulas)
	var cases []Case
	for _, formula := range slices.Compact(formulas) {
		cases = append(cases, Case{formula, stored[formula]})
	}
	return cases, err
}

// Files returns the stored certificates, and then the places of those that should
// be there too: the added ones, and the ones that every such formula has.
func (c Case) Files(isQuantified bool, added []Question) []File {
	all := slices.Clone(c.Stored)
	has := func(question Question) bool {
		return slices.ContainsFunc(all, func(file File) bool { return file.Question == question })
	}
	var wanted []Question
	if isQuantified {
		wanted, added = []Question{questionSolution}, nil
	} else if !has(questionAllClasses) && !slices.Contains(added, questionAllClasses) {
		wanted = []Question{questionClassification}
	}
	if !isQuantified && len(c.Stored)+len(added) == 0 {
		wanted = append(wanted, questionEnumeration)
	}
	for _, question := range append(wanted, added...) {
		if !has(question) {
			all = append(all, c.placeOf(question))
		}
	}
	return all
}

// placeOf returns where a new certificate goes.
func (c Case) placeOf(question Question) File {
	definition, _ := question.find() // Compare refuses an unknown one
	return File{question, c.Formula + "." + string(question) + cmp.Or(definition.extension, ".json")}
}

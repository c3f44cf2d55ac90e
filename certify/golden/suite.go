// Package golden keeps a directory of formulas with their certificates, and tells
// a changed answer from a changed proof.
package golden

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/running/lazy"
)

// A Case is a formula and the certificates stored beside it.
type Case struct {
	Formula string
	Stored  []File
}

// A File is the place of one certificate: FORMULA.QUESTION.json, possibly packed. That of
// the question products holds a formula, and ends in .cnf.
type File struct {
	Question Question
	Path     string
}

var certificateName = lazy.Regexp(`^(.+)\.([a-z-]+)\.jsonl?(\.gz|\.zst)?$`)

// earlierSuffix ends the name of a formula that is kept though its products are not asked for.
const earlierSuffix = ".earlier.cnf"

// Find returns the cases under a directory, in the order of their paths. A case
// whose formula is gone is listed too, so that its certificates do not pass unseen.
// A file .goldenignore at the top lists patterns of paths to leave out.
//
// A suite that has only what releases for DIMACS alone wrote may have other formats beside
// it, such as the sources of its formulas. Find passes over those, and FindAll does not.
func Find(directory string) ([]Case, error) {
	cases, isForDIMACS, err := find(directory)
	if isForDIMACS {
		cases = slices.DeleteFunc(cases, func(c Case) bool { return !files.IsFormulaName(c.Formula) })
	}
	return cases, err
}

// FindAll is Find with the formulas of every format.
func FindAll(directory string) ([]Case, error) {
	cases, _, err := find(directory)
	return cases, err
}

func find(directory string) (cases []Case, isForDIMACS bool, err error) {
	if info, err := os.Stat(directory); err != nil {
		return nil, false, files.CannotOpen(directory, err)
	} else if !info.IsDir() {
		return nil, false, fmt.Errorf("%s: this is not a directory", directory)
	}
	ignored, err := readIgnored(filepath.Join(directory, ignoreFile))
	if err != nil {
		return nil, false, err
	}
	found := &finding{stored: map[string][]File{}}
	// The separator has a link to the directory followed.
	err = filepath.WalkDir(directory+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch relative, _ := filepath.Rel(directory, path); {
		case err != nil || relative == ".":
			return err
		case strings.HasPrefix(entry.Name(), ".") || ignored(filepath.ToSlash(relative)):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir():
			found.add(path)
		}
		return nil
	})
	for _, formula := range slices.Sorted(maps.Keys(found.stored)) {
		cases = append(cases, Case{formula, found.stored[formula]})
	}
	return cases, found.hasCertificates && !found.hasNewFiles, err
}

// A finding gathers the files of a suite.
type finding struct {
	stored          map[string][]File // by formula
	hasCertificates bool
	hasNewFiles     bool // such as no release for DIMACS alone wrote
}

func (f *finding) add(path string) {
	if formula := formulas.KeptFor(path); formula != "" {
		f.hasNewFiles = true
		if path != formula+earlierSuffix {
			f.addCertificate(formula, File{questionProducts, path})
		}
		return
	}
	switch parts := certificateName().FindStringSubmatch(path); {
	case formulas.IsFormula(path):
		f.stored[path] = nil // its name sorts before those of its certificates
	case parts == nil:
	case files.IsFormulaName(parts[1]), formulas.HasFormulaName(parts[1]) && Question(parts[2]).Validate() == nil:
		f.addCertificate(parts[1], File{Question(parts[2]), path})
	}
}

func (f *finding) addCertificate(formula string, file File) {
	f.stored[formula] = append(f.stored[formula], file)
	f.hasCertificates = true
	f.hasNewFiles = f.hasNewFiles || !files.IsFormulaName(formula)
}

// Files returns the stored certificates, and then the places of those that should
// be there too: the added ones, and the ones that every such formula has.
func (c Case) Files(isQuantified bool, added []Question) []File {
	all := slices.Clone(c.Stored)
	has := func(question Question) bool {
		return slices.ContainsFunc(all, func(file File) bool { return file.Question == question })
	}
	asked := slices.Clone(added)
	for _, file := range c.Stored {
		asked = append(asked, file.Question)
	}
	// A formula that is only linted is meant to change, so nothing else of it is pinned.
	isOnlyLinted := slices.Equal(slices.Compact(asked), []Question{questionLint})
	var wanted []Question
	if isQuantified {
		wanted, added = []Question{questionSolution}, nil
	} else if !isOnlyLinted && !has(questionAllClasses) && !slices.Contains(added, questionAllClasses) {
		wanted = []Question{questionClassification}
	}
	if !isQuantified && len(c.Stored)+len(added) == 0 {
		wanted = append(wanted, questionEnumeration)
	}
	// A formula with no classification is new to the suite, even if its owner has stored some certificates.
	if !isQuantified && !isOnlyLinted && !has(questionClassification) && !has(questionAllClasses) {
		wanted = append(wanted, questionProducts)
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

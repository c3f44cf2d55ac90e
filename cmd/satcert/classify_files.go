package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/messages/words"
)

// A foundFile is a formula to read, or a place that could not be searched for any.
type foundFile struct {
	path string
	err  error
}

// findFormulas puts the formulas under each folder in its place, in the order of their paths.
func findFormulas(session *cli.Session, arguments []string) (found []foundFile, hasFolder bool) {
	for _, argument := range arguments {
		if info, err := os.Stat(argument); err != nil || !info.IsDir() || argument == files.Standard {
			found = append(found, foundFile{path: argument})
			continue
		}
		inside, passedOver := searchFolder(argument)
		const rule = "a formula's name ends in .cnf, .dimacs or .qdimacs, and may have a packer's suffix"
		if len(inside) == 0 {
			inside = []foundFile{{argument, fmt.Errorf("%s: there is no formula in this directory; %s", argument, rule)}}
		} else if passedOver > 0 {
			session.Note(fmt.Sprintf("%s: passing over %s; %s", argument, words.Count(passedOver, "other file"), rule))
		}
		found, hasFolder = append(found, inside...), true
	}
	return found, hasFolder
}

// searchFolder leaves out what is hidden, and follows no link to a folder below the top.
func searchFolder(folder string) (found []foundFile, passedOver int) {
	top := folder + string(filepath.Separator)
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error { // each failure is in the list
		switch isHidden := path != top && strings.HasPrefix(filepath.Base(path), "."); {
		case err != nil:
			path = filepath.Clean(path)
			found = append(found, foundFile{path, files.CannotOpen(path, err)})
		case isHidden && entry.IsDir():
			return fs.SkipDir
		case isHidden || entry.IsDir():
		case files.IsFormulaName(path):
			found = append(found, foundFile{path: path})
		default:
			passedOver++
		}
		return nil
	})
	return found, passedOver
}

// placeIn returns where in the folder a formula's certificate goes, or nothing without a folder.
// The place depends on no other formula, so one run never takes another formula's from an earlier run.
func placeIn(folder, formula string) string {
	if folder == "" {
		return ""
	}
	if formula == files.Standard {
		formula = "standard-input"
	} else if absolute, err := filepath.Abs(formula); err == nil && !filepath.IsLocal(formula) {
		formula = strings.TrimPrefix(absolute, filepath.VolumeName(absolute))
	}
	return filepath.Join(folder, formula) + ".classification.json"
}

func refuseSharedPlaces(folder string, inputs []foundFile) error {
	owners := map[string]string{}
	for _, input := range inputs {
		place := placeIn(folder, input.path)
		if owner, isTaken := owners[place]; isTaken && folder != "" {
			return fmt.Errorf("%s: the certificates of %s and %s would both go here; give each formula once", place, owner, input.path)
		}
		owners[place] = input.path
	}
	return nil
}

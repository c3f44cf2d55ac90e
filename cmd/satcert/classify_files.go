package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/messages/words"
)

// findFormulas puts the formulas under each folder in its place, in the order of their paths.
func findFormulas(session *cli.Session, arguments []string, withSoftClauses bool) (found []formulas.Found, hasFolder bool) {
	for _, argument := range arguments {
		if info, err := os.Stat(argument); err != nil || !info.IsDir() || argument == files.Standard {
			found = append(found, formulas.Found{Path: argument})
			continue
		}
		inside, passedOver := formulas.In(argument, withSoftClauses)
		const rule = "a formula's name ends in .cnf, .dimacs, .qdimacs, .uvl or another input format's ending, and may have a packer's suffix"
		if len(inside) == 0 {
			inside = []formulas.Found{{Path: argument, Err: fmt.Errorf("%s: there is no formula in this directory; %s", argument, rule)}}
		} else if passedOver > 0 {
			session.Note(fmt.Sprintf("%s: passing over %s; %s", argument, words.Count(passedOver, "other file"), rule))
		}
		found, hasFolder = append(found, inside...), true
	}
	return found, hasFolder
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

func refuseSharedPlaces(folder string, inputs []formulas.Found) error {
	owners := map[string]string{}
	for _, input := range inputs {
		place := placeIn(folder, input.Path)
		if owner, isTaken := owners[place]; isTaken && folder != "" {
			return fmt.Errorf("%s: the certificates of %s and %s would both go here; give each formula once", place, owner, input.Path)
		}
		owners[place] = input.Path
	}
	return nil
}

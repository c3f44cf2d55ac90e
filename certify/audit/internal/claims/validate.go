package claims

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/schemas"
)

// doesNotFit is for a mistake that has no words of its own.
const doesNotFit = "this does not fit the schema of claims files"

func (f *File) validate(document []byte) error {
	const mostListed = 20
	violations, err := schemas.Validate("claims", document)
	if err != nil {
		return f.defect(1, doesNotFit)
	}
	var defects []*cnf.Defect
	for _, violation := range violations {
		defects = append(defects, &cnf.Defect{File: f.name, Line: max(f.places[pathKey(violation.Path)].line, 1), Cause: inWords(violation)})
	}
	slices.SortFunc(defects, func(a, b *cnf.Defect) int {
		return cmp.Or(a.Line-b.Line, strings.Compare(a.Cause, b.Cause))
	})
	var mistakes []error
	for _, defect := range defects[:min(len(defects), mostListed)] {
		mistakes = append(mistakes, defect)
	}
	return errors.Join(mistakes...)
}

// inWords puts the validator's terms, which are JSON's, into those of a claims file.
func inWords(violation schemas.Violation) string {
	path, cause := violation.Path, violation.Cause
	subject := "the file"
	if len(path) == 2 {
		subject = "an entry"
	} else if len(path) > 0 {
		subject = fmt.Sprintf("%.60q", path[len(path)-1])
	}
	switch expected, _, _ := strings.Cut(strings.TrimPrefix(cause, "Invalid type. Expected: "), ","); {
	case strings.HasPrefix(cause, "Additional property") && len(path) == 1:
		return fmt.Sprintf(`unknown key %s; the only key at the top is "claims"`, subject)
	case strings.HasPrefix(cause, "Additional property"):
		return fmt.Sprintf("unknown key %s; the keys are %s", subject, entryKeys())
	case strings.HasSuffix(cause, " is required"):
		return fmt.Sprintf("%s needs the key %q", subject, strings.TrimSuffix(cause, " is required"))
	case len(path) == 3 && path[2] == "count":
		return subject + " must be a whole number, in at most a million decimal digits"
	case len(path) == 3 && path[2] == "status":
		return subject + " must be sat or unsat"
	case len(path) == 3 && path[2] == "proof-format":
		return subject + " must be drat, lrat or frat"
	case len(path) >= 3 && path[2] == "assume":
		return `"assume" must be a literal or a list of literals, each a number or a name`
	case len(path) >= 3 && path[2] == "configurations":
		return `"configurations" must be a path or a list of paths, each of a file or a folder`
	case len(path) == 3 && path[2] == "classes":
		return subject + " must list classes, or give true or false for each"
	case expected == "boolean":
		return subject + " must be true or false"
	case expected == "array":
		return subject + " must be a list"
	case expected == "object":
		return subject + " must hold keys with values"
	case expected == "string" || strings.HasPrefix(cause, "String length"):
		return subject + " must be a file's path"
	}
	return subject + ": " + doesNotFit
}

package golden

import (
	"bytes"
	"maps"
	"os"
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A suite keeps the version of each formula that its certificates were made for, as convert writes
// it. That is the file of the question products, or else one whose name ends in earlierSuffix.

func readKept(text []byte) (*cnf.Formula, error) {
	return cnf.Read(bytes.NewReader(text), cnf.ReadOptions{Name: "the kept formula"})
}

// keptVersions passes over a file that cannot be read. What needs it then says that it cannot tell.
func (c Case) keptVersions() (kept []*cnf.Formula) {
	for _, path := range []string{c.placeOf(questionProducts).Path, c.Formula + earlierSuffix} {
		text, err := os.ReadFile(path)
		if err != nil {
			continue
		}
		if formula, err := readKept(text); err == nil {
			kept = append(kept, formula)
		}
	}
	return kept
}

// keepVersion stores the formula of a case that does not ask for its products, if the numbers in
// its certificates could not be read without it after a change.
func (c checker) keepVersion(certificates []File) error {
	isNeeded := versions.HasNames(c.formula) || slices.ContainsFunc(certificates, namesClauses)
	isKept := slices.ContainsFunc(c.kept, func(kept *cnf.Formula) bool { return isUnchanged(kept, c.formula) })
	if !isNeeded || isKept {
		return nil
	}
	var text bytes.Buffer
	if certify.Convert(&text, c.formula) != nil {
		return nil // a later comparison says that it cannot tell
	}
	return replace(c.Formula+earlierSuffix, text.Bytes())
}

func namesClauses(file File) bool {
	definition, _ := file.Question.find()
	return definition.namesClauses
}

func isUnchanged(kept, current *cnf.Formula) bool {
	before, _ := kept.Projection()
	now, _ := current.Projection() // convert has read both
	showsTheSame := slices.Equal(before, now) && (before == nil) == (now == nil) && maps.Equal(kept.Layer().Marked, current.Layer().Marked)
	return identify(kept) == identify(current) && showsTheSame
}

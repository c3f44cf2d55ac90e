package verification

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// OldVersion is the flag that gives a diff its second formula.
type OldVersion struct {
	Against string `placeholder:"OLD" predictor:"file" help:"The old version, if the certificate is a diff. The formula is then the new one."`
}

// ReadWith reads a formula and its old version, which is nil if the flag is not given.
func (o OldVersion) ReadWith(session *cli.Session, path string) (older, formula *cnf.Formula, err error) {
	if o.Against != "" {
		return ReadVersions(session, o.Against, path)
	}
	formula, err = session.ReadFormula(path)
	return nil, formula, err
}

// ReadVersions reads the two formulas of a diff.
func ReadVersions(session *cli.Session, oldPath, newPath string) (older, newer *cnf.Formula, err error) {
	if older, newer, err = session.ReadVersions(oldPath, newPath); err != nil {
		return nil, nil, err
	}
	return older, newer, reviewVersions(session, older, newer)
}

// reviewVersions refuses or warns where a true diff could mislead.
func reviewVersions(session *cli.Session, older, newer *cnf.Formula) error {
	both := older.Layer().File + " and " + newer.Layer().File
	join, err := versions.New(older, newer)
	if err != nil {
		return fmt.Errorf("%s: %w", both, err)
	}
	if l := assumedOnlyIn(older, newer); l != 0 {
		return fmt.Errorf("%s: --assume: %s has another number in the new version; give names", both, words.Literal(older, l))
	}
	if l := assumedOnlyIn(newer, older); l != 0 {
		return fmt.Errorf("%s: --assume: %s has another number in the old version; give names", both, words.Literal(newer, l))
	}
	for _, version := range []versions.Version{join.Old, join.New} {
		if nameless := changes.Nameless(version.Source, version.LeftOut); nameless != nil {
			warning := fmt.Sprintf("%s: without a name of their own, these are not compared: %s", version.Source.Layer().File, words.Variables(version.Source, nameless))
			if err := session.WarnOfInput(warning); err != nil {
				return err
			}
		}
	}
	return nil
}

// assumedOnlyIn returns an assumption that the other version lacks by name, or 0.
func assumedOnlyIn(own, other *cnf.Formula) cnf.Literal {
	for _, l := range own.Assumptions() {
		isSame := func(theirs cnf.Literal) bool {
			return (theirs > 0) == (l > 0) && other.Name(theirs.Variable()) == own.Name(l.Variable())
		}
		if !slices.ContainsFunc(other.Assumptions(), isSame) {
			return l
		}
	}
	return 0
}

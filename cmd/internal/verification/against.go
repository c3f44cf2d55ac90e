package verification

import (
	"cmp"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/cnf"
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
	warnings, err := verdicts.ReviewVersions(older, newer)
	for _, warning := range warnings {
		err = cmp.Or(err, session.WarnOfInput(warning))
	}
	return older, newer, err
}

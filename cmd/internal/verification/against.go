package verification

import (
	"cmp"
	"errors"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/cnf"
)

// Renaming is the flag that says which features of two versions are the same, though their names differ.
type Renaming struct {
	Rename []string `question:"" sep:"none" placeholder:"OLD=NEW" help:"Say that the feature OLD of the old version is called NEW in the new one. May be repeated. Other flags then use the new name. Give the same flag to verify the certificate."`
	// Renamed is what the flag means, once the versions are read.
	Renamed names.Renamings `kong:"-"`
}

// ErrRenameAlone refuses the flag where there is only one version.
var ErrRenameAlone = errors.New("--rename goes with --against, which gives the old version")

// OldVersion has the flags that give a diff its second formula.
type OldVersion struct {
	Against string `placeholder:"OLD" predictor:"file" help:"The old version, if the certificate comes from diff. Give the new version as the formula."`
	Renaming
}

// ReadWith reads a formula and its old version, which is nil if the flag is not given.
func (o *OldVersion) ReadWith(session *cli.Session, path string) (older, formula *cnf.Formula, err error) {
	if o.Against != "" {
		return o.ReadVersions(session, o.Against, path)
	}
	if o.Rename != nil {
		return nil, nil, ErrRenameAlone
	}
	formula, err = session.ReadFormula(path)
	return nil, formula, err
}

// ReadVersions reads two versions to compare. The old one is given the new names of the features that are renamed.
func (r *Renaming) ReadVersions(session *cli.Session, oldPath, newPath string) (older, newer *cnf.Formula, err error) {
	if older, newer, r.Renamed, err = session.ReadVersions(oldPath, newPath, r.Rename); err != nil {
		return nil, nil, err
	}
	warnings, err := verdicts.ReviewVersions(older, newer)
	for _, warning := range warnings {
		err = cmp.Or(err, session.WarnOfInput(warning))
	}
	return older, newer, err
}

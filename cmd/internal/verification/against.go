package verification

import (
	"cmp"
	"errors"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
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
func (o *OldVersion) ReadWith(session *cli.Session, path string, certificates ...string) (older, formula *cnf.Formula, err error) {
	if o.Against != "" {
		return o.ReadVersions(session, o.Against, path, certificates...)
	}
	if o.Rename != nil {
		return nil, nil, ErrRenameAlone
	}
	formula, err = session.ReadFormula(path)
	return nil, formula, err
}

// ReadVersions reads two versions to compare, or to check these certificates against. The old one
// is given the new one's names for the features that are renamed, and its spelling of accents.
func (r *Renaming) ReadVersions(session *cli.Session, oldPath, newPath string, certificates ...string) (older, newer *cnf.Formula, err error) {
	if older, newer, r.Renamed, err = session.ReadVersions(oldPath, newPath, r.Rename); err != nil {
		return nil, nil, err
	}
	if respellings := names.Respellings(older, newer); respellings != nil && !isAgainst(session, certificates, older) {
		older = respellings.Apply(older)
	}
	warnings, err := verdicts.ReviewVersions(older, newer)
	for _, warning := range warnings {
		err = cmp.Or(err, session.WarnOfInput(warning))
	}
	return older, newer, err
}

// isAgainst reports whether the first certificate is a diff against the old version as it is
// spelt. Earlier releases wrote such, as they took the two spellings of an accent for two names.
func isAgainst(session *cli.Session, certificates []string, older *cnf.Formula) bool {
	if certificates == nil || !isRegular(certificates[0]) {
		return false
	}
	input, err := session.Files.OpenStream(certificates[0])
	if err != nil {
		return false // the check then says why
	}
	defer input.Close()
	document, _ := proofs.Options{}.NewReader(older, input).Document()
	diff, isDiff := document.(*certificate.Diff)
	return isDiff && diff.Against == certificate.NewHeader(diff.Kind, older).Formula
}

package verification

import (
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/cnf"
)

// OldVersion is the flag that gives a diff its second formula.
type OldVersion struct {
	Against string `placeholder:"OLD" predictor:"file" help:"The old version, if the certificate is a diff. The formula is then the new one."`
}

// ReadOld returns nil if the flag is not given.
func (o OldVersion) ReadOld(session *cli.Session) (*cnf.Formula, error) {
	if o.Against == "" {
		return nil, nil
	}
	return session.ReadPlainFormula(o.Against)
}

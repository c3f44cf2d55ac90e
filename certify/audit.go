package certify

import (
	"context"
	"io"

	"github.com/satcert/satcert/certify/audit"
)

// The types of an audit, which package audit explains.
type (
	AuditOptions = audit.Options
	Claims       = audit.Claims
	ClassClaim   = audit.ClassClaim
	WitnessClaim = audit.WitnessClaim
	Finding      = audit.Finding
	Outcome      = audit.Outcome
)

// The outcomes of a claim.
const (
	OutcomeConfirmed = audit.Confirmed
	OutcomeRefuted   = audit.Refuted
	OutcomeUndecided = audit.Undecided
	OutcomeError     = audit.Error
)

// Audit is [audit.Run]: it judges what another tool says about one formula.
func Audit(ctx context.Context, claims Claims, options AuditOptions) []Finding {
	return audit.Run(ctx, claims, options)
}

// ReadClaims is [audit.ReadClaims]: it reads a claims file.
func ReadClaims(input io.Reader, name string) ([]Claims, error) { return audit.ReadClaims(input, name) }

package verification

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// recordedFlags is the grammar of a record's flags, of which only those that shape the question are taken.
type recordedFlags struct {
	cli.Flags
	Question
	Only defects.Set `question:""`
}

// A replay checks the entries of an archive as verify checks a certificate.
type replay struct {
	ctx     context.Context
	session *cli.Session
	limits  Limits
}

// Answerer finds the answers that a run records. It goes on after the run has been stopped, and
// has no limits, as the certificates are the run's own.
func Answerer(session *cli.Session) archive.Answerer {
	const unlimited = math.MaxInt / 4
	r := replay{context.WithoutCancel(session.Context()), session, Limits{unlimited, math.MaxInt64 / 4, math.MaxInt64 / 4}}
	return func(posed archive.Case) ([]string, archive.Proof, error) {
		proof, err := r.check(posed)
		// A command may range over all variables unasked: for a class, or a task that the file sets.
		if other, is := errors.AsType[*otherQuestion](err); is && other.Aspect == verdicts.Projection {
			posed.Flags = cli.OverAllVariables(posed.Flags)
			proof, err = r.check(posed)
		}
		return posed.Flags, proof, err
	}
}

type otherQuestion struct{ verdicts.Difference }

func (o *otherQuestion) Error() string { return o.Text }

func (r replay) check(posed archive.Case) (proof archive.Proof, err error) {
	if err := r.ctx.Err(); err != nil {
		return archive.Proof{}, fmt.Errorf("%w: %w", proofs.ErrUnfinished, err)
	}
	var flags recordedFlags
	if err := cli.ParseRecorded(&flags, posed.Flags); err != nil {
		return archive.Proof{}, err
	}
	can := new(Command).Abilities()
	if posed.HasAgainst {
		flags.Against = archive.AgainstPath
	} else {
		flags.Rename = nil // a lint has it even where the revision lacks the old version
	}
	if posed.AgainstCertificate != nil {
		can.Variables = cli.Reported // as lint reads the two versions
	}
	session := r.session.Replaying(posed.Files, flags.Flags, can)
	older, formula, err := flags.ReadWith(session, archive.FormulaPath)
	if isAtLimit(err) {
		return archive.Proof{}, fmt.Errorf("%w: %w", proofs.ErrUnfinished, err)
	} else if err != nil {
		return archive.Proof{}, err
	}
	if posed.AgainstCertificate != nil {
		proof, err = r.compareLints(posed, defects.Version{Formula: older, Renamed: flags.Renamed.NewNames()}, formula, flags.Only.LookedFor())
	} else {
		proof, err = r.prove(posed, flags.Request(session, formula, r.limits), older, flags.Only.LookedFor())
	}
	if flags.Renamed != nil {
		proof.Summary += "; " + flags.Renamed.Caveat()
	}
	return proof, err
}

// prove is for an entry that has one certificate, or the shards of one run.
func (r replay) prove(posed archive.Case, request verdicts.Request, older *cnf.Formula, kinds []*defects.Kind) (archive.Proof, error) {
	verdict, err := r.reach(request, older, posed.Certificates, posed)
	if err != nil {
		return archive.Proof{}, err
	}
	if lint, isLint := verdict.Report.Document.(*certificate.Lint); isLint {
		return archive.ProofOfLint(defects.Version{}, defects.Version{Formula: verdict.Formula, Lint: lint}, kinds)
	}
	return archive.ProofOf(verdict), nil
}

// isAtLimit tells an error that ends in the advice to raise a limit.
func isAtLimit(err error) bool { return err != nil && cli.Explain(err) != err.Error() }

// reach returns a verdict only for a certificate that is true and answers the recorded question.
func (r replay) reach(request verdicts.Request, older *cnf.Formula, sources []proofs.Source, posed archive.Case) (*verdicts.Verdict, error) {
	options := r.limits.optionsFor(request.Formula, posed.Size)
	options.Against = older
	report, check := verdicts.Check(r.ctx, request.Formula, sources, options)
	verdict, err := verdicts.Reach(r.ctx, request, report, check)
	if err != nil {
		return nil, err
	}
	// A shard by itself is always unfinished. The check of its whole run says whether any is missing.
	isLoneShard := !posed.IsWholeRun && archive.ShareOf(verdict.Report.Document) != nil
	if verdict.Check != nil && (!isLoneShard || r.ctx.Err() != nil || isAtLimit(verdict.Check)) {
		return nil, verdict.Check
	}
	if len(verdict.Differences) > 0 {
		return nil, &otherQuestion{verdict.Differences[0]}
	}
	return verdict, nil
}

func (r replay) compareLints(posed archive.Case, older defects.Version, newer *cnf.Formula, kinds []*defects.Kind) (archive.Proof, error) {
	versions := []defects.Version{older, {Formula: newer}}
	for index, sources := range [][]proofs.Source{posed.AgainstCertificate, posed.Certificates} {
		verdict, err := r.reach(verdicts.Request{Formula: versions[index].Formula}, nil, sources, posed)
		if err != nil {
			return archive.Proof{}, err
		}
		lint, isLint := verdict.Report.Document.(*certificate.Lint)
		if !isLint {
			return archive.Proof{}, errors.New("each version has a certificate of its own, and one of them is no lint")
		}
		versions[index].Lint = lint
	}
	return archive.ProofOfLint(versions[0], versions[1], kinds)
}

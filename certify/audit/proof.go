package audit

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/certify/audit/internal/clausal"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/spool"
	"github.com/satcert/satcert/proofs/certificate"
)

// A heldProof is what later claims need of a confirmed proof.
type heldProof struct {
	lemmas int64 // 0 unless a proof has settled the status
	// text is the certificate, if a later claim may have to save it too.
	text spool.Spool
}

func (a *auditor) judgeProof(ctx context.Context) (Finding, error) {
	input, err := a.open(ctx, a.claims.Proof)
	if err != nil {
		return Finding{}, err
	}
	defer input.Close()
	proof := clausal.Proof{Formula: a.formula, Input: input, Name: nameOf(a.claims.Proof), Format: a.claims.ProofFormat}
	var saved string
	if a.options.Save != nil {
		proof.Save = func(write func(io.Writer) error) (err error) {
			saved, err = a.save(func(output io.Writer) error { return write(a.alsoHeld(output)) })
			return err
		}
	}
	conversion, err := clausal.Convert(ctx, proof)
	if _, isBroken := errors.AsType[*clausal.Broken](err); isBroken {
		finding := refuted("%s: %v", proof.Name, err)
		// The assumptions take up IDs and can spoil a RAT step, so a right proof may fail with them.
		if a.formula.Assumptions() != nil {
			finding.Reason += "; the assumptions count as clauses, so leave them out if the proof is for the file alone"
		}
		return a.withTrueVerdict(ctx, finding, engine.Satisfiability)
	} else if _, isUnsupported := errors.AsType[*clausal.Unsupported](err); isUnsupported {
		return undecided(advice.For(ctx, fmt.Sprintf("%s: %v", proof.Name, err))), nil
	} else if err != nil {
		return Finding{}, err
	}
	a.solution, a.proof.lemmas = &certificate.Solution{Status: certificate.StatusUnsatisfiable}, conversion.Lemmas
	added := words.Count(conversion.Added, "clause")
	if conversion.RATs > 0 {
		added += fmt.Sprintf(", %d of them by RAT", conversion.RATs)
	}
	finding := confirmed("the %s proof reaches a contradiction after adding %s%s", conversion.Format, added, conversion.Remark)
	finding.Certificate = saved
	return finding, nil
}

// alsoHeld copies a certificate for the claims that it may settle.
func (a *auditor) alsoHeld(output io.Writer) io.Writer {
	if a.claims.Status == "" && a.claims.SolverOutput == "" {
		return output
	}
	a.proof.text.Close() // an earlier reading may have left its start
	return io.MultiWriter(output, &a.proof.text)
}

// solutionInWords says what has settled the status.
func (a *auditor) solutionInWords() string {
	if a.solution.Status == certificate.StatusSatisfiable {
		return "the formula has the model " + inBrackets(a.solution.Model)
	}
	return "the formula has a refutation in " + words.Count(a.proof.lemmas+int64(len(a.solution.Refutation)), "lemma")
}

// attachSolution saves what has settled the status.
func (a *auditor) attachSolution(finding Finding) (_ Finding, err error) {
	if a.proof.lemmas == 0 {
		return a.attach(finding, a.solution)
	}
	finding.Certificate, err = a.save(func(output io.Writer) error {
		_, err := io.Copy(output, io.NewSectionReader(&a.proof.text, 0, a.proof.text.Size()))
		return err
	})
	return finding, err
}

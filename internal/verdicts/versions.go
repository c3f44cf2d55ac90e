package verdicts

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// Check is proofs.VerifyShards, with the old version spelt as ChooseSpelling has it for the first source.
func Check(ctx context.Context, formula *cnf.Formula, sources []proofs.Source, options proofs.Options) (proofs.Report, error) {
	if options.Against == nil || len(sources) == 0 {
		return proofs.VerifyShards(ctx, formula, sources, options)
	}
	input, err := sources[0].Open()
	if err != nil {
		return proofs.Report{}, err
	}
	defer input.Close()
	whole := ChooseSpelling(formula, input, &options)
	sources = slices.Clone(sources)
	sources[0].Open = func() (io.ReadCloser, error) { return io.NopCloser(whole), nil }
	return proofs.VerifyShards(ctx, formula, sources, options)
}

// ChooseSpelling gives the old version in the options the new one's spelling of accents, as the command diff does.
// It leaves that alone for a diff that took the two spellings for two names, as certify.Diff does and
// earlier releases did. The reader that it returns still has all of the certificate.
func ChooseSpelling(newer *cnf.Formula, input io.Reader, options *proofs.Options) io.Reader {
	older := options.Against
	if older == nil {
		return input
	}
	respelt := names.Respelt(older, newer)
	if respelt == older {
		return input
	}
	var seen bytes.Buffer
	document, _ := options.NewReader(newer, io.TeeReader(input, &seen)).Document() // the check meets any fault again
	if diff, isDiff := document.(*certificate.Diff); !isDiff || diff.Against != certificate.NewHeader(diff.Kind, older).Formula {
		options.Against = respelt
	}
	return io.MultiReader(&seen, input)
}

// ReviewVersions refuses, or warns of, two versions whose diff would be true and yet mislead.
func ReviewVersions(older, newer *cnf.Formula) (warnings []string, err error) {
	older = names.Respelt(older, newer)
	both := older.Layer().File + " and " + newer.Layer().File
	join, err := versions.New(older, newer)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", both, err)
	}
	if l := assumedOnlyIn(older, newer); l != 0 {
		return nil, fmt.Errorf("%s: the assumption %s has another number in the new version; give names", both, words.Literal(older, l))
	}
	if l := assumedOnlyIn(newer, older); l != 0 {
		return nil, fmt.Errorf("%s: the assumption %s has another number in the old version; give names", both, words.Literal(newer, l))
	}
	for _, version := range []versions.Version{join.Old, join.New} {
		if nameless := changes.Nameless(version.Source, version.LeftOut); nameless != nil {
			warnings = append(warnings, fmt.Sprintf("%s: without a name of their own, these are not compared: %s", version.Source.Layer().File, words.Variables(version.Source, nameless)))
		}
	}
	return warnings, nil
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

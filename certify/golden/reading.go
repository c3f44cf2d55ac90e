package golden

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A reading is what a certificate says, true or not.
type reading struct {
	document certificate.Document // nil if it cannot be read
	leaves   uint64               // a list's models, cubes or cores

	cores         [][]cnf.ClauseID
	minimalModels [][]cnf.Variable // the true ones of each

	// What the end line says.
	end    certificate.Ending
	models certificate.Decimal
	weight certificate.Rational
	each   []certificate.StatedShare
}

func read(text []byte) reading {
	reader := certificate.NewReader(bytes.NewReader(text), len(text)+1)
	document, err := reader.Document()
	if err != nil {
		return reading{}
	}
	r, kind := reading{document: document}, document.Head().Kind
	// A refutation's lines are all proof.
	for declared.IsStreamed(kind) && kind != certificate.KindRefutation && r.end == "" {
		line, err := declared.ReadLine(reader, kind)
		if err != nil {
			return reading{}
		}
		r.note(line)
	}
	return r
}

func (r *reading) note(next certificate.Line) {
	switch line := next.(type) {
	case *certificate.TreeLine:
		r.end, r.models = line.End, line.Models
		if line.Model != nil || line.Cube != nil {
			r.leaves++
		}
	case *certificate.ListLine:
		r.end, r.models = line.End, line.Models
		if line.Model != nil {
			r.leaves++
		}
	case *certificate.CountLine:
		r.end, r.models, r.weight, r.each = line.End, line.Models, line.Weight, line.Each
	case *certificate.CoreLine:
		r.end = line.End
		if line.Core != nil {
			r.leaves++
			r.cores = append(r.cores, slices.Clone(line.Core.Clauses))
		}
	case *certificate.MinimalLine:
		r.end = line.End
		if line.Model != nil {
			model, _ := line.Model.Literals(nil) // the verifier judges a bad one
			r.leaves++
			r.minimalModels = append(r.minimalModels, trueIn(model))
		}
	}
}

func trueIn(model []cnf.Literal) (variables []cnf.Variable) {
	for _, l := range model {
		if l > 0 {
			variables = append(variables, l.Variable())
		}
	}
	return variables
}

// exceeds reports whether the certificate has more models than that count, which may be missing.
func (r reading) exceeds(count certificate.Decimal) bool {
	own, hasOwn := new(big.Int).SetString(string(r.models), 10)
	other, hasOther := new(big.Int).SetString(string(count), 10)
	return hasOwn && hasOther && own.Cmp(other) > 0
}

// exactCount returns the number of models that the certificate states, if it does.
func (r reading) exactCount() certificate.Decimal {
	switch document := r.document.(type) {
	case *certificate.Count, *certificate.Enumeration:
		if r.end == certificate.EndComplete {
			return r.models
		}
	case *certificate.Classification:
		for _, verdict := range document.Verdicts {
			if witness, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal }); counts {
				return witness.ModelCount()
			}
		}
	}
	return ""
}

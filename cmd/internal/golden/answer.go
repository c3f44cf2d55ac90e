package golden

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
)

// A reading is what a certificate says, true or not.
type reading struct {
	document certificate.Document // nil if it cannot be read
	leaves   uint64               // an enumeration's models or cubes
	end      certificate.TreeLine
}

func read(text []byte) (r reading) {
	reader := certificate.NewReader(bytes.NewReader(text), len(text)+1)
	document, err := reader.Document()
	if err != nil {
		return reading{}
	}
	for r.document = document; document.Head().Kind == certificate.KindEnumeration && r.end.End == ""; {
		line, err := reader.TreeLine()
		if err != nil {
			return reading{}
		} else if line.Model != nil || line.Cube != nil {
			r.leaves++
		}
		r.end.End, r.end.Models = line.End, line.Models
	}
	return r
}

// A fact is one part of an answer. Two right certificates for a question have the
// same facts, however their proofs differ.
type fact struct{ subject, value string }

func (r reading) facts(question Question) []fact {
	switch d := r.document.(type) {
	case *certificate.Classification:
		var facts []fact
		for _, verdict := range d.Verdicts {
			facts = append(facts, fact{string(verdict.Class), string(verdict.Verdict)})
		}
		return facts
	case *certificate.Enumeration:
		models, projection := string(r.end.Models), "none"
		if r.end.End != certificate.EndComplete && question == Cubes {
			models = "not all counted" // how many the first cubes hold depends on the tree
		} else if r.end.End != certificate.EndComplete {
			models = "at least " + models
		}
		if d.Projection != nil {
			projection = fmt.Sprint(d.Projection)
		}
		return []fact{{"the projection", projection}, {"the count", models}}
	case *certificate.Solution:
		return []fact{{"the formula", string(d.Status)}}
	case *certificate.Quantified:
		return []fact{{"the formula", fmt.Sprint(d.Status == certificate.StatusSatisfiable)}}
	case *certificate.Core:
		// A formula may have many cores, and any of them is right.
		return []fact{{"the formula", string(certificate.StatusUnsatisfiable)}}
	case *certificate.Reduction:
		return []fact{{"the system", string(d.System)}, {"the kernel", fmt.Sprint(d.Kernel)}}
	}
	return nil
}

// differences words each stored fact that no longer holds. A fact that is only
// in the fresh answer, such as the verdict on a new class, changes nothing.
func differences(question Question, stored, fresh reading) string {
	now := map[string]string{}
	for _, f := range fresh.facts(question) {
		now[f.subject] = f.value
	}
	var changes []string
	facts := stored.facts(question)
	for _, was := range facts {
		if value, known := now[was.subject]; !known {
			changes = append(changes, fmt.Sprintf("%s was %s and is not answered", was.subject, cut(was.value)))
		} else if value != was.value {
			changes = append(changes, fmt.Sprintf("%s was %s and is %s", was.subject, cut(was.value), cut(value)))
		}
	}
	if stored.document != nil && len(facts) == 0 {
		return "the stored certificate does not answer the question in its name"
	}
	return strings.Join(changes, "; ")
}

func cut(value string) string {
	const longest = 60
	if len(value) > longest {
		return value[:longest] + "…"
	}
	return value
}

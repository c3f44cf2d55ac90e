package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// judgeBackbone compares a tool's backbone with the certified one.
func (o *output) judgeBackbone(ctx context.Context) (Finding, error) {
	document, err := checked.Document(ctx, o.formula, func() (certificate.Document, error) { return engine.Backbone(ctx, o.formula) })
	if err != nil {
		return Finding{}, err
	}
	truth, isSatisfiable := document.(*certificate.Backbone)
	switch {
	case !isSatisfiable && o.statusLine() == 0:
		return undecided(o.name + ": the formula has no model, and tools differ on what its backbone then is"), nil
	case !isSatisfiable:
		if o.Backbone.Literals != nil {
			o.doubt("line %d starts a backbone, and tools differ on what that is with no model", o.Backbone.Line)
		}
		return o.attach(o.judgeStatusLines(certificate.StatusUnsatisfiable, "the formula has a refutation"), document)
	case o.UnsatisfiableLine != 0:
		return o.attach(o.judgeStatusLines(certificate.StatusSatisfiable, "the formula has a model"), document)
	}
	finding := o.compareBackbone(truth)
	if finding.Outcome == Confirmed && truth.Undecided != nil {
		return Finding{}, ctx.Err() // only that leaves variables undecided
	}
	return o.attach(finding, document)
}

func (o *output) compareBackbone(truth *certificate.Backbone) Finding {
	holds, isListed := map[cnf.Literal]bool{}, map[cnf.Literal]bool{}
	for _, l := range truth.Backbone {
		holds[l] = true
	}
	for _, listed := range o.Backbone.Literals {
		l, fault := o.literal(listed.Number)
		if fault != "" {
			return refuted("%s: line %d: the backbone has %s", o.name, listed.Line, fault)
		} else if !holds[l] && !slices.Contains(truth.Undecided, l.Variable()) {
			return refuted("%s: line %d: the backbone has %s, which is false in some model", o.name, listed.Line, words.Literal(o.formula, l))
		}
		isListed[l] = true
	}
	right := fmt.Sprintf("the backbone of %s is right", words.Count(len(isListed), "literal"))
	if o.Backbone.WholeLine == 0 {
		return confirmed("%s; it is not said to be whole, and leaves out %d", right, len(holds)-len(isListed))
	}
	scope := ""
	for _, l := range truth.Backbone {
		if isListed[l] || o.formula.Layer().IsDefined(l.Variable()) {
			continue
		}
		if _, isShown := slices.BinarySearch(o.projection, l.Variable()); isShown || o.projection == nil {
			return refuted("%s: line %d ends the backbone, which misses %s", o.name, o.Backbone.WholeLine, words.Literal(o.formula, l))
		}
		scope = o.projectedOn(o.projection)
	}
	return confirmed("%s and whole%s", right, scope)
}

package changes

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/certificate"
)

var (
	lostCheck      = results.Check{Name: "lost", Meaning: "The old version has products that the new version does not have."}
	gainedCheck    = results.Check{Name: "gained", Meaning: "The new version has products that the old version does not have."}
	newlyDeadCheck = results.Check{Name: "newly-dead", Meaning: "The change has left this feature in no product."}
	newlyCoreCheck = results.Check{Name: "newly-core", Meaning: "The change has put this feature in every product."}
)

// Results has a finding for lost products and one for gained ones, which fail if one of the expected relations
// forbids them, and a warning for each feature that is newly dead or core. All are placed in the new version.
func (r *Report) Results(expected []certificate.Relation) []results.Result {
	allowedBy := func(relation certificate.Relation) bool {
		return !slices.ContainsFunc(expected, func(other certificate.Relation) bool { return other != relation })
	}
	return slices.Concat(
		r.ofProducts(lostCheck, r.result.Old.HasMore, allowedBy(certificate.RelationNarrower)),
		r.ofProducts(gainedCheck, r.result.New.HasMore, allowedBy(certificate.RelationWider)),
		r.ofFeatures(newlyDeadCheck, r.NewlyDead, "is now in no product"),
		r.ofFeatures(newlyCoreCheck, r.NewlyCore, "is now in every product"))
}

func (r *Report) ofProducts(check results.Check, exist certificate.Answer, areAllowed bool) []results.Result {
	file := r.result.New.Formula.Layer().File
	result := results.Result{File: file, Name: check.Name, Outcome: results.Failed, Check: check, Place: results.Place{File: file}, Message: "products are " + check.Name}
	switch {
	case exist == certificate.No:
		return nil
	case exist != certificate.Yes:
		result.Outcome, result.Message = results.Undecided, "products may be "+check.Name
	case areAllowed:
		result.Outcome = results.Warning
	}
	var cited []results.Citation
	for _, example := range r.Examples() {
		if example.Fate != check.Name {
			continue
		}
		result.Details = example.lines
		// A gained product breaks rules of the old version, whose lines are not those of the file under review.
		for _, rule := range example.Breaks {
			if check == lostCheck && rule.Line != 0 {
				result.Place = results.Place{File: rule.File, Line: rule.Line}
				cited = append(cited, results.Citation{Place: result.Place, Text: rule.Text})
			}
		}
	}
	result.Related = func() []results.Citation { return cited }
	return []results.Result{result}
}

func (r *Report) ofFeatures(check results.Check, names []string, claim string) (found []results.Result) {
	layer := r.result.New.Formula.Layer()
	declared := map[string]results.Place{}
	for variable, name := range layer.Names {
		if variable >= 1 && int(variable) <= len(layer.Features) {
			declared[name] = results.Place{File: layer.Features[variable-1].File, Line: layer.Features[variable-1].Line}
		}
	}
	for _, name := range names {
		place, isDeclared := declared[name]
		if !isDeclared {
			place.File = layer.File
		}
		found = append(found, results.Result{
			File: layer.File, Name: check.Name + ": " + name, Outcome: results.Warning, Check: check, Place: place, Message: fmt.Sprintf("%s: %s %s", check.Name, name, claim),
		})
	}
	return found
}

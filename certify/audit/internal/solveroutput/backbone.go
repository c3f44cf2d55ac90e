package solveroutput

import "strings"

// A Backbone is the literals that are said to hold in every model, as written.
type Backbone struct {
	Literals []LiteralAt
	// Line is where it starts.
	Line int
	// WholeLine, unless 0, says that there are no more.
	WholeLine int
}

// A LiteralAt is a literal with its line.
type LiteralAt struct {
	Number int64
	Line   int
}

// readBackbone reads the rest of one of CadiBack's b lines, or of minibones's v line.
func (r *reader) readBackbone() error {
	if r.summary.Backbone == nil {
		r.summary.Backbone = &Backbone{Line: r.Line()}
	}
	backbone := r.summary.Backbone
	for r.HasWord() {
		number, err := r.Number()
		switch {
		case err != nil:
			return err
		case number == 0:
			r.note(&backbone.WholeLine)
		case r.AtEnd() && backbone.WholeLine == 0:
			r.doubt(r.Line(), "ends in a literal that was not judged, as the output may be cut short")
		case len(backbone.Literals) == r.longest:
			return r.Defect("the backbone has far more literals than the formula has variables")
		default:
			backbone.Literals = append(backbone.Literals, LiteralAt{number, r.Line()})
		}
	}
	return nil
}

// readMinibonesRemark notes whether the run was stopped or has come to its end.
func (r *reader) readMinibonesRemark(line string) {
	r.isStopped = r.isStopped || strings.Contains(line, "received external signal")
	if line == "i complete" && r.summary.Backbone != nil {
		r.note(&r.summary.Backbone.WholeLine)
	}
}

// minibonesStatus reads "s 1" or "s 0". A run that is stopped early prints the latter too.
func (r *reader) minibonesStatus(word string) status {
	switch {
	case word == "1":
		return satisfiable
	case word == "0" && !r.isStopped:
		return unsatisfiable
	}
	return unknown
}

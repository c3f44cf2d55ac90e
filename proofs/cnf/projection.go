package cnf

import (
	"maps"
	"slices"
	"strconv"
)

// Projection returns the variables of the "c p show", "c ind" and "vp" lines in
// increasing order, or nil if there is no such line. A defect in those lines is
// reported here and not by Read, so that it stops only work that needs them.
func (f *Formula) Projection() ([]Variable, error) {
	if f.comments.layer.Shown != nil {
		return f.comments.layer.Shown, nil
	}
	if f.comments.projectionError != nil {
		return nil, f.comments.projectionError
	}
	return f.comments.projection, nil
}

func (r *reader) readProjection() {
	r.usedLine = r.line
	if r.comments.shownOn == nil {
		r.comments.shownOn = map[Variable]int{}
	}
	for word := r.wordBeforeComment(); word != ""; word = r.wordBeforeComment() {
		number, err := strconv.ParseInt(word, 10, 32)
		if err != nil || number < 0 {
			r.rejectProjection(r.line, "the projection holds %s, which is not a variable", quote(word))
			r.skipRest()
			return
		}
		if number > 0 {
			r.comments.shownOn[Variable(number)] = r.line
		}
	}
}

func (r *reader) rejectProjection(line int, format string, arguments ...any) {
	if r.comments.projectionError == nil {
		r.comments.projectionError = r.defect(line, format, arguments...)
	}
}

func (r *reader) settleProjection(variables int) {
	shownOn := r.comments.shownOn
	if shownOn == nil {
		return
	}
	shown := slices.AppendSeq([]Variable{}, maps.Keys(shownOn))
	slices.Sort(shown)
	if last := len(shown) - 1; last >= 0 && int(shown[last]) > variables {
		r.rejectProjection(shownOn[shown[last]], "the projection names variable %d, but the formula has %d variables", shown[last], variables)
	}
	r.comments.projection, r.comments.shownOn = shown, nil
}

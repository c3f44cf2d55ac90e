package cnf

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// comments is what a file's comments say. None of it is part of the digest.
type comments struct {
	names    map[Variable]string
	weighted bool

	shownOn         map[Variable]int // the line that projects on each variable
	projection      []Variable
	projectionError *Defect
}

// Name returns the text of the comment "c VARIABLE text", or "". The text is as
// the file has it: in any encoding, and possibly with control characters.
func (f *Formula) Name(variable Variable) string { return f.comments.names[variable] }

// Weighted reports whether the file has "c p weight" lines.
func (f *Formula) Weighted() bool { return f.comments.weighted }

// Projection returns the variables of the "c p show" and "c ind" lines in
// increasing order, or nil if there is no such line. A defect in those lines is
// reported here and not by Read, so that it stops only work that needs them.
func (f *Formula) Projection() ([]Variable, error) {
	if f.comments.projectionError != nil {
		return nil, f.comments.projectionError
	}
	return f.comments.projection, nil
}

func (r *reader) readComment(marker string) {
	defer r.rest()
	if len(marker) > 1 {
		return
	}
	switch keyword := r.word(); keyword {
	case "ind":
		// A sentence may start with "ind" too; a projection goes on with a number.
		first := r.word()
		if first != "" && strings.Trim(first[:1], "+-0123456789") == "" {
			r.readProjection(first)
		}
	case "p":
		switch r.word() {
		case "show":
			r.readProjection(r.word())
		case "weight":
			r.comments.weighted = true
		}
	default:
		// Feature-model tools mark auxiliary variables with a "$".
		number, err := strconv.ParseInt(strings.TrimSuffix(keyword, "$"), 10, 32)
		name := strings.TrimSpace(r.rest())
		if err == nil && number > 0 && name != "" {
			if r.comments.names == nil {
				r.comments.names = map[Variable]string{}
			}
			r.comments.names[Variable(number)] = name
		}
	}
}

func (r *reader) readProjection(word string) {
	if r.comments.shownOn == nil {
		r.comments.shownOn = map[Variable]int{}
	}
	for ; word != ""; word = r.word() {
		number, err := strconv.ParseInt(word, 10, 32)
		if err != nil || number < 0 {
			r.rejectProjection(r.line, "the projection holds %s, which is not a variable", quote(word))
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

func (r *reader) settleComments(variables int) comments {
	if shownOn := r.comments.shownOn; shownOn != nil {
		shown := slices.AppendSeq([]Variable{}, maps.Keys(shownOn))
		slices.Sort(shown)
		if last := len(shown) - 1; last >= 0 && int(shown[last]) > variables {
			r.rejectProjection(shownOn[shown[last]], "the projection names variable %d, but the formula has %d variables", shown[last], variables)
		}
		r.comments.projection, r.comments.shownOn = shown, nil
	}
	return r.comments
}

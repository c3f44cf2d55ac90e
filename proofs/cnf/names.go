package cnf

import (
	"strconv"
	"strings"
)

// Name returns the text of the comment "c VARIABLE text", or "". The text is as
// the file has it: in any encoding, and possibly with control characters.
func (f *Formula) Name(variable Variable) string { return f.comments.names[variable] }

func (r *reader) readName() {
	// Feature-model tools mark auxiliary variables with a "$".
	number, err := strconv.ParseInt(strings.TrimSuffix(r.word(), "$"), 10, 32)
	name := strings.TrimSpace(r.rest())
	if err == nil && number > 0 && name != "" {
		if r.comments.names == nil {
			r.comments.names = map[Variable]string{}
		}
		r.comments.names[Variable(number)] = name
	}
}

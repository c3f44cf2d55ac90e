package solveroutput

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

var examples = []struct{ name, output, want string }{
	{"clasp", "c Answer: 1\nv 1\nv -2 0\nc Answer: 2\nv 1 2 0\ns SATISFIABLE\nc \n", "2[1 -2] 5[1 2] {6 0 0 0 0}"},
	{"picosat", "s SATISFIABLE\nv 1 2\nv 0\ns SOLUTIONS 1\n", "2[1 2] {1 0 0 1 4}"},
	{"cryptominisat", "s SATISFIABLE\nv 1 2 0\nc found 1\ns UNSATISFIABLE\n", "2[1 2] {1 0 0 0 0}"},
	{"minisat", "SAT\n-1 2 0\n", "2[-1 2] {1 0 0 0 0}"},
	{"unsatisfiable", "\n\n*** Info\ns UNSATISFIABLE", "{0 4 0 0 0}"},
	{"unknown", "s UNKNOWN\n", "{0 0 1 0 0}"},
	{"no variables", "v  0\n", "1[] {0 0 0 0 0}"},
	{"as saved", "\ufeffc \xe9\r\n\r\n  V\t+1 2 0 \rs satisfiable", "3[1 2] {4 0 0 0 0}"},
	{"a long comment", "c" + strings.Repeat("x", 1<<17) + "\nv 1 0 2 0\n", "2[1] 2[2] {0 0 0 0 0}"},
	{"cut", "v 1 2 0\nv 1\n", "1[1 2] o:2: the model that starts on line 2 has no final 0"},
	{"a status inside a model", "v 1\ns SATISFIABLE\nv 2 0\n", "o:2: the model that starts on line 1 has no final 0"},
	{"not a number", "v 1 2x 0\n", `o:1: "2x" is not a number`},
	{"overflow", "v 1234567890123456789012 0\n", `o:1: "1234567890123456789012" is not a number of at most 18 digits`},
	{"a formula", "p cnf 1 1\n", `o:1: the line starts with "p"`},
	{"another status", "s OPTIMUM FOUND\n", `o:1: the status "OPTIMUM"`},
	{"an endless model", "v" + strings.Repeat(" 1", 1<<17), "o:1: the model that starts on line 1 has far more literals"},
}

func inWords(input io.Reader) string {
	var words strings.Builder
	summary, err := Read(input, "o", 2, func(model Model) error {
		_, err := fmt.Fprintf(&words, "%d%v ", model.Line, model.Literals)
		return err
	})
	if err != nil {
		return words.String() + err.Error()
	}
	return words.String() + fmt.Sprint(summary)
}

func TestExamples(t *testing.T) {
	for _, example := range examples {
		if got := inWords(strings.NewReader(example.output)); !strings.HasPrefix(got, example.want) {
			t.Errorf("%s: got %q, want %q", example.name, got, example.want)
		}
	}
}

func TestAFailureToReadIsNotTheEnd(t *testing.T) {
	for _, start := range []string{"v 1 2 0\n", "v 1 -"} {
		if got := inWords(io.MultiReader(strings.NewReader(start), iotest.ErrReader(io.ErrClosedPipe))); !strings.HasSuffix(got, "o: "+io.ErrClosedPipe.Error()) {
			t.Errorf("after %q: %s", start, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, example := range examples {
		f.Add(example.output[:min(len(example.output), 100)])
	}
	f.Fuzz(func(t *testing.T, output string) {
		whole := inWords(strings.NewReader(output))
		if piecemeal := inWords(iotest.OneByteReader(strings.NewReader(output))); piecemeal != whole {
			t.Errorf("read whole: %s\nbyte by byte: %s", whole, piecemeal)
		}
		if strings.Contains(output, "\r") {
			return
		}
		if saved := inWords(strings.NewReader(strings.ReplaceAll(output, "\n", "\r\n"))); saved != whole {
			t.Errorf("with LF: %s\nwith CRLF: %s", whole, saved)
		}
	})
}

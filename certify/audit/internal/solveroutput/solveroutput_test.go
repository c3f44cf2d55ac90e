package solveroutput

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

var examples = []struct{ name, output, want string }{
	{"clasp", "c Answer: 1\nv 1\nv -2 0\nc Answer: 2\nv 1 2 0\ns SATISFIABLE\nc Models   : 2+\n", "2[1 -2] 5[1 2] sat:6 7=at least 2 ."},
	{"picosat", "s SATISFIABLE\nv 1 2\nv 0\ns SOLUTIONS 1\n", "2[1 2] sat:1 4=1 ."},
	{"cryptominisat", "s SATISFIABLE\nv 1 2 0\nc found 1\ns UNSATISFIABLE\n", "2[1 2] sat:1 no-more:4 ."},
	{"minisat", "SAT\n-1 2 0\n", "2[-1 2] sat:1 ."},
	{"z3", "s SATISFIABLE\nv 1 \n", "2[1] sat:1 ."},
	{"cubes", "1 \n-1 2 \ns MODEL COUNT\n3\n", "1[1] 2[-1 2] 4=3 ."},
	{"one cube", "1 \ns MODEL COUNT\n2\n", "1[1] 3=2 ."},
	{"sharpSAT", "Solving f\n56 16\nMaximum cache size: 1 MB\nconflicts 0\n# solutions \n3\n# END\n", "6=3 ."},
	{"the competition", "c o 7\ns SATISFIABLE\nc s type pmc\nc s log10-estimate 0.477\nc s exact arb int 3\n", "sat:2 5=3 4=log10-estimate 0.477 ."},
	{"ApproxMC", "c [appmc] rounds: 9\ns mc 4\n", "2=about 4 ."},
	{"depqbf", "s cnf 0 2 1\nV -1 0\n", "unsat:1 moves:[-1] ."},
	{"unsatisfiable", "\n\n*** Info\ns UNSATISFIABLE", "unsat:4 ."},
	{"unknown", "s UNKNOWN\n", "unknown:1 ."},
	{"no variables", "v  0\n", "1[] ."},
	{"as saved", "\ufeffc \xe9\r\n\r\n  V\t+1 2 0 \rs satisfiable", "3[1 2] sat:4 ."},
	{"a long comment", "c" + strings.Repeat("x", 1<<17) + "\nv 1 0 2 0\n", "2[1] 2[2] ."},
	{"pasted", "c\u00a0s\u00a0exact\u00a0arb\u00a0int\u00a0" + strings.Repeat("1", 50), "1=" + strings.Repeat("1", 50) + " ."},
	{"a word that starts with c", "count: 3\nconflicts: 9\n", "1=3 ."},
	{"an unknown answer", "c s exact arb complex 1+2i\n", "line 1 was not judged"},
	{"a number alone", "2\n", "o:1: the number 2 alone may be a count or a model"},
	{"zero alone", "0\n", "o:1: the number 0 alone"},
	{"bits", "v 01\n", "o:1: the model looks like a string of bits"},
	{"cut", "v 1 2 0\nv 1\n", "1[1 2] o:2: the model that starts on line 2 has no final 0"},
	{"a status inside a model", "v 1\ns SATISFIABLE\nv 2 0\n", "1[1] o:3: this model ends in 0 and an earlier one does not"},
	{"not a number", "v 1 2x 0\n", `o:1: "2x" is not a number`},
	{"overflow", "v 1234567890123456789012 0\n", `o:1: "1234567890123456789012" is not a number of at most 18 digits`},
	{"a formula that is no core", "p wcnf 1 1 2\n", `o:1: the line starts with "p"`},
	{"another status", "s MEMORY OUT\n", `o:1: "MEMORY OUT" is neither a status`},
	{"an optimum", "s OPTIMUM FOUND\n", "line 1 gives a cost or an optimum"},
	{"a stray line before a model", "Segmentation fault\nv 1 0\n", `o:1: the line starts with "Segmentation"`},
	{"stray lines without end", strings.Repeat("y\n", 1<<14) + "Number of models: 3\n", `o:1: the line starts with "y"`},
	{"ExactMC", "Begin preprocess...\ns SATISFIABLE\nNumber of models: 3\n", "sat:2 3=3 ."},
	{"SPUR", "#START_HEADER\ntot_num_models,3\n#START_SAMPLES\n2,1*\n", "4[1] 2=3 ."},
	{"UniGen 2", "v-1 2 0:3\n", "1[-1 2] ."},
	{"a core", "s UNSATISFIABLE\nv 1\nv 2 0\nU 0.5 1\nb 1\n", "unsat:1 ."},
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
	names := []string{"sat", "unsat", "no-more", "unknown"}
	for index, line := range []int{summary.SatisfiableLine, summary.UnsatisfiableLine, summary.NoMoreLine, summary.UnknownLine} {
		if line != 0 {
			fmt.Fprintf(&words, "%s:%d ", names[index], line)
		}
	}
	for _, count := range summary.Counts {
		fmt.Fprintf(&words, "%d=%s%s ", count.Line, map[Sense]string{AtLeast: "at least ", About: "about "}[count.Sense], count.Text)
	}
	if summary.Result != nil {
		fmt.Fprintf(&words, "moves:%v ", summary.Result.Values)
	}
	return words.String() + strings.Join(summary.Doubts, "; ") + "."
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

package advice

import (
	"context"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
)

func TestOnlyOurOwnEndingIsReworded(t *testing.T) {
	const advised = "too much; raise it with proofs.Options.MaxWork"
	for _, c := range []struct {
		err              error
		library, command string
	}{
		{errors.New(advised), advised, "too much; raise it with --max-work"},
		{errors.New(advised + ": " + advised), advised + ": " + advised, advised + ": too much; raise it with --max-work"},
		{fmt.Errorf("no class %q", advised), `no class "` + advised + `"`, `no class "` + advised + `"`},
		{&proofs.Rejection{Reason: advised}, advised, advised},
		{context.DeadlineExceeded, "the time ran out; give the context a later deadline", "the time ran out; raise it with --timeout"},
		{fmt.Errorf("context canceled: %w", context.Canceled), "context canceled: interrupted", "context canceled: interrupted"},
	} {
		library, command := Explain(t.Context(), c.err), Explain(WithFlags(t.Context()), c.err)
		if library != c.library || command != c.command {
			t.Errorf("%v: got %q and %q, want %q and %q", c.err, library, command, c.library, c.command)
		}
	}
}

var mayNameFlags = []string{
	"internal/messages/advice/",
	"internal/files/git/", // those of git
	// Only the command prints the report of a lint.
	"internal/reports/lints/print.go", "internal/reports/lints/review.go", "internal/reports/lints/verdict.go",
}

// A flag in a library's text misleads a Go program, and advice that is not declared
// would reach a user of the command as it stands.
func TestLibrariesNameNoFlagAndGiveOnlyDeclaredAdvice(t *testing.T) {
	flag, spelt := regexp.MustCompile(`(^|[ (])--[a-z]{2}`), regexp.MustCompile(`raise it with .*`)
	module, advised := os.DirFS("../../.."), 0
	check := func(path string, _ fs.DirEntry, err error) error {
		isAbove := func(prefix string) bool { return strings.HasPrefix(path, prefix) }
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || slices.ContainsFunc(mayNameFlags, isAbove) {
			return err
		}
		source, err := fs.ReadFile(module, path)
		for _, text := range stringsIn(source) {
			if flag.MatchString(text) {
				t.Errorf("%s: %q names a flag; declare advice for it", path, text)
			} else if ending := spelt.FindString(text); byFlag[ending] != "" {
				advised++
			} else if ending != "" {
				t.Errorf("%s: %q is not declared", path, ending)
			}
		}
		return err
	}
	for _, folder := range []string{"certify", "classes", "internal", "proofs", "schemas"} {
		if err := fs.WalkDir(module, folder, check); err != nil {
			t.Fatal(err)
		}
	}
	if advised == 0 {
		t.Error("the advice of the trusted base was not found")
	}
}

func stringsIn(source []byte) (texts []string) {
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	for _, kind, literal := tokens.Scan(); kind != token.EOF; _, kind, literal = tokens.Scan() {
		if kind == token.STRING {
			text, _ := strconv.Unquote(literal) // the package compiles
			texts = append(texts, text)
		}
	}
	return texts
}

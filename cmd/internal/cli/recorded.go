package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/files"
)

// ShapesQuestion reports whether a flag has the tag question:"". An archive records such a flag,
// and a record can give the verifier no other.
func ShapesQuestion(flag *kong.Flag) bool { return flag.Tag.Has("question") }

// questionFlags returns those flags with their values as typed, each as one word, in the order of their names.
func questionFlags(invocation *kong.Context) []string {
	words := []string{}
	for _, step := range invocation.Path {
		if step.Flag == nil || !ShapesQuestion(step.Flag) {
			continue
		}
		// The last word that the parser took is the flag, or else its value.
		word := invocation.Args[len(invocation.Args)-len(step.Remainder())-1]
		if flagName(word) != step.Flag.Name {
			word = "--" + step.Flag.Name + "=" + word
		}
		words = append(words, word)
	}
	slices.SortStableFunc(words, func(a, b string) int { return strings.Compare(flagName(a), flagName(b)) })
	return words
}

// flagName returns nothing for a word that is no long flag.
func flagName(word string) string {
	flag, _, _ := strings.Cut(word, "=")
	if name, isFlag := strings.CutPrefix(flag, "--"); isFlag {
		return name
	}
	return ""
}

// OverAllVariables returns recorded flags with --no-projection in place of any that choose variables.
func OverAllVariables(recorded []string) []string {
	chooses := func(word string) bool { return slices.Contains(choosingFlags, flagName(word)) }
	return append(slices.DeleteFunc(slices.Clone(recorded), chooses), "--no-projection")
}

// ParseRecorded fills a grammar from the flags of a record.
func ParseRecorded(grammar any, recorded []string) error {
	if len(recorded) == 0 {
		return nil
	}
	parser := NewParser("record", "", grammar)
	for _, word := range recorded {
		isMeant := func(flag *kong.Flag) bool { return flag.Name == flagName(word) && ShapesQuestion(flag) }
		if !slices.ContainsFunc(parser.Model.Flags, isMeant) {
			return fmt.Errorf("a record cannot have the flag %.80q; if a later satcert wrote it, upgrade the verifier", word)
		}
	}
	if _, err := parser.Parse(recorded); err != nil {
		return fmt.Errorf("the record's flags: %s", plainUsage(err))
	}
	return nil
}

// Replaying returns a session that reads formulas from the set, under a record's flags and this
// session's limits. It prints nothing, since the recorded run has given the warnings.
func (s *Session) Replaying(set *files.Set, recorded Flags, can Abilities) *Session {
	recorded.MaxVariables, set.MaxUnpacked = s.MaxVariables, int64(s.MaxUnpacked)
	return &Session{Flags: &recorded, Files: set, Stdout: io.Discard, Stderr: io.Discard, name: s.name, command: s.command, can: can}
}

// CreateCertificate starts the certificate about the formula that was read from a path. It goes
// to the output, unless that is empty, and to the archive, if there is one.
func (s *Session) CreateCertificate(output, formula string) (*files.Output, error) {
	return s.Files.CreateCopied(output, s.Record.Ask(formula, "").Certificate())
}

package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// hintAtFlags names the flags under which a difference may go away.
func hintAtFlags(session *cli.Session, result *certificate.DiffResult, budget int64) {
	if session.Quiet || result.Old.HasMore != certificate.Yes && result.New.HasMore != certificate.Yes {
		return
	}
	if hint := hintAtRenaming(result); hint != "" {
		session.Note(hint)
	}
	marks := marksThatMayMatter(result)
	if marks == nil || !isSameWithout(session, result, marks, budget) {
		return
	}
	for index := 0; len(marks) > 1 && index < len(marks); index++ {
		if alone := marks[index : index+1]; isSameWithout(session, result, alone, budget) {
			marks = alone
		}
	}
	list := string(marks[0])
	for _, mark := range marks[1:] {
		list += "," + string(mark)
	}
	session.Note(fmt.Sprintf("the versions have the same products if their %s features are left out, as with --hide-marked %s", strings.ReplaceAll(list, ",", " and "), list))
}

// hintAtRenaming claims no more than a likeness, since only the user knows what was meant.
func hintAtRenaming(result *certificate.DiffResult) string {
	const mostListed = 5
	removed, added := map[string]bool{}, map[string]bool{}
	for _, feature := range result.Features {
		if feature.New == certificate.StandingAbsent {
			removed[feature.Name] = true
		} else if feature.Old == certificate.StandingAbsent {
			added[feature.Name] = true
		}
	}
	likely := names.LikelyRenamings(result.Old.Formula, result.New.Formula, removed, added)
	if likely == nil {
		return ""
	}
	var flags []string
	for _, renaming := range likely[:min(len(likely), mostListed)] {
		flags = append(flags, "--rename "+asShellWord(renaming.Old+"="+renaming.New))
	}
	hint := fmt.Sprintf("%s may only have been renamed; if so, give %s", words.Count(len(likely), "feature"), strings.Join(flags, " "))
	if len(likely) > mostListed {
		hint += " and so on"
	}
	return hint
}

func asShellWord(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.="
	if strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(words.Printable(text), "'", `'\''`) + "'"
}

// marksThatMayMatter saves a second diff where the first already shows that it would not say "same".
func marksThatMayMatter(result *certificate.DiffResult) (marks []names.Mark) {
	marked := map[names.Mark]map[string]bool{names.Abstract: {}, names.Hidden: {}}
	for mark, isMarked := range marked {
		for _, formula := range []*cnf.Formula{result.Old.Formula, result.New.Formula} {
			for variable := range names.Bearers(formula, mark) {
				isMarked[formula.Name(variable)] = true
			}
		}
	}
	for _, feature := range result.Features {
		was, is := absentAsDead(feature.Old), absentAsDead(feature.New)
		if was == is && was != certificate.StandingOptional {
			continue // it tells no two products apart
		}
		isMarked := false
		for mark, bearers := range marked {
			if bearers[feature.Name] {
				marks, isMarked = append(marks, mark), true
			}
		}
		if was != is && !isMarked {
			return nil
		}
	}
	slices.Sort(marks)
	return slices.Compact(marks)
}

func absentAsDead(standing certificate.Standing) certificate.Standing {
	if standing == certificate.StandingAbsent {
		return certificate.StandingDead
	}
	return standing
}

// isSameWithout reports whether a checked diff without the marked features says "same".
func isSameWithout(session *cli.Session, result *certificate.DiffResult, marks []names.Mark, budget int64) bool {
	older, oldError := names.Selection{HideMarked: marks, Other: result.New.Formula}.Apply(result.Old.Formula)
	newer, newError := names.Selection{HideMarked: marks, Other: result.Old.Formula}.Apply(result.New.Formula)
	if oldError != nil || newError != nil {
		return false
	}
	// A hint is not worth a long wait, and finding an example may take a count for each feature.
	mostSteps := 1 + 1_000_000_000/int64(len(result.Features))
	without, err := certify.Diff(session.Context(), older, newer, certify.DiffOptions{Budget: min(cmp.Or(budget, mostSteps), mostSteps)})
	return err == nil && without.Relation() == certificate.RelationSame
}

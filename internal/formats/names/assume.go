package names

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Assume returns the formula under its assumptions and those of the lists.
func Assume(formula *cnf.Formula, lists ...string) (*cnf.Formula, error) {
	if len(lists) == 0 {
		return formula, nil
	}
	index, assumed := NewIndex(formula), slices.Clone(formula.Assumptions())
	for _, list := range lists {
		literals, err := index.Literals(list)
		if err != nil {
			return nil, err
		}
		assumed = append(assumed, literals...)
	}
	// A unit clause would not fix a universal variable. It would make the formula false.
	for _, quantifier := range formula.Prefix() {
		l := quantifier.Variable.Literal(true)
		if quantifier.Universal && (slices.Contains(assumed, l) || slices.Contains(assumed, -l)) {
			return nil, fmt.Errorf("variable %s is universal, so it takes both values and cannot be assumed", words.Literal(formula, l))
		}
	}
	return formula.WithAssumptions(assumed...)
}

// IsAssumption reports whether a clause of the formula is one of its assumptions.
func IsAssumption(formula *cnf.Formula, id cnf.ClauseID) bool {
	return int(id) > formula.Clauses()-len(formula.Assumptions()) && int(id) <= formula.Clauses()
}

// The trusted base knows neither flags nor names, so its rejections are reworded here.
const (
	underAssumptions   = `^(the certificate was made under assumptions; )assume exactly (.*)$`
	withoutAssumptions = `^(the certificate was made without assumptions; )assume nothing$`
)

// Reword returns a rejection's message as the command words it: one that is due to
// other assumptions says what to pass.
func Reword(formula *cnf.Formula, verdict error) string {
	rejection, isRejection := errors.AsType[*proofs.Rejection](verdict)
	if !isRejection {
		return verdict.Error()
	}
	reason := regexp.MustCompile(withoutAssumptions).ReplaceAllString(rejection.Reason, "${1}leave out "+advice.AssumeFlag)
	if parts := regexp.MustCompile(underAssumptions).FindStringSubmatch(reason); parts != nil {
		literals, _ := certificate.Assumptions(parts[2]).Literals() // the verifier has read them
		reason = parts[1] + "pass " + advice.AssumeFlag + "=" + NewIndex(formula).spell(literals)
	}
	return strings.TrimSuffix(verdict.Error(), rejection.Reason) + reason
}

// isSafeInShell reports whether a user can paste the name without quotes.
func isSafeInShell(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_.+/:@=-", r)
	})
}

// spell writes a list that Literals reads back, with names where they will do.
func (x *Index) spell(literals []cnf.Literal) string {
	var plain, unmistakable []string
	for _, l := range literals {
		spellings := []string{Label(x.formula, l), strconv.Itoa(int(l)), numbered(l)}
		plain = append(plain, spellings[max(0, slices.IndexFunc(spellings, func(text string) bool {
			return isSafeInShell(text) && slices.Equal(x.readings(text), []cnf.Literal{l})
		}))])
		unmistakable = append(unmistakable, numbered(l))
	}
	if read, _ := x.Literals(strings.Join(plain, ",")); slices.Equal(read, literals) {
		return strings.Join(plain, ",")
	}
	return strings.Join(unmistakable, ",")
}

package formulas

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/lazy"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// firstWords returns the words of the first line whose first word is this letter, up to any
// line that DIMACS cannot have.
func firstWords(head, letter string) []string {
	for line := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.TrimSpace(line)
		switch {
		case line == "":
		case strings.EqualFold(line[:1], letter):
			if words := strings.Fields(line); len(words[0]) == 1 {
				return words
			}
			return nil
		case !strings.Contains("cC-+0123456789", line[:1]):
			return nil
		}
	}
	return nil
}

func hasHeader(head string) bool {
	words := firstWords(head, "p")
	return len(words) > 1 && strings.HasSuffix(strings.ToLower(words[1]), "cnf")
}

// hasHardClause tells the WCNF of 2022 and later, which has no header.
func hasHardClause(head string) bool { return len(firstWords(head, "h")) > 1 }

// clauseAfterComments tells DIMACS with no header, as no format of rules has two numbers in a row.
var clauseAfterComments = lazy.Regexp(`^(?:\s*[cC][^\r\n]*[\r\n])*\s*(?:-?\d+\s+)+0(?:\s|$)`)

// readClauses reads DIMACS and its dialects.
func readClauses(input io.Reader, file, format string, options Options) (*cnf.Formula, error) {
	dialect := &layer.Dialect{Format: format}
	formula, err := cnf.Read(input, cnf.ReadOptions{Name: file, MaxVariables: options.MaxVariables, Warn: options.Warn, Dialect: dialect})
	switch {
	case err != nil:
		return nil, err
	case !dialect.TagsEachClause() && dialect.Tags == nil:
		return formula, nil
	case formula.Prefix() != nil:
		return nil, fmt.Errorf("%s: a quantified formula takes no XOR lines, groups or weights", file)
	}
	byHeader, err := named(dialect.Format)
	if err != nil {
		return nil, err
	}
	return byHeader.applyTags(formula, dialect, options.Warn)
}

func withRules(formula *cnf.Formula, format string, rules []layer.Rule, owners []layer.RuleID) *cnf.Formula {
	result := *formula.Layer()
	result.Format = format
	result.SetRules(rules, owners)
	return formula.WithLayer(result)
}

// withGroups makes a rule of each group but 0, in the order of their numbers.
func withGroups(formula *cnf.Formula, dialect *layer.Dialect, warn func(*cnf.Defect)) (*cnf.Formula, error) {
	plain := formula.Layer()
	groups, numbers := map[int]layer.Rule{}, make([]int, len(dialect.Tags))
	for index, tag := range dialect.Tags {
		digits := strings.TrimSuffix(strings.TrimPrefix(tag.Word, "{"), "}")
		number, err := strconv.ParseUint(digits, 10, 31)
		if err != nil || tag.Word != "{"+digits+"}" {
			return nil, logic.Defect(plain.File, tag.Line, "expected a clause's group, such as {1}, found %s", logic.Quote(tag.Word))
		}
		numbers[index] = int(number)
		if _, isKnown := groups[int(number)]; !isKnown && number > 0 {
			comment := plain.Rule(layer.RuleID(tag.Clause)).Text
			if tag.Clause > 1 && comment == plain.Rule(layer.RuleID(tag.Clause-1)).Text {
				comment = "" // it stands above an earlier group
			}
			groups[int(number)] = layer.Rule{Sort: layer.Group, Text: comment, File: plain.File, Line: tag.Line, Number: int(number)}
		}
	}
	var rules []layer.Rule
	ids := map[int]layer.RuleID{}
	for _, number := range slices.Sorted(maps.Keys(groups)) {
		rules = append(rules, groups[number])
		ids[number] = layer.RuleID(len(rules))
	}
	owners := make([]layer.RuleID, len(numbers))
	for index, number := range numbers {
		owners[index] = ids[number]
	}
	declared, err := strconv.Atoi(dialect.Header.Word)
	if last := len(rules) - 1; err == nil && last >= 0 && rules[last].Number > declared {
		warn(logic.Defect(plain.File, dialect.Header.Line, "the header declares %s, but line %d uses group %d", words.Count(declared, "group"), rules[last].Line, rules[last].Number))
	}
	return withRules(formula, dialect.Format, rules, owners), nil
}

// withSoftClauses fixes the hard clauses: those after "h", or with at least the header's top weight.
func withSoftClauses(formula *cnf.Formula, dialect *layer.Dialect, _ func(*cnf.Defect)) (*cnf.Formula, error) {
	plain := formula.Layer()
	top := weightOf(dialect.Header.Word)
	var rules []layer.Rule
	owners := make([]layer.RuleID, len(dialect.Tags))
	for index, tag := range dialect.Tags {
		if strings.EqualFold(tag.Word, "h") {
			continue
		}
		weight := weightOf(tag.Word)
		if weight == nil {
			return nil, logic.Defect(plain.File, tag.Line, `expected a clause's weight or "h", found %s`, logic.Quote(tag.Word))
		}
		if top == nil || weight.Cmp(top) < 0 {
			rules = append(rules, layer.Rule{Sort: layer.Soft, Text: plain.Rule(layer.RuleID(tag.Clause)).Text, File: plain.File, Line: tag.Line})
			owners[index] = layer.RuleID(len(rules))
		}
	}
	return withRules(formula, dialect.Format, rules, owners), nil
}

// weightOf returns nil for anything but a decimal with no sign and no exponent.
func weightOf(word string) *big.Rat {
	if strings.Trim(word, ".0123456789") != "" {
		return nil
	}
	weight, _ := new(big.Rat).SetString(word)
	return weight
}

// withParities translates the clauses that were written as XOR lines, each in its place.
func withParities(formula *cnf.Formula, dialect *layer.Dialect, _ func(*cnf.Defect)) (*cnf.Formula, error) {
	plain, tags := formula.Layer(), dialect.Tags
	builder := logic.NewBuilder(formula.Variables())
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		rule, literals := plain.Rule(layer.RuleID(id)), dimacs.AsWritten(formula, id)
		if len(tags) == 0 || tags[0].Clause != int(id) {
			builder.StartRule(rule)
			builder.AddClause(literals)
			continue
		}
		rule.Sort, rule.Text, tags = layer.XOR, cmp.Or(rule.Text, parityText(formula, literals)), tags[1:]
		builder.StartRule(rule)
		builder.RequireOdd(literals)
	}
	translated, err := builder.Formula(*plain)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", plain.File, err)
	}
	return translated.WithCommentsOf(formula), nil
}

// parityText has numbers for long names, so that the texts stay linear in the file.
func parityText(formula *cnf.Formula, literals []cnf.Literal) string {
	const longestName = 256
	var labels []string
	for _, l := range literals {
		if len(formula.Name(l.Variable())) > longestName {
			labels = append(labels, strconv.Itoa(int(l)))
		} else {
			labels = append(labels, names.Label(formula, l))
		}
	}
	return cmp.Or(strings.Join(labels, " xor "), "the empty XOR")
}

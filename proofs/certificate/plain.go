package certificate

import (
	"bytes"

	"github.com/satcert/satcert/proofs/cnf"
)

// A plainParser is the fast path for the commonest tree lines, spelt exactly as
// satcert writes them. It gives the line that the strict decoder would, or gives
// up. It reuses its memory from one line to the next.
type plainParser struct {
	text   []byte
	failed bool

	line     TreeLine
	steps    []Step
	literals []cnf.Literal
	hints    []cnf.ClauseID
	count    plainCount
}

// mostPlainSteps leaves longer lines to the strict path, which bounds their memory.
const mostPlainSteps = 1 << 16

// parsePlain returns the line that the text starts with and its length, or nil and 0.
// The function reads all of the line but its closing brace, or is nil for a kind with no fast path.
func parsePlain[L any](p *plainParser, text []byte, fields func(*plainParser) *L) (*L, int) {
	if fields == nil {
		return nil, 0
	}
	p.text = text
	p.failed = false
	p.literals = p.literals[:0]
	p.hints = p.hints[:0]
	line := fields(p)
	p.expect(`}`)
	if p.failed {
		return nil, 0
	}
	return line, len(text) - len(p.text)
}

func (p *plainParser) treeLine() *TreeLine {
	p.line = TreeLine{}
	p.steps = p.steps[:0]
	p.expect(`{`)
	hasLeaf := true
	if p.accept(`"steps":[`) {
		p.stepList()
		hasLeaf = p.accept(`,`)
	}
	if hasLeaf {
		p.leaf()
	}
	return &p.line
}

func (p *plainParser) stepList() {
	for more := true; more && !p.failed; more = p.accept(`,`) {
		p.steps = append(p.steps, Step{})
		p.step(&p.steps[len(p.steps)-1])
		if len(p.steps) > mostPlainSteps {
			p.failed = true
		}
	}
	p.expect(`]`)
	p.line.Steps = p.steps
}

func (p *plainParser) leaf() {
	switch {
	case p.accept(`"model":`):
		p.line.Model = p.modelText()
	case p.accept(`"cube":`):
		p.line.Cube = p.modelText()
	case p.accept(`"dead":true`):
		p.line.Dead = true
	default:
		p.expect(`"conflict":`)
		p.line.Conflict = cnf.ClauseID(p.number())
	}
	if p.accept(`,"extension":`) {
		p.line.Extension = p.modelText()
	}
}

func (p *plainParser) step(step *Step) {
	switch {
	case p.accept(`{"split":`):
		step.Split = cnf.Literal(p.number())
		p.expect(`,"by":"`)
		step.By = p.splitRule()
		p.expect(`"`)
	case p.accept(`{"force":`):
		step.Force = cnf.Literal(p.number())
		p.expect(`,"clause":`)
		step.Clause = cnf.ClauseID(p.number())
	case p.accept(`{"pure":`):
		step.Pure = cnf.Literal(p.number())
	case p.accept(`{"merge":[`):
		for more := true; more && !p.failed; more = p.accept(`,`) {
			step.Merge = append(step.Merge, p.pair())
		}
		p.expect(`]`)
	default:
		p.expect(`{"lemma":`)
		step.Lemma = numberList(p, &p.literals)
		p.expect(`,"id":`)
		step.ID = cnf.ClauseID(p.number())
		p.expect(`,"hints":`)
		step.Hints = numberList(p, &p.hints)
	}
	p.expect(`}`)
}

// splitRule reads the name of a declared rule, up to its closing quote.
func (p *plainParser) splitRule() SplitRule {
	length := max(bytes.IndexByte(p.text, '"'), 0)
	rule := splitRuleNamed(p.text[:length])
	if rule == "" {
		p.failed = true
	}
	p.text = p.text[len(rule):]
	return rule
}

func (p *plainParser) pair() (pair Pair) {
	p.expect(`{"clause":`)
	pair.Clause = cnf.ClauseID(p.number())
	p.expect(`,"literal":`)
	pair.Literal = cnf.Literal(p.number())
	p.expect(`}`)
	return pair
}

func (p *plainParser) accept(word string) bool {
	if len(p.text) < len(word) || string(p.text[:len(word)]) != word {
		return false
	}
	p.text = p.text[len(word):]
	return true
}

func (p *plainParser) expect(word string) {
	if !p.accept(word) {
		p.failed = true
	}
}

// number reads an integer of up to nine digits that does not start with 0.
func (p *plainParser) number() int32 {
	sign := int32(1)
	if p.accept(`-`) {
		sign = -1
	}
	text := p.text
	value := int32(0)
	digits := 0
	// A byte below '0' wraps round to one above 9.
	for ; digits < len(text) && text[digits]-'0' <= 9; digits++ {
		value = value*10 + int32(text[digits]-'0')
	}
	if digits == 0 || digits > 9 || text[0] == '0' {
		p.failed = true
	}
	p.text = text[digits:]
	return sign * value
}

// numberList reads a non-empty list onto the end of the storage.
func numberList[T ~int32](p *plainParser, storage *[]T) []T {
	start := len(*storage)
	p.expect(`[`)
	for more := true; more && !p.failed; more = p.accept(`,`) {
		p.accept(` `)
		*storage = append(*storage, T(p.number()))
	}
	p.expect(`]`)
	return (*storage)[start:]
}

// modelText takes a list without looking inside. Whoever uses it compares it
// with a valid list or parses it, so nothing malformed is accepted in the end.
func (p *plainParser) modelText() ModelText {
	length := bytes.IndexByte(p.text, ']') + 1
	if length == 0 || p.text[0] != '[' {
		p.failed = true
	}
	text := p.text[:length]
	p.text = p.text[length:]
	return text
}
